"""A page as a sequence of lines, tables and pictures, with nothing left of its words but their text."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from rinfo_desktop._formats.page_content import Area, Frame, Word, enclosing
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, Place, footnote_reference
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._reading.footnotes import mark_number, note_number
from rinfo_desktop._reading.layout import Line, Page, spelled
from rinfo_desktop._reading.passage import ready_for
from rinfo_desktop._reading.text.figures import figure_areas, has_mathematics
from rinfo_desktop._reading.text.grids import Grid, column_grids, ruled_grids

Painter = Callable[[int, Frame, Area], bytes]
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNIT = re.compile(r"(?<![a-zåäö])[kcdm]?m$")
LEADERS = re.compile(r"(?:[.…_·] ?){5,} ?\d{1,4}$")


@dataclass(slots=True, eq=False)
class Row:
    """A line of running text."""

    text: str
    page: int
    area: Area
    frame: Frame
    baseline: float
    size: float
    bold: bool
    italic: bool
    opens_bold: bool
    first_width: float  # of its first word
    second_left: float  # where its second word begins
    is_title: bool = False
    after: list[Block] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def place_of(page: int, frame: Frame, areas: Iterable[Area]) -> Place:
    return Place(page, frame.displayed(enclosing(list(areas))))


def joined_lines(texts: Iterable[str]) -> str:
    text = ""
    for line in texts:
        text = ready_for(text, line) + line
    return text


class PageReader:
    def __init__(self, index: int, page: Page, notes: list[list[Line]], paint: Painter | None) -> None:
        self._index, self._page, self._paint = index, page, paint
        self._frame = page.content.frame
        self._notes = [self._footnote(lines) for lines in notes]
        self._numbers = {note.number for note in self._notes}

    def _places(self, lines: Iterable[Line]) -> tuple[Place, ...]:
        return (
            place_of(self._index, self._frame, (line.area for line in lines if line.page == self._index)),
        )

    def _footnote(self, lines: list[Line]) -> Block:
        number, text = note_number(lines[0]), joined_lines(line.text for line in lines)
        text = text if lines[0].marked else text.removeprefix(number).removeprefix(")").lstrip()
        return Block(BlockKind.FOOTNOTE, text, number, places=self._places(lines))

    def _spelled(self, line: Line, words: list[Word]) -> str:
        """Write a raised number as a reference if the page has such a footnote, and else as an exponent."""
        marks = [mark for _, mark in line.marks]

        exponents = [
            mark for before, mark in pairwise(words) if _UNIT.search(before.text) and mark.text in "23"
        ]

        certain = [mark for before, mark in pairwise(words) if before.text.endswith("§")]

        def written(word: Word) -> Word:
            numbers = mark_number(word.text).strip(",").split(",")
            if word in certain or (self._numbers.issuperset(numbers) and word not in exponents):
                return word._replace(text="".join(map(footnote_reference, numbers)), spaced=False)
            return word._replace(text=word.text.translate(_RAISED))

        return spelled(written(word) if word in marks else word for word in words)

    def _cell(self, held: list[tuple[Line, list[Word]]]) -> str:
        text = ""
        for line, words in held:
            piece = self._spelled(line, words)
            is_item = text and text[-1] != "-" and split_label(BlockKind.ITEM, piece)
            text = (f"{text}\n" if is_item else ready_for(text, piece)) + piece
        return text

    def _row(self, line: Line) -> Row:
        words = line.words
        fonts = {word.font for word in words}
        if len(fonts) > 1:
            fonts = {word.font for word in words if any(map(str.isalpha, word.text))} or fonts
        row = Row(
            self._spelled(line, line.all_words()) if line.marks else line.text,
            *(self._index, line.area, self._frame, line.baseline, line.size),
            all(font.bold for font in fonts),
            all(font.italic for font in fonts),
            words[0].font.bold,
            words[0].right - words[0].left,
            words[len(words) > 1].left,
        )
        if len(fonts) > 1 and has_mathematics(line):
            row.doubts.append(tr("It holds a formula, which may not be read as it is printed."))
        return row

    def _table(self, grid: Grid) -> Block:
        block = Block(
            BlockKind.TABLE, rows=tuple(grid.rows), header_rows=grid.has_head, places=self._places(grid.lines)
        )
        is_plain = grid.is_ruled or len(grid.rows[0]) == 2 or len(grid.rows) == len(grid.lines)
        return block if is_plain else block.doubted(tr("The table has no rules. Check its rows and columns."))

    def _figures(self, lines: list[Line]) -> Iterator[tuple[float, list[Line], list[Block]]]:
        for area in figure_areas(self._page, lines) if self._paint else ():
            assert self._paint
            inside = [
                line
                for line in lines
                if area.holds(line.left + 1, line.baseline - 1) and line.right < area.right + 2
            ]
            places = (place_of(self._index, self._frame, [area]),)
            picture = Block(
                BlockKind.PICTURE, picture=self._paint(self._index, self._frame, area), places=places
            )
            words = [Block(BlockKind.NOT_TEXT, " ".join(line.text for line in inside), places=places)]
            yield area.top, inside, [picture, *words * bool(inside)]

    def items(self) -> list[Row | Block]:
        """Return what the page holds, in reading order. A footnote follows the line that refers to it."""
        body, rules = self._page.body, self._page.content.drawing.rules
        taken: dict[Line, list[Block]] = {}

        def free() -> list[Line]:
            return [line for line in body if line not in taken]

        def take(lines: list[Line], blocks: list[Block]) -> None:
            taken.update({line: [] for line in lines} | {lines[0]: blocks})

        for grid in list(ruled_grids(body, rules, self._cell)):
            if not any(line in taken for line in grid.lines):
                take(grid.lines, [self._table(grid)])
        alone = []
        for top, inside, blocks in list(self._figures(free())):
            take(inside, blocks) if inside else alone.append((top, blocks))
        for grid in list(
            column_grids([line for line in free() if not LEADERS.search(line.text)], rules, self._cell)
        ):
            take(grid.lines, [self._table(grid)])
        found: list[Row | Block] = []
        alone.sort(key=lambda figure: figure[0])
        for line in body:
            while alone and alone[0][0] < line.baseline - line.size:
                found += alone.pop(0)[1]
            found += taken[line] if line in taken else [self._row(line)]
        found += [block for _, blocks in alone for block in blocks]
        return self._with_notes(found)

    def _with_notes(self, found: list[Row | Block]) -> list[Row | Block]:
        rows = [item for item in found if isinstance(item, Row)]
        for note in self._notes:
            mark = footnote_reference(note.number)
            holder = next((row for row in rows if mark in row.text), rows[-1] if rows else None)
            (holder.after if holder else found).append(note)
        return found
