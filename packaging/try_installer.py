"""On Windows: install silently, publish a PDF, upgrade and uninstall, with the workspace left untouched.

It installs for the current user, so it refuses to run where the program is installed already.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
import winreg
from pathlib import Path

from product import NAME, NOTICES, RUNTIME, VERSION
from smoke import URI, Trial, main_job, publish_a_pdf, require

_KEY = rf"Software\Microsoft\Windows\CurrentVersion\Uninstall\{NAME}"
_FOLDER = Path(os.environ["LOCALAPPDATA"], "Programs", NAME)
_SHORTCUT = Path(os.environ["APPDATA"], r"Microsoft\Windows\Start Menu\Programs", f"{NAME}.lnk")
_IS_RUNNING = 3


def _registered(name: str) -> str | None:
    try:
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, _KEY) as key:
            return winreg.QueryValueEx(key, name)[0]
    except FileNotFoundError:
        return None


def _install(installer: Path, status: int = 0) -> None:
    print(installer.name, "/S", flush=True)
    ended = subprocess.call([installer, "/S"], timeout=900)
    require(ended == status, f"the installer ended with {ended}")


def _uninstall() -> None:
    print("uninstall.exe /S", flush=True)
    subprocess.run(_registered("QuietUninstallString"), check=True, timeout=300)
    # The uninstaller hands over to a copy of itself, and does not wait for it.
    deadline = time.monotonic() + 300
    while _registered("DisplayName") and time.monotonic() < deadline:
        time.sleep(0.2)


def _contents(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def try_installer(installer: Path, older: Path, scratch: Path) -> None:
    _install(older)
    require(_SHORTCUT.is_file(), "the Start menu has no shortcut")
    trial = Trial(_FOLDER, scratch)
    # The worst place for one, but a user may choose it.
    with tempfile.TemporaryDirectory(dir=_FOLDER) as own:
        workspace = Path(own)
        publish_a_pdf(trial, own)
        before = _contents(workspace)

        with subprocess.Popen([_FOLDER / "rinfo.exe", "cite", "-"], stdin=subprocess.PIPE):
            _install(installer, status=_IS_RUNNING)
        (stale := _FOLDER / RUNTIME / "of-an-older-version.dll").touch()
        _install(installer)
        require(not stale.exists(), "the upgrade left an old file")
        require(_registered("DisplayVersion") == VERSION, "Windows lists another version")
        require(_contents(workspace) == before, "the upgrade changed the workspace")
        require(
            "PYTHON SOFTWARE FOUNDATION" in (_FOLDER / NOTICES).read_text("utf-8"), "a licence is missing"
        )
        require(URI in trial.rinfo("list", own, "--json"), "the new version does not find the regulation")
        main_job(trial)

        before = _contents(workspace)
        _uninstall()
        require(_contents(_FOLDER) == before, "uninstalling must leave the workspace, and nothing else")
        require(not _SHORTCUT.exists() and not _registered("DisplayName"), "Windows still lists the program")
    _FOLDER.rmdir()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("installer", type=Path)
    parser.add_argument("older", type=Path, nargs="?", help="the installer to upgrade from (the same one)")
    arguments = parser.parse_args()
    if _registered("DisplayName"):
        sys.exit(f"{NAME} is installed. Uninstall it first.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            try_installer(arguments.installer, arguments.older or arguments.installer, Path(scratch))
        finally:
            if _registered("DisplayName"):
                _uninstall()
    print("Installing, upgrading and uninstalling work.")


if __name__ == "__main__":
    main()
