"""Failures that users can act on. Their messages are in the user's language and are shown as they are."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

from rinfo_desktop._language import tr

_WINDOWS_FILE_IN_USE = (32, 33)
# Not ready, no such network path, a network error, the share has gone, no such share, timed out, no network.
_WINDOWS_DRIVE_AWAY = (21, 53, 59, 64, 67, 121, 1231)
_WINDOWS_BAD_NAME = (123, 206)


class RinfoError(Exception):
    pass


class BadInput(RinfoError):
    """A file or a typed value cannot be used."""


class Refused(RinfoError):
    """The request is understood, but would break a rule or lose something."""


class StorageError(RinfoError):
    """The disk or the shared drive failed. Trying again later may work."""


class NetworkError(RinfoError):
    """A server could not be reached, or gave an answer that cannot be used."""


class Cancelled(RinfoError):
    def __init__(self) -> None:
        super().__init__(tr("Cancelled."))


def disk_full() -> str:
    return tr("The disk is full. Free some space and try again.")


def unusable_name() -> str:
    return tr('The name cannot be used. It may be too long, or hold one of : * ? " < > |.')


def explain_os_error(error: OSError) -> str:
    code = getattr(error, "winerror", None)
    if code in _WINDOWS_FILE_IN_USE:
        return tr("Another program has the file open. Close it there and try again.")
    if code in _WINDOWS_DRIVE_AWAY or error.errno in (errno.ESTALE, errno.EHOSTDOWN, errno.ENOTCONN):
        return tr("The drive does not answer. Check that it is connected, and try again.")
    if code in _WINDOWS_BAD_NAME or error.errno == errno.ENAMETOOLONG:
        return unusable_name()
    match error.errno:
        case errno.ENOSPC | errno.EDQUOT | errno.EFBIG:
            return disk_full()
        case errno.EACCES | errno.EPERM | errno.EROFS:
            return tr("Access is denied. It may be read-only, or open in another program.")
        case errno.ENOENT | errno.ENOTDIR:
            return tr("There is no such file or folder.")
        case errno.EISDIR:
            return tr("This is a folder, not a file.")
        case errno.EEXIST:
            return tr("A file of that name is in the way.")
    return tr("It could not be read or written ({reason}).", reason=error.strerror or error)


@contextmanager
def storage_errors(path: str | PathLike[str]) -> Iterator[None]:
    """Turn the operating system's errors into a message that names `path`."""
    try:
        yield
    except OSError as error:
        raise StorageError(f"{path}: {explain_os_error(error)}") from error


@contextmanager
def naming(name: object) -> Iterator[None]:
    """Say which file or row the bad input was in."""
    try:
        yield
    except BadInput as error:
        raise BadInput(f"{name}: {error}") from error
