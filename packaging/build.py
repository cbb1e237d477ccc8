"""Build Rinfo Desktop for the system that this runs on, and print the files to hand out."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from icons import write_icon
from product import NAME, NOTICES, NUMBERS, PACKAGING, ROOT, RUNTIME, SLUG, VERSION


def _run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True, stdout=sys.stderr)


def _release(output: Path, system: str, ending: str = "") -> Path:
    return output / f"{SLUG}-{VERSION}-{system}-{platform.machine().lower()}{ending}"


def _archive(folder: Path, system: str, kind: str) -> Path:
    name = str(_release(folder.parent, system))
    return Path(shutil.make_archive(name, kind, folder.parent, folder.name))


def _makensis() -> str:
    # Its Windows installer leaves PATH alone.
    home = Path(os.environ.get("PROGRAMFILES(X86)", os.sep), "NSIS")
    program = shutil.which("makensis") or shutil.which("makensis", path=home)
    return program or sys.exit("The installer needs NSIS 3: install it, or put makensis on PATH.")


def write_installer(folder: Path, work: Path, installer: Path) -> Path:
    values = {
        "NAME": NAME,
        "VERSION": VERSION,
        "NUMBERS": ".".join(map(str, NUMBERS)),
        "RUNTIME": RUNTIME,
        "NOTICES": NOTICES,
        "FOLDER": folder,
        "ICON": write_icon(work / "icon.ico"),
        "INSTALLER": installer,
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    _run(_makensis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, PACKAGING / "installer.nsi")
    return installer


def _for_windows(folder: Path, work: Path) -> list[Path]:
    installer = _release(folder.parent, "windows", "-setup.exe")
    return [write_installer(folder, work, installer), _archive(folder, "windows", "zip")]


def _for_macos(folder: Path, work: Path) -> list[Path]:
    app, archive = folder.with_name(f"{NAME}.app"), _release(folder.parent, "macos", ".zip")
    # Python's zipfile would lose the bundle's links.
    _run("ditto", "-c", "-k", "--keepParent", app, archive)
    return [archive]


def _for_linux(folder: Path, work: Path) -> list[Path]:
    write_icon(folder / f"{SLUG}.png")
    shutil.copy(PACKAGING / f"{SLUG}.desktop", folder)
    shutil.copy(PACKAGING / "add-to-menu", folder)
    return [_archive(folder, "linux", "gztar")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=ROOT / "dist", help="for the results (dist)")
    parser.add_argument("--work", type=Path, default=ROOT / "build", help="for scratch files (build)")
    arguments = parser.parse_args()
    output, work = arguments.output.resolve(), arguments.work.resolve()
    places = ("--distpath", output, "--workpath", work)
    _run(sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", *places, PACKAGING / "rinfo.spec")
    folder = output / SLUG
    shutil.copy(folder / RUNTIME / NOTICES, folder)
    pack = {"win32": _for_windows, "darwin": _for_macos}.get(sys.platform, _for_linux)
    print(*pack(folder, work), sep="\n")


if __name__ == "__main__":
    main()
