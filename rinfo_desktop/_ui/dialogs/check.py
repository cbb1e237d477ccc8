"""The "Check a feed" dialog."""

from pathlib import Path

from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QLineEdit,
    QRadioButton,
    QWidget,
)

from rinfo_desktop._check.check import Check
from rinfo_desktop._check.feed_source import typed_source
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.text import clean
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.remarks_table import Remarks
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import ENTER, button, column, label
from rinfo_desktop._workspace.history import head
from rinfo_desktop._workspace.workspace import Workspace

_TONES = {Level.ERROR: Tone.ERROR, Level.WARNING: Tone.WARNING, Level.INFO: Tone.INFO}


def _verdict(run: Check) -> str:
    if run.counts[Level.ERROR]:
        return tr("The collector would reject or miss something. Mend the errors first.")
    if run.counts[Level.INFO]:
        return tr("No errors in what could be checked.")
    return tr("The collector would accept the whole feed.")


class CheckDialog(QDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._record_ids: dict[str, int] = {}
        self.setWindowTitle(tr("Check a feed"))
        self.resize(940, 600)
        self.summary = label(tr("The feed is read as the collector reads it, and nothing is changed."))
        self.findings = Remarks({tr("Kind"): 150, tr("Document"): 210, tr("Finding"): 100}, self._show_row)
        self.table, self.details = self.findings.view, self.findings.details
        self.table.setAccessibleName(tr("Findings"))
        self.table.selectionModel().currentChanged.connect(self._show_current)
        self.table.activated.connect(self._open)
        choice = self._source_choice()
        self.setLayout(column(choice, self.summary, self.table, self.details, self._buttons(), margin=11))
        self._show_current()

    def _show_row(self, finding: Finding) -> tuple[Tone, list[str]]:
        name = describe(finding.entry, self._workspace.registry) if finding.entry else tr("The feed")
        return _TONES[finding.severity], [finding.severity.label, clean(name), clean(finding.message)]

    def _source_choice(self) -> QGridLayout:
        self.own_folder = QRadioButton(tr("Our feed &folder"))
        self.own_address = QRadioButton(tr("Our feed on the &web"))
        self.another = QRadioButton(tr("&Another feed"))
        self.own_folder.setChecked(True)
        self.address = QLineEdit(placeholderText=tr("Web address, file or folder"))
        self.address.setAccessibleName(tr("The other feed's address"))
        self.address.textChanged.connect(lambda: self.another.setChecked(True))
        browse = button(tr("&Browse…"), self._browse)
        self.check_button = button(tr("&Check"), self._check)
        self.check_button.setDefault(True)
        grid = QGridLayout()
        for row, choice in enumerate((self.own_folder, self.own_address, self.another)):
            grid.addWidget(choice, row, 0)
        for row, place in enumerate(self._own_sources()):
            grid.addWidget(label(place), row, 1, 1, 3)
        for number, widget in enumerate((self.address, browse, self.check_button), start=1):
            grid.addWidget(widget, 2, number)
        return grid

    def _buttons(self) -> QDialogButtonBox:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        action = QDialogButtonBox.ButtonRole.ActionRole
        self.open_button = buttons.addButton(tr("&Open the document"), action)
        self.open_button.clicked.connect(self._open)
        self.copy_button = buttons.addButton(tr("Copy the &list"), action)
        self.copy_button.clicked.connect(self._copy)
        return buttons

    def _own_sources(self) -> tuple[str, str]:
        return str(self._workspace.public), self._workspace.settings.url(INDEX)

    def _browse(self) -> None:
        kinds = tr("Atom feeds (*.atom *.xml);;All files (*)")
        if name := QFileDialog.getOpenFileName(self, self.windowTitle(), "", kinds)[0]:
            self.address.setText(str(Path(name)))

    def _source(self) -> str:
        if self.another.isChecked():
            return typed_source(self.address.text())
        return self._own_sources()[self.own_address.isChecked()]

    def _check(self) -> None:
        if not (source := self._source()):
            self.address.setFocus()
            return
        workspace, run = self._workspace, Check(source, self._workspace.catalogue)

        def check(progress: Progress) -> list[Finding]:
            found = sorted(run.findings(progress), key=lambda finding: list(Level).index(finding.severity))
            own = {finding.entry for finding in found} if run.feed_id == workspace.feed_id else ()
            self._record_ids = {uri: change.record_id for uri in own if (change := head(workspace, uri))}
            return found

        with reporting(self):
            self.findings.show(run_task(self, self.windowTitle(), check))
            self.summary.setText(f"{_verdict(run)} {run.summary()}")
            self._show_current()
            if self.findings.rows:
                self.table.setFocus()

    def _current(self) -> Finding | None:
        index = self.table.currentIndex()
        return self.findings.rows[index.row()] if index.isValid() else None

    def target(self) -> tuple[int, str] | None:
        """Return the record and the property that the chosen finding is about, if it is one of ours."""
        finding = self._current()
        record_id = self._record_ids.get(finding.entry) if finding else None
        return (record_id, finding.prop) if finding and record_id else None

    def _show_current(self) -> None:
        finding = self._current()
        self.details.setPlainText(f"{finding.message}\n{finding.entry}".strip() if finding else "")
        self.open_button.setEnabled(bool(self.target()))
        self.copy_button.setEnabled(bool(self.findings.rows))

    def _open(self) -> None:
        if self.target():
            self.accept()

    def _copy(self) -> None:
        lines = ("\t".join(self._show_row(finding)[1]) for finding in self.findings.rows)
        QGuiApplication.clipboard().setText("\n".join(lines))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in the list opens a finding, and must not also start the check again."""
        if not (self.table.hasFocus() and event.key() in ENTER):
            super().keyPressEvent(event)


def check_feed(parent: QWidget | None, workspace: Workspace) -> tuple[int, str] | None:
    """Return the record's id and the property, if the user opens a finding in the workspace's own feed."""
    dialog = CheckDialog(parent, workspace)
    target = dialog.target() if dialog.exec() else None
    dialog.deleteLater()
    return target
