"""A table of remarks, which the import's report and the feed check share."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QPlainTextEdit, QTreeView

from rinfo_desktop._language import tr
from rinfo_desktop._ui.theme import Tone, icon, ink
from rinfo_desktop._ui.widgets import select_palely

T = TypeVar("T")
_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


class Remarks(QAbstractTableModel, Generic[T]):
    """`show_row` gives a row's tone and the text of its cells. The tone's icon stands in the last cell."""

    def __init__(self, widths: Mapping[str, int], show_row: Callable[[T], tuple[Tone | None, Sequence[str]]]):
        super().__init__()
        self.rows: Sequence[T] = ()
        self.headings, self._show_row = list(widths), show_row
        self.view = QTreeView(rootIsDecorated=False, uniformRowHeights=True, allColumnsShowFocus=True)
        self.view.setModel(self)
        select_palely(self.view)
        for place, width in enumerate(widths.values()):
            self.view.setColumnWidth(place, width)
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setAccessibleName(tr("Details"))
        self.details.setFixedHeight(6 * self.details.fontMetrics().lineSpacing())

    def show(self, rows: Sequence[T]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()
        self.details.clear()
        self.view.setCurrentIndex(self.index(0, 0))

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        return self.headings[section] if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        tone, cells = self._show_row(self.rows[index.row()])
        if role == Qt.ItemDataRole.DecorationRole and tone and index.column() == len(cells) - 1:
            return icon(tone, ink(tone))
        return cells[index.column()] if role == Qt.ItemDataRole.DisplayRole else None
