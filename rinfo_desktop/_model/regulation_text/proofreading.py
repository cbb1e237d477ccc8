"""What staff can do to a text while they proofread it. Each function returns the changed text."""

from dataclasses import replace

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._model.text import clean, clean_lines

_NOT_WORDS = (BlockKind.TABLE, BlockKind.PICTURE)
_SET_ASIDE = (BlockKind.FOOTNOTE, BlockKind.NOT_TEXT)
_CONTINUED_ALIKE = (BlockKind.PREAMBLE, BlockKind.SIGNATURE, BlockKind.HEADING, BlockKind.NOT_TEXT)
_MAY_BE_ADVICE = (BlockKind.HEADING, BlockKind.STYCKE, BlockKind.ITEM, BlockKind.FOOTNOTE, *_NOT_WORDS)


def reword(text: RegulationText, index: int, words: str, number: str | None = None) -> RegulationText:
    """Set a block's words, or a picture's description, and its number if one is given."""
    block = text.blocks[index]
    number = block.number if number is None else clean(number)
    return text.with_block(index, replace(block, text=clean(words), number=number))


def reword_cell(text: RegulationText, index: int, row: int, column: int, words: str) -> RegulationText:
    rows = [list(cells) for cells in text.blocks[index].rows]
    rows[row][column] = replace(rows[row][column], text=clean_lines(words))
    return text.with_block(index, replace(text.blocks[index], rows=tuple(map(tuple, rows))))


def split(text: RegulationText, index: int, offset: int) -> RegulationText:
    """Divide a block at an offset in its text. The second half is a stycke, or an item if it has a marker."""
    block = text.blocks[index]
    first, second = block.text[:offset].strip(), block.text[offset:].strip()
    if block.kind in _NOT_WORDS or not second or not (first or block.number):
        raise Refused(tr("Put the cursor between two words of the text to split it there."))
    kind = block.kind if block.kind in _CONTINUED_ALIKE else BlockKind.STYCKE
    rest = Block(kind, second, level=block.level, advice=block.advice, places=block.places)
    if kind is BlockKind.STYCKE and (item := split_label(BlockKind.ITEM, second)):
        rest = replace(rest, kind=BlockKind.ITEM, number=item[0], text=item[1])
    return text.spliced(index, index + 1, [replace(block, text=first), rest])


def join(text: RegulationText, index: int) -> RegulationText:
    """Add a block, with its number, to the one before it. Footnotes and what is not text are passed over."""
    block = text.blocks[index]
    passed = () if block.kind in _SET_ASIDE else _SET_ASIDE
    at = next((at for at in range(index - 1, -1, -1) if text.blocks[at].kind not in passed), None)
    if at is None:
        raise Refused(tr("There is nothing before this to join it to."))
    before = text.blocks[at]
    if before.kind is block.kind is BlockKind.TABLE:
        joined = replace(before, rows=before.rows + block.rows)
    elif before.kind in _NOT_WORDS or block.kind in _NOT_WORDS:
        raise Refused(tr("A table or a picture cannot be joined to text."))
    else:
        joined = replace(before, text=f"{before.text} {block.words}".strip())
    places = tuple(dict.fromkeys(before.places + block.places))
    joined = replace(joined, places=places, doubts=before.doubts + block.doubts)
    return text.spliced(at, index + 1, [joined, *text.blocks[at + 1 : index]])


def add_after(text: RegulationText, index: int) -> RegulationText:
    """Add an empty stycke, for words that the reading has missed."""
    before = text.blocks[index]
    return text.spliced(
        index + 1, index + 1, [Block(BlockKind.STYCKE, advice=before.advice, places=before.places[-1:])]
    )


def set_kind(text: RegulationText, index: int, kind: BlockKind, level: int = 1) -> RegulationText:
    """Say what a block is. Its old number goes back into its words, and the new one is taken from them."""
    block = text.blocks[index]
    if kind is block.kind:
        return text.with_block(index, replace(block, level=level))
    if block.picture or (block.rows and kind in (BlockKind.NOT_TEXT, BlockKind.TABLE)):
        # Both keep their content while they are set aside, so that they can be taken back.
        own = BlockKind.PICTURE if block.picture else BlockKind.TABLE
        return text.with_block(index, replace(block, kind=kind if kind is BlockKind.NOT_TEXT else own))
    if kind in _NOT_WORDS:
        raise Refused(tr("Text cannot be turned into a table or a picture."))
    label = split_label(kind, block.words)
    if not label and kind in (BlockKind.PARAGRAF, BlockKind.KAPITEL):
        example = Block(kind, number="3").label
        raise Refused(tr("Begin the text with its number, such as {example}, first.", example=example))
    number, words = label or ("–" if kind is BlockKind.ITEM else "", block.words)
    advice = block.advice and kind in _MAY_BE_ADVICE
    changed = Block(kind, words, number, level, advice, places=block.places, doubts=block.doubts)
    return text.with_block(index, changed)


def set_advice(text: RegulationText, index: int, advice: bool) -> RegulationText:
    """Say whether a block is allmänna råd. A paragraf or the like becomes a stycke first."""
    if advice and text.blocks[index].kind not in _MAY_BE_ADVICE:
        text = set_kind(text, index, BlockKind.STYCKE)
    return text.with_block(index, replace(text.blocks[index], advice=advice))


def settle_doubt(text: RegulationText, index: int | None, message: str) -> RegulationText:
    """Remove a doubt from a block, or with no index from the text as a whole."""
    if index is None:
        return replace(text, doubts=tuple(doubt for doubt in text.doubts if doubt.message != message))
    block = text.blocks[index]
    kept = tuple(doubt for doubt in block.doubts if doubt.message != message)
    return text.with_block(index, replace(block, doubts=kept))
