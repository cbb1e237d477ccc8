"""What the feed's first page is called, and says of the feed as a whole."""

from rinfo_desktop._model.text import clean
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.workspace import Workspace

INDEX = "index.atom"


def feed_title(workspace: Workspace) -> str:
    settings = workspace.settings
    series = [workspace.registry.series[uri] for uri in settings.series if uri in workspace.registry.series]
    named = [entry.name for entry in series if entry.name != entry.abbreviation]
    return settings.title or (clean(named[0]) if len(series) == len(named) == 1 else settings.agency)


def heading_of(workspace: Workspace) -> str:
    settings = workspace.settings
    about = (settings.agency, settings.email, settings.website, settings.base_url)
    return repr((feed_title(workspace), *about, settings.paging == "complete"))


def has_new_heading(workspace: Workspace) -> bool:
    return meta.HEADING.get(workspace.database) not in ("", heading_of(workspace))
