"""The service's lists of courts, areas of law, procedures and relations, kept for a month."""

import hashlib
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from rinfo_desktop._ecli.client import Client, service_root
from rinfo_desktop._ecli.elements import text, texts
from rinfo_desktop._errors import BadInput, NetworkError, RinfoError, StorageError, naming
from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._formats.xml import Element, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean, fold
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.user import user_folder

_FRESH_SECONDS = 30 * 24 * 3600


class ValueList(StrEnum):
    COURTS = "Instanties"
    FOREIGN_COURTS = "InstantiesBuitenlands"
    SUBJECTS = "Rechtsgebieden"
    PROCEDURES = "Proceduresoorten"
    RELATIONS = "FormeleRelaties"


@dataclass(frozen=True, slots=True)
class ListedValue:
    identifier: str
    name: str
    parent: str  # the name of the wider area of law
    abbreviation: str
    type: str
    begin: str
    end: str
    label_earlier: str
    label_later: str
    instances: tuple[tuple[str, str], ...]  # the kinds of court that a relation joins: earlier, later
    outcomes: tuple[str, ...]

    @property
    def full_name(self) -> str:
        name = f"{self.parent}; {self.name}" if self.parent else self.name
        return f"{name} ({self.abbreviation})" if self.abbreviation else name


def _item(element: Element) -> ListedValue:
    parent = element.getparent()
    return ListedValue(
        identifier=text(element, "Identifier"),
        name=text(element, "Naam"),
        parent="" if parent is None else text(parent, "Naam"),
        abbreviation=text(element, "Afkorting"),
        type=text(element, "Type"),
        begin=text(element, "BeginDate"),
        end=text(element, "EndDate"),
        label_earlier=text(element, "LabelEerdereAanleg"),
        label_later=text(element, "LabelLatereAanleg"),
        instances=tuple(
            (text(pair, "InstantieEerdereAanleg"), text(pair, "InstantieLatereAanleg"))
            for pair in element.iterfind("{*}Rolspelers/{*}Rolspeler")
        ),
        outcomes=texts(element, "AfhandelingsWijze/Naam") or texts(element, "Afhandelingswijze/Naam"),
    )


def read_value_list(data: bytes) -> list[ListedValue]:
    elements = read_xml(data).iterdescendants()
    items = [_item(element) for element in elements if text(element, "Identifier")]
    if not items:
        raise BadInput(tr("The answer is not a list of values."))
    return items


def _cache(address: str, name: ValueList) -> Path:
    service = hashlib.sha256(service_root(address).encode()).hexdigest()[:12]
    return user_folder() / "rechtspraak" / f"{name}-{service}.xml"


def cached_values(address: str, name: ValueList) -> list[ListedValue]:
    """Return the list as last fetched, however old, or nothing. The service is not contacted."""
    try:
        return read_value_list(read_limited(_cache(address, name), METADATA_BYTES))
    except RinfoError:
        return []


def values(client: Client, name: ValueList, *, refresh: bool = False) -> list[ListedValue]:
    """Return the list. An old copy serves when the service cannot be reached, unless `refresh` is set."""
    path = _cache(client.root, name)
    cached = [] if refresh else cached_values(client.root, name)
    with suppress(OSError):
        if cached and time.time() - path.stat().st_mtime < _FRESH_SECONDS:
            return cached
    try:
        data = client.get(f"Waardelijst/{name}")
        with naming(client.root):
            items = read_value_list(data)
    except (NetworkError, BadInput):
        if cached:
            return cached
        raise
    # A cache that cannot be written only costs another request.
    with suppress(StorageError):
        write_file(path, data, durable=False)
    return items


def _named(items: Sequence[ListedValue], typed: str) -> list[str]:
    wanted = fold(typed)
    exact = [i for i in items if wanted in (fold(i.full_name), fold(i.name), fold(i.abbreviation))]
    if exact:
        return [item.identifier for item in exact]
    message = tr("“{name}” is not in the service's list.", name=typed)
    if near := [item.full_name for item in items if wanted in fold(item.full_name)]:
        message += " " + tr("Did you mean {names}?", names=" / ".join(near[:5]))
    raise BadInput(message)


def identifiers(client: Client, name: ValueList, typed: Sequence[str]) -> tuple[str, ...]:
    """Return what to search for, given names, abbreviations or the identifiers themselves."""
    found: list[str] = []
    for one in filter(None, map(clean, typed)):
        found += [one] if "://" in one else _named(values(client, name), one)
    return tuple(dict.fromkeys(found))
