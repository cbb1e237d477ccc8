"""Slow work, off the UI thread, with progress and Cancel."""

import time
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QThread, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QProgressBar, QVBoxLayout, QWidget

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._progress import Progress

T = TypeVar("T")

_QUICK_SECONDS = 0.25
_running: list[QThread] = []


class _Worker(QThread, Generic[T]):
    result: T

    def __init__(self, work: Callable[[Progress], T]) -> None:
        super().__init__()
        self._work = work
        self.error: BaseException | None = None
        self.latest = (0, 0, "")
        self.cancelled = False

    def _report(self, done: int, total: int, what: str) -> None:
        if self.cancelled:
            raise Cancelled
        self.latest = (done, total, what)

    def run(self) -> None:
        try:
            self.result = self._work(self._report)
        except BaseException as error:
            self.error = error


class _ProgressDialog(QDialog):
    def __init__(self, parent: QWidget | None, title: str, worker: _Worker[T]) -> None:
        super().__init__(parent, modal=True)
        self._worker = worker
        self.setWindowTitle(title)
        self.setMinimumWidth(420)
        self._label = QLabel(title, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self._bar = QProgressBar()
        self._bar.setAccessibleName(title)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self._label, self._bar, self._buttons):
            layout.addWidget(widget)

    def follow(self) -> None:
        done, total, what = self._worker.latest
        self._label.setText(what or self.windowTitle())
        self._bar.setMaximum(1000 if total else 0)
        self._bar.setValue(1000 * done // total if total else 0)

    def reject(self) -> None:
        self._worker.cancelled = True
        self._buttons.setEnabled(False)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.reject()
        event.ignore()


def is_busy() -> bool:
    """A worker may hold the database, so timers leave it alone meanwhile."""
    return any(worker.isRunning() for worker in _running)


def run_task(parent: QWidget | None, title: str, work: Callable[[Progress], T]) -> T:
    """Return what `work` returns, or raise what it raises. The window stays alive, but modal, meanwhile."""
    worker = _Worker(work)
    dialog = _ProgressDialog(parent, title, worker)
    started = time.monotonic()
    _running.append(worker)
    worker.start()
    loop = QEventLoop()
    while not worker.wait(5):
        if dialog.isVisible():
            dialog.follow()
            QTimer.singleShot(30, loop.quit)
            loop.exec()
        elif time.monotonic() - started > _QUICK_SECONDS:
            dialog.show()
    _running.remove(worker)
    dialog.hide()
    dialog.deleteLater()
    if worker.error:
        raise worker.error
    return worker.result
