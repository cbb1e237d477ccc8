"""`rinfo init`."""

from pathlib import Path

import click

from rinfo_desktop._cli.common import tell, warn_of_location, workspace_argument
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace.creation import create_workspace


@click.command(help=tr("Make a workspace."))
@workspace_argument
@click.option("--agency", required=True, metavar="NAME", help=tr("The agency's name."))
@click.option(
    "--email",
    required=True,
    metavar="ADDRESS",
    help=tr("The feed's contact address."),
)
@click.option(
    "--base-url",
    required=True,
    metavar="URL",
    help=tr("Where public/ is served."),
)
@click.option(
    "--series",
    multiple=True,
    metavar="ABBR",
    help=tr("A series of the agency's. Can be repeated."),
)
@click.option(
    "--feed-id",
    default="",
    metavar="ID",
    help=tr("The feed's permanent id, if it has one already."),
)
@click.option(
    "--complete",
    is_flag=True,
    help=tr("One complete feed, with no archives."),
)
@click.option(
    "--monthly",
    is_flag=True,
    help=tr("Seal archives by month, not by count."),
)
def init(
    folder: Path,
    agency: str,
    email: str,
    base_url: str,
    series: tuple[str, ...],
    feed_id: str,
    complete: bool,
    monthly: bool,
) -> None:
    if complete and monthly:
        raise click.UsageError(tr("A complete feed has no archives."))
    paging = "complete" if complete else "month" if monthly else "count"
    with create_workspace(folder, agency, email, base_url, series, feed_id, paging) as workspace:
        write_public(workspace)
        tell(
            tr(
                "The workspace is ready. Its feed, {id}, is to be served at {url}.",
                id=workspace.feed_id,
                url=workspace.settings.url(INDEX),
            )
        )
        warn_of_location(workspace)
