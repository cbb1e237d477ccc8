"""Putting publications in the history. They are prepared first, so that transactions are short."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import tee
from typing import NamedTuple

from rinfo_desktop._feed.entries import render_with_text
from rinfo_desktop._model.accepted_warnings import accepting
from rinfo_desktop._model.act_names import names_of
from rinfo_desktop._model.citations import act_names
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import Catalogue, FieldKind
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._operations.act_names import learn_names
from rinfo_desktop._workspace import history, records
from rinfo_desktop._workspace.history import Action, Change, Links
from rinfo_desktop._workspace.phrases import remember_phrases
from rinfo_desktop._workspace.records import Conflict, Derived, RecordRow, State
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace

_OFFERED_AGAIN = (FieldKind.REFERENCE, FieldKind.KEYWORD, FieldKind.PERSON)


class Approved(NamedTuple):
    """A revision of a draft that is to be published under this URI, in spite of these warnings."""

    id: int
    revision: int
    uri: str
    warnings: tuple[Problem, ...]


class Vocabulary(NamedTuple):
    """A record's citations, keywords, people and names of acts, which help with later typing."""

    phrases: list[tuple[str, str]]
    names: list[NamedAct]


class Prepared(NamedTuple):
    revision: int
    change: Change  # with no stamps yet
    moved_from: Change | None
    links: Links
    derived: Derived
    vocabulary: Vocabulary


def vocabulary_of(record: Record, catalogue: Catalogue) -> Vocabulary:
    fields, names = catalogue.type_of(record.root).by_property, names_of(record)
    phrases = [
        (field.prop, show_value(value, catalogue, names))
        for prop, value in record.root.statements
        if (field := fields.get(prop)) and field.kind in _OFFERED_AGAIN
    ]
    return Vocabulary(phrases, [*names, *act_names(record.title)])


def remember(workspace: Workspace, vocabularies: Sequence[Vocabulary]) -> None:
    remember_phrases(workspace, {phrase for one in vocabularies for phrase in one.phrases})
    learn_names(workspace, {name for one in vocabularies for name in one.names})


def prepare(workspace: Workspace, approved: Iterable[Approved]) -> Iterator[Prepared]:
    items, ids = tee(approved)
    for item, found in zip(items, records.load_each(workspace, (item.id for item in ids)), strict=True):
        stored = records.present(found)
        uri, title, summary, rdf, files = render_with_text(workspace, stored.record, keep=True)
        if stored.revision != item.revision or uri != item.uri:
            raise Conflict
        record = history.without_marks(accepting(stored.record, item.warnings))
        described = (title, summary, files, rdf, history.freeze(record))
        yield Prepared(
            item.revision,
            Change(stored.id, uri, Action.PUBLISHED, "", "", user_name(), *described),
            stored.live if stored.live and stored.live.uri != uri else None,
            history.links_of(record),
            records.derive(workspace, record, uri),
            vocabulary_of(record, workspace.catalogue),
        )


def append_withdrawal(workspace: Workspace, live: Change, stamp: str) -> Change:
    tombstone = live._replace(action=Action.WITHDRAWN, updated=stamp, author=user_name(), files=())
    return history.append(workspace, tombstone)


def _append(workspace: Workspace, item: Prepared, stamps: Iterator[str]) -> Change:
    previous = history.head(workspace, item.change.uri)
    if previous and previous.live and previous.record_id != item.change.record_id:
        raise Conflict
    if item.moved_from:
        append_withdrawal(workspace, item.moved_from, next(stamps))
    stamp = next(stamps)
    change = item.change._replace(
        action=Action.CORRECTED if previous and previous.live else Action.PUBLISHED,
        updated=stamp,
        # Kept after a withdrawal too: a collector that missed the tombstone must see an update.
        published=previous.published if previous and previous.published else stamp,
    )
    return history.append(workspace, change, item.links)


def record_publications(workspace: Workspace, prepared: Sequence[Prepared]) -> None:
    """Record all or none. The caller holds the lock."""
    with workspace.database.transaction():
        records.require_revisions(workspace, {item.change.record_id: item.revision for item in prepared})
        stamps, rows = history.next_stamps(workspace), []
        for item in prepared:
            change = _append(workspace, item, stamps)
            rows.append(RecordRow(change.record_id, State.PUBLISHED, change.seq, None, item.derived))
        records.put_rows(workspace, rows)
        remember(workspace, [item.vocabulary for item in prepared])
