"""Install this checkout into .venv, then open the window or run the tests.

python packaging/start.py app [WORKSPACE]
python packaging/start.py tests [PYTEST OPTIONS]
"""

import subprocess
import sys
import venv
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
LOCK = PROJECT / "requirements.lock"
ENVIRONMENT = PROJECT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin")


def install(extras: str) -> None:
    """Install the locked libraries, but only if they have changed, so that the window opens offline."""
    wanted = (PROJECT / "pyproject.toml").read_bytes() + LOCK.read_bytes()
    installed = ENVIRONMENT / f"installed{extras}.txt"
    if installed.exists() and installed.read_bytes() == wanted:
        return
    print(f"Installing into {ENVIRONMENT}", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    pip = [PROGRAMS / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if status := subprocess.call([*pip, "--constraint", LOCK.name, "--editable", f".{extras}"], cwd=PROJECT):
        sys.exit(status)
    installed.write_bytes(wanted)


def main(arguments: list[str]) -> int | str | None:
    if sys.version_info < (3, 11):  # noqa: UP036
        return "Rinfo Desktop needs Python 3.11 or later."
    if arguments[:1] == ["app"]:
        install("")
        return subprocess.call([PROGRAMS / "rinfo-desktop", *arguments[1:]])
    if arguments[:1] == ["tests"]:
        install("[test]")
        pytest = [PROGRAMS / "python", "-m", "pytest", "--numprocesses=auto", "--dist=worksteal"]
        return subprocess.call([*pytest, *arguments[1:]], cwd=PROJECT)
    return __doc__


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
