"""The names that the workspace knows acts by, for staff to confirm, correct or remove."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._operations.act_names import correct_names, own_names
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.widgets import button, label, row
from rinfo_desktop._workspace.workspace import Workspace

_NAME = 0


class ActNamesDialog(FieldsDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, tr("Names of acts"), tr("Save"))
        self._workspace = workspace
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setAccessibleName(self.windowTitle())
        self.list.setHeaderLabels([tr("Name"), tr("Act")])
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        self.list.setMinimumSize(680, 340)
        self._items = {}
        for act in own_names(workspace):
            item = self._items[act] = QTreeWidgetItem(
                self.list, [act.name, describe(act.uri, workspace.registry)]
            )
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setCheckState(_NAME, Qt.CheckState.Unchecked if act.learnt else Qt.CheckState.Checked)
        self.list.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        self.list.itemActivated.connect(self._correct)
        about = tr(
            "These names are understood when you type them. A ticked name is also used on every page that "
            "cites the act. Otherwise a page uses only the name that its own document was given."
        )
        self.fields.addRow(label(about))
        self.fields.addRow(self.list)
        self.fields.addRow(
            row(button(tr("Correct the name"), self._correct), button(tr("Remove"), self._remove), None)
        )
        self.lay_out()

    def _correct(self) -> None:
        if item := self.list.currentItem():
            item.setCheckState(_NAME, Qt.CheckState.Checked)
            self.list.editItem(item, _NAME)

    def _remove(self) -> None:
        if item := self.list.currentItem():
            item.setHidden(True)

    def apply(self) -> None:
        names = {}
        for act, item in self._items.items():
            is_ticked = item.checkState(_NAME) is Qt.CheckState.Checked
            if item.isHidden() or is_ticked or not act.learnt:
                names[act] = item.text(_NAME) if is_ticked and not item.isHidden() else ""
        run_task(self, self.windowTitle(), lambda progress: correct_names(self._workspace, names, progress))
