"""Places to drop files on."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFrame, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._ui.theme import muted
from rinfo_desktop._ui.widgets import button, column, label, row

Action = Callable[[], object]


def dropped_paths(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class DropZone(QFrame):
    dropped = Signal(list)

    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setStyleSheet(f"DropZone {{ border: 1px dashed {muted().name()}; border-radius: 6px }}")

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        # Never a move: the file is copied into the workspace, and stays where it was.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.dropped.emit(dropped_paths(event.mimeData()))


def invitation(choose: Action, fill_in: Action, bring_in: Action) -> QWidget:
    """Return the ways to begin."""
    title = label(tr("Drop a PDF here"), size=1.8, bold=True)
    text = label(
        tr(
            "The form fills itself from what is printed. You read, confirm and publish.\n"
            "Many files or a whole folder work too."
        ),
        quiet=True,
    )
    for line in (title, text):
        line.setAlignment(Qt.AlignmentFlag.AlignCenter)
    ways = (
        button(tr("Choose PDF…"), choose, "pdf"),
        button(tr("Fill in by hand"), fill_in, "new"),
        button(
            tr("Import a collection…"),
            bring_in,
            "folder",
        ),
    )
    zone = DropZone()
    zone.setAcceptDrops(False)
    zone.setLayout(column(None, title, text, row(None, *ways, None), None, margin=12, spacing=10))
    return zone
