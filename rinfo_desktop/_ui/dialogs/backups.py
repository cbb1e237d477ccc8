"""Backing up, restoring, and checking the stored files."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QPlainTextEdit, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._operations.backups import catching_up, restore_workspace
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.messages import inform, reporting
from rinfo_desktop._ui.preferences import preference, preferences
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._ui.widgets import column, label
from rinfo_desktop._workspace.backup import suggested_name, write_backup
from rinfo_desktop._workspace.integrity import Verdict, faulty_backup, verify
from rinfo_desktop._workspace.workspace import Workspace, is_workspace

_FOLDER = "backup_folder"


def _backups() -> str:
    return tr("Backups (*.zip)")


def _checking() -> str:
    return tr("Check stored files")


class FaultsDialog(QDialog):
    """Accepted if the user wants what can be mended to be so."""

    def __init__(self, parent: QWidget | None, heading: str, verdict: Verdict) -> None:
        super().__init__(parent)
        self.setWindowTitle(_checking())
        self.resize(720, 380)
        self.faults = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.faults.setPlainText("\n\n".join(verdict.faults))
        self.faults.setAccessibleName(tr("Faults"))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        if verdict.mendable:
            mend = tr("&Mend {n} from the feed folder", n=verdict.mendable)
            buttons.addButton(mend, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(label(heading), self.faults, buttons, margin=12))


def back_up(parent: QWidget | None, workspace: Workspace) -> None:
    title = tr("Back up")
    offered = Path(preference(_FOLDER) or Path.home(), fetch(parent, partial(suggested_name, workspace)))
    if not (path := path_to_save(parent, title, offered, _backups())):
        return
    with reporting(parent):
        run_task(parent, title, partial(write_backup, workspace, path))
        preferences().setValue(_FOLDER, str(path.parent))
        saved = tr("The backup is saved as {path}.", path=path)
        _check(parent, workspace, saved, faulty_backup())


def _check(parent: QWidget | None, workspace: Workspace, if_whole: str = "", if_faulty: str = "") -> None:
    verdict = run_task(parent, _checking(), partial(verify, workspace, False))
    if not verdict.faults:
        inform(parent, if_whole or verdict.summary)
    elif FaultsDialog(parent, if_faulty or verdict.summary, verdict).exec():
        run_task(parent, _checking(), partial(verify, workspace, True))
        _check(parent, workspace)


def verify_workspace(parent: QWidget | None, workspace: Workspace) -> None:
    with reporting(parent):
        _check(parent, workspace)


def restore_backup(parent: QWidget | None) -> Path | None:
    """The restored workspace, if there is one."""
    title = tr("Restore a backup")
    if not (backup := QFileDialog.getOpenFileName(parent, title, preference(_FOLDER), _backups())[0]):
        return None
    asking = tr("Choose a new or empty folder for the workspace")
    if not (name := QFileDialog.getExistingDirectory(parent, asking)):
        return None
    folder = Path(name)
    with reporting(parent):
        was_workspace = fetch(parent, partial(is_workspace, folder))
        with reporting(parent):
            run_task(parent, title, partial(restore_workspace, Path(backup), folder))
            inform(parent, tr("The workspace is restored.") + " " + catching_up())
        return folder if not was_workspace and fetch(parent, partial(is_workspace, folder)) else None
    return None
