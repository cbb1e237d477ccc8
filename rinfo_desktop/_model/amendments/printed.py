"""What an amendment prints after its clause, sorted into the units that it is for."""

import re
from dataclasses import dataclass, field, replace

from rinfo_desktop._model.amendments.orders import Action, Clause, Target, TargetKind
from rinfo_desktop._model.amendments.units import ASIDES, Blocks, Unit, binding, named, units_of
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, footnote_reference
from rinfo_desktop._model.regulation_text.labels import number_order

_HISTORY = re.compile(
    r"Senaste lydelse|Tidigare \d.* upphävd|Ändringen innebär|\w+(?: senast)? omtryckta?\b|Rubriken har denna"
)
_STUB = re.compile(r"(?i)\W*(?:har )?(?:upphävts|upphävd|upphört att gälla|utgått)(?: genom\b.{0,60})?\W*")
_TITLE = re.compile(
    r"(?i)(?:\S+ ){0,8}?\w*(?:föreskrift(?:er)?|förordning|lag|balk|kungörelse|allmänna råd)\b(?! till \d)"
)
_WRITTEN = (Action.REWORD, Action.INSERT)


@dataclass
class Printed:
    title: Block | None = None
    units: list[Unit] = field(default_factory=list)  # a paragraf may have only headings, or only råd
    transitional: list[Unit] = field(default_factory=list)
    # The footnotes on earlier amendments, with the unit that each stands in, or None for the clause.
    history: list[tuple[Unit | None, str]] = field(default_factory=list)


def read_printed(blocks: Blocks, clause: Clause) -> Printed:
    printed = Printed()
    written = [(order, t) for order in clause.orders if order.action in _WRITTEN for t in order.targets]
    kinds = {target.kind for order, target in written if not order.wording}
    if clause.is_reprint or not kinds.isdisjoint({TargetKind.TITLE, TargetKind.REGULATION}):
        printed.title, blocks = _without_title(blocks)
    front, *units = units_of(blocks)
    printed.history = [(None, block.text) for block in front.blocks if _is_history(block)]
    loose = tuple(b for b in front.blocks if b.kind not in (BlockKind.TITLE, BlockKind.PREAMBLE, *ASIDES))
    for unit in [Unit(BlockKind.HEADING, blocks=loose)] * bool(loose) + units:
        printed.history += [(unit, block.text) for block in unit.blocks if _is_history(block)]
        unit.blocks, unit.headings = _without_history(unit.blocks), _without_history(unit.headings)
        if unit.kind is BlockKind.TRANSITIONAL:
            printed.transitional.append(unit)
        elif unit.kind is not BlockKind.SIGNATURE:
            printed.units.append(unit)
        if unit.kind is BlockKind.PARAGRAF:
            _complete(unit, clause)
    for order, target in written:
        for number in target.numbers:
            _set_apart(
                printed, replace(target, number=number, last=""), order.wording, [t for _, t in written]
            )
    printed.units = [unit for unit in printed.units if unit.blocks or unit.headings]
    return printed


def _is_history(block: Block) -> bool:
    return block.kind is BlockKind.FOOTNOTE and bool(_HISTORY.match(block.text))


def _without_history(blocks: Blocks) -> Blocks:
    """Drop the footnotes that tell what the amendment changes, which are no part of the new wording."""
    for note in filter(_is_history, blocks):
        mark = footnote_reference(note.number)
        blocks = tuple(replace(b, text=b.text.replace(mark, "").strip()) for b in blocks if b != note)
    return tuple(block for block in blocks if block.kind is not BlockKind.NOT_TEXT)


def _without_title(blocks: Blocks) -> tuple[Block | None, Blocks]:
    """Take out the regulation's title, which is the first thing that is printed after the clause."""
    opening = (BlockKind.PREAMBLE, *ASIDES)
    start = next((at for at, block in enumerate(blocks) if at and block.kind not in opening), len(blocks))
    kinds = (BlockKind.TITLE, BlockKind.HEADING, BlockKind.STYCKE)
    if start == len(blocks) or blocks[start].kind not in kinds or not _TITLE.match(blocks[start].text):
        return None, blocks
    end = start + 1
    while end < len(blocks) and blocks[end].kind in kinds and blocks[end].text[:1].islower():
        end += 1
    words = re.sub(r";(?: \([^()]*\))?$", "", " ".join(block.text for block in blocks[start:end]))
    return replace(blocks[start], kind=BlockKind.TITLE, text=words), blocks[:start] + blocks[end:]


def _complete(unit: Unit, clause: Clause) -> None:
    """Give a paragraf the kapitel that only the clause names, and tell a stub from a wording."""
    first = unit.blocks[0]
    if len(binding(unit.blocks)) == 1 and _STUB.fullmatch(first.text):
        unit.blocks = (replace(first, text="", repealed=True),)
    if not unit.chapter:
        orders = [order for order in clause.orders if order.action in _WRITTEN or order.targets[0].piece]
        paragrafer = [t for order in orders for t in order.targets if t.kind is TargetKind.PARAGRAF]
        own = [target for target in paragrafer if target.covers(unit.number)]
        chapters = {target.chapter for target in own or paragrafer}
        unit.chapter = chapters.pop() if len(chapters) == 1 else ""


def _set_apart(printed: Printed, target: Target, wording: str, targets: list[Target]) -> None:
    """Give a heading or råd a unit of its own, where the part that it belongs to is not printed."""
    found = named(printed.units, target)
    if target.kind is TargetKind.TITLE and wording:
        printed.title = Block(BlockKind.TITLE, wording)
    elif target.kind is TargetKind.KAPITEL_HEADING and wording:
        heading = Block(BlockKind.KAPITEL, wording, target.number)
        printed.units[:] = [unit for unit in printed.units if unit not in found]
        printed.units.insert(0, Unit(heading.kind, target.number, target.number, (heading,)))
    elif target.kind is TargetKind.HEADING and target.number and (wording or not found):
        headings = (Block(BlockKind.HEADING, wording),) if wording else _heading_for(printed, target, targets)
        if found:
            found[0].headings = headings
        elif headings:
            printed.units.append(Unit(BlockKind.PARAGRAF, target.chapter, target.number, (), headings))
    elif target.kind is TargetKind.ADVICE and not found and (blocks := _advice_for(printed, target, targets)):
        printed.units.append(Unit(BlockKind.PARAGRAF, target.chapter, target.number, blocks))


def _heading_for(printed: Printed, target: Target, targets: list[Target]) -> Blocks:
    """Take the heading that is printed where the paragraf would have stood."""
    for unit in printed.units:
        if target.chapter and unit.chapter not in ("", target.chapter):
            continue
        is_later = unit.kind is BlockKind.PARAGRAF and number_order(unit.number) > number_order(target.number)
        has_own = any(t.kind is TargetKind.HEADING and unit.is_named_by(t) for t in targets)
        if (is_later or (unit.kind is BlockKind.HEADING and not unit.blocks)) and len(
            unit.headings
        ) > has_own:
            taken, unit.headings = unit.headings[:1], unit.headings[1:]
            return taken
        if is_later and unit.blocks:
            break
    return ()


def _advice_for(printed: Printed, target: Target, targets: list[Target]) -> Blocks:
    """Take the råd whose heading names the paragraf, or the only ones that stand under no paragraf."""
    heading = re.compile(rf"Allmän\w+ råd till (?:\d+ ?\w? kap\. )?{re.escape(target.number)} §")
    is_alone = sum(other.kind is TargetKind.ADVICE for other in targets) == 1 and not target.last
    for unit in printed.units:
        for start, block in enumerate(unit.blocks):
            is_loose = unit.kind is not BlockKind.PARAGRAF and unit.kind is not BlockKind.BILAGA
            if block.advice and (heading.match(block.text) or (is_alone and is_loose)):
                later = (at for at, b in enumerate(unit.blocks) if at > start and b.text.startswith("Allmän"))
                end = next(later, len(unit.blocks))
                taken, unit.blocks = unit.blocks[start:end], unit.blocks[:start] + unit.blocks[end:]
                return taken
    return ()
