"""A Wine prefix with Windows' own Python and wheels, made for Debian 12's Wine 8.

It is kept between runs, and made anew when this file or Wine changes. The checkout is not copied into it.
"""

import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from product import ROOT

HOME = Path(os.environ.get("RINFO_WINE") or Path.home() / ".cache" / "rinfo-desktop" / "wine").absolute()
PREFIX = HOME / "prefix"
DRIVE_C = PREFIX / "drive_c"
PYTHON = DRIVE_C / "Python" / "python.exe"
_SYSTEM = DRIVE_C / "windows" / "system32"
_LOCK = ROOT / "requirements.lock"
_PACKAGES = "wine wine64 binutils fonts-liberation"
# Later Pythons call CopyFile2 and VariantToString, which this Wine does not have.
_PYTHON_VERSION = "3.11"
_ICU_VERSION = "78"
_REGISTRY = (
    (r"HKCU\Software\Wine", "Version", "win10"),
    # Without a display, windows are made but not drawn.
    (r"HKCU\Software\Wine\Drivers", "Graphics", "x11,null"),
)

ENVIRONMENT = os.environ | {
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    # Off: the offers to download .NET and a browser, menu entries on the host, and the crash dialog.
    "WINEDLLOVERRIDES": "mscoree=;mshtml=;winemenubuilder.exe=;winedbg.exe=",
    "LC_ALL": "C.UTF-8",
    # The account's name, and so its profile folder, is as awkward as a real one.
    "USER": "Åsa Öberg",
    # Linux's Python would take Windows' compiled files for its own.
    "PYTHONPYCACHEPREFIX": r"C:\Python\compiled",
    "PYTHONDONTWRITEBYTECODE": "",
}


def windows_path(path: Path) -> str:
    drive, rest = ("C:", path.relative_to(DRIVE_C)) if path.is_relative_to(DRIVE_C) else ("Z:", path)
    return drive + "\\" + str(rest).lstrip("/").replace("/", "\\")


def _run(*command: object, environment: dict[str, str] | None = None) -> None:
    """Run a step quietly. Its output goes to a file, since Wine's services would keep a pipe open."""
    with (HOME / "step.log").open("w+", encoding="utf-8", errors="replace") as log:
        words = [str(word) for word in command]
        streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
        if subprocess.call(words, env=environment, cwd=ROOT, timeout=900, **streams):
            log.seek(0)
            sys.exit(f"{' '.join(words)} failed:\n{log.read()}")


def _from_conda_forge(folder: Path, *words: str) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    source = ("--platform=win-64", "--override-channels", "--channel=conda-forge")
    _run("micromamba", "create", "--yes", f"--root-prefix={HOME / 'conda'}", "-p", folder, *source, *words)


def _write_forwarder(name: str, targets: dict[str, str]) -> None:
    """Write a system library with no code, whose functions are those of other libraries."""
    exports = HOME / "forwarder.def"
    exports.write_text("\n".join([f"LIBRARY {name}", "EXPORTS", *map(" = ".join, targets.items()), ""]))
    _run("ld", "-m", "i386pep", "--shared", "--entry=0", "-o", _SYSTEM / name, exports)


def _make_windows() -> None:
    subprocess.call(["wineserver", "--kill"], env=ENVIRONMENT, stderr=subprocess.DEVNULL)
    shutil.rmtree(PREFIX, ignore_errors=True)
    (HOME / "libraries.done").unlink(missing_ok=True)
    _run("wineboot", "--init", environment=ENVIRONMENT)
    for key, name, value in _REGISTRY:
        _run("wine", "reg", "add", key, "/v", name, "/d", value, "/f", environment=ENVIRONMENT)
    # The drive as an administrator reaches it over the network.
    (server := PREFIX / "dosdevices" / "unc" / "localhost").mkdir(parents=True)
    (server / "c$").symlink_to(DRIVE_C)
    # Without a display Qt looks only here for fonts. This one has Arial's widths.
    for font in Path("/usr/share/fonts/truetype").glob("liberation*/LiberationSans-*.ttf"):
        shutil.copy(font, DRIVE_C / "windows" / "Fonts")
    # Qt would hand a colour profile to WcsCreateIccProfile, which this Wine does not have.
    for profile in _SYSTEM.glob("spool/drivers/color/*"):
        profile.unlink()
    # Libraries written in Rust get their random numbers here.
    _write_forwarder("bcryptprimitives.dll", {"ProcessPrng": "advapi32.SystemFunction036"})

    _from_conda_forge(PYTHON.parent, f"python={_PYTHON_VERSION}")
    # Pure Python packages were unpacked as for Linux, and Wine could take lib for Lib.
    for folder in ("lib", "bin"):
        shutil.rmtree(PYTHON.parent / folder, ignore_errors=True)
    _from_conda_forge(HOME / "icu", "--no-deps", f"icu={_ICU_VERSION}")
    for part in ("uc", "dt"):
        shutil.copy(HOME / "icu" / "Library" / "bin" / f"icu{part}{_ICU_VERSION}.dll", _SYSTEM)
    # The settings hold from Wine's next start.
    _run("wineserver", "--wait", environment=ENVIRONMENT)


def _install_libraries() -> None:
    tools, site = HOME / "tools", PYTHON.parent / "Lib" / "site-packages"
    venv.create(tools, with_pip=True)
    _run(tools / "bin" / "python", "-m", "pip", "install", "--constraint", _LOCK, "uv")
    # pip cannot do this: it would choose among conditional dependencies as for Linux.
    windows = ("--python-platform=windows", f"--python-version={_PYTHON_VERSION}", f"--target={site}")
    wanted = ("-r", "pyproject.toml", "--extra=test", "--extra=build", "-c", _LOCK.name, "pip", "--exact")
    python = f"--python={tools / 'bin' / 'python'}"
    _run(tools / "bin" / "uv", "pip", "install", "--native-tls", python, *windows, *wanted)

    # Windows 10 has ICU built in, with no version in its names. Qt's core says which of them it calls.
    core = (site / "PySide6" / "Qt6Core.dll").read_bytes()
    names = {name.decode() for name in re.findall(rb"(?:ucnv|UCNV)_\w+", core)}
    _write_forwarder("icuuc.dll", {n: f"icuuc{_ICU_VERSION}.{n}_{_ICU_VERSION}" for n in sorted(names)})


def _once(name: str, step: Callable[[], None], *inputs: Path) -> None:
    """Run the step, unless it has been completed with the same inputs."""
    done = HOME / f"{name}.done"
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in inputs)).hexdigest()
    if not done.exists() or done.read_text() != digest:
        print(f"Setting up {name} in {HOME}", file=sys.stderr, flush=True)
        done.unlink(missing_ok=True)
        step()
        done.write_text(digest)


def set_up() -> None:
    if not all(map(shutil.which, ("wine", "wineserver", "ld", "micromamba"))):
        sys.exit(f"This needs micromamba on PATH, and: apt install {_PACKAGES}")
    HOME.mkdir(parents=True, exist_ok=True)
    with (HOME / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        (HOME / "version").write_bytes(subprocess.check_output(["wine", "--version"], env=ENVIRONMENT))
        _once("windows", _make_windows, Path(__file__), HOME / "version")
        _once("libraries", _install_libraries, _LOCK)


@contextmanager
def desktop(environment: dict[str, str]) -> Iterator[None]:
    """Keep Wine's desktop running.

    It otherwise starts with the first program that needs it, and holds that program's pipes open for good.
    """
    code = "import ctypes, sys; ctypes.windll.user32.GetDesktopWindow(); print(flush=True); sys.stdin.read()"
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(["wine", PYTHON, "-c", code], env=environment, **streams) as keeper:
        if not keeper.stdout.readline():
            sys.exit(f"Windows' Python does not start under Wine. Remove {HOME} and try again.")
        yield
