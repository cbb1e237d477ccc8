"""The numbers and markers that open a paragraf, a kapitel, a bilaga or an item of a list."""

import re
from functools import lru_cache

from rinfo_desktop._model.regulation_text.blocks import BlockKind

_NUMBER = r"(?P<number>\d{1,4}(?: ?[a-z])?)"
_ORDINALS = (
    "första",
    "andra",
    "tredje",
    "fjärde",
    "femte",
    "sjätte",
    "sjunde",
    "åttonde",
    "nionde",
    "tionde",
)
_AFTER = r"(?:[.:]?(?: [-–—])?(?: |$)|(?=⁽))"
_PATTERNS = {
    BlockKind.PARAGRAF: [rf"{_NUMBER} ?§(?!§)\.? ?"],
    BlockKind.KAPITEL: [
        rf"{_NUMBER}\.? ?(?i:kap(?:itlet|itel)?){_AFTER}",
        rf"(?i:kap(?:itel|\.)?) {_NUMBER}{_AFTER}",
    ],
    BlockKind.AVDELNING: [
        rf"(?i:avd(?:elning|\.)) (?P<number>[IVX]+|\d\d?|[A-Z]){_AFTER}",
        rf"(?i:(?P<number>{'|'.join(_ORDINALS)}) avdelningen){_AFTER}",
    ],
    BlockKind.BILAGA: [
        rf"(?i:bilaga) ?(?P<number>\d{{1,3}}(?:[.:]\d+)*"
        rf"(?:[A-Za-z]| [a-zA-Z](?!\S| [a-zåäö]))?|[IVX]+|[A-Z]\d?){_AFTER}",
        rf"(?i:bilaga)(?P<number>){_AFTER}",
    ],
    BlockKind.ITEM: [
        r"(?P<number>\d{1,3}(?: ?[a-z])?[.)]|\d{1,2}(?:\.\d{1,2})+\.?|\(?(?:[a-zåäö]|[ivx]+|\d\d?)\)"
        r"|(?:[a-z]|[ivx]+)\.|[A-Z][.)]|[-–—−•·▪■●○◦□])(?: |$)"
    ],
    BlockKind.HEADING: [r"(?P<number>\d{1,2}(?:\.\d{1,2})*\.?|[A-Z](?:\.\d{1,2})+\.?) (?=[A-ZÅÄÖ])"],
    BlockKind.FOOTNOTE: [r"(?P<number>\d{1,3}|\*+)\)? "],
}
_LABELS = {kind: [re.compile(pattern) for pattern in patterns] for kind, patterns in _PATTERNS.items()}
_LETTERED = re.compile(r"(\d+) ?([a-z]?)")


def split_label(kind: BlockKind, words: str) -> tuple[str, str] | None:
    """Return the number and the rest, if the words open as a block of that kind does: "3 a", "Den som"."""
    for pattern in _LABELS.get(kind, ()):
        if found := pattern.match(words):
            number = found["number"]
            if kind in (BlockKind.PARAGRAF, BlockKind.KAPITEL):
                number = _LETTERED.sub(r"\1 \2", number).strip()
            elif number.lower() in _ORDINALS:
                number = str(_ORDINALS.index(number.lower()) + 1)
            return number, words[found.end() :]
    return None


@lru_cache(maxsize=1024)
def number_order(number: str) -> tuple[int, str]:
    """Return a key that sorts "4" before "4 a" before "5". What is no such number sorts first."""
    found = _LETTERED.fullmatch(number)
    return (int(found[1]), found[2]) if found else (0, number)


def follows(before: str, number: str) -> bool:
    """Whether a paragraf or kapitel comes next after `before` with no gap. The first comes after ""."""
    (last, last_letter), (this, letter) = number_order(before), number_order(number)
    if not letter:
        return this == last + 1
    return this == last and letter == (chr(ord(last_letter[0]) + 1) if last_letter else "a")
