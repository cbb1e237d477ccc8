"""The agency's choices for its site: `[site]` in settings.toml, its logo and its own templates."""

import colorsys
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from rinfo_desktop._errors import BadInput, RinfoError, naming
from rinfo_desktop._feed.heading import feed_title
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.limits import MEGABYTE, SETTINGS_BYTES, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import SERIE, is_web_address
from rinfo_desktop._site.addresses import ASSETS
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.file_store import md5_of
from rinfo_desktop._workspace.workspace import Workspace

TEMPLATES = "templates"
DEFAULT_COLOUR = "#1b4a72"
LOGO_SUFFIXES = (".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp")
_LOGO_BYTES = 5 * MEGABYTE
_PICTURE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|.{0,2000}?<svg[\s>]", re.DOTALL)
# WCAG asks for 4.5. The margin is for text that is set lighter than the rest.
_CONTRAST = 6.0


@dataclass(frozen=True)
class Look:
    enabled: bool
    name: str
    agency: str
    email: str
    website: str
    base_url: str
    has_register: bool
    colour: str
    logo_file: str  # as the settings name it
    logo_path: str  # under public/
    logo: bytes
    templates: tuple[tuple[str, str], ...]
    faults: tuple[str, ...]

    @property
    def fingerprint(self) -> str:
        said = {
            name: value for name, value in vars(self).items() if name not in ("logo", "logo_file", "faults")
        }
        return md5_of(repr(said).encode())


def checked_colour(text: str) -> str:
    found = re.fullmatch("#?([0-9a-f]{6}|[0-9a-f]{3})", clean(text).lower())
    if not found:
        raise BadInput(tr("“{text}” is not a colour. Write for example #1b4a72.", text=clean(text)))
    return "#" + (found[1] if len(found[1]) == 6 else "".join(digit * 2 for digit in found[1]))


def _channels(colour: str) -> list[float]:
    return [value / 255 for value in bytes.fromhex(colour[1:])]


def _colour(*channels: float) -> str:
    return "#" + bytes(round(value * 255) for value in channels).hex()


def contrast(light: str, dark: str) -> float:
    def luminance(colour: str) -> float:
        red, green, blue = (
            c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _channels(colour)
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    return (luminance(light) + 0.05) / (luminance(dark) + 0.05)


def palette(colour: str) -> dict[str, str]:
    """Return `brand` for decoration, a pale `tint`, and an `ink` that is dark enough for text on it."""
    tint = _colour(*(0.94 + 0.06 * value for value in _channels(colour)))
    hue, lightness, saturation = colorsys.rgb_to_hls(*_channels(colour))
    ink = colour
    while contrast(tint, ink) < _CONTRAST:
        lightness *= 0.97
        ink = _colour(*colorsys.hls_to_rgb(hue, lightness, saturation))
    return {"brand": colour, "ink": ink, "tint": tint}


def read_logo(path: Path) -> bytes:
    data = read_limited(path, _LOGO_BYTES) if path.suffix.lower() in LOGO_SUFFIXES else b""
    if not _PICTURE.match(data):
        raise BadInput(
            tr("{name} cannot be a logo. Use an SVG, PNG, JPEG, GIF or WebP picture.", name=path.name)
        )
    return data


def keep_logo(workspace: Workspace, source: Path) -> str:
    """Copy a logo into the workspace, where colleagues reach it, and return its name there."""
    data = read_logo(source)
    name = f"logo-{md5_of(data)[:8]}{source.suffix.lower()}"
    write_file(workspace.path / name, data)
    return name


def _has_register(workspace: Workspace) -> bool:
    """Tell whether the agency issues regulations, by the settings, so no publication changes every page."""
    organisation = workspace.registry.organisations.get(workspace.settings.organisation)
    issues_rules = any(uri.startswith((f"{SERIE}fs/", f"{SERIE}ar/")) for uri in workspace.settings.series)
    return issues_rules or not (organisation and organisation.symbol)


def read_look(workspace: Workspace) -> Look:
    """Read the agency's choices. A faulty one is noted and left out, so that it never holds up the feed."""
    settings, faults = workspace.settings, list[str]()

    @contextmanager
    def noting() -> Iterator[None]:
        try:
            yield
        except RinfoError as error:
            faults.append(str(error))

    enabled, name, colour, templates = True, "", DEFAULT_COLOUR, []
    file, logo, logo_path = "", b"", ""
    with noting():
        section = settings.section("site")
        with noting():
            section.allow_only("enabled", "name", "logo", "colour")
        with noting():
            enabled = section.get("enabled", True)
        with noting():
            name = clean(section.get("name", ""))
        with noting():
            chosen = section.get("colour", "")
            with naming(f"{section.where}colour"):
                colour = checked_colour(chosen or colour)
        if file := section.get("logo", ""):
            logo = read_logo(workspace.path / file)
            logo_path = f"{ASSETS}logo-{md5_of(logo)[:8]}{Path(file).suffix.lower()}"
    for path in sorted((workspace.path / TEMPLATES).glob("[!.]*")):
        if path.suffix in (".html", ".css"):
            with noting():
                templates.append((path.name, decode(read_limited(path, SETTINGS_BYTES))))
    return Look(
        enabled=enabled,
        name=name or feed_title(workspace),
        agency=settings.agency,
        email=settings.email,
        website=settings.website if is_web_address(settings.website) else "",
        base_url=settings.base_url,
        has_register=_has_register(workspace),
        colour=colour,
        logo_file=file,
        logo_path=logo_path,
        logo=logo,
        templates=tuple(templates),
        faults=tuple(faults),
    )
