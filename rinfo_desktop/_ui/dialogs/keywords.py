"""The agency's list of keywords, which is published beside the feed as SKOS."""

from dataclasses import replace
from itertools import count
from pathlib import Path
from urllib.parse import quote

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from rinfo_desktop._errors import naming
from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._formats.skos import Concept, Scheme, read_scheme, write_scheme
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._model.uris import segment
from rinfo_desktop._public_folder import KEYWORD_LIST
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.widgets import button, label, row
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.workspace import KEYWORDS, Workspace

_COLUMNS = ("skos:prefLabel", "skos:altLabel", "skos:definition")
_URI = Qt.ItemDataRole.UserRole


def _read(path: Path) -> Scheme:
    data = read_limited(path, METADATA_BYTES)
    with naming(path.name):
        return read_scheme(data)


class KeywordsDialog(FieldsDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, tr("Keyword list"), tr("Save"))
        self._workspace, self._address = workspace, workspace.settings.url(KEYWORD_LIST)
        path = workspace.path / KEYWORDS
        self._scheme = (
            _read(path)
            if path.exists()
            else Scheme.new(self._address, f"Ämnesord – {workspace.settings.agency}")
        )
        self.table = QTableWidget(0, len(_COLUMNS))
        self.table.setAccessibleName(self.windowTitle())
        self.table.setHorizontalHeaderLabels([tr("Keyword"), tr("Also called"), tr("Definition")])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.table.setTabKeyNavigation(False)
        about = tr(
            "These keywords are offered in the form, and the list is published as {address}. Other words "
            "can still be typed.",
            address=self._address,
        )
        self.fields.addRow(label(about))
        self.fields.addRow(self.table)
        add, remove = (
            button(tr("Add"), self.add_row, "plus"),
            button(tr("Remove"), self._remove, "minus"),
        )
        self.fields.addRow(
            row(
                add,
                remove,
                None,
                button(tr("Load a SKOS file…"), self._choose, "folder"),
            )
        )
        self.table.setMinimumSize(720, 340)
        self._fill()
        self.lay_out()

    def _fill(self) -> None:
        concepts = sorted(self._scheme.concepts, key=lambda concept: natural_key(concept.label))
        self.table.setRowCount(len(concepts))
        for place, concept in enumerate(concepts):
            for number, prop in enumerate(_COLUMNS):
                item = QTableWidgetItem("; ".join(concept.texts(prop)) if number else concept.label)
                item.setData(_URI, concept.uri)
                self.table.setItem(place, number, item)

    def add_row(self) -> None:
        self.table.insertRow(place := self.table.rowCount())
        for number in range(len(_COLUMNS)):
            self.table.setItem(place, number, QTableWidgetItem())
        self.table.setCurrentCell(place, 0)
        self.table.edit(self.table.currentIndex())

    def _remove(self) -> None:
        for place in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            self.table.removeRow(place)

    def _choose(self) -> None:
        if name := QFileDialog.getOpenFileName(self, self.windowTitle(), "", "SKOS (*.rdf *.xml)")[0]:
            with reporting(self):
                self.load(Path(name))

    def load(self, path: Path) -> None:
        loaded = _read(path)
        concepts = {concept.uri: concept for concept in (*self._concepts(), *loaded.concepts)}
        self._scheme = replace(loaded, concepts=list(concepts.values()))
        self._fill()

    def _concepts(self) -> list[Concept]:
        known, concepts = {concept.uri: concept for concept in self._scheme.concepts}, []
        for place in range(self.table.rowCount()):
            cells = [item for number in range(len(_COLUMNS)) if (item := self.table.item(place, number))]
            name, others, definition = (clean(cell.text()) for cell in cells)
            if not name:
                continue
            if not (concept := known.get(cells[0].data(_URI))):
                wanted = f"{self._address}#{quote(segment(name), safe='')}"
                uri = next(
                    uri for n in count(1) if (uri := wanted if n == 1 else f"{wanted}_{n}") not in known
                )
                concept = known[uri] = Concept.new(uri)
            texts = (
                [name],
                list(filter(None, map(clean, others.split(";")))),
                [definition] if definition else [],
            )
            for prop, wording in zip(_COLUMNS, texts, strict=True):
                concept = concept if concept.texts(prop) == wording else concept.with_texts(prop, wording)
            concepts.append(concept)
        return concepts

    def apply(self) -> None:
        write_file(
            self._workspace.path / KEYWORDS, write_scheme(replace(self._scheme, concepts=self._concepts()))
        )
        self._workspace.refresh()
