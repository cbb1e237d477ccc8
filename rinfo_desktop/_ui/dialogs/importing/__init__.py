"""The import wizard, and the export of a table."""

from rinfo_desktop._ui.dialogs.importing.exporting import export_table
from rinfo_desktop._ui.dialogs.importing.wizard import run_import

__all__ = ["export_table", "run_import"]
