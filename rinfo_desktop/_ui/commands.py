"""What the menus do with the open record and the feed. Each asks what it must, then calls one operation."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QMainWindow

from rinfo_desktop import __version__
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.forms import DocumentType, FollowUp
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations import editing, new_drafts, unsaved_typing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._progress import Progress
from rinfo_desktop._reading.suggestions import UNREVIEWED
from rinfo_desktop._ui import dialogs
from rinfo_desktop._ui.background_tasks import Background, fetch, is_busy, run_task
from rinfo_desktop._ui.file_intake import Filing
from rinfo_desktop._ui.messages import confirm, inform, reporting, warn
from rinfo_desktop._ui.preferences import preferences
from rinfo_desktop._ui.session import Session
from rinfo_desktop._workspace.listing import draft_ids
from rinfo_desktop._workspace.user import user_folder


class Commands(QObject):
    performed = Signal()
    performing = Signal()
    proofreading_wanted = Signal()
    undo_offered = Signal(str, object)  # what was done, and the command that undoes it
    workspace_wanted = Signal(object)  # a workspace's path, for a new window to show

    def __init__(self, window: QMainWindow, session: Session, filing: Filing) -> None:
        super().__init__(window)
        self._window, self._filing = window, filing
        self.session, self.workspace = session, session.workspace

    def perform(self, command: Callable[[], object]) -> None:
        """Run a command with the open record saved first, and show its failure if it has one."""
        if is_busy():
            return
        self.performing.emit()
        with reporting(self._window):
            self.session.settle()
            command()
        self.performed.emit()

    def resume(self) -> None:
        """Finish what the last run left: typing that could not be saved, and an interrupted publication."""

        def finish(left: tuple[int | None, bool]) -> None:
            if left[0]:
                self.session.browse(left[0])
            if left[1]:
                self.perform(self.update_feed)
            self.performed.emit()

        Background(self).start(
            lambda _: (unsaved_typing.recover(self.workspace), is_unfinished(self.workspace)),
            finish,
            lambda error: warn(self._window, str(error)),
        )

    def _name(self) -> str:
        return (
            identify(self.session.record.root, self.workspace.catalogue).identifier
            or self.session.record.title
        )

    def _start(self, make: Callable[[], Record]) -> None:
        self.session.start(make)
        fields = [field for group in self.session.form.groups if not group.folded for field in group.fields]
        blank = [field for field in fields if not field.statements(self.session.record.root)]
        wanted = [field for field in blank if field.min]
        self.session.field_wanted.emit((wanted or blank or fields)[0].prop)

    def new(self, form: DocumentType | None = None) -> None:
        workspace = self.workspace
        self._start(lambda: new_drafts.new_record(workspace, form or new_drafts.usual_types(workspace)[0]))

    def duplicate(self) -> None:
        self._start(partial(new_drafts.duplicate, self.workspace, self.session.record))

    def follow_up(self, kind: FollowUp) -> None:
        self._start(partial(new_drafts.follow_up, self.workspace, self.session.record, kind))

    def change_type(self, form: DocumentType) -> None:
        record, lost = fetch(
            self._window, partial(new_drafts.retyped, self.workspace, self.session.record, form)
        )
        question = tr(
            "{type} has no place for these values, so they would go:\n\n{values}",
            type=form.label,
            values="\n".join(lost[:20] + ["…"] * (len(lost) > 20)),
        )
        if not lost or confirm(self._window, question, tr("Change type")):
            self.session.edit(record)
            self.session.save_soon()

    def approve(self) -> None:
        """Confirm the suggested values, and go to the next draft that waits for review."""
        self.session.annotate(self.session.record.with_note(UNREVIEWED, None))
        self.session.require_saved()
        if waiting := fetch(self._window, lambda: draft_ids(self.workspace, only_unreviewed=True)):
            self.session.open(waiting[0])

    def show_problem(self) -> None:
        self.session.fresh = False
        for problem in self.session.problems[:1]:
            self.session.field_wanted.emit(problem.prop)

    def discard(self) -> None:
        if not (stored := self.session.require_saved()):
            return
        if stored.latest:
            question = tr("Discard the unpublished changes to {name}?", name=self._name())
        else:
            question = tr("Delete the draft {name}? It cannot be undone.", name=self._name())
        if confirm(self._window, question, tr("Delete")):
            run_task(self._window, "", lambda _: editing.discard(self.workspace, stored))
            self.session.settle()

    def _change_feed(self, title: str, work: Callable[[Progress], object], done: str) -> None:
        try:
            run_task(self._window, title, work)
        finally:
            self.session.settle()
        self._window.statusBar().showMessage(done, 10_000)

    def publish_open(self) -> None:
        if stored := self.session.require_saved():
            self.publish([stored.id])

    def publish_all(self) -> None:
        self.session.require_saved()
        self.publish(fetch(self._window, lambda: draft_ids(self.workspace)))

    def publish(self, ids: Sequence[int]) -> None:
        from rinfo_desktop._operations import publishing

        window, workspace, title = self._window, self.workspace, tr("Publishing…")
        self.session.fresh = False
        self.session.settle()
        if not (
            planned := run_task(window, title, lambda progress: publishing.plan(workspace, ids, progress))
        ):
            inform(window, tr("There are no drafts to publish."))
            return
        dialog = dialogs.publish.PublishDialog(window, planned)
        if dialog.exec():
            chosen = dialog.chosen()
            done = tr_count(dialog.count, "{n} document was published.", "{n} documents were published.")
            self._change_feed(title, lambda progress: publishing.publish(workspace, chosen, progress), done)
            if len(planned) == 1 and not planned[0].live_uri:
                self._offer_consolidation(planned[0].id)
        elif dialog.wanted:
            self.session.go_to(*dialog.wanted)

    def correct(self) -> None:
        self.session.correct()
        self.session.field_wanted.emit(next(iter(self.session.form.by_property)))

    def _offer_consolidation(self, record_id: int) -> None:
        from rinfo_desktop._operations.consolidating import wordings_lacking

        for uri, day in fetch(self._window, lambda: wordings_lacking(self.workspace, record_id)):
            self._consolidate(uri, day)

    def consolidate_open(self) -> None:
        from rinfo_desktop._operations.consolidating import likely_day, regulation_of

        self.session.require_saved()
        uri = regulation_of(self.workspace, self.session.record)
        self._consolidate(uri, fetch(self._window, lambda: likely_day(self.workspace, uri)) or today())

    def _consolidate(self, uri: str, day: date) -> None:
        dialog = dialogs.consolidate.ConsolidateDialog(self._window, self.workspace, uri, day)
        if dialog.exec():
            self.session.created.emit()
            self.session.open(dialog.record_id)
            self.proofreading_wanted.emit()

    def offer_undo(self, done: str, undo: Callable[[], int]) -> None:
        """`undo` returns how many records it had to leave as they were."""

        def command() -> None:
            self.undo_offered.emit("", None)
            if left := run_task(self._window, "", lambda _: undo()):
                inform(
                    self._window,
                    tr_count(
                        left,
                        "{n} document has been changed since, and is left as it is.",
                        "{n} documents have been changed since, and are left as they are.",
                    ),
                )

        self.undo_offered.emit(done, partial(self.perform, command))

    def withdraw(self) -> None:
        from rinfo_desktop._operations import publishing

        stored = self.session.require_saved()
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
                lambda progress: publishing.withdraw(self.workspace, stored, progress),
                tr("The document was withdrawn."),
            )

    def update_feed(self) -> None:
        from rinfo_desktop._public_folder import write_public

        self._write(lambda progress: write_public(self.workspace, progress))

    def rebuild(self, compact: bool = False) -> None:
        from rinfo_desktop._operations import publishing

        question = tr(
            "The archives are written anew, under new addresses, without the entries that have been "
            "corrected or withdrawn. The history in the workspace stays."
        )
        if not compact or confirm(self._window, question, tr("Compact")):
            self._write(lambda progress: publishing.rebuild(self.workspace, compact, progress))

    def _write(self, work: Callable[[Progress], object]) -> None:
        done = tr("The feed folder is up to date.")
        self._change_feed(tr("Writing the feed folder…"), work, done)

    def add_files(self) -> None:
        kinds = tr("Documents (*.pdf *.docx *.rdf *.xml *.xhtml)")
        if names := QFileDialog.getOpenFileNames(self._window, tr("Make drafts from files"), "", kinds)[0]:
            self._filing.make_drafts([Path(name) for name in names])

    def import_sources(self, sources: Sequence[str] = ()) -> None:
        dialogs.importing.run_import(self._window, self.workspace, sources)
        self.session.created.emit()

    def upload(self) -> None:
        if dialogs.upload.upload(self._window, self.workspace):
            self.import_sources([self.workspace.settings.url("index.atom")])

    def check_feed(self) -> None:
        if wanted := dialogs.check.check_feed(self._window, self.workspace):
            self.session.go_to(*wanted)

    def show_doubts(self) -> None:
        dialog = dialogs.doubts.DoubtsDialog(self._window, self.workspace)
        if dialog.exec() and dialog.wanted:
            self.session.go_to(*dialog.wanted)

    def open_public(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(self.workspace.public))

    def edit_settings(self) -> None:
        if dialogs.settings.SettingsDialog(self._window, self.workspace).exec():
            self.update_feed()

    def edit_keywords(self) -> None:
        if dialogs.keywords.KeywordsDialog(self._window, self.workspace).exec():
            self.update_feed()

    def check_cited_cases(self) -> None:
        from rinfo_desktop._operations.cited_cases import records_by_ecli, redraft_with_replacements
        from rinfo_desktop._ui.dialogs.ecli.cited import check_cited_cases

        window, workspace, title = self._window, self.workspace, tr("Looking for ECLIs…")
        citing = run_task(window, title, lambda _: records_by_ecli(workspace))
        names = {ecli: list(found.values()) for ecli, found in citing.items()}
        replaced = check_cited_cases(window, workspace.settings.section("ecli").get("address", ""), names)
        run_task(window, title, lambda _: redraft_with_replacements(workspace, citing, replaced))

    def move_workspace(self) -> None:
        self.session.require_saved()
        self.switch(dialogs.location.move(self._window, self.workspace))

    def switch(self, path: Path | None) -> None:
        if path:
            self.workspace_wanted.emit(path)

    def prefer(self, name: str, value: str) -> None:
        preferences().setValue(name, value)
        self.switch(self.workspace.path)

    def about(self) -> None:
        text = tr(
            "Rinfo Desktop {version}\n\nWorkspace: {workspace}\nPreferences and log: {user}",
            version=__version__,
            workspace=self.workspace.path,
            user=user_folder(),
        )
        inform(self._window, text)
