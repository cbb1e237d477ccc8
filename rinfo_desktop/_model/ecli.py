"""The European Case Law Identifier, and how a record cites one."""

import re
from contextlib import suppress
from dataclasses import replace

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._model.record import Node, Record, Text, Value
from rinfo_desktop._model.text import clean, shorten

_IDENTIFIER = "dct:identifier"
_START = re.compile(r"ECLI(?![^\W\d_])", re.IGNORECASE)
_PARTS = ("ECLI", "[A-Z]{2}", "[A-Z][A-Z0-9]{0,6}", "[0-9]{4}", "[A-Z0-9.]{1,25}")


def looks_like_ecli(text: str) -> bool:
    """Tell whether the text was meant as an ECLI, well-formed or not."""
    return bool(_START.match(clean(text)))


def _fault(position: int, part: str) -> str:
    return (
        tr("An ECLI starts with “ECLI:”, not “{part}”.", part=part),
        tr("The ECLI's country code “{part}” must be two letters, such as NL or EU.", part=part),
        tr(
            "The ECLI's court code “{part}” must be 1–7 letters (A–Z) or digits, and start with a letter.",
            part=part,
        ),
        tr("The ECLI's year “{part}” must be four digits.", part=part),
        tr("The ECLI's number “{part}” must be 1–25 letters (A–Z), digits or dots.", part=part),
    )[position]


def _missing(position: int) -> str:
    part = ("ECLI", tr("country code"), tr("court code"), tr("year"), tr("number"))[position]
    return tr(
        "The {part} is missing. Write ECLI:country:court:year:number, such as ECLI:EU:C:2014:317.", part=part
    )


def parse_ecli(text: str) -> str:
    """Return the ECLI in upper case, without the blanks that a PDF's line break leaves beside a colon."""
    parts = [part.strip() for part in clean(text).split(":", len(_PARTS) - 1)]
    parts += [""] * (len(_PARTS) - len(parts))
    for position, (pattern, part) in enumerate(zip(_PARTS, parts, strict=True)):
        if not part:
            raise BadInput(_missing(position))
        if not re.fullmatch(pattern, part, re.IGNORECASE | re.ASCII):
            raise BadInput(_fault(position, shorten(part, 40)))
    return ":".join(parts).upper()


def as_ecli(text: str) -> str:
    """Return the well-formed ECLI that the text is, or ""."""
    if looks_like_ecli(text):
        with suppress(BadInput):
            return parse_ecli(text)
    return ""


def ecli_node(ecli: str, description: str = "") -> Node:
    """Return an untyped node that cites the case, since the collector refuses an ECLI as a URI."""
    node = Node(((_IDENTIFIER, Text(parse_ecli(ecli))),))
    description = clean(description)
    return node.adding("dct:description", Text(description, "sv")) if description else node


def _ecli_in(prop: str, value: Value) -> str:
    return as_ecli(value.value) if prop == _IDENTIFIER and isinstance(value, Text) else ""


def cited_eclis(record: Record) -> list[str]:
    """Return each cited ECLI once. The record's own identifiers are not citations."""
    _, *nested = record.root.walk()
    found = (_ecli_in(*statement) for node in nested for statement in node.statements)
    return list(dict.fromkeys(filter(None, found)))


def replace_ecli(record: Record, old: str, new: str) -> Record:
    """Cite `new` wherever `old` was cited. It is the same case, so what else is said of it stays."""
    old, new = parse_ecli(old), parse_ecli(new)

    def replaced(prop: str, value: Value) -> Value:
        if isinstance(value, Node):
            return value._replace(statements=tuple((p, replaced(p, v)) for p, v in value.statements))
        return Text(new) if _ecli_in(prop, value) == old else value

    statements = [(p, replaced(p, v) if isinstance(v, Node) else v) for p, v in record.root.statements]
    # A record that cited both would otherwise cite the new one twice.
    return replace(record, root=record.root._replace(statements=tuple(dict.fromkeys(statements))))
