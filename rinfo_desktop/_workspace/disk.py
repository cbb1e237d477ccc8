"""Writing files so that a reader, or a crash, never finds half of one."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from time import sleep
from typing import BinaryIO, TypeVar

from rinfo_desktop._errors import BadInput, storage_errors, unusable_name
from rinfo_desktop._workspace.paths import is_usable_name, reachable

T = TypeVar("T")

_RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 1.0)


def patiently(action: Callable[[], T]) -> T:
    """Run the action, and retry while access is denied: on Windows a virus scanner holds new files open."""
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            return action()
        sleep(seconds)
    return action()


def temporary_name(path: Path) -> Path:
    """Return a fixed name beside the file, which gets its folder's rights and is cleared by a retry."""
    return path.with_name(f".{path.name}.tmp")


@contextmanager
def replacing(path: Path, durable: bool = True, anchor: Path | None = None) -> Iterator[BinaryIO]:
    """Yield a file that replaces `path` if the block ends well. `durable` waits for the disk.

    Missing folders are made, but only below `anchor`: if that is missing, its drive has gone away.
    """
    if not is_usable_name(path.name):
        raise BadInput(f"{path}: {unusable_name()}")
    with storage_errors(path):
        if not anchor:
            path = reachable(path, room=len("..tmp"))
        temporary = temporary_name(path)
        try:
            with _create(temporary, anchor) as file:
                yield file
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            patiently(lambda: temporary.replace(path))
        except BaseException:
            with suppress(OSError):
                temporary.unlink()
            raise


def _make_folder(folder: Path, anchor: Path | None) -> None:
    if folder in (anchor, folder.parent):
        return
    try:
        folder.mkdir(exist_ok=True)
    except FileNotFoundError:
        _make_folder(folder.parent, anchor)
        folder.mkdir(exist_ok=True)


def _create(path: Path, anchor: Path | None) -> BinaryIO:
    try:
        return path.open("wb")
    except FileNotFoundError:
        _make_folder(path.parent, anchor)
    except PermissionError:
        # Windows will not write over a leftover that is held or hidden, and Samba hides names with a dot.
        patiently(lambda: path.unlink(missing_ok=True))
    return path.open("wb")


def write_file(path: Path, data: bytes, durable: bool = True, anchor: Path | None = None) -> None:
    with replacing(path, durable, anchor) as file:
        file.write(data)


def remove_file(path: Path) -> None:
    with storage_errors(path):
        patiently(lambda: path.unlink(missing_ok=True))
