"""Personnummer, which a decision must not carry onto the web."""

import re
from collections.abc import Iterator

from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._model.problems import FILES, Problem, warning
from rinfo_desktop._model.record import Node, Record, Text
from rinfo_desktop._model.rules.preflight import Flaw

# The day may be that of a samordningsnummer, 60 more. An organisation's number has no such month.
_NUMBER = re.compile(
    r"(?<![\d-])(?:19|20)?(\d\d(?:0[1-9]|1[0-2])(?:[06][1-9]|[1278]\d|[39][01]))"
    r"(?:\s{0,3}[-+–‑]\s{0,3}| )?(\d{4})(?!\d)"
)
_OF_PEOPLE = ("rpubl:avgorandedatum", "rpubl:referatAvDomstolsavgorande")


def has_personnummer(text: str) -> bool:
    """Tell whether the text has a date of birth and four digits, of which the last checks the others."""
    for found in _NUMBER.finditer(text):
        products = (int(digit) * (2 - at % 2) for at, digit in enumerate(found[1] + found[2]))
        if sum(sum(divmod(product, 10)) for product in products) % 10 == 0:
            return True
    return False


def personal_data(record: Record, form: DocumentType) -> Iterator[Problem]:
    if not any(prop in form.by_property for prop in _OF_PEOPLE):
        return
    message = tr("This seems to hold a personnummer. Take it out before the decision is published.")
    for prop, value in (*record.root.statements, ("", Text(record.summary))):
        held = (
            [v for node in value.walk() for _, v in node.statements] if isinstance(value, Node) else [value]
        )
        if any(isinstance(one, Text) and has_personnummer(one.value) for one in held):
            yield warning("personal-data", prop, message)
    for file in record.files:
        if Flaw.PERSONNUMMER in file.flaws.split() or has_personnummer(file.name):
            message = tr("{name} seems to hold a personnummer. Attach a copy without it.", name=file.name)
            yield warning("personal-data", FILES, message)
