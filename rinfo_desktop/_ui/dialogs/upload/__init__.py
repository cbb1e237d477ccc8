"""Uploading from the window. Each of these shows its own errors."""

from rinfo_desktop._ui.dialogs.upload.target_dialog import edit_target
from rinfo_desktop._ui.dialogs.upload.tasks import export_zip, upload, verify_live

__all__ = ["edit_target", "export_zip", "upload", "verify_live"]
