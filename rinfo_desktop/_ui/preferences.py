"""What the window remembers for this user, and what IT has preset for all."""

from pathlib import Path

from PySide6.QtCore import QSettings

from rinfo_desktop._errors import naming
from rinfo_desktop._formats.limits import SETTINGS_BYTES, read_limited
from rinfo_desktop._formats.toml import read_toml
from rinfo_desktop._workspace.user import machine_folder, user_folder

_RECENT = 6


def preferences() -> QSettings:
    return QSettings(str(user_folder() / "preferences.ini"), QSettings.Format.IniFormat)


def preference(name: str) -> str:
    return str(preferences().value(name, ""))


def recent_workspaces() -> list[Path]:
    return [Path(line) for line in preference("recent").splitlines()]


def remember_workspace(path: Path) -> None:
    recent = list(dict.fromkeys([path, *recent_workspaces()]))[:_RECENT]
    preferences().setValue("recent", "\n".join(map(str, recent)))


def preset_workspace() -> Path | None:
    path = machine_folder() / "presets.toml"
    if not path.is_file():
        return None
    data = read_limited(path, SETTINGS_BYTES)
    with naming(path):
        folder = read_toml(data).get("workspace", "")
    return Path(folder) if folder else None
