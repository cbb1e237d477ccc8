"""`rinfo read-text`."""

import json
from datetime import date
from pathlib import Path

import click

from rinfo_desktop._cli.common import PATH, Day, tell
from rinfo_desktop._errors import naming
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._formats.text_json import text_summary
from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.amendment import Amendment
from rinfo_desktop._model.amendments.consolidation import consolidate
from rinfo_desktop._model.regulation_text.wording import located_doubts
from rinfo_desktop._reading.isolation import PdfReader


@click.command("read-text", help=tr("Print the text of a PDF, Word or level 2 file as XHTML+RDFa."))
@click.option("--json", "as_json", is_flag=True, help=tr("Print the provisions and doubts as JSON."))
@click.option(
    "--amended-by",
    "amending",
    metavar="FILE",
    type=PATH,
    multiple=True,
    help=tr("Work in this amendment. Can be repeated."),
)
@click.option(
    "--date", "day", metavar="DATE", type=Day(), help=tr("Work in only what is in force on this day.")
)
@click.argument("path", metavar="FILE", type=PATH)
def read_text(path: Path, amending: tuple[Path, ...], as_json: bool, day: date | None) -> None:
    with PdfReader(builtin_registry()) as reader:
        with naming(path):
            text = reader.read_text(path)
        amendments = []
        for file in amending:
            with naming(file):
                amendments.append(Amendment(reader.identifier(file) or file.stem, reader.read_text(file)))
    text = consolidate(text, amendments, day).text
    if as_json:
        click.echo(json.dumps(text_summary(text), ensure_ascii=False))
        return
    from rinfo_desktop._formats.level2_writer import write_level2

    for doubt in located_doubts(text):
        tell(f"{doubt.id or path.name}: {doubt.message}")
    click.echo(write_level2(text), nl=False)
