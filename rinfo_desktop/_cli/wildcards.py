"""File names on a Windows command line, where the shell leaves wildcards to the program."""

import glob
import os
from pathlib import Path

from rinfo_desktop._workspace.paths import reachable


def expand(word: str) -> list[str]:
    """Return the files that a word names, or else the word. Only * and ? are wildcards, as in cmd.

    Brackets, dollars and tildes are common in real names, so a file that exists is taken as it is written.
    """
    for name in (word, os.path.expandvars(os.path.expanduser(word))):  # noqa: PTH111
        if os.path.lexists(long_form := reachable(Path(name))):
            return [name if long_form == Path(name) else str(long_form)]
    found = glob.glob(name.replace("[", "[[]"), recursive=True)  # noqa: PTH207
    return [str(reachable(Path(file))) for file in sorted(found)] or [name]
