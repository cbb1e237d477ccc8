"""A record as the text of cells, and a cell's text as statements."""

import re
from collections.abc import Iterator

from rinfo_desktop._errors import BadInput
from rinfo_desktop._importing.columns import BILAGOR, DESIGNATION, DOCUMENT, DOCUMENT_TYPE, SUMMARY
from rinfo_desktop._language import tr
from rinfo_desktop._model.act_names import names_of, with_typed_names
from rinfo_desktop._model.ecli import as_ecli
from rinfo_desktop._model.field_text import read_field, show_value
from rinfo_desktop._model.forms import Catalogue, Field, FieldKind, Statement
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.provisions import new_row, read_numbers, rows_of, statements_of
from rinfo_desktop._model.record import FileRole, Node, Record
from rinfo_desktop._model.references import PART_OF, target_uris, words_of
from rinfo_desktop._model.text import clean, clean_lines, shorten

_DETAILS = re.compile(
    r"(?i)\bart(?:ikel|iklarna|\.) \d+|\w+ (?:stycket|meningen|punkten|st\b)|\bpunkt(?:en)? \d+"
)


def show_cell(field: Field, record: Record, catalogue: Catalogue) -> str:
    """Write a value a line. Prose may have line breaks of its own, so an empty line parts its values."""
    if field.kind is FieldKind.PROVISIONS:
        return "\n".join(row.label for row in rows_of(record.root))
    shown = [
        clean(show_value(value, catalogue, names_of(record))) for _, value in field.statements(record.root)
    ]
    return ("\n\n" if field.kind is FieldKind.PROSE else "\n").join(filter(None, shown))


def cells_of(record: Record, catalogue: Catalogue) -> dict[str, str]:
    """Return the text of each cell that the record fills, by its column's key."""
    form = catalogue.type_of(record.root)
    used = {form.by_property[prop].name for prop, _ in record.root.statements if prop in form.by_property}
    cells = {
        DESIGNATION: identify(record.root, catalogue).identifier,
        DOCUMENT_TYPE: str(form.label),
        **{name: show_cell(form.fields[name], record, catalogue) for name in used},
        SUMMARY: clean_lines(record.summary),
        DOCUMENT: record.document.name if record.document else "",
        BILAGOR: "\n".join(file.name for file in record.files if file.role is FileRole.ENCLOSURE),
    }
    return {key: text for key, text in cells.items() if text}


def with_cell(record: Record, field: Field, text: str, catalogue: Catalogue) -> Record:
    """Give the field the cell's values. One whose text is unchanged keeps all that the text omits."""
    if field.kind is FieldKind.PROVISIONS:
        return field.assign(record, _provisions(record, field, text))
    stored: dict[str, list[Statement]] = {}
    for statement in field.statements(record.root):
        stored.setdefault(clean(show_value(statement[1], catalogue, names_of(record))), []).append(statement)
    pieces = re.split(r"\n\s*\n" if field.kind is FieldKind.PROSE else "\n", text)
    if field.max == 1 and not stored.keys() & set(map(clean, pieces)):
        pieces = [text]
    statements = [
        statement
        for piece in filter(None, map(clean, pieces))
        for statement in stored.get(piece) or read_field(field, piece, record, catalogue)
    ]
    return with_typed_names(field.assign(record, list(dict.fromkeys(statements))), field, text, catalogue)


def losses(field: Field, text: str, record: Record, catalogue: Catalogue) -> list[str]:
    """Say what of a cell of references has become plain text, or has no place in a URI."""
    if field.kind is not FieldKind.REFERENCE:
        return []
    nodes = (value for _, value in field.statements(record.root) if isinstance(value, Node))
    found = [
        tr(
            "{label}: “{text}” is kept as text, and points to no document.",
            label=field.label,
            text=shorten(words),
        )
        for node in nodes
        if not target_uris(node)
        and not node.ref(PART_OF)
        and (words := words_of(node))
        and not as_ecli(words)
    ]
    if (details := _DETAILS.findall(text)) and not _DETAILS.search(
        shown := show_cell(field, record, catalogue)
    ):
        message = tr(
            "{label}: “{detail}” has no place in a reference, which is “{text}”.",
            label=field.label,
            detail=details[0],
            text=shorten(clean(shown)),
        )
        found.append(message)
    return found


def _provisions(record: Record, field: Field, text: str) -> list[Statement]:
    stored = {row.label: row for row in rows_of(record.root)}

    def labelled() -> Iterator[str]:
        for line in filter(None, map(clean, text.splitlines())):
            if line in stored:
                yield line
                continue
            if not (numbers := read_numbers(line)):
                raise BadInput(
                    tr(
                        "{label}: “{text}” is no list of provisions. Write for example 1-7 §§.",
                        label=field.label,
                        text=shorten(line),
                    )
                )
            for row in (new_row(chapter, section) for chapter, section in numbers):
                yield stored.setdefault(row.label, row).label

    return statements_of([stored[label] for label in dict.fromkeys(labelled())], record.root)
