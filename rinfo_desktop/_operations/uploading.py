"""Getting `public/` onto the web: choosing the target, logging in, verifying, and pinging the collector."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Protocol, TypeVar

from rinfo_desktop._errors import BadInput, NetworkError, Refused
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._upload.credentials import PasswordNeeded, UnknownHostKey, store_password
from rinfo_desktop._upload.remote_folder import require_outside
from rinfo_desktop._upload.targets import Target, checked_host_key, ping_address, save_target, saved_target
from rinfo_desktop._workspace import delivery
from rinfo_desktop._workspace.workspace import Workspace

T = TypeVar("T")


class Prompts(Protocol):
    """How the window or the terminal deals with its user. A question that is declined raises an error."""

    def run(self, work: Callable[[Progress], T]) -> T: ...

    def confirm_host_key(self, unknown: UnknownHostKey) -> None: ...

    def ask_password(self, needed: PasswordNeeded, target: Target) -> tuple[str, bool]:
        """Return the password, and whether to remember it."""

    def warn(self, message: str) -> None: ...


@dataclass(frozen=True)
class SiteReport:
    live: bool
    lines: list[str]


def choose_target(workspace: Workspace, given: Target | None, key_file: str, host_key: str) -> Target:
    """Return the given target, or else the saved one. The saved login serves if the place is the same."""
    saved = saved_target(workspace)
    if not (target := given or saved):
        raise Refused(tr("No target is saved. Give one with --to, and add --save to keep it."))
    if saved and saved.place == target.place:
        target = replace(target, user=target.user or saved.user, host_key=saved.host_key)
        target = replace(target, key_file=saved.key_file if target.user == saved.user else "")
    return replace(
        target,
        key_file=str(Path(key_file).absolute()) if key_file else target.key_file,
        host_key=checked_host_key(host_key) or target.host_key,
    )


def save_settings(workspace: Workspace, target: Target, ping: str) -> None:
    """Write only what has changed, so that the workspace goes on following IT's preset."""
    require_outside(workspace, target)
    saved, saved_ping = None, None
    with suppress(BadInput):
        saved = saved_target(workspace)
    with suppress(BadInput):
        saved_ping = ping_address(workspace)
    if target != saved:
        save_target(workspace, target)
    if ping != saved_ping:
        workspace.change_settings({"upload": {"ping": ping}})


def remember_password(target: Target, prompts: Prompts) -> None:
    if not prompts.run(lambda _: store_password(target)):
        prompts.warn(
            tr("This computer has no keyring to keep the password in, so you will be asked for it each time.")
        )


def logged_in(
    workspace: Workspace, target: Target, prompts: Prompts, work: Callable[[Workspace, Target, Progress], T]
) -> T:
    """Do `work` at the target, asking for the confirmation or the password that it turns out to need."""

    def pin(fingerprint: str) -> None:
        prompts.run(lambda _: delivery.pin_host_key(workspace, target.server, fingerprint))

    remember = False
    while True:
        try:
            result = prompts.run(partial(work, workspace, target))
            break
        except UnknownHostKey as unknown:
            prompts.confirm_host_key(unknown)
            pin(unknown.fingerprint)
        except PasswordNeeded as needed:
            password, remember = prompts.ask_password(needed, target)
            target = replace(target, password=password)
    if target.host_key:
        pin(target.host_key)
    if remember:
        remember_password(target, prompts)
    return result


def _notify_collector(workspace: Workspace) -> list[str]:
    """Ping the collector, and say how it went. The feed is live either way, so a failure is no error."""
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
) -> SiteReport:
    """Verify the public address, and ping the collector if the feed is live there."""
    from rinfo_desktop._upload.verification import first_unserved, verify

    if faults := verify(workspace, progress, sent, everything):
        return SiteReport(False, [tr("The public site does not show what was published."), *faults])
    lines = [tr("The feed is live at {url}, and its checksums are right.", url=workspace.settings.url(INDEX))]
    if url := first_unserved(workspace, progress):
        lines.append(tr("The web pages have changes that are still to be uploaded, such as {url}.", url=url))
    return SiteReport(True, [*lines, *_notify_collector(workspace)])


def request_to_it(workspace: Workspace) -> str:
    """Return a letter that asks IT for a place on the web server, and for what the upload settings need."""
    return tr(
        "Hello,\n\n"
        "We publish {agency}'s regulations and decisions with Rinfo Desktop, and need a folder on the web "
        "server that is shown at {url}/. It will hold static files only.\n\n"
        "Please send us:\n"
        "1. The kind of server: SFTP, FTPS, WebDAV over HTTPS, or a network share.\n"
        "2. The server's name, and its port if that is not the usual one.\n"
        "3. A user name, and a password or key, that may create, rename and delete files in the folder.\n"
        "4. The folder's path.\n"
        "5. For SFTP, the server's fingerprint (SHA256).\n\n"
        "The files must be served unchanged and without a login, .atom as application/atom+xml, .rdf as "
        "application/rdf+xml and .xhtml as application/xhtml+xml, with Cache-Control: no-cache. A file is "
        "first written with a name that ends in .tmp, and may be as large as our largest PDF.",
        agency=workspace.settings.agency,
        url=workspace.settings.base_url,
    )
