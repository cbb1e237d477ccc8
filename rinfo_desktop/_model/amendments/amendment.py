"""An amendment: its orders, the provisions that it prints, and its days of entry into force."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from rinfo_desktop._model.amendments.clause import read_clause
from rinfo_desktop._model.amendments.commencement import IN_FORCE, Commencement, read_commencement
from rinfo_desktop._model.amendments.orders import Clause
from rinfo_desktop._model.amendments.printed import Printed, read_printed
from rinfo_desktop._model.amendments.units import ASIDES, Blocks
from rinfo_desktop._model.regulation_text.blocks import (
    Block,
    BlockKind,
    RegulationText,
    split_at_references,
    without_references,
)

ACT_NUMBER = re.compile(r"\b\d{4}:\d+\b")

_SPEAKS_OF_ITSELF = re.compile(r"(?:Denna|Dessa|Föreskrifterna|Författningen|Ändringarna)\b")


@dataclass(frozen=True)
class Amendment:
    identifier: str  # "FFFS 2011:3"
    text: RegulationText
    in_force: date | None = None  # the record's day, which goes before the main day in the text

    @cached_property
    def clause(self) -> Clause:
        blocks = self.text.blocks
        opening = [block.words for block in blocks if block.kind is BlockKind.PREAMBLE]
        return read_clause(without_references(" ".join(opening)))

    @cached_property
    def printed(self) -> Printed:
        """The new wording, in which each place names this amendment as its source."""
        sourced = (
            replace(block, places=tuple(replace(place, source=self.identifier) for place in block.places))
            for block in self.text.blocks
        )
        return read_printed(tuple(sourced), self.clause)

    @cached_property
    def transitional(self) -> Blocks:
        """Its own transitional provisions. A reprint also has those of the regulation's earlier wordings."""
        groups = [group for unit in self.printed.transitional for group in _divided(unit.blocks)]
        own = number_of(self.identifier)
        labelled = [group for group in groups if own and own in map(number_of, _labels(group))]
        unlabelled = [group for group in groups if not any(map(number_of, _labels(group)))]
        candidates = labelled or unlabelled or groups
        if not self.clause.is_reprint and len(self.printed.transitional) == 1 and not labelled:
            # A second sentence may only say when the rest enters into force.
            days = [read_commencement(_words(group)).day for group in groups]
            if sum(day is not None for day in days) <= 1:
                return tuple(block for group in groups for block in group)
        return max(
            reversed(candidates), key=lambda g: read_commencement(_words(g)).day or date.max, default=()
        )

    @cached_property
    def commencement(self) -> Commencement:
        read = read_commencement(_words(self.transitional))
        return replace(read, day=self.in_force or read.day)

    @property
    def days(self) -> list[date | None]:
        """Each day on which something of it enters into force, in order. None stands for an unknown day."""
        days = {self.commencement.day, *(day for _, day in self.commencement.exceptions)}
        return sorted(days, key=lambda day: day or date.max)

    @property
    def amended_numbers(self) -> list[str]:
        """The numbers in its title, among which is that of the regulation it amends."""
        title = next((block.text for block in self.text.blocks if block.kind is BlockKind.TITLE), "")
        return ACT_NUMBER.findall(title)


def number_of(identifier: str) -> str:
    """Return "2011:3" for "FFFS 2011:3", since documents often leave out their own series."""
    found = ACT_NUMBER.search(identifier)
    return found[0] if found else ""


def _words(blocks: Blocks) -> str:
    worded = (block.text for block in blocks if block.kind not in (*ASIDES, BlockKind.TRANSITIONAL))
    return without_references(" ".join(worded))


def _divided(blocks: Blocks) -> Iterator[Blocks]:
    """Yield the transitional provisions of each document apart, without their heading."""
    group: list[Block] = []
    has_opened = False
    for block in blocks:
        opens = bool(_SPEAKS_OF_ITSELF.match(block.text) and IN_FORCE.search(block.text))
        if opens and has_opened and block.number in ("", "1."):
            yield tuple(group)
            group = []
        has_opened = has_opened or opens
        group.append(block)
    yield tuple(group)


def _labels(group: Blocks) -> list[str]:
    """Return what may tell whose they are: their heading, and the footnote to "Denna författning"."""
    marks = {mark for block in group[:2] for _, mark in split_at_references(block.text)[:1]}
    notes = [block.text for block in group if block.kind is BlockKind.FOOTNOTE and block.number in marks]
    return [group[0].number, *(note for note in notes if len(note) < 30)]
