"""`rinfo ecli`: the Dutch courts' open data."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

from rinfo_desktop._ecli import search as index
from rinfo_desktop._ecli.case_descriptions import deletion, describe, tally
from rinfo_desktop._ecli.cases import read_case
from rinfo_desktop._ecli.client import Client
from rinfo_desktop._ecli.value_lists import ValueList, identifiers, values
from rinfo_desktop._errors import naming, storage_errors
from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.ecli import looks_like_ecli

_LISTS = {one.name.lower().replace("_", "-"): one for one in ValueList}

_as_json = click.option("--json", "as_json", is_flag=True, help=tr("Print JSON."))
_output = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    required=True,
    help=tr("The file to write."),
)


def _service(command: Callable[..., None]) -> Callable[..., None]:
    address = click.option(
        "--address",
        default="",
        envvar="RINFO_ECLI_URL",
        show_envvar=True,
        metavar="URL",
        help=tr("The service's address, if not the usual one."),
    )
    timeout = click.option(
        "--timeout", type=click.IntRange(1, 3600), default=30, help=tr("Seconds to wait for an answer.")
    )
    return address(timeout(command))


def _print_json(value: Any) -> None:
    click.echo(json.dumps(asdict(value), ensure_ascii=False))


def _day(typed: str) -> date:
    if day := parse_date(typed):
        return day
    raise ValueError(tr("Write the date as 2024-03-05."))


def _moment(typed: str) -> datetime:
    with suppress(ValueError):
        if 1 < (moment := datetime.fromisoformat(typed.strip())).year < 9999:
            return moment
    raise ValueError(tr("Write the time as 2024-03-05T12:00:00."))


def _at_most_two(_context: click.Context, _option: click.Parameter, given: tuple[object, ...]) -> object:
    if len(given) > 2:
        raise click.BadParameter(tr("Give one, or two for a period."))
    return given


def _is_file(source: str) -> bool:
    """Tell a file from an ECLI. Saved records have names such as ECLI_NL_HR_2024_309.xml."""
    with suppress(OSError):
        if Path(source).exists():
            return True
    return source.count(":") < 2 and not (looks_like_ecli(source) and not Path(source).suffix)


@click.group(help=tr("Look up Dutch case law."))
def ecli() -> None:
    pass


@ecli.command(help=tr("Show a case, from the service or a file."))
@click.argument("source", metavar="ECLI_OR_FILE")
@click.option("--no-text", is_flag=True, help=tr("Leave out the text."))
@_as_json
@_service
def show(source: str, no_text: bool, as_json: bool, address: str, timeout: int) -> None:
    if _is_file(source):
        data = read_limited(Path(source), METADATA_BYTES)
        with naming(source):
            case = read_case(data)
    else:
        with Client(address, timeout=timeout) as client:
            case = client.case(source, with_text=not no_text)
    if no_text:
        case = replace(case, text="")
    if as_json:
        _print_json(case)
    else:
        click.echo(describe(case))


@ecli.command(help=tr("Search for cases, and print one a line."))
@click.option(
    "--creator", "--court", "courts", multiple=True, help=tr("A court's name, code or URI. Repeatable.")
)
@click.option(
    "--type",
    "kind",
    type=click.Choice(["Uitspraak", "Conclusie"], case_sensitive=False),
    help=tr("Judgments or opinions."),
)
@click.option(
    "--date",
    "dates",
    type=_day,
    metavar="DATE",
    multiple=True,
    callback=_at_most_two,
    help=tr("The day of the decision. Twice for a period."),
)
@click.option("--subject", "subjects", multiple=True, help=tr("An area of law's name or URI. Repeatable."))
@click.option(
    "--modified",
    type=_moment,
    metavar="TIME",
    multiple=True,
    callback=_at_most_two,
    help=tr("Changed since. Twice for a period. Amsterdam time unless it has a zone."),
)
@click.option(
    "--return",
    "returned",
    type=click.Choice(["DOC"], case_sensitive=False),
    help=tr("Only cases that have a text."),
)
@click.option("--replaces", "--ljn", multiple=True, help=tr("An old LJN number. Repeatable."))
@click.option(
    "--max",
    "limit",
    type=click.IntRange(1),
    default=1000,
    show_default=True,
    help=tr("The most cases to print."),
)
@click.option("--all", "everything", is_flag=True, help=tr("Print every case found."))
@click.option("--from", "start", type=click.IntRange(0), default=0, help=tr("How many cases to skip."))
@click.option(
    "--sort",
    type=click.Choice(["ASC", "DESC"], case_sensitive=False),
    help=tr("Oldest or latest change first."),
)
@_as_json
@_service
def search(as_json: bool, address: str, timeout: int, **given: Any) -> None:
    with Client(address, timeout=timeout) as client:
        query = index.Query(
            courts=identifiers(client, ValueList.COURTS, given["courts"]),
            type=given["kind"] or "",
            dates=given["dates"],
            subjects=identifiers(client, ValueList.SUBJECTS, given["subjects"]),
            modified=given["modified"],
            with_text=bool(given["returned"]),
            replaces=given["replaces"],
            sort=given["sort"] or "",
            start=given["start"],
            limit=None if given["everything"] else given["limit"],
        )
        results = index.search(client, query)
    for entry in results.entries:
        if as_json:
            _print_json(entry)
        else:
            columns = (entry.ecli, entry.date, entry.court, "; ".join(entry.case_numbers), deletion(entry))
            click.echo("\t".join(columns).rstrip())
    click.echo(tally(results), err=True)


@ecli.command("list", help=tr("Print one of the value lists."))
@click.argument("name", type=click.Choice(_LISTS, case_sensitive=False))
@click.option("--refresh", is_flag=True, help=tr("Fetch the list again."))
@_as_json
@_service
def list_values(name: str, refresh: bool, as_json: bool, address: str, timeout: int) -> None:
    with Client(address, timeout=timeout) as client:
        items = values(client, _LISTS[name], refresh=refresh)
    for item in items:
        if as_json:
            _print_json(item)
        else:
            click.echo(f"{item.identifier}\t{item.full_name}")


@ecli.command(help=tr("Save an image that a case's text names."))
@click.argument("identifier", metavar="ID")
@_output
@_service
def image(identifier: str, output: Path, address: str, timeout: int) -> None:
    with Client(address, timeout=timeout) as client:
        _save(output, client.image(identifier))


@ecli.command(
    "foreign-cases", help=tr("Save the service's XML list of foreign cases and irregular LJN numbers.")
)
@_output
@_service
def foreign_cases(output: Path, address: str, timeout: int) -> None:
    with Client(address, timeout=timeout) as client:
        _save(output, client.foreign_cases())


def _save(path: Path, data: bytes) -> None:
    with storage_errors(path):
        path.write_bytes(data)
