"""Build Rinfo Desktop for the system that this runs on, and print the files to hand out."""

import argparse
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from icons import write_icon
from installer import write_installer
from product import NAME, NOTICES, PACKAGING, ROOT, RUNTIME, SLUG, VERSION


def _run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True, stdout=sys.stderr)


def _release(output: Path, system: str, ending: str = "") -> Path:
    return output / f"{SLUG}-{VERSION}-{system}-{platform.machine().lower()}{ending}"


def _archive(folder: Path, system: str, kind: str) -> Path:
    name = str(_release(folder.parent, system))
    return Path(shutil.make_archive(name, kind, folder.parent, folder.name))


def _for_windows(folder: Path, work: Path) -> list[Path]:
    installer = _release(folder.parent, "windows", "-setup.exe")
    return [
        write_installer(folder, write_icon(work / "icon.ico"), installer),
        _archive(folder, "windows", "zip"),
    ]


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
    parser.add_argument("--unpacked", action="store_true", help="only the folder: no installer or archive")
    arguments = parser.parse_args()
    output, work = arguments.output.resolve(), arguments.work.resolve()
    places = ("--distpath", output, "--workpath", work)
    _run(sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", *places, PACKAGING / "rinfo.spec")
    folder = output / SLUG
    shutil.copy(folder / RUNTIME / NOTICES, folder)
    pack = {"win32": _for_windows, "darwin": _for_macos}.get(sys.platform, _for_linux)
    print(*([folder] if arguments.unpacked else pack(folder, work)), sep="\n")


if __name__ == "__main__":
    main()
