"""Values read from the attached PDF: kept with the draft, marked until they have been looked at."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from rinfo_desktop._formats.record_json import value_from_json, value_to_json
from rinfo_desktop._model.act_names import with_act_names
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._model.problems import Problem, warning
from rinfo_desktop._model.record import Attachment, Record, Value

if TYPE_CHECKING:
    from rinfo_desktop._reading.reading import Reading, Suggestion

# The names of a record's notes.
_READING = "reading"
UNREVIEWED = "unreviewed"  # the properties that were read from a file and not yet looked at
DEFAULTED = "defaulted"  # the properties that the program filled in
NUMBERS_SEEN = "numbers_seen"  # the number that the draft was shown with in each series and year


def is_read_from_pdf(form: DocumentType) -> bool:
    telling = ("rpubl:forfattningssamling", "rpubl:konsoliderar", "rpubl:rattningAv", "rpubl:avgorandedatum")
    return any(map(form.by_property.get, telling))


def with_reading(record: Record, file: Attachment, reading: "Reading") -> Record:
    found = [
        [s.property, value_to_json(s.value), s.words, s.page, [list(box) for box in s.boxes]]
        for s in reading.suggestions
    ]
    record = with_act_names(record, reading.act_names)
    return record.with_note(_READING, found and {"sha256": file.sha256, "suggestions": found})


def _printed(record: Record) -> list[Any]:
    """Return what was read from the PDF, as long as that PDF is attached."""
    note = record.notes.get(_READING)
    return note["suggestions"] if note and any(file.sha256 == note["sha256"] for file in record.files) else []


def printed_properties(record: Record) -> set[str]:
    return {found[0] for found in _printed(record)}


def printed_values(record: Record) -> list["Suggestion"]:
    if not (printed := _printed(record)):
        return []
    from rinfo_desktop._reading.passage import Suggestion

    return [
        Suggestion(prop, value_from_json(value), words, page, tuple(map(tuple, boxes)))
        for prop, value, words, page, boxes in printed
    ]


def marked(record: Record, note: str, props: Iterable[str]) -> Record:
    return record.with_note(note, list(dict.fromkeys([*record.notes.get(note, []), *props])))


def unmarked(record: Record, note: str, props: Iterable[str]) -> Record:
    gone = set(props)
    return record.with_note(note, [prop for prop in record.notes.get(note, []) if prop not in gone])


def as_typed(record: Record, props: Iterable[str]) -> Record:
    """Take the marks off values that the user has typed, so that nothing overwrites them."""
    typed = list(props)
    return unmarked(unmarked(record, UNREVIEWED, typed), DEFAULTED, typed)


def suggest(record: Record, statements: Iterable[tuple[str, Value]]) -> Record:
    """Fill the properties that are empty, or hold only a default or an unreviewed suggestion."""
    found: dict[str, list[Value]] = {}
    for prop, value in statements:
        found.setdefault(prop, []).append(value)
    replaceable = {*record.notes.get(DEFAULTED, []), *record.notes.get(UNREVIEWED, [])}
    filled = [prop for prop in found if prop in replaceable or not record.root.values(prop)]
    for prop in filled:
        record = record.with_values(prop, found[prop])
    return marked(unmarked(record, DEFAULTED, filled), UNREVIEWED, filled)


def without_suggestions(record: Record) -> Record:
    for prop in record.notes.get(UNREVIEWED, []):
        record = record.with_values(prop, [])
    return record.with_note(UNREVIEWED, None)


def pdf_disagreements(record: Record) -> list[Problem]:
    if not (printed := printed_values(record)):
        return []
    from rinfo_desktop._reading.comparison import disagreements
    from rinfo_desktop._reading.reading import PdfKind, Reading

    reading = Reading(PdfKind.REGULATION, suggestions=tuple(printed))
    return [warning("disagrees-with-pdf", prop, message) for prop, message in disagreements(record, reading)]
