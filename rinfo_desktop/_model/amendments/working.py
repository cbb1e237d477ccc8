"""A consolidation's note of how the program worked it together."""

from dataclasses import asdict, dataclass

from rinfo_desktop._model.amendments.changes import ChangeKind
from rinfo_desktop._model.record import Record

_NOTE = "consolidation"


@dataclass(frozen=True, slots=True)
class WorkedChange:
    amendment: str
    day: str  # "" if it is not known
    kind: ChangeKind
    id: str
    label: str
    old_label: str
    old: str
    new: str


@dataclass(frozen=True, slots=True)
class Working:
    changes: tuple[WorkedChange, ...]  # since the wording that it started from
    sources: dict[str, str]  # the SHA-256 of the PDF that each `Place.source` means
    printed: str = ""  # the SHA-256 of the PDF that the program has set from the text
    heading: str = ""  # what that PDF says of the record


def working_of(record: Record) -> Working | None:
    if not (note := record.notes.get(_NOTE)):
        return None
    changes = (WorkedChange(**change | {"kind": ChangeKind(change["kind"])}) for change in note["changes"])
    return Working(**note | {"changes": tuple(changes)})


def with_working(record: Record, working: Working) -> Record:
    changes = [asdict(change) | {"kind": change.kind.value} for change in working.changes]
    return record.with_note(_NOTE, asdict(working) | {"changes": changes})
