"""The menus' keys work in text boxes too. On X11 a box would take Ctrl+U to wipe its line."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QWidget

_UNDOING = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


class MenuKeys(QObject):
    """The window's Undo covers the whole record, so only the boxes outside its form keep their own."""

    def __init__(self, window: QMainWindow, form: QWidget) -> None:
        super().__init__(window)
        self._window, self._form = window, form
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow)

    def _follow(self, _: QWidget | None, entered: QWidget | None) -> None:
        if entered and self._window.isAncestorOf(entered):
            entered.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        if any(map(event.matches, _UNDOING)):
            return isinstance(watched, QWidget) and self._form.isAncestorOf(watched)
        if event.modifiers() != Qt.KeyboardModifier.ControlModifier:
            return False
        menus = self._window.menuBar().findChildren(QMenu)
        pressed = QKeySequence(event.keyCombination())
        return any(action.shortcut() == pressed for menu in menus for action in menu.actions())
