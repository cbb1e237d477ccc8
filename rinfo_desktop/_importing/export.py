"""The records as a table that can be edited and imported again."""

import secrets
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from rinfo_desktop._errors import StorageError
from rinfo_desktop._formats.table_writer import write_csv, write_xlsx
from rinfo_desktop._importing.cells import cells_of
from rinfo_desktop._importing.columns import (
    BILAGOR,
    DESIGNATION,
    DOCUMENT,
    DOCUMENT_TYPE,
    ROW_KEY,
    STATE,
    SUMMARY,
    URI,
    Columns,
)
from rinfo_desktop._importing.row_keys import CellDigests, RowKey
from rinfo_desktop._language import tr
from rinfo_desktop._operations.new_drafts import usual_types
from rinfo_desktop._packed import PackedList
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._workspace import meta, records
from rinfo_desktop._workspace.backup import require_outside
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.listing import Query, search
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace

FORMATS = ("xlsx", "csv")
_LONGEST_IN_XLSX = 32_000


def _origin(workspace: Workspace) -> str:
    """Return the workspace's mark for row keys. A read-only workspace may have none."""
    database = workspace.database
    if not meta.EXPORT_ORIGIN.get(database):
        with suppress(StorageError), database.transaction():
            meta.EXPORT_ORIGIN.set(database, meta.EXPORT_ORIGIN.get(database) or f"x{secrets.token_hex(4)}")
    return meta.EXPORT_ORIGIN.get(database)


def table_bytes(
    workspace: Workspace, table_format: str, progress: Progress = silent, only: Collection[int] = ()
) -> bytes:
    """Write a row for each record, or `only` some, that is not withdrawn, with the used and usual fields."""
    catalogue, columns, origin = workspace.catalogue, Columns(workspace.catalogue), _origin(workspace)
    listed = PackedList(
        row
        for row in search(workspace, Query(oldest_first=True))
        if row.state is not State.WITHDRAWN and (not only or row.id in only)
    )
    longest = _LONGEST_IN_XLSX if table_format == "xlsx" else None
    rows = PackedList[dict[str, str]]()
    for row in tracked(listed, len(listed), tr("Reading documents…"), progress):
        stored = records.load(workspace, row.id)
        cells = {key: text[:longest] for key, text in cells_of(stored.record, catalogue).items()}
        mark = RowKey(origin, stored.id, stored.revision, CellDigests.of(cells))
        rows.append(cells | {URI: row.uri, STATE: stored.state.label, ROW_KEY: str(mark)})
    forms = [
        catalogue.types[name] for name in dict.fromkeys(row.type for row in listed) if name in catalogue.types
    ]
    forms = forms or usual_types(workspace)[:1]
    wanted = {key for cells in rows for key in cells}
    wanted |= {f.name for form in forms for group in form.groups if not group.folded for f in group.fields}
    order = dict.fromkeys([*(name for form in forms for name in form.fields), *columns.fields])
    fields = [name for name in order if name in wanted]
    keys = [DESIGNATION, DOCUMENT_TYPE, *fields, SUMMARY, DOCUMENT, BILAGOR, STATE, URI, ROW_KEY]

    def lines() -> Iterator[list[str]]:
        yield [columns.label_of(key) for key in keys]
        for cells in tracked(rows, len(rows), tr("Writing the table…"), progress):
            yield [cells.get(key, "") for key in keys]

    return write_csv(lines()) if table_format == "csv" else write_xlsx({tr("Documents"): lines()})


def export_to(
    workspace: Workspace,
    path: Path,
    table_format: str = "",
    progress: Progress = silent,
    only: Collection[int] = (),
) -> None:
    """Save the table. With no format given, the file's suffix decides."""
    require_outside(workspace, path)
    table_format = table_format or ("csv" if path.suffix.lower() == ".csv" else "xlsx")
    write_file(path, table_bytes(workspace, table_format, progress, set(only)))
