"""The text that is being proofread: its steps to undo, and keeping it saved."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from rinfo_desktop._errors import RinfoError
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import RegulationText
from rinfo_desktop._model.regulation_text.merging import merge_texts
from rinfo_desktop._operations.text import RecordText, TextClash, save_text
from rinfo_desktop._ui.background_tasks import Background
from rinfo_desktop._ui.messages import choose
from rinfo_desktop._workspace.workspace import Workspace

_PAUSE_MILLISECONDS = 800
_UNDO_STEPS = 200


class TextDraft(QObject):
    changed = Signal()  # `text` is another
    settled = Signal()  # it was saved, or failed to be

    def __init__(self, window: QWidget, workspace: Workspace, saved: RecordText) -> None:
        super().__init__(window)
        self._window, self._workspace = window, workspace
        self.saved, self.text, self.failure = saved, saved.text, ""
        self.earlier: list[RegulationText] = []
        self.undone: list[RegulationText] = []
        self._typing_in: object = None
        self._saving = Background(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._save)

    def change(self, edit: Callable[[RegulationText], RegulationText], typing_in: object = None) -> None:
        """A run of typing in one place is undone as one step."""
        if (text := edit(self.text)) == self.text:
            return
        if typing_in is None or typing_in != self._typing_in:
            self.earlier = [*self.earlier[-_UNDO_STEPS:], self.text]
        self._typing_in, self.undone = typing_in, []
        self._show(text)

    def _show(self, text: RegulationText) -> None:
        self.text = text
        self._pause.start()
        self.changed.emit()

    def _step(self, source: list[RegulationText], target: list[RegulationText]) -> None:
        if source:
            target.append(self.text)
            self._typing_in = None
            self._show(source.pop())

    def undo(self) -> None:
        self._step(self.earlier, self.undone)

    def redo(self) -> None:
        self._step(self.undone, self.earlier)

    def _save(self) -> None:
        saved, sent = self.saved, self.text
        if sent != saved.text and not self._saving.is_pending:
            self._saving.start(
                lambda _: save_text(self._workspace, saved, sent), partial(self._take_in, sent), self._fail
            )

    def _take_in(self, sent: RegulationText, saved: RecordText) -> None:
        self.saved, self.failure = saved, ""
        if saved.text != sent:
            self._adopt(merge_texts(sent, self.text, saved.text)[0])
        self._save()
        self.settled.emit()

    def _adopt(self, text: RegulationText) -> None:
        # An undo from before the merge would silently take a colleague's changes back.
        self.earlier, self.undone = [], []
        self._show(text)

    def _fail(self, error: RinfoError) -> None:
        if isinstance(error, TextClash):
            clash = TextClash(self.saved.text, self.text, error.theirs)
            question = tr("A colleague has changed the same passages. Whose wording is to stand there?")
            is_theirs = choose(self._window, question, tr("Mine"), tr("The colleague's")) == 1
            self.saved = clash.theirs
            self._adopt(clash.with_theirs if is_theirs else clash.with_mine)
            self._save()
        else:
            self.failure = str(error)
        self.settled.emit()

    def settle(self) -> bool:
        """Save, and wait for it. Return False if something is still unsaved."""
        self._save()
        self._saving.finish(self._window)
        self._pause.stop()
        return self.text == self.saved.text
