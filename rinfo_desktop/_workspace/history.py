"""The append-only history of publications, corrections and withdrawals."""

import json
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import Any, NamedTuple

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.record_json import dump_record, load_record, to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.record import SELF, TYPE, Node, Record, Text, Value
from rinfo_desktop._model.references import target_uris
from rinfo_desktop._model.stamps import instant, next_instant, write_stamp
from rinfo_desktop._model.uris import PUBL, document_of
from rinfo_desktop._parallel import batched
from rinfo_desktop._reading.suggestions import DEFAULTED, NUMBERS_SEEN, UNREVIEWED
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.workspace import Workspace

_COLUMNS = "record_id, c.uri, action, updated, published, author, title, summary, files, rdf, record, c.seq"
_BATCH = 500

# Each property of a document that refers to another document, with that one's URI.
Links = set[tuple[str, str]]


class Action(StrEnum):
    PUBLISHED = "published"
    CORRECTED = "corrected"
    WITHDRAWN = "withdrawn"

    @property
    def label(self) -> str:
        return {
            Action.PUBLISHED: tr("Published"),
            Action.CORRECTED: tr("Corrected"),
            Action.WITHDRAWN: tr("Withdrawn"),
        }[self]


class PublishedFile(NamedTuple):
    rel: str
    path: str  # under public/
    media_type: str
    md5: str
    size: int
    sha256: str = ""  # in the file store; "" is the change's own RDF
    part: str = ""
    language: str = ""


class Change(NamedTuple):
    """One step in the history. A withdrawal has no files, but keeps the record and RDF that it withdrew."""

    record_id: int
    uri: str
    action: Action
    updated: str
    published: str
    author: str
    title: str
    summary: str
    files: tuple[PublishedFile, ...]
    rdf: bytes
    stored_record: str
    seq: int = 0

    @property
    def record(self) -> Record:
        return load_record(self.stored_record)

    @property
    def instant(self) -> int:
        return instant(self.updated) or 0

    @property
    def live(self) -> bool:
        return self.action is not Action.WITHDRAWN


def without_marks(record: Record) -> Record:
    """Return the record as a change stores it, without the marks that belong to a draft."""
    return record.with_note(UNREVIEWED, None).with_note(DEFAULTED, None).with_note(NUMBERS_SEEN, None)


def freeze(record: Record) -> str:
    return dump_record(without_marks(record))


def _change(row: Any) -> Change:
    record_id, uri, action, updated, published, author, title, summary, files, rdf, record, seq = row
    listed = tuple([PublishedFile(*file) for file in json.loads(files)])
    return Change(
        record_id, uri, Action(action), updated, published, author, title, summary, listed, rdf, record, seq
    )


def _select(workspace: Workspace, clause: str, *values: object) -> list[Change]:
    return [_change(row) for row in workspace.database.rows(f"SELECT {_COLUMNS} FROM {clause}", *values)]


def change_by_seq(workspace: Workspace, seq: int) -> Change:
    return _select(workspace, "changes c WHERE seq = ?", seq)[0]


def changes_of(workspace: Workspace, record_id: int) -> list[Change]:
    """Return a record's changes, the newest first."""
    return _select(workspace, "changes c WHERE record_id = ? ORDER BY seq DESC", record_id)


def changes_stamped(workspace: Workspace, uri: str, moment: int | None) -> list[Change]:
    """Return the changes under the URI that have this stamp, newest first."""
    return _select(workspace, "changes c WHERE uri = ? AND instant = ? ORDER BY seq DESC", uri, moment)


def head(workspace: Workspace, uri: str) -> Change | None:
    """Return the latest change under the URI: a live entry or a tombstone."""
    return next(iter(_select(workspace, "heads h JOIN changes c USING (seq) WHERE h.uri = ?", uri)), None)


def head_uris(workspace: Workspace) -> list[str]:
    return workspace.database.column("SELECT uri FROM heads ORDER BY uri")


def heads_of(workspace: Workspace, uris: Iterable[str]) -> Iterator[Change]:
    """Yield the latest change under each URI, in batches, so that memory stays flat and locks are short."""
    clause = "json_each(?) CROSS JOIN heads h ON h.uri = value CROSS JOIN changes c USING (seq)"
    for some in batched(uris, _BATCH):
        yield from _select(workspace, clause, to_json(some))


def heads(workspace: Workspace) -> Iterator[Change]:
    return heads_of(workspace, head_uris(workspace))


def unsealed_heads(workspace: Workspace, limit: int = -1) -> list[Change]:
    """Return the latest changes that no archive holds yet, the oldest first."""
    clause = "heads h JOIN changes c USING (seq) WHERE archive = 0 ORDER BY h.instant, h.seq LIMIT ?"
    return _select(workspace, clause, limit)


def require_whole(workspace: Workspace) -> None:
    """Refuse to go on from a part of a feed, since the rest would disappear from the web."""
    if source := meta.HALF_TAKEN_OVER.get(workspace.database):
        message = tr(
            "Only a part of the feed {source} has been taken over. Import it again, before anything is "
            "published or uploaded.",
            source=source,
        )
        raise Refused(message)


def last_seq(workspace: Workspace) -> int:
    return int(workspace.database.value("SELECT max(seq) FROM changes") or 0)


def citing(workspace: Workspace, uri: str) -> list[tuple[str, str]]:
    """Return the live documents that refer to `uri` or a part of it, each with the property that does."""
    return workspace.database.rows("SELECT uri, property FROM links WHERE target = ?", uri)


def feed_updated(workspace: Workspace) -> str:
    """Return the latest stamp that the feed has shown."""
    database = workspace.database
    latest = database.column("SELECT updated FROM changes ORDER BY instant DESC LIMIT 1")
    return str(max([*latest, meta.FEED_UPDATED.get(database)], key=lambda stamp: instant(stamp) or 0))


def next_stamps(workspace: Workspace) -> Iterator[str]:
    """Yield stamps, each later than all before. Use them inside the transaction that asked for them."""
    latest = instant(feed_updated(workspace)) or 0
    while instant(stamp := write_stamp(latest := next_instant(workspace.clock(), latest))) is not None:
        yield stamp
    raise Refused(
        tr(
            "The change would be stamped {stamp}, which is too far ahead. Check the computer's clock "
            "and the feed's latest time.",
            stamp=stamp,
        )
    )


def next_stamp(workspace: Workspace) -> str:
    return next(next_stamps(workspace))


def links_of(record: Record) -> Links:
    found = set()
    for prop, value in record.root.statements:
        if isinstance(value, Text):
            continue
        values: list[Value] = [value]
        if isinstance(value, Node):
            values += [v for node in value.walk() for name, v in node.statements if name != TYPE]
        targets = {document_of(uri) for v in values for uri in target_uris(v) if not uri.startswith(SELF)}
        found |= {(prop, target) for target in targets if target.startswith(PUBL)}
    return found


def append(workspace: Workspace, change: Change, links: Links | None = None) -> Change:
    """Record a change and what it means for `public/`.

    The caller holds the lock and a transaction, and may have found the record's links beforehand.
    """
    database, uri, moment = workspace.database, change.uri, instant(change.updated)
    previous = head(workspace, uri)
    seq = database.run(
        "INSERT INTO changes VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        *(
            change.record_id,
            uri,
            change.action.value,
            change.updated,
            moment,
            change.published,
            change.author,
        ),
        *(change.title, change.summary, to_json(change.files), change.rdf, change.stored_record),
    )
    database.run("REPLACE INTO heads VALUES (?, ?, ?, ?, 0)", uri, seq, moment, int(change.live))
    if previous:
        database.run_many("REPLACE INTO stale_files VALUES (?)", [(file.path,) for file in previous.files])
        database.run_many("DELETE FROM stale_files WHERE path = ?", [(file.path,) for file in change.files])
        database.run("DELETE FROM links WHERE uri = ?", uri)
    if change.live:
        for link in links_of(change.record) if links is None else links:
            database.run("INSERT INTO links VALUES (?, ?, ?)", uri, *link)
    database.run("REPLACE INTO unwritten VALUES (?)", uri)
    return change._replace(seq=seq)


def is_live(workspace: Workspace, uri: str) -> bool:
    return bool(workspace.database.value("SELECT live FROM heads WHERE uri = ?", uri))


def latest_instant(workspace: Workspace) -> int | None:
    return next(iter(workspace.database.column("SELECT max(instant) FROM changes")), None)
