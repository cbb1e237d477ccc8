"""A regulation as a list of the units that amendments work on: paragrafer with their headings, and so on."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from rinfo_desktop._model.amendments.orders import Target, TargetKind
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, without_references
from rinfo_desktop._model.regulation_text.labels import number_order
from rinfo_desktop._model.regulation_text.parts import opens_part
from rinfo_desktop._model.text import natural_key

Blocks = tuple[Block, ...]

ASIDES = (BlockKind.FOOTNOTE, BlockKind.NOT_TEXT)
BODY = (BlockKind.AVDELNING, BlockKind.KAPITEL, BlockKind.PARAGRAF, BlockKind.HEADING)
UNIT_KINDS = {
    TargetKind.KAPITEL: BlockKind.KAPITEL,
    TargetKind.KAPITEL_HEADING: BlockKind.KAPITEL,
    TargetKind.PARAGRAF: BlockKind.PARAGRAF,
    TargetKind.HEADING: BlockKind.PARAGRAF,
    TargetKind.HEADING_AFTER: BlockKind.PARAGRAF,
    TargetKind.ADVICE: BlockKind.PARAGRAF,
    TargetKind.BILAGA: BlockKind.BILAGA,
}
_HELD = {
    BlockKind.BILAGA: (*BODY, BlockKind.SIGNATURE),
    BlockKind.TRANSITIONAL: (BlockKind.PARAGRAF, BlockKind.HEADING),
}
_NOTE = re.compile(
    r" ?(?:\((?P<agency>[A-ZÅÄÖ][\w-]+ ?\d{4}:\d+)\)\.?|(?:Lag|Förordning) \((?P<sfs>\d{4}:\d+)\)\.)$"
)
_INSIGNIFICANT = re.compile(r"(?!(?<=\d)[.,]\d)[^\w<>≤≥=%+]")


@dataclass(eq=False, slots=True)
class Unit:
    """A paragraf, a bilaga, a kapitel's own heading or the like.

    The kind PREAMBLE holds all that comes before the first part, and HEADING holds text outside paragrafer.
    """

    kind: BlockKind
    chapter: str = ""  # a kapitel is in itself
    number: str = ""
    blocks: Blocks = ()
    headings: Blocks = ()  # those närmast före it

    @property
    def is_stub(self) -> bool:
        return bool(self.blocks) and self.blocks[0].repealed

    @property
    def label(self) -> str:
        own = Block(self.kind, number=self.number).label
        return f"{self.chapter} kap. {own}" if self.chapter and self.kind is BlockKind.PARAGRAF else own

    @property
    def rank(self) -> tuple[tuple[int, str], str]:
        return number_order(self.chapter), natural_key(self.number)

    def is_named_by(self, target: Target) -> bool:
        """Tell whether the target is this unit, a piece of it, or its heading or råd."""
        in_chapter = target.chapter in ("", self.chapter)
        return UNIT_KINDS.get(target.kind) is self.kind and in_chapter and target.covers(self.number)

    def is_within(self, target: Target) -> bool:
        """Tell whether the target is a kapitel that holds this unit, or the whole regulation."""
        if target.kind is TargetKind.KAPITEL:
            return bool(self.chapter) and not target.piece and target.covers(self.chapter)
        return target.kind is TargetKind.REGULATION


def units_of(blocks: Iterable[Block]) -> list[Unit]:
    units, chapter = [Unit(BlockKind.PREAMBLE)], ""
    held: list[list[Block]] = [[]]
    for block in blocks:
        last = units[-1]
        is_waiting = last.kind is BlockKind.HEADING and not held[-1]  # headings, with nothing under them yet
        opens = opens_part(block) or (block.kind is BlockKind.SIGNATURE and last.kind is not block.kind)
        if is_waiting and (block.kind in ASIDES or (opens and block.kind is BlockKind.HEADING)):
            last.headings += (block,)
        elif not opens or block.kind in _HELD.get(last.kind, ()):
            held[-1].append(block)
        elif block.kind is BlockKind.HEADING:
            units.append(Unit(block.kind, chapter, headings=(block,)))
            held.append([])
        elif is_waiting and block.kind is BlockKind.PARAGRAF:
            last.kind, last.number = block.kind, block.number
            held[-1].append(block)
        else:
            if block.kind is not BlockKind.PARAGRAF:
                chapter = block.number if block.kind is BlockKind.KAPITEL else ""
            units.append(Unit(block.kind, chapter, block.number))
            held.append([block])
    for unit, own in zip(units, held, strict=True):
        unit.blocks = tuple(own)
    return units


def blocks_of(units: Iterable[Unit]) -> Blocks:
    return tuple(block for unit in units for blocks in (unit.headings, unit.blocks) for block in blocks)


def named(units: Iterable[Unit], target: Target) -> list[Unit]:
    """Return the units that a target names. "Bilagan" names the only one, whatever its number."""
    if target.kind is TargetKind.BILAGA and not target.number:
        return [unit for unit in units if unit.kind is BlockKind.BILAGA]
    number = target.number.casefold()
    likely = units if target.last else [unit for unit in units if unit.number.casefold() == number]
    return [unit for unit in likely if unit.is_named_by(target)]


def place(units: list[Unit], group: list[Unit]) -> None:
    """Put a new paragraf, kapitel or bilaga where its number belongs."""
    first = group[0]
    siblings = [at for at, unit in enumerate(units) if unit.kind is first.kind]
    if first.kind is BlockKind.PARAGRAF and first.chapter:
        siblings = [at for at in siblings if units[at].chapter == first.chapter]
    key = natural_key(first.number)
    if earlier := [at for at in siblings if natural_key(units[at].number) <= key]:
        at = earlier[-1] + 1
        while first.kind is BlockKind.KAPITEL and at < len(units) and units[at].chapter:
            if units[at].kind is BlockKind.KAPITEL:
                break
            at += 1
        first.chapter = first.chapter or units[earlier[-1]].chapter
    elif siblings:
        at = siblings[0]
        first.chapter = first.chapter or units[at].chapter
    elif first.kind is BlockKind.BILAGA:
        at = len(units)
    else:
        own = [at for at, unit in enumerate(units) if first.chapter and unit.chapter == first.chapter]
        at = max(own or [at for at, unit in enumerate(units) if unit.kind in BODY], default=0) + 1
    units[at:at] = group


def note_of(blocks: Blocks) -> str:
    """Return the amendment that last changed a part, from its field or from the note that ends its text."""
    if blocks and blocks[0].changed_by:
        return blocks[0].changed_by
    found = next(filter(None, (_NOTE.search(block.text[-40:]) for block in blocks)), None)
    return (found["agency"] or f"SFS {found['sfs']}") if found else ""


def noted(blocks: Blocks, identifier: str) -> Blocks:
    """Return the blocks with the amendment's note in place of any older one."""
    plain = [
        replace(block, text=_unnoted(block.text)) if _NOTE.search(block.text[-40:]) else block
        for block in blocks
    ]
    return (replace(plain[0], changed_by=identifier), *plain[1:]) if plain else ()


def _unnoted(text: str) -> str:
    found = _NOTE.search(text, max(0, len(text) - 40))
    # "... enligt föreskrifterna (NFS 2015:2)." is a citation: a note follows the sentence's end.
    is_note = found and not (
        found[0].endswith(").") and found["agency"] and text[found.start() - 1].isalpha()
    )
    return text[: found.start()] if found and is_note else text


def letters(blocks: Iterable[Block]) -> str:
    """Return what counts when wordings are compared: no number of the part, note, footnote or punctuation."""
    words = (
        " ".join(
            [
                block.number if block.kind in (BlockKind.ITEM, BlockKind.HEADING) else "",
                _unnoted(without_references(block.text)),
                *(cell.text for row in block.rows for cell in row),
            ]
        )
        for block in blocks
        if block.kind not in (*ASIDES, BlockKind.PICTURE)
    )
    return _INSIGNIFICANT.sub("", without_references(" ".join(words))).casefold()


def binding(blocks: Blocks) -> Blocks:
    return tuple(block for block in blocks if not block.advice)


def advice(blocks: Blocks) -> Blocks:
    return tuple(block for block in blocks if block.advice)
