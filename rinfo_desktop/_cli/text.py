"""`rinfo text`, `search` and `consolidate`."""

import json
from datetime import date
from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, Day, opened, progress_bar, tell, tell_problem, workspace_argument
from rinfo_desktop._errors import StorageError
from rinfo_desktop._formats.level2_writer import write_level2
from rinfo_desktop._formats.text_json import text_summary
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.identity import finish, identify
from rinfo_desktop._model.problems import errors_in
from rinfo_desktop._model.regulation_text.statements import stated_ids, with_parts
from rinfo_desktop._model.regulation_text.wording import located_doubts
from rinfo_desktop._operations import text as texts
from rinfo_desktop._operations.consolidating import draft_consolidation, regulation_of
from rinfo_desktop._operations.text import RecordText, TextState
from rinfo_desktop._operations.text_index import index_texts
from rinfo_desktop._workspace import listing, records
from rinfo_desktop._workspace.workspace import Workspace


def _approve(workspace: Workspace, name: str, shown: RecordText) -> RecordText:
    problems = texts.approval_problems(workspace, shown)
    for problem in problems:
        tell_problem(name, problem)
    if errors_in(problems):
        raise click.exceptions.Exit(1)
    approved = texts.approve(workspace, shown)
    if records.load(workspace, shown.record_id).has_draft:
        tell(tr("The text of {name} is approved. It goes public when the draft is published.", name=name))
    return approved


def _as_json(shown: RecordText) -> str:
    approved = shown.state is TextState.APPROVED
    about = {"approved": approved, "state": shown.state, "source": shown.working.source}
    if shown.approval:
        about |= {"approved_by": shown.approval.by, "approved_at": shown.approval.at}
    return json.dumps(text_summary(shown.text) | about, ensure_ascii=False)


@click.command(help=tr("Print a record's text as XHTML+RDFa, or approve it."))
@workspace_argument
@click.argument("name", metavar="URI")
@click.option("--json", "as_json", is_flag=True, help=tr("Print the provisions and doubts as JSON."))
@click.option("--approve", is_flag=True, help=tr("Approve the text for publication."))
@click.option("--take-back", is_flag=True, help=tr("Take the approval back."))
@click.option(
    "--from", "source", type=PATH, help=tr("Replace the text with that of a Word, PDF or XHTML file.")
)
def text(folder: Path, name: str, as_json: bool, approve: bool, take_back: bool, source: Path | None) -> None:
    if approve and take_back:
        raise click.UsageError(tr("Give either --approve or --take-back."))
    with opened(folder) as workspace, progress_bar() as progress:
        record_id = listing.find(workspace, name).id
        if source:
            texts.read_again(workspace, record_id, source, progress)
        if take_back:
            texts.take_back(workspace, record_id)
        if not (shown := texts.open_text(workspace, record_id, progress)):
            raise texts.no_text()
        for doubt in () if as_json else located_doubts(shown.text):
            tell(f"{doubt.id or name}: {doubt.message}")
        if approve:
            shown = _approve(workspace, name, shown)
        if as_json:
            click.echo(_as_json(shown))
        elif shown.text.blocks and not (approve or take_back):
            record = with_parts(records.load(workspace, record_id).record, stated_ids(shown.text))
            click.echo(write_level2(shown.text, finish(record, workspace.catalogue)), nl=False)
        if not shown.text.blocks and not take_back:
            raise click.exceptions.Exit(1)


@click.command(help=tr("Print the identifier of each record whose values or text hold all the words."))
@workspace_argument
@click.argument("words", nargs=-1, required=True)
def search(folder: Path, words: tuple[str, ...]) -> None:
    with opened(folder) as workspace:
        try:
            with progress_bar() as progress:
                index_texts(workspace, progress)
        except StorageError as error:
            tell(f"{error}\n{tr('Texts that have not been read yet are not searched.')}")
        for row in listing.search(workspace, listing.Query(" ".join(words))):
            click.echo(row.identifier or f"#{row.id}")


@click.command(help=tr("Draft a regulation's consolidated version from its amendments, and print its URI."))
@workspace_argument
@click.argument("name", metavar="URI")
@click.option("--date", "day", metavar="DATE", type=Day(), help=tr("The day of the wording. Default: today."))
def consolidate(folder: Path, name: str, day: date | None) -> None:
    with opened(folder) as workspace, progress_bar() as progress:
        named = records.load(workspace, listing.find(workspace, name).id).record
        uri = regulation_of(workspace, named)
        stored = draft_consolidation(workspace, uri, day or today(), progress)
        made, shown = identify(stored.record.root, workspace.catalogue), texts.open_text(workspace, stored.id)
    for doubt in located_doubts(shown.text) if shown else ():
        tell(f"{doubt.id or made.identifier}: {doubt.message}")
    click.echo(made.uri)
