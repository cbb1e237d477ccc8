"""What differs between two wordings of a regulation, provision by provision and word by word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from enum import StrEnum

from rinfo_desktop._model.amendments.units import BODY, Blocks, Unit, letters, units_of
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText
from rinfo_desktop._model.uris import Provision, segment

Runs = list[tuple[str, bool]]

TITLE_LABEL = "författningens rubrik"
_COMPARED = (*BODY, BlockKind.BILAGA, BlockKind.PREAMBLE)


class ChangeKind(StrEnum):
    REWORDED = "reworded"
    NEW = "new"
    REPEALED = "repealed"
    RENUMBERED = "renumbered"


@dataclass(frozen=True, slots=True)
class Change:
    kind: ChangeKind
    id: str  # "k_2-p_1"; for a heading that of the paragraf under it, and "" for the title or loose text
    label: str  # in Swedish, as the regulation is: "2 kap. 1 §", "rubriken närmast före 10 §"
    old: Blocks
    new: Blocks
    old_label: str = ""  # where it had another number


def unit_id(unit: Unit) -> str:
    if unit.kind is BlockKind.BILAGA:
        return "_".join(filter(None, ["bilaga", re.sub(r"\W", "_", segment(unit.number))]))
    section = unit.number if unit.kind is BlockKind.PARAGRAF else ""
    return Provision("", unit.chapter, section).uri.removeprefix("#")


def changes_between(old: Unit | None, new: Unit | None) -> Iterator[Change]:
    """Yield what has happened to a unit and to its headings. None is a unit that is not there."""
    unit = new or old
    if not unit or unit.kind not in _COMPARED:
        return
    name, label = unit_id(unit), unit.label
    before, after = (side or replace(unit, blocks=(), headings=()) for side in (old, new))
    if unit.kind is BlockKind.PREAMBLE:
        titles = (tuple(b for b in side.blocks if b.kind is BlockKind.TITLE) for side in (before, after))
        yield from _change(name, TITLE_LABEL, *titles)
    elif unit.kind is BlockKind.HEADING:
        label = (unit.headings or unit.blocks)[0].words[:60]
        yield from _change(name, label, before.headings + before.blocks, after.headings + after.blocks)
    else:
        yield from _change(name, f"rubriken närmast före {label}", before.headings, after.headings)
        found = list(_change(name, label, *(() if side.is_stub else side.blocks for side in (before, after))))
        if before.label != after.label and not after.is_stub:
            moved = Change(ChangeKind.RENUMBERED, name, label, before.blocks, after.blocks)
            found = [replace(found[0] if found else moved, old_label=before.label)]
        yield from found


def _change(name: str, label: str, old: Blocks, new: Blocks) -> Iterator[Change]:
    if old is not new and _content(old) != _content(new):
        kind = ChangeKind.REWORDED if old and new else ChangeKind.NEW if new else ChangeKind.REPEALED
        yield Change(kind, name, label, old, new)


def _content(blocks: Blocks) -> list[object]:
    return [
        (block.text, block.rows, block.picture, block.kind is BlockKind.ITEM and block.number)
        for block in blocks
    ]


def paired_units(old: list[Unit], new: list[Unit]) -> list[tuple[Unit | None, Unit | None]]:
    """Pair the units of two wordings by their numbers, and text outside paragrafer by its heading."""

    def keyed(units: list[Unit]) -> dict[tuple[object, ...], Unit]:
        found: dict[tuple[object, ...], Unit] = {}
        for unit in units:
            key: tuple[object, ...] = unit.kind, unit.chapter, unit.number or letters(unit.headings)
            while key in found:
                key += ("again",)
            found[key] = unit
        return found

    before, after = keyed(old), keyed(new)
    return [(before.get(key), after.get(key)) for key in {**after, **before}]


def differences(old: RegulationText, new: RegulationText) -> list[Change]:
    """Return what differs between any two wordings, in more than punctuation, notes and footnotes."""
    pairs = paired_units(units_of(old.blocks), units_of(new.blocks))
    found = (change for pair in pairs for change in changes_between(*pair))
    return [change for change in found if letters(change.old) != letters(change.new)]


def marked_words(old: str, new: str) -> tuple[Runs, Runs]:
    """Return each wording in runs, with True for the runs that the other one lacks."""
    before, after = (re.findall(r"\w+\s*|\W\s*", text) for text in (old, new))
    matcher = SequenceMatcher(None, [*map(str.rstrip, before)], [*map(str.rstrip, after)], autojunk=False)
    steps = matcher.get_opcodes()
    return (
        [("".join(before[start:end]), tag != "equal") for tag, start, end, _, _ in steps if start < end],
        [("".join(after[start:end]), tag != "equal") for tag, _, _, start, end in steps if start < end],
    )
