"""Publishing, withdrawing and rebuilding: what the window and the command line both call."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from rinfo_desktop._errors import Refused
from rinfo_desktop._feed.entries import render
from rinfo_desktop._feed.pages import arrange
from rinfo_desktop._language import tr
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import FieldKind
from rinfo_desktop._model.identity import Identity, identify
from rinfo_desktop._model.problems import FILES, Problem, as_reported, error, errors_in
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations.review import review
from rinfo_desktop._packed import PackedList
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._public_folder import write_public, write_recorded
from rinfo_desktop._workspace import archives, history, records
from rinfo_desktop._workspace.history import Action, Change
from rinfo_desktop._workspace.phrases import remember_phrases
from rinfo_desktop._workspace.records import Conflict, Stored
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace

_OFFERED_AGAIN = (FieldKind.REFERENCE, FieldKind.KEYWORD, FieldKind.PERSON)


@dataclass(frozen=True, slots=True)
class Planned:
    """A draft as it was looked over. Only that revision of it is published."""

    id: int
    revision: int
    identity: Identity
    title: str
    live_uri: str
    problems: tuple[Problem, ...]

    @property
    def blocked(self) -> bool:
        return bool(errors_in(self.problems))

    @property
    def moves(self) -> bool:
        return self.live_uri not in ("", self.identity.uri)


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


def plan(workspace: Workspace, record_ids: Sequence[int], progress: Progress = silent) -> PackedList[Planned]:
    """What publishing these drafts would do. It changes nothing."""
    planned = PackedList[Planned]()
    for record_id in tracked(record_ids, len(record_ids), tr("Checking drafts…"), progress):
        stored = records.load(workspace, record_id)
        record, live_uri = stored.record, stored.live.uri if stored.live else ""
        if stored.has_draft:
            problems = as_reported((*_lost_files(workspace, record), *review(workspace, record_id, record)))
            identity = identify(record.root, workspace.catalogue)
            planned.append(Planned(record_id, stored.revision, identity, record.title, live_uri, problems))
    return planned


def _append_withdrawal(workspace: Workspace, live: Change) -> Change:
    stamp = history.next_stamp(workspace)
    return history.append(
        workspace, replace(live, action=Action.WITHDRAWN, updated=stamp, author=user_name(), files=())
    )


def remember_values(workspace: Workspace, record: Record) -> None:
    catalogue = workspace.catalogue
    fields = [
        field for field in catalogue.type_of(record.root).fields.values() if field.kind in _OFFERED_AGAIN
    ]
    phrases = [
        (f.prop, show_value(value, catalogue)) for f in fields for _, value in f.statements(record.root)
    ]
    remember_phrases(workspace, phrases)


def _append_publication(workspace: Workspace, planned: Planned) -> None:
    stored = records.load(workspace, planned.id)
    rendered = render(stored.record, workspace.catalogue)
    previous = history.head(workspace, rendered.uri)
    taken = previous and previous.live and previous.record_id != stored.id
    if taken or stored.revision != planned.revision or rendered.uri != planned.identity.uri:
        raise Conflict
    if stored.live and planned.moves:
        _append_withdrawal(workspace, stored.live)
    stamp = history.next_stamp(workspace)
    change = Change(
        record_id=stored.id,
        uri=rendered.uri,
        action=Action.CORRECTED if previous and previous.live else Action.PUBLISHED,
        updated=stamp,
        # Kept after a withdrawal too: a collector that missed the tombstone must see an update.
        published=previous.published if previous and previous.published else stamp,
        author=user_name(),
        title=rendered.title,
        summary=rendered.summary,
        files=rendered.files,
        rdf=rendered.rdf,
        stored_record=history.freeze(stored.record),
    )
    records.put(workspace, stored.id, None, history.append(workspace, change))
    remember_values(workspace, stored.record)


def publish(
    workspace: Workspace, planned: Iterable[Planned], progress: Progress = silent
) -> PackedList[Planned]:
    """Publish all that have no errors, or none of them. It also finishes an interrupted publication."""
    ready = PackedList(item for item in planned if not item.blocked)
    with workspace.locked(progress):
        workspace.refresh()
        with workspace.database.transaction():
            for item in tracked(ready, len(ready), tr("Publishing…"), progress):
                _append_publication(workspace, item)
        write_recorded(workspace, progress)
    return ready


def withdraw(workspace: Workspace, stored: Stored, progress: Progress = silent) -> Stored:
    """Leave a tombstone. A pending correction stays, as a draft."""
    if not stored.live:
        raise Refused(tr("The document is not published, so it cannot be withdrawn."))
    with workspace.locked(progress):
        workspace.refresh()
        with workspace.database.transaction():
            records.require_current(workspace, stored)
            tombstone = _append_withdrawal(workspace, stored.live)
            withdrawn = records.put(
                workspace, stored.id, stored.record if stored.has_draft else None, tombstone
            )
        write_recorded(workspace, progress)
    return withdrawn


def rebuild(workspace: Workspace, compact: bool = False, progress: Progress = silent) -> None:
    with workspace.locked(progress):
        workspace.refresh()
        if compact and archives.newest(workspace.database):
            with workspace.database.transaction():
                arrange(workspace, compact=True)
        write_public(workspace, progress, everything=True)
