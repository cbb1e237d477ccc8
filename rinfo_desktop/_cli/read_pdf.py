"""`rinfo read-pdf`: the values that would be suggested for each PDF."""

import json
from collections.abc import Iterator
from pathlib import Path

import click

from rinfo_desktop._errors import BadInput, StorageError, naming
from rinfo_desktop._formats.form_files import builtin_catalogue
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.provisions import KAPITEL, PARAGRAF, rows_of
from rinfo_desktop._model.record import Node, Text, Value
from rinfo_desktop._model.references import target_uri
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.uris import ORG, SERIE
from rinfo_desktop._reading.isolation import PdfReader
from rinfo_desktop._reading.reading import Reading
from rinfo_desktop._reading.values import identifier

_SINGLE: tuple[str, ...] = (
    "title",
    "beslutsdatum",
    "utfardandedatum",
    "utkomFranTryck",
    "ikrafttradandedatum",
    "beslutadAv",
)
_SINGLE += ("publisher", "malnummer", "diarienummer", "domsnummer", "avgorandedatum")
_LISTS = ("bemyndigande", "andrar", "upphaver", "genomforDirektiv")
_CHANGES = ("ersatter", "inforsI", "upphaver")


@click.command(help=tr("Print the values that can be read from each regulation's PDF."))
@click.option("--json", "as_json", is_flag=True, help=tr("A line of JSON for each file."))
@click.argument(
    "files", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False), metavar="FILE..."
)
def read_pdf(files: tuple[Path, ...], as_json: bool) -> None:
    registry = builtin_registry()
    failed = False
    with PdfReader(registry) as reader:
        for path in files:
            try:
                with naming(path):
                    reading = reader.read(path)
            except (BadInput, StorageError) as error:
                click.echo(error, err=True)
                failed = True
                continue
            if reading.notice:
                click.echo(f"{path}: {reading.notice}", err=True)
            click.echo(_as_json(path, reading) if as_json else _as_text(path, reading, registry))
    if failed:
        raise click.exceptions.Exit(1)


def _as_json(path: Path, reading: Reading) -> str:
    fields: dict[str, object] = {
        "file": str(path),
        "kind": reading.kind,
        "type": reading.type or None,
        "identifier": reading.identifier or None,
    }
    lists: dict[str, list[object]] = {name: [] for name in _LISTS}
    for prop, value, changed in _statements(reading):
        name = prop.partition(":")[2]
        if name in _SINGLE:
            fields[name] = _plain(value)
        elif not changed and name in _CHANGES and "#" in _plain(value):
            lists.setdefault("parts", []).append({"relation": name, "target": _plain(value)})
        elif changed:
            lists.setdefault("provisions", []).append({"relation": name, "target": _plain(value)})
        else:
            lists.setdefault(name, []).append(_plain(value))
    notes = {"notice": reading.notice, "ocr": reading.ocr} if reading.notice else {}
    return json.dumps({**fields, **lists, **notes}, ensure_ascii=False)


def _as_text(path: Path, reading: Reading, registry: Registry) -> str:
    registry = registry.extended(acts=reading.act_names)
    labels = _labels()
    rows = [(tr("Type"), reading.type), (tr("Identifier"), reading.identifier)]
    rows += [
        (labels.get(prop) or builtin_catalogue().label_of(prop), _in_words(value, registry))
        for prop, value, _ in _statements(reading)
    ]
    width = max(len(label) for label, _ in rows)
    return "\n".join([str(path), *(f"  {label:{width}}  {text}" for label, text in rows if text)])


def _statements(reading: Reading) -> Iterator[tuple[str, Value, bool]]:
    """Yield each property and value but the number's, and whether it is said of a changed provision."""
    for found in reading.suggestions:
        if found.property in (KAPITEL, PARAGRAF):
            for row in rows_of(Node(((found.property, found.value),))):
                yield from ((relation, target, True) for relation, target in row.relations)
        elif found.property not in identifier.PARTS:
            yield found.property, found.value, False


def _plain(value: Value) -> str:
    return value.value if isinstance(value, Text) else target_uri(value)


def _in_words(value: Value, registry: Registry) -> str:
    if isinstance(value, Text):
        return value.value
    uri = target_uri(value)
    return registry.label(uri) if uri.startswith((ORG, SERIE)) else describe(uri, registry)


def _labels() -> dict[str, str]:
    return {
        "dct:title": tr("Title"),
        "rpubl:beslutsdatum": tr("Decided"),
        "rpubl:utfardandedatum": tr("Issued"),
        "rpubl:utkomFranTryck": tr("Printed"),
        "rpubl:ikrafttradandedatum": tr("Entry into force"),
        "rpubl:beslutadAv": tr("Decided by"),
        "rpubl:bemyndigande": tr("Authorised by"),
        "rpubl:andrar": tr("Amends"),
        "rpubl:omtryckAv": tr("Reprints"),
        "rpubl:upphaver": tr("Repeals"),
        "rpubl:ersatter": tr("Replaces"),
        "rpubl:inforsI": tr("Adds"),
        "rpubl:genomforDirektiv": tr("Implements"),
        "rpubl:kompletterarForordning": tr("Supplements"),
        "rpubl:forarbete": tr("Preparatory work"),
        "rpubl:konsoliderar": tr("Consolidates"),
        "rpubl:rattningAv": tr("Corrects"),
    }
