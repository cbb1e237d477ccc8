"""The "Check a feed" dialog."""

from pathlib import Path

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QRadioButton,
    QTreeView,
    QVBoxLayout,
    QWidget,
)

from rinfo_desktop._check.check import Check
from rinfo_desktop._check.feed_source import typed_source
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._feed.pages import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.theme import Tone, icon, ink
from rinfo_desktop._ui.widgets import button, select_palely
from rinfo_desktop._workspace.history import head
from rinfo_desktop._workspace.workspace import Workspace

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_TONES = {Level.ERROR: Tone.ERROR, Level.WARNING: Tone.WARNING, Level.INFO: Tone.INFO}


class _Findings(QAbstractTableModel):
    def __init__(self, parent: QWidget, registry: Registry) -> None:
        super().__init__(parent)
        self.rows: list[Finding] = []
        self._registry = registry

    def show(self, findings: list[Finding]) -> None:
        self.beginResetModel()
        self.rows = sorted(findings, key=lambda finding: list(Level).index(finding.severity))
        self.endResetModel()

    def texts(self, finding: Finding) -> tuple[str, str, str]:
        name = describe(finding.entry, self._registry) if finding.entry else tr("The feed")
        return finding.severity.label, clean(name), clean(finding.message)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 3

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        finding = self.rows[index.row()]
        if role == Qt.ItemDataRole.DecorationRole and not index.column():
            return icon(_TONES[finding.severity], ink(_TONES[finding.severity]))
        return self.texts(finding)[index.column()] if role == Qt.ItemDataRole.DisplayRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        labels = (tr("Kind"), tr("Document"), tr("Finding"))
        return labels[section] if role == Qt.ItemDataRole.DisplayRole else None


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
        self._is_own_feed = False
        self.setWindowTitle(tr("Check a feed"))
        self.resize(940, 600)
        layout = QVBoxLayout(self)
        layout.addLayout(self._source_choice())
        self.summary = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.summary.setText(tr("The feed is read as the collector reads it, and nothing is changed."))
        self.findings = _Findings(self, workspace.registry)
        self.table = QTreeView(rootIsDecorated=False, uniformRowHeights=True, allColumnsShowFocus=True)
        select_palely(self.table)
        self.table.setAccessibleName(tr("Findings"))
        self.table.setModel(self.findings)
        self.table.setColumnWidth(0, 150)
        self.table.setColumnWidth(1, 210)
        self.table.selectionModel().currentChanged.connect(self._show_current)
        self.table.activated.connect(self._open)
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setAccessibleName(tr("The whole finding"))
        self.details.setFixedHeight(6 * self.fontMetrics().lineSpacing())
        for widget in (self.summary, self.table, self.details, self._buttons()):
            layout.addWidget(widget)
        self._show_current()

    def _source_choice(self) -> QGridLayout:
        self.own_folder = QRadioButton(tr("Our feed &folder"))
        self.own_address = QRadioButton(tr("Our feed on the &web"))
        self.another = QRadioButton(tr("&Another feed"))
        self.own_folder.setChecked(True)
        self.address = QLineEdit(placeholderText=tr("Web address, file or folder"))
        self.address.setAccessibleName(tr("The other feed's address"))
        self.address.textChanged.connect(lambda: self.another.setChecked(True))
        browse = button(tr("&Browse…"), self._browse)
        self.check_button = QPushButton(tr("&Check"), default=True)
        self.check_button.clicked.connect(self._check)
        grid = QGridLayout()
        for row, choice in enumerate((self.own_folder, self.own_address, self.another)):
            grid.addWidget(choice, row, 0)
        for row, place in enumerate(self._own_sources()):
            grid.addWidget(QLabel(place, textFormat=Qt.TextFormat.PlainText, wordWrap=True), row, 1, 1, 3)
        for column, widget in enumerate((self.address, browse, self.check_button), start=1):
            grid.addWidget(widget, 2, column)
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
        run = Check(source, self._workspace.catalogue)
        with reporting(self):
            self.findings.show(run_task(self, self.windowTitle(), lambda told: list(run.findings(told))))
            self._is_own_feed = run.feed_id == self._workspace.feed_id
            self.summary.setText(f"{_verdict(run)} {run.summary()}")
            self.table.setCurrentIndex(self.findings.index(0, 0))
            self._show_current()
            if self.findings.rows:
                self.table.setFocus()

    def _current(self) -> Finding | None:
        index = self.table.currentIndex()
        return self.findings.rows[index.row()] if index.isValid() else None

    def target(self) -> tuple[int, str] | None:
        """The record and the property that the chosen finding is about, if it is one of ours."""
        finding = self._current()
        change = head(self._workspace, finding.entry) if finding and self._is_own_feed else None
        return (change.record_id, finding.prop) if finding and change else None

    def _show_current(self) -> None:
        finding = self._current()
        self.details.setPlainText(f"{finding.message}\n{finding.entry}".strip() if finding else "")
        self.open_button.setEnabled(bool(self.target()))
        self.copy_button.setEnabled(bool(self.findings.rows))

    def _open(self) -> None:
        if self.target():
            self.accept()

    def _copy(self) -> None:
        lines = ("\t".join(self.findings.texts(finding)) for finding in self.findings.rows)
        QGuiApplication.clipboard().setText("\n".join(lines))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in the list opens a finding, and must not also start the check again."""
        if not (self.table.hasFocus() and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)


def check_feed(parent: QWidget | None, workspace: Workspace) -> tuple[int, str] | None:
    """The record's id and the property, if the user opens a finding in the workspace's own feed."""
    dialog = CheckDialog(parent, workspace)
    target = dialog.target() if dialog.exec() else None
    dialog.deleteLater()
    return target
