"""A page's words sorted into running text, footnotes and what stands in the margins."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from rinfo_desktop._formats.pdf_text import Word
from rinfo_desktop._model.text import clean
from rinfo_desktop._prefill.wording import DATE, NUMBER, PRINTED, SERIES

_PROSE_CHARACTERS = 42
_STAMP = re.compile(rf"(?:{SERIES} ?)?{NUMBER}|{SERIES}FS|(?:\d\d ?|S)FS|{PRINTED}:?(?: den)?(?: {DATE})?\.?")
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
    runs = sorted((Line(index, tuple(run)) for run in _runs(words)), key=lambda run: (run.baseline, run.left))
    margin = _margin(runs)
    aside = set(map(id, margin))
    lines = [_joined(row) for row in _rows([run for run in runs if id(run) not in aside])]
    body, notes = _split_notes([line for line in lines if line.words and not _FURNITURE.fullmatch(line.text)])
    return Page([line for run in runs if (line := _joined([run])).words], body, margin, notes)


def _runs(words: Iterable[Word]) -> Iterator[list[Word]]:
    """Neighbours in the file that are also neighbours on a line."""
    run: list[Word] = []
    for word in words:
        text = word.text if word.text.isascii() and word.text.isprintable() else clean(word.text)
        if not text or word.size <= 0:
            continue
        if run and not _adjoins(run[-1], word):
            yield run
            run = []
        spaced = not run or word.spaced or word.left - run[-1].right > 0.2 * word.size
        run.append(Word(text, word.left, word.right, word.baseline, word.size, spaced))
    if run:
        yield run


def _adjoins(before: Word, word: Word) -> bool:
    size, gap = max(before.size, word.size), word.left - before.right
    return abs(word.baseline - before.baseline) < 0.55 * size and -0.6 * size < gap < 0.9 * size


def _margin(runs: list[Line]) -> list[Line]:
    """What stands beside the column of text, and the number and date of printing wherever they stand."""
    prose = [run for run in runs if len(run.text) >= _PROSE_CHARACTERS] or runs
    if not prose:
        return []
    left = min(run.left for run in prose)
    right = sorted(run.right for run in prose)[len(prose) * 3 // 4]
    edge = median(run.left for run in prose)
    stamps = [run for run in runs if _STAMP.fullmatch(run.text) and not _continues(run, runs, edge)]
    beside = [stamp for stamp in stamps if stamp.left > (left + right) / 2]

    def is_aside(run: Line) -> bool:
        if run in stamps or (stamps and run.right < left - 2):
            return True
        if _DATE_ALONE.fullmatch(run.text) and any(_is_under(run, stamp, 2) for stamp in stamps):
            return True
        near = run.left > right + 2 or any(_is_under(run, stamp, 5) for stamp in beside)
        return near and not _continues(run, runs, edge)

    return [run for run in runs if is_aside(run)]


def _is_under(run: Line, stamp: Line, lines: int) -> bool:
    return run.left > stamp.left - 25 and abs(run.baseline - stamp.baseline) < lines * 1.3 * stamp.size


def _continues(run: Line, runs: list[Line], edge: float) -> bool:
    """Whether it is the rest of a sentence: after a wide blank in justified text, or on a line of its own."""
    for other in runs:
        if abs(other.size - run.size) > 0.03 * run.size or _STAMP.fullmatch(other.text):
            continue
        drop = run.baseline - other.baseline
        if abs(drop) < 0.5 and 0 < run.left - other.right < 2 * run.size and not _STAMP.fullmatch(run.text):
            return True
        wrapped = abs(run.left - edge) < 2 and 0 < drop < 1.5 * run.size
        if wrapped and len(other.text) >= _PROSE_CHARACTERS and re.search(r"[a-zåäö,]$", other.text):
            return bool(re.search(r"(?:skrifter|råd|genom|och|,)$", other.text))
    return False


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
    return bool(_TAKES_NO_DIGIT.search(tail)) and not re.search(
        r"(?:den|bilaga|punkt|ari|mars|april|juni|juli|usti|ber)$", tail
    )


def _split_notes(lines: list[Line]) -> tuple[list[Line], list[list[Line]]]:
    body: list[Line] = []
    notes: list[list[Line]] = []
    in_note = False
    for line in lines:
        if body and _opens_note(line, max(above.size for above in body[-8:])):
            notes.append([line])
            in_note = True
        elif in_note and line.size < 1.07 * notes[-1][0].size:
            notes[-1].append(line)
        else:
            body.append(line)
            in_note = False
    return body, notes


def _opens_note(line: Line, text_size: float) -> bool:
    number = _NOTE_NUMBER.match(line.text)
    if line.marked or (number and _NOTE_OPENING.match(line.text, number.end())):
        return True
    return line.size < 0.93 * text_size and bool(number or _NOTE_OPENING.match(line.text))
