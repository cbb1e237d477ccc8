"""Small building blocks. Labels are always plain text, since they show what users typed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QFont, QKeyEvent, QKeySequence, QPalette, QShortcut, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QCompleter,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from rinfo_desktop._ui.theme import Tone, icon, ink, mix, muted, wash

Choice = tuple[str, Callable[[], object]]
Shown = tuple[Tone, str, Sequence[Choice]]


def tint(widget: QWidget, role: QPalette.ColorRole, colour: QColor) -> None:
    palette = widget.palette()
    palette.setColor(role, colour)
    widget.setPalette(palette)


def select_palely(view: QWidget) -> None:
    """For rows with coloured icons, which the usual highlight would hide."""
    tint(view, QPalette.ColorRole.Highlight, mix(ink(Tone.INFO), wash(Tone.INFO), 0.2))
    tint(view, QPalette.ColorRole.HighlightedText, view.palette().text().color())


def scaled(font: QFont, factor: float, bold: bool = False) -> QFont:
    font = QFont(font)
    font.setPointSizeF(font.pointSizeF() * factor)
    font.setBold(bold)
    return font


def label(
    text: str = "", size: float = 1, bold: bool = False, quiet: bool = False, wrap: bool = True
) -> QLabel:
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    if size != 1 or bold:
        made.setFont(scaled(made.font(), size, bold))
    if quiet:
        tint(made, QPalette.ColorRole.WindowText, muted())
    if wrap:
        # A long address has no place to break, and must not widen the window.
        made.setMinimumWidth(1)
    return made


def stretching(text: QLabel) -> QLabel:
    """It takes the spare width of its row, and its height still follows its width."""
    policy = text.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Expanding)
    text.setSizePolicy(policy)
    return text


def plain_tip(text: str) -> str:
    """A tool tip is rich text as soon as it looks like it."""
    return f"<qt>{escape(text)}</qt>".replace("\n", "<br>") if text else ""


ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


def button(text: str, action: Callable[[], object], symbol: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    own_keys(made, ENTER, made.click)
    made.clicked.connect(lambda: action())
    if symbol:
        made.setIcon(icon(symbol))
    return made


def icon_button(symbol: str, name: str, action: Callable[[], object] | None = None) -> QToolButton:
    made = QToolButton(autoRaise=True)
    made.setIcon(icon(symbol))
    made.setToolTip(plain_tip(name))
    made.setAccessibleName(name)
    own_keys(made, ENTER, made.click)
    if action:
        made.clicked.connect(lambda: action())
    return made


def own_keys(widget: QWidget, keys: Iterable[Qt.Key], action: Callable[[], object]) -> None:
    """Keys that act only while the widget has the focus."""
    shortcut = QShortcut(widget)
    shortcut.setKeys([QKeySequence(key) for key in keys])
    shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
    shortcut.activated.connect(action)


def _filled(layout: QBoxLayout, items: Iterable[QWidget | QLayout | None], margin: int, spacing: int) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    """None stands for empty space that stretches."""
    _filled(layout := QHBoxLayout(), items, margin, spacing)
    return layout


def column(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QVBoxLayout:
    _filled(layout := QVBoxLayout(), items, margin, spacing)
    return layout


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def dialog_buttons(dialog: QDialog, accept: str) -> QDialogButtonBox:
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    box.button(QDialogButtonBox.StandardButton.Ok).setText(accept)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


class ComboBox(QComboBox):
    """Scrolling the form past it never changes its value, and a long item never widens it."""

    _is_read_only = False

    def __init__(self, name: str, editable: bool = False) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        self.setEditable(editable)
        if completer := self.completer():
            self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def setReadOnly(self, read_only: bool) -> None:
        self._is_read_only = read_only

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._is_read_only:
            super().keyPressEvent(event)

    def showPopup(self) -> None:
        if self._is_read_only:
            return
        self.view().setMinimumWidth(min(560, self.view().sizeHintForColumn(0) + 30))
        super().showPopup()


def choice_box(choices: Mapping[str, str], current: str = "", name: str = "") -> ComboBox:
    """Return a box that shows the texts in `choices`, and has the chosen one's key as its data."""
    box = ComboBox(name)
    for key, text in choices.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(0, box.findData(current)))
    return box


class Notice(QFrame):
    """A message with an icon for its tone, and buttons for what can be done about it."""

    def __init__(self, tone: Tone, text: str, choices: Sequence[Choice] = (), boxed: bool = True) -> None:
        super().__init__()
        self.tone, self.text = tone, text
        self.setAccessibleName(text)
        symbol = QLabel()
        symbol.setPixmap(icon(tone, ink(tone)).pixmap(QSize(16, 16), self.devicePixelRatioF()))
        message = stretching(label(text))
        self.buttons = [button(name.replace("&", "&&"), action) for name, action in choices]
        beside = sum(len(name) for name, _ in choices) <= 24
        line = row(symbol, message, *(self.buttons if beside else ()))
        below = () if beside else (row(None, *self.buttons),)
        self.setLayout(column(line, *below, margin=7 if boxed else 0, spacing=4))
        if boxed:
            self.setStyleSheet(f"Notice {{ background: {wash(tone).name()}; border-radius: 5px }}")
        else:
            tint(message, QPalette.ColorRole.WindowText, ink(tone))


class Notices(QWidget):
    """A stack of notices, rebuilt only when their text changes, so that a button in one keeps the focus."""

    def __init__(self, boxed: bool = True) -> None:
        super().__init__()
        self._boxed = boxed
        self._layout = column(spacing=4)
        self._wording: list[object] = []
        self._choices: list[Sequence[Choice]] = []
        self.notices: list[Notice] = []
        self.setLayout(self._layout)
        self.setVisible(False)

    def show_all(self, notices: Sequence[Shown]) -> None:
        self._choices = [choices for _, _, choices in notices]
        wording: list[object] = [
            (tone, text, [name for name, _ in choices]) for tone, text, choices in notices
        ]
        if wording == self._wording:
            return
        self._wording = wording
        empty(self._layout)
        self.notices = [self._notice(place, tone, text) for place, (tone, text, _) in enumerate(notices)]
        last: QWidget = self
        for notice in self.notices:
            self._layout.addWidget(notice)
            for made in notice.buttons:
                follow_in_tab_order(last, made)
                last = made
        self.setVisible(bool(notices))

    def _notice(self, place: int, tone: Tone, text: str) -> Notice:
        def latest(index: int) -> Callable[[], object]:
            return lambda: self._choices[place][index][1]()

        choices = [(name, latest(index)) for index, (name, _) in enumerate(self._choices[place])]
        return Notice(tone, text, choices, self._boxed)

    def show_error(self, text: str) -> None:
        self.show_all([(Tone.ERROR, text, ())] if text else [])


def tab_stops(container: QWidget) -> list[QWidget]:
    return [
        widget
        for widget in container.findChildren(QWidget)
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus
        and not widget.focusProxy()
        and widget.window() is container.window()
    ]


def follow_in_tab_order(first: QWidget, second: QWidget) -> None:
    """Qt puts a widget made late at the end of the order, and ignores a `first` that takes no focus."""
    policy = first.focusPolicy()
    first.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    QWidget.setTabOrder(first, second)
    first.setFocusPolicy(policy)
