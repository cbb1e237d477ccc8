"""Changing the workspace's settings, and adding to its registry of series and organisations."""

from dataclasses import dataclass

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import is_web_address, with_scheme
from rinfo_desktop._workspace.creation import organisation_for, series_for
from rinfo_desktop._workspace.settings import checked_base_url, checked_email
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True)
class TypedSettings:
    agency: str
    series: str  # abbreviations, with commas between them
    email: str
    website: str
    base_url: str
    title: str
    paging: str
    page_size: int
    ecli_address: str


def abbreviations_in(text: str) -> list[str]:
    return [name for part in text.replace(";", ",").split(",") if (name := clean(part.partition(" – ")[0]))]


def _optional_address(text: str) -> str | None:
    if (address := with_scheme(clean(text))) and not is_web_address(address):
        raise BadInput(tr("“{text}” must start with https:// or http://.", text=text))
    return address or None


def save_settings(workspace: Workspace, typed: TypedSettings) -> None:
    """Save all of the settings, or none if one is faulty. An unknown series is added to the registry."""
    registry, settings = workspace.registry, workspace.settings
    series = [series_for(name, registry, settings.organisation) for name in abbreviations_in(typed.series)]
    agency = {
        "name": clean(typed.agency) or settings.agency,
        "email": checked_email(typed.email),
        "website": _optional_address(typed.website),
        "series": [entry.uri for entry in series],
    }
    feed = {
        "base_url": checked_base_url(typed.base_url),
        "title": clean(typed.title) or None,
        "paging": typed.paging,
        "page_size": typed.page_size,
    }
    ecli = {"address": _optional_address(typed.ecli_address)}
    workspace.register(*(entry for entry in series if entry.uri not in registry.series))
    workspace.change_settings({"agency": agency, "feed": feed, "ecli": ecli})


def register_series(workspace: Workspace, abbreviation: str, name: str, kind: str) -> str:
    """Add the series unless the registry has it, and return its URI."""
    series = series_for(abbreviation, workspace.registry, workspace.settings.organisation, name, kind)
    if series.uri not in workspace.registry.series:
        workspace.register(series)
    return series.uri


def register_organisation(workspace: Workspace, name: str, symbol: str) -> str:
    """Add the organisation unless the registry has it, and return its URI."""
    organisation = organisation_for(name, workspace.registry, symbol)
    if organisation.uri not in workspace.registry.organisations:
        workspace.register(organisation)
    return organisation.uri
