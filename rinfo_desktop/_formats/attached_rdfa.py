"""An attached XHTML+RDFa text, which carries metadata of its own."""

from dataclasses import replace

from rinfo_desktop._formats.record_json import value_from_json, value_to_json
from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import HTML, XHTML
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.problems import FILES, Fix, Problem, errors_in, warning
from rinfo_desktop._model.record import Attachment, FileRole, Node, Record, Value
from rinfo_desktop._model.rules import collector_problems
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._model.transform import tidy

_NOTE = "rdfa"


def with_rdfa(record: Record, file: Attachment, described: Record) -> Record:
    return record.with_note(_NOTE, {"sha256": file.sha256, "root": value_to_json(tidy(described).root)})


def _rdfa(record: Record) -> tuple[Attachment, Node] | None:
    note = record.notes.get(_NOTE)
    for file in record.files if note else ():
        if note and file.sha256 == note["sha256"] and isinstance(root := value_from_json(note["root"]), Node):
            return file, root
    return None


def _shown(values: list[Value], catalogue: Catalogue) -> list[str]:
    return sorted({clean(show_value(value, catalogue)).rstrip(";") for value in values})


def _differing(record: Record, rdfa: Node, catalogue: Catalogue) -> list[str]:
    """Return the form's properties that the RDFa lacks or states otherwise."""
    props = dict(record.root.statements)
    return [p for p in props if _shown(record.root.values(p), catalogue) != _shown(rdfa.values(p), catalogue)]


def _stands_alone(record: Record, rdfa: Node, catalogue: Catalogue) -> bool:
    return (
        rdfa.uri == identify(record.root, catalogue).uri
        and not _differing(record, rdfa, catalogue)
        and not errors_in(collector_problems(Record(rdfa), catalogue))
    )


def files_to_publish(record: Record, catalogue: Catalogue) -> list[Attachment]:
    """Return the files, with incomplete XHTML as HTML: the collector may validate it as the RDF."""
    found = _rdfa(record)
    complete = found[0] if found and _stands_alone(record, found[1], catalogue) else None
    return [
        replace(file, media_type=HTML)
        if file.media_type == XHTML and file.role is not FileRole.ENCLOSURE and file != complete
        else file
        for file in record.files
    ]


def _disagreement(prop: str, file: Attachment, rdfa: Node, catalogue: Catalogue) -> Problem:
    message = tr(
        "{name} says otherwise: {values}.",
        name=file.name,
        values=shorten("; ".join(_shown(rdfa.values(prop), catalogue)), 160),
    )
    fix = Fix(tr("Use the file's value"), lambda r: r.with_values(prop, rdfa.values(prop)))
    return warning("disagrees-with-xhtml", prop, message, fix)


def rdfa_disagreements(record: Record, catalogue: Catalogue) -> list[Problem]:
    if not (found := _rdfa(record)):
        return []
    file, rdfa = found
    problems = [
        _disagreement(p, file, rdfa, catalogue) for p in _differing(record, rdfa, catalogue) if rdfa.values(p)
    ]
    if not _stands_alone(record, rdfa, catalogue):
        message = tr(
            "{name} does not hold all of the form's metadata without fault, so it is published as plain "
            "HTML.",
            name=file.name,
        )
        problems.append(warning("incomplete-xhtml", FILES, message))
    return problems
