"""A page's words sorted into running text, footnotes and what stands in the margins."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from rinfo_desktop._formats.pdf_text import Word
from rinfo_desktop._model.dates import MONTHS
from rinfo_desktop._model.text import clean
from rinfo_desktop._reading.wording import DATE, PRINTED, STAMP

_PROSE_CHARACTERS = 42
_COLUMN_CHARACTERS = 30
_STAMP = re.compile(STAMP)
_PRINTED = re.compile(rf"(?=[A-Z]){PRINTED}:?(?: den)?(?: {DATE})?\.?")
_BULLET = re.compile("[\uf000-\uf0ff•▪●−]")
_DATE_ALONE = re.compile(rf"(?:den )?{DATE}")
_FURNITURE = re.compile(r"[-– ]*(?:Sida? )?\d{1,3}(?: ?\(\d+\)| av \d+)?[-– ]*|[\d :;]{10,}")
_NOTE_NUMBER = re.compile(r"(?:\d\d?|\*+)\)? ?(?=[A-ZÅÄÖ])")
_NOTE_OPENING = re.compile(r"(?:Jfr|Jmf|Jämför|Prop\.|Senaste lydelse|Anmälan har|Se (?:Europa|rådets))")
_MARK = re.compile(r"[\d,)*]+")
_SUPERSCRIPTS = frozenset("¹²³⁴⁵⁶⁷⁸⁹*")
_TAKES_NO_DIGIT = re.compile(r"(?:[a-zåäö]{4}|\d\))[.,;]?$")


@dataclass(frozen=True)
class Line:
    """Words on one baseline, without footnote marks."""

    page: int
    words: tuple[Word, ...]
    marked: bool = False  # a footnote's mark came first

    @cached_property
    def text(self) -> str:
        return "".join(" " * word.spaced + word.text for word in self.words).lstrip()

    @cached_property
    def size(self) -> float:
        return median(word.size for word in self.words)

    @property
    def baseline(self) -> float:
        return self.words[0].baseline

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right


@dataclass(frozen=True)
class Page:
    runs: list[Line]  # every unbroken stretch of words, from the top
    body: list[Line]
    margin: list[Line]
    notes: list[list[Line]]


def lay_out(index: int, words: Iterable[Word]) -> Page:
    runs = _cut_at_margin([Line(index, tuple(run)) for run in _runs(words)])
    runs.sort(key=lambda run: (run.baseline, run.left))
    margin = _margin(runs)
    aside = set(map(id, margin))
    body: list[Line] = []
    notes: list[list[Line]] = []
    for column in _columns([run for run in runs if id(run) not in aside]):
        lines = [line for line in map(_joined, _rows(column)) if line.words]
        text, more_notes = _split_notes([line for line in lines if not _FURNITURE.fullmatch(line.text)])
        body += text
        notes += more_notes
    return Page([line for run in runs if (line := _joined([run])).words], body, margin, notes)


def _columns(runs: list[Line]) -> list[list[Line]]:
    """Two, if nearly all the prose keeps to one side or the other of a gutter."""
    prose = [run for run in runs if len(run.text) >= _COLUMN_CHARACTERS]
    if not prose:
        return [runs]
    middle = (min(run.left for run in prose) + max(run.right for run in prose)) / 2
    first, second = (
        sum(run.right < middle + 10 for run in prose),
        sum(run.left > middle - 10 for run in prose),
    )
    if min(first, second) < 4 or first + second < 0.7 * len(prose):
        return [runs]
    return [[run for run in runs if (run.left > middle - 10) == side] for side in (False, True)]


def _runs(words: Iterable[Word]) -> Iterator[list[Word]]:
    """Neighbours in the file that are also neighbours on a line."""
    run: list[Word] = []
    for word in words:
        text = (
            word.text if word.text.isalnum() and word.text.isascii() else _BULLET.sub("–", clean(word.text))
        )
        if not text or word.size <= 0:
            continue
        if run and not _adjoins(run[-1], word):
            yield run
            run = []
        spaced = not run or _is_spaced(run[-1], word)
        run.append(Word(text, word.left, word.right, word.baseline, word.size, spaced))
    if run:
        yield run


def _is_spaced(before: Word, word: Word) -> bool:
    gap = (word.left - before.right) / word.size
    # Some programs store a blank after each ligature, with no room for it.
    return gap > 0.2 or (word.spaced and not (gap < 0.05 and before.text.endswith(("fi", "fl"))))


def _adjoins(before: Word, word: Word) -> bool:
    size, gap = max(before.size, word.size), word.left - before.right
    widest = 0.9 if abs(before.size - word.size) < 0.08 * size else 0.4
    return abs(word.baseline - before.baseline) < 0.55 * size and -0.6 * size < gap < widest * size


def _cut_at_margin(runs: list[Line]) -> list[Line]:
    """A long line of the title may reach the margin, whose edge is where "Utkom från trycket" begins."""
    label = next((word for run in runs for word in run.words if word.text in ("Utkom", "Publicerad")), None)
    if not label:
        return runs
    parts = []
    for run in runs:
        at = next(
            (at for at, word in enumerate(run.words) if word.spaced and abs(word.left - label.left) < 3), 0
        )
        rest = Line(run.page, run.words[at:])
        near = at and abs(run.baseline - label.baseline) < 4 * run.size
        if near and any(pattern.fullmatch(rest.text) for pattern in (_STAMP, _PRINTED, _DATE_ALONE)):
            parts += [Line(run.page, run.words[:at]), rest]
        else:
            parts.append(run)
    return parts


def _margin(runs: list[Line]) -> list[Line]:
    """What stands beside the column of text, and the number and date of printing above it."""
    prose = [run for run in runs if len(run.text) >= _PROSE_CHARACTERS] or runs
    if not prose:
        return []
    left = median(run.left for run in prose)
    right = sorted(run.right for run in prose)[len(prose) * 3 // 4]
    labels = [run for run in runs if _PRINTED.fullmatch(run.text)]
    stamps = [*labels, *(run for run in runs if _STAMP.fullmatch(run.text))]
    to_the_right = [stamp for stamp in stamps if stamp.left > (left + right) / 2]
    to_the_left = [stamp for stamp in stamps if stamp.right < left and stamp.baseline < runs[-1].baseline / 2]

    def is_aside(run: Line) -> bool:
        if run in stamps:
            heads_page = run.baseline < prose[0].baseline
            return heads_page or run in labels or run in to_the_right or run in to_the_left
        if _DATE_ALONE.fullmatch(run.text) and any(_is_near(run, label, 2) for label in labels):
            return True
        if run.right < left:
            return "§" not in run.text and any(_is_near(run, stamp, 4) for stamp in to_the_left)
        beside = run.left > right + 2 or any(_is_near(run, stamp, 5) for stamp in to_the_right)
        return beside and not any(_is_justified(other, run) for other in runs)

    return [run for run in runs if is_aside(run)]


def _is_near(run: Line, stamp: Line, lines: int) -> bool:
    return run.left > stamp.left - 25 and abs(run.baseline - stamp.baseline) < lines * 1.3 * stamp.size


def _is_justified(first: Line, second: Line) -> bool:
    """Whether the two are one line with a wide blank in it."""
    return (
        abs(second.baseline - first.baseline) < 0.5
        and abs(first.size - second.size) < 0.03 * second.size
        and 0 < second.left - first.right < 2 * second.size
        and not _STAMP.fullmatch(first.text)
    )


def _rows(runs: list[Line]) -> list[list[Line]]:
    rows: list[list[Line]] = []
    for run in runs:
        last = rows[-1][-1] if rows else None
        if last and run.baseline - last.baseline < 0.55 * max(run.size, last.size):
            rows[-1].append(run)
        else:
            rows.append([run])
    return [sorted(row, key=lambda run: run.left) for row in rows]


def _joined(row: list[Line]) -> Line:
    words: list[Word] = []
    for run in row:
        first = run.words[0]
        touches = bool(words) and abs(first.left - words[-1].right) < 0.12 * first.size
        words += [first._replace(spaced=not touches), *run.words[1:]]
    ordinary = [word for word in words if not _MARK.fullmatch(word.text)] or words
    baseline, size = median(word.baseline for word in ordinary), median(word.size for word in ordinary)
    kept: list[Word] = []
    after_mark = marked = False
    for word in words:
        raised = word.baseline < baseline - 0.15 * size and word.size < 0.9 * size
        if (raised and _MARK.fullmatch(word.text)) or word.text in _SUPERSCRIPTS or _is_glued(word, kept):
            after_mark, marked = True, marked or not kept
            continue
        kept.append(word._replace(spaced=word.text[0] not in ".,;:)") if after_mark else word)
        after_mark = False
    return Line(row[0].page, tuple(kept), marked)


def _is_glued(word: Word, before: list[Word]) -> bool:
    """A footnote's digit that was not raised: "föreskriver1", "(2009:956)1"."""
    if word.spaced or not word.text.isdigit():
        return False
    tail = "".join(" " * piece.spaced + piece.text for piece in before[-3:])
    return bool(_TAKES_NO_DIGIT.search(tail)) and not tail.endswith((*MONTHS, "bilaga", "punkt"))


def _split_notes(lines: list[Line]) -> tuple[list[Line], list[list[Line]]]:
    body: list[Line] = []
    notes: list[list[Line]] = []
    in_note = False
    for line in lines:
        if body and _opens_note(line, body):
            notes.append([line])
            in_note = True
        elif in_note and line.size < 1.07 * notes[-1][0].size:
            notes[-1].append(line)
        else:
            body.append(line)
            in_note = False
    return body, notes


def _opens_note(line: Line, above: list[Line]) -> bool:
    number = _NOTE_NUMBER.match(line.text)
    marked = line.marked or bool(number)
    if _NOTE_OPENING.match(line.text, number.end() if number else 0):
        return marked or "direktiv" in line.text or _is_small(line, above)
    return marked and _is_small(line, above)


def _is_small(line: Line, above: list[Line]) -> bool:
    """Smaller than the text, though perhaps not than advice in small print just above."""
    sizes = [other.size for other in above if len(other.text) >= _PROSE_CHARACTERS] or [above[-1].size]
    usual = max(sizes[-1], median(sizes)) if len(sizes) > 8 else min(sizes[-1], above[-1].size)
    return line.size < 0.93 * usual and line.size < 1.03 * sizes[-1]
