"""`rinfo export`."""

from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, opened, progress_bar, workspace_argument
from rinfo_desktop._importing.export import FORMATS, export_to, table_bytes
from rinfo_desktop._language import tr


@click.command(
    help=tr("Write the records as a table that can be edited and imported again. With no FILE, print CSV.")
)
@workspace_argument
@click.argument("file", type=PATH, required=False)
@click.option("-o", "--output", type=PATH, metavar="FILE", help=tr("The same as FILE."))
@click.option(
    "--format",
    "table_format",
    type=click.Choice(FORMATS),
    help=tr("If not the one that FILE's suffix names."),
)
def export(folder: Path, file: Path | None, output: Path | None, table_format: str | None) -> None:
    with opened(folder) as workspace, progress_bar() as progress:
        if target := output or file:
            export_to(workspace, target, table_format or "", progress)
        else:
            click.echo(table_bytes(workspace, table_format or "csv", progress), nl=False)
