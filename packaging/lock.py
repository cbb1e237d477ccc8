"""Renew requirements.lock from pyproject.toml, for Windows, macOS and Linux at once.

Locked versions stay where they can. Options go to `uv pip compile`, such as --upgrade-package NAME.
"""

import shutil
import subprocess
import sys

from product import PROJECT, ROOT

if __name__ == "__main__":
    uv = shutil.which("uv") or sys.exit("This needs uv: python -m pip install uv")
    scope = ("--all-extras", "--universal", "--python-version", PROJECT["requires-python"].removeprefix(">="))
    output = (
        "--no-annotate",
        "--custom-compile-command",
        "python packaging/lock.py",
        "-o",
        "requirements.lock",
    )
    command = [uv, "pip", "compile", "--quiet", "--native-tls", "pyproject.toml", *scope, *output]
    sys.exit(subprocess.call([*command, *sys.argv[1:]], cwd=ROOT))
