"""`rinfo cite`: the URIs of the citations in a text."""

import sys
from datetime import date

import click

from rinfo_desktop._cli.common import Day, tell
from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.limits import RUNNING_TEXT_BYTES, too_large
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import find_citations, read_references
from rinfo_desktop._model.citations.names import full_name, names_in
from rinfo_desktop._model.uris import BASE, document_of

# A text this short may be a reference such as "1991:446", which running text would not count as one.
_LONGEST_LONE_REFERENCE = 80


def _standard_input() -> str:
    if len(data := sys.stdin.buffer.read(RUNNING_TEXT_BYTES + 1)) > RUNNING_TEXT_BYTES:
        raise too_large(RUNNING_TEXT_BYTES)
    return decode(data)


@click.command(
    # A text may begin with a dash, as an item of a list does.
    context_settings={"ignore_unknown_options": True},
    help=tr("Print the URI of each citation in TEXT, one a line. With - as TEXT, read standard input."),
)
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@click.option(
    "--date",
    "day",
    type=Day(),
    metavar="DATE",
    help=tr("The text's date, for a name that has meant several acts."),
)
def cite(words: tuple[str, ...], day: date | None) -> None:
    text = _standard_input() if words == ("-",) else " ".join(words)
    registry = builtin_registry().on(day)
    uris = [citation.uri for citation in find_citations(text, registry)]
    if not uris and len(text) <= _LONGEST_LONE_REFERENCE:
        uris = [
            one for one in read_references(text, registry) if isinstance(one, str) and one.startswith(BASE)
        ]
    if not uris:
        raise BadInput(
            tr(
                'No citation could be resolved. Give an act with its number, as in "11 § '
                'arkivförordningen (1991:446)".'
            )
        )
    for act in dict.fromkeys(map(document_of, uris)):
        if act in names_in(registry).of_their_time and act.rpartition("/")[2] not in text:
            tell(tr("Read as {act}. Give --date for a text of another time.", act=full_name(act, registry)))
    click.echo("\n".join(dict.fromkeys(uris)))
