"""Where a workspace lives: a safe place for it, warnings about an unsafe one, and moving it."""

from pathlib import Path
from typing import NamedTuple

from rinfo_desktop._errors import Refused, StorageError
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.approval import with_approval
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.backup import require_empty
from rinfo_desktop._workspace.conflict_copies import LostWork, find_copies, lost_work, set_aside
from rinfo_desktop._workspace.history import Action
from rinfo_desktop._workspace.paths import is_inside, ordinary
from rinfo_desktop._workspace.synchronised_folders import synchroniser
from rinfo_desktop._workspace.user import user_folder
from rinfo_desktop._workspace.workspace import Workspace


def proposed_folder(documents: Path, name: str = "Rinfo") -> Path:
    """Return a free folder that nothing synchronises, among the user's documents if that is safe."""
    parent = next((place for place in (documents, Path.home()) if not synchroniser(place)), user_folder())
    folder, number = parent / name, 1
    while folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        folder = parent / f"{name} {(number := number + 1)}"
    return folder


def synchronisation_warning(folder: Path) -> str:
    if not (program := synchroniser(folder)):
        return ""
    return tr(
        "{path} is synchronised by {program}. A workspace there can be damaged or lose changes, above all "
        "if it is used from two computers. Keep it on a shared drive, or in a folder that is not "
        "synchronised.",
        path=ordinary(folder),
        program=program,
    )


class ConflictCopy(NamedTuple):
    path: Path
    lost: tuple[LostWork, ...] | None  # None if the copy cannot be read

    @property
    def warning(self) -> str:
        found = tr(
            "{name} is a second version of the workspace's database. Such a file appears when two computers "
            "have saved in a synchronised folder.",
            name=self.path.name,
        )
        if self.lost is None:
            return f"{found} {tr('It cannot be read, so check that your latest work is here.')}"
        if not self.lost:
            return f"{found} {tr('It holds no draft or publication that the workspace lacks.')}"
        lines = [f"{found} {tr('The workspace lacks this from it:')}"]
        lines += [f"• {work.name}: {work.action.label if work.action else tr('Draft')}" for work in self.lost]
        if any(work.action for work in self.lost):
            lines.append(
                tr(
                    "If that has been uploaded, import the feed from the web server before anything else. "
                    "If not, publish or withdraw it again."
                )
            )
        return "\n".join(lines)


def conflict_copies(workspace: Workspace) -> list[ConflictCopy]:
    copies = []
    for path in find_copies(workspace.path):
        try:
            copies.append(ConflictCopy(path, tuple(lost_work(workspace, path))))
        except StorageError:
            copies.append(ConflictCopy(path, None))
    return copies


def recover(workspace: Workspace, copy: ConflictCopy) -> int:
    """Make new drafts of what only the copy has, set the copy aside, and return the number of drafts."""
    lost = [work for work in copy.lost or () if work.action is not Action.WITHDRAWN]
    with workspace.database.transaction():
        for work in lost:
            # The text that was approved may be in the copy alone.
            records.create(workspace, with_approval(work.record, None))
    set_aside(copy.path)
    return len(lost)


def check_move(source: Path, target: Path) -> None:
    if is_inside(target, source):
        raise Refused(tr("{path} is part of the workspace. Choose a place outside it.", path=target))
    if warning := synchronisation_warning(target):
        raise Refused(warning)
    require_empty(target)


def move_workspace(source: Path, target: Path, progress: Progress = silent) -> str:
    """Move a workspace that the caller has closed, and return what to tell the user."""
    from rinfo_desktop._workspace.relocation import relocate

    check_move(source, target)
    relocate(source, target, progress)
    return tr(
        "The workspace is now in {target}. Tell your colleagues and IT, and see that the new folder is "
        "backed up. What remains in {source} is no longer used, and can be deleted.",
        source=ordinary(source.absolute()),
        target=ordinary(target.absolute()),
    )
