"""The binding words of each provision, and the doubts with the provision and page that each concerns."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText, without_references
from rinfo_desktop._model.regulation_text.parts import TextPart, all_parts, innermost_parts
from rinfo_desktop._model.uris import Provision

_WORDED = (BlockKind.PARAGRAF, BlockKind.STYCKE, BlockKind.ITEM, BlockKind.TABLE)
# Plain text writes m2 and m3. Any other exponent stays raised, since 10³ is not 103.
_UNIT_EXPONENT = re.compile("(?<=m)[²³]")


@dataclass(frozen=True, slots=True)
class ProvisionWording:
    id: str
    text: str
    repealed: bool = False


@dataclass(frozen=True, slots=True)
class LocatedDoubt:
    message: str
    id: str | None  # of the paragraf, or else of the smallest other part, that it concerns
    page: int | None  # counted from 0
    index: int | None  # of its block


def binding_words(blocks: Iterable[Block]) -> str:
    """Return the words with list markers and table cells, but no paragraf number, råd or footnotes."""
    worded = (
        replace(block, number="") if block.kind is BlockKind.PARAGRAF else block
        for block in blocks
        if block.kind in _WORDED and not block.advice
    )
    words = " ".join(without_references(" ".join(block.words for block in worded)).split())
    return _UNIT_EXPONENT.sub(lambda found: str("²³".index(found[0]) + 2), words)


def provisions(text: RegulationText) -> list[ProvisionWording]:
    return [
        ProvisionWording(part.id, "", repealed=True)
        if part.block.repealed
        else ProvisionWording(part.id, binding_words(text.blocks[part.start : part.end]))
        for part in all_parts(text)
        if part.is_provision
    ]


def part_name(part: TextPart) -> str:
    """Return what a reader calls a part: "2 kap. 1 §", or a heading's words."""
    provision = Provision.parse(f"#{part.id}") if part.is_provision else None
    chapter = f"{provision.chapter} kap. " if provision and provision.chapter else ""
    is_numbered = part.block.kind in (BlockKind.PARAGRAF, BlockKind.KAPITEL, BlockKind.BILAGA)
    return chapter + part.block.label if is_numbered else without_references(part.block.words)[:60]


def located_doubts(text: RegulationText) -> list[LocatedDoubt]:
    """Return the doubts about the whole text, and then those of each block in reading order."""
    found = [LocatedDoubt(doubt.message, None, doubt.page, None) for doubt in text.doubts]
    for index, (block, part) in enumerate(zip(text.blocks, innermost_parts(text), strict=True)):
        for doubt in block.doubts:
            page = block.places[0].page if doubt.page is None and block.places else doubt.page
            found.append(LocatedDoubt(doubt.message, part.id if part else None, page, index))
    return found


def undescribed_pictures(text: RegulationText) -> list[int]:
    """Return the indexes of the pictures that staff have still to describe."""
    return [at for at, block in enumerate(text.blocks) if block.kind is BlockKind.PICTURE and not block.text]
