"""`settings.toml`: who publishes, where, and how the feed is paged."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, urlsplit

from rinfo_desktop._errors import BadInput, naming
from rinfo_desktop._formats.limits import SETTINGS_BYTES, read_limited
from rinfo_desktop._formats.toml import TomlTable, read_toml, toml_text
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import is_web_address, with_scheme
from rinfo_desktop._workspace.disk import write_file

PAGINGS = ("count", "month", "complete")
DEFAULT_PAGE_SIZE = 200
# A section's keys and their new values. None removes a key.
Changes = Mapping[str, Mapping[str, object]]


@dataclass(frozen=True)
class Settings:
    agency: str
    organisation: str  # a URI
    email: str
    base_url: str  # without a closing slash
    series: tuple[str, ...] = ()  # URIs; the first of a kind is the default
    website: str = ""
    title: str = ""
    paging: str = "count"
    page_size: int = DEFAULT_PAGE_SIZE
    source: TomlTable = field(default_factory=lambda: TomlTable({}), compare=False, repr=False)

    def section(self, name: str) -> TomlTable:
        """Return the table that holds a feature's own settings."""
        return TomlTable(self.source.table(name).values, f"settings.toml: {name}.")

    def url(self, path: str) -> str:
        return f"{self.base_url}/{path}"


def checked_email(text: str) -> str:
    if not re.fullmatch(r"[^@\s<>,;]+@[^@\s<>,;]+\.[^@\s<>,;]+", email := clean(text)):
        raise BadInput(
            tr("“{text}” is not an e-mail address. Write for example registrator@myndigheten.se.", text=email)
        )
    return email


def checked_base_url(text: str) -> str:
    url = with_scheme(clean(text)).removesuffix("index.atom").rstrip("/")
    if not is_web_address(url) or re.search(r"[?#\\]|//[^/]*[@ ]", url):
        raise BadInput(
            tr(
                "“{text}” is not the address of a folder on the web. Write for example "
                "https://www.myndigheten.se/rinfo.",
                text=clean(text),
            )
        )
    parts = urlsplit(url)
    return parts._replace(path=quote(parts.path, safe="/%:~+,;=@")).geturl()


def checked_feed_id(text: str) -> str:
    if not re.fullmatch(r"[a-zA-Z][a-zA-Z0-9+.-]*:[^\s<>\"]+", feed_id := clean(text)):
        raise BadInput(
            tr(
                "“{text}” cannot be a feed's id. Write for example tag:myndigheten.se,2026:rinfo:feed.",
                text=feed_id,
            )
        )
    return feed_id


def derive_feed_id(base_url: str) -> str:
    host = (urlsplit(base_url).hostname or "").removeprefix("www.")
    return f"tag:{quote(host, safe='')},{today().year}:rinfo:feed"


def parse_settings(table: TomlTable) -> Settings:
    agency, feed = table.table("agency"), table.table("feed")
    if (page_size := feed.get("page_size", DEFAULT_PAGE_SIZE)) < 1:
        raise feed.fault("page_size", tr("Write a number above zero."))
    email, base_url = agency.require("email"), feed.require("base_url")
    return Settings(
        agency=clean(agency.require("name")),
        organisation=clean(agency.require("organisation")),
        email=checked_email(email),
        base_url=checked_base_url(base_url),
        series=tuple(map(clean, agency.texts("series"))),
        website=clean(agency.get("website", "")),
        title=clean(feed.get("title", "")),
        paging=feed.choice("paging", PAGINGS, "count"),
        page_size=page_size,
        source=table,
    )


def read_settings(path: Path) -> Settings:
    data = read_limited(path, SETTINGS_BYTES)
    with naming(path):
        return parse_settings(read_toml(data))


def edited_toml(path: Path, changes: Changes) -> bytes:
    """Return the file with the changes made, and people's comments and order kept."""
    import tomlkit

    data = read_limited(path, SETTINGS_BYTES) if path.exists() else b""
    with naming(path):
        read_toml(data)
    document = tomlkit.parse(toml_text(data))
    for name, values in changes.items():
        section = document.setdefault(name, tomlkit.table())
        for key, value in values.items():
            if value is None:
                section.pop(key, None)
            else:
                section[key] = value
    return tomlkit.dumps(document).encode()


def write_settings(path: Path, changes: Changes) -> None:
    data = edited_toml(path, changes)
    parse_settings(read_toml(data))
    write_file(path, data, anchor=path.parent)
