"""The tree of avdelningar, kapitel, paragrafer and bilagor that a text's blocks imply, with their ids."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText
from rinfo_desktop._model.uris import segment

_ID_PREFIXES = {
    BlockKind.AVDELNING: "avd",
    BlockKind.KAPITEL: "k",
    BlockKind.PARAGRAF: "p",
    BlockKind.HEADING: "rubrik",
    BlockKind.TRANSITIONAL: "overgang",
    BlockKind.BILAGA: "bilaga",
}
_DIVISIONS = {BlockKind.AVDELNING, BlockKind.KAPITEL, BlockKind.PARAGRAF, BlockKind.HEADING}
# The kinds of part that can stand inside each kind. Any other kind of part ends it.
_MAY_HOLD = {
    BlockKind.BILAGA: _DIVISIONS,
    BlockKind.AVDELNING: _DIVISIONS - {BlockKind.AVDELNING},
    BlockKind.KAPITEL: {BlockKind.PARAGRAF, BlockKind.HEADING},
    BlockKind.TRANSITIONAL: {BlockKind.PARAGRAF, BlockKind.HEADING},
    BlockKind.PARAGRAF: set(),
    BlockKind.HEADING: set(),
}
_SCOPES = (BlockKind.KAPITEL, BlockKind.BILAGA, BlockKind.TRANSITIONAL)


@dataclass(frozen=True, slots=True)
class TextPart:
    """A block that opens a part, with the blocks up to the next part of its rank: `blocks[start:end]`.

    A heading's part holds the loose stycken under it, but no paragraf, since amendments treat the two apart.
    """

    id: str  # the URI fragment and anchor, unique in the text: "k_2-p_1", "bilaga_1", "k_2-rubrik_3"
    block: Block
    start: int
    end: int
    children: tuple["TextPart", ...] = ()

    @property
    def own_end(self) -> int:
        """The end of the blocks that come before its first child."""
        return self.children[0].start if self.children else self.end

    @property
    def is_provision(self) -> bool:
        """Whether it is a paragraf of the regulation itself, and not of a bilaga or a transitional rule."""
        return self.block.kind is BlockKind.PARAGRAF and self.id.startswith(("k_", "p_"))


def outline(text: RegulationText) -> tuple[TextPart, ...]:
    """Return the outermost parts. The title, the preamble and the signatures may stand outside them all."""
    blocks = text.blocks
    taken: Counter[str] = Counter()

    def new_id(block: Block, scope: str) -> str:
        name = scope + _ID_PREFIXES[block.kind]
        if block.number and block.kind is not BlockKind.HEADING:
            name += "_" + "".join(c if c.isalnum() else "_" for c in segment(block.number))
        taken[name] += 1
        if block.kind is BlockKind.HEADING:
            return f"{name}_{taken[name]}"
        return name if taken[name] == 1 else f"{name}.{taken[name]}"

    def read_part(start: int, scope: str) -> TextPart:
        block = blocks[start]
        name = new_id(block, scope)
        children, at = [], start + 1
        while at < len(blocks) and not _ends(block, blocks[at]):
            if opens_part(blocks[at]):
                children.append(read_part(at, f"{name}-" if block.kind in _SCOPES else scope))
                at = children[-1].end
            else:
                at += 1
        return TextPart(name, block, start, at, tuple(children))

    parts, at = [], 0
    while at < len(blocks):
        if opens_part(blocks[at]):
            parts.append(read_part(at, ""))
            at = parts[-1].end
        else:
            at += 1
    return tuple(parts)


def opens_part(block: Block) -> bool:
    """Whether the block opens a part. A heading within allmänna råd stays with the paragraf above it."""
    return block.kind in _ID_PREFIXES and not (block.advice and block.kind is BlockKind.HEADING)


def _ends(opening: Block, block: Block) -> bool:
    if block.kind is BlockKind.SIGNATURE:
        return opening.kind is not BlockKind.BILAGA
    return opens_part(block) and block.kind not in _MAY_HOLD[opening.kind]


def all_parts(text: RegulationText) -> list[TextPart]:
    """Return every part in reading order, each before its children."""

    def walk(parts: tuple[TextPart, ...]) -> Iterator[TextPart]:
        for part in parts:
            yield part
            yield from walk(part.children)

    return list(walk(outline(text)))


def parts_by_id(text: RegulationText) -> dict[str, TextPart]:
    return {part.id: part for part in all_parts(text)}


def innermost_parts(text: RegulationText) -> list[TextPart | None]:
    """Return, for each block, the smallest part that holds it."""
    holders: list[TextPart | None] = [None] * len(text.blocks)
    for part in all_parts(text):
        holders[part.start : part.end] = [part] * (part.end - part.start)
    return holders


def stycken(text: RegulationText, part: TextPart) -> list[range]:
    """Return the indexes of each binding stycke of a paragraf, with its lists and tables."""
    starts = [part.start] + [
        index
        for index in range(part.start + 1, part.own_end)
        if text.blocks[index].kind is BlockKind.STYCKE
        and not text.blocks[index].advice
        and not text.blocks[index].text[:1].islower()  # the rest of a sentence that a list interrupted
    ]
    return [_until_advice(text, *ends) for ends in zip(starts, [*starts[1:], part.own_end], strict=True)]


def punkter(text: RegulationText, within: range, level: int = 1) -> list[range]:
    """Return the indexes of each list item of that depth, with the items below it."""
    found: list[range] = []
    for index in within:
        block = text.blocks[index]
        is_item = block.kind is BlockKind.ITEM and not block.advice
        below = (is_item and block.level > level) or block.kind is BlockKind.FOOTNOTE
        if is_item and block.level == level:
            found.append(range(index, index + 1))
        elif below and found and found[-1].stop == index:
            found[-1] = range(found[-1].start, index + 1)
    return found


def _until_advice(text: RegulationText, start: int, end: int) -> range:
    return range(start, next((at for at in range(start + 1, end) if text.blocks[at].advice), end))


def renumbered(text: RegulationText, part: TextPart, number: str) -> RegulationText:
    """Give a part another number where it stands. The ids of its children follow."""
    return text.with_block(part.start, replace(text.blocks[part.start], number=number))


def repealed(text: RegulationText, part: TextPart, by: str) -> RegulationText:
    """Replace a part with the stub that says which amendment repealed it."""
    stub = Block(part.block.kind, number=part.block.number, changed_by=by, repealed=True)
    return text.spliced(part.start, part.end, [stub])
