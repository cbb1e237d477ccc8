"""Work that may have to wait for the database, a drive or a server, done on a thread of its own.

`run_task` and `fetch` return the result to a user who waits for it. `Background` lets the user go on.
"""

import math
import threading
import time
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QProgressBar, QWidget

from rinfo_desktop._errors import Cancelled, RinfoError
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.widgets import column, label

T = TypeVar("T")

# An answer that comes within a frame is shown in that frame, so that nothing flickers.
_FRAME_SECONDS = 0.012
_UNNOTICED_SECONDS = 0.05
_WITHOUT_DIALOG_SECONDS = 0.4
_waited_for: list[threading.Thread] = []


class _Worker(threading.Thread, Generic[T]):
    def __init__(self, work: Callable[[Progress], T]) -> None:
        # A daemon, since a drive that never answers must not keep the program from ending.
        super().__init__(daemon=True)
        self._work = work
        self._error: BaseException | None = None
        self.latest = (0, 0, "")
        self.cancelled = False
        self.start()

    def _report(self, done: int, total: int, what: str) -> None:
        if self.cancelled:
            raise Cancelled
        self.latest = (done, total, what)

    def run(self) -> None:
        try:
            self._result = self._work(self._report)
        except BaseException as error:
            self._error = error

    def ends_within(self, seconds: float) -> bool:
        self.join(seconds)
        return not self.is_alive()

    def result(self) -> T:
        if self._error:
            raise self._error
        return self._result


class _ProgressDialog(QDialog):
    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent, modal=True)
        self.cancelled = False
        self.setWindowTitle(title)
        self.setMinimumWidth(420)
        self._label, self._bar = label(title), QProgressBar()
        self._bar.setAccessibleName(title)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._buttons.rejected.connect(self.reject)
        self.setLayout(column(self._label, self._bar, self._buttons, margin=12))
        # Not the button: a space that was typed for the form would press it.
        self._label.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._label.setFocus()

    def follow(self, done: int, total: int, what: str) -> None:
        self._label.setText(what or self.windowTitle())
        self._bar.setMaximum(1000 if total else 0)
        self._bar.setValue(1000 * done // total if total else 0)

    def reject(self) -> None:
        self.cancelled = True
        self._buttons.setEnabled(False)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.reject()
        event.ignore()


def _wait(parent: QWidget | None, worker: _Worker[T], title: str = "", seconds: float | None = None) -> None:
    """Keep the window painted until the worker ends.

    Cancel asks the work to stop, and waits until it has. With `seconds`, the work is left to end by itself.
    """
    started = time.monotonic()
    if worker.ends_within(_UNNOTICED_SECONDS):
        return
    dialog, loop = _ProgressDialog(parent, title or tr("Waiting for the workspace…")), QEventLoop()
    _waited_for.append(worker)
    try:
        while not worker.ends_within(0.005):
            waited = time.monotonic() - started
            if seconds is not None and (dialog.cancelled or waited > seconds):
                raise Cancelled
            worker.cancelled |= dialog.cancelled
            if waited < _WITHOUT_DIALOG_SECONDS:
                QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            else:
                dialog.follow(*worker.latest)
                dialog.show()
                QTimer.singleShot(30, loop.quit)
                loop.exec()
    finally:
        _waited_for.remove(worker)
        dialog.hide()
        dialog.deleteLater()


def is_busy() -> bool:
    """Tell whether the user is waiting for a task. Timers then leave the workspace and the form alone."""
    return bool(_waited_for)


def run_task(parent: QWidget | None, title: str, work: Callable[[Progress], T]) -> T:
    """Return what `work` returns, or raise what it raises. Slow work shows its progress, and Cancel."""
    _wait(parent, worker := _Worker(work), title)
    return worker.result()


def fetch(parent: QWidget | None, read: Callable[[], T]) -> T:
    """Like `run_task`, for work that changes nothing. Cancel takes effect even if the drive never answers."""
    _wait(parent, worker := _Worker(lambda _: read()), seconds=math.inf)
    return worker.result()


class Background(QObject):
    """Does one piece of work at a time while the user goes on. A newer piece takes the older one's place."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._worker: _Worker[Any] | None = None
        self._next: Callable[[Progress], Any] | None = None
        self._show: Callable[[Any], object] | None = None
        self._failed: Callable[[RinfoError], object] | None = None
        self._timer = QTimer(self, interval=4)
        self._timer.timeout.connect(lambda: None if is_busy() else self._advance())

    @property
    def is_pending(self) -> bool:
        return self._show is not None

    def start(
        self,
        work: Callable[[Progress], T],
        show: Callable[[T], object],
        failed: Callable[[RinfoError], object] | None = None,
    ) -> None:
        """Call `show` with the result, or `failed` with the error, on the UI thread and perhaps at once."""
        self.stop()
        self._next, self._show, self._failed = work, show, failed
        self._timer.start()
        self._advance()

    def stop(self) -> None:
        """Drop the result. The work ends when it next reports its progress."""
        self._next = self._show = self._failed = None
        self._timer.stop()
        if self._worker:
            self._worker.cancelled = True

    def finish(self, parent: QWidget | None = None, seconds: float = math.inf) -> None:
        """Wait as `fetch` does until the result is shown. After `seconds` it is as if Cancel was pressed."""
        while self.is_pending and self._worker:
            _wait(parent or QApplication.activeWindow(), self._worker, seconds=seconds)
            self._advance()

    def _advance(self) -> None:
        if self._worker and self._worker.is_alive():
            return
        if self._next:
            self._worker, self._next = _Worker(self._next), None
            if not self._worker.ends_within(_FRAME_SECONDS):
                return
        worker, show, failed, self._worker = self._worker, self._show, self._failed, None
        self.stop()
        if worker and show:
            try:
                result = worker.result()
            except RinfoError as error:
                if failed:
                    failed(error)
            else:
                show(result)
