"""Tables as Swedish Excel opens them, with every cell kept as the text that it is."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from itertools import chain, islice
from typing import Any

Rows = Iterable[Sequence[str]]

# What Excel would run or rewrite. Apostrophes before it are guarded too, so that the guard can be undone.
_NEEDS_GUARD = re.compile(
    r"""'*(?: \s*[=+\-@＝＋－＠] | [\t\r]
        | (?: \d+(?::\d+){1,2} | \d{1,4}[-/]\d{1,4} | 0\d+ | \d{12,} | \d+[eE][+-]?\d+ | \d+[.,]\d+ )\Z )""",
    re.VERBOSE,
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_SHEET_NAME = re.compile(r"[\[\]:*?/\\]")
_WIDTHS = (10, 60)
_ROWS_MEASURED = 200
_EPOCH = datetime(1980, 1, 1, tzinfo=UTC)


def unguard(cell: str) -> str:
    """Return the text that `write_csv` was given."""
    return cell[1:] if cell.startswith("'") and _NEEDS_GUARD.match(cell) else cell


def write_csv(rows: Rows) -> bytes:
    """Write CSV, with an apostrophe before any text that Excel would run or rewrite."""
    text = io.StringIO()
    guarded = ([f"'{cell}" if _NEEDS_GUARD.match(cell) else cell for cell in row] for row in rows)
    csv.writer(text, delimiter=";").writerows(guarded)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def write_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """Write a workbook whose sheets start with a header. The same rows always give the same bytes."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Rinfo Desktop"
    workbook.properties.created = workbook.properties.modified = _EPOCH
    for name, rows in sheets.items():
        _fill(workbook.create_sheet(_NOT_IN_SHEET_NAME.sub(" ", name)[:31].strip("' ") or None), iter(rows))
    stamped, steady = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(stamped, "w")).save()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(steady, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return steady.getvalue()


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    first = list(islice(rows, _ROWS_MEASURED))
    body, head = WriteOnlyCell(sheet), WriteOnlyCell(sheet)
    head.font = Font(name="Calibri", size=11, bold=True)
    for cell in (body, head):
        cell.number_format = "@"
        cell.alignment = Alignment(wrap_text=True, vertical="top")
    for index in range(len(first[0]) if first else 0):
        longest = max(len(line) for row in first if index < len(row) for line in row[index].split("\n"))
        column = sheet.column_dimensions[get_column_letter(index + 1)]
        column.width = min(max(longest + 2, _WIDTHS[0]), _WIDTHS[1])
        # Empty cells are text too, so that 2004:2 can be typed into them.
        column.number_format = "@"
        column.alignment = Alignment(wrap_text=True, vertical="top")
    sheet.freeze_panes = "A2"

    def text_cell(text: str, model: Any) -> Any:
        cell: Any = WriteOnlyCell(sheet, _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
        cell.data_type = "s"
        cell._style = model._style
        return cell

    for number, row in enumerate(chain(first, rows)):
        sheet.append([text_cell(text, body if number else head) if text else None for text in row])
