"""Message boxes. Their text is always plain, since it quotes what users typed."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from rinfo_desktop._errors import Cancelled, RinfoError
from rinfo_desktop._ui.theme import Tone, icon, ink


def _box(parent: QWidget | None, symbol: str, tone: Tone, text: str) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.NoIcon, "Rinfo Desktop", text, parent=parent)
    box.setIconPixmap(icon(symbol, ink(tone)).pixmap(QSize(32, 32), box.devicePixelRatioF()))
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box


def inform(parent: QWidget | None, text: str) -> None:
    _box(parent, Tone.INFO, Tone.INFO, text).exec()


def warn(parent: QWidget | None, text: str) -> None:
    _box(parent, Tone.WARNING, Tone.WARNING, text).exec()


def choose(parent: QWidget | None, text: str, *actions: str) -> int | None:
    """Which of the named buttons was pressed, or None for Cancel."""
    box = _box(parent, "question", Tone.INFO, text)
    buttons = [box.addButton(action, QMessageBox.ButtonRole.AcceptRole) for action in actions]
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
    box.exec()
    return next((index for index, button in enumerate(buttons) if button is box.clickedButton()), None)


def confirm(parent: QWidget | None, text: str, action: str) -> bool:
    return choose(parent, text, action) is not None


@contextmanager
def reporting(parent: QWidget | None) -> Iterator[None]:
    """Show a failure that the user can act on, and leave the block."""
    try:
        yield
    except Cancelled:
        pass
    except RinfoError as error:
        warn(parent, str(error))
