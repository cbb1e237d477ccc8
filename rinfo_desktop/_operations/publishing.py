"""Publishing drafts and corrections, withdrawing, and rebuilding the feed folder."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rinfo_desktop._errors import Refused
from rinfo_desktop._feed.pages import arrange
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import Difference, differences, replaces_files
from rinfo_desktop._model.identity import Identity, identify
from rinfo_desktop._model.problems import FILES, Problem, as_reported, by_weight, error, errors_in, warning
from rinfo_desktop._model.record import Attachment, Record
from rinfo_desktop._model.rules.preflight import hidden_contents, remark_on
from rinfo_desktop._operations.recording import Approved, append_withdrawal, prepare, record_publications
from rinfo_desktop._operations.review import review
from rinfo_desktop._operations.text import text_problems
from rinfo_desktop._packed import PackedList
from rinfo_desktop._parallel import batched, shared, using_all_cores
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._public_folder import write_public, write_recorded
from rinfo_desktop._reading.suggestions import UNREVIEWED
from rinfo_desktop._register.draft_warnings import gap_before
from rinfo_desktop._workspace import archives, history, records
from rinfo_desktop._workspace.records import State, Stored
from rinfo_desktop._workspace.workspace import Workspace

BATCH = 1500
_MOST_GAPS = 6


class Planned(NamedTuple):
    """A draft as it was looked over. Only that revision of it is published."""

    id: int
    revision: int
    identity: Identity
    title: str
    live_uri: str
    problems: tuple[Problem, ...]
    files: tuple[Attachment, ...]
    differences: tuple[Difference, ...]  # from what is live
    new_files: tuple[Attachment, ...]
    gap: str  # the numbers that the workspace lacks just before its own

    @property
    def name(self) -> str:
        return self.identity.identifier or f"#{self.id}"

    @property
    def blocked(self) -> bool:
        return bool(errors_in(self.problems))

    @property
    def moves(self) -> bool:
        return self.live_uri not in ("", self.identity.uri)

    @property
    def summary(self) -> str:
        if self.blocked:
            return tr("It has errors, and stays a draft.")
        if self.live_uri and not self.moves:
            return tr("The entry {uri} is corrected.", uri=self.identity.uri)
        return tr("It is added to the feed as {uri}", uri=self.identity.uri)


def correction_advice() -> str:
    return tr(
        "A correction is for metadata and faulty files. To change the legal text, publish an amendment "
        "or a correction sheet instead."
    )


def _consequences(stored: Stored, uri: str) -> Iterator[Problem]:
    """Warn of what publishing the record would do, though nothing is wrong with it."""
    if stored.live and uri not in ("", stored.live.uri):
        message = tr(
            "The correction changes the URI. {old} is withdrawn, and {new} is published in its place.",
            old=stored.live.uri,
            new=uri,
        )
        yield warning("changes-uri", "", message)
    if stored.live and replaces_files(stored.live.record, stored.record):
        message = tr("A published file is replaced or removed.")
        yield warning("replaces-file", FILES, f"{message} {correction_advice()}")
    if stored.latest and not stored.live:
        yield warning("was-withdrawn", "", tr("The document was withdrawn, and is now published again."))
    if unreviewed := stored.record.notes.get(UNREVIEWED):
        message = tr("Some values were read from the file and have not been looked at.")
        yield warning("unreviewed", unreviewed[0], message)


def _lost_files(workspace: Workspace, record: Record) -> list[Problem]:
    return [
        error(
            "stored-file",
            FILES,
            tr("The stored copy of {name} is missing or damaged. Attach the file again.", name=file.name),
        )
        for file in record.files
        if not workspace.store.is_sound(file.sha256)
    ]


def _planned(workspace: Workspace, stored: Stored) -> Planned:
    record, live = stored.record, stored.live
    identity = identify(record.root, workspace.catalogue)
    public = {file.sha256 for file in live.record.files} if live else ()
    new_files = tuple(file for file in record.files if file.sha256 not in public)
    found = (
        *_lost_files(workspace, record),
        *review(workspace, stored.id, record),
        *_consequences(stored, identity.uri),
        *text_problems(workspace, stored.id, record),
        *hidden_contents(new_files),
    )
    return Planned(
        *(stored.id, stored.revision, identity, record.title, live.uri if live else ""),
        problems=as_reported(by_weight(found)),
        files=record.files,
        differences=tuple(differences(live.record, record, workspace.catalogue) if live else ()),
        new_files=new_files,
        gap="" if live and live.uri == identity.uri else gap_before(workspace, stored.id, record.root),
    )


def remarks_on(planned: Iterable[Planned]) -> list[str]:
    """Return what is worth knowing of the publication as a whole, each thing once. None needs an answer."""
    gaps, files = list[str](), list[Attachment]()
    for item in planned:
        gaps += filter(None, [item.gap])
        files += (file for file in item.new_files if file.flaws)
    lacking = ", ".join(gaps[:_MOST_GAPS] + ["…"] * (len(gaps) > _MOST_GAPS))
    gap = tr("There is a gap in the numbers: the workspace lacks {lacking}.", lacking=lacking) if gaps else ""
    return list(filter(None, [gap, remark_on(files)]))


def _plan_each(workspace: Workspace, record_ids: Iterable[int]) -> Iterator[Planned]:
    loaded = map(records.present, records.load_each(workspace, record_ids))
    return (_planned(workspace, stored) for stored in loaded if stored.state is not State.PUBLISHED)


def plan(workspace: Workspace, record_ids: Sequence[int], progress: Progress = silent) -> PackedList[Planned]:
    """Return what publishing these records would do, and change nothing.

    A withdrawn record is published again only by being named here: it is never among the drafts.
    """
    with using_all_cores():
        planned = shared(partial(_plan_each, workspace), record_ids, len(record_ids))
        return PackedList(tracked(planned, len(record_ids), tr("Checking drafts…"), progress))


def publish(
    workspace: Workspace, planned: Iterable[Planned], progress: Progress = silent
) -> PackedList[Planned]:
    """Publish all that has no errors, and finish any interrupted publication.

    Many are recorded a batch at a time, so that colleagues can save. If it is stopped, those batches stand.
    """
    ready, approved = PackedList[Planned](), PackedList[Approved]()
    for item in planned:
        if not item.blocked:
            ready.append(item)
            approved.append(Approved(item.id, item.revision, item.identity.uri, item.problems))
    with workspace.locked(progress), using_all_cores():
        workspace.refresh()
        history.require_whole(workspace)
        for batch in batched(approved, BATCH):
            records.require_revisions(workspace, {item.id: item.revision for item in batch})
        prepared = shared(partial(prepare, workspace), approved, len(ready))
        for some in batched(tracked(prepared, len(ready), tr("Publishing…"), progress), BATCH):
            record_publications(workspace, some)
        write_recorded(workspace, progress)
    return ready


def withdraw(workspace: Workspace, stored: Stored, progress: Progress = silent) -> Stored:
    """Leave a tombstone. A pending correction is kept with the record, which is no draft any more."""
    if not stored.live:
        raise Refused(tr("The document is not published, so it cannot be withdrawn."))
    with workspace.locked(progress):
        workspace.refresh()
        history.require_whole(workspace)
        with workspace.database.transaction():
            records.require_current(workspace, stored)
            tombstone = append_withdrawal(workspace, stored.live, history.next_stamp(workspace))
            withdrawn = records.put(
                workspace, stored.id, stored.record if stored.is_edited else None, tombstone
            )
        write_recorded(workspace, progress)
    return withdrawn


def rebuild(workspace: Workspace, compact: bool = False, progress: Progress = silent) -> None:
    with workspace.locked(progress):
        workspace.refresh()
        history.require_whole(workspace)
        if compact and archives.newest(workspace.database):
            with workspace.database.transaction():
                arrange(workspace, compact=True)
        write_public(workspace, progress, everything=True)
