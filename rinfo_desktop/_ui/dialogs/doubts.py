"""The doubts about legal status, each with the way to settle it."""

from functools import partial

from PySide6.QtWidgets import QDialog, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._operations.stated_status import confirm_absent
from rinfo_desktop._register.doubts import StatusDoubt, status_doubts
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.panes.status import StatusDialog
from rinfo_desktop._ui.widgets import button, column, label, plain_tip, row
from rinfo_desktop._workspace.workspace import Workspace


class DoubtsDialog(QDialog):
    """Accepted with `wanted` set if the user wants to correct a record."""

    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._doubts: list[StatusDoubt] = []
        self.wanted: tuple[int, str] | None = None
        self.setWindowTitle(tr("Doubts about status"))
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setAccessibleName(self.windowTitle())
        self.list.setHeaderLabels([tr("Regulation"), tr("Doubt")])
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.list.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.list.itemSelectionChanged.connect(self._show_chosen)
        self.list.itemActivated.connect(self._correct)
        self._advice = label()
        self._correct_button = button(tr("Open the document"), self._correct)
        self._state_button = button(tr("State the status…"), self._state)
        self._confirm_button = button(tr("The number is right"), self._confirm)
        about = label(tr("The public list shows these as doubts until they are settled."))
        ways = self._correct_button, self._state_button, self._confirm_button
        self.setLayout(
            column(
                about, self.list, self._advice, row(*ways, None, button(tr("Close"), self.reject)), margin=12
            )
        )
        self.resize(820, 460)
        self._load()

    def _load(self) -> None:
        self.list.clear()
        self._doubts = run_task(self, self.windowTitle(), partial(status_doubts, self._workspace, today()))
        for doubt in self._doubts:
            item = QTreeWidgetItem(self.list, [doubt.act.identifier, doubt.message])
            item.setToolTip(1, plain_tip(f"{doubt.act.title}\n{doubt.message}"))
        self.list.setCurrentIndex(self.list.model().index(0, 0))
        self._show_chosen()

    def _chosen(self) -> list[StatusDoubt]:
        return [self._doubts[index.row()] for index in self.list.selectionModel().selectedRows()]

    def _show_chosen(self) -> None:
        chosen = self._chosen()
        self._advice.setText(
            chosen[0].advice if chosen else "" if self._doubts else tr("There are no doubts.")
        )
        self._correct_button.setEnabled(len(chosen) == 1)
        self._state_button.setEnabled(len(chosen) == 1 and not chosen[0].absent)
        self._confirm_button.setEnabled(bool(chosen) and all(doubt.absent for doubt in chosen))

    def _correct(self) -> None:
        for doubt in self._chosen()[:1]:
            self.wanted = doubt.record_id, doubt.prop
            self.accept()

    def _state(self) -> None:
        with reporting(self):
            if StatusDialog(self, self._workspace, self._chosen()[0].act).exec():
                self._load()

    def _confirm(self) -> None:
        with reporting(self):
            uris = [doubt.absent for doubt in self._chosen()]
            run_task(self, self.windowTitle(), partial(confirm_absent, self._workspace, uris))
            self._load()
