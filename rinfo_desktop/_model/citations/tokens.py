"""The tokens of legal text. A document's whole identifier is one token."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

JOINERS = frozenset({",", "och", "eller", "samt", "och/eller", "resp", "respektive", "&"})
JOINER = r"(?:,? (?:och/eller|och|eller|samt|and|resp\.?|respektive|&) | ?, ?)"
DATE = r"(?:\d{4}-\d\d-\d\d|(?:den )?\d\d? [a-z]{3,9}\.? \d{4})"


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


class TokenKind(Enum):
    WORD = auto()
    NUMBER = auto()
    PAIR = auto()  # 3:1, for 3 kap. 1 §
    DATE = auto()
    MARK = auto()
    BARE_NUMBER = auto()  # 1991:446, whose series the context must give; `uri` holds the last segment
    ACT = auto()  # an identifier in a series that has sections
    DOCUMENT = auto()  # any other identifier
    END = auto()


class Token(NamedTuple):
    kind: TokenKind
    text: str
    start: int
    end: int
    uri: str = ""

    @classmethod
    def of(cls, kind: TokenKind, found: re.Match[str], uri: str, start: int | None = None) -> "Token":
        start = found.start() if start is None else start
        return cls(kind, found.string[start : found.end()], start, found.end(), uri)


_LETTERS = r"[^\W\d_]"
_SIMPLE = re.compile(
    r"(?P<DATE>\d{4}-\d\d-\d\d|den \d\d? [a-z]{3,9} \d{4})"
    r"|(?P<PAIR>\d{1,3}(?: ?[a-h])?:\d{1,3}(?!\d))"
    r"|(?P<NUMBER>[0-9]+)"
    r"|(?P<WORD>(?i:m\. ?m\b\.?|och/eller|(?:kap|st|mom|p|pkt|men|par|bil|anv|resp|ff?|kungl)\."
    r"|(?<=\d):[ae]\b)"
    rf"|[a-z](?=-[a-z]?\b|- )|{_LETTERS}+(?:[-:]{_LETTERS}+)*(?:-(?=[ ,]))?)"
    r"|(?P<MARK>§(?: ?§)?(?::?e[nr](?:na)?\b)?|\S)"
)


class Tokens:
    """The tokens of a text. An index past either end gives an END token, so readers need no bounds checks."""

    def __init__(self, text: str, identifiers: Iterable[Token]) -> None:
        self.text = text
        self._tokens = list(_interleave(text, identifiers))
        self._words = [token.text.lower().rstrip(".") or "." for token in self._tokens]
        self._end = Token(TokenKind.END, "", len(text), len(text))

    def __len__(self) -> int:
        return len(self._tokens)

    def __getitem__(self, index: int) -> Token:
        return self._tokens[index] if 0 <= index < len(self._tokens) else self._end

    def word(self, index: int) -> str:
        """Return the token's text in lower case, without an abbreviation's full stop."""
        return self._words[index] if 0 <= index < len(self._words) else ""

    def has_capital(self, index: int) -> bool:
        return self[index].kind is TokenKind.WORD and self[index].text[0].isupper()

    def between(self, first: int, stop: int) -> str:
        return self.text[self[first].start : self[stop - 1].end] if first < stop else ""


def _interleave(text: str, identifiers: Iterable[Token]) -> Iterator[Token]:
    """Yield all tokens in order. Of identifiers that overlap, the first and then the longest wins."""
    position = 0
    for identifier in sorted(identifiers, key=lambda token: (token.start, -token.end)):
        if identifier.start >= position:
            yield from _simple_tokens(text, position, identifier.start)
            yield identifier
            position = identifier.end
    yield from _simple_tokens(text, position, len(text))


def _simple_tokens(text: str, start: int, end: int) -> Iterator[Token]:
    for found in _SIMPLE.finditer(text, start, end):
        yield Token(TokenKind[found.lastgroup or ""], found[0], *found.span())
