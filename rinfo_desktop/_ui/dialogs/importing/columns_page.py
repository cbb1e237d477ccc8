"""Saying which field each column holds."""

from functools import partial
from itertools import islice

from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from rinfo_desktop._importing.sources import Sources
from rinfo_desktop._importing.tables import Table
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._ui.widgets import ComboBox, column, holding, label

_MOST_COLUMNS = 300


def _example(table: Table, place: int) -> str:
    cells = (clean(row.cells[place]) for row in islice(table.rows, 200) if place < len(row.cells))
    return shorten(next(filter(None, cells), ""), 70)


class ColumnsPage(QWidget):
    """Shows each column with a choice of field, which goes straight into its table's keys."""

    def __init__(self) -> None:
        super().__init__()
        self._area = QScrollArea(widgetResizable=True)
        self._area.setAccessibleName(tr("Columns"))
        self._keys: list[str] = []
        self.boxes: dict[str, ComboBox] = {}
        advice = tr(
            "Check that each column goes to the right field. Dates and citations are read as in the form."
        )
        self.setLayout(column(label(advice), self._area))

    def show_tables(self, sources: Sources) -> None:
        self._keys, self.boxes = ["", *sources.columns.choices()], {}
        grid = QGridLayout()
        content = holding(column(grid, None, margin=10))
        fields = QStandardItemModel(content)
        for key in self._keys:
            fields.appendRow(QStandardItem(sources.columns.label_of(key) if key else tr("(Leave out)")))
        for place, stretch in enumerate((2, 3, 4)):
            grid.setColumnStretch(place, stretch)
        grid.setHorizontalSpacing(14)
        for table in sources.tables:
            line = grid.rowCount()
            for place, text in enumerate((table.name, tr("Field"), tr("Example"))):
                grid.addWidget(label(text, bold=True), line, place)
            for place, name in enumerate(table.labels[:_MOST_COLUMNS]):
                if (example := _example(table, place)) or name:
                    name = shorten(name) or tr("Column {number}", number=place + 1)
                    box = self.boxes[name] = ComboBox(name)
                    box.setModel(fields)
                    box.setCurrentIndex(
                        self._keys.index(table.keys[place]) if table.keys[place] in self._keys else 0
                    )
                    box.currentIndexChanged.connect(partial(self._choose, table, place))
                    line += 1
                    for number, widget in enumerate((label(name), box, label(example, quiet=True))):
                        grid.addWidget(widget, line, number)
        self._area.setWidget(content)

    def _choose(self, table: Table, place: int, index: int) -> None:
        table.keys[place] = self._keys[index]
