"""A page's lines, and how its words are gathered into them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from statistics import median_high

from rinfo_desktop._formats.page_content import Area, Frame, PageContent, Word
from rinfo_desktop._model.dates import MONTHS
from rinfo_desktop._model.text import clean

PROSE_CHARACTERS = 42  # a line this long is running text
_COLUMN_CHARACTERS = 30
_ASCENT, _DESCENT = 0.85, 0.25
_UNUSUAL = re.compile("[^ -~§ÅÄÖåäöé–”]|[*]")
_BULLET = re.compile("^[\uf000-\uf0ff•▪●−\x95]$")
# The Symbol font's letters and signs, which Word stores in Unicode's private area.
_SYMBOLS = {0xF000 + code: chr(code) for code in b"!#%&()+,./0123456789:;<=>?[]"} | {
    0xF000 + ord(code): sign
    for code, sign in zip(
        "abgdehqlmprstfwDSWF-\xa3\xb3\xb0\xb1\xb4\xb9\xbb\xd7\xd6\xa5",
        "αβγδεηθλμπρστφωΔΣΩΦ–≤≥°±×≠≈·√∞",
        strict=True,
    )
}
_MARK = re.compile(r"[\d,)*]+")
_TYPED_MARK = re.compile(r"([¹²³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹]?\)?|(?<=[a-zåäö.])\*+\)?$|^\*+\)?$)")
# A footnote's digit that was not raised: "föreskriver1", "(2009:956)1".
_GLUED_MARK = re.compile(r"(?:(?<=[a-zåäö]{4})|(?<=\d\))|(?<=[a-zåäö]{4}[.,;]))(\d\d?)(?=[.,;]?$)")
_GLUED = re.compile(r"\d(?<=[a-zåäö).,;]\d)(?<!\d[.,]\d)")
_TAKES_DIGITS = (*MONTHS, "bilaga", "punkt")


class Line:
    """Words on one baseline. `words` and `text` leave out raised digits, which may be footnote marks."""

    __slots__ = (
        "baseline",
        "frame",
        "left",
        "marks",
        "order",
        "page",
        "right",
        "runs",
        "size",
        "text",
        "words",
    )

    def __init__(
        self,
        page: int,
        words: Sequence[Word],
        frame: Frame,
        order: int = 0,
        marks: Sequence[tuple[int, Word]] = (),
        runs: Sequence["Line"] = (),
    ) -> None:
        self.page = page
        self.words = words
        self.frame = frame
        self.order = order  # its position in the file, among the page's runs
        self.marks = marks  # each raised piece, with the number of words before it
        self.runs = runs  # the stretches between its wide blanks, if it has several
        texts, _, _, baselines, sizes, spaced, _ = zip(*words, strict=True)
        self.text: str = " ".join(texts) if all(spaced[1:]) else spelled(words)
        self.size: float = sorted(sizes)[len(sizes) // 2]
        self.baseline: float = baselines[sizes.index(self.size)]
        self.left = words[0].left
        self.right = words[-1].right

    def __repr__(self) -> str:
        return f"Line({self.page}, {self.text!r})"

    @property
    def marked(self) -> bool:
        """Whether a footnote's mark comes first."""
        return bool(self.marks) and self.marks[0][0] == 0

    @property
    def area(self) -> Area:
        size = self.size
        return Area(self.left, self.baseline - _ASCENT * size, self.right, self.baseline + _DESCENT * size)

    def all_words(self) -> list[Word]:
        """Return the words with the marks in their places."""
        words = list(self.words)
        for position, mark in reversed(self.marks):
            words.insert(position, mark)
        return words

    def with_words(self, words: Sequence[Word]) -> "Line":
        """Return a line of those words at this one's place in the file, with its marks set apart."""
        kept, marks = _without_marks(words)
        return Line(self.page, kept, self.frame, self.order, marks)


@dataclass(frozen=True)
class Page:
    runs: list[Line]  # every unbroken stretch of words, from the top
    body: list[Line]  # the running text, in reading order
    margin: list[Line]  # running heads, page numbers and what stands beside the text
    notes: list[list[Line]]  # the footnotes that begin on the page
    content: PageContent
    continued: list[Line] = field(default_factory=list)  # the rest of a footnote of the page before


def spelled(words: Iterable[Word]) -> str:
    return "".join(" " * word.spaced + word.text for word in words).lstrip()


def area_of(words: Sequence[Word]) -> Area:
    return Area(
        min(word.left for word in words),
        min(word.baseline - _ASCENT * word.size for word in words),
        max(word.right for word in words),
        max(word.baseline + _DESCENT * word.size for word in words),
    )


def find_runs(index: int, content: PageContent) -> list[Line]:
    """Return each stretch of words that are neighbours both in the file and on a line, from the top."""
    runs = []
    for order, (words, even) in enumerate(_stretches(content.words)):
        run = Line(index, words, content.frame, order)
        if not even or _UNUSUAL.search(run.text) or _GLUED.search(run.text):
            if not (cleaned := [piece for word in words for piece in _cleaned(word)]):
                continue
            run = run.with_words(cleaned)
        runs.append(run)
    return sorted(runs, key=attrgetter("baseline", "left"))


def _stretches(words: Iterable[Word]) -> Iterator[tuple[list[Word], bool]]:
    """Yield each run's words, and whether they all have one size and baseline."""
    run: list[Word] = []
    even, edge, level, height = True, 0.0, 0.0, 0.0
    for word in words:
        _, left, right, baseline, size, spaced, _ = word
        if size == height and baseline == level and spaced and 0.05 * size < left - edge < 0.9 * size:
            run.append(word)
        elif size <= 0:
            continue
        elif run and _adjoins(run[-1], word):
            even = even and size == height
            run.append(word._replace(spaced=_is_spaced(run[-1], word)))
        else:
            if run:
                yield run, even
            run, even = [word], True
        edge, level, height = right, baseline, size
    if run:
        yield run, even


def _adjoins(before: Word, word: Word) -> bool:
    size, gap = max(before.size, word.size), word.left - before.right
    widest = 0.9 if abs(before.size - word.size) < 0.08 * size else 0.4
    return abs(word.baseline - before.baseline) < 0.55 * size and -0.6 * size < gap < widest * size


def _is_spaced(before: Word, word: Word) -> bool:
    gap = (word.left - before.right) / word.size
    # Some programs store a blank after each ligature, with no room for it.
    ligature = before.text.endswith(("fi", "fl", "ff", "ﬁ", "ﬂ", "ﬀ"))
    return gap > 0.2 or (word.spaced and not (gap < 0.05 and ligature))


def _cleaned(word: Word) -> list[Word]:
    """Return a word in plain characters, parted from a footnote mark that is typed and not raised."""
    if word.text.isalpha() and word.text.isascii():
        return [word]
    text = _BULLET.sub("–", clean(word.text.translate(_SYMBOLS) if "Symbol" in word.font.name else word.text))
    pieces = _TYPED_MARK.split(text)
    if len(pieces) == 1 and not text.rstrip("0123456789.,;").lower().endswith(_TAKES_DIGITS):
        pieces = _GLUED_MARK.split(text)
    if len(pieces) == 1:
        return [word if text == word.text else word._replace(text=text)] if text else []
    found: list[Word] = []
    left, width = word.left, (word.right - word.left) / len(text)
    for at, piece in enumerate(pieces):
        if piece:
            lift = 0.35 * word.size * (at % 2)
            right, spaced = left + width * len(piece), word.spaced and not found
            found.append(Word(piece, left, right, word.baseline - lift, word.size - lift, spaced, word.font))
            left = right
    return found


def _without_marks(words: Sequence[Word]) -> tuple[Sequence[Word], list[tuple[int, Word]]]:
    largest = max(words, key=attrgetter("size"))
    kept: list[Word] = []
    marks: list[tuple[int, Word]] = []
    for word in words:
        raised = word.baseline < largest.baseline - 0.15 * largest.size and word.size < 0.9 * largest.size
        if raised and (_MARK.fullmatch(word.text) or _TYPED_MARK.fullmatch(word.text)):
            marks.append((len(kept), word))
        elif marks and marks[-1][0] == len(kept):
            kept.append(word._replace(spaced=word.text[0] not in ".,;:)/"))
        else:
            kept.append(word)
    return kept, marks


def rows(runs: Iterable[Line]) -> list[list[Line]]:
    """Return the runs, which come from the top, in rows from left to right."""
    found: list[list[Line]] = []
    leader = None
    for run in runs:
        if leader and run.baseline - leader.baseline < 0.55 * max(run.size, leader.size):
            found[-1].append(run)
            found[-1].sort(key=attrgetter("left"))
            leader = run if run.size > leader.size else leader
        else:
            found.append([run])
            leader = run
    return found


def joined(row: Sequence[Line]) -> Line:
    if len(row) == 1:
        return row[0]
    words: list[Word] = []
    for run in row:
        first, *rest = run.all_words()
        spaced = not words or abs(first.left - words[-1].right) >= 0.12 * first.size
        words += [first if first.spaced == spaced else first._replace(spaced=spaced), *rest]
    kept, marks = _without_marks(words)
    return Line(row[0].page, kept, row[0].frame, row[0].order, marks, row)


def columns(runs: list[Line], rules: Sequence[Area]) -> list[list[Line]]:
    """Return two columns if nearly all the prose keeps to one side or the other of a gutter, or else one."""
    prose = [run for run in runs if len(run.text) >= _COLUMN_CHARACTERS]
    if not prose:
        return [runs]
    middle = (min(run.left for run in prose) + max(run.right for run in prose)) / 2
    first = [run for run in prose if run.right < middle + 10]
    second = [run for run in prose if run.left > middle - 10]
    if min(len(first), len(second)) < 4 or len(first) + len(second) < 0.7 * len(prose):
        return [runs]
    # A table's cells are stored row by row, or have rules between them.
    stored_apart = max(run.order for run in first[:-1]) < median_high(run.order for run in second)
    top, bottom = second[0].baseline, second[-1].baseline
    if not stored_apart or any(
        rule.holds(middle + 20, rule.top) and top < rule.top < bottom for rule in rules
    ):
        return [runs]
    above = max(
        (run.baseline for run in prose if run.left < middle - 10 < run.right - 20 and run.baseline < top),
        default=0,
    )
    later = [run for run in runs if run.left > middle - 10 and run.baseline > above]
    return [[run for run in runs if run not in later], later]
