"""The records, with search and filters. Rows are fetched as they are scrolled into view."""

from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractListModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import (
    QFrame,
    QLineEdit,
    QListView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.titles import subject_of
from rinfo_desktop._operations.overview import Overview
from rinfo_desktop._progress import Progress, completed
from rinfo_desktop._register.status_wording import statuses
from rinfo_desktop._ui.background_tasks import Background
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.state_labels import state_wording
from rinfo_desktop._ui.theme import Tone, icon, ink, muted, rule, wash
from rinfo_desktop._ui.widgets import ENTER, ComboBox, column, label, own_keys, plain_tip, row, scaled
from rinfo_desktop._workspace.delivery import Delivery
from rinfo_desktop._workspace.listing import Place, Query, Row, search, searching
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace

Index = QModelIndex | QPersistentModelIndex
_PAGE = 40
_NO_PARENT = QModelIndex()


class Listed(NamedTuple):
    row: Row
    name: str
    state: str
    tone: Tone
    status: str


class _Found(NamedTuple):
    query: Query
    listed: list[Listed]
    reached: Place | None  # how far the search has come, or None once it is at the end


class _Model(QAbstractListModel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._found = _Found(Query(), [], None)
        self._fetching = Background(self)

    @property
    def listed(self) -> list[Listed]:
        return self._found.listed

    @property
    def query(self) -> Query:
        return self._found.query

    def _extended(self, start: _Found, count: int, progress: Progress) -> _Found:
        rows = completed(searching(self._workspace, start.query, count, start.reached), progress)
        delivery, unnamed = Delivery.of(self._workspace), tr("No number")
        in_force = statuses(
            self._workspace, [found.uri for found in rows if found.state is State.PUBLISHED], today()
        )
        more = [
            Listed(
                found,
                found.identifier or unnamed,
                *state_wording(found.state, found.seq, delivery, found.unreviewed),
                in_force[found.uri].label if found.state is State.PUBLISHED and found.uri in in_force else "",
            )
            for found in rows
        ]
        return _Found(start.query, start.listed + more, rows[-1].place if len(rows) == count else None)

    def find(self, query: Query, progress: Progress) -> _Found:
        count = max(_PAGE, len(self.listed)) if query == self.query else _PAGE
        return self._extended(_Found(query, [], None), count, progress)

    def show(self, found: _Found) -> None:
        self._fetching.stop()
        if len(found.listed) == len(self.listed):
            self._found = found
            self.dataChanged.emit(self.index(0), self.index(len(found.listed) - 1))
        else:
            self.beginResetModel()
            self._found = found
            self.endResetModel()

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.listed)

    def canFetchMore(self, parent: Index) -> bool:
        return self._found.reached is not None

    def fetchMore(self, parent: Index) -> None:
        if self._found.reached and not self._fetching.is_pending:
            self._fetching.start(partial(self._extended, self._found, 5 * _PAGE), self._append)

    def _append(self, found: _Found) -> None:
        if len(found.listed) == len(self.listed):
            self._found = found
        else:
            self.beginInsertRows(_NO_PARENT, len(self.listed), len(found.listed) - 1)
            self._found = found
            self.endInsertRows()

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        item = self.listed[index.row()]
        text = "\n".join(filter(None, (item.name, item.row.title, item.state, item.status)))
        return text if role == Qt.ItemDataRole.DisplayRole else plain_tip(text)


class _Delegate(QStyledItemDelegate):
    def __init__(self, model: _Model, view: QListView) -> None:
        super().__init__(view)
        self._model, self._view = model, view
        self._line = view.fontMetrics().height()
        self._bold, self._plain, self._small = (
            scaled(view.font(), s, b) for s, b in ((1, True), (1, False), (0.88, False))
        )
        self._muted, self._rule = muted(), rule()

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, 3 * self._line + 14)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        item, box = self._model.listed[index.row()], option.rect
        painter.save()
        # Not from `option.state`: importing QStyle for its flags is a twentieth of the program's start.
        is_open = index.row() == self._view.currentIndex().row()
        if self._view.selectionModel().isRowSelected(index.row()):
            painter.fillRect(box, wash(Tone.INFO))
            painter.fillRect(QRect(box.left(), box.top(), 3, box.height()), ink(Tone.INFO))
        painter.setPen(self._rule)
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        if is_open and self._view.hasFocus():
            painter.setPen(QPen(ink(Tone.INFO)))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        ink_colour = option.palette.text().color()
        lines = (
            (item.name, self._bold, ink_colour, 0),
            (subject_of(item.row.title), self._plain, ink_colour, 0),
            (item.state, self._small, ink(item.tone), 16),
        )
        for number, (text, font, colour, indent) in enumerate(lines):
            line = QRect(
                box.left() + 10 + indent,
                box.top() + 6 + number * (self._line + 1),
                box.width() - 16 - indent,
                self._line,
            )
            painter.setFont(font)
            painter.setPen(colour)
            shown = QFontMetrics(font).elidedText(text[:200], Qt.TextElideMode.ElideRight, line.width())
            painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, shown)
        icon(item.tone, ink(item.tone)).paint(painter, QRect(box.left() + 10, line.center().y() - 6, 13, 13))
        taken = QFontMetrics(self._bold).horizontalAdvance(item.name) + 20
        corner = QRect(box.left() + taken, box.top() + 6, box.width() - taken - 8, self._line)
        status = painter.fontMetrics().elidedText(item.status, Qt.TextElideMode.ElideRight, corner.width())
        painter.setPen(self._muted)
        painter.drawText(corner, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, status)
        painter.restore()


class _View(QListView):
    all_wanted = Signal()

    def selectAll(self) -> None:
        self.all_wanted.emit()


class RecordList(QWidget):
    chosen = Signal(int)
    several_chosen = Signal(list)
    entered = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._open_id = 0
        self._following = False
        self.is_stale = False  # the workspace has changed since the rows were read
        self.several: list[int] = []  # the selected records, if they are more than one
        self.loading, self._selecting = Background(self), Background(self)
        self.search = QLineEdit(placeholderText=tr("Search number, title or text"))
        self.search.setAccessibleName(tr("Search"))
        self.search.setClearButtonEnabled(True)
        self.search.setAcceptDrops(False)
        self.search.addAction(icon("search", muted()), QLineEdit.ActionPosition.LeadingPosition)
        self.types, self.years = ComboBox(tr("Type")), ComboBox(tr("Year"))
        self.states = ComboBox(tr("State"))
        self.model = _Model(workspace)
        self.view = _View(uniformItemSizes=True)
        self.view.all_wanted.connect(self._select_all)
        self.view.setAccessibleName(tr("Documents"))
        self.view.setFrameShape(QFrame.Shape.NoFrame)
        self.view.setModel(self.model)
        self.view.setItemDelegate(_Delegate(self.model, self.view))
        self.view.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.view.selectionModel().selectionChanged.connect(self._choose)
        self.view.activated.connect(self.entered)
        self._nothing = label(tr("No documents match."), quiet=True)
        filters = row(self.types, self.years, self.states, spacing=4)
        self.setLayout(column(column(self.search, filters, self._nothing, margin=8), self.view, spacing=0))
        self.model.rowsInserted.connect(lambda: self.mark(self._open_id) if self.several else None)
        self.search.textChanged.connect(lambda: self._load())
        for combo in (self.types, self.years, self.states):
            combo.currentIndexChanged.connect(lambda: self._load())
        own_keys(self.search, (Qt.Key.Key_Down, *ENTER), self._enter_list)

    def _enter_list(self) -> None:
        with reporting(self):
            self.loading.finish(self)
            self.view.setFocus()
            self.view.setCurrentIndex(self.model.index(0))

    def _choose(self) -> None:
        if self._following:
            return
        self._selecting.stop()
        ids = [self.model.listed[index.row()].row.id for index in self.view.selectedIndexes()]
        self.several = ids if len(ids) > 1 else []
        self.several_chosen.emit(self.several)
        if len(ids) == 1:
            self.chosen.emit(ids[0])

    def _select_all(self) -> None:
        """Select all that the search finds, whether it has been scrolled into view or not."""
        query = self.model.query
        self._selecting.start(lambda _: [row.id for row in search(self._workspace, query)], self.select)

    def select(self, record_ids: list[int]) -> None:
        self.several = record_ids if len(record_ids) > 1 else []
        self.mark(self._open_id)
        self.several_chosen.emit(self.several)

    def show_everything(self) -> None:
        self.search.clear()
        for combo in (self.types, self.years, self.states):
            combo.setCurrentIndex(0)

    def _load(self) -> None:
        type_name, year, state = (
            combo.currentData() or "" for combo in (self.types, self.years, self.states)
        )
        query = Query(self.search.text(), type_name, year, state)
        if self.several and query != self.model.query:
            self.select([])
        self.loading.start(partial(self.model.find, query), self._show)

    def _show(self, found: _Found) -> None:
        scrolled = self.view.verticalScrollBar().value() if found.query == self.model.query else None
        self.is_stale, self._following = False, True
        self.model.show(found)
        self._nothing.setVisible(not found.listed and found.query != Query())
        self.mark(self._open_id)
        if scrolled is not None:
            self.view.doItemsLayout()
            self.view.verticalScrollBar().setValue(scrolled)

    def mark(self, record_id: int) -> None:
        """Show which record is open, or which are selected."""
        moved, self._open_id, self._following = record_id != self._open_id, record_id, True
        place = next((i for i, item in enumerate(self.model.listed) if item.row.id == record_id), -1)
        if self.several:
            chosen, selection = set(self.several), QItemSelection()
            for at in (at for at, item in enumerate(self.model.listed) if item.row.id in chosen):
                selection.select(self.model.index(at), self.model.index(at))
            self.view.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        else:
            self.view.setAutoScroll(moved)
            self.view.selectionModel().setCurrentIndex(
                self.model.index(place), QItemSelectionModel.SelectionFlag.ClearAndSelect
            )
            self.view.setAutoScroll(True)
        self._following = False

    def offer_filters(self, overview: Overview) -> None:
        types = self._workspace.catalogue.types
        _fill(self.types, [(str(types[name].label), name) for name in overview.used_types if name in types])
        _fill(self.years, [(year, year) for year in overview.used_years])
        _fill(self.states, [(state.label, state.value) for state in State])

    def refresh(self) -> None:
        self.is_stale = True
        self._load()


def _fill(combo: ComboBox, items: list[tuple[str, str]]) -> None:
    items = [(tr("{filter}: all", filter=combo.accessibleName()), ""), *items]
    if [combo.itemData(place) for place in range(combo.count())] != [value for _, value in items]:
        with QSignalBlocker(combo):
            current = combo.currentData()
            combo.clear()
            for text, value in items:
                combo.addItem(text, value)
            combo.setCurrentIndex(max(0, combo.findData(current)))
