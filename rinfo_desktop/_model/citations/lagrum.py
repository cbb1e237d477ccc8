"""The part of a lagrum that says where in an act: "2 kap. 18 § 2 st. och 11 kap. 4-6 §§"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from rinfo_desktop._model.citations.ranges import ProvisionNumber, Ranges
from rinfo_desktop._model.citations.tokens import JOINERS, TokenKind, Tokens, words
from rinfo_desktop._model.uris import Provision, segment

_CHAPTER = frozenset({"kap", "kapitel", "kapitlet", "kapitlen"})
_SECTION = frozenset({"paragraf", "paragrafen", "paragraferna", "par"})
_APPENDIX = frozenset({"bilaga", "bilagan", "bilagorna", "bil"})
_RANGE = frozenset({"-", "till"})
DETAIL = (
    r"st|styck(?:e|et|en|ena)|mom|moment(?:et|en)?|p|pp|pkt|punkt(?:en|er|erna)?|men|mening(?:en|arna)?"
    r"|(?:att-|streck)sats(?:en|erna)?|led(?:et|en)?|anv|anvisning(?:ar|arna|spunkt(?:en)?)|nr|ff|:[ae]"
)
_DETAIL = re.compile(DETAIL)
ORDINALS = (
    *("första", "andra", "tredje", "fjärde", "femte", "sjätte", "sjunde", "åttonde", "nionde", "tionde"),
    *("elfte", "tolfte", "sista", "näst"),
)
_LIST_JOINERS = JOINERS | {"jämte", "jämförd", "jämfört", "jämförda"}
_NUMBERED_THINGS = words("artikel artiklarna art s sid sidan nr punkt punkten p avsnitt år ref not")
_POINT = re.compile(r"\((?:\d\d?|[a-z])\)|(?<=\d):\d\b")
_PAIR = re.compile(r"(\d+) ?([a-z]?):(\d+)")


class PlaceInAct(NamedTuple):
    """A chapter, section or bilaga of an act that is not yet known."""

    fragment: str
    start: int
    end: int

    def within(self, chapter: str) -> "PlaceInAct":
        return self._replace(fragment=self.fragment.replace("#p_", f"#k_{segment(chapter)}-p_"))


@dataclass(slots=True)
class Lagrum:
    first: int
    stop: int
    places: list[PlaceInAct] = field(default_factory=list)
    chapter: str = ""
    needs_act: bool = False
    complete: bool = True


def find_lagrum(tokens: Tokens) -> Iterator[Lagrum]:
    ranges = Ranges(tokens)
    index = 0
    while index < len(tokens):
        if not _may_begin(tokens, index):
            index += 1
            continue
        reader = _Reader(tokens, index, ranges)
        reader.read()
        if reader.lagrum.places:
            yield reader.lagrum
        index = reader.lagrum.stop if reader.lagrum.places else max(reader.index, index + 1)


def _may_begin(tokens: Tokens, index: int) -> bool:
    word, kind = tokens.word(index), tokens[index].kind
    if kind is TokenKind.NUMBER:
        is_decimal = tokens.word(index - 1) in (".", "/") and tokens[index - 1].end == tokens[index].start
        is_taken = is_decimal or tokens.word(index - 1) in _NUMBERED_THINGS
        return not is_taken or _names_unit(tokens.word(index + 1))
    return kind is TokenKind.PAIR or _names_unit(word) or word in ORDINALS


def _names_unit(word: str) -> bool:
    return word.startswith("§") or word in _SECTION or word in _CHAPTER or word in _APPENDIX


def _is_letter(word: str) -> bool:
    return len(word) == 1 and "a" <= word <= "z"


class _Reader:
    """Numbers wait in `_pending` until a word says what they number, so nothing is read twice."""

    def __init__(self, tokens: Tokens, index: int, ranges: Ranges) -> None:
        self.index = index
        self._ranges = ranges
        self.lagrum = Lagrum(index, index)
        self._tokens = tokens
        self._pending: list[ProvisionNumber] = []
        # Whether the pending numbers follow a section with no joiner, as its points do: "32 § 39 och 40".
        self._attached = False
        self._last_section = 0
        self._chapter_is_open = False

    def read(self) -> None:
        while self._step():
            pass

    def _step(self) -> bool:
        token, word = self._tokens[self.index], self._tokens.word(self.index)
        if token.kind is TokenKind.PAIR:
            return self._short_form()
        if token.kind is TokenKind.NUMBER:
            return self._number()
        if word in _APPENDIX:
            return self._appendix()
        if _names_unit(word):
            return self._unit(word)
        if word in ORDINALS and self._tokens.word(self.index + 1) in _CHAPTER:
            self._pending = [ProvisionNumber(ORDINALS.index(word) + 1, "", token.start, token.end)]
            self.index += 1
            return word not in ("sista", "näst")
        if word in _LIST_JOINERS or (
            word in _RANGE and self._tokens[self.index + 1].kind is not TokenKind.END
        ):
            self.index += 2 if word.startswith("jämför") and self._tokens.word(self.index + 1) == "med" else 1
            return True
        if word == "i" and self._last_section and self._tokens.word(self.index + 2) in _CHAPTER:
            return self._chapter_after_sections()
        return bool(self.lagrum.places or self._pending) and self._detail(word)

    def _chapter_after_sections(self) -> bool:
        """Read a chapter that follows its sections, as in "3 § i 4 kap."."""
        self.index += 1
        if not self.lagrum.chapter and (numbers := self._take_numbers()):
            chapter = str(numbers[0])
            self.lagrum.places = [place.within(chapter) for place in self.lagrum.places]
            self.lagrum.chapter = chapter
            self._include()
        return False

    def _number(self) -> bool:
        follows_directly = self.index == self.lagrum.stop
        if self._pending and not self._attached and not self._joins(self.index - 1):
            return False
        numbers = self._take_numbers()
        if not numbers:
            return False
        if not self._pending:
            self._attached = follows_directly and bool(self._last_section)
        self._pending += numbers
        if self._attached:
            self.lagrum.stop = self.index
        return True

    def _take_numbers(self) -> list[ProvisionNumber]:
        """Read a number with its letter, and any further letters that share it: "5 a-c", "5 a och b"."""
        tokens, token = self._tokens, self._tokens[self.index]
        if token.kind is not TokenKind.NUMBER or len(token.text) > 3:
            return []
        # After a point, "till" says what it belongs to: "anvisningspunkt 2 till 24 §".
        ends_range = tokens.word(self.index - 1) in ({"-"} if self._attached else _RANGE)
        number = ProvisionNumber(int(token.text), "", token.start, token.end, ends_range)
        self.index += 1
        if not self._is_section_letter(self.index):
            return [number]
        numbers = [number._replace(letter=tokens.word(self.index), end=tokens[self.index].end)]
        self.index += 1
        while self._joins(self.index) and self._is_section_letter(self.index + 1):
            letter = tokens[self.index + 1]
            ends_range = tokens.word(self.index) in _RANGE
            numbers.append(
                ProvisionNumber(number.digits, letter.text.lower(), letter.start, letter.end, ends_range)
            )
            self.index += 2
        return numbers

    def _joins(self, index: int) -> bool:
        return self._tokens.word(index) in JOINERS or self._tokens.word(index) in _RANGE

    def _is_section_letter(self, index: int) -> bool:
        """Late letters are also words ("i", "p", "s"), so they count only before a unit or in a list."""
        letter = self._tokens[index].text.lower()
        if not _is_letter(letter):
            return False
        following = self._tokens.word(index + 1)
        return (
            letter <= "h"
            or following[:1] == "§"
            or following in _CHAPTER
            or (letter != "p" and self._joins(index + 1))
        )

    def _unit(self, word: str) -> bool:
        numbers, self._pending = self._pending, []
        if numbers and self._joins(self.index - 1):
            numbers = []
        self.index += 1
        if not numbers:
            numbers = self._numbers_after_unit()
        elif self._attached:
            numbers = self._without_points(numbers, several=word.count("§") > 1)
        if not numbers:
            return False
        numbers[-1] = numbers[-1]._replace(end=self._tokens[self.index - 1].end)
        if word in _CHAPTER:
            self._add_chapters(numbers)
        else:
            self._add_sections(numbers)
        self._attached = False
        self.lagrum.stop = self.index
        return True

    def _numbers_after_unit(self) -> list[ProvisionNumber]:
        """Read numbers that follow their unit, as in "kap. 3 § 5" and "§§ 3-5"."""
        numbers = self._take_numbers()
        while numbers and self._joins(self.index) and self._is_free_number(self.index + 1):
            self.index += 1
            numbers += self._take_numbers()
        self.lagrum.needs_act = self.lagrum.needs_act or bool(numbers)
        return numbers

    def _is_free_number(self, index: int) -> bool:
        token = self._tokens[index]
        following = self._tokens.word(index + 1 + self._is_section_letter(index + 1))
        is_taken = _names_unit(following) or _DETAIL.fullmatch(following)
        return token.kind is TokenKind.NUMBER and len(token.text) <= 3 and not is_taken

    def _without_points(self, numbers: list[ProvisionNumber], several: bool) -> list[ProvisionNumber]:
        """Drop the points of the section before, such as 1 and 2 in "3 § 1 och 2 samt 4 och 5 §§"."""
        starts = [at for at, number in enumerate(numbers) if not number.ends_range] or [0]
        if several:
            later = (at for at in starts[1:] if numbers[at].digits >= self._last_section)
            return numbers[next(later, starts[-1]) :]
        return numbers[starts[-1] :]

    def _add_chapters(self, numbers: list[ProvisionNumber]) -> None:
        if self._chapter_is_open and numbers[1:] and numbers[0].start == self._tokens[self.lagrum.stop].start:
            # "2 kap. 3 och 4 kap. 1 §§"
            self._add_sections(numbers[:-1])
            numbers = numbers[-1:]
        for number in self._spelt_out(numbers):
            self.lagrum.chapter = str(number)
            self.lagrum.places.append(PlaceInAct(Provision("", str(number)).uri, number.start, number.end))
        self._chapter_is_open = True
        self._last_section = 0

    def _add_sections(self, numbers: list[ProvisionNumber]) -> None:
        places = self.lagrum.places
        if self._chapter_is_open:
            numbers[0] = numbers[0]._replace(start=places.pop().start)
        after_sign = self._tokens.word(self.lagrum.stop - 1) == "§"
        if numbers[0].ends_range and after_sign and self._tokens.word(self.lagrum.stop) in _RANGE:
            # "3 § - 5 §"
            first = numbers[0]._replace(digits=self._last_section, letter="", ends_range=False)
            spelt_out = self._spelt_out([first, *numbers])[1:]
        else:
            spelt_out = self._spelt_out(numbers)
        for number in spelt_out:
            places.append(
                PlaceInAct(Provision("", self.lagrum.chapter, str(number)).uri, number.start, number.end)
            )
        self._chapter_is_open = False
        self._last_section = numbers[-1].digits

    def _spelt_out(self, numbers: list[ProvisionNumber]) -> list[ProvisionNumber]:
        spelt, complete = self._ranges.spelt_out(numbers)
        self.lagrum.complete &= complete
        return spelt

    def _short_form(self) -> bool:
        """Read the colon form, as in "BrB 3:1", "RB 42:18-20" and "JB 12:24 a och 25"."""
        tokens, token = self._tokens, self._tokens[self.index]
        digits, letter, section = _PAIR.findall(token.text)[0]
        numbers = [ProvisionNumber(int(section), "", token.start, token.end)]
        self.index += 1
        if tokens.word(self.index) != "f" and self._is_section_letter(self.index):
            numbers = [numbers[0]._replace(letter=tokens.word(self.index), end=tokens[self.index].end)]
            self.index += 1
        while self._joins(self.index) and self._is_free_number(self.index + 1):
            self.index += 1
            numbers += self._take_numbers()
        if tokens.word(self.index).startswith("§"):
            self.index += 1
        self.lagrum.chapter, self.lagrum.needs_act = f"{digits} {letter}".strip(), True
        self._pending, self._chapter_is_open = [], False
        self._add_sections(numbers)
        self.lagrum.stop = self.index
        return True

    def _appendix(self) -> bool:
        tokens = self._tokens
        if self._pending and not self._attached:
            return False
        self.index += 1
        label = tokens[self.index]
        if re.fullmatch("[A-Z]|[IVX]{2,5}", label.text):
            self.index += 1
            labels = [(label.text, label.start, label.end)]
        else:
            labels = [(str(one), one.start, one.end) for one in self._spelt_out(self._numbers_after_unit())]
        if not labels:
            return False
        self.lagrum.places += [
            PlaceInAct(f"#bilaga_{segment(text)}", start, end) for text, start, end in labels
        ]
        self.lagrum.stop, self.lagrum.chapter = self.index, ""
        self._pending, self._chapter_is_open, self._last_section = [], False, 0
        return True

    def _detail(self, word: str) -> bool:
        """Pass over a stycke, punkt, moment or the like, since those have no URIs."""
        tokens = self._tokens
        follows_directly = self.index == self.lagrum.stop
        if _DETAIL.fullmatch(word):
            if tokens[self.index - 1].kind is TokenKind.NUMBER or self._attached:
                self._pending = []
        elif all(part in ORDINALS for part in word.split("-")):
            self.index += 1
            return True
        elif word == "i" and _DETAIL.fullmatch(tokens.word(self.index + 1)):
            pass
        elif follows_directly and _POINT.match(tokens.text, tokens[self.index].start):
            self.index += 1
        elif word == ")" and follows_directly and len(tokens.word(self.index - 1)) <= 2:
            return self._last_section > 0 and tokens.word(self.index - 1)[0] != "§" and self._include()
        elif not (_is_letter(word) and word != "i" and self._last_section):
            return False
        return self._include()

    def _include(self) -> bool:
        self.index += 1
        self.lagrum.stop = self.index
        return True
