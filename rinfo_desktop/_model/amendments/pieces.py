"""Changes to a single stycke or punkt, which an amendment may print alone or within its paragraf."""

import re
from dataclasses import replace

from rinfo_desktop._model.amendments.orders import Action, Piece
from rinfo_desktop._model.amendments.units import ASIDES, Blocks, letters
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText
from rinfo_desktop._model.regulation_text.labels import number_order
from rinfo_desktop._model.regulation_text.parts import TextPart, punkter, stycken

_OMISSION = re.compile(r"(?:[-–—_] ?){3,}|[(\[/] ?(?:…|\.{3}|[-–— ]{2,}) ?[)\]/]|^(?:…|(?:\. ?){3,})$")


def has_omissions(blocks: Blocks) -> bool:
    """Tell whether something is left out: by a mark such as "– – –", or by a list that skips numbers."""
    if any(_OMISSION.search(block.words) for block in blocks if block.kind not in (*ASIDES, BlockKind.TABLE)):
        return True
    numbers = [number_order(_bare(block))[0] for block in blocks if block.kind is BlockKind.ITEM]
    seen = {0}
    for number in filter(None, numbers):
        if number - 1 not in seen:
            return True
        seen.add(number)
    return False


def without_piece(old: Blocks, piece: Piece, by: str) -> Blocks | None:
    """Return a paragraf with the piece repealed, or None if the piece cannot be told for certain."""
    found = _find(old, piece)
    if not found or not _is_countable(old, piece):
        return None
    blocks = list(old)
    for where in reversed(found):
        item = old[where.start]
        stub = Block(item.kind, number=item.number, level=item.level, changed_by=by, repealed=True)
        blocks[where.start : where.stop] = [stub] if piece.punkter else []
    return _opened(blocks, old[0]) if blocks else None


def with_piece(old: Blocks, new: Blocks, piece: Piece, action: Action) -> Blocks | None:
    """Return a paragraf with the printed piece in it, or None if it is not certain what the print means."""
    found = [] if action is Action.INSERT else _find(old, piece)
    if found is None:
        return None
    changed = {at for where in found for at in where}
    if not has_omissions(new) and _holds(new, [block for at, block in enumerate(old) if at not in changed]):
        return new
    given = [block for block in new if letters([replace(block, number="")]) or block.kind in ASIDES]
    if action is Action.REPEAL or not given or not _is_countable(old, piece):
        return None
    if piece.punkter:
        return _with_punkter(old, tuple(given), piece, found)
    parts = _stycken(tuple(given))
    if action is Action.INSERT and len(piece.stycken) == 1:
        starts = [where.start for where in _stycken(old)] + [len(old)]
        found = [range(start, start) for start in starts[piece.stycken[0] - 1 :][:1]]
    if not found or len(parts) != len(found):
        return None
    blocks = list(old)
    for where, part in reversed(list(zip(found, parts, strict=True))):
        blocks[where.start : where.stop] = given[part.start : part.stop]
    return _opened(blocks, old[0])


def _with_punkter(old: Blocks, given: Blocks, piece: Piece, found: list[range]) -> Blocks | None:
    items = {_bare(given[where.start]): where for where in _punkter(given, range(len(given)))}
    changed = {at for number in piece.punkter for at in items.get(number, ())}
    context = [block for at, block in enumerate(given) if at not in changed]
    if not items.keys() >= set(piece.punkter) or not _holds(old, context):
        return None
    if not found:  # They are new, and each follows the one with the number before it.
        existing = _punkter(old, range(len(old)))
        numbers = [number_order(_bare(old[where.start])) for where in existing]
        new = [number_order(number) for number in piece.punkter]
        if not existing or numbers != sorted(set(numbers)) or set(numbers) & set(new):
            return None
        ends = [existing[0].start, *(where.stop for where in existing)]
        found = [range(end, end) for end in (ends[sum(n < number for n in numbers)] for number in new)]
    blocks = list(old)
    for where, number in reversed(list(zip(found, piece.punkter, strict=True))):
        blocks[where.start : where.stop] = given[items[number].start : items[number].stop]
    return tuple(blocks)


def _find(blocks: Blocks, piece: Piece) -> list[range] | None:
    every = _stycken(blocks)
    if any(number > len(every) for number in piece.stycken) or not (piece.stycken or piece.punkter):
        return None
    chosen = [every[number - 1] for number in piece.stycken]
    if not piece.punkter:
        return chosen
    items = [where for within in chosen or [range(len(blocks))] for where in _punkter(blocks, within)]
    found = [[where for where in items if _bare(blocks[where.start]) == number] for number in piece.punkter]
    return [where for (where,) in found] if all(len(same) == 1 for same in found) else None


def _is_countable(blocks: Blocks, piece: Piece) -> bool:
    """A page break may hide where a stycke begins."""
    return bool(piece.punkter) or len({(p.source, p.page) for block in blocks for p in block.places}) <= 1


def _holds(whole: Blocks, parts: list[Block]) -> bool:
    """Tell whether the words of each part come in the whole, in order. An "och" may move within a list."""
    text, at = "".join(letters([replace(block, number="")]) for block in whole), 0
    for block in parts:
        words = re.sub(r"(?:och|eller|samt)$", "", letters([replace(block, number="")]))
        if (at := text.find(words, at)) < 0:
            return False
        at += len(words)
    return True


def _stycken(blocks: Blocks) -> list[range]:
    return stycken(RegulationText(blocks), TextPart("", blocks[0], 0, len(blocks)))


def _punkter(blocks: Blocks, within: range) -> list[range]:
    return punkter(RegulationText(blocks), within)


def _bare(item: Block) -> str:
    return item.number.strip("().")


def _opened(blocks: list[Block], first: Block) -> Blocks:
    """Make the first stycke, and no other, carry the paragraf's number."""
    plain = [replace(b, kind=BlockKind.STYCKE, number="") if b.kind is first.kind else b for b in blocks]
    if plain[0].kind is not BlockKind.STYCKE:
        return (Block(first.kind, number=first.number), *plain)
    return (replace(plain[0], kind=first.kind, number=first.number), *plain[1:])
