"""What stands around a page's text: running heads and feet, page numbers and notes in the margin."""

import re
from collections.abc import Iterator, Sequence
from statistics import median

from rinfo_desktop._reading.layout import PROSE_CHARACTERS, Line, rows
from rinfo_desktop._reading.wording import DATE, PRINTED, STAMP

_STAMP = re.compile(STAMP)
_PRINTED = re.compile(rf"(?=[A-Z]){PRINTED}:?(?: den)?(?: {DATE})?\.?")
_DATE_ALONE = re.compile(rf"(?:den )?{DATE}")
_PAGE_NUMBER = re.compile(r"[-– ]*(?:Sida?n? )?\d{1,4}(?: ?\(\d+\)| av \d+| ?/ ?\d+)?[-– ]*|[\d :;]{10,}")
_DIGITS = re.compile(r"\d+")
_NEVER_FURNITURE = re.compile(
    r"(?i:allmän+[at] råd)\W*$|\d+ ?[a-z]? ?§|\W$|\w{1,2}[.)]$|\d* ?Senaste lydelse"
)
_KAPITEL = re.compile(r"\d+ ?[a-z]? kap\.")
_EDGE_ROWS = 4


def cut_at_margin(runs: list[Line]) -> list[Line]:
    """Part a line of the title from the margin that it reaches, which begins where "Utkom" does."""
    openings = ("Utkom", "Publicerad")
    labelled = (run for run in runs if openings[0] in run.text or openings[1] in run.text)
    label = next((word for run in labelled for word in run.words if word.text in openings), None)
    if not label:
        return runs
    parts = []
    for run in runs:
        words = run.all_words() if abs(run.baseline - label.baseline) < 4 * run.size else []
        at = next((at for at, word in enumerate(words) if word.spaced and abs(word.left - label.left) < 3), 0)
        rest = run.with_words(words[at:]) if at else None
        if rest and any(pattern.fullmatch(rest.text) for pattern in (_STAMP, _PRINTED, _DATE_ALONE)):
            parts += [run.with_words(words[:at]), rest]
        else:
            parts.append(run)
    return parts


def find_furniture(runs: list[Line], neighbours: Sequence[list[Line]]) -> set[Line]:
    """Return the runs that are not the page's text. `neighbours` has the runs of the pages around it."""
    beside = set(_beside_text(runs, neighbours))
    within = rows(run for run in runs if run not in beside)
    heads = list(_edge_rows(within, neighbours, 1))
    return {*beside, *heads, *_edge_rows(within[::-1], neighbours, -1)}


def _edge_rows(inwards: list[list[Line]], neighbours: Sequence[list[Line]], way: int) -> Iterator[Line]:
    """Yield the outermost rows' runs, from the top (`way` 1) or the bottom, while they are furniture."""
    for at, row in enumerate(inwards[:_EDGE_ROWS]):
        following = inwards[at + 1][0] if at + 1 < len(inwards) else None
        apart = not following or abs(following.baseline - row[0].baseline) > 1.6 * following.size
        found = [
            run
            for run in row
            if _is_running(run, neighbours, way)
            or (way > 0 and _STAMP.fullmatch(run.text) and (len(row) == 1 or apart) and at < 2)
            or (_PAGE_NUMBER.fullmatch(run.text) and len(row) == 1 and apart and _is_outermost(run, way))
        ]
        if len(found) < len(row):
            # A head names the kapitel or bilaga beside what is the same on every page.
            if not (found and apart and all(_is_outside_text(run, neighbours, way) for run in row)):
                return
            if not any(_STAMP.search(run.text) or _PAGE_NUMBER.fullmatch(run.text) for run in found):
                return
            if any(run.marked or "Senaste lydelse" in run.text for run in row):  # a footnote, level with it
                yield from found
                return
        yield from row


def _is_outermost(run: Line, way: int) -> bool:
    return run.baseline < 0.2 * run.frame.height if way > 0 else run.baseline > 0.6 * run.frame.height


def _is_running(run: Line, neighbours: Sequence[list[Line]], way: int) -> bool:
    """Whether it comes again at the same height on a page nearby, where no page has its text."""
    if _NEVER_FURNITURE.match(run.text) or run.marked or not _is_outermost(run, way):
        return False
    # An amendment may begin several pages with "2 kap." and "3 kap.", which are no page numbers.
    digits = "\\g<0>" if _KAPITEL.fullmatch(run.text) else "0"
    pattern = _DIGITS.sub(digits, run.text)
    again = any(
        abs(other.baseline - run.baseline) < 2.5 and _DIGITS.sub(digits, other.text) == pattern
        for page in neighbours
        for other in page[::way][:10]
    )
    return again and _is_outside_text(run, neighbours, way)


def _is_outside_text(run: Line, neighbours: Sequence[list[Line]], way: int) -> bool:
    """Whether the pages nearby have no running text as far out as this. The first page is set otherwise."""
    outer = [
        _DIGITS.sub("0", other.text)
        for page in neighbours
        if page and (page[0].page > 0 or way < 0)
        for other in page[::way][:10]
        if way * (other.baseline - run.baseline) < 2.5
        and len(other.text) >= 30
        and not _STAMP.search(other.text)
    ]
    outer.append(_DIGITS.sub("0", run.text))
    return all(outer.count(text) > 1 for text in outer[:-1])


def _beside_text(runs: list[Line], neighbours: Sequence[list[Line]]) -> Iterator[Line]:
    """Yield the document's number and date of printing, and what stands with them beside the text."""
    short = [run for run in runs if len(run.text) < PROSE_CHARACTERS + 10]
    labels = [run for run in short if _PRINTED.fullmatch(run.text)]
    stamps = [*labels, *(run for run in short if _STAMP.fullmatch(run.text))]
    opening = bool(labels) or (bool(runs) and runs[0].page == 0)
    alike = [page for page in neighbours if page and runs and (page[0].page - runs[0].page) % 2 == 0]
    prose = [run for run in runs if len(run.text) >= PROSE_CHARACTERS]
    if len(prose) < 5 and not opening:
        prose += [run for page in alike for run in page if len(run.text) >= PROSE_CHARACTERS]
    if not (prose := prose or runs):
        return
    rights = sorted(run.right for run in prose)
    left = median(run.left for run in prose) if opening else min(run.left for run in prose)
    right = rights[len(rights) * 3 // 4] if opening else rights[-1]
    if not opening:
        # A table of definitions or of amendments may have such numbers in a column of its own.
        stamps = [stamp for stamp in stamps if _is_in_side_margin(stamp, runs, neighbours, left, right)]
    to_the_right = [stamp for stamp in stamps if stamp.left > (left + right) / 2]
    to_the_left = [stamp for stamp in stamps if stamp.right < left and stamp.baseline < runs[-1].baseline / 2]
    for run in runs:
        if run in stamps:
            aside = run.baseline < prose[0].baseline or run in (*labels, *to_the_right, *to_the_left)
        elif labels and _DATE_ALONE.fullmatch(run.text) and any(_is_near(run, label, 2) for label in labels):
            aside = True
        elif run.right < left:
            aside = "§" not in run.text and any(_is_near(run, stamp, 4) for stamp in to_the_left)
            aside = aside and (opening or any(run.left < stamp.right for stamp in to_the_left))
        elif run.left > (left + right) / 2:
            near = any(_is_near(run, stamp, 5) for stamp in to_the_right)
            beyond = run.left > right + 2 and (opening or _is_beside_prose(run, prose, right))
            aside = (near or beyond) and not any(_is_justified(other, run) for other in runs)
        else:
            aside = False
        if aside:
            yield run


def _is_in_side_margin(
    stamp: Line, runs: list[Line], neighbours: Sequence[list[Line]], left: float, right: float
) -> bool:
    if stamp.baseline > runs[0].baseline + 4 * stamp.size or (stamp.right > left and stamp.left < right):
        return False
    below = (run for run in runs if run.baseline > stamp.baseline + 6 * stamp.size)
    column = sum(run.left < stamp.right and stamp.left < run.right for run in below)
    return column < 2 or any(other.text == stamp.text for page in neighbours for other in page[:8])


def _is_beside_prose(run: Line, prose: list[Line], right: float) -> bool:
    """Whether it is a note in small print beside a full column of running text, and so in no table."""
    full = [line for line in prose if line.right > right - 3 * line.size and line.size > 1.08 * run.size]
    return len(full) >= 8 and any(abs(line.baseline - run.baseline) < 4 * line.size for line in full)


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
