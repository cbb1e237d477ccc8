"""A working workspace from a backup: unpacked, with its feed folder written anew."""

from pathlib import Path

from rinfo_desktop._errors import StorageError
from rinfo_desktop._language import tr
from rinfo_desktop._operations.publishing import rebuild
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._workspace.backup import unpack_backup
from rinfo_desktop._workspace.workspace import Workspace


def restore_workspace(backup: Path, folder: Path, progress: Progress = silent) -> None:
    unpack_backup(backup, folder, progress)
    try:
        with Workspace(folder) as workspace:
            rebuild(workspace, progress=progress)
    except StorageError as failure:
        message = tr(
            "The workspace is restored, but its feed folder could not be finished. Mend the fault, and "
            "then rebuild it."
        )
        raise StorageError(f"{failure}\n{message}") from failure


def catching_up() -> str:
    return tr(
        "If anything was published after the backup was made, import the feed from the web server before "
        "you publish again."
    )
