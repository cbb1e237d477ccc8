"""`rinfo check`."""

import json
from pathlib import Path

import click

from rinfo_desktop._check.feed_source import is_url
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._cli.common import PATH, opened, progress_bar, tell
from rinfo_desktop._errors import RinfoError
from rinfo_desktop._formats.form_files import builtin_catalogue
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.text import clean
from rinfo_desktop._workspace.workspace import is_workspace


def _catalogue(source: str, folder: Path | None) -> Catalogue:
    """Return the catalogue of the feed's workspace, if it has one, since that decides its URIs."""
    if folder:
        with opened(folder) as workspace:
            return workspace.catalogue
    path = Path(source).absolute()
    around = [path, *(place.parent for place in (path, path.parent) if place.name == "public")]
    try:
        own = None if is_url(source) else next(filter(is_workspace, around), None)
        return _catalogue(source, own) if own else builtin_catalogue()
    except (RinfoError, OSError) as error:
        tell(error)
        return builtin_catalogue()


def _as_json(finding: Finding) -> str:
    names = ("severity", "entry", "rule", "message")
    return json.dumps({name: getattr(finding, name) for name in names} | {"property": finding.prop})


def _as_text(finding: Finding) -> str:
    """Write a finding as one clean line: a stranger's feed must not send control codes to the terminal."""
    parts = (finding.entry, finding.severity.label.lower(), f"{finding.message} ({finding.rule})")
    return clean(": ".join(filter(None, parts)))


@click.command(
    help=tr("Check a feed as the collector would. SOURCE is a file, a folder, a workspace or a URL.")
)
@click.argument("source")
@click.option("--json", "as_json", is_flag=True, help=tr("A line per finding."))
@click.option(
    "--workspace",
    "folder",
    metavar="WS",
    type=PATH,
    help=tr("Use this workspace's own document types and registry."),
)
@click.pass_context
def check(context: click.Context, source: str, as_json: bool, folder: Path | None) -> None:
    from rinfo_desktop._check.check import Check

    run = Check(source, _catalogue(source, folder))
    with progress_bar() as progress:
        for finding in run.findings(progress):
            if as_json:
                click.echo(_as_json(finding))
            else:
                click.echo(_as_text(finding), err=finding.rule == "unreadable-feed")
    tell(run.summary())
    context.exit(1 if run.counts[Level.ERROR] else 0)
