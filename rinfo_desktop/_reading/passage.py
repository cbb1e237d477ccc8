"""Lines joined into running text that remembers where each word stood."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass

from rinfo_desktop._formats.page_content import Word
from rinfo_desktop._model.record import Value
from rinfo_desktop._model.regulation_text.blocks import Box
from rinfo_desktop._reading.layout import Line, area_of

_BROKEN = re.compile(r"[\w)][-–]$")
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
            text = ready_for(text, line.text)
            self._starts.append(len(text))
            for position, word in enumerate(line.words):
                text += " " * (word.spaced and position > 0)
                self._places.append((len(text), number, word))
                text += word.text
        self.text = text

    def line_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def suggest(self, prop: str, value: Value, start: int = 0, end: int | None = None) -> Suggestion:
        """Return a value as read from text[start:end], with boxes on the page where those words begin."""
        end = len(self.text) if end is None else end
        rows: dict[int, list[Word]] = {}
        for offset, number, word in self._places:
            if offset < end and offset + len(word.text) > start:
                rows.setdefault(number, []).append(_part(word, start - offset, end - offset))
        first = self.lines[min(rows)]
        areas = (area_of(words) for number, words in rows.items() if self.lines[number].page == first.page)
        boxes = tuple(map(first.frame.displayed, areas))
        return Suggestion(prop, value, self.text[start:end].strip(), first.page, boxes)


def _part(word: Word, start: int, end: int) -> Word:
    """Narrow a word to those of its characters, leaving out such as the full stop after a date."""
    width = (word.right - word.left) / len(word.text)
    hidden = max(0, len(word.text) - end)
    return word._replace(left=word.left + width * max(0, start), right=word.right - width * hidden)


def ready_for(text: str, line: str) -> str:
    """Return the text ending as it should before the next line: with a blank, a hyphen or neither."""
    if not text.endswith(("-", "–")):
        return text + " " * bool(text)
    tail = text[-8:]
    if not _BROKEN.search(tail) or _CONJUNCTION.match(line):
        return text + " "
    if tail.endswith("–") or _OWN_HYPHEN.search(tail) or not line[:1].islower():
        return text
    # A compound regains its third consonant only when it is divided: till-lämpa, tillämpa.
    return text[:-2] if tail[-3:-1] == line[0] * 2 else text[:-1]
