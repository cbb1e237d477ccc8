"""The orders of an amending clause: what is to be done, and to which parts of the regulation."""

from dataclasses import dataclass
from enum import Enum, auto

from rinfo_desktop._model.regulation_text.labels import number_order

Span = tuple[int, int]

_LONGEST_RANGE = 500


class Action(Enum):
    REPEAL = auto()
    SWAP_WORDS = auto()
    MOVE = auto()  # a heading, to before another paragraf
    RENUMBER = auto()
    REWORD = auto()
    INSERT = auto()


class TargetKind(Enum):
    REGULATION = auto()
    TITLE = auto()
    KAPITEL = auto()
    KAPITEL_HEADING = auto()
    PARAGRAF = auto()
    HEADING = auto()  # närmast före a paragraf, or named by its words
    HEADING_AFTER = auto()
    ADVICE = auto()  # the allmänna råd to a paragraf
    BILAGA = auto()
    TRANSITIONAL = auto()
    OTHER = auto()  # an avdelning, an avsnitt, a table


@dataclass(frozen=True, slots=True)
class Piece:
    """Stycken or punkter of a paragraf or bilaga. With neither, it is some other piece, such as a mening."""

    stycken: tuple[int, ...] = ()  # counted from 1; 0 is the last
    punkter: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Target:
    """A part that a clause names, or a range of parts from `number` to `last`."""

    kind: TargetKind
    chapter: str = ""  # that it stands in; a kapitel's own is its `number`
    number: str = ""
    last: str = ""
    piece: Piece | None = None
    quoted: str = ""  # the words by which a heading is named
    is_new: bool = False  # "den nya 6 §": the number is the one that it has after the amendment
    span: Span = (0, 0)

    @property
    def numbers(self) -> list[str]:
        """The numbers that it names. Only the regulation can tell whether "3–5 §§" also holds a "4 a"."""
        if not self.last:
            return [self.number]
        (first, letter), (last, last_letter) = number_order(self.number), number_order(self.last)
        if not first or not 0 <= last - first <= _LONGEST_RANGE:
            return [self.number, self.last]
        after = ord(letter) + 1 if letter and first == last else ord("a")
        letters = map(chr, range(after, ord(last_letter) + 1)) if last_letter else ()
        whole = map(str, range(first + 1, last + 1))
        return [self.number, *whole, *(f"{last} {letter}" for letter in letters)]

    def covers(self, number: str) -> bool:
        if not self.last:
            return number.casefold() == self.number.casefold()
        return number_order(self.number) <= number_order(number) <= number_order(self.last)


@dataclass(frozen=True, slots=True)
class Order:
    action: Action
    targets: tuple[Target, ...]
    words: str  # as the clause has them
    destinations: tuple[Target, ...] = ()  # the new numbers or places
    excepted: tuple[Target, ...] = ()  # where words are not swapped
    swaps: tuple[tuple[str, str], ...] = ()  # each old word with its new one
    inflected: bool = False  # "i olika böjningsformer"
    wording: str = ""  # a heading's or title's new words, where the clause itself gives them
    is_unclear: bool = False  # it has words that were not understood


@dataclass(frozen=True, slots=True)
class UnreadOrder:
    words: str
    targets: tuple[Target, ...]


@dataclass(frozen=True, slots=True)
class Clause:
    orders: tuple[Order, ...] = ()
    unread: tuple[UnreadOrder, ...] = ()
    is_reprint: bool = False  # the whole regulation follows, as it reads after the amendment
