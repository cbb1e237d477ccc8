"""A sheet as a header and its rows, and each row as the text of the fields that it gives."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from rinfo_desktop._errors import BadInput, naming
from rinfo_desktop._formats.sheets import NO_EXTRAS, CellExtras, SheetRow
from rinfo_desktop._importing.columns import (
    AMENDED_BY,
    BILAGOR,
    DESIGNATION,
    DOCUMENT,
    ENDED,
    LAST_DAY,
    REPEALED_BY,
    ROW_KEY,
    STATE,
    SUMMARY,
    URI,
    Columns,
)
from rinfo_desktop._importing.report import ImportReport
from rinfo_desktop._importing.row_keys import RowKey
from rinfo_desktop._importing.spreadsheet_text import (
    as_days,
    as_number,
    as_typed,
    has_short_years,
    is_month_first,
    without_marks,
)
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import FieldKind
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._model.uris import is_web_address
from rinfo_desktop._packed import PackedList

_NUMBERS = (DESIGNATION, "arsutgava", "lopnummer", "sidnummer")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_OWN_KINDS = {ENDED: FieldKind.DATE, LAST_DAY: FieldKind.DATE} | dict.fromkeys(
    (REPEALED_BY, AMENDED_BY), FieldKind.REFERENCE
)
_DASHES = re.compile(r"[-–—_.]+")
_NO_VALUE = re.compile(
    r"(?i)(?:nej|no|none|null|n/?a|inge[nt]|inga|saknas|0|false|falskt|(?:ej|inte)(?: tillämpligt?"
    r"| aktuellt?| angivet)?)\.?"
)
_UNKNOWN = re.compile(r"(?i)\?+|okän[dt]|oklart?|vet ej|uppgift saknas")


class RowValues(NamedTuple):
    """What a row says of one document."""

    place: str
    cells: Mapping[str, str]
    folder: Path  # where the table is
    mark: RowKey | None = None
    page: str = ""  # the document itself, as HTML
    remarks: tuple[str, ...] = ()


@dataclass
class Table:
    path: Path
    sheet: str
    labels: tuple[str, ...]
    rows: PackedList[SheetRow]
    turned: bool = False
    above: Sequence[SheetRow] = ()  # the rows before the header
    keys: list[str] = field(default_factory=list)  # for each label; "" leaves the column out

    @property
    def name(self) -> str:
        return f"{self.path.name} [{self.sheet}]" if self.sheet else self.path.name

    def place(self, row: SheetRow) -> str:
        if self.turned:
            return tr("{name}, column {number}", name=self.name, number=row.number)
        return tr("{name}, row {number}", name=self.name, number=row.number)

    def values(self, *keys: str) -> Iterator[str]:
        places = [place for place, key in enumerate(self.keys) if key in keys]
        return (row.cells[place] for place in places for row in self.rows if place < len(row.cells))


def choose_keys(table: Table, columns: Columns) -> list[str]:
    """Return each label's key. Of several columns that may hold the number, only the likeliest is used."""
    keys = [columns.key_for(label) for label in table.labels]
    sample = list(islice(table.rows, 50))

    def likeness(place: int) -> tuple[bool, bool]:
        has_years = any(re.search(r"\d{4}", row.cell(place)) for row in sample)
        return has_years, not columns.series_in(table.labels[place])

    numbers = [place for place, key in enumerate(keys) if key == DESIGNATION]
    for place in sorted(numbers, key=likeness, reverse=True)[1:]:
        keys[place] = ""
    # Beside a löpnummer, a "Nr" with no year in it only counts the rows.
    if "lopnummer" in keys and numbers and not any(likeness(place)[0] for place in numbers):
        keys = [key if key != DESIGNATION else "" for key in keys]
    return keys


class RowReader:
    """Reads every cell in full, or says in the row's remarks what it has left."""

    def __init__(
        self,
        table: Table,
        kinds: Mapping[str, FieldKind],
        report: ImportReport,
        columns: Columns | None = None,
    ) -> None:
        """`kinds` says which of the table's keys hold dates, references and the like."""
        self._table, self._kinds, self._report = table, kinds, report
        self._keywords: Collection[str] = columns.keywords if columns else ()
        self._series = {label: columns.series_in(label) for label in table.labels} if columns else {}
        dates = list(table.values(*(key for key in kinds if kinds[key] is FieldKind.DATE)))
        month_first = is_month_first(dates)
        self._month_first, self._short_years = bool(month_first), has_short_years(dates)
        if month_first is None:
            message = tr(
                "Dates such as 1/2/2024 are read with the day first. If the month is first, write them as "
                "2024-01-02."
            )
            report.note(table.name, message)
        if self._short_years:
            message = tr(
                "Dates such as 190305 are read as year, month and day: 2019-03-05. Check the centuries."
            )
            report.note(table.name, message)
        for row in table.above:
            text = shorten(clean(" ".join(row.cells)))
            report.note(table.place(row), tr("“{text}” stands above the header, and is left out.", text=text))

    def entries(self) -> Iterator[RowValues]:
        """Yield the rows. Those that cannot be read go to the report."""
        for row in self._table.rows:
            try:
                yield self._entry(row)
            except BadInput as error:
                self._report.refuse(self._table.place(row), error)

    def _entry(self, row: SheetRow) -> RowValues:
        table = self._table
        if row.fault:
            raise BadInput(row.fault)
        surplus = clean(" ".join(row.cells[len(table.labels) :]))
        beyond = surplus and tr("The row has more cells than the header: “{text}”.", text=shorten(surplus))
        if beyond and table.path.suffix.lower() not in _WORKBOOKS:
            advice = tr("Put quotation marks round text that holds the separator.")
            raise BadInput(f"{beyond} {advice}")
        given = list(zip(table.keys, table.labels, map(row.cell, range(len(table.keys))), strict=True))
        mark = next((RowKey.parse(text) for key, _, text in given if key == ROW_KEY), None)
        cells: dict[str, str] = {}
        remarks, skipped = [beyond] if beyond else [], (ROW_KEY, STATE, URI) if mark else (ROW_KEY, STATE)
        for place, (key, label, text) in enumerate(given):
            if not text and place not in row.extras and key and key not in skipped:
                cells.setdefault(key, "")
                continue
            if not (key or label) and text.strip():
                remarks.append(
                    tr("“{text}” is in a column with no label, and is left out.", text=shorten(text))
                )
            if not key or key in skipped:
                continue
            extras, said = row.extras.get(place, NO_EXTRAS), list[str]()
            if extras is not NO_EXTRAS:
                text = self._with_extras(key, text, extras, said)
            if text and not (mark and mark.prints.holds(key, text)):
                with naming(label):
                    text = self._mended(key, label, text, mark, said)
            if extras.struck == text != "" and key in (DESIGNATION, "title"):
                cells[ENDED] = "överstruken"
            remarks += [f"{label}: {remark}" for remark in said]
            cells[key] = "\n".join(filter(None, (cells.get(key), text)))
        return RowValues(table.place(row), cells, table.path.parent, mark, remarks=tuple(remarks))

    def _with_extras(self, key: str, text: str, extras: CellExtras, remarks: list[str]) -> str:
        if extras.comment:
            remarks.append(
                tr("The cell's comment is left out: “{text}”.", text=shorten(clean(extras.comment)))
            )
        if extras.struck:
            remarks.append(
                tr("“{text}” is struck through. Check what that means.", text=shorten(extras.struck))
            )
        if extras.width > 1:
            remarks.append(tr("The cell is merged over several columns, and is read only as the first."))
        is_web = is_web_address(extras.link)
        if (is_web and self._kinds.get(key) is FieldKind.URL) or (
            extras.link and not is_web and key in (DOCUMENT, BILAGOR)
        ):
            return extras.link if is_web else unquote(extras.link.removeprefix("file:///"))
        if extras.link and extras.link != text:
            remarks.append(tr("The cell's link is left out: {link}", link=extras.link))
        return text

    def _mended(self, key: str, label: str, cell: str, mark: RowKey | None, remarks: list[str]) -> str:
        text, kind = as_typed(cell), self._kinds.get(key)
        if mark and mark.prints.holds(key, text):
            return text
        is_prose = kind is FieldKind.PROSE or key in ("title", SUMMARY)
        text, marks = without_marks(text, is_prose)
        remarks += [tr("The footnote mark “{mark}” is left out.", mark=one) for one in marks]
        if not mark and _UNKNOWN.fullmatch(text) and key not in (ENDED, REPEALED_BY, "upphaver"):
            remarks.append(tr("“{text}” is read as no value.", text=text))
            return ""
        is_nothing = _DASHES.fullmatch(text) or (kind and not is_prose and _NO_VALUE.fullmatch(text))
        if not clean(text) or (is_nothing and not mark and not (key in _NUMBERS and text == "0")):
            return ""
        if kind is FieldKind.DATE:
            return as_days(text, self._month_first, self._short_years)
        if kind is FieldKind.KEYWORD and not (
            mark or text.casefold() in self._keywords or re.search("[;\n]", text)
        ):
            return re.sub(r"(?<!-),(?![^(]*\)|\d)", "\n", text)
        text = as_number(text) if key in _NUMBERS or kind is FieldKind.REFERENCE else text
        series = self._series.get(label) if key == DESIGNATION else ""
        return f"{series} {text}" if series and re.match(r"\d{4} ?:", text) else text


def entries_of(table: Table, columns: Columns, report: ImportReport) -> Iterator[RowValues]:
    if unknown := [label for label, key in zip(table.labels, table.keys, strict=True) if label and not key]:
        message = tr("These columns are left out: {labels}.", labels=shorten(", ".join(unknown), 400))
        report.note(table.name, message)
    kinds = {name: field.kind for name, field in columns.fields.items()}
    return RowReader(table, kinds | _OWN_KINDS, report, columns).entries()
