"""`rinfo register`."""

import sys
from datetime import date
from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, Day, opened, progress_bar, tell, workspace_argument
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._operations.register_export import FORMATS, export
from rinfo_desktop._register.regulation_list import register_on
from rinfo_desktop._workspace.backup import require_outside
from rinfo_desktop._workspace.disk import write_file


def _format_of(output: Path | None) -> str:
    suffix = output.suffix.lower().removeprefix(".") if output else ""
    return "html" if suffix == "htm" else suffix if suffix in FORMATS else "csv"


@click.command(help=tr("The list of regulations in force on a date."))
@workspace_argument
@click.option("--date", "day", metavar="DATE", type=Day(), help=tr("Today, if left out."))
@click.option(
    "--format",
    "file_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help=tr("By the file's suffix if left out, or else csv."),
)
@click.option(
    "-o", "--output", metavar="FILE", type=PATH, help=tr("Write to this file, not to standard output.")
)
def register(folder: Path, day: date | None, file_format: str | None, output: Path | None) -> None:
    file_format, stdout = file_format or _format_of(output), sys.stdout.buffer
    if not output and file_format in ("xlsx", "pdf") and stdout.isatty():
        raise click.UsageError(tr("Name a file with -o."))
    with opened(folder) as workspace, progress_bar() as progress:
        if output:
            require_outside(workspace, output)
        listed = register_on(workspace, day or today(), progress)
        data = export(workspace, listed, file_format)
    if output:
        write_file(output, data)
    else:
        stdout.write(data)
    if unknown := listed.unknown:
        tell(tr("Listed with unknown status: {count}.", count=unknown))
