"""The workspace's records: loading them, and saving drafts without overwriting a colleague's."""

import re
from dataclasses import dataclass
from enum import StrEnum

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.record_json import dump_record, load_record
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.numbering import numbering_of
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.text import fold, natural_key
from rinfo_desktop._reading.suggestions import UNREVIEWED
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import Change, change_by_seq
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace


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


@dataclass(frozen=True)
class Stored:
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
        """Whether it holds unpublished changes. A withdrawn record may, and is still withdrawn."""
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
    """Grows with every saved change, whoever made it."""
    return meta.REVISION.get(workspace.database)


def next_id(workspace: Workspace) -> int:
    """Return the id that the next new record gets."""
    return int(workspace.database.value("SELECT seq FROM sqlite_sequence WHERE name = 'records'") or 0) + 1


def require_current(workspace: Workspace, stored: Stored) -> None:
    if revision_of(workspace, stored.id) != stored.revision:
        raise Conflict


def load_if_present(workspace: Workspace, record_id: int) -> Stored | None:
    sql = "SELECT revision, editor, state, seq, draft FROM records WHERE id = ?"
    for revision, editor, state, seq, draft in workspace.database.rows(sql, record_id):
        latest = change_by_seq(workspace, seq) if seq else None
        record = latest.record if latest and not draft else load_record(draft)
        return Stored(record_id, revision, editor, State(state), record, latest)
    return None


def load(workspace: Workspace, record_id: int) -> Stored:
    if not (stored := load_if_present(workspace, record_id)):
        raise Refused(tr("The draft has been deleted."))
    return stored


def identifier_key(text: str) -> str:
    """Å, ä and ö stay, since ÅFS and AFS are two series."""
    return re.sub(r"[\s.]", "", text.casefold())


def unspaced(uri: str) -> str:
    return uri.replace("_", "")


def _derived_columns(workspace: Workspace, record: Record, published_uri: str) -> dict[str, object]:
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
    return {
        "type": form.name,
        "uri": uri,
        "alias": identity.alias,
        "unspaced_uri": unspaced(uri),
        "identifier": identity.identifier,
        "identifier_key": identifier_key(identity.identifier),
        "title": " ".join(record.title.split()),
        "numbering": numbering,
        "year": year,
        "number": number,
        "unreviewed": bool(record.notes.get(UNREVIEWED)),
        "sort_key": f"{year[:4] or '9999'} {natural_key(identity.identifier)}",
        "search": fold(" ".join((*words, *keywords))),
    }


def _next_revision(workspace: Workspace) -> int:
    revision = workspace_revision(workspace) + 1
    meta.REVISION.set(workspace.database, revision)
    return revision


def put(workspace: Workspace, record_id: int | None, draft: Record | None, latest: Change | None) -> Stored:
    """Write a record's row, or a new one's, unconditionally. It has a draft, a latest change, or both."""
    if not latest:
        assert draft
        record, state, columns = draft, State.DRAFT, _derived_columns(workspace, draft, "")
    elif latest.live and draft:
        record, state, columns = draft, State.CORRECTION, _derived_columns(workspace, draft, "")
    else:
        record, state = draft or latest.record, State.PUBLISHED if latest.live else State.WITHDRAWN
        columns = _derived_columns(workspace, latest.record, latest.uri)
    with workspace.database.transaction():
        revision, editor = _next_revision(workspace), user_name()
        columns |= {"id": record_id, "revision": revision, "editor": editor, "state": state}
        columns |= {"seq": latest and latest.seq, "draft": draft and dump_record(draft)}
        sql = f"REPLACE INTO records ({', '.join(columns)}) VALUES ({', '.join('?' * len(columns))})"
        return Stored(workspace.database.run(sql, *columns.values()), revision, editor, state, record, latest)


def create(workspace: Workspace, record: Record) -> Stored:
    return put(workspace, None, record, None)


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
        _next_revision(workspace)
        return None
