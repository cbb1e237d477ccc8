"""`rinfo add`, `discard`, `list`, `show` and `uri`."""

import json
from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, opened, progress_bar, tell, tell_problem, workspace_argument
from rinfo_desktop._errors import BadInput, RinfoError, naming
from rinfo_desktop._feed.entries import render
from rinfo_desktop._formats.form_files import builtin_catalogue
from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._model.identity import identify, lacking_for_uri, with_likely_type
from rinfo_desktop._model.rules import apply_fixes
from rinfo_desktop._model.transform import respelt, tidy
from rinfo_desktop._operations import editing
from rinfo_desktop._operations.review import review
from rinfo_desktop._progress import silent, tracked
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import Query, find, search
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace


def _report_draft(workspace: Workspace, name: str, stored: Stored, fix: bool) -> None:
    if fix and stored.has_draft:
        stored = records.save(workspace, stored, apply_fixes(stored.record, workspace.catalogue))
    for problem in review(workspace, stored.id, stored.record) if stored.has_draft else ():
        tell_problem(name, problem)
    if uri := identify(stored.record.root, workspace.catalogue).uri:
        click.echo(uri)
    else:
        tell(
            tr(
                "{name}: Saved as draft #{id}, which has no URI yet. Complete it in the window.",
                name=name,
                id=stored.id,
            )
        )


@click.command(help=tr("Make a draft from each RDF/XML, XHTML+RDFa or PDF file, or referat in Word."))
@workspace_argument
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option("--document", type=PATH, metavar="FILE", help=tr("The document itself."))
@click.option(
    "--bilaga",
    "bilagor",
    type=PATH,
    metavar="FILE",
    multiple=True,
    help=tr("A bilaga. Can be repeated."),
)
@click.option("--fix", is_flag=True, help=tr("Take every suggested fix."))
def add(
    folder: Path, files: tuple[Path, ...], document: Path | None, bilagor: tuple[Path, ...], fix: bool
) -> None:
    from rinfo_desktop._operations.intake import Intake

    if len(files) > 1 and (document or bilagor):
        raise click.UsageError(tr("--document and --bilaga go with a single FILE."))
    failed = False
    with opened(folder) as workspace, Intake(workspace) as intake, progress_bar() as progress:
        for path in tracked(files, len(files), tr("Reading files…"), progress):
            try:
                added = intake.add(path, document, bilagor, silent)
            except RinfoError as error:
                tell(error)
                failed = True
                continue
            for one in (added, *added.more):
                for notice in one.notices:
                    tell(f"{path.name}: {notice}")
                _report_draft(workspace, path.name, one.stored, fix)
    if failed:
        raise click.exceptions.Exit(1)


@click.command(help=tr("Delete a draft. What is published stays."))
@workspace_argument
@click.argument("name", metavar="URI")
def discard(folder: Path, name: str) -> None:
    with opened(folder) as workspace:
        editing.discard(workspace, records.load(workspace, find(workspace, name).id), name)


@click.command("list", help=tr("List the records."))
@workspace_argument
@click.option("--json", "as_json", is_flag=True, help=tr("A line of JSON per record."))
def list_records(folder: Path, as_json: bool) -> None:
    with opened(folder) as workspace:
        for row in search(workspace, Query(oldest_first=True)):
            if as_json:
                names = ("id", "uri", "identifier", "title", "type", "state")
                click.echo(json.dumps({name: getattr(row, name) for name in names}, ensure_ascii=False))
            else:
                click.echo("\t".join((row.identifier or f"#{row.id}", row.state.label, row.uri, row.title)))


@click.command(help=tr("Print a record's RDF/XML: its draft, if it has one."))
@workspace_argument
@click.argument("name", metavar="URI")
def show(folder: Path, name: str) -> None:
    with opened(folder) as workspace:
        stored = records.load(workspace, find(workspace, name).id)
        published = stored.latest.rdf if stored.latest and not stored.is_edited else b""
        click.echo(published or render(stored.record, workspace.catalogue).rdf, nl=False)


@click.command(help=tr("Print the URI computed for the description in FILE."))
@click.argument("file", type=PATH)
def uri(file: Path) -> None:
    from rinfo_desktop._formats.rdf_reader import read_rdf

    data, catalogue = read_limited(file, METADATA_BYTES), builtin_catalogue()
    with naming(file.name):
        root = with_likely_type(respelt(tidy(read_rdf(data))), catalogue).root
        if not (computed := identify(root, catalogue).uri):
            lacking = ", ".join(str(field.label) for field in lacking_for_uri(root, catalogue))
            raise BadInput(tr("No URI can be computed. Missing: {lacking}.", lacking=lacking))
    click.echo(computed)
