"""The workspace's records: loading them, and saving drafts without overwriting a colleague's."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.record_json import dump_record, load_record, to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.numbering import numbering_of
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.text import fold, natural_key
from rinfo_desktop._parallel import batched
from rinfo_desktop._reading.suggestions import UNREVIEWED
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import Change, change_by_seq
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace

_LOADED_AT_ONCE = 50


class State(StrEnum):
    DRAFT = "draft"
    PUBLISHED = "published"
    CORRECTION = "correction"
    WITHDRAWN = "withdrawn"

    @property
    def label(self) -> str:
        return {
            State.DRAFT: tr("Draft"),
            State.PUBLISHED: tr("Published"),
            State.CORRECTION: tr("Correction pending"),
            State.WITHDRAWN: tr("Withdrawn"),
        }[self]


class Stored(NamedTuple):
    id: int
    revision: int
    editor: str
    state: State
    record: Record  # the draft, or else what was last published
    latest: Change | None

    @property
    def has_draft(self) -> bool:
        return self.state in (State.DRAFT, State.CORRECTION)

    @property
    def is_edited(self) -> bool:
        """Tell whether it holds unpublished changes. A withdrawn record may, and is still withdrawn."""
        return self.has_draft or bool(self.latest and self.record != self.latest.record)

    @property
    def live(self) -> Change | None:
        return self.latest if self.latest and self.latest.live else None


class Conflict(Refused):
    """Someone else changed the record after it was loaded."""

    def __init__(self) -> None:
        super().__init__(tr("A colleague changed the document at the same time. Look it over and try again."))


def revision_of(workspace: Workspace, record_id: int) -> int | None:
    revision: int | None = workspace.database.value("SELECT revision FROM records WHERE id = ?", record_id)
    return revision


def workspace_revision(workspace: Workspace) -> int:
    """Return a number that grows with every saved change, whoever made it."""
    return meta.REVISION.get(workspace.database)


def next_id(workspace: Workspace) -> int:
    """Return the id that the next new record gets."""
    return int(workspace.database.value("SELECT seq FROM sqlite_sequence WHERE name = 'records'") or 0) + 1


def require_revisions(workspace: Workspace, revisions: dict[int, int]) -> None:
    """Raise `Conflict` unless the record with each id has that revision."""
    sql = "SELECT id, revision FROM records WHERE id IN (SELECT value FROM json_each(?))"
    if dict(workspace.database.rows(sql, to_json([*revisions]))) != revisions:
        raise Conflict


def require_current(workspace: Workspace, stored: Stored) -> None:
    require_revisions(workspace, {stored.id: stored.revision})


def load_each(workspace: Workspace, record_ids: Iterable[int]) -> Iterator[Stored | None]:
    """Yield the record with each id, or None if it is gone."""
    sql = (
        "SELECT revision, editor, state, seq, draft FROM json_each(?) j LEFT JOIN records r ON r.id = j.value"
    )
    for some in batched(record_ids, _LOADED_AT_ONCE):
        rows = workspace.database.rows(sql, to_json(some))
        for record_id, (revision, editor, state, seq, draft) in zip(some, rows, strict=True):
            if state is None:
                yield None
                continue
            latest = change_by_seq(workspace, seq) if seq else None
            record = latest.record if latest and not draft else load_record(draft)
            yield Stored(record_id, revision, editor, State(state), record, latest)


def load_if_present(workspace: Workspace, record_id: int) -> Stored | None:
    return next(load_each(workspace, [record_id]))


def present(stored: Stored | None) -> Stored:
    if not stored:
        raise Refused(tr("The draft has been deleted."))
    return stored


def load(workspace: Workspace, record_id: int) -> Stored:
    return present(load_if_present(workspace, record_id))


def identifier_key(text: str) -> str:
    """Return an identifier without case and spacing. Å, ä and ö stay, since ÅFS and AFS are two series."""
    return re.sub(r"[\s.]", "", text.casefold())


def unspaced(uri: str) -> str:
    return uri.replace("_", "")


class Derived(NamedTuple):
    """The columns that a record is found and listed by."""

    type: str
    uri: str
    alias: str
    unspaced_uri: str
    identifier: str
    identifier_key: str
    title: str
    numbering: str
    year: str
    number: int
    unreviewed: bool
    sort_key: str
    search: str


class RecordRow(NamedTuple):
    id: int
    state: State
    seq: int | None
    draft: str | None
    derived: Derived


def derive(workspace: Workspace, record: Record, published_uri: str = "") -> Derived:
    catalogue, root = workspace.catalogue, record.root
    identity, form = identify(root, catalogue), catalogue.type_of(root)
    uri = published_uri or identity.uri
    numbering, year, number = numbering_of(root, form)
    year = year or next(
        (str(day.year) for p in ("rpubl:avgorandedatum", "dct:issued") if (day := root.day(p))), ""
    )
    keywords = [
        show_value(v, catalogue) for prop in ("dces:subject", "dct:subject") for v in root.values(prop)
    ]
    words = (
        identity.identifier,
        record.title,
        *map(root.text, ("dct:alternative", "dct:bibliographicCitation")),
    )
    return Derived(
        type=form.name,
        uri=uri,
        alias=identity.alias,
        unspaced_uri=unspaced(uri),
        identifier=identity.identifier,
        identifier_key=identifier_key(identity.identifier),
        title=" ".join(record.title.split()),
        numbering=numbering,
        year=year,
        number=number,
        unreviewed=bool(record.notes.get(UNREVIEWED)),
        sort_key=f"{year[:4] or '9999'} {natural_key(identity.identifier)}",
        search=fold(" ".join((*words, *keywords))),
    )


def _count_changes(workspace: Workspace, count: int) -> range:
    """Return the revisions of so many further changes."""
    first = workspace_revision(workspace) + 1
    meta.REVISION.set(workspace.database, first + count - 1)
    return range(first, first + count)


def put_rows(workspace: Workspace, rows: Sequence[RecordRow]) -> range:
    """Write the rows unconditionally, and return their revisions. The caller holds a transaction."""
    revisions, editor = _count_changes(workspace, len(rows)), user_name()
    values = [
        (row.id, revision, editor, row.state.value, row.seq, row.draft, *row.derived)
        for row, revision in zip(rows, revisions, strict=True)
    ]
    columns = ", ".join(("id", "revision", "editor", "state", "seq", "draft", *Derived._fields))
    workspace.database.insert(f"REPLACE INTO records ({columns})", values)
    return revisions


def put(workspace: Workspace, record_id: int | None, draft: Record | None, latest: Change | None) -> Stored:
    """Write a record's row, or a new one's, unconditionally. It has a draft, a latest change, or both."""
    if not latest:
        assert draft
        record, state, derived = draft, State.DRAFT, derive(workspace, draft)
    elif latest.live and draft:
        record, state, derived = draft, State.CORRECTION, derive(workspace, draft)
    else:
        record, state = draft or latest.record, State.PUBLISHED if latest.live else State.WITHDRAWN
        derived = derive(workspace, latest.record, latest.uri)
    with workspace.database.transaction():
        record_id = record_id or next_id(workspace)
        row = RecordRow(
            record_id, state, latest and latest.seq, dump_record(draft) if draft else None, derived
        )
        return Stored(record_id, put_rows(workspace, [row])[0], user_name(), state, record, latest)


def create(workspace: Workspace, record: Record) -> Stored:
    return put(workspace, None, record, None)


def create_all(workspace: Workspace, drafts: Sequence[Record]) -> None:
    """Give the drafts the ids from `next_id` on. The caller holds a transaction."""
    numbered = enumerate(drafts, next_id(workspace))
    put_rows(
        workspace,
        [RecordRow(n, State.DRAFT, None, dump_record(d), derive(workspace, d)) for n, d in numbered],
    )


def save(workspace: Workspace, stored: Stored, record: Record) -> Stored:
    """Save the record as a draft, unless it says just what was last published. Saving never publishes."""
    is_edited = not stored.latest or changed_keys(stored.latest.record, record)
    with workspace.database.transaction():
        require_current(workspace, stored)
        if not is_edited and not stored.is_edited:
            return stored
        return put(workspace, stored.id, record if is_edited else None, stored.latest)


def discard(workspace: Workspace, stored: Stored) -> Stored | None:
    """Drop the draft. A record that was never published is then gone."""
    with workspace.database.transaction():
        require_current(workspace, stored)
        if stored.latest:
            return put(workspace, stored.id, None, stored.latest)
        workspace.database.run("DELETE FROM records WHERE id = ?", stored.id)
        _count_changes(workspace, 1)
        return None
