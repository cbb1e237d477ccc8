"""Compiling the Windows installer. Any system with NSIS 3 can do it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from product import NAME, NOTICES, NUMBERS, PACKAGING, RUNTIME, VERSION


def _makensis() -> str:
    # Its Windows installer leaves PATH alone.
    home = Path(os.environ.get("PROGRAMFILES(X86)", os.sep), "NSIS")
    program = shutil.which("makensis") or shutil.which("makensis", path=home)
    return program or sys.exit("The installer needs NSIS 3: install it, or put makensis on PATH.")


def write_installer(folder: Path, icon: Path, installer: Path) -> Path:
    values = {
        "NAME": NAME,
        "VERSION": VERSION,
        "NUMBERS": ".".join(map(str, NUMBERS)),
        "RUNTIME": RUNTIME,
        "NOTICES": NOTICES,
        "FOLDER": folder,
        "ICON": icon,
        "INSTALLER": installer,
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    command = [_makensis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, str(PACKAGING / "installer.nsi")]
    subprocess.run(command, check=True, stdout=sys.stderr)
    return installer
