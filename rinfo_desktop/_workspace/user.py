"""What belongs to the person at this workstation, not to the workspace."""

import getpass
import os
from functools import cache
from pathlib import Path

import platformdirs

_APPLICATION = "Rinfo Desktop"


def user_folder() -> Path:
    """Return the folder for preferences, caches and logs, which RINFO_HOME moves."""
    return Path(os.environ.get("RINFO_HOME") or platformdirs.user_data_dir(_APPLICATION, appauthor=False))


def machine_folder() -> Path:
    """Return the folder where IT puts presets for all users."""
    return Path(
        os.environ.get("RINFO_PRESETS") or platformdirs.site_config_dir(_APPLICATION, appauthor=False)
    )


@cache
def user_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "?"
