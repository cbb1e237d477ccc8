"""The names and the version that every part of a build agrees on."""

import runpy
import tomllib
from pathlib import Path

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]

NAME = "Rinfo Desktop"
SLUG = PROJECT["name"]
VERSION = runpy.run_path(str(ROOT / "rinfo_desktop" / "__init__.py"))["__version__"]
NUMBERS = (*(int(part) for part in VERSION.split(".") if part.isdigit()), 0, 0, 0)[:4]
# The uninstaller removes this folder whole, so no other program may have one of its name.
RUNTIME = "rinfo-runtime"
NOTICES = "THIRD-PARTY-NOTICES.txt"
