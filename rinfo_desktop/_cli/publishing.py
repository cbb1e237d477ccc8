"""`rinfo publish`, `withdraw` and `rebuild`."""

from pathlib import Path

import click

from rinfo_desktop._cli.common import opened, progress_bar, tell, tell_problem, workspace_argument
from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._operations import publishing
from rinfo_desktop._parallel import using_all_cores
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids, find
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace


def _named(workspace: Workspace, name: str) -> int:
    row = find(workspace, name)
    if row.state is State.PUBLISHED:
        tell(tr("{name} is published already.", name=name))
    return row.id


@click.command(help=tr("Publish the named drafts, or all."))
@workspace_argument
@click.argument("names", metavar="[URI]...", nargs=-1)
@click.option("--strict", is_flag=True, help=tr("Publish nothing if there is any warning or error."))
def publish(folder: Path, names: tuple[str, ...], strict: bool) -> None:
    # The lock is taken before the drafts are chosen, so that two scripts never plan the same one.
    with (
        opened(folder) as workspace,
        progress_bar() as progress,
        workspace.locked(progress),
        using_all_cores(),
    ):
        ids = list(dict.fromkeys(_named(workspace, name) for name in names)) or draft_ids(workspace)
        planned = publishing.plan(workspace, ids, progress)
        for item in planned:
            for problem in item.problems:
                tell_problem(item.name, problem)
        for remark in publishing.remarks_on(planned):
            tell(remark)
        if strict and any(item.problems for item in planned):
            raise Refused(tr("Nothing was published, because of the warnings or errors above."))
        published = publishing.publish(workspace, planned, progress)
    for item in published:
        click.echo(item.identity.uri)
    if not ids:
        tell(tr("There are no drafts to publish."))
    if held := len(planned) - len(published):
        tell(tr("Drafts held back by errors: {count}.", count=held))
        raise click.exceptions.Exit(1)


@click.command(help=tr("Withdraw an entry published by mistake. It is not a repeal."))
@workspace_argument
@click.argument("name", metavar="URI")
def withdraw(folder: Path, name: str) -> None:
    with opened(folder) as workspace, progress_bar() as progress:
        stored = publishing.withdraw(workspace, records.load(workspace, find(workspace, name).id), progress)
    click.echo(stored.latest and stored.latest.uri)


@click.command(help=tr("Write public/ again from the history."))
@workspace_argument
@click.option(
    "--compact",
    is_flag=True,
    help=tr("Drop what is superseded from the archives, which get new URLs."),
)
def rebuild(folder: Path, compact: bool) -> None:
    with opened(folder) as workspace, progress_bar() as progress:
        publishing.rebuild(workspace, compact, progress)
