"""CSV and XLSX files as rows of text, however they were saved."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import islice
from pathlib import Path

from rinfo_desktop._errors import BadInput, RinfoError, naming
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.limits import MEGABYTE, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._packed import PackedList
from rinfo_desktop._progress import Progress, silent

TABLE_BYTES = 256 * MEGABYTE
UNPACKED_BYTES = 1024 * MEGABYTE
ROWS = 1_048_576
COLUMNS = 16_384
CELLS = 20_000_000
# Real workbooks pack to about a tenth. Small ones are harmless however well they pack.
_MOST_PACKED, _HARMLESS_BYTES = 100, 16 * MEGABYTE

_OLE = b"\xd0\xcf\x11\xe0"
_DELIMITERS = ";,\t|"
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_SAMPLED_ROWS = 40
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_LINE = re.compile(r"(?!\Z)([^\r\n]*)(?:\r\n?|\n)?")
_ESCAPED = re.compile("_x(00[01][0-9A-F]|005F)_")

# How many of a row's cells are known column labels.
Recogniser = Callable[[Sequence[str]], int]


@dataclass(frozen=True, slots=True)
class SheetRow:
    number: int  # as a spreadsheet program shows it
    cells: tuple[str, ...]  # with no empty ones at the end
    fault: str = ""


@dataclass(frozen=True)
class Sheet:
    name: str  # "" for a CSV file
    rows: PackedList[SheetRow]  # none of them empty


def read_sheets(path: Path, recognise: Recogniser, progress: Progress = silent) -> list[Sheet]:
    data = read_limited(path, TABLE_BYTES)
    with naming(path.name):
        if data.startswith(b"PK\x03\x04"):
            sheets = _workbook_sheets(data, progress)
        else:
            sheets = [Sheet("", _collect(_csv_rows(data, recognise), progress, Counter()))]
        if not (filled := [sheet for sheet in sheets if sheet.rows]):
            raise BadInput(tr("The file is empty."))
    return filled


def _unreadable() -> BadInput:
    return BadInput(
        tr(
            "It cannot be read as a table. It may be damaged, have a password, or be of another format "
            "(XLS, ODS). Save it as XLSX or CSV."
        )
    )


def _too_large() -> BadInput:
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


def _collect(
    rows: Iterable[tuple[list[str], str]], progress: Progress, used: Counter[str]
) -> PackedList[SheetRow]:
    kept, what = PackedList[SheetRow](), tr("Reading the table…")
    for number, (cells, fault) in enumerate(rows, 1):
        used["cells"] += len(cells)
        if number > ROWS or len(cells) > COLUMNS or used["cells"] > CELLS:
            raise _too_large()
        if number % 256 == 0:
            progress(number, 0, what)
        if "".join(cells).strip():
            while not cells[-1].strip():
                cells.pop()
            kept.append(SheetRow(number, tuple(cells), fault))
    return kept


def _code_page(data: bytes) -> str:
    """Excel also saves CSV for MS-DOS and Macintosh. The right code page gives the most Swedish."""
    sample = data[:MEGABYTE]
    return max(_CODE_PAGES, key=lambda page: len(re.findall("[åäö§]", sample.decode(page, "replace"))))


def _is_binary(text: str) -> bool:
    """A stray control character in a cell does not make it so."""
    sample = text[:MEGABYTE]
    return len(_CONTROL.findall(sample)) > 2 + len(sample) // 50


def _csv_rows(data: bytes, recognise: Recogniser) -> Iterator[tuple[list[str], str]]:
    text = decode(data, _code_page(data)).rstrip("\0")
    if data.startswith((_OLE, b"%PDF-")) or _is_binary(text):
        raise _unreadable()
    if max(text.count("\n"), text.count("\r")) > 4 * ROWS or max(map(text.count, _DELIMITERS)) > CELLS:
        raise _too_large()
    csv.field_size_limit(TABLE_BYTES)
    lines = [f"{found[1]}\n" for found in _LINE.finditer(text)]
    if lines and (stated := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)):
        return _split(lines[1:], stated[1])

    def fitness(delimiter: str) -> tuple[int, int]:
        rows = [cells for cells, _ in islice(_split(lines, delimiter), _SAMPLED_ROWS)]
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        return max(map(recognise, rows), default=0), max(widths.values(), default=0)

    return _split(lines, max(_DELIMITERS, key=fitness))


def _split(lines: list[str], delimiter: str) -> Iterator[tuple[list[str], str]]:
    """A stray quotation mark spoils its own line, and not those after it."""
    start = 0
    while start < len(lines):
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader, done = csv.reader(rest, delimiter=delimiter, strict=True, skipinitialspace=True), 0
        try:
            for cells in reader:
                done = reader.line_num
                yield cells, ""
            return
        except csv.Error:
            line = lines[start + done]
            fault = tr("A quotation mark is never closed.")
            cells = [re.sub(r'^"([^"]*)"$', r"\1", cell.strip()) for cell in line.split(delimiter)]
            yield cells, fault if any(cell.count('"') % 2 for cell in cells) else ""
            start += done + 1


def _cell_text(value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), value)
        case float() if value.is_integer():
            return str(int(value))
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _workbook_sheets(data: bytes, progress: Progress) -> list[Sheet]:
    from openpyxl import load_workbook

    sheets, used = [], Counter[str]()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > min(UNPACKED_BYTES, max(_HARMLESS_BYTES, _MOST_PACKED * len(data))):
            raise _too_large()
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            for sheet in workbook.worksheets:
                if sheet.sheet_state == "visible":
                    # Some programs state a wrong size, which would cut the sheet short.
                    sheet.reset_dimensions()
                    rows = (([*map(_cell_text, row)], "") for row in sheet.iter_rows(values_only=True))
                    sheets.append(Sheet(sheet.title, _collect(rows, progress, used)))
    except RinfoError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part gives rise to
        raise _unreadable() from error
    return sheets
