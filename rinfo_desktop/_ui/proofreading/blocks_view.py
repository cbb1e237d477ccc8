"""A text as it will look, a block to a row, so that a long one opens and changes as quickly as a short."""

from functools import lru_cache
from html import escape
from itertools import takewhile
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, QUrl
from PySide6.QtGui import QAbstractTextDocumentLayout, QImage, QPainter, QTextDocument
from PySide6.QtWidgets import QFrame, QListView, QStyledItemDelegate, QStyleOptionViewItem

from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText
from rinfo_desktop._ui.theme import Tone, icon, ink, muted, rule, wash
from rinfo_desktop._ui.widgets import scaled

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_MARGIN = 28
_LARGE = (BlockKind.TITLE, BlockKind.AVDELNING, BlockKind.KAPITEL, BlockKind.BILAGA)


def _plain(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def _table(block: Block) -> str:
    rows = (
        "".join(
            f"<{(tag := 'th' if at < block.header_rows else 'td')} colspan={cell.columns} "
            f"rowspan={cell.rows}>"
            f"{_plain(cell.text)}</{tag}>"
            for cell in row
        )
        for at, row in enumerate(block.rows)
    )
    return f"<table border=1 cellspacing=0 cellpadding=3><tr>{'</tr><tr>'.join(rows)}</tr></table>"


def _html(block: Block, width: int) -> str:
    label, words, quiet = _plain(block.label), _plain(block.text), f"color: {muted().name()}"
    if block.repealed and not words:
        words = f"<i>{_plain(tr('Repealed'))}</i>"
    if block.changed_by:
        words += f" <small style='{quiet}'>({_plain(block.changed_by)})</small>"
    if block.kind is BlockKind.NOT_TEXT:
        return f"<s style='{quiet}'>{_plain(block.words or tr('Picture'))}</s>"
    if block.rows:
        return words + _table(block)
    if block.picture:
        wide = min(width, round(block.places[0].box[2] * 1.3) if block.places else 200)
        words = words or _plain(tr("The picture needs a description."))
        return f"<img src=picture width={wide}><br><small>{words}</small>"
    if block.kind is BlockKind.TRANSITIONAL:
        return f"<hr><b>{words} {label}</b>"
    if block.kind in _LARGE:
        return f"<big><b>{label} {words}</b></big>"
    shapes = {
        BlockKind.HEADING: "<b>{} {}</b>" if block.level == 1 else "<i>{} {}</i>",
        BlockKind.PARAGRAF: "<b>{}</b> &nbsp;{}",
        BlockKind.FOOTNOTE: f"<small style='{quiet}'>{{}} {{}}</small>",
    }
    return shapes.get(block.kind, "{} {}").format(label, words)


class _Blocks(QAbstractListModel):
    blocks: tuple[Block, ...] = ()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.blocks)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        return self.blocks[index.row()].words if role == Qt.ItemDataRole.DisplayRole else None

    def show(self, new: tuple[Block, ...]) -> range:
        """Change only the rows that differ, so that the view stays where it is. Return those rows."""
        old = self.blocks
        start = len(list(takewhile(bool, map(Block.__eq__, old, new))))
        kept = len(list(takewhile(bool, map(Block.__eq__, old[start:][::-1], new[start:][::-1]))))
        old_end, new_end = len(old) - kept, len(new) - kept
        if new_end > old_end:
            self.beginInsertRows(_TOP, old_end, new_end - 1)
        elif new_end < old_end:
            self.beginRemoveRows(_TOP, new_end, old_end - 1)
        self.blocks = new
        if new_end != old_end:
            (self.endInsertRows if new_end > old_end else self.endRemoveRows)()
        return range(start, new_end)


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: QListView, model: _Blocks) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self._document = lru_cache(maxsize=200)(self._typeset)
        self.height = lru_cache(maxsize=50_000)(self._height)

    def _indent(self, block: Block) -> int:
        return _MARGIN + 22 * block.advice + 18 * block.level * (block.kind is BlockKind.ITEM)

    def _typeset(self, block: Block, width: int) -> QTextDocument:
        document, width = QTextDocument(), width - self._indent(block) - 10
        document.setDefaultFont(scaled(self._view.font(), 1.05))
        if block.picture:
            document.addResource(
                QTextDocument.ResourceType.ImageResource, QUrl("picture"), QImage.fromData(block.picture)
            )
        document.setHtml(_html(block, width - 8))
        document.setTextWidth(width)
        return document

    def _space_above(self, block: Block) -> int:
        return 12 if block.kind in (*_LARGE, BlockKind.HEADING) else 6 * (block.kind is BlockKind.PARAGRAF)

    def _height(self, block: Block, width: int) -> int:
        return int(self._typeset(block, width).size().height()) + self._space_above(block)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, self.height(self._model.blocks[index.row()], self._view.viewport().width()))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        block, width = self._model.blocks[index.row()], self._view.viewport().width()
        box = option.rect.adjusted(0, self._space_above(block), 0, 0)
        painter.save()
        if index.row() == self._view.currentIndex().row() and self._view.isEnabled():
            painter.fillRect(box, wash(Tone.INFO))
            painter.fillRect(QRect(box.left(), box.top(), 3, box.height()), ink(Tone.INFO))
        if block.doubts or (block.kind is BlockKind.PICTURE and not block.text):
            icon(Tone.WARNING, ink(Tone.WARNING)).paint(painter, QRect(8, box.top() + 4, 16, 16))
        if block.advice:
            painter.fillRect(QRect(_MARGIN + 12, option.rect.top(), 3, option.rect.height()), rule())
        painter.translate(self._indent(block), box.top())
        context = QAbstractTextDocumentLayout.PaintContext()
        context.palette = option.palette
        self._document(block, width).documentLayout().draw(painter, context)
        painter.restore()


class BlocksView(QListView):
    def __init__(self) -> None:
        super().__init__()
        self._model = _Blocks(self)
        self._delegate = _Delegate(self, self._model)
        self.setAccessibleName(tr("The text"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setModel(self._model)
        self.setItemDelegate(self._delegate)
        self.setWordWrap(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_text(self, text: RegulationText) -> range:
        """Return the rows that changed."""
        old, width, height = self._model.blocks, self.viewport().width(), self._delegate.height
        rows = self._model.show(text.blocks)
        is_as_tall = (
            len(old) == len(text.blocks)
            and len(rows) == 1
            and height(old[rows[0]], width) == height(text.blocks[rows[0]], width)
        )
        if not is_as_tall:
            self.scheduleDelayedItemsLayout()
        self.viewport().update()
        return rows

    @property
    def chosen(self) -> int:
        return self.currentIndex().row()

    def choose(self, row: int) -> None:
        self.setCurrentIndex(self._model.index(max(0, min(row, self._model.rowCount() - 1))))
