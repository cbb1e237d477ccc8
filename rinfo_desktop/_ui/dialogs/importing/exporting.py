"""Saving the records as a table."""

from collections.abc import Collection
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rinfo_desktop._importing.export import export_to
from rinfo_desktop._language import tr
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import inform, reporting
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._workspace.workspace import Workspace


def export_table(parent: QWidget | None, workspace: Workspace, only: Collection[int] = ()) -> None:
    title = tr("Export a table")
    kinds = tr("Excel workbook (*.xlsx);;CSV (*.csv)")
    offered = Path.home() / f"{workspace.path.name}.xlsx"
    if not (path := path_to_save(parent, title, offered, kinds)):
        return
    with reporting(parent):
        run_task(parent, title, lambda progress: export_to(workspace, path, progress=progress, only=only))
        message = tr(
            "The table is saved as {path}. Edit it and import it again, and the cells that you changed "
            "become draft corrections. Leave the column Row key as it is.",
            path=path,
        )
        inform(parent, message)
