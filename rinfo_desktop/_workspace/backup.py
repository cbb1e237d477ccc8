"""One ZIP of all in a workspace that is not derived, and a workspace from such a ZIP."""

import os
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from rinfo_desktop._errors import BadInput, Refused, StorageError, disk_full, naming, storage_errors
from rinfo_desktop._formats.limits import MEGABYTE
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._workspace.disk import patiently, replacing
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.paths import ROOM_FOR_FEED, is_inside, is_usable_name, reachable, real
from rinfo_desktop._workspace.workspace import DATABASE, SETTINGS, Workspace

_COMMENT = b"Rinfo Desktop backup"
_LEFT_OUT = re.compile(
    rf"(?i)(?:public|backups)(?:/.*)?|(?:.*/)?(?:\.[^/]*\.tmp(?:/.*)?|[^/]*\.lock)|{DATABASE}-.*"
)
_STAGING = ".restoring.tmp"


def suggested_name(workspace: Workspace) -> str:
    return f"{real(workspace.path).name}-{today()}.zip"


def require_outside(workspace: Workspace, path: Path) -> None:
    """Refuse a path in the workspace, where a file could be uploaded or replace the workspace's own."""
    own = (workspace.public, workspace.store.folder, workspace.database.path, workspace.path / SETTINGS)
    if any(is_inside(path, place) for place in own):
        raise Refused(tr("{path} belongs to the workspace itself. Save the file somewhere else.", path=path))


def _is_backup(path: Path) -> bool:
    if path.suffix.lower() == ".zip":
        with suppress(zipfile.BadZipFile, OSError), zipfile.ZipFile(path) as archive:
            return archive.comment == _COMMENT
    return False


def files_below(
    folder: Path, left_out: re.Pattern[str], prefix: str = "", above: tuple[Path, ...] = ()
) -> Iterator[tuple[str, Path]]:
    """Yield a workspace's files by name, but not its database. Links to another disk are followed."""
    with storage_errors(folder):
        above = (*above, real(folder))
        for path in sorted(folder.iterdir()):
            name = prefix + path.name
            if left_out.fullmatch(name) or name == DATABASE:
                continue
            if path.is_dir() and real(path) not in above:
                yield from files_below(path, left_out, f"{name}/", above)
            elif path.is_file():
                yield name, path


def write_backup(workspace: Workspace, target: Path, progress: Progress = silent) -> None:
    """Write the ZIP. Colleagues may go on working, since stored files never change."""
    require_outside(workspace, target)
    what = tr("Backing up…")
    progress(0, 0, what)
    with (
        storage_errors(target),
        TemporaryDirectory(prefix="rinfo-backup-", ignore_cleanup_errors=True) as scratch,
    ):
        workspace.database.copy_to(database := Path(scratch, DATABASE))
        kept = (file for file in files_below(workspace.path, _LEFT_OUT) if not _is_backup(file[1]))
        files = [(DATABASE, database), *((name, path) for name, path in kept if path != target.absolute())]
        with replacing(target) as output, zipfile.ZipFile(output, "w") as archive:
            archive.comment = _COMMENT
            for done, (name, path) in enumerate(files):
                with storage_errors(path):
                    member = zipfile.ZipInfo.from_file(path, name, strict_timestamps=False)
                # PDFs are packed already.
                member.compress_type = (
                    zipfile.ZIP_STORED if name.startswith("files/") else zipfile.ZIP_DEFLATED
                )
                with archive.open(member, "w") as packed:
                    for chunk in chunks_of(path):
                        progress(done, len(files), what)
                        packed.write(chunk)


def _is_safe(part: str) -> bool:
    return is_usable_name(part) and part not in ("", ".", "..") and not PureWindowsPath(part).drive


def _members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """Return the members by their path in the workspace, also for a folder that was zipped by hand."""
    members = {member.filename.replace("\\", "/"): member for member in archive.infolist()}
    members = {name: member for name, member in members.items() if not name.endswith("/")}
    if unsafe := next((name for name in members if not all(map(_is_safe, name.split("/")))), None):
        raise BadInput(tr("It holds a path that cannot be unpacked safely: {name}", name=unsafe))
    roots = [name.removesuffix(DATABASE) for name in members if name.rpartition("/")[2] == DATABASE]
    if not roots:
        raise BadInput(tr("It is no backup of a workspace."))
    root = min(roots, key=len)
    inside = {name.removeprefix(root): member for name, member in members.items() if name.startswith(root)}
    # A journal belongs with a database that was copied in the middle of a transaction.
    return {
        n: member for n, member in inside.items() if not _LEFT_OUT.fullmatch(n) or n == f"{DATABASE}-journal"
    }


def _unpack(source: Path, staging: Path, progress: Progress) -> None:
    try:
        with storage_errors(source):
            archive = zipfile.ZipFile(source)
        with archive:
            members, what = _members(archive), tr("Restoring…")
            if sum(member.file_size for member in members.values()) > shutil.disk_usage(staging).free:
                raise StorageError(f"{staging.parent}: {disk_full()}")
            for done, (name, member) in enumerate(tracked(members.items(), len(members), what, progress)):
                (staging / name).parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as packed, (staging / name).open("xb") as file:
                    while chunk := packed.read(MEGABYTE):
                        progress(done, len(members), what)
                        file.write(chunk)
                    if name == DATABASE:
                        file.flush()
                        os.fsync(file.fileno())
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise BadInput(
            tr("It is no ZIP file, or it is damaged or has a password. Try another backup.")
        ) from error


def require_empty(folder: Path) -> None:
    with storage_errors(folder):
        if folder.exists() and any(path.name != _STAGING for path in folder.iterdir()):
            raise Refused(tr("{path} holds files already. Choose a new or empty folder.", path=folder))


@contextmanager
def staged(folder: Path, then: Callable[[], None] = lambda: None) -> Iterator[Path]:
    """Yield a place to gather a workspace in. It becomes the new or empty `folder` whole or not at all.

    `then` is called once it is in place, and undoes it by raising.
    """
    require_empty(folder := reachable(folder, ROOM_FOR_FEED))
    staging, moved = folder / _STAGING, list[Path]()
    with storage_errors(folder):
        is_new = not folder.exists()
        shutil.rmtree(staging, ignore_errors=True)
        staging.mkdir(parents=True)
        try:
            yield staging
            with Workspace(staging) as trial:
                if trial.database.value("PRAGMA quick_check(1)") != "ok":
                    raise BadInput(tr("Its database is damaged."))
            # The database comes last, since it is what makes the folder a workspace.
            for path in sorted(staging.iterdir(), key=lambda path: path.name == DATABASE):
                patiently(partial(path.rename, folder / path.name))
                moved.append(path)
            then()
        except BaseException:
            with suppress(OSError):
                for path in reversed(moved):
                    patiently(partial((folder / path.name).rename, path))
                shutil.rmtree(staging)
                if is_new:
                    folder.rmdir()
            raise
    shutil.rmtree(staging, ignore_errors=True)


def unpack_backup(source: Path, folder: Path, progress: Progress = silent) -> None:
    """All or nothing. `public/` is left for a rebuild to write."""
    with naming(source.name), staged(folder) as staging:
        _unpack(source, staging, progress)
