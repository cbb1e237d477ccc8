"""The record that is open: its edits, its problems, and keeping it saved."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QTimer, Signal

from rinfo_desktop._errors import StorageError
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations import editing, unsaved_typing
from rinfo_desktop._operations.new_drafts import blank
from rinfo_desktop._operations.review import review
from rinfo_desktop._reading.suggestions import as_typed
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace

_PAUSE_MILLISECONDS = 450
_UNDO_STEPS = 200
# Given their version, ours and the keys that clash; True keeps ours.
Arbiter = Callable[[Stored, Record, list[str]], bool]


class Session(QObject):
    opened = Signal()  # another record, or none
    edited = Signal()  # `record` changed
    field_wanted = Signal(str)  # the property whose field should get the focus
    settled = Signal()  # saved, or failed to be, and `problems` is current

    def __init__(self, workspace: Workspace, arbiter: Arbiter) -> None:
        super().__init__()
        self.workspace = workspace
        self.stored: Stored | None = None
        self.record = self._saved = blank(next(iter(workspace.catalogue.types.values())))
        self.problems: list[Problem] = []
        self.failure = ""
        # A form that was just started is not scolded for being empty.
        self.fresh = False
        self._arbiter = arbiter
        self._settling = False
        self._is_kept_locally = False
        self._undone: list[Record] = []
        self._earlier: list[Record] = []
        self.typing_in: tuple[str, ...] = ()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self.settle)

    @property
    def form(self) -> DocumentType:
        return self.workspace.catalogue.type_of(self.record.root)

    @property
    def unsaved(self) -> bool:
        return self.stored is not None and self.record != self._saved

    def _leave(self) -> None:
        if not self.settle():
            raise StorageError(self.failure)

    def open(self, record_id: int | None) -> None:
        """Refused while the open record cannot be saved, so that nothing typed is left behind."""
        self._leave()
        self._show(None if record_id is None else records.load(self.workspace, record_id))

    def go_to(self, record_id: int, prop: str) -> None:
        if not self.stored or self.stored.id != record_id:
            self.open(record_id)
        if prop:
            self.field_wanted.emit(prop)

    def start(self, record: Record) -> None:
        self._leave()
        self._show(records.create(self.workspace, record), fresh=True)

    def reload(self) -> None:
        """After an operation that changed or deleted the open record."""
        exists = self.stored and records.revision_of(self.workspace, self.stored.id)
        self._show(records.load(self.workspace, self.stored.id) if self.stored and exists else None)

    def _show(self, stored: Stored | None, fresh: bool = False) -> None:
        self.stored, self.fresh, self.problems = stored, fresh, []
        self._earlier, self._undone, self.typing_in = [], [], ()
        if stored:
            self.record = self._saved = stored.record
            self.problems = review(self.workspace, stored.id, self.record)
        self.opened.emit()
        self.edited.emit()
        self.settled.emit()

    def edit(self, record: Record, typed: Iterable[str] = ()) -> None:
        """`typed` names the properties that the user is typing in; a run of that is undone as one step."""
        props = tuple(typed)
        record = as_typed(record, props)
        if record == self.record:
            return
        if not props or props != self.typing_in:
            self._earlier = [*self._earlier[-_UNDO_STEPS:], self.record]
        self.typing_in, self._undone = props, []
        self.annotate(record)

    def end_typing(self) -> None:
        if self.typing_in:
            self.typing_in = ()
            self._pause.start()

    def annotate(self, record: Record) -> None:
        """A change that is no step to undo."""
        self.record = record
        self._pause.start()
        self.edited.emit()

    def _step(self, source: list[Record], target: list[Record]) -> None:
        if source:
            target.append(self.record)
            self.typing_in = ()
            self.annotate(source.pop())

    def undo(self) -> None:
        self._step(self._earlier, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._earlier)

    def _save(self, stored: Stored) -> None:
        typed = self.record if self.unsaved else stored.record
        while True:
            try:
                saved = editing.save(self.workspace, stored, typed)
                break
            except editing.Clash as clash:
                stored = clash.theirs
                typed = clash.with_mine if self._arbiter(stored, typed, clash.keys) else clash.with_theirs
        if not saved:
            return self._show(None)
        if changed_keys(self.record, saved.record):
            # An undo from before the merge would silently take their changes back.
            self._earlier, self._undone = [], []
        is_changed = saved.record != self.record
        self.stored, self.record, self._saved = saved, saved.record, saved.record
        if is_changed:
            self.edited.emit()
        self.problems = review(self.workspace, saved.id, self.record)
        return None

    def settle(self) -> bool:
        """Save now, and take in what a colleague has saved. False if typed text is still unsaved."""
        self._pause.stop()
        if not self.stored or self._settling:
            return not self.unsaved
        stored, self._settling = self.stored, True
        try:
            self._save(stored)
            if self._is_kept_locally:
                unsaved_typing.forget(self.workspace)
                self._is_kept_locally = False
            self.failure = ""
        except StorageError as error:
            self.failure = str(error)
            self.keep_locally()
        finally:
            self._settling = False
        self.settled.emit()
        return not self.unsaved

    def keep_locally(self) -> bool:
        """Put unsaved typing on this workstation, to be saved when the workspace is next opened."""
        try:
            if self.stored and self.unsaved:
                unsaved_typing.keep(self.workspace, self.stored.id, self._saved, self.record)
                self._is_kept_locally = True
        except StorageError:
            return False
        return True
