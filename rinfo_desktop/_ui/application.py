"""The running program: language, theme, and which workspace's window is open."""

from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QLocale, QObject, Qt, QTimer, QTranslator
from PySide6.QtWidgets import QApplication

from rinfo_desktop._language import language, set_language
from rinfo_desktop._ui.background_tasks import fetch
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.preferences import (
    preference,
    preferences,
    preset_workspace,
    recent_workspaces,
    remember_workspace,
)
from rinfo_desktop._ui.theme import application_icon, apply_theme
from rinfo_desktop._ui.window import MainWindow
from rinfo_desktop._workspace.paths import ordinary
from rinfo_desktop._workspace.workspace import Workspace


class Application(QObject):
    def __init__(self) -> None:
        super().__init__()
        self.window: MainWindow | None = None
        self._translator = QTranslator(self)
        QApplication.setWindowIcon(application_icon())
        self._apply_preferences()

    def _apply_preferences(self) -> None:
        set_language(preference("language"))
        QLocale.setDefault(QLocale("sv_SE" if language() == "sv" else "en_GB"))
        QApplication.removeTranslator(self._translator)
        if self._translator.load(
            f"qtbase_{language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        ):
            QApplication.installTranslator(self._translator)
        apply_theme(preference("theme"))

    def start(self, path: Path | None) -> bool:
        """False if the user left without opening a workspace."""
        with reporting(None):
            if path := path or fetch(None, preset_workspace) or next(iter(recent_workspaces()), None):
                self.open(path)
        while not self.window:
            from rinfo_desktop._ui.dialogs.welcome import SWITCH_LANGUAGE, Welcome

            welcome = Welcome()
            if not (answer := welcome.exec()):
                return False
            if answer == SWITCH_LANGUAGE:
                preferences().setValue("language", "en" if language() == "sv" else "sv")
                self._apply_preferences()
            else:
                self.open(welcome.path)
        return True

    def open(self, path: Path) -> None:
        """The old window stays if the workspace cannot be opened."""
        old = self.window
        with reporting(old):
            workspace = fetch(old, lambda: Workspace(path))
            reopened = old.session.stored if old and old.workspace.path == workspace.path else None
            if old and not old.close():
                fetch(old, workspace.close)
                return
            remember_workspace(ordinary(workspace.path))
            if old:
                old.deleteLater()
                self._apply_preferences()
            self.window = window = MainWindow(workspace)
            window.commands.workspace_wanted.connect(self.open, Qt.ConnectionType.QueuedConnection)
            window.show()
            window.list.search.setFocus()
            if reopened:
                window.session.browse(reopened.id)
            QTimer.singleShot(0, window, window.commands.resume)

    def rescue(self) -> None:
        if self.window and not self.window.session.keep_locally():
            self.window.session.settle()
