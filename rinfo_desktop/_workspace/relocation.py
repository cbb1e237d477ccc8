"""Moving a workspace. The new one is whole before the old one is retired, and nothing is deleted."""

import os
import re
from contextlib import suppress
from pathlib import Path

from rinfo_desktop._errors import Refused, StorageError, storage_errors
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._workspace.backup import files_below, staged
from rinfo_desktop._workspace.disk import patiently, remove_file, write_file
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.paths import ordinary
from rinfo_desktop._workspace.workspace import DATABASE, FORWARDING_NOTE, Workspace

_LEFT_BEHIND = re.compile(rf"(?i)(?:.*/)?\.[^/]*\.tmp|publishing\.lock|{DATABASE}-journal|{FORWARDING_NOTE}")
_RETIRED = "moved.sqlite"


def relocate(source: Path, target: Path, progress: Progress) -> None:
    with Workspace(source) as workspace, workspace.locked(progress):
        database = workspace.database.path
        saves = _count_of_saves(database)
        with staged(target, then=lambda: _retire(workspace, saves, target)) as staging:
            workspace.database.copy_to(staging / DATABASE)
            files = list(files_below(workspace.path, _LEFT_BEHIND))
            for name, path in tracked(files, len(files), tr("Moving the workspace…"), progress):
                _copy(path, staging / name, durable=not name.startswith("public/"))


def _copy(source: Path, target: Path, durable: bool) -> None:
    """Copy the bytes alone, so that the file gets the rights of its new folder."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with target.open("xb") as file:
        file.writelines(chunks_of(source))
        if durable:
            file.flush()
            os.fsync(file.fileno())


def _count_of_saves(database: Path) -> bytes:
    """Return the counter in SQLite's header, which every transaction raises."""
    with storage_errors(database), database.open("rb") as file:
        return file.read(28)[24:]


def _retire(workspace: Workspace, saves: bytes, target: Path) -> None:
    """Take the old database out of use, unless someone has it open or has saved since it was copied."""
    in_use = Refused(tr("Someone else is using the workspace. Ask them to close it, and try again."))
    database, note = workspace.database.path, workspace.path / FORWARDING_NOTE
    retired = database.with_name(_RETIRED)
    workspace.close()
    write_file(note, f"{ordinary(target.absolute())}\n".encode(errors="replace"), anchor=workspace.path)
    try:
        try:
            patiently(lambda: database.replace(retired))
        except PermissionError as error:
            raise in_use from error
        if database.with_name(f"{DATABASE}-journal").exists() or _count_of_saves(retired) != saves:
            raise in_use
    except BaseException:
        if not database.exists():
            patiently(lambda: retired.replace(database))
        with suppress(StorageError):
            remove_file(note)
        raise
