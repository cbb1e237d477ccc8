"""What the menus do with the open record and the feed. Each asks what it must, then calls one operation."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from rinfo_desktop._errors import StorageError
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.forms import DocumentType, FollowUp
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations import new_drafts
from rinfo_desktop._progress import Progress
from rinfo_desktop._reading.suggestions import UNREVIEWED
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import confirm, inform
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids
from rinfo_desktop._workspace.records import State, Stored

if TYPE_CHECKING:
    from rinfo_desktop._ui.window import MainWindow


class Commands:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._session, self._workspace = window, window.session, window.workspace

    def _saved(self) -> Stored | None:
        if not self._session.settle():
            raise StorageError(self._session.failure)
        return self._session.stored

    def _name(self) -> str:
        return (
            identify(self._session.record.root, self._workspace.catalogue).identifier
            or self._session.record.title
        )

    def _start(self, record: Record) -> None:
        self._session.start(record)
        fields = [field for group in self._session.form.groups if not group.folded for field in group.fields]
        blank = [field for field in fields if not field.statements(record.root)]
        wanted = [field for field in blank if field.min]
        self._window.record_pane.form.go_to((wanted or blank or fields)[0].prop)

    def new(self, form: DocumentType) -> None:
        self._start(new_drafts.new_record(self._workspace, form))

    def duplicate(self) -> None:
        self._start(new_drafts.duplicate(self._workspace, self._session.record))

    def follow_up(self, kind: FollowUp) -> None:
        self._start(new_drafts.follow_up(self._workspace, self._session.record, kind))

    def change_type(self, form: DocumentType) -> None:
        record, lost = new_drafts.retyped(self._workspace, self._session.record, form)
        question = tr(
            "{type} has no place for these values, so they would go:\n\n{values}",
            type=form.label,
            values="\n".join(lost[:20] + ["…"] * (len(lost) > 20)),
        )
        if not lost or confirm(self._window, question, tr("Change type")):
            self._session.edit(record)
            self._session.settle()

    def approve(self) -> None:
        """Confirm the suggested values, and go to the next draft that waits for review."""
        self._session.annotate(self._session.record.with_note(UNREVIEWED, None))
        self._saved()
        if waiting := draft_ids(self._workspace, only_unreviewed=True):
            self._session.open(waiting[0])

    def discard(self) -> None:
        if not (stored := self._saved()):
            return
        if stored.latest:
            question = tr("Discard the unpublished changes to {name}?", name=self._name())
        else:
            question = tr("Delete the draft {name}? It cannot be undone.", name=self._name())
        if confirm(self._window, question, tr("Delete")):
            records.discard(self._workspace, stored)
            self._session.reload()

    def _change_feed(self, title: str, work: Callable[[Progress], object], done: str) -> None:
        try:
            run_task(self._window, title, work)
        finally:
            self._session.settle()
        self._window.statusBar().showMessage(done, 10_000)

    def publish_open(self) -> None:
        stored = self._saved()
        if stored and stored.state is State.WITHDRAWN:
            self._session.redraft(self._session.record)
        if stored:
            self._publish([stored.id])

    def publish_all(self) -> None:
        self._saved()
        self._publish(draft_ids(self._workspace))

    def _publish(self, ids: Sequence[int]) -> None:
        from rinfo_desktop._operations import publishing
        from rinfo_desktop._ui.dialogs.publish import PublishDialog

        window, workspace, title = self._window, self._workspace, tr("Publishing…")
        self._session.fresh = False
        self._session.settle()
        if not (
            planned := run_task(window, title, lambda progress: publishing.plan(workspace, ids, progress))
        ):
            inform(window, tr("There are no drafts to publish."))
            return
        dialog = PublishDialog(window, workspace, planned)
        if dialog.exec():
            chosen = dialog.chosen()
            done = tr_count(dialog.count, "{n} document was published.", "{n} documents were published.")
            self._change_feed(title, lambda progress: publishing.publish(workspace, chosen, progress), done)
        elif dialog.wanted:
            window.go_to(*dialog.wanted)

    def withdraw(self) -> None:
        from rinfo_desktop._operations import publishing

        stored = self._saved()
        question = tr(
            "Withdraw {name}?\n\n"
            "This is not a repeal. It is only for a document that was published by mistake: it leaves the "
            "feed and the web site, as if it had never been there.\n\n"
            "A regulation that no longer applies stays published, and is repealed by a new one. If only "
            "some details are wrong, correct them instead.",
            name=self._name(),
        )
        if stored and confirm(self._window, question, tr("Withdraw")):
            self._change_feed(
                tr("Withdrawing…"),
                lambda progress: publishing.withdraw(self._workspace, stored, progress),
                tr("The document was withdrawn."),
            )

    def update_feed(self) -> None:
        from rinfo_desktop._public_folder import write_public

        self._write(lambda progress: write_public(self._workspace, progress))

    def rebuild(self, compact: bool = False) -> None:
        from rinfo_desktop._operations import publishing

        question = tr(
            "The archives are written anew, under new addresses, without the entries that have been "
            "corrected or withdrawn. The history in the workspace stays."
        )
        if not compact or confirm(self._window, question, tr("Compact")):
            self._write(lambda progress: publishing.rebuild(self._workspace, compact, progress))

    def _write(self, work: Callable[[Progress], object]) -> None:
        done = tr("The feed folder is up to date.")
        self._change_feed(tr("Writing the feed folder…"), work, done)
