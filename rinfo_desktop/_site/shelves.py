"""How long lists are divided into pages.

Each member has a shelf, a path of ever finer steps such as year, month and day. A page stands for the start
of a path. It lists the members under it while they are few, and otherwise the next steps. So the pages depend
only on what is published, never on the order of publishing, and a new member disturbs only its own path.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rinfo_desktop._feed.entries import token
from rinfo_desktop._model.dates import MONTHS, swedish_date
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._site.addresses import KEYWORDS, slug
from rinfo_desktop._site.store import DocumentStore, ShelfRow

# What a step is called in addresses, and on pages.
Step = tuple[str, str]

_LETTERS = 16
_LAST_LETTERS = {"{": ("za", "å"), "|": ("zb", "ä"), "}": ("zc", "ö")}


@dataclass(frozen=True, slots=True)
class Place:
    """Where a document belongs: in a series by number, or else by date."""

    year: str
    series: str
    number: int
    day: date | None

    @property
    def decade(self) -> Step:
        return (f"{self.year[:3]}0t", f"{self.year[:3]}0-talet") if self.year else ("0000t", "Utan årtal")

    @property
    def annual(self) -> Step:
        return self.year or "0000", self.year or "Utan årtal"

    @property
    def in_series(self) -> Step:
        return f"s{slug(self.series, '_', 20)}_{token(self.series, 3)}", self.series

    @property
    def by_number(self) -> list[Step]:
        firsts = ((size, self.number // size * size) for size in (10_000, 1000, 100))
        name = f"{self.series} {self.year}"
        return [(f"{first // size:03}", f"{name}:{first or 1}–{first + size - 1}") for size, first in firsts]

    @property
    def within_year(self) -> list[Step]:
        if self.number:
            return [(self.in_series[0], f"{self.series} {self.year}"), *self.by_number]
        if self.day and str(self.day.year) == self.year:
            month = f"{MONTHS[self.day.month - 1].capitalize()} {self.year}"
            return [(f"m{self.day.month:02}", month), (f"{self.day.day:02}", swedish_date(self.day))]
        return [("ovrigt", f"Övrigt {self.year}".strip())]


def shelved(root: str, member: str, steps: Sequence[Step], title: str = "") -> ShelfRow:
    """Return a member's row. Digits of a hash come last, to divide members that are otherwise alike."""
    shelf = root + "".join(f"{name}-" for name in (*(name for name, _ in steps), *token(member, 3)))
    return shelf, member, "\t".join([title, *(label for _, label in steps)])


def shelved_keyword(keyword: str, member: str) -> ShelfRow:
    steps, start = [], ""
    for letter in "".join(natural_key(character)[-1:] for character in keyword[:_LETTERS]):
        plain = letter if re.fullmatch("[a-z0-9]", letter) else "_"
        name, shown = _LAST_LETTERS.get(letter, (plain, plain.replace("_", "·")))
        start += shown
        steps.append((name, f"{start.capitalize()}…"))
    return shelved(KEYWORDS, member, [*steps, ("0_", f"{start.capitalize()}…")], keyword)


def beginnings(shelf: str) -> list[str]:
    return [shelf[: found.end()] for found in re.finditer("[/-]", shelf)]


def label_of(root: str, start: str, labels: str) -> str:
    names, known = start.removeprefix(root).split("-")[:-1], labels.split("\t")[1:]
    if len(names) <= len(known):
        return known[len(names) - 1] if names else ""
    return f"{known[-1]}, del {'.'.join(str(int(digit, 16) + 1) for digit in names[len(known) :])}"


def parts_of(documents: DocumentStore, start: str, most: int) -> list[tuple[str, str]]:
    """Return the parts of a list that is too long for a page. Steps that all members share are skipped."""
    if not documents.under(start, skip=most):
        return []
    first, last = (documents.under(start, order=order)[0][0] for order in ("ASC", "DESC"))
    shared = [step for step in beginnings(first) if last.startswith(step)]
    return documents.steps_after(shared[-1]) if first != last else []
