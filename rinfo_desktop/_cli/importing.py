"""`rinfo import`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from rinfo_desktop._cli.common import opened, progress_bar, tell, tell_problem, workspace_argument
from rinfo_desktop._importing.report import ImportReport, ImportResult
from rinfo_desktop._language import tr

if TYPE_CHECKING:
    from rinfo_desktop._importing.takeover import Clash, Takeover


def _mapping(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    if any("=" not in pair for pair in pairs):
        raise click.BadParameter(tr("Write COLUMN=FIELD."))
    return {column: field for column, _, field in (pair.rpartition("=") for pair in pairs)}


def _explain(clash: "Clash") -> str:
    heading = tr(
        "It has been changed both here ({ours}) and in the feed ({theirs}).",
        ours=clash.ours,
        theirs=clash.theirs,
    )
    lines = (
        tr(
            "  {label}: “{ours}” here, “{theirs}” in the feed",
            label=difference.label,
            ours=difference.old,
            theirs=difference.new,
        )
        for difference in clash.differences
    )
    return "\n".join((heading, *lines))


def _refuse_clashes(takeover: "Takeover", report: ImportReport) -> None:
    for clash in takeover.conflicts:
        report.refuse(clash.identifier, _explain(clash))
    advice = tr(
        "Nothing is taken from the feed. Give --keep ours or --keep theirs, or choose for each "
        "document in the window."
    )
    report.note(takeover.source, advice)


def _print(report: ImportReport) -> None:
    for outcome in report.outcomes:
        is_made = outcome.result in (ImportResult.NEW, ImportResult.CHANGED)
        named = outcome.identifier not in ("", outcome.place)
        for problem in outcome.problems:
            tell_problem(f"{outcome.place} ({outcome.identifier})" if named else outcome.place, problem)
        if is_made and outcome.uri:
            click.echo(outcome.uri)
        elif is_made:
            tell(tr("{name}: The draft has no URI yet. Complete it in the window.", name=outcome.place))
    tell(report.summary)


@click.command(
    "import",
    help=tr(
        "Take over a feed, or make drafts from tables (CSV, XLSX, XLS, ODS) or a folder of files. A table "
        "with a "
        "folder gives each row its PDF."
    ),
)
@workspace_argument
@click.argument("given", metavar="SOURCE...", nargs=-1, required=True)
@click.option("--dry-run", is_flag=True, help=tr("Only show what would happen."))
@click.option(
    "--map",
    "mapping",
    metavar="COLUMN=FIELD",
    multiple=True,
    callback=_mapping,
    help=tr("Read a column as that field; with no field, leave it out. Can be repeated."),
)
@click.option(
    "--keep",
    type=click.Choice(["ours", "theirs"]),
    help=tr("Whose version stands where both the workspace and the feed have changed a document."),
)
@click.option(
    "--incomplete", is_flag=True, help=tr("Take over a feed though some of its archives cannot be read.")
)
def import_sources(
    folder: Path,
    given: tuple[str, ...],
    dry_run: bool,
    mapping: dict[str, str],
    keep: str | None,
    incomplete: bool,
) -> None:
    from rinfo_desktop._importing.feeds import import_feed, prepare_feed
    from rinfo_desktop._importing.job import import_drafts, preview_drafts
    from rinfo_desktop._importing.sources import survey
    from rinfo_desktop._importing.takeover.plan import partial_feed

    report = ImportReport()
    with opened(folder) as workspace, progress_bar() as progress:
        sources = survey(workspace, given, progress, list(mapping))
        sources.map_columns(mapping)
        for source in sources.feeds:
            takeover = prepare_feed(workspace, source, report, progress)
            if takeover and takeover.warning:
                tell(takeover.warning)
            if takeover and not (takeover.is_whole or incomplete):
                reasons = [message for uri, message in takeover.remarks if not uri]
                report.refuse(source, " ".join([*reasons, partial_feed(), tr("Give --incomplete to go on.")]))
            elif takeover and takeover.conflicts and not keep:
                _refuse_clashes(takeover, report)
            elif takeover:
                theirs = {clash.uri for clash in takeover.conflicts if keep == "theirs"}
                report.extend(import_feed(workspace, takeover, theirs, dry_run, progress))
        report.extend((preview_drafts if dry_run else import_drafts)(workspace, sources, progress))
    _print(report)
    if dry_run:
        tell(tr("This was a preview. Nothing has changed."))
    if report.counts[ImportResult.REFUSED] or not (
        report.counts.keys() - {ImportResult.SKIPPED, ImportResult.NOTED} or sources.feeds
    ):
        raise click.exceptions.Exit(1)
