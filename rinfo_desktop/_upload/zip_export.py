"""A ZIP of the feed folder, for agencies whose IT department does the uploading."""

import zipfile
from dataclasses import dataclass
from pathlib import Path

from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._upload.local_files import PublicFile, public_files, rebuild_if_damaged
from rinfo_desktop._upload.remote_folder import require_outside
from rinfo_desktop._upload.targets import Target
from rinfo_desktop._workspace.delivery import Ledger
from rinfo_desktop._workspace.disk import remove_file, replacing, write_file
from rinfo_desktop._workspace.public_files import listed
from rinfo_desktop._workspace.workspace import Workspace

_LEDGER = "zip"


@dataclass(frozen=True)
class ZipResult:
    path: Path
    files: int
    removals: Path | None

    @property
    def summary(self) -> str:
        if not (self.files or self.removals):
            return tr("Nothing has changed since the last ZIP file, so none was written.")
        written = tr(
            "{path} is ready to be unpacked in the feed's folder on the web server. Files: {files}.",
            path=self.path,
            files=self.files,
        )
        removals = tr(
            "Send {path} with it. It lists the withdrawn and superseded files to remove afterwards.",
            path=self.removals,
        )
        return f"{written}\n{removals}" if self.removals else written


def has_exported(workspace: Workspace) -> bool:
    return bool(Ledger(workspace, _LEDGER))


def _chosen(workspace: Workspace, given: dict[str, str]) -> list[PublicFile]:
    return [file for file in public_files(workspace) if given.get(file.path) != file.md5]


def write_zip(
    workspace: Workspace, path: Path, changed: bool = False, progress: Progress = silent
) -> ZipResult:
    """Pack the files in upload order. `changed` leaves out what earlier ZIP files held."""
    require_outside(workspace, Target(str(path)))
    # Beside the ZIP, since what is inside it ends up on the web.
    ledger, removals = Ledger(workspace, _LEDGER), path.with_name(f"{path.stem}-ta-bort.txt")
    with workspace.locked(progress):
        write_public(workspace, progress)
        given = ledger.read()
        files = _chosen(workspace, given if changed else {})
        if rebuild_if_damaged(workspace, files, progress):
            files = _chosen(workspace, given if changed else {})
        stale = sorted(given.keys() - {path for path, _, _ in listed(workspace.database)})
        if not (files or stale):
            return ZipResult(path, 0, None)
        with (
            replacing(path) as output,
            zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
        ):
            for file in tracked(files, len(files), tr("Packing files…"), progress):
                archive.write(workspace.public / file.path, file.path)
        if stale:
            write_file(removals, "".join(f"{name}\r\n" for name in stale).encode())
        else:
            remove_file(removals)
        with workspace.database.transaction():
            ledger.note({file.path: file.md5 for file in files})
            ledger.forget(stale)
    return ZipResult(path, len(files), removals if stale else None)
