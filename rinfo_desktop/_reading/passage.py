"""Lines joined into running text that remembers where each word stood."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass

from rinfo_desktop._formats.pdf_text import Word
from rinfo_desktop._model.record import Value
from rinfo_desktop._reading.layout import Line

Box = tuple[float, float, float, float]

_ASCENT, _DESCENT = 0.85, 0.25
_CONJUNCTION = re.compile(r"(?:och|eller|samt|respektive|resp|som|än)\b")
_OWN_HYPHEN = re.compile(r"(?:[A-ZÅÄÖ\d)]|\b\w|\bicke)-$")


@dataclass(frozen=True, slots=True)
class Suggestion:
    property: str
    value: Value
    words: str
    page: int  # counted from 0
    boxes: tuple[Box, ...]  # x, y, width and height in points from the page's top left, one for each line


class Passage:
    def __init__(self, lines: Iterable[Line]) -> None:
        self.lines = list(lines)
        self._starts: list[int] = []
        self._places: list[tuple[int, int, Word]] = []
        text = ""
        for number, line in enumerate(self.lines):
            text = _ready_for(text, line.text)
            self._starts.append(len(text))
            for position, word in enumerate(line.words):
                text += " " * (word.spaced and position > 0)
                self._places.append((len(text), number, word))
                text += word.text
        self.text = text

    def line_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def suggest(self, prop: str, value: Value, start: int = 0, end: int | None = None) -> Suggestion:
        """A value that was read from text[start:end]. Words that go on to another page get no box there."""
        end = len(self.text) if end is None else end
        rows: dict[int, list[Word]] = {}
        for offset, number, word in self._places:
            if offset < end and offset + len(word.text) > start:
                rows.setdefault(number, []).append(word)
        page = self.lines[min(rows)].page
        boxes = tuple(_box(words) for number, words in rows.items() if self.lines[number].page == page)
        return Suggestion(prop, value, self.text[start:end].strip(), page, boxes)


def _ready_for(text: str, line: str) -> str:
    """The text so far, ending as it should when the next line is added."""
    tail = text[-8:]
    if not re.search(r"[\w)][-–]$", tail) or _CONJUNCTION.match(line):
        return text + " " * bool(text)
    if tail.endswith("–") or _OWN_HYPHEN.search(tail) or not line[0].islower():
        return text
    # A compound regains its third consonant only when it is divided: till-lämpa, tillämpa.
    return text[:-2] if tail[-3:-1] == line[0] * 2 else text[:-1]


def _box(words: list[Word]) -> Box:
    left, right = min(word.left for word in words), max(word.right for word in words)
    top = min(word.baseline - _ASCENT * word.size for word in words)
    bottom = max(word.baseline + _DESCENT * word.size for word in words)
    return round(left, 1), round(top, 1), round(right - left, 1), round(bottom - top, 1)
