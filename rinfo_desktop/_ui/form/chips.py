"""A field's values as a row of chips: one stop for the Tab key, however many they are."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QListView,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from rinfo_desktop._language import tr
from rinfo_desktop._ui.theme import Tone, icon, ink, muted, rule, wash
from rinfo_desktop._ui.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex
_CROSS = 22
_PADDING = 9
_TALLEST = 260
_INEXACT = Qt.ItemDataRole.UserRole


@dataclass(frozen=True)
class Chip:
    text: str
    tip: str = ""
    inexact: bool = False


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        metrics = self._view.fontMetrics()
        width = metrics.horizontalAdvance(index.data()) + _PADDING + _CROSS + 8
        return QSize(min(width, max(80, self._view.viewport().width() - 4)), metrics.height() + 11)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        box, inexact = option.rect.adjusted(1, 3, -4, -1), index.data(_INEXACT)
        focused = option.state & QStyle.StateFlag.State_HasFocus
        pen = QPen(ink(Tone.INFO), 2) if focused else QPen(ink(Tone.WARNING) if inexact else rule())
        pen.setStyle(Qt.PenStyle.DashLine if inexact else Qt.PenStyle.SolidLine)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen)
        painter.setBrush(wash(Tone.WARNING if inexact else Tone.INFO))
        painter.drawRoundedRect(box, 5, 5)
        painter.setPen(option.palette.text().color())
        words = box.adjusted(_PADDING, 0, -_CROSS + 2, 0)
        text = option.fontMetrics.elidedText(index.data(), Qt.TextElideMode.ElideMiddle, words.width())
        painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, text)
        if not self._view.property("readOnly"):
            icon("close", muted()).paint(
                painter, QRect(box.right() - _CROSS + 5, box.center().y() - 6, 14, 14)
            )
        painter.restore()


class Chips(QListWidget):
    removed = Signal(int)
    reopened = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        self._chips: Sequence[Chip] = ()
        self.setAccessibleName(name)
        self.setAccessibleDescription(tr("Delete removes a value. Enter edits it."))
        self.setItemDelegate(_Delegate(self))
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.viewport().setAutoFillBackground(False)
        self.itemDoubleClicked.connect(lambda item: self.reopened.emit(self.row(item)))
        self.setVisible(False)

    def setReadOnly(self, read_only: bool) -> None:
        self.setProperty("readOnly", read_only)
        self.blockSignals(read_only)
        self.viewport().update()

    def show_chips(self, chips: Sequence[Chip]) -> None:
        if chips == self._chips:
            return
        self._chips, current = chips, self.currentRow()
        self.clear()
        for chip in chips:
            text = tr("{text} (inexact)", text=chip.text) if chip.inexact else chip.text
            item = QListWidgetItem(text, self)
            item.setToolTip(plain_tip("\n".join(filter(None, (chip.text, chip.tip)))))
            item.setData(_INEXACT, chip.inexact)
        self.setCurrentRow(min(current, len(chips) - 1))
        self.setVisible(bool(chips))
        self._fit()

    def _fit(self) -> None:
        if not self.count():
            return
        self.doItemsLayout()
        height = self.rectForIndex(self.model().index(self.count() - 1, 0)).bottom() + 2
        policy = (
            Qt.ScrollBarPolicy.ScrollBarAlwaysOn
            if height > _TALLEST
            else Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        )
        self.setVerticalScrollBarPolicy(policy)
        self.setFixedHeight(min(height, _TALLEST))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.currentRow() >= 0 and event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.removed.emit(self.currentRow())
        elif self.currentRow() >= 0 and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            self.reopened.emit(self.currentRow())
        else:
            super().keyPressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        point = event.position().toPoint()
        index = self.indexAt(point)
        if index.isValid() and point.x() > self.visualRect(index).right() - _CROSS - 4:
            self.removed.emit(index.row())
