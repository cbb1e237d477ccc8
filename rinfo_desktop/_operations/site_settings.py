"""Changing the look of the web site, and bringing its pages up to date."""

from dataclasses import dataclass

from rinfo_desktop._model.text import clean
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._site.look import checked_colour, keep_logo, read_look
from rinfo_desktop._site.site_writer import site_faults
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True)
class SiteSettings:
    enabled: bool
    name: str
    logo: str  # a picture in the workspace, or the path of a new one
    colour: str


def site_settings(workspace: Workspace) -> SiteSettings:
    workspace.refresh()
    look = read_look(workspace)
    return SiteSettings(look.enabled, look.name, look.logo_file, look.colour)


def save_site_settings(workspace: Workspace, typed: SiteSettings, progress: Progress = silent) -> list[str]:
    """Save the settings and write the pages. Return what is wrong with the agency's own templates."""
    colour = checked_colour(typed.colour) if typed.colour.strip() else None
    logo = typed.logo.strip().strip('"')
    if logo and logo != read_look(workspace).logo_file:
        logo = keep_logo(workspace, workspace.path / logo)
    site = {
        "enabled": typed.enabled,
        "colour": colour,
        "name": clean(typed.name) or None,
        "logo": logo or None,
    }
    workspace.change_settings({"site": site})
    return write_site(workspace, progress)


def write_site(workspace: Workspace, progress: Progress = silent) -> list[str]:
    """Bring the pages up to date, and return what is wrong with the agency's own templates."""
    write_public(workspace, progress)
    return site_faults(workspace)


def turn_site_on(workspace: Workspace) -> None:
    workspace.change_settings({"site": {"enabled": True}})
