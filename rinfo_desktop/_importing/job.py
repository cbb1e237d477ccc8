"""Importing tables and files: what the wizard and the command line both call."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rinfo_desktop._importing.columns import BILAGOR, DOCUMENT, ROW_KEY
from rinfo_desktop._importing.court_tables import CourtTables, decision_count
from rinfo_desktop._importing.documents import DocumentImport
from rinfo_desktop._importing.file_matching import FileFinder, names_in
from rinfo_desktop._importing.reading_ahead import BulkIntake
from rinfo_desktop._importing.report import ImportReport, ImportResult
from rinfo_desktop._importing.row_drafts import Drafter
from rinfo_desktop._importing.row_files import Attacher
from rinfo_desktop._importing.row_keys import RowKey
from rinfo_desktop._importing.row_saving import RowImport
from rinfo_desktop._importing.sources import Sources, no_known_columns
from rinfo_desktop._importing.store import rehearsing
from rinfo_desktop._importing.tables import Table, entries_of
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import act_names
from rinfo_desktop._parallel import using_all_cores
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._workspace.workspace import Workspace


def preview_drafts(workspace: Workspace, sources: Sources, progress: Progress = silent) -> ImportReport:
    """Return what `import_drafts` would report, and change nothing."""
    if not sources.make_drafts:
        return import_drafts(workspace, sources)
    with rehearsing(workspace) as stand_in:
        return import_drafts(stand_in, sources, progress)


def import_drafts(workspace: Workspace, sources: Sources, progress: Progress = silent) -> ImportReport:
    """Import the tables and files. If it is stopped, what is saved stays and another run does the rest."""
    report, finder = ImportReport(), FileFinder(sources.folders, sources.files)
    report.extend(sources.faults)
    with BulkIntake(workspace, sources.readings) as intake, using_all_cores():
        if sources.tables or sources.legacy:
            _import_rows(workspace, sources, intake, finder, report, progress)
        else:
            intake.expect(finder.unused)
        if not sources.files_serve_tables:
            DocumentImport(workspace, intake, report).run(list(finder.unused), progress)
        elif sources.tables or sources.legacy:
            for path in finder.unused:
                if path.suffix.lower() in (".pdf", ".rdf", ".xhtml"):
                    message = tr("No row names this file or has the number printed in it.")
                    report.note(path.name, message, ImportResult.SKIPPED)
    return report


def _names_under(tables: list[Table], *keys: str) -> Iterator[tuple[str, Path]]:
    for table in tables:
        cells = (cell for cell in table.values(*keys) if not cell.startswith("<"))
        yield from ((name, table.path.parent) for cell in dict.fromkeys(cells) for name in names_in(cell))


def _import_rows(
    workspace: Workspace,
    sources: Sources,
    intake: BulkIntake,
    finder: FileFinder,
    report: ImportReport,
    progress: Progress,
) -> None:
    tables = [table for table in sources.tables if any(table.keys)]
    if sources.files:
        finder.claim(_names_under(tables + sources.legacy, DOCUMENT, BILAGOR, "referatdok"))
    # An exported row's file is fetched only if its cell has been edited.
    fetched = _names_under([table for table in tables if ROW_KEY not in table.keys], DOCUMENT)
    intake.expect([*finder.unused, *finder.claim(fetched)])
    finder.read_numbers(intake, progress)
    # A row can cite an act by a name that any row's title gives it.
    names = [act for table in tables for title in table.values("title") for act in act_names(title)]
    marks = (RowKey.parse(cell) for table in tables for cell in table.values(ROW_KEY))
    marked = Counter(mark.record_id for mark in marks if mark)
    drafter = Drafter(workspace, sources.columns, marked, names)
    rows = RowImport(workspace, drafter, Attacher(workspace, intake, finder), report)
    for table in sources.tables:
        if any(table.keys):
            rows.run(entries_of(table, sources.columns, report), len(table.rows), progress)
        elif tables or sources.legacy:
            report.note(table.name, no_known_columns(), ImportResult.SKIPPED)
        else:
            report.refuse(table.name, no_known_columns())
    if sources.legacy:
        entries = CourtTables(workspace, sources.legacy, report).entries()
        rows.run(entries, 2 * decision_count(sources.legacy), progress)
    rows.finish(progress)
