"""What follows an upload: verifying, pinging, and the words for how it went."""

from collections.abc import Collection
from dataclasses import dataclass

from rinfo_desktop._errors import BadInput, NetworkError
from rinfo_desktop._feed.pages import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._upload.targets import ping_address
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True)
class Outcome:
    live: bool
    lines: list[str]


def _notify(workspace: Workspace) -> list[str]:
    """The feed is live whatever the collector says, so its failure is only told."""
    from rinfo_desktop._upload.ping import ping

    try:
        if not (address := ping_address(workspace)):
            return []
        ping(address, workspace.settings.url(INDEX))
    except (NetworkError, BadInput) as error:
        return [tr("The collector could not be notified: {reason}", reason=error)]
    return [tr("The collector has been notified.")]


def confirm_live(
    workspace: Workspace, progress: Progress = silent, sent: Collection[str] = (), everything: bool = False
) -> Outcome:
    from rinfo_desktop._upload.verify import verify

    if faults := verify(workspace, progress, sent, everything):
        heading = tr("The public site does not show what was published.")
        return Outcome(False, [heading, *faults])
    live = tr("The feed is live at {url}, and its checksums are right.", url=workspace.settings.url(INDEX))
    return Outcome(True, [live, *_notify(workspace)])
