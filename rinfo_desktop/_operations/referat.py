"""A referat and its decision, from the rows of the courts' Word template."""

import re

from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import modern_uri, read_references
from rinfo_desktop._model.citations.old_forms import spaced_case_number
from rinfo_desktop._model.field_text import read_field
from rinfo_desktop._model.forms import DocumentType, FieldKind
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.uri_patterns import uri_pattern
from rinfo_desktop._model.uris import SERIE
from rinfo_desktop._operations.new_drafts import blank, with_defaults
from rinfo_desktop._reading.decisions.judgment import BY_COURT
from rinfo_desktop._reading.decisions.referat import HEAD, read_referat
from rinfo_desktop._reading.suggestions import suggest
from rinfo_desktop._workspace.workspace import Workspace

_REPORTS = ("Rattsfallsreferat", "Rattsfallsnotis")
_DEFAULTS = (FieldKind.DATE, FieldKind.ORGANISATION)


def _filled(workspace: Workspace, form: DocumentType, lines: dict[str, list[str]]) -> Record:
    record = blank(form)
    for name, field in form.fields.items():
        texts = (
            [" ".join(lines[name])]
            if field.kind is FieldKind.PROSE and name in lines
            else lines.get(name, [])
        )
        record = suggest(
            record, [s for text in texts for s in read_field(field, text, record, workspace.catalogue)]
        )
    return record


def _cited_as(workspace: Workspace, head: list[str]) -> tuple[DocumentType, dict[str, list[str]]]:
    """Return the type and number that the head cites. NJA gives two citations: by page, and by löpnummer."""
    registry, forms = workspace.registry, [workspace.catalogue.types[name] for name in _REPORTS]
    pieces = (piece.strip() for line in head for piece in re.split(r"[();]", line))
    uris = [
        modern_uri(uri, registry)
        for piece in pieces
        if piece
        for uri in read_references(piece, registry)
        if isinstance(uri, str)
    ]
    chosen, parts = forms[0], dict[str, str]()
    for uri in uris:
        matches = (
            (form, uri_pattern(template, form).fullmatch(uri)) for form in forms for template in form.uris
        )
        for form, found in [(form, found) for form, found in matches if found][:1]:
            chosen, parts = form, found.groupdict() | parts
    if series := parts.get("rattsfallspublikation"):
        parts["rattsfallspublikation"] = f"{SERIE}rf/{series}"
    return chosen, {name: [text] for name, text in parts.items()}


def drafts_of_referat(workspace: Workspace, data: bytes) -> list[tuple[Record, list[str]]]:
    """Return the referat and then each decision that it reports, with what staff should be told of each."""
    lines, catalogue = read_referat(data), workspace.catalogue
    head = lines.pop(HEAD, [])
    lines["publisher"] = [line for line in head if workspace.registry.find_organisation(line)][:1] or head[:1]
    if not any(";" in line for line in lines.get("keywords", [])):
        lines["keywords"] = [word for line in lines.get("keywords", []) for word in line.split(",")]
    lines["keywords"] = [line.rstrip(".") for line in lines["keywords"]]
    for name in ("lagrum", "rattsfallshanvisning", "litteratur"):
        lines[name] = [piece for line in lines.get(name, []) for piece in line.split(";")]
    cases = [
        case.strip()
        for line in lines.get("malnummer", [])
        for case in re.split(r"[;,]| och ", line)
        if case.strip()
    ]
    numbers = [spaced_case_number(case) for case in cases] or [""]
    decisions = [
        _filled(workspace, catalogue.types[BY_COURT], lines | {"malnummer": [number]}) for number in numbers
    ]
    form, cited = _cited_as(workspace, head)
    own = {
        "referatrubrik" if "referatrubrik" in form.fields else "title": lines.get("title", []),
        "keywords": lines["keywords"],
        "referatAvDomstolsavgorande": [identify(decision.root, catalogue).uri for decision in decisions],
    }
    attach = tr("The Word file is not published. Save the referat as PDF, and attach that.")
    several = tr("The referat reports several cases. Check which date and references belong to this one.")
    told = [
        (_filled(workspace, form, cited | own), [attach]),
        *((one, [several] * (len(cases) > 1)) for one in decisions),
    ]
    return [(with_defaults(workspace, record, _DEFAULTS), notices) for record, notices in told]
