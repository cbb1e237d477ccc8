"""Columns such as "Upphävd genom", which say what another document does to the row's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

from rinfo_desktop._importing.columns import AMENDED_BY, ENDED, LAST_DAY, REPEALED_BY
from rinfo_desktop._importing.report import ImportReport
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe, read_references
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.effects import effects_of
from rinfo_desktop._model.legal_status import SAID_ENDED
from rinfo_desktop._model.record import Record, Ref
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import holders
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace

_RELATIONS = {REPEALED_BY: "rpubl:upphaver", AMENDED_BY: "rpubl:andrar"}
_IN_FORCE = re.compile(r"(?i)gäller|gällande|i kraft|aktuell|aktiv|giltig|tills vidare|in force|publicerad")


def with_ending(record: Record, cells: Mapping[str, str]) -> tuple[Record, list[str]]:
    """Note that the row says that the regulation has ended, so that it is never shown as plainly in force."""
    said = {key: clean(cells.get(key, "")) for key in (REPEALED_BY, ENDED, LAST_DAY)}
    if not (words := ", ".join(text for text in said.values() if text and not _IN_FORCE.fullmatch(text))):
        return record, []
    last = parse_date(said[LAST_DAY])
    ends = last + timedelta(1) if last else parse_date(said[ENDED])
    doubt = tr(
        "The row says “{text}” of its status, which is unknown until a repeal is published.", text=words
    )
    return record.with_note(SAID_ENDED, [words, str(ends or "")]), [] if ends or said[REPEALED_BY] else [
        doubt
    ]


@dataclass(frozen=True, slots=True)
class Inverse:
    place: str
    uri: str  # of the row's own document
    series: str
    key: str
    text: str


def inverses_in(place: str, uri: str, record: Record, cells: Mapping[str, str]) -> list[Inverse]:
    series = record.root.ref("rpubl:forfattningssamling")
    return [Inverse(place, uri, series, key, cells[key]) for key in _RELATIONS if cells.get(key)]


def apply_inverse(workspace: Workspace, said: Inverse, report: ImportReport) -> None:
    """Write the relation in the record of each document that the cell names, or report why not."""
    cited = read_references(said.text.replace("\n", "; "), workspace.registry, series=said.series)
    if not said.uri or not all(isinstance(uri, str) and "#" not in uri for uri in cited):
        message = tr(
            "“{text}” is not understood in full, so no document is changed.", text=shorten(said.text)
        )
        report.note(said.place, message)
        return
    for uri in map(str, cited):
        name = describe(uri, workspace.registry)
        with workspace.database.transaction():
            rows = [row for row in holders(workspace, uri) if row.state is not State.WITHDRAWN]
            if not rows or uri == said.uri:
                message = tr("{name} is not in the workspace, so what it does cannot be recorded.", name=name)
                report.note(said.place, message)
                continue
            stored = records.load(workspace, rows[0].id)
            if all(effect.target != said.uri for effect in effects_of(stored.record.root, uri)):
                prop, root = _RELATIONS[said.key], stored.record.root
                records.save(
                    workspace, stored, stored.record.with_values(prop, [*root.values(prop), Ref(said.uri)])
                )
                report.note(said.place, tr("The relation is written in the draft of {name}.", name=name))
