"""A sheet as rows of text, whatever format it came in."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import NamedTuple

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.limits import MEGABYTE
from rinfo_desktop._language import tr
from rinfo_desktop._packed import PackedList
from rinfo_desktop._progress import Progress

UNPACKED_BYTES = 1024 * MEGABYTE
ROWS = 1_048_576
COLUMNS = 16_384
CELLS = 20_000_000
LINK_FORMULA = re.compile(r'(?i)(?:of:)?=?HYPERL(?:INK|ÄNK)\(\s*"([^"]*)"\s*(?:[,;]\s*"([^"]*)"\s*\)$)?')
# A larger number in a date's format is a date typed as 190305.
_LAST_SERIAL_DAY = 80_000


@dataclass(frozen=True, slots=True)
class CellExtras:
    """What a cell holds beside its text."""

    link: str = ""
    comment: str = ""
    struck: str = ""
    width: int = 1  # the columns that it is merged over
    is_copy: bool = False  # it is merged with the cell above, whose text it has


NO_EXTRAS = CellExtras()


class SheetRow(NamedTuple):
    number: int  # as a spreadsheet program shows it
    cells: tuple[str, ...]  # with no empty ones at the end; raised text stands between ⁽ and ⁾
    fault: str = ""
    extras: Mapping[int, CellExtras] = {}

    def cell(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    name: str  # "" for a CSV file
    rows: PackedList[SheetRow]  # none of them empty
    is_hidden: bool = False


@dataclass(frozen=True, slots=True)
class TextRun:
    text: str
    is_raised: bool = False
    is_struck: bool = False


def too_large_table() -> BadInput:
    return BadInput(
        tr(
            "The table is over the limit of {rows} rows, {columns} columns, {cells} cells or {megabytes} "
            "MB unpacked, or is packed unlike any real workbook. Split it up.",
            rows=ROWS,
            columns=COLUMNS,
            cells=CELLS,
            megabytes=UNPACKED_BYTES // MEGABYTE,
        )
    )


def number_text(value: float, number_format: str = "", from_1904: bool = False) -> str:
    """Write a number as the date or duration that its format makes of it, or else as it is."""
    shown = re.sub(r'"[^"]*"|\\.|_.|\[(?![hms]+\])[^]]*\]|general', "", number_format.lower())
    if not (re.search("[dmyhs]", shown) and 0 <= value < _LAST_SERIAL_DAY):
        return str(int(value)) if value.is_integer() else str(value)
    seconds = round(value * 86_400)
    if "[" in shown or value < 1 or not re.search("[dy]", shown):
        return duration_text(seconds) if value else "0"
    zero = datetime.fromisoformat("1904-01-01" if from_1904 else "1899-12-30")
    return str(zero + timedelta(seconds=seconds)).removesuffix(" 00:00:00")


def duration_text(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


class SheetBuilder:
    """Gathers a file's sheets within the limits. Rows count from 1 and columns from 0."""

    def __init__(self, progress: Progress) -> None:
        self.sheets: list[Sheet] = []
        self._progress, self._cell_count = progress, 0
        self._begin()

    def _begin(self) -> None:
        self._rows = PackedList[SheetRow]()
        self._extras: dict[int, dict[int, CellExtras]] = {}
        self._merges: dict[int, list[tuple[int, int]]] = {}

    def count(self, cells: int) -> None:
        self._cell_count += cells
        if self._cell_count > CELLS:
            raise too_large_table()

    def add_row(self, number: int, cells: list[str], fault: str = "") -> None:
        self.count(len(cells))
        if number > ROWS or len(cells) > COLUMNS:
            raise too_large_table()
        if number % 256 == 0:
            self._progress(number, 0, tr("Reading the table…"))
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            self._rows.append(SheetRow(number, tuple(cells), fault))

    def note(
        self, row: int, column: int, link: str = "", comment: str = "", struck: str = "", width: int = 1
    ) -> None:
        old = self._extras.setdefault(row, {}).get(column, NO_EXTRAS)
        self._extras[row][column] = CellExtras(
            link or old.link, comment or old.comment, struck or old.struck, max(width, old.width)
        )

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        self.note(row, column, width=width)
        self._merges.setdefault(row, []).append((column, row + height - 1))

    def text_of(self, row: int, column: int, runs: Iterable[TextRun]) -> str:
        """Return a cell's text. Struck text is noted, and left out where something else has replaced it."""
        runs = list(runs)
        if struck := "".join(run.text for run in runs if run.is_struck).strip():
            self.note(row, column, struck=struck)
            if any(run.text.strip() and not (run.is_struck or run.is_raised) for run in runs):
                runs = [run for run in runs if not run.is_struck]
        parts = (f"⁽{run.text}⁾" if run.is_raised and run.text.strip() else run.text for run in runs)
        return "".join(parts).replace("⁾⁽", "")

    def _completed_rows(self) -> Iterator[SheetRow]:
        merged: dict[int, tuple[int, str, CellExtras]] = {}
        for row in self._rows:
            merged = {column: merge for column, merge in merged.items() if merge[0] >= row.number}
            cells, extras = list(row.cells), self._extras.get(row.number, {})
            for column, (_, text, above) in merged.items():
                cells += [""] * (column + 1 - len(cells))
                cells[column], extras[column] = text, replace(above, is_copy=True)
            self.count(len(cells) - len(row.cells))
            for column, last in self._merges.get(row.number, ()):
                if row.cell(column):
                    merged[column] = (last, row.cells[column], extras[column])
            yield SheetRow(row.number, tuple(cells), row.fault, extras)

    def end_sheet(self, name: str, is_hidden: bool = False) -> None:
        if rows := PackedList(self._completed_rows()) if self._extras else self._rows:
            self.sheets.append(Sheet(name, rows, is_hidden))
        self._begin()
