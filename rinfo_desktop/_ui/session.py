"""The record that is open: its edits, its problems, and keeping it saved."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from rinfo_desktop._errors import Cancelled, RinfoError, StorageError
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations import editing, unsaved_typing
from rinfo_desktop._operations.new_drafts import blank
from rinfo_desktop._reading.suggestions import as_typed
from rinfo_desktop._ui import dialogs
from rinfo_desktop._ui.background_tasks import Background, fetch, run_task
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import State, Stored
from rinfo_desktop._workspace.workspace import Workspace

_PAUSE_MILLISECONDS = 450
_OVERDUE_MILLISECONDS = 1500
_UNDO_STEPS = 200
_Reviewed = tuple[Stored | None, list[Problem]]


class Session(QObject):
    """Saves and loads on another thread, one thing at a time, while typing goes on."""

    opened = Signal()  # another record, or none
    created = Signal()  # there are new drafts
    edited = Signal()  # `record` changed
    field_wanted = Signal(str)  # the property whose field should get the focus
    settled = Signal()  # saved, or failed to be, and `problems` is current
    saved = Signal()  # the workspace has a new revision of the record
    waiting = Signal(bool)  # whether the workspace is slow to answer

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        super().__init__(window)
        self._window, self.workspace = window, workspace
        self.stored: Stored | None = None
        # `_base` is the latest form of `record` that the workspace has taken in.
        self.record = self._base = blank(next(iter(workspace.catalogue.types.values())))
        self.problems: list[Problem] = []
        self.failure = ""
        # A form that was just started is not scolded for being empty.
        self.fresh = False
        self.wanted_id = 0  # the record to show once this one is saved
        self.typing_in: tuple[str, ...] = ()
        self._undone: list[Record] = []
        self._earlier: list[Record] = []
        self._is_due = self._is_halted = self._is_kept_locally = self._is_overdue = False
        self._is_correcting = False
        self._work = Background(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self.save_soon)
        self._overdue = QTimer(self, singleShot=True, interval=_OVERDUE_MILLISECONDS)
        self._overdue.timeout.connect(lambda: self._set_overdue(True))

    @property
    def form(self) -> DocumentType:
        return self.workspace.catalogue.type_of(self.record.root)

    @property
    def unsaved(self) -> bool:
        return self.stored is not None and self.record != self._base

    def _reviewed(self, stored: Stored | None) -> _Reviewed:
        from rinfo_desktop._operations.review import review  # The rules would slow the start.

        return stored, review(self.workspace, stored.id, stored.record) if stored else []

    def require_saved(self) -> Stored | None:
        """Return the open record as saved. A command that cannot have that ends here, and nothing is lost."""
        if not self.settle():
            raise StorageError(self.failure) if self.failure else Cancelled
        return self.stored

    def browse(self, record_id: int) -> None:
        """Show a record as soon as the open one is saved, and do not wait for that."""
        self.wanted_id = record_id
        self._is_due |= self.unsaved
        self._go_on()

    def open(self, record_id: int) -> None:
        self.require_saved()
        self._show(fetch(self._window, lambda: self._reviewed(records.load(self.workspace, record_id))))

    def go_to(self, record_id: int, prop: str) -> None:
        if not self.stored or self.stored.id != record_id:
            self.open(record_id)
        if prop:
            self.field_wanted.emit(prop)

    def start(self, make: Callable[[], Record]) -> None:
        """Save what `make` returns as a new draft, and show it."""
        self.require_saved()
        made = run_task(self._window, "", lambda _: self._reviewed(records.create(self.workspace, make())))
        self._show(made, fresh=True)
        self.created.emit()

    def close(self) -> None:
        self.require_saved()
        self._show((None, []))

    @property
    def is_locked(self) -> bool:
        """A published record is only read, until the user begins a correction."""
        return bool(self.stored and self.stored.state is State.PUBLISHED) and not self._is_correcting

    def correct(self) -> None:
        self._is_correcting = True
        self.edited.emit()
        self.settled.emit()

    def _show(self, reviewed: _Reviewed, fresh: bool = False) -> None:
        self._work.stop()
        self._set_overdue(False)
        (self.stored, self.problems), self.fresh, self.wanted_id = reviewed, fresh, 0
        self._earlier, self._undone, self.typing_in, self._is_correcting = [], [], (), False
        if self.stored:
            self.record = self._base = self.stored.record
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
        self.typing_in, self._undone, self._is_correcting = props, [], True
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

    def save_soon(self) -> None:
        """Begin to save, and to take in what a colleague has saved."""
        self._pause.stop()
        self._is_due = True
        if self._is_overdue:
            self.keep_locally()
        self._go_on()

    def settle(self, seconds: float = math.inf) -> bool:
        """Save, and wait for it. Return False if typed text is still unsaved."""
        self.save_soon()
        with suppress(Cancelled):
            self._work.finish(self._window, seconds)
        return not self.unsaved

    def stop(self) -> None:
        self._is_halted = True
        self._overdue.stop()

    def _go_on(self) -> None:
        if self._work.is_pending or self._is_halted:
            return
        is_due, self._is_due = self._is_due, False
        workspace, typed, wanted = self.workspace, self.record, self.wanted_id
        if is_due and self.stored:
            base = self.stored._replace(record=self._base)
            self._begin(lambda: editing.save(workspace, base, typed), partial(self._take_in, typed))
        elif wanted:
            self._begin(lambda: records.load_if_present(workspace, wanted), partial(self._arrive, wanted))

    def _begin(self, work: Callable[[], Stored | None], show: Callable[[_Reviewed], None]) -> None:
        def done(reviewed: _Reviewed) -> None:
            self._set_overdue(False)
            self.failure = ""
            show(reviewed)
            self._go_on()

        self._overdue.start()
        self._work.start(lambda _: self._reviewed(work()), done, self._fail)

    def _set_overdue(self, is_overdue: bool) -> None:
        self._overdue.stop()
        self._is_overdue = is_overdue
        self.waiting.emit(is_overdue)
        if is_overdue:
            self.keep_locally()

    def _arrive(self, record_id: int, reviewed: _Reviewed) -> None:
        self._is_due |= self.unsaved
        if record_id == self.wanted_id and not self.unsaved:
            self._show(reviewed)

    def _take_in(self, typed: Record, reviewed: _Reviewed) -> None:
        saved, is_overtaken = reviewed[0], self.record != typed
        if is_overtaken:
            # The next save merges the newer typing with whatever this one brought.
            self.stored, self._base, self._is_due = saved or self.stored, typed, True
            return
        if self._is_kept_locally:
            with suppress(StorageError):
                unsaved_typing.forget(self.workspace)
            self._is_kept_locally = False
        if not saved:
            wanted = self.wanted_id
            self._show(reviewed)
            self.wanted_id = wanted
            return
        is_new = not self.stored or self.stored.revision != saved.revision
        if self.stored and saved.latest != self.stored.latest:
            self._is_correcting, self._earlier, self._undone = False, [], []
        self.stored, self.problems = reviewed
        self._adopt(saved.record, saved.record)
        self.settled.emit()
        if is_new:
            self.saved.emit()

    def _adopt(self, base: Record, record: Record) -> None:
        if changed_keys(self.record, record):
            # An undo from before the merge would silently take a colleague's changes back.
            self._earlier, self._undone = [], []
        is_changed, self._base, self.record = record != self.record, base, record
        if is_changed:
            self.edited.emit()

    def _fail(self, error: RinfoError) -> None:
        self._set_overdue(False)
        if isinstance(error, editing.Clash):
            self._decide(editing.Clash(self._base, self.record, error.theirs))
        else:
            self.failure, self.wanted_id, self._is_due = str(error), 0, False
            self.keep_locally()
            self.settled.emit()

    def _decide(self, clash: editing.Clash) -> None:
        self._is_halted = True
        ask = dialogs.clash.ClashDialog(self._window, clash, self.workspace.catalogue).exec
        chosen = clash.with_theirs if clash.keys and not ask() else clash.with_mine
        self._is_halted, self.stored = False, clash.theirs
        self._adopt(clash.theirs.record, chosen)
        self.save_soon()

    def keep_locally(self) -> bool:
        """Put unsaved typing on this workstation, to be saved when the workspace is next opened."""
        try:
            if self.stored and self.unsaved:
                unsaved_typing.keep(self.workspace, self.stored.id, self._base, self.record)
                self._is_kept_locally = True
        except StorageError:
            return False
        return True
