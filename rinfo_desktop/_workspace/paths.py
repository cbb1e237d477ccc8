"""Paths as Windows has them: limited in length and in their characters, and with several spellings."""

import os
import re
import sys
from pathlib import Path, PureWindowsPath

_WINDOWS = sys.platform == "win32"
# The longest folder that Windows makes, unless the path is in its extended form or IT has lifted the limit.
_LONGEST = 247
_MORE_DATA = 234  # Wine's answer when it is asked to follow a long path
_EXTENDED, _EXTENDED_SHARE = "\\\\?\\", "\\\\?\\UNC\\"
# The longest path below a workspace, or below a folder that it is uploaded to, with room to spare.
ROOM_FOR_FEED = 150


def reachable(path: Path, room: int = 0) -> Path:
    """Return the path in a form that the system accepts, even with `room` more characters after it."""
    if not _WINDOWS or str(path).startswith(_EXTENDED):
        return path
    whole = os.path.abspath(path)  # noqa: PTH100 (the extended form may not hold "..")
    if len(whole) + room <= _LONGEST:
        return path
    return Path(_EXTENDED_SHARE + whole[2:] if whole.startswith("\\\\") else _EXTENDED + whole)


def ordinary(path: Path) -> Path:
    """Undo `reachable`, to compare a path or to show it."""
    return Path(str(path).replace(_EXTENDED_SHARE, "\\\\").removeprefix(_EXTENDED)) if _WINDOWS else path


def followed(path: str | Path) -> str:
    """Return the path with its links followed."""
    try:
        return os.path.realpath(path)
    except OSError as error:
        if getattr(error, "winerror", 0) != _MORE_DATA:
            raise
        return os.path.abspath(path)  # noqa: PTH100


def real(path: Path) -> Path:
    """Return the one spelling of a path: absolute, and with links and mapped drives followed."""
    try:
        return ordinary(Path(followed(reachable(path))))
    except OSError:  # Some drives cannot tell.
        return ordinary(Path(os.path.abspath(path)))  # noqa: PTH100


def is_inside(path: Path, place: Path) -> bool:
    """Tell whether the path is that place or lies below it, however the two are spelt."""
    return real(path).is_relative_to(real(place))


def is_usable_name(name: str) -> bool:
    """Tell whether a file can have this name. Windows takes what follows a colon for a hidden stream."""
    return not _WINDOWS or not (PureWindowsPath(name).is_reserved() or re.search(r'[:<>"|?*]|[. ]$', name))
