"""The names that a record gives to the acts it cites.

A record's pages use these and the registries' names alone, so a slip in one record never reaches another's.
"""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache

from rinfo_desktop._model import citations
from rinfo_desktop._model.forms import Catalogue, Field, FieldKind
from rinfo_desktop._model.record import Node, Record
from rinfo_desktop._model.registry import NamedAct, Registry

_NOTE = "act_names"
_DATES = (
    "rpubl:beslutsdatum",
    "rpubl:utfardandedatum",
    "rpubl:avgorandedatum",
    "rpubl:utkomFranTryck",
    "dct:issued",
)


def names_of(record: Record) -> tuple[NamedAct, ...]:
    return tuple(NamedAct(uri, name) for uri, name in dict(record.notes.get(_NOTE, [])).items())


def with_act_names(record: Record, acts: Iterable[NamedAct]) -> Record:
    """Return the record with these names, each in place of an earlier one for the same act."""
    names = {act.uri: act.name for act in (*names_of(record), *acts)}
    return record.with_note(_NOTE, [[uri, name] for uri, name in names.items()])


def document_day(root: Node) -> date | None:
    """Return the day by which a name that has meant several acts is read."""
    return next(filter(None, map(root.day, _DATES)), None)


def registry_for(text: str, record: Record, registry: Registry) -> Registry:
    """Return the registry for the record's date, with those of its own names that the text uses alone."""
    registry = registry.on(document_day(record.root))
    used = tuple(act for act in names_of(record) if re.search(rf"(?i){re.escape(act.name)}(?! \()", text))
    return _extended(registry, used) if used else registry


@lru_cache(maxsize=4)
def _extended(registry: Registry, acts: tuple[NamedAct, ...]) -> Registry:
    return registry.extended(acts=acts)


def with_typed_names(record: Record, field: Field, text: str, catalogue: Catalogue) -> Record:
    """Return the record with the names that citations typed in the field use for their acts."""
    if field.kind is not FieldKind.REFERENCE:
        return record
    words = text.lower()
    learnt = [act for act in catalogue.registry.acts if act.learnt and act.name.lower() in words]
    return with_act_names(record, [*learnt, *citations.act_names(text)])
