"""Finding a sheet's header, or headers, and so its tables."""

import re
from collections.abc import Generator, Iterator
from itertools import accumulate, islice, zip_longest
from pathlib import Path

from rinfo_desktop._formats.sheets import CELLS, Sheet, SheetRow
from rinfo_desktop._formats.table_reader import Recogniser
from rinfo_desktop._importing.tables import Table
from rinfo_desktop._model.text import clean
from rinfo_desktop._packed import PackedList

_ROWS_ABOVE_HEADER = 30
_LABELS_OF_TURNED_TABLE = 3
_DATA = re.compile(r"\d{3}")
_RAISED = re.compile("⁽[^⁾]*⁾")


def _labels(cells: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(clean(_RAISED.sub("", cell)) for cell in cells)


def _may_be_labels(row: SheetRow) -> bool:
    return not _DATA.search(" ".join(row.cells))


def _stacked(upper: SheetRow, lower: SheetRow, recognise: Recogniser) -> tuple[str, ...]:
    """Return the labels of a header in two rows, where "Datum" may stand over "Beslutad" and "I kraft"."""
    pairs = list(zip_longest(_labels(upper.cells), _labels(lower.cells), fillvalue=""))
    groups: Iterator[str] = accumulate([above for above, _ in pairs], lambda last, above: above or last)
    ways = (
        (f"{group} {below}" if below else above, below, "" if below else above)
        for (above, below), group in zip(pairs, groups, strict=True)
    )
    return tuple(next((label for label in way if recognise([label])), way[1] or way[2]) for way in ways)


def _header(top: list[SheetRow], recognise: Recogniser) -> tuple[int, int, tuple[str, ...]]:
    """Return the header's first row, the row after it, and its labels.

    It is the row with the most known labels, or else the first of the widest.
    """
    scores = [recognise(_labels(row.cells)) for row in top]
    filled = [sum(map(bool, row.cells)) for row in top]
    wide = [place for place in range(len(top)) if 2 * filled[place] > max(filled) or scores[place] > 1]
    # A better header further down, below rows of data, is a second table's.
    known = next((place for place in wide if scores[place] > 1 and _may_be_labels(top[place])), len(top))
    data = next((place for place in wide if place > known and not _may_be_labels(top[place])), len(top))
    place = max((p for p in wide if p < data), key=lambda p: (scores[p] * (scores[p] > 1), -p))
    for first in (place - 1, place):
        if len(pair := top[max(first, 0) : first + 2]) == 2 and all(map(_may_be_labels, pair)):
            labels = _stacked(pair[0], pair[1], recognise)
            is_merged = any(extras.is_copy for extras in pair[1].extras.values())
            if is_merged or recognise(labels) > scores[place]:
                return first, first + 2, labels
    return place, place + 1, _labels(top[place].cells)


def _turned(path: Path, sheet: Sheet) -> Table | None:
    lines = [row.cells for row in sheet.rows]
    if len(lines) * max(map(len, lines)) > CELLS:
        return None
    labels, *turned = zip_longest(*lines, fillvalue="")
    rows = PackedList(SheetRow(n, cells) for n, cells in enumerate(turned, 2) if "".join(cells).strip())
    return Table(path, sheet.name, _labels(labels), rows, turned=True)


def tables_of(path: Path, sheet: Sheet, recognise: Recogniser) -> Iterator[Table]:
    """Yield the sheet's table, and a further one wherever another header comes."""
    top = list(islice(sheet.rows, _ROWS_ABOVE_HEADER))
    best = max(_LABELS_OF_TURNED_TABLE - 1, *(recognise(row.cells) for row in top))
    if recognise([row.cells[0] for row in top]) > best and (turned := _turned(path, sheet)):
        yield turned
        return
    first, after, labels = _header(top, recognise)
    table = Table(path, sheet.name, labels, PackedList(), above=top[:first])
    repeated = {row.cells for row in top[first:after]}
    for row in islice(sheet.rows, after, None):
        if row.cells in repeated:
            table = yield from _begun(table, labels)
        elif _may_be_labels(row) and 2 * recognise(own := _labels(row.cells)) > max(3, sum(map(bool, own))):
            table = yield from _begun(table, own)
        else:
            table.rows.append(row)
    yield table


def _begun(table: Table, labels: tuple[str, ...]) -> Generator[Table, None, Table]:
    if labels == table.labels:
        return table
    yield table
    return Table(table.path, table.sheet, labels, PackedList())
