"""The binary workbooks of Excel 97–2003."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from rinfo_desktop._formats.sheets import SheetBuilder, TextRun, number_text

_RAISED = 1


def _text(book: Any, sheet: Any, row: int, column: int, builder: SheetBuilder) -> str:
    cell = sheet.cell(row, column)
    style, text = book.xf_list[cell.xf_index], str(cell.value)
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        known = book.format_map.get(style.format_key)
        number_format = ((known and known.format_str) or "yyyy") if cell.ctype == xlrd.XL_CELL_DATE else ""
        text = number_text(float(cell.value), number_format, bool(book.datemode))
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        text = str(bool(cell.value))
    elif cell.ctype == xlrd.XL_CELL_ERROR:
        text = xlrd.error_text_from_code[cell.value]
    starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ()), (len(text), 0)]
    fonts = ((text[start:end], book.font_list[font]) for (start, font), (end, _) in pairwise(starts))
    runs = (TextRun(part, font.escapement == _RAISED, bool(font.struck_out)) for part, font in fonts)
    return builder.text_of(row + 1, column, runs)


def read_xls(data: bytes, builder: SheetBuilder) -> None:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        for row in range(sheet.nrows):
            builder.add_row(
                row + 1, [_text(book, sheet, row, column, builder) for column in range(sheet.row_len(row))]
            )
        for top, bottom, left, right in sheet.merged_cells:
            builder.merge(top + 1, left, bottom - top, right - left)
        for (row, column), link in sheet.hyperlink_map.items():
            address = link.url_or_path or ""
            builder.note(
                row + 1, column, link=address.decode("cp1252") if isinstance(address, bytes) else address
            )
        for (row, column), note in sheet.cell_note_map.items():
            builder.note(row + 1, column, comment=note.text)
        builder.end_sheet(sheet.name, bool(sheet.visibility))
        book.unload_sheet(index)
