"""One word in place of another: "ordet ”länsrätt” i olika böjningsformer ska bytas ut mot ..."."""

import re
from dataclasses import replace

from rinfo_desktop._model.amendments.orders import Order
from rinfo_desktop._model.amendments.units import ASIDES, Blocks
from rinfo_desktop._model.regulation_text.blocks import Block

_ENDING = re.compile(r"(?:e?[nt]|[aeo]?r(?:na)?|na)?s?")
_SHARED_LETTERS = 4


def swapped(blocks: Blocks, order: Order) -> tuple[Blocks, bool]:
    """Return the blocks with the words swapped, and whether a form is left that a person must judge."""
    new_words = {old.casefold(): new for old, new in order.swaps}
    any_old = "|".join(re.escape(old) for old in sorted(new_words, key=len, reverse=True))
    pattern = re.compile(rf"(?i)(?<![\w-])(?P<word>{any_old})(?P<ending>\w*)(?![\w-])")
    printed_as = {old.casefold(): old for old, _ in order.swaps}

    def swap(found: re.Match[str]) -> str:
        key = found["word"].casefold()
        new = _inflected(key, new_words[key], found["ending"]) if order.inflected else None
        new = new_words[key] if not found["ending"] else new
        if new is None:
            return found[0]
        opens_sentence = found["word"][0].isupper() and (
            printed_as[key][0].islower() or re.search(r"(?:^|[.!?] )$", found.string[: found.start()])
        )
        return new[0].upper() + new[1:] if opens_sentence and new else new

    def changed(block: Block) -> Block:
        if block.kind in ASIDES or not pattern.search(block.words):
            return block
        rows = tuple(tuple(replace(c, text=pattern.sub(swap, c.text)) for c in row) for row in block.rows)
        return replace(block, text=pattern.sub(swap, block.text), rows=rows)

    words = " ".join(block.words for block in blocks if block.kind not in ASIDES)
    untouched = pattern.sub(lambda found: found[0] if swap(found) == found[0] else "", words)
    is_left = any(re.search(_any_form(old, order.inflected), untouched) for old in new_words)
    return tuple(map(changed, blocks)), is_left


def _inflected(old: str, new: str, ending: str) -> str | None:
    """Return the new word with the old one's ending, where the grammar leaves no choice."""
    if ending == "s":
        return new if new.endswith(("s", "x")) else new + ":s" if new[-1:].isupper() else new + "s"
    is_alike = old[-_SHARED_LETTERS:] == new[-_SHARED_LETTERS:] and " " not in old + new
    return new + ending if is_alike and _ENDING.fullmatch(ending) else None


def _any_form(old: str, inflected: bool) -> str:
    if not inflected:
        return rf"(?i)\b{re.escape(old)}s\b"
    stems = (re.sub(r"(?<=\w{4})(?:e[lnrt]|[aent])$", "", word) for word in old.split())
    return "(?i)" + r"\w* ".join(map(re.escape, stems))
