"""Colours and icons that hold up in a light and a dark theme."""

from enum import StrEnum
from functools import cache
from pathlib import Path
from zipfile import ZipFile

import lucide
from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QStyledItemDelegate, QStyleOptionViewItem

from rinfo_desktop._bundled import RESOURCES

Role = QPalette.ColorRole


class Tone(StrEnum):
    """Each has an icon of the same name, so that colour never stands alone."""

    ERROR = "error"
    WARNING = "warning"
    SUCCESS = "success"
    INFO = "info"
    SUGGESTION = "suggestion"


# On a light and on a dark ground.
_INKS = {
    Tone.ERROR: ("#b3261e", "#ff9c94"),
    Tone.WARNING: ("#855400", "#f2c15e"),
    Tone.SUCCESS: ("#1b6b38", "#7fd69a"),
    Tone.INFO: ("#1b5a96", "#8ec2f5"),
    Tone.SUGGESTION: ("#6a3fb0", "#c9adf7"),
}
_LUCIDE_NAMES = {
    "new": "file-plus",
    "pdf": "file-text",
    "publish": "send",
    "site": "globe",
    "close": "x",
    "undo": "undo-2",
    "redo": "redo-2",
    "error": "circle-x",
    "warning": "triangle-alert",
    "success": "circle-check",
    "suggestion": "eye",
    "question": "circle-question-mark",
    "more": "ellipsis",
    "folded": "chevron-right",
    "unfolded": "chevron-down",
    "attach": "paperclip",
    "home": "house",
    "edit": "pencil",
    "delete": "trash-2",
}
_PALETTES = {
    (Role.Window,): ("#f3f4f6", "#26292e"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#1b1d21"),
    (Role.AlternateBase,): ("#f7f8fa", "#22252a"),
    (Role.Button,): ("#fafafb", "#353940"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#1c2026", "#e8eaed"),
    (Role.PlaceholderText,): ("#727983", "#959ba4"),
    (Role.Highlight, Role.Accent): ("#1b5a96", "#3574b5"),
    (Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (Role.Link,): _INKS[Tone.INFO],
}


def _colour(role: Role) -> QColor:
    return QApplication.palette().color(role)


def is_dark() -> bool:
    return _colour(Role.Base).lightness() < 128


def mix(colour: QColor, ground: QColor, share: float) -> QColor:
    channels = (QColor.red, QColor.green, QColor.blue)
    return QColor(*(round(channel(colour) * share + channel(ground) * (1 - share)) for channel in channels))


def ink(tone: Tone) -> QColor:
    return QColor(_INKS[tone][is_dark()])


def wash(tone: Tone) -> QColor:
    return mix(ink(tone), _colour(Role.Base), 0.16 if is_dark() else 0.1)


def muted() -> QColor:
    return mix(_colour(Role.Text), _colour(Role.Base), 0.7)


def rule() -> QColor:
    return mix(_colour(Role.Text), _colour(Role.Base), 0.18)


@cache
def _drawings() -> ZipFile:
    return ZipFile(Path(lucide.__file__).with_name("lucide.zip"))


@cache
def _icon(name: str, colour: str) -> QIcon:
    svg = _drawings().read(f"{_LUCIDE_NAMES.get(name, name)}.svg").replace(b"currentColor", colour.encode())
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(svg).render(painter)
    return QIcon(pixmap)


def icon(name: str, colour: QColor | None = None) -> QIcon:
    return _icon(name, (colour or _colour(Role.Text)).name())


def application_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icon.svg"))


def _palette(dark: bool) -> QPalette:
    palette = QPalette(QColor(_PALETTES[Role.Button,][dark]), QColor(_PALETTES[Role.Window,][dark]))
    for roles, colours in _PALETTES.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#8a8f98"))
    return palette


def _outlining(palette: QPalette) -> QPalette:
    """Fusion shades the outline of a box to tick from the window's colour, and so loses it in the dark."""
    outlined = QPalette(palette)
    outlined.setColor(Role.Window, mix(palette.color(Role.Text), palette.color(Role.Base), 0.7))
    return outlined


class OutlinedTicks(QStyledItemDelegate):
    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        option.palette = _outlining(option.palette)


def apply_theme(name: str) -> None:
    """Any name but "light" and "dark" follows the system. A high-contrast theme is left as it is."""
    hints = QApplication.styleHints()
    QApplication.setStyle("Fusion")
    hints.setColorScheme(
        {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}.get(name, Qt.ColorScheme.Unknown)
    )
    if hints.accessibility().contrastPreference() != Qt.ContrastPreference.HighContrast:
        follows_dark = name != "light" and hints.colorScheme() == Qt.ColorScheme.Dark
        QApplication.setPalette(_palette(name == "dark" or follows_dark))
        for with_box in ("QCheckBox", "QRadioButton"):
            QApplication.setPalette(_outlining(QApplication.palette()), with_box)  # type: ignore[arg-type]
