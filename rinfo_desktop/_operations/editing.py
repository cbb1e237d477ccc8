"""Saving what staff type, together with what colleagues have saved meanwhile."""

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import merge
from rinfo_desktop._model.numbering import NUMBER, numbering_of
from rinfo_desktop._model.record import Record, Text
from rinfo_desktop._operations.new_drafts import free_number
from rinfo_desktop._reading.suggestions import DEFAULTED, NUMBERS_SEEN
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import Conflict, Stored
from rinfo_desktop._workspace.workspace import Workspace


class Clash(Conflict):
    """A colleague gave the same fields other values. Save one of the two merged records on `theirs`."""

    def __init__(self, base: Record, mine: Record, theirs: Stored) -> None:
        super().__init__()
        self.theirs = theirs
        self.with_mine, self.keys = merge(base, mine, theirs.record)
        self.with_theirs = merge(base, theirs.record, mine)[0]


def _following_the_numbering(workspace: Workspace, stored: Stored, record: Record) -> Record:
    """Give a number that nobody has typed a new value, but only if the series or the year has changed.

    Going back to an earlier series and year, as when the year is retyped, gives the number seen there.
    """
    old, new = (
        " ".join(numbering_of(root, workspace.catalogue.type_of(root))[:2])
        for root in (stored.record.root, record.root)
    )
    if old == new or NUMBER not in record.notes.get(DEFAULTED, []):
        return record
    seen = dict(stored.record.notes.get(NUMBERS_SEEN, [])) | {old: stored.record.root.text(NUMBER)}
    number = Text(seen[new]) if seen.get(new) else free_number(workspace, record, stored.id)
    return record.with_values(NUMBER, [number]).with_note(NUMBERS_SEEN, [list(pair) for pair in seen.items()])


def save(workspace: Workspace, base: Stored, typed: Record) -> Stored | None:
    """Save the changes from `base` to `typed`, and return the record as it now is, or None if it is deleted.

    Typing in a draft that a colleague has deleted makes it anew. Nothing is saved if `Clash` is raised.
    """
    if typed == base.record:
        return records.load_if_present(workspace, base.id)
    with workspace.database.transaction():
        if not (theirs := records.load_if_present(workspace, base.id)):
            return records.create(workspace, typed)
        merged, clashing = merge(base.record, typed, theirs.record)
        if not clashing:
            return records.save(workspace, theirs, _following_the_numbering(workspace, theirs, merged))
    raise Clash(base.record, typed, theirs)


def discard(workspace: Workspace, stored: Stored, name: str = "") -> Stored | None:
    """Drop the unpublished changes, and return what remains: nothing, if the record was never published."""
    if not stored.is_edited:
        raise Refused(tr("{name} has no draft.", name=name or stored.record.title))
    return records.discard(workspace, stored)
