"""Run this checkout with Windows' Python under Wine, on Debian 12. The first run sets Wine up.

python packaging/wine.py marked [PYTEST OPTIONS]   the tests marked `windows`, as CI runs them
python packaging/wine.py tests [PYTEST OPTIONS]    the whole suite
python packaging/wine.py installer [OLDER SETUP]   build into dist/, install, publish, upgrade and uninstall
python packaging/wine.py python [ARGUMENTS]        anything else
"""

import os
import subprocess
import sys
import threading
from pathlib import Path

from installer import write_installer
from product import ROOT, SLUG, VERSION
from wine_prefix import ENVIRONMENT, HOME, PYTHON, desktop, set_up, windows_path


def python(*arguments: str, **variables: str) -> int:
    environment = ENVIRONMENT | {"PYTHONPATH": windows_path(ROOT), "PYTHONIOENCODING": "utf-8"} | variables
    # Wine cannot use every kind of stream that it may be handed, but it can use a pipe.
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with desktop(environment):
        process = subprocess.Popen(["wine", PYTHON, "-u", *arguments], env=environment, cwd=ROOT, **streams)
        printer = threading.Thread(target=_pass_on, args=[process.stdout.fileno()], daemon=True)
        printer.start()
        status = process.wait()
    # A child that was left running may hold the pipe.
    printer.join(timeout=5)
    return status


def _pass_on(descriptor: int) -> None:
    while chunk := os.read(descriptor, 4096):
        os.write(sys.stdout.fileno(), chunk)


def tests(*options: str) -> int:
    return python("-m", "pytest", "--numprocesses=auto", "--dist=worksteal", *options)


def marked(*options: str) -> int:
    # Only their files are named, since importing all the others takes a while here.
    files = [path for path in ROOT.glob("tests/**/test_*.py") if b"mark.windows" in path.read_bytes()]
    return tests("-m", "windows", *options, *(str(path.relative_to(ROOT)) for path in sorted(files)))


def installer(older: str = "") -> int:
    output, work = ROOT / "dist" / "windows", HOME / "build"
    places = ("--output", windows_path(output), "--work", windows_path(work))
    licences = windows_path(Path(os.environ.get("COMMON_LICENSES") or "/usr/share/common-licenses"))
    # PyInstaller looks on PATH for the libraries that conda's Python keeps there.
    found = {"COMMON_LICENSES": licences, "WINEPATH": windows_path(PYTHON.parent / "Library" / "bin")}
    if status := python("packaging/build.py", "--unpacked", *places, **found):
        return status
    setup = output.with_name(f"{SLUG}-{VERSION}-windows-amd64-setup.exe")
    installers = [write_installer(output / SLUG, work / "rinfo" / "icon.ico", setup)]
    installers += [Path(older).absolute()] if older else []
    print(setup, flush=True)
    return python("packaging/try_installer.py", *map(windows_path, installers))


def main(arguments: list[str]) -> int | str | None:
    commands = {"marked": marked, "tests": tests, "installer": installer, "python": python}
    if not arguments or arguments[0] not in commands:
        return __doc__
    set_up()
    return commands[arguments[0]](*arguments[1:])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
