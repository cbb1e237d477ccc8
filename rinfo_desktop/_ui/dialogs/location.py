"""Moving the workspace, and saving what only a conflict copy of its database holds."""

from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QLineEdit, QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._operations import location
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.messages import confirm, inform, reporting
from rinfo_desktop._ui.widgets import button, label, row
from rinfo_desktop._workspace.workspace import Workspace


class FolderBox(QLineEdit):
    """Holds the path for a new workspace, and begins with a safe one."""

    def __init__(self, parent: QWidget) -> None:
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        super().__init__(str(fetch(parent, lambda: location.proposed_folder(Path(documents)))))
        self.setAccessibleName(tr("Folder"))
        self.row = row(self, button(tr("Browse…"), self._browse))

    @property
    def path(self) -> Path:
        if not (path := Path(self.text().strip().strip('"')).expanduser()).is_absolute():
            raise BadInput(tr("Choose a folder, or write its whole path."))
        return path

    def _browse(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, tr("Choose a folder")):
            with reporting(self):
                is_used = fetch(self, lambda: any(Path(name).iterdir()))
                self.setText(str(Path(name, "Rinfo" if is_used else "")))


class MoveDialog(FieldsDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, tr("Move the workspace"), tr("Move"))
        self._workspace = workspace
        about = tr(
            "Choose a new or empty folder, best on a shared drive that is backed up. Colleagues must close "
            "the "
            "program first."
        )
        self.folder = FolderBox(self)
        self.fields.addRow(label(about))
        self.fields.addRow(tr("Folder"), self.folder.row)
        self.lay_out()

    def apply(self) -> None:
        target = self.folder.path

        def work(progress: Progress) -> str:
            self._workspace.close()
            return location.move_workspace(self._workspace.path, target, progress)

        inform(self, self.run(work))


def move(parent: QWidget, workspace: Workspace) -> Path | None:
    """Return where the workspace now is, if it was moved."""
    dialog = MoveDialog(parent, workspace)
    return dialog.folder.path if dialog.exec() else None


def recover(parent: QWidget, workspace: Workspace) -> None:
    for copy in fetch(parent, lambda: location.conflict_copies(workspace)):
        if confirm(parent, copy.warning, tr("Make drafts and put the copy away")):
            made = run_task(parent, "", lambda _, copy=copy: location.recover(workspace, copy))  # type: ignore[misc]
            inform(parent, tr_count(made, "{n} draft was recovered.", "{n} drafts were recovered."))
