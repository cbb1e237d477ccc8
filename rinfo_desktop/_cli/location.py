"""`rinfo move` and `recover`."""

from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, progress_bar, tell, workspace_argument
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._operations import location
from rinfo_desktop._workspace.workspace import Workspace


@click.command(help=tr("Move the workspace to the new or empty folder FOLDER."))
@workspace_argument
@click.argument("target", metavar="FOLDER", type=PATH)
def move(folder: Path, target: Path) -> None:
    with progress_bar() as progress:
        message = location.move_workspace(folder, target, progress)
    tell(message)


@click.command(help=tr("Make drafts of what only a conflict copy of the database holds."))
@workspace_argument
def recover(folder: Path) -> None:
    with Workspace(folder) as workspace:
        made = 0
        for copy in location.conflict_copies(workspace):
            tell(copy.warning)
            made += location.recover(workspace, copy)
    tell(tr_count(made, "{n} draft was recovered.", "{n} drafts were recovered."))
