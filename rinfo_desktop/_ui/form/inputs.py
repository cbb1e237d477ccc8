"""Text boxes as the form needs them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QResizeEvent,
    QStandardItem,
    QStandardItemModel,
)
from PySide6.QtWidgets import QCompleter, QLineEdit, QTextEdit

from rinfo_desktop._progress import Pausing, completed
from rinfo_desktop._ui.background_tasks import Background
from rinfo_desktop._ui.widgets import ENTER

_INSERTED = Qt.ItemDataRole.UserRole
# Given what has been typed: what to show of each offer, and what to insert for it.
Offers = Callable[[str], Pausing[list[tuple[str, str]]]]


def _is_left(event: QFocusEvent) -> bool:
    """One who opens a menu, or reads on in another window, comes back to finish the sentence."""
    reasons = Qt.FocusReason
    return event.reason() not in (
        reasons.PopupFocusReason,
        reasons.MenuBarFocusReason,
        reasons.ActiveWindowFocusReason,
    )


class Line(QLineEdit):
    finished = Signal()  # by Enter, by choosing an offer, or by leaving the box

    def __init__(self, name: str, placeholder: str = "", offers: Offers | None = None) -> None:
        super().__init__(placeholderText=placeholder)
        self.setAccessibleName(name)
        self.setAcceptDrops(False)
        self.setMaxLength(2**20)
        self.setTextMargins(2, 1, 2, 1)
        self.returnPressed.connect(self.finished)
        self._offers = offers
        if offers:
            self._offered = QStandardItemModel(self)
            self.offer_list = QCompleter(self._offered, self)
            self.offer_list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            self.offer_list.setWidget(self)
            self.offer_list.activated[QModelIndex].connect(self._take)  # type: ignore[index]
            self.looking = Background(self)
            self.textEdited.connect(self._look)
            self.finished.connect(self.looking.stop)

    def _look(self, text: str) -> None:
        if self._offers and text.strip():
            finding = self._offers(text)
            self.looking.start(lambda progress: completed(finding, progress), partial(self._offer, text))
        else:
            self._offer(text, [])

    def _offer(self, text: str, offers: list[tuple[str, str]]) -> None:
        self._offered.clear()
        for shown, inserted in offers if text == self.text() else ():
            item = QStandardItem(shown)
            item.setData(inserted, _INSERTED)
            self._offered.appendRow(item)
        popup = self.offer_list.popup()
        if self._offered.rowCount():
            self.offer_list.complete()
        if popup:
            popup.setCurrentIndex(QModelIndex())
            popup.setVisible(bool(self._offered.rowCount()))

    def _take(self, index: QModelIndex) -> None:
        self.setText(index.data(_INSERTED))
        self.finished.emit()

    def _offering(self) -> bool:
        popup = self.offer_list.popup() if self._offers else None
        return bool(popup and popup.isVisible() and popup.currentIndex().isValid())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER and self._offering():
            event.ignore()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if _is_left(event) and (self.text() or self.isModified()):
            self.finished.emit()

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self._offering() and (popup := self.offer_list.popup()):
            self._take(popup.currentIndex())
        return super().focusNextPrevChild(forward)


class Prose(QTextEdit):
    """Grows with its text."""

    finished = Signal()

    def __init__(self, name: str, placeholder: str = "", line_breaks: bool = False) -> None:
        super().__init__(acceptRichText=False, tabChangesFocus=True, placeholderText=placeholder)
        self._line_breaks = line_breaks
        self.setAccessibleName(name)
        self.setAcceptDrops(False)
        self.textChanged.connect(self._fit)
        self._fit()

    def _fit(self) -> None:
        line = self.fontMetrics().lineSpacing()
        self.setFixedHeight(int(min(max(self.document().size().height(), 2 * line + 8), 12 * line)) + 4)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER and not self._line_breaks:
            self.focusNextChild()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if _is_left(event):
            self.finished.emit()
