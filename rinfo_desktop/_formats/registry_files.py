"""Registries as TOML: the program's own, and a workspace's additions in the same form."""

from functools import cache

from rinfo_desktop._bundled import RESOURCES
from rinfo_desktop._formats.toml import TomlTable, read_toml
from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.registry import NamedAct, Organisation, Registry, Series
from rinfo_desktop._model.uris import ORG, PUBL, SERIE


def _under(base: str, entry: TomlTable, key: str) -> str:
    return base + entry.require(key) if key in entry.values else ""


def extend_registry(registry: Registry, table: TomlTable) -> Registry:
    table.allow_only("organisations", "series", "acts")
    organisations = [
        Organisation(
            ORG + path, entry.require("name"), entry.get("symbol", ""), _under(SERIE, entry, "reports")
        )
        for path, entry in table.table("organisations").named_tables()
    ]
    series = [
        Series(
            SERIE + path,
            entry.require("abbreviation"),
            entry.require("name"),
            _under(ORG, entry, "publisher"),
            tuple(entry.texts("issuers")),
        )
        for path, entry in table.table("series").named_tables()
    ]
    acts = [
        NamedAct(PUBL + path, name, entry.get("abbreviation", ""), since=iso_date(entry.get("since", "")))
        for path, entry in table.table("acts").named_tables()
        for name in (entry.require("name"), *entry.texts("also"))
    ]
    return registry.extended(organisations, series, acts)


@cache
def builtin_registry() -> Registry:
    files = sorted((RESOURCES / "registry").glob("*.toml"))
    return extend_registry(Registry(), read_toml(b"\n".join(file.read_bytes() for file in files)))
