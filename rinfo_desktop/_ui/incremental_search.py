"""Work on the UI thread that pauses, so that keys and painting get their turn."""

import time

from PySide6.QtCore import QObject, QTimer

from rinfo_desktop._progress import Pausing, completed
from rinfo_desktop._ui.background_tasks import is_busy

_TURN_SECONDS = 0.012
_WHILE_BUSY_MS = 100


class Gradual(QObject):
    """One piece of work at a time: a newer takes the older one's place."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._work: Pausing[None] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._resume)

    @property
    def is_pending(self) -> bool:
        return self._work is not None

    def start(self, work: Pausing[None]) -> None:
        self.stop()
        due = time.monotonic() + _TURN_SECONDS
        for _ in work:
            if time.monotonic() >= due:
                self._work = work
                self._timer.start(0)
                return

    def stop(self) -> None:
        self._work = None
        self._timer.stop()

    def finish(self) -> None:
        if work := self._work:
            self.stop()
            completed(work)

    def _resume(self) -> None:
        if is_busy():
            self._timer.start(_WHILE_BUSY_MS)
        elif self._work:
            self.start(self._work)
