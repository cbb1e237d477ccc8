"""The log of unexpected errors."""

import platform
import traceback
from contextlib import suppress
from datetime import UTC, datetime

from rinfo_desktop import __version__
from rinfo_desktop._language import tr
from rinfo_desktop._workspace.user import user_folder

_LARGEST = 1_000_000


def _where(error: BaseException | None) -> list[str]:
    """Return types and lines of code alone, since an exception's text may quote a password or a draft."""
    lines: list[str] = []
    while error and len(lines) < 400:
        lines += [
            *traceback.format_tb(error.__traceback__),
            f"{type(error).__module__}.{type(error).__qualname__}\n",
        ]
        error = error.__cause__ or error.__context__
    return lines


def log_unexpected(error: BaseException) -> str:
    """Add the error to the log, and return what to tell the user."""
    path = user_folder() / "errors.log"
    with suppress(OSError):
        if path.stat().st_size > _LARGEST:
            path.replace(path.with_suffix(".old"))
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"\n{datetime.now(UTC):%Y-%m-%d %H:%M:%SZ} {__version__} {platform.platform()}\n")
            log.writelines(_where(error))
    return tr("Something unexpected went wrong. If it happens again, send the file {path} to IT.", path=path)
