"""`rinfo backup`, `restore` and `verify`."""

from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, progress_bar, tell, workspace_argument
from rinfo_desktop._language import tr
from rinfo_desktop._workspace import integrity
from rinfo_desktop._workspace.backup import suggested_name, write_backup
from rinfo_desktop._workspace.workspace import Workspace


@click.command(help=tr("Back up the workspace to one ZIP file, and check it. FILE may be a folder."))
@workspace_argument
@click.argument("file", type=PATH, required=False)
@click.option("-o", "--output", type=PATH, metavar="FILE", help=tr("The same as FILE."))
def backup(folder: Path, file: Path | None, output: Path | None) -> None:
    target = output or file or Path()
    with Workspace(folder) as workspace, progress_bar() as progress:
        target = target / suggested_name(workspace) if target.is_dir() else target
        write_backup(workspace, target, progress)
        verdict = integrity.verify(workspace, progress=progress)
    click.echo(target)
    if verdict.faults:
        tell("\n".join((*verdict.faults, integrity.faulty_backup())))
        raise click.exceptions.Exit(1)


@click.command(help=tr("Restore a backup into the new or empty folder WS."))
@click.argument("file", type=PATH)
@workspace_argument
def restore(file: Path, folder: Path) -> None:
    from rinfo_desktop._operations.backups import catching_up, restore_workspace

    # Every other command takes the workspace first.
    if folder.is_file() and not file.is_file():
        file, folder = folder, file
    with progress_bar() as progress:
        restore_workspace(file, folder, progress)
    tell(catching_up())


@click.command(help=tr("Find stored files that are missing or damaged."))
@workspace_argument
@click.option(
    "--mend",
    is_flag=True,
    help=tr("Copy such files back from public/."),
)
def verify(folder: Path, mend: bool) -> None:
    with Workspace(folder) as workspace, progress_bar() as progress:
        verdict = integrity.verify(workspace, mend, progress)
    for name in verdict.mended:
        tell(tr("{name} is mended.", name=name))
    for fault in verdict.faults:
        click.echo(fault)
    tell(verdict.summary)
    if verdict.mendable:
        tell(tr("--mend copies {n} of them back from public/.", n=verdict.mendable))
    if verdict.faults:
        raise click.exceptions.Exit(1)
