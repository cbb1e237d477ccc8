"""Setting up a new workspace."""

from collections.abc import Sequence
from pathlib import Path

from rinfo_desktop._model.registry import Registry, Series
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace.creation import create_workspace, organisation_for, series_for


def usual_series(agency: str, registry: Registry) -> Series | None:
    """An agency also answers for its predecessors' series, so prefer the one that bears its name."""
    organisation = registry.find_organisation(agency)
    own = [
        series
        for series in registry.series.values()
        if organisation and series.publisher == organisation.uri and series.kind == "fs"
    ]
    return min(own, key=lambda series: not series.name.lower().startswith(agency.lower()), default=None)


def check_agency(agency: str, series: Sequence[str], registry: Registry) -> None:
    """Raise `BadInput` if a workspace could not be set up with this name and these abbreviations."""
    organisation = organisation_for(agency, registry)
    for abbreviation in series:
        series_for(abbreviation, registry, organisation.uri)


def set_up(
    path: Path, agency: str, email: str, base_url: str, series: Sequence[str], feed_id: str, paging: str
) -> str:
    """Make the workspace, with a feed folder that can be uploaded at once, and return the feed's id."""
    with create_workspace(path, agency, email, base_url, series, feed_id, paging) as workspace:
        write_public(workspace)
        return workspace.feed_id
