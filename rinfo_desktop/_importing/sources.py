"""Working out what each source of an import is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from rinfo_desktop._errors import BadInput, StorageError, storage_errors
from rinfo_desktop._formats.table_reader import read_sheets
from rinfo_desktop._importing.columns import Columns, label_key
from rinfo_desktop._importing.court_tables import decision_count, is_legacy, legacy_keys
from rinfo_desktop._importing.file_matching import files_under
from rinfo_desktop._importing.headers import tables_of
from rinfo_desktop._importing.reading_ahead import Readings
from rinfo_desktop._importing.report import ImportReport, ImportResult
from rinfo_desktop._importing.tables import Table, choose_keys
from rinfo_desktop._importing.takeover import is_feed
from rinfo_desktop._language import tr
from rinfo_desktop._operations.intake import SOURCE_SUFFIXES
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._workspace.workspace import Workspace

_TABLES_IN_FOLDER = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_LEGACY_NAMES = ("avgorande", "lagrum", "sokord", "rattsfall")


@dataclass
class Sources:
    columns: Columns
    feeds: list[str] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    legacy: list[Table] = field(default_factory=list)
    folders: list[Path] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    # Whether a table was named, so that the files are there for its rows alone.
    files_serve_tables: bool = False
    faults: ImportReport = field(default_factory=ImportReport)
    readings: Readings = field(default_factory=dict)

    @property
    def make_drafts(self) -> bool:
        return bool(self.tables or self.legacy or self.files)

    def map_columns(self, mapping: Mapping[str, str]) -> None:
        """Give each column, named by its label, the field that `mapping` names. No name leaves it out."""
        for label, target in mapping.items():
            key = self.columns.key_for(target)
            if not key and label_key(target):
                raise BadInput(tr("There is no field “{name}”.", name=target))
            places = [
                (table, place)
                for table in self.tables
                for place, found in enumerate(table.labels)
                if label_key(found) == label_key(label)
            ]
            if not places:
                raise BadInput(tr("No table has a column “{name}”.", name=label))
            for table, place in places:
                table.keys[place] = key


def survey(
    workspace: Workspace, given: Sequence[str], progress: Progress = silent, labels: Sequence[str] = ()
) -> Sources:
    """Sort the sources and read the tables. `labels` are known to be in a header, and help to find it."""
    sources, named = Sources(Columns(workspace.catalogue)), list[Path]()
    for source in dict.fromkeys(given):
        path = Path(source).absolute()
        try:
            if is_feed(source):
                sources.feeds.append(source)
                continue
            with storage_errors(source):
                path.stat()
            if path.is_dir():
                sources.folders.append(path)
                sources.files += files_under(path, avoided=workspace.path)
            else:
                (sources.files if path.suffix.lower() in SOURCE_SUFFIXES else named).append(path)
        except (BadInput, StorageError) as error:
            sources.faults.refuse(source, error)
    sources.files_serve_tables = bool(named)
    lying = [path for path in sources.files if path.parent in sources.folders and _may_be_table(path)]
    tables = dict.fromkeys(named or lying)
    sources.files = [path for path in dict.fromkeys(sources.files) if path not in tables]
    for path in tables:
        try:
            _read_tables(sources, path, {label_key(label) for label in labels}, progress)
        except (BadInput, StorageError) as error:
            sources.faults.refuse(path.name, error)
    if sources.legacy and not decision_count(sources.legacy):
        message = tr("The table Avgorande is missing or empty. Import it together with this one.")
        while sources.legacy:
            sources.faults.refuse(sources.legacy.pop().name, message)
    return sources


def _may_be_table(path: Path) -> bool:
    suffix = path.suffix.lower()
    return suffix in _TABLES_IN_FOLDER or (suffix == ".txt" and label_key(path.stem) in _LEGACY_NAMES)


def _read_tables(sources: Sources, path: Path, expected: set[str], progress: Progress) -> None:
    def recognise(cells: Sequence[str]) -> int:
        cells = cells[:500]
        mapped = sum(label_key(cell[:200]) in expected for cell in cells) if expected else 0
        return max(sources.columns.count_known(cells) + mapped, len(set(legacy_keys(cells)) - {""}))

    sheets = read_sheets(path, recognise, progress)
    if any(not sheet.is_hidden for sheet in sheets):
        for hidden in (sheet for sheet in sheets if sheet.is_hidden):
            sources.faults.note(f"{path.name} [{hidden.name}]", tr("The sheet is hidden, and is left out."))
        sheets = [sheet for sheet in sheets if not sheet.is_hidden]
    named = (sheet if len(sheets) > 1 else replace(sheet, name="") for sheet in sheets)
    for table in (table for sheet in named for table in tables_of(path, sheet, recognise)):
        if is_legacy(table.labels):
            table.keys = legacy_keys(table.labels)
            sources.legacy.append(table)
        elif sources.files_serve_tables or recognise(table.labels) > 1:
            table.keys = choose_keys(table, sources.columns)
            sources.tables.append(table)
        else:
            sources.faults.note(table.name, no_known_columns(), ImportResult.SKIPPED)


def no_known_columns() -> str:
    return tr(
        "No column is recognised. Give the table a header, such as Identifier and Title, or map its "
        "columns by hand."
    )
