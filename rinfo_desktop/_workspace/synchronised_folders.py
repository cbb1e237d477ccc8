"""Folders that OneDrive and its kin copy between computers. No lock reaches the other copies."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from rinfo_desktop._workspace.paths import real

_VARIABLES = ("OneDrive", "OneDriveCommercial", "OneDriveConsumer")
# What each program keeps at the top of its folder.
_MARKERS = {
    ".dropbox.cache": "Dropbox",
    ".nextcloudsync.log": "Nextcloud",
    ".owncloudsync.log": "ownCloud",
    ".stfolder": "Syncthing",
    ".tmp.drivedownload": "Google Drive",
}
# What each program calls its folder.
_NAMES = {
    r"/OneDrive( - [^/]+)?/": "OneDrive",
    r"/Dropbox( \([^/]+\))?/": "Dropbox",
    r"/(Google Drive|My Drive|Min enhet|Shared drives|Delade enheter)/": "Google Drive",
    r"/(iCloudDrive|Library/Mobile Documents)/": "iCloud",
    r"/(Work Folders|Arbetsmappar)/": "Work Folders",
}
_ON_MACOS = r"/Library/CloudStorage/([^-/]+)"


def synchroniser(folder: Path) -> str:
    """Return the name of the program that synchronises the folder, or "". The folder need not exist."""
    folder = real(folder)
    for program, root in _announced_roots():
        if root and folder.is_relative_to(real(Path(root))):
            return program
    text = f"{folder.as_posix()}/"
    if provider := re.search(_ON_MACOS, text):
        return provider[1]
    named = (program for name, program in _NAMES.items() if re.search(name, text, re.IGNORECASE))
    marked = (
        program
        for above in (folder, *folder.parents)
        for marker, program in _MARKERS.items()
        if os.path.lexists(above / marker)
    )
    return next(named, "") or next(marked, "")


def _announced_roots() -> Iterator[tuple[str, str]]:
    yield from (("OneDrive", os.environ.get(name, "")) for name in _VARIABLES)
    if sys.platform == "win32":
        import winreg

        def keys_in(hive: int, path: str) -> Iterator[str]:
            with suppress(OSError), winreg.OpenKey(hive, path) as key:
                yield from (winreg.EnumKey(key, index) for index in range(winreg.QueryInfoKey(key)[0]))

        def texts_in(hive: int, path: str) -> dict[str, str]:
            with suppress(OSError), winreg.OpenKey(hive, path) as key:
                values = [winreg.EnumValue(key, index) for index in range(winreg.QueryInfoKey(key)[1])]
                return {name: value for name, value, _ in values if isinstance(value, str)}
            return {}

        # The libraries of SharePoint and Teams lie outside OneDrive's own folder, under the agency's name.
        hive, path = winreg.HKEY_CURRENT_USER, r"Software\SyncEngines\Providers\OneDrive"
        for library in keys_in(hive, path):
            yield "OneDrive", texts_in(hive, rf"{path}\{library}").get("MountPoint", "")
        # Every program that shows its folder's state in Explorer, each as program!user!account.
        hive = winreg.HKEY_LOCAL_MACHINE
        path = r"Software\Microsoft\Windows\CurrentVersion\Explorer\SyncRootManager"
        for provider in keys_in(hive, path):
            for root in texts_in(hive, rf"{path}\{provider}\UserSyncRoots").values():
                yield provider.partition("!")[0], root
