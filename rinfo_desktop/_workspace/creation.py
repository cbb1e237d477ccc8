"""Making a new workspace."""

import re
import time
from collections.abc import Sequence
from pathlib import Path

from rinfo_desktop._errors import BadInput, Refused, storage_errors
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._language import tr
from rinfo_desktop._model.registry import Organisation, Registry, Series
from rinfo_desktop._model.stamps import write_stamp
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import ORG
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.disk import patiently, remove_file, temporary_name
from rinfo_desktop._workspace.migrations import apply_schema
from rinfo_desktop._workspace.paths import ROOM_FOR_FEED, reachable
from rinfo_desktop._workspace.settings import (
    checked_base_url,
    checked_email,
    checked_feed_id,
    derive_feed_id,
    write_settings,
)
from rinfo_desktop._workspace.workspace import DATABASE, SETTINGS, Workspace, add_to_registry, is_workspace


def organisation_for(name: str, registry: Registry, symbol: str = "") -> Organisation:
    """Return the registered organisation of that name, or else a new one."""
    organisation = registry.find_organisation(name) or Organisation.named(name, symbol)
    if not re.search("[a-z]", organisation.uri.removeprefix(ORG)):
        raise BadInput(tr("Write the organisation's name."))
    if not re.fullmatch("[a-z0-9_-]*", organisation.symbol):
        raise BadInput(tr("A symbol has only letters and digits."))
    return organisation


def series_for(
    abbreviation: str, registry: Registry, publisher: str, name: str = "", kind: str = "fs"
) -> Series:
    """Return the registered series with that abbreviation, or else a new one."""
    series = registry.find_series(abbreviation) or Series.named(abbreviation, name, publisher, kind)
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]*", series.uri.split("/", 5)[-1]):
        raise BadInput(
            tr(
                "“{text}” cannot be a series' abbreviation. Write for example RA-FS.",
                text=clean(abbreviation),
            )
        )
    return series


def require_free(path: Path) -> None:
    """Refuse a folder where a new workspace would take over files that are there."""
    with storage_errors(path):
        if is_workspace(path):
            raise Refused(tr("{path} is a workspace already.", path=path))
        for name in ("public", "files"):
            if (path / name).is_dir() and any((path / name).iterdir()):
                raise Refused(
                    tr("{path} holds files already. Choose a new or empty folder.", path=path / name)
                )


def create_workspace(
    path: Path,
    agency: str,
    email: str,
    base_url: str,
    series: Sequence[str] = (),
    feed_id: str = "",
    paging: str = "count",
) -> Workspace:
    registry = builtin_registry()
    organisation = organisation_for(agency, registry)
    own = [series_for(abbreviation, registry, organisation.uri) for abbreviation in series]
    published_by_agency = [entry for entry in registry.series.values() if entry.publisher == organisation.uri]
    email, base_url = checked_email(email), checked_base_url(base_url)
    feed_id = checked_feed_id(feed_id) if feed_id else derive_feed_id(base_url)
    require_free(path := reachable(path, ROOM_FOR_FEED))
    uris = [entry.uri for entry in own or published_by_agency]
    about = {"name": organisation.name, "organisation": organisation.uri, "email": email, "series": uris}
    with storage_errors(path):
        path.mkdir(parents=True, exist_ok=True)
    write_settings(path / SETTINGS, {"agency": about, "feed": {"base_url": base_url, "paging": paging}})
    known = {*registry.organisations, *registry.series}
    entries: list[Organisation | Series] = [organisation, *own]
    add_to_registry(path, [entry for entry in entries if entry.uri not in known])
    _create_database(path / DATABASE, feed_id)
    return Workspace(path)


def _create_database(path: Path, feed_id: str) -> None:
    """Make the database under another name first, since its name makes the folder a workspace."""
    database = Database(temporary_name(path))
    remove_file(database.path)
    with storage_errors(path):
        database.path.touch()
        try:
            apply_schema(database)
            meta.FEED_ID.set(database, feed_id)
            meta.FEED_UPDATED.set(database, write_stamp(time.time_ns()))
        finally:
            database.close()
        patiently(lambda: database.path.replace(path))
