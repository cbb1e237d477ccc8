"""The upload button, the ZIP export, and verifying by itself."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._operations.uploading import confirm_live, logged_in
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.upload.login import WindowPrompts
from rinfo_desktop._ui.dialogs.upload.target_dialog import edit_target
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._upload import transfer
from rinfo_desktop._upload.server_feed import ServerAhead
from rinfo_desktop._upload.targets import saved_target
from rinfo_desktop._upload.transfer import UploadResult
from rinfo_desktop._upload.zip_export import has_exported, write_zip
from rinfo_desktop._workspace.workspace import Workspace


def _verify(parent: QWidget | None, workspace: Workspace, uploaded: UploadResult | None = None) -> None:
    title = tr("Verify the public site")
    outcome = run_task(
        parent, title, partial(confirm_live, workspace, sent=uploaded.sent if uploaded else ())
    )
    lines = [uploaded.summary, *outcome.lines, *uploaded.warnings] if uploaded else outcome.lines
    (messages.inform if outcome.live else messages.warn)(parent, "\n\n".join(lines))


def upload(parent: QWidget | None, workspace: Workspace) -> bool:
    """Upload and verify. Return True if the server is ahead and the user wants to fetch its changes."""
    prompts = WindowPrompts(parent, tr("Upload"))
    with messages.reporting(parent):
        prompts.run(lambda _: workspace.refresh())
        while not (target := prompts.run(lambda _: saved_target(workspace))):
            if not edit_target(parent, workspace):
                return False
        try:
            uploaded = logged_in(workspace, target, prompts, transfer.upload)
        except ServerAhead as refusal:
            return messages.confirm(parent, str(refusal), tr("Fetch the colleague's changes"))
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
        title, offered = tr("Export a ZIP file"), Path.home() / f"rinfo-{today()}.zip"
        changed = run_task(parent, title, lambda _: has_exported(workspace)) and _ask_if_only_changes(parent)
        if changed is None:
            return
        if path := path_to_save(parent, title, offered, tr("ZIP file (*.zip)")):
            exported = run_task(parent, title, partial(write_zip, workspace, path, changed))
            messages.inform(parent, exported.summary)
