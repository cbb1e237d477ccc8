"""Uploading from the window. Each of these shows its own errors."""

from rinfo_desktop._ui.dialogs.upload.actions import export_zip, upload, verify_live
from rinfo_desktop._ui.dialogs.upload.target_dialog import edit_target

__all__ = ["edit_target", "export_zip", "upload", "verify_live"]
