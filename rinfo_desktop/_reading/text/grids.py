"""The tables of a page: those that are ruled, and those that only their columns show."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rinfo_desktop._formats.page_content import Area, Word, enclosing
from rinfo_desktop._model.regulation_text.blocks import BlockKind, TableCell
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._reading.layout import Line

# Gives the text of a cell, from the words that it has on each line.
Speller = Callable[[list[tuple[Line, list[Word]]]], str]
_Span = tuple[float, float]
_SLACK = 3
_LABEL = re.compile(r"\d+ ?[a-z]? ?(?:§|kap\.?)|[\dA-Z][\d.:]*[.)]?|\(?\w{1,3}[.)]|\W|(?i:bilaga) \w+")


@dataclass
class Grid:
    lines: list[Line]
    rows: list[tuple[TableCell, ...]]
    has_head: bool
    is_ruled: bool


def clusters(areas: Iterable[Area], slack: float) -> list[tuple[Area, list[Area]]]:
    """Return each group of areas that touch, with the area round it."""
    groups: list[tuple[Area, list[Area]]] = []
    for area in sorted(areas, key=lambda area: area.top):
        members = [area]
        for group in [group for group in groups if group[0].touches(area, slack)]:
            groups.remove(group)
            area, members = enclosing([area, group[0]]), group[1] + members
        groups.append((area, members))
    return groups


def _distinct(values: Iterable[float]) -> list[float]:
    found: list[float] = []
    for value in sorted(values):
        if not found or value - found[-1] > 2 * _SLACK + 1:
            found.append(value)
    return found


def _is_head(words: list[Word]) -> bool:
    return bool(words) and all(word.font.bold for word in words)


def _ruled(lines: list[Line], xs: list[float], ys: list[float], rules: list[Area], spell: Speller) -> Grid:
    upright = [[rule for rule in rules if rule.height > rule.width and abs(rule.left - x) < 8] for x in xs]
    level = [[rule for rule in rules if rule.width > rule.height and abs(rule.top - y) < 8] for y in ys]
    owner: dict[tuple[int, int], tuple[int, int]] = {}
    for row, (top, bottom) in enumerate(pairwise(ys)):
        for column, (left, right) in enumerate(pairwise(xs)):
            x, y = (left + right) / 2, (top + bottom) / 2
            if column and not any(rule.top < y < rule.bottom for rule in upright[column]):
                owner[row, column] = owner[row, column - 1]
            elif row and not any(rule.left < x < rule.right for rule in level[row]):
                owner[row, column] = owner[row - 1, column]
            else:
                owner[row, column] = row, column
    held: dict[tuple[int, int], dict[Line, list[Word]]] = {}
    for line in lines:
        for word in line.all_words():
            row = bisect(ys, word.baseline - 0.3 * word.size, 1, len(ys) - 1) - 1
            column = bisect(xs, (word.left + word.right) / 2, 1, len(xs) - 1) - 1
            held.setdefault(owner[row, column], {}).setdefault(line, []).append(word)
    rows: dict[int, list[TableCell]] = {row: [] for row in range(len(ys) - 1)}
    for row, column in dict.fromkeys(owner.values()):
        wide = sum(owner[row, other] == (row, column) for other in range(len(xs) - 1))
        tall = sum(owner[other, column] == (row, column) for other in range(len(ys) - 1))
        rows[row].append(TableCell(spell(list(held.get((row, column), {}).items())), wide, tall))
    first = [word for (row, _), cell in held.items() if row == 0 for words in cell.values() for word in words]
    return Grid(lines, [tuple(cells) for cells in rows.values()], _is_head(first), is_ruled=True)


def ruled_grids(lines: list[Line], rules: Sequence[Area], spell: Speller) -> Iterator[Grid]:
    """Yield the tables that have rules between their columns. A plain frame round some text is none."""
    if not any(rule.height > 2 * _SLACK + rule.width for rule in rules):
        return
    for area, members in clusters(rules, _SLACK):
        long = [rule for rule in members if max(rule.width, rule.height) > 2 * _SLACK]
        xs = _distinct([area.left, area.right, *(rule.left for rule in long if rule.height > rule.width)])
        ys = _distinct([area.top, area.bottom, *(rule.top for rule in long if rule.width > rule.height)])
        inside = [line for line in lines if area.holds(line.left + _SLACK, line.baseline - 0.3 * line.size)]
        if len(xs) > 2 and len(ys) > 1 and inside:
            yield _ruled(inside, xs, ys, long, spell)


def _gaps(line: Line) -> list[_Span]:
    """Return the wide blanks of a line, but not those of justified text or the one after a number."""
    found = [(one.right, other.left) for one, other in pairwise(line.runs)]
    if not found or (
        len(line.words) > 3 and len(found) > 2 and len(found) >= len(line.words) - 2 and _is_even(found)
    ):
        return []
    if _LABEL.fullmatch(line.runs[0].text) and found[0][1] - line.left < 4.5 * line.size:
        found = found[1:]
    return [gap for gap in found if gap[1] - gap[0] > 1.1 * line.size]


def _is_even(gaps: list[_Span]) -> bool:
    widths = [right - left for left, right in gaps]
    return max(widths) - min(widths) < 1.5


def _narrowed(channels: list[_Span], line: Line) -> list[_Span]:
    """Return what is left of the channels between the columns when the line is among them."""
    edges = [-1e6, *(edge for word in line.words for edge in (word.left, word.right)), 1e6]
    kept = []
    for start, end in channels:
        blanks = (
            blank
            for blank in zip(edges[::2], edges[1::2], strict=True)
            if blank[1] > start and blank[0] < end
        )
        left, right = max(blanks, key=lambda blank: min(end, blank[1]) - max(start, blank[0]), default=(0, 0))
        if min(end, right) - max(start, left) > 2 and (
            right - left > 0.7 * line.size or abs(right - end) < 1
        ):
            kept.append((max(start, left), min(end, right)))
    return kept


def _column_run(lines: list[Line], seed: int, earliest: int) -> tuple[int, int, list[_Span]]:
    channels, end = _gaps(lines[seed]), seed + 1
    for at in range(seed + 1, len(lines)):
        line, above = lines[at], lines[at - 1]
        narrowed = _narrowed(channels, line)
        is_far = not 0 < line.baseline - above.baseline < 3.5 * line.size
        opens = (
            line.left < channels[0][0]
            and split_label(BlockKind.PARAGRAF, line.text)
            and line.words[0].font.bold
        )
        if not narrowed or is_far or opens or (len(narrowed) < len(channels) and not _gaps(line)):
            break
        is_alone = line.right <= narrowed[0][0] + 1
        if (
            is_alone
            and line.baseline - above.baseline > 1.45 * line.size
            and (line.size > 1.05 * above.size or line.text[-1] in ".:")
        ):
            break
        channels = narrowed
        # A line in the first column alone belongs only if the file has it before its row's other cells.
        if not is_alone or line.order < max(
            run.order for other in lines[seed:at] for run in other.runs or [other]
        ):
            end = at + 1
    start = seed
    while start > earliest and lines[start - 1].left >= channels[0][1] - 1:
        start -= 1
    if start > 0 and lines[seed].baseline - lines[start].baseline > 0:
        start = seed if lines[seed].baseline - lines[seed - 1].baseline > lines[seed].size else start
    return start, end, channels


def _rows(lines: list[Line], edge: float, rules: Sequence[Area]) -> list[list[Line]]:
    drops = [below.baseline - above.baseline for above, below in pairwise(lines)]
    tight = min(drops, default=0) + 1
    starts = [drop for drop, line in zip(drops, lines[1:], strict=True) if line.left < edge]
    is_spaced = 2 * sum(drop > tight for drop in starts) > len(starts)
    found = [[lines[0]]]
    for line, drop in zip(lines[1:], drops, strict=True):
        row = found[-1]
        is_ruled = any(
            rule.width > 40 and row[-1].baseline < rule.top < line.baseline - 0.6 * line.size
            for rule in rules
        )
        stored_before = line.order < max(run.order for other in row for run in other.runs or [other])
        goes_on = line.left >= edge or stored_before or (is_spaced and drop <= tight)
        if is_ruled or not goes_on:
            found.append([line])
        else:
            row.append(line)
    return found


def column_grids(lines: list[Line], rules: Sequence[Area], spell: Speller) -> Iterator[Grid]:
    """Yield the tables that are told by blanks that run down through several lines."""
    at = done = 0
    while at < len(lines):
        if not (lines[at].runs and _gaps(lines[at])):
            at += 1
            continue
        start, end, channels = _column_run(lines, at, done)
        members, edges = lines[start:end], [(left + right) / 2 for left, right in channels]
        if sum(line.right > edges[0] for line in members) < 2:
            at += 1
            continue
        rows = _rows(members, edges[0], rules)

        def cell(row: list[Line], column: int, edges: list[float] = edges) -> TableCell:
            held = ((line, [w for w in line.all_words() if bisect(edges, w.left) == column]) for line in row)
            return TableCell(spell([pair for pair in held if pair[1]]))

        cells = [tuple(cell(row, column) for column in range(len(edges) + 1)) for row in rows]
        yield Grid(
            members, cells, _is_head([word for line in rows[0] for word in line.words]), is_ruled=False
        )
        at = done = end
