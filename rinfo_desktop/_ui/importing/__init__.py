"""The import wizard, and the export of a table."""

from rinfo_desktop._ui.importing.exporting import export_table
from rinfo_desktop._ui.importing.wizard import run_import

__all__ = ["export_table", "run_import"]
