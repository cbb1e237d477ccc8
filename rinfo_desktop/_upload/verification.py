"""The check that the public address serves what was published, and the likely cause if it does not."""

import hashlib
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

import httpx

from rinfo_desktop._errors import BadInput, NetworkError, StorageError
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._formats.limits import MEGABYTE, METADATA_BYTES, read_limited
from rinfo_desktop._http import http_client, limited_body, network_errors
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._upload.local_files import PublicFile, is_named_by_bytes, public_files
from rinfo_desktop._workspace import archives, delivery, meta
from rinfo_desktop._workspace.history import change_by_seq, last_seq
from rinfo_desktop._workspace.public_files import find
from rinfo_desktop._workspace.workspace import Workspace

_MOST_FAULTS = 5
_MOST_REDIRECTS = 5
# A site may answer for a missing page by sending visitors elsewhere.
_ABSENT = (301, 302, 303, 307, 308, 403, 404, 410)


@dataclass(frozen=True)
class _Reply:
    status: int
    headers: httpx.Headers
    md5: str
    start: bytes


def _fetch(client: httpx.Client, url: str, size: int, past_caches: bool = False) -> _Reply:
    """Fetch a file of about this size. Redirects are followed only on the site that the user named."""
    headers = {"Cache-Control": "no-cache", "Pragma": "no-cache"} if past_caches else {}
    with network_errors(url):
        request = client.build_request("GET", url, headers=headers)
        for _ in range(_MOST_REDIRECTS):
            md5, start = hashlib.md5(usedforsecurity=False), b""
            reply = client.send(request, stream=True)
            try:
                for chunk in limited_body(reply, 2 * size + METADATA_BYTES):
                    md5.update(chunk)
                    start += chunk[: MEGABYTE - len(start)]
            except BadInput as error:
                raise NetworkError(f"{url}: {error}") from error
            finally:
                reply.close()
            if not reply.next_request or reply.next_request.url.host != request.url.host:
                break
            request = reply.next_request
    return _Reply(reply.status_code, reply.headers, md5.hexdigest(), start)


def _refusal(reply: _Reply, file: PublicFile) -> str:
    extension = file.path.rpartition(".")[2]
    if location := reply.headers.get("Location"):
        return tr(
            "The server sends visitors on to {location}. Check the feed's address in the settings.",
            location=location,
        )
    if reply.status in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
        return tr(
            "The server denies access ({status}). The files must be readable by anyone, without a login.",
            status=reply.status,
        )
    if reply.status != httpx.codes.NOT_FOUND:
        return tr("The server answers with error {status}.", status=reply.status)
    if "iis" in reply.headers.get("Server", "").lower() and extension != "pdf":
        return tr(
            "It is not found (404). IIS refuses .{extension} files until it is given their media type. Ask "
            "IT to add it.",
            extension=extension,
        )
    return tr(
        "It is not found (404). It may not be uploaded yet, the target may not be the folder that this "
        "address shows, or the server may refuse .{extension} files.",
        extension=extension,
    )


def _differs_in_line_ends(workspace: Workspace, file: PublicFile, served: bytes) -> bool:
    try:
        ours = read_limited(workspace.public / file.path, METADATA_BYTES)
    except (BadInput, StorageError):
        return False
    ours, served = ours.replace(b"\r", b""), served.replace(b"\r", b"")
    return served == ours or (len(served) > MEGABYTE // 2 and b"\0" not in served and ours.startswith(served))


def _cause(workspace: Workspace, client: httpx.Client, file: PublicFile, reply: _Reply) -> str:
    fresh = _fetch(client, f"{workspace.settings.url(file.path)}?{file.md5}", file.size, past_caches=True)
    if fresh.md5 == file.md5:
        return tr("A cache shows an old answer. Wait and verify again, or ask IT to stop caching index.atom.")
    if reply.status != httpx.codes.OK:
        return _refusal(reply, file)
    if _differs_in_line_ends(workspace, file, reply.start):
        return tr(
            "Its line ends have been rewritten, so its checksum is wrong. Ask IT to transfer and serve the "
            "files as binary."
        )
    if "text/html" in reply.headers.get("Content-Type", "") and not file.path.endswith("html"):
        return tr("The server shows a web page in its place, such as a login or an error page.")
    if file.path == INDEX:
        return tr(
            "It is another version. The latest may not be uploaded yet, a cache may hold the old one, or "
            "the target may not be the folder that this address shows."
        )
    return tr(
        "Its contents differ from what was published. Ask IT to remove it from the server, and upload "
        "again. If that does not help, the server changes the files."
    )


def _unverified(workspace: Workspace, also: Collection[str], everything: bool) -> list[PublicFile]:
    """Return the files to fetch, index.atom first. The latest entry is always among them."""
    database = workspace.database
    files = [file for file in public_files(workspace) if file.path == INDEX or is_named_by_bytes(file.path)]
    if everything or meta.VERIFIED_URL.get(database) != workspace.settings.base_url:
        return files[::-1]
    since = min(meta.VERIFIED_SEQ.get(database), last_seq(workspace) - 1)
    numbers = archives.numbers(database)
    seen = numbers.get(meta.VERIFIED_ARCHIVE.get(database), 0)
    paths = {INDEX, *also, *(path for path, number in numbers.items() if number > seen)}
    for head in delivery.heads_after(workspace, seq=since):
        paths.update(file.path for file in change_by_seq(workspace, head.seq).files)
    return [file for file in reversed(files) if file.path in paths]


def fault_in_serving(workspace: Workspace, files: list[PublicFile]) -> str:
    """Return why the public address does not serve one of these files as it is, or ""."""
    with http_client() as client:
        for file in files:
            reply = _fetch(client, url := workspace.settings.url(file.path), file.size)
            if reply.status != httpx.codes.OK:
                return f"{url}: {_refusal(reply, file)}"
            if reply.md5 != file.md5:
                return f"{url}: {tr('The server shows something else than the file that was written.')}"
    return ""


def _faults(workspace: Workspace, files: list[PublicFile], progress: Progress) -> list[str]:
    faults, what = [], tr("Checking the public site…")
    try:
        with http_client() as client:
            for file in tracked(files, len(files), what, progress):
                url = workspace.settings.url(file.path)
                reply = _fetch(client, url, file.size)
                if reply.status != httpx.codes.OK or reply.md5 != file.md5:
                    faults.append(f"{url}: {_cause(workspace, client, file, reply)}")
                    delivery.note_served_wrong(workspace, file.path)
                    if file.path == INDEX or len(faults) == _MOST_FAULTS:
                        break
    except NetworkError as error:
        faults.append(str(error))
    return faults


def first_unserved(workspace: Workspace, progress: Progress = silent) -> str:
    """Return the address of a changed or removed page that the site does not show so yet, or "".

    Those that it does show wait no longer. Nothing else clears them where staff copy the folder by hand.
    """
    unsent, served, url = delivery.unsent_files(workspace), {}, ""
    with suppress(NetworkError), http_client() as client:
        for path, md5 in tracked(unsent.items(), len(unsent), tr("Checking the public site…"), progress):
            url, listed = workspace.settings.url(path), find(workspace.database, path)
            reply = _fetch(client, url, listed[2] if listed else 0, past_caches=True)
            if reply.md5 != md5 if md5 else reply.status not in _ABSENT:
                break
            served[path], url = md5, ""
    delivery.note_sent(workspace, served)
    return url


def verify(
    workspace: Workspace, progress: Progress = silent, also: Collection[str] = (), everything: bool = False
) -> list[str]:
    """Return what keeps the feed from being live. If nothing does, mark its changes as verified."""
    with workspace.locked(progress):
        write_public(workspace, progress)
        files, seq = _unverified(workspace, also, everything), last_seq(workspace)
        archive = archives.newest(workspace.database)
    if not (faults := _faults(workspace, files, progress)):
        delivery.note_verified(workspace, seq, archive)
    return faults
