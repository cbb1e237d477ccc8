"""The table of kapitel and paragrafer, and what each does to another regulation."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from rinfo_desktop._language import tr
from rinfo_desktop._model.field_text import read_references_into
from rinfo_desktop._model.forms import Field, Statement
from rinfo_desktop._model.provisions import (
    RELATIONS,
    ProvisionRow,
    new_row,
    read_numbers,
    rows_of,
    statements_of,
)
from rinfo_desktop._model.record import Node
from rinfo_desktop._model.references import target_uri
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._model.uris import document_of
from rinfo_desktop._ui.form.editors import Editor
from rinfo_desktop._ui.form.inputs import Line
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import ENTER, ComboBox, Notices, button, column, own_keys, plain_tip, row

_MOST_ROWS_SHOWN = 9


class ProvisionsEditor(Editor):
    box: Line

    def __init__(self, field: Field, session: Session) -> None:
        super().__init__(field, session)
        self._rows: list[ProvisionRow] = []
        self.box = Line(self.name, self._placeholder())
        self.box.returnPressed.connect(self._add)
        self.effect = ComboBox(tr("What the provisions do"))
        self.effect.setMinimumContentsLength(14)
        effects = (
            tr("are in the document"),
            tr("get new wording"),
            tr("are repealed"),
            tr("are inserted"),
        )
        for text, relation in zip(effects, ("", *RELATIONS), strict=False):
            self.effect.addItem(text, relation)
        own_keys(self.effect, ENTER, self._add)
        self.add_button = button(tr("Add"), self._add, "plus")
        self.notices = Notices(boxed=False)
        self.table = self._make_table()
        self.remove_button = button(tr("Remove selected"), self._remove, "minus")
        adding = row(self.box, self.effect, self.add_button)
        self.setLayout(column(adding, self.notices, self.table, row(None, self.remove_button)))
        self.redraw()

    def _make_table(self) -> QTableWidget:
        table = QTableWidget(0, 1 + len(RELATIONS))
        table.setAccessibleName(self.name)
        labels = map(self.session.workspace.catalogue.label_of, RELATIONS)
        table.setHorizontalHeaderLabels([tr("Provision"), *labels])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        table.setWordWrap(False)
        table.setTextElideMode(Qt.TextElideMode.ElideRight)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        table.setTabKeyNavigation(False)
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.itemChanged.connect(self._retarget)
        own_keys(table, [Qt.Key.Key_Delete], self._remove)
        return table

    def _fill(self, cell: QTableWidgetItem, entry: ProvisionRow, relation: str) -> None:
        cell.setText("; ".join(self._text(value) for prop, value in entry.relations if prop == relation))
        cell.setToolTip(plain_tip(cell.text()))

    def load(self, statements: list[Statement]) -> None:
        self.box.clear()
        self.notices.show_error("")
        super().load(statements)

    def redraw(self) -> None:
        self._rows = rows_of(Node(tuple(self.statements)))
        with QSignalBlocker(self.table):
            self.table.setRowCount(len(self._rows))
            for place, entry in enumerate(self._rows):
                name = QTableWidgetItem(entry.label)
                name.setFlags(name.flags() & ~Qt.ItemFlag.ItemIsEditable)
                self.table.setItem(place, 0, name)
                for number, relation in enumerate(RELATIONS, 1):
                    self._fill(cell := QTableWidgetItem(), entry, relation)
                    self.table.setItem(place, number, cell)
        shown = min(len(self._rows), _MOST_ROWS_SHOWN) + 2
        self.table.setFixedHeight(shown * self.table.verticalHeader().defaultSectionSize())
        self.table.setHidden(not self._rows)
        self.remove_button.setHidden(not self._rows)

    def _store(self, rows: list[ProvisionRow]) -> None:
        self._commit(statements_of(rows, Node(tuple(self.statements))))

    def _amended_act(self) -> str:
        amended = {
            document_of(target_uri(value)) for value in self.session.record.root.values("rpubl:andrar")
        } - {""}
        return amended.pop() if len(amended) == 1 else ""

    def _add(self) -> None:
        numbers, relation, act = read_numbers(self.box.text()), self.effect.currentData(), self._amended_act()
        if numbers is None:
            fault = tr("Write for example 1-7 §§ or 2 kap. 3 a §.")
        elif relation and not act:
            fault = tr(
                "First fill in one regulation under “Amends”, or add the provisions and write in the table "
                "what they refer to."
            )
        else:
            fault, rows = "", list(self._rows)
            for chapter, section in numbers:
                new = new_row(chapter, section, relation, act)
                same = next((i for i, old in enumerate(rows) if old.label == new.label), len(rows))
                rows[same : same + 1] = [
                    rows[same].related(new.relations or rows[same].relations) if same < len(rows) else new
                ]
            self._store(
                sorted(rows, key=lambda entry: (natural_key(entry.chapter), natural_key(entry.section)))
            )
            self.box.clear()
        self.notices.show_error(fault)

    def _retarget(self, item: QTableWidgetItem) -> None:
        rows, relation = list(self._rows), RELATIONS[item.column() - 1]
        entry, record, catalogue = rows[item.row()], self.session.record, self.session.workspace.catalogue
        targets = read_references_into(relation, item.text(), record, catalogue, self._amended_act())
        rows[item.row()] = entry.related([*(s for s in entry.relations if s[0] != relation), *targets])
        self._emit(statements_of(rows, Node(tuple(self.statements))))
        self.session.end_typing()
        self._rows = rows
        with QSignalBlocker(self.table):
            self._fill(item, rows[item.row()], relation)

    def _remove(self) -> None:
        chosen = {index.row() for index in self.table.selectedIndexes()}
        self._store([entry for place, entry in enumerate(self._rows) if place not in chosen])
