"""The table in which the agency edits its keywords."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from rinfo_desktop._formats.skos import Scheme
from rinfo_desktop._language import tr
from rinfo_desktop._operations import keywords
from rinfo_desktop._operations.keywords import KeywordRow
from rinfo_desktop._ui.background_tasks import fetch
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.widgets import button, label, row
from rinfo_desktop._workspace.workspace import Workspace

_COLUMNS = 3
_URI = Qt.ItemDataRole.UserRole


class KeywordsDialog(FieldsDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, tr("Keyword list"), tr("Save"))
        self._workspace = workspace
        self.table = QTableWidget(0, _COLUMNS)
        self.table.setAccessibleName(self.windowTitle())
        self.table.setHorizontalHeaderLabels([tr("Keyword"), tr("Also called"), tr("Definition")])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.table.setTabKeyNavigation(False)
        about = tr(
            "These keywords are offered in the form, and the list is published as {address}. Other words "
            "can still be typed.",
            address=keywords.list_address(workspace),
        )
        self.fields.addRow(label(about))
        self.fields.addRow(self.table)
        add, remove = button(tr("Add"), self.add_row, "plus"), button(tr("Remove"), self._remove, "minus")
        self.fields.addRow(row(add, remove, None, button(tr("Load a SKOS file…"), self._choose, "folder")))
        self.table.setMinimumSize(720, 340)
        self._fill(fetch(parent, lambda: keywords.saved_keywords(workspace)))
        self.lay_out()

    def _fill(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self.table.setRowCount(0)
        for keyword in keywords.rows_of(scheme):
            self._append(keyword)

    def _append(self, keyword: KeywordRow) -> None:
        self.table.insertRow(place := self.table.rowCount())
        for number, text in enumerate(keyword[:_COLUMNS]):
            self.table.setItem(place, number, item := QTableWidgetItem(text))
            item.setData(_URI, keyword.uri)

    def add_row(self) -> None:
        self._append(KeywordRow())
        self.table.setCurrentCell(self.table.rowCount() - 1, 0)
        self.table.edit(self.table.currentIndex())

    def _remove(self) -> None:
        for place in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            self.table.removeRow(place)

    def _choose(self) -> None:
        if name := QFileDialog.getOpenFileName(self, self.windowTitle(), "", "SKOS (*.rdf *.xml)")[0]:
            with reporting(self):
                self.load(Path(name))

    def load(self, path: Path) -> None:
        typed = self._typed()
        self._fill(fetch(self, lambda: keywords.with_file(typed, path)))

    def _row(self, place: int) -> KeywordRow:
        name, synonyms, definition = (self.table.model().index(place, number) for number in range(_COLUMNS))
        return KeywordRow(name.data(), synonyms.data(), definition.data(), name.data(_URI))

    def _typed(self) -> Scheme:
        return keywords.with_rows(self._workspace, self._scheme, map(self._row, range(self.table.rowCount())))

    def apply(self) -> None:
        typed = self._typed()
        self.run(lambda _: keywords.save_keywords(self._workspace, typed))
