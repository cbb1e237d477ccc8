"""The first thing that a new user sees."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCommandLinkButton, QDialog, QFileDialog, QLabel, QWidget

from rinfo_desktop._language import LANGUAGES, language, tr
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.backups import restore_backup
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.preferences import recent_workspaces
from rinfo_desktop._ui.theme import Tone, application_icon, icon, ink, rule, wash
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.user import user_folder
from rinfo_desktop._workspace.workspace import is_workspace

SWITCH_LANGUAGE = 2


def new_workspace(parent: QWidget | None) -> Path | None:
    from rinfo_desktop._ui.dialogs.setup import SetupWizard

    wizard = SetupWizard(parent)
    return wizard.path if wizard.exec() else None


def existing_workspace(parent: QWidget | None) -> Path | None:
    folder = QFileDialog.getExistingDirectory(parent, tr("Open a workspace"))
    return Path(folder) if folder else None


def demo_workspace(parent: QWidget | None) -> Path | None:
    from rinfo_desktop._operations.demo import create_demo

    path = user_folder() / "Demo"
    with reporting(parent):
        if not is_workspace(path):
            run_task(parent, tr("Making the demo…"), partial(create_demo, path))
        return path
    return None


class Welcome(QDialog):
    path = Path()

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Rinfo Desktop")
        self.setMinimumWidth(560)
        logo = QLabel()
        logo.setPixmap(application_icon().pixmap(QSize(56, 56), self.devicePixelRatioF()))
        logo.setFixedWidth(64)
        about = tr("Publish your agency's regulations and guiding decisions.")
        self.new_button = self._way(
            "new",
            tr("Set up a workspace"),
            tr("Three short steps. Start here the first time."),
            new_workspace,
        )
        ways = [
            self.new_button,
            self._way(
                "folder",
                tr("Open a workspace"),
                tr("One that you or a colleague has set up."),
                existing_workspace,
            ),
        ]
        self.demo_button = self._way(
            "suggestion",
            tr("Try the demo"),
            tr("Made-up documents to practise on. Nothing leaves this computer."),
            demo_workspace,
        )
        recent = [self._recent(path) for path in recent_workspaces()[:2]]
        other = LANGUAGES["en" if language() == "sv" else "sv"]
        restore = button(tr("Restore a backup…"), partial(self._take, restore_backup))
        foot = row(restore, None, button(other, lambda: self.done(SWITCH_LANGUAGE)))
        head = row(
            logo, column(label("Rinfo Desktop", size=1.8, bold=True), label(about, quiet=True), spacing=0)
        )
        self.setLayout(column(head, *ways, self.demo_button, *recent, foot, margin=22, spacing=10))
        self.setStyleSheet(
            f"QCommandLinkButton {{ border: 1px solid {rule().name()}; border-radius: 6px }}"
            f"QCommandLinkButton:hover, QCommandLinkButton:focus {{ background: {wash(Tone.INFO).name()} }}"
            f"QCommandLinkButton:focus {{ border: 2px solid {ink(Tone.INFO).name()} }}"
        )

    def _way(
        self, symbol: str, title: str, text: str, find: Callable[[QWidget], Path | None]
    ) -> QCommandLinkButton:
        way = QCommandLinkButton(title, text)
        way.setIcon(icon(symbol, ink(Tone.INFO)))
        way.clicked.connect(lambda: self._take(find))
        return way

    def _recent(self, path: Path) -> QCommandLinkButton:
        return self._way("undo", path.name, str(path), lambda _: path)

    def _take(self, find: Callable[[QWidget], Path | None]) -> None:
        if path := find(self):
            self.path = path
            self.accept()
