"""Looks at the workspace now and then, for what colleagues, scripts and our own dialogs have changed."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication

from rinfo_desktop._errors import RinfoError
from rinfo_desktop._operations.overview import Overview, overview_of
from rinfo_desktop._ui.background_tasks import Background, is_busy
from rinfo_desktop._workspace.workspace import Workspace

_MILLISECONDS = 2000


class Watcher(QObject):
    changed = Signal()  # there is a new `overview`
    looked = Signal()  # whatever came of it

    def __init__(self, parent: QObject, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.overview: Overview | None = None
        self.failure = ""
        self._looking = Background(self)
        self._timer = QTimer(self, interval=_MILLISECONDS)
        self._timer.timeout.connect(self._look_if_idle)
        self._timer.start()

    def _look_if_idle(self) -> None:
        if not (self._looking.is_pending or is_busy() or QApplication.activeModalWidget()):
            self.look()

    def look(self) -> None:
        if self._timer.isActive():
            earlier = self.overview
            self._looking.start(lambda _: overview_of(self._workspace, earlier), self._show, self._fail)

    def stop(self) -> None:
        self._timer.stop()

    def _show(self, overview: Overview) -> None:
        earlier, self.overview, self.failure = self.overview, overview, ""
        if overview is not earlier:
            self.changed.emit()
        self.looked.emit()

    def _fail(self, error: RinfoError) -> None:
        self.failure = str(error)
        self.looked.emit()


class Indexer(QObject):
    """Reads the documents' texts for the search, when the user has left the workspace alone for a while."""

    indexed = Signal()

    def __init__(self, parent: QObject, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._work = Background(self)
        self._timer = QTimer(self, singleShot=True, interval=2 * _MILLISECONDS)
        self._timer.timeout.connect(self.start)

    def start_soon(self) -> None:
        self._timer.start()

    def start(self) -> None:
        from rinfo_desktop._operations.text_index import index_texts

        if is_busy():
            self.start_soon()
        elif not self._work.is_pending:
            self._work.start(partial(index_texts, self._workspace), self._finish)

    def _finish(self, count: int) -> None:
        if count:
            self.indexed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self._work.stop()
