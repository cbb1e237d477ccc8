"""Text with its typography levelled, and the way back to offsets in the text as given."""

import re
from bisect import bisect_right

from rinfo_desktop._model.text import clean

_IRREGULAR = re.compile(
    r"(?P<broken>(?:(?<=[a-zåäö]{2})-|\u00ad)[ \t]*+\r?\n\s*+(?!(?:och|eller|samt)\b)(?=[a-zåäö]))"
    r"|(?P<blank>[^\S\x1c-\x1f](?:[^\S\x1c-\x1f]|[\u00ad\u200b\ufeff])+|[^\S \x1c-\x1f])"
    r"|(?P<dash>[\u2012-\u2015\u2212]|--|(?<=\d)\u00ad(?=\d))"
    r"|[A-Za-z][\u0300-\u036f]|[^ -~À-ÿ§]"
)
_LEVELLED = {"broken": "", "blank": " ", "dash": "-"}


class PlainText:
    """`text` has single blanks, one kind of dash and bracket, composed letters, and no broken words."""

    def __init__(self, given: str) -> None:
        self._plain_offsets = [0]
        self._shifts = [0]
        self.text = _IRREGULAR.sub(self._level, given).replace("[", "(").replace("]", ")")

    def given_span(self, start: int, end: int) -> tuple[int, int]:
        return self._given_offset(start), self._given_offset(end - 1) + 1

    def _given_offset(self, offset: int) -> int:
        return offset + self._shifts[bisect_right(self._plain_offsets, offset) - 1]

    def _level(self, found: re.Match[str]) -> str:
        plain = _LEVELLED[found.lastgroup] if found.lastgroup else clean(found[0])
        if lost := len(found[0]) - len(plain):
            self._shifts.append(self._shifts[-1] + lost)
            self._plain_offsets.append(found.end() - self._shifts[-1])
        return plain
