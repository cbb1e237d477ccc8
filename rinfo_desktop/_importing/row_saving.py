"""Saving the drafts of many rows, a few at a time, so that colleagues can save in between."""

import time
from collections.abc import Iterable

from rinfo_desktop._errors import BadInput, Refused
from rinfo_desktop._importing.file_matching import heartbeat
from rinfo_desktop._importing.report import ImportReport, ImportResult, LeftOut, ReportLine, remark
from rinfo_desktop._importing.row_drafts import Drafter, RowDraft
from rinfo_desktop._importing.row_keys import remember_import
from rinfo_desktop._importing.said_of_others import Inverse, apply_inverse, inverses_in
from rinfo_desktop._importing.tables import RowValues
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.identity import Identity, identify
from rinfo_desktop._operations.review import review
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import Conflict, Stored
from rinfo_desktop._workspace.workspace import Workspace

_BATCH_ROWS, _BATCH_SECONDS = 500, 2.0


def outcome_of(
    workspace: Workspace, place: str, result: ImportResult, stored: Stored, remarks: Iterable[str]
) -> ReportLine:
    identity = identify(stored.record.root, workspace.catalogue)
    reviewed = stored.has_draft and result is not ImportResult.UNCHANGED
    problems = (*map(remark, remarks), *(review(workspace, stored.id, stored.record) if reviewed else ()))
    return ReportLine(place, result, problems, identity.uri, identity.identifier, stored.record.title)


class RowImport:
    def __init__(self, workspace: Workspace, drafter: Drafter, report: ImportReport) -> None:
        self._workspace, self._drafter, self._report = workspace, drafter, report
        self._met: dict[object, tuple[str, str]] = {}
        self._pending: list[tuple[RowDraft, Identity]] = []
        self._inverses: list[Inverse] = []
        self._begin_batch()

    def finish(self, progress: Progress) -> None:
        """Write what rows say of other documents, now that those are all there."""
        for said in tracked(self._inverses, len(self._inverses), tr("Importing rows…"), progress):
            apply_inverse(self._workspace, said, self._report)

    def _begin_batch(self) -> None:
        self._pending.clear()
        self._revision = records.workspace_revision(self._workspace)
        self._due = time.monotonic() + _BATCH_SECONDS

    def run(self, entries: Iterable[RowValues], total: int, progress: Progress) -> None:
        what = tr("Importing rows…")
        for done, entry in enumerate(entries):
            progress(min(done, total), total, what)
            try:
                self._queue(self._drafter.draft(entry, heartbeat(progress, min(done, total), total, what)))
            except LeftOut as reason:
                self._report.note(entry.place, str(reason), ImportResult.SKIPPED)
            except (BadInput, Refused) as error:
                self._report.refuse(entry.place, error)
            if len(self._pending) >= _BATCH_ROWS or time.monotonic() > self._due:
                self._flush()
        self._flush()

    def _queue(self, draft: RowDraft) -> None:
        identity = identify(draft.record.root, self._workspace.catalogue)
        own = [draft.existing.id] if draft.existing else []
        # Two drafts that share a number may both be corrected, but no row may take another's.
        moves = (
            not draft.existing
            or identify(draft.existing.record.root, self._workspace.catalogue).uri != identity.uri
        )
        names = [*own, *filter(None, (identity.uri, identity.alias) if moves else ()), draft.source]
        if earlier := next((self._met[name] for name in names if name in self._met), None):
            message = tr("The same document as in {place}, which is the one used.", place=earlier[0])
            if earlier[1] != draft.source:
                raise BadInput(f"{identity.identifier}: {message}" if identity.identifier else message)
            self._report.note(draft.place, message, ImportResult.SKIPPED)
            return
        self._met |= dict.fromkeys(names, (draft.place, draft.source))
        self._pending.append((draft, identity))
        self._inverses += inverses_in(draft.place, identity.uri, draft.record, draft.cells)

    def _flush(self) -> None:
        workspace, saved = self._workspace, list[tuple[RowDraft, ImportResult, Stored]]()
        with workspace.database.transaction():
            disturbed = records.workspace_revision(workspace) != self._revision
            for draft, identity in self._pending:
                try:
                    if disturbed and not draft.existing and self._drafter.holder(identity):
                        raise Conflict
                    saved.append((draft, *self._save(draft)))
                except Conflict as error:
                    self._report.refuse(draft.place, error)
        for draft, result, stored in saved:
            self._met[stored.id] = self._met[draft.source]
            self._report.add(outcome_of(workspace, draft.place, result, stored, draft.remarks))
        self._begin_batch()

    def _save(self, draft: RowDraft) -> tuple[ImportResult, Stored]:
        if not draft.existing:
            result, stored = ImportResult.NEW, records.create(self._workspace, draft.record)
        elif changed_keys(draft.existing.record, draft.record):
            result, stored = ImportResult.CHANGED, records.save(self._workspace, draft.existing, draft.record)
        else:
            return ImportResult.UNCHANGED, draft.existing
        remember_import(self._workspace, draft.source, stored.id)
        return result, stored
