"""What a paragraph's own words tell of it, whatever stands around it."""

import re

from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._model.regulation_text.blocks import BlockKind, without_references
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._reading.text.phrases import AMENDMENT_NOTE, ends_sentence

_LONGEST_HEADING = 260


def marker_kind(marker: str, open_kinds: list[str]) -> str:
    """Return the pattern of a list's markers, such as "1." or "a)". The open lists tell i) from a letter."""
    kind = re.sub(r"\d+(?: ?[a-z])?", "1", marker)
    is_roman = re.fullmatch(r"\(?(?:i|[ivx]{2,})[.)]", kind) and (
        len(kind) > 3 or kind[0] == kind[1] or "i" in "".join(open_kinds) or kind[0] == "i"
    )
    return re.sub("[ivx]+", "i", kind) if is_roman else re.sub("[a-zåäö]", "a", re.sub("[A-Z]", "A", kind))


def looks_like_heading(paragraph: Paragraph) -> bool:
    text = AMENDMENT_NOTE.sub("", without_references(paragraph.text)).strip()
    if paragraph.rank:
        return True
    is_phrase = (
        not ends_sentence(text)
        or text.endswith(("m.m.", "m.fl.", "m. m.", "?"))
        or (paragraph.size > 1.06 and paragraph.bold)
    )
    is_item = (
        split_label(BlockKind.ITEM, text) and not split_label(BlockKind.HEADING, text) and not paragraph.bold
    )
    return (
        bool(text)
        and len(text) < _LONGEST_HEADING
        and is_phrase
        and not (is_item or text[0].islower() or text.endswith((",", ";", " och", " eller")))
    )
