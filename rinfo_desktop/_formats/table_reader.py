"""CSV files and workbooks as rows of text, however they were saved."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from rinfo_desktop._errors import BadInput, RinfoError, naming
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.file_kinds import OLE, ZIP, is_word_file
from rinfo_desktop._formats.limits import MEGABYTE, read_limited
from rinfo_desktop._formats.sheets import CELLS, ROWS, UNPACKED_BYTES, Sheet, SheetBuilder, too_large_table
from rinfo_desktop._formats.workbooks.ods import OdsReader
from rinfo_desktop._formats.workbooks.xlsx import XlsxReader
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent

TABLE_BYTES = 256 * MEGABYTE
# Real workbooks pack to about a tenth. Small ones are harmless however well they pack.
_MOST_PACKED, _HARMLESS_BYTES = 100, 16 * MEGABYTE

_DELIMITERS = ";,\t|"
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_SAMPLED_ROWS = 40
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_MARKUP = re.compile(r"(?i)\s*<(?:\?xml|!doctype|html|table)")
_LINE = re.compile(r"(?!\Z)([^\r\n]*)(?:\r\n?|\n)?")

# How many of a row's cells are known column labels.
Recogniser = Callable[[Sequence[str]], int]


def read_sheets(path: Path, recognise: Recogniser, progress: Progress = silent) -> list[Sheet]:
    """Return the sheets that hold anything. The file's bytes tell its format, whatever its name."""
    data, builder = read_limited(path, TABLE_BYTES), SheetBuilder(progress)
    with naming(path.name):
        if is_word_file(data):
            raise BadInput(tr("This is a Word file. Copy its table into Excel, or save the document as PDF."))
        if data.startswith((ZIP, OLE)):
            _read_workbook(data, builder)
        else:
            for number, (cells, fault) in enumerate(_csv_rows(data, recognise), 1):
                builder.add_row(number, cells, fault)
            builder.end_sheet("")
        if not builder.sheets:
            raise BadInput(tr("The file is empty."))
    return builder.sheets


def _unreadable() -> BadInput:
    return BadInput(
        tr(
            "It cannot be read as a table. It may be damaged, have a password, or be of another format. "
            "Save it as XLSX or CSV."
        )
    )


def _code_page(data: bytes) -> str:
    """Return the code page that gives the most Swedish: Excel also saves CSV for MS-DOS and Macintosh."""
    sample = data[:MEGABYTE]
    return max(_CODE_PAGES, key=lambda page: len(re.findall("[åäö§]", sample.decode(page, "replace"))))


def _is_binary(text: str) -> bool:
    """Tell whether there are more control characters than a stray one here and there."""
    sample = text[:MEGABYTE]
    return len(_CONTROL.findall(sample)) > 2 + len(sample) // 50


def _csv_rows(data: bytes, recognise: Recogniser) -> Iterator[tuple[list[str], str]]:
    text = decode(data, _code_page(data)).rstrip("\0")
    if data.startswith(b"%PDF-") or _is_binary(text) or _MARKUP.match(text):
        raise _unreadable()
    if max(text.count("\n"), text.count("\r")) > 4 * ROWS or max(map(text.count, _DELIMITERS)) > CELLS:
        raise too_large_table()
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
    """Yield each row's cells and fault. A stray quotation mark spoils only its own line."""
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


def _read_workbook(data: bytes, builder: SheetBuilder) -> None:
    try:
        if data.startswith(OLE):
            from rinfo_desktop._formats.workbooks.xls import read_xls

            read_xls(data, builder)
            return
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            if unpacked > min(UNPACKED_BYTES, max(_HARMLESS_BYTES, _MOST_PACKED * len(data))):
                raise too_large_table()
            (OdsReader if "content.xml" in archive.namelist() else XlsxReader)(archive, builder).read()
    except RinfoError:
        raise
    except Exception as error:  # a damaged part can give rise to nearly any exception
        raise _unreadable() from error
