"""XLSX, both Transitional and Strict."""

import posixpath
import re
from functools import lru_cache
from zipfile import ZipFile

from rinfo_desktop._formats.office_parts import attributes, elements, local_name
from rinfo_desktop._formats.sheets import (
    COLUMNS,
    LINK_FORMULA,
    SheetBuilder,
    TextRun,
    number_text,
    too_large_table,
)
from rinfo_desktop._formats.xml import Element
from rinfo_desktop._language import tr

_ESCAPED = re.compile("_x(00[01][0-9A-F]|005F)_")
# Of the formats that have only a number, what matters is which are dates and which are times.
_BUILT_IN = dict.fromkeys((14, 15, 16, 17, 22), "yyyy") | dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "[h]")
_PLAIN = TextRun("")


@lru_cache(maxsize=256)
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("@")
    if not 0 < number <= COLUMNS:
        raise too_large_table()
    return number - 1


def _area(reference: str) -> tuple[int, int, int, int]:
    """Return the first row, the first column, the height and the width of B2 or B2:C4."""
    corners = [(int(row), _column(letters)) for letters, row in re.findall(r"([A-Za-z]+)\$?(\d+)", reference)]
    (top, left), (bottom, right) = corners[0], corners[-1]
    return top, left, bottom - top + 1, right - left + 1


def _run(text: str, font: Element | None) -> TextRun:
    if font is None:
        return TextRun(text)
    strike = font.find("{*}strike")
    is_raised = attributes(font.find("{*}vertAlign")).get("val") == "superscript"
    return TextRun(text, is_raised, strike is not None and strike.get("val") not in ("0", "false"))


def _unescaped(text: str | None) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text or "")


def _string(item: Element) -> str | list[TextRun]:
    runs = [_run(_unescaped(run.findtext("{*}t")), run.find("{*}rPr")) for run in item.iterchildren("{*}r")]
    return runs or _unescaped(item.findtext("{*}t"))


class XlsxReader:
    def __init__(self, archive: ZipFile, builder: SheetBuilder) -> None:
        self._archive, self._builder = archive, builder
        self._book = self._related("", "officeDocument")
        strings = elements(archive, self._related(self._book, "sharedStrings"), "si")
        self._strings = [_string(item) for _, item in strings]
        self._styles: list[tuple[str, TextRun]] = []
        self._from_1904 = False
        formats, fonts = dict(_BUILT_IN), []
        for name, group in elements(
            archive, self._related(self._book, "styles"), "numFmts", "fonts", "cellXfs"
        ):
            for item in group.iterchildren("{*}*"):
                format_id, font = int(item.get("numFmtId", 0)), int(item.get("fontId", 0))
                if name == "numFmts":
                    formats[format_id] = item.get("formatCode", "")
                elif name == "fonts":
                    fonts.append(_run("", item))
                else:
                    self._styles.append((formats.get(format_id, ""), fonts[font] if fonts else _PLAIN))

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the target of each thing that a part points to, by id."""
        folder, name = posixpath.split(part)
        found = {}
        for _, link in elements(
            self._archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"
        ):
            target = link.get("Target", "")
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
            found[link.get("Id", "")] = (link.get("Type", "").rpartition("/")[2], target)
        return found

    def _related(self, part: str, wanted: str) -> str:
        return next((target for kind, target in self._relations(part).values() if kind == wanted), "")

    def read(self) -> None:
        parts = self._relations(self._book)
        if not parts:
            raise ValueError("no workbook")
        for name, element in elements(self._archive, self._book, "workbookPr", "sheet"):
            stated = attributes(element)
            if name == "workbookPr":
                self._from_1904 = stated.get("date1904") in ("1", "true")
            else:
                self._read_sheet(parts[stated["id"]][1])
                self._builder.end_sheet(stated["name"], stated.get("state", "visible") != "visible")

    def _read_sheet(self, part: str) -> None:
        builder, links, number = self._builder, self._relations(part), 0
        self._archive.getinfo(part)
        for name, element in elements(self._archive, part, "row", "mergeCell", "hyperlink"):
            if name == "row":
                self._read_row(number := int(element.get("r", number + 1)), element)
                continue
            stated = attributes(element)
            top, left, height, width = _area(stated["ref"])
            if name == "mergeCell":
                builder.merge(top, left, height, width)
            elif link := links.get(stated.get("id", "")):
                builder.count(height)
                address = "#".join(filter(None, (link[1], stated.get("location"))))
                for row in range(top, top + height):
                    builder.note(row, left, link=address)
        for _, comment in elements(self._archive, self._related(part, "comments"), "comment"):
            text = "".join(piece.text or "" for piece in comment.iter("{*}t"))
            builder.note(*_area(comment.get("ref", ""))[:2], comment=text)

    def _read_row(self, number: int, row: Element) -> None:
        cells, fault, column = list[str](), "", -1
        for cell in row.iterchildren("{*}c"):
            column = _column(place.rstrip("0123456789")) if (place := cell.get("r")) else column + 1
            if not len(cell):
                continue
            parts = {local_name(part): part for part in cell}
            text = self._text(number, column, cell, parts)
            if "f" in parts and (link := LINK_FORMULA.match(parts["f"].text or "")):
                self._builder.note(number, column, link=link[1])
                text = text or link[2] or link[1]
            elif "f" in parts and not text and cell.get("t") != "str":
                text, fault = "=", tr("A formula has no saved result. Open the file in Excel and save it.")
            cells += [*[""] * (column - len(cells)), text]
        self._builder.add_row(number, cells, fault)

    def _text(self, row: int, column: int, cell: Element, parts: dict[str, Element]) -> str:
        kind, value = cell.get("t", "n"), (parts["v"].text or "" if "v" in parts else "")
        number_format, font = self._styles[int(cell.get("s", 0))] if self._styles else ("", _PLAIN)
        text: str | list[TextRun] = _unescaped(value)
        if "is" in parts:
            text = _string(parts["is"])
        elif value and kind == "s":
            text = self._strings[int(value)]
        elif value and kind == "n":
            text = number_text(float(value), number_format, self._from_1904)
        elif kind == "b":
            text = str(value == "1")
        elif kind == "d":
            text = re.sub(r"T00:00:00(\.0+)?Z?$", "", value)
        if isinstance(text, str) and font.is_struck:
            text = [TextRun(text, is_struck=True)]
        return text if isinstance(text, str) else self._builder.text_of(row, column, text)
