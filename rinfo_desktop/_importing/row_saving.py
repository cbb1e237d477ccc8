"""Saving the drafts of many rows, a few at a time, so that colleagues can save in between."""

import time
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import tee
from typing import NamedTuple

from rinfo_desktop._errors import BadInput, Refused
from rinfo_desktop._importing.file_matching import heartbeat
from rinfo_desktop._importing.report import ImportReport, ImportResult, LeftOut, ReportLine, remark
from rinfo_desktop._importing.row_drafts import Drafter, RowDraft, complete
from rinfo_desktop._importing.row_files import Attacher
from rinfo_desktop._importing.row_keys import remember_imports
from rinfo_desktop._importing.said_of_others import Inverse, apply_inverse, inverses_in
from rinfo_desktop._importing.tables import RowValues
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.identity import Identity, identify
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations.review import review
from rinfo_desktop._packed import PackedList
from rinfo_desktop._parallel import shared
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


class _Saved(NamedTuple):
    place: str
    result: ImportResult
    record_id: int
    remarks: list[str]


def _outcomes(workspace: Workspace, rows: Iterable[_Saved]) -> Iterator[ReportLine]:
    rows, ids = tee(rows)
    loaded = records.load_each(workspace, (row.record_id for row in ids))
    for (place, result, _, remarks), stored in zip(rows, loaded, strict=True):
        yield outcome_of(workspace, place, result, stored, remarks) if stored else ReportLine(place, result)


class RowImport:
    def __init__(
        self, workspace: Workspace, drafter: Drafter, attacher: Attacher, report: ImportReport
    ) -> None:
        self._workspace, self._drafter, self._attacher, self._report = workspace, drafter, attacher, report
        self._met: dict[object, tuple[str, str]] = {}
        self._pending: list[tuple[RowDraft, Identity]] = []
        self._inverses: list[Inverse] = []
        # The workspace's revision after this import's latest save, as long as nobody else has saved.
        self._revision: int | None = records.workspace_revision(workspace)

    def finish(self, progress: Progress) -> None:
        """Write what rows say of other documents, now that those are all there."""
        for said in tracked(self._inverses, len(self._inverses), tr("Importing rows…"), progress):
            apply_inverse(self._workspace, said, self._report)

    def run(self, entries: Iterable[RowValues], total: int, progress: Progress) -> None:
        what, saved = tr("Importing rows…"), PackedList[_Saved]()
        due = time.monotonic() + _BATCH_SECONDS
        for done, draft in enumerate(shared(self._drafter.drafts, entries, total)):
            progress(min(done, total), total, what)
            if isinstance(draft, RowDraft):
                try:
                    self._queue(draft, heartbeat(progress, min(done, total), total, what))
                except (BadInput, Refused) as error:
                    self._report.fail(draft.entry.place, error)
            else:
                self._report.fail(*draft)
            if len(self._pending) >= _BATCH_ROWS or time.monotonic() > due:
                saved.extend(self._flush())
                due = time.monotonic() + _BATCH_SECONDS
        saved.extend(self._flush())
        outcomes = shared(partial(_outcomes, self._workspace), saved, len(saved))
        for outcome in tracked(outcomes, len(saved), tr("Checking drafts…"), progress):
            self._report.add(outcome)

    def _queue(self, draft: RowDraft, progress: Progress) -> None:
        place, identity = draft.entry.place, identify(draft.record.root, self._workspace.catalogue)
        complete(draft, identity.computed_identifier, self._attacher, progress)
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
            raise LeftOut(message)
        self._met |= dict.fromkeys(names, (place, draft.source))
        self._pending.append((draft, identity))
        self._inverses += inverses_in(place, identity.uri, draft.record, draft.entry.cells)

    def _flush(self) -> list[_Saved]:
        workspace, saved = self._workspace, list[tuple[RowDraft, ImportResult, int]]()
        with workspace.database.transaction():
            is_alone = records.workspace_revision(workspace) == self._revision
            new, first_id = list[Record](), records.next_id(workspace)
            for draft, identity in self._pending:
                try:
                    if draft.existing:
                        saved.append((draft, self._correct(draft.existing, draft.record), draft.existing.id))
                    elif is_alone or not self._drafter.holder(identity):
                        saved.append((draft, ImportResult.NEW, first_id + len(new)))
                        new.append(draft.record)
                    else:
                        raise Conflict
                except Conflict as error:
                    self._report.refuse(draft.entry.place, error)
            records.create_all(workspace, new)
            changed = {
                draft.source: to for draft, result, to in saved if result is not ImportResult.UNCHANGED
            }
            remember_imports(workspace, changed)
            self._revision = records.workspace_revision(workspace) if is_alone else None
        self._pending.clear()
        self._met |= {record_id: self._met[draft.source] for draft, _, record_id in saved}
        return [
            _Saved(draft.entry.place, result, record_id, draft.remarks) for draft, result, record_id in saved
        ]

    def _correct(self, stored: Stored, record: Record) -> ImportResult:
        if not changed_keys(stored.record, record):
            return ImportResult.UNCHANGED
        records.save(self._workspace, stored, record)
        return ImportResult.CHANGED
