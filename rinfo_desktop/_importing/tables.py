"""A sheet as a header and its rows, and each row as the text of the fields that it gives."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from pathlib import Path

from rinfo_desktop._errors import BadInput, naming
from rinfo_desktop._formats.table_reader import CELLS, Recogniser, Sheet, SheetRow
from rinfo_desktop._importing.columns import DESIGNATION, ROW_KEY, STATE, URI, Columns
from rinfo_desktop._importing.report import ImportReport
from rinfo_desktop._importing.row_keys import RowKey
from rinfo_desktop._importing.spreadsheet_text import as_day, as_number, as_typed, is_month_first
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import FieldKind
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._packed import PackedList

_ROWS_ABOVE_HEADER = 30
_LABELS_OF_TURNED_TABLE = 3
_NUMBERS = (DESIGNATION, "arsutgava", "lopnummer", "sidnummer")
_NOTHING = ("-", "–", "—", "?")


@dataclass(frozen=True)
class RowValues:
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


def table_of(path: Path, sheet: Sheet, recognise: Recogniser) -> Table:
    """The header is the row with the most known labels, or else the first of the widest."""
    top = list(islice(sheet.rows, _ROWS_ABOVE_HEADER))
    scores = [recognise(row.cells) for row in top]
    if recognise([row.cells[0] for row in top]) > max(*scores, _LABELS_OF_TURNED_TABLE - 1):
        lines = [row.cells for row in sheet.rows if recognise(row.cells[:1])]
        if len(lines) * max(map(len, lines)) <= CELLS:
            labels, *turned = zip_longest(*lines, fillvalue="")
            rows = PackedList(
                SheetRow(n, cells) for n, cells in enumerate(turned, 2) if "".join(cells).strip()
            )
            return Table(path, sheet.name, tuple(map(clean, labels)), rows, turned=True)
    filled = [sum(map(bool, row.cells)) for row in top]
    wide = [place for place in range(len(top)) if 2 * filled[place] > max(filled) or scores[place] > 1]
    place = max(wide, key=lambda place: (scores[place] * (scores[place] > 1), -place))
    header = top[place].cells
    rows = PackedList(row for row in islice(sheet.rows, place + 1, None) if row.cells != header)
    return Table(path, sheet.name, tuple(map(clean, header)), rows)


class RowReader:
    """`kinds` says which of the table's keys hold dates and which hold references."""

    def __init__(self, table: Table, kinds: Mapping[str, FieldKind], report: ImportReport) -> None:
        self._table, self._kinds, self._report = table, kinds, report
        month_first = is_month_first(table.values(*(key for key in kinds if kinds[key] is FieldKind.DATE)))
        self._month_first = bool(month_first)
        if month_first is None:
            message = tr(
                "Dates such as 1/2/2024 are read with the day first. If the month is first, write them as "
                "2024-01-02."
            )
            report.note(table.name, message)

    def entries(self) -> Iterator[RowValues]:
        """Rows that cannot be read go to the report."""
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
        if beyond and table.path.suffix.lower() not in (".xlsx", ".xlsm"):
            advice = tr("Put quotation marks round text that holds the separator.")
            raise BadInput(f"{beyond} {advice}")
        given = [
            found for found in zip_longest(table.keys, table.labels, row.cells, fillvalue="") if found[0]
        ]
        mark = next((RowKey.parse(text) for key, _, text in given if key == ROW_KEY), None)
        cells: dict[str, str] = {}
        for key, label, text in given:
            if key not in (ROW_KEY, STATE) and not (mark and key == URI):
                if text and not (mark and mark.prints.holds(key, text)):
                    with naming(label):
                        text = self._mended(key, text, mark)
                cells[key] = "\n".join(filter(None, (cells.get(key), text)))
        return RowValues(
            table.place(row), cells, table.path.parent, mark, remarks=(beyond,) if beyond else ()
        )

    def _mended(self, key: str, cell: str, mark: RowKey | None) -> str:
        text, kind = as_typed(cell), self._kinds.get(key)
        if mark and mark.prints.holds(key, text):
            return text
        if not clean(text) or (text in _NOTHING and not mark):
            return ""
        if kind is FieldKind.DATE:
            return as_day(text, self._month_first)
        return as_number(text) if key in _NUMBERS or kind is FieldKind.REFERENCE else text


def entries_of(table: Table, columns: Columns, report: ImportReport) -> Iterator[RowValues]:
    if unknown := [label for label, key in zip(table.labels, table.keys, strict=True) if label and not key]:
        message = tr("These columns are left out: {labels}.", labels=shorten(", ".join(unknown), 400))
        report.note(table.name, message)
    kinds = {name: field.kind for name, field in columns.fields.items()}
    return RowReader(table, kinds, report).entries()
