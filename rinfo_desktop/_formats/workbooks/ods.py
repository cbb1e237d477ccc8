"""OpenDocument spreadsheets."""

import re
from collections.abc import Iterator
from dataclasses import replace
from zipfile import ZipFile

from rinfo_desktop._formats.office_parts import attributes, elements, local_name
from rinfo_desktop._formats.sheets import (
    COLUMNS,
    LINK_FORMULA,
    SheetBuilder,
    TextRun,
    duration_text,
    number_text,
    too_large_table,
)
from rinfo_desktop._formats.xml import Element

_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+)(?:\.\d+)?S")
_BLANKS = {"s": " ", "tab": " ", "line-break": "\n"}


class OdsReader:
    def __init__(self, archive: ZipFile, builder: SheetBuilder) -> None:
        self._archive, self._builder = archive, builder
        self._styles: dict[str, dict[str, str]] = {}

    def read(self) -> None:
        number = 1
        for name, element in elements(self._archive, "content.xml", "style", "table-row", "table"):
            stated = attributes(element)
            if name == "style":
                self._styles[stated.get("name", "")] = {
                    k: v for part in element for k, v in attributes(part).items()
                }
            elif name == "table":
                is_hidden = self._styles.get(stated.get("style-name", ""), {}).get("display") == "false"
                self._builder.end_sheet(stated.get("name", ""), is_hidden)
                number = 1
            else:
                following = number + int(stated.get("number-rows-repeated", 1))
                while number < following and self._read_row(number, element):
                    number += 1
                number = following

    def _read_row(self, number: int, row: Element) -> bool:
        """Add the row, and tell whether it holds anything."""
        cells, column = list[str](), 0
        for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            stated = attributes(cell)
            following = column + int(stated.get("number-columns-repeated", 1))
            if local_name(cell) == "table-cell" and (text := self._text(number, column, cell, stated)):
                if following > COLUMNS:
                    raise too_large_table()
                cells += [*[""] * (column - len(cells)), *[text] * (following - column)]
                height, width = (int(stated.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
                if height * width > 1:
                    self._builder.merge(number, column, height, width)
            column = following
        self._builder.add_row(number, cells)
        return bool(cells)

    def _text(self, row: int, column: int, cell: Element, stated: dict[str, str]) -> str:
        if link := LINK_FORMULA.match(stated.get("formula", "")):
            self._builder.note(row, column, link=link[1])
        for anchor in cell.iterfind("{*}p//{*}a"):
            # A relative link starts inside the file, as if that were a folder.
            self._builder.note(row, column, link=attributes(anchor).get("href", "").removeprefix("../"))
        if comment := " ".join("".join(line.itertext()) for line in cell.iterfind("{*}annotation/{*}p")):
            self._builder.note(row, column, comment=comment)
        look = self._look(stated, TextRun(""))
        if value := _value(stated):
            return self._builder.text_of(row, column, [replace(look, text=value)])
        runs = (run for line in cell.iterfind("{*}p") for run in (*self._runs(line, look), TextRun("\n")))
        return self._builder.text_of(row, column, runs).removesuffix("\n")

    def _look(self, stated: dict[str, str], outer: TextRun) -> TextRun:
        style = self._styles.get(stated.get("style-name", ""), {})
        position, line = style.get("text-position"), style.get("text-line-through-style")
        is_raised = bool(re.match("super|[1-9]", position)) if position else outer.is_raised
        return TextRun("", is_raised, line != "none" if line else outer.is_struck)

    def _runs(self, element: Element, outer: TextRun) -> Iterator[TextRun]:
        look = self._look(attributes(element), outer)
        yield replace(look, text=element.text or _BLANKS.get(local_name(element), ""))
        for child in element:
            yield from self._runs(child, look)
            yield replace(look, text=child.tail or "")


def _value(stated: dict[str, str]) -> str:
    """Return a date, duration or number in full, since the text that is shown may be cut or rounded."""
    if stated.get("value-type") in ("error", "string"):
        return ""
    if time := _DURATION.fullmatch(stated.get("time-value", "")):
        return duration_text(int(time[1]) * 3600 + int(time[2]) * 60 + int(time[3]))
    if "value" in stated:
        return number_text(float(stated["value"]))
    return stated.get("date-value", "").removesuffix("T00:00:00")
