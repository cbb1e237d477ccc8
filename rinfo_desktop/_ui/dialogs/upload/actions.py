"""The upload button, the ZIP export, and verifying by itself."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.upload.login import logged_in
from rinfo_desktop._ui.dialogs.upload.target_dialog import edit_target
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._upload import sending
from rinfo_desktop._upload.going_live import confirm_live
from rinfo_desktop._upload.guard import ServerAhead
from rinfo_desktop._upload.targets import saved_target
from rinfo_desktop._upload.zip_export import has_exported, write_zip
from rinfo_desktop._workspace.workspace import Workspace


def _verify(parent: QWidget | None, workspace: Workspace, uploaded: sending.Uploaded | None = None) -> None:
    title = tr("Verify the public site")
    outcome = run_task(
        parent, title, partial(confirm_live, workspace, sent=uploaded.sent if uploaded else ())
    )
    lines = [uploaded.summary, *outcome.lines, *uploaded.warnings] if uploaded else outcome.lines
    (messages.inform if outcome.live else messages.warn)(parent, "\n\n".join(lines))


def upload(parent: QWidget | None, workspace: Workspace) -> bool:
    """True if the server is ahead and the user wants to fetch its changes."""
    with messages.reporting(parent):
        workspace.refresh()
        if not (target := saved_target(workspace)):
            target = saved_target(workspace) if edit_target(parent, workspace) else None
        if target:
            try:
                uploaded = logged_in(parent, workspace, target, tr("Upload"), sending.upload)
            except ServerAhead as refusal:
                fetch = tr("Fetch the colleague's changes")
                return messages.confirm(parent, str(refusal), fetch)
            _verify(parent, workspace, uploaded)
    return False


def verify_live(parent: QWidget | None, workspace: Workspace) -> None:
    with messages.reporting(parent):
        _verify(parent, workspace)


def _ask_if_only_changes(parent: QWidget | None) -> bool | None:
    choice = messages.choose(
        parent,
        tr("What should the ZIP file hold? The changes are enough if IT has unpacked every earlier one."),
        tr("Everything"),
        tr("Changes since the last one"),
    )
    return None if choice is None else choice == 1


def export_zip(parent: QWidget | None, workspace: Workspace) -> None:
    with messages.reporting(parent):
        changed = _ask_if_only_changes(parent) if has_exported(workspace) else False
        if changed is None:
            return
        title, offered = tr("Export a ZIP file"), Path.home() / f"rinfo-{today()}.zip"
        if path := path_to_save(parent, title, offered, tr("ZIP file (*.zip)")):
            exported = run_task(parent, title, partial(write_zip, workspace, path, changed))
            messages.inform(parent, exported.summary)
