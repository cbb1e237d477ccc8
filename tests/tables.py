"""Tables as staff make them, and importing them as the wizard and the command line do."""

import csv

from openpyxl import Workbook

from rinfo_desktop._importing.cells import cells_of
from rinfo_desktop._importing.job import import_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import Query, search

HEADER = ["Beteckning", "Rubrik", "Beslutad", "Utkom från trycket", "Träder i kraft", "Bemyndigande"]


def row(number, title="Föreskrifter om gallring och återlämnande"):
    days = ("2020-01-13", "2020-02-14", "2020-03-15")
    return [f"EMFS 2020:{number}", title, *days, "11 § arkivförordningen (1991:446)"]


def write_table(path, rows, delimiter=",", encoding="utf-8"):
    if path.suffix == ".xlsx":
        workbook = Workbook()
        for cells in rows:
            workbook.active.append(cells)
        workbook.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def imported(workspace, *given, mapping=None, operation=import_drafts):
    sources = survey(workspace, list(map(str, given)), labels=list(mapping or ()))
    sources.map_columns(mapping or {})
    return operation(workspace, sources)


def results(report):
    return [(outcome.place, outcome.result) for outcome in report.outcomes]


def messages(report):
    """Those of the import itself, without the form's warnings."""
    return [p.message for outcome in report.outcomes for p in outcome.problems if p.rule == "import"]


def all_stored(workspace):
    """By identifier."""
    return {found.identifier: records.load(workspace, found.id) for found in search(workspace, Query())}


def all_cells(workspace):
    return {name: cells_of(s.record, workspace.catalogue) for name, s in all_stored(workspace).items()}
