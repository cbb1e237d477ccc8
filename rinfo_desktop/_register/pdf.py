"""The list of regulations, set for A4."""

from collections.abc import Iterable
from itertools import groupby
from operator import attrgetter

from rinfo_desktop._formats.typesetting import typeset
from rinfo_desktop._model.dates import swedish_date
from rinfo_desktop._model.legal_status import Standing
from rinfo_desktop._register.regulation_list import TITLE, Register, RegisterEntry, RegisterLine

_TEXTS = ("identifier", "title", "wording", "basis", "celex", "remark")
_MAY_FILL_A_PAGE = 2000  # characters


def _line(line: RegisterLine) -> dict[str, object]:
    texts = {name: getattr(line, name).replace(" §", "\xa0§") for name in _TEXTS}
    is_long = sum(map(len, texts.values())) > _MAY_FILL_A_PAGE
    return {**texts, "is_unknown": line.standing is Standing.UNKNOWN, "is_long": is_long}


def _series(entries: Iterable[RegisterEntry]) -> list[object]:
    return [
        {"name": name, "entries": [list(map(_line, (entry.head, *entry.amendments))) for entry in members]}
        for name, members in groupby(entries, attrgetter("series"))
    ]


def write_pdf(register: Register, ink: str) -> bytes:
    """Return the list as a PDF with headings in the colour `ink`. The same list gives the same bytes."""
    parts = groupby(register.entries, attrgetter("part"))
    values = {
        "title": TITLE,
        "name": f"{TITLE} {register.day}",
        "agency": register.agency,
        "day": swedish_date(register.day),
        "ink": ink,
        "parts": [{"name": name, "series": _series(entries)} for name, entries in parts],
    }
    return typeset("register", values, register.day)
