"""An unexpected error in the window: keep the draft, write the log, and say so calmly."""

import sys
from collections.abc import Callable
from contextlib import suppress
from types import TracebackType

from PySide6.QtWidgets import QApplication

from rinfo_desktop._errors import RinfoError
from rinfo_desktop._language import tr
from rinfo_desktop._ui.messages import warn
from rinfo_desktop._workspace.error_log import log_unexpected


def catch_mishaps(keep_draft: Callable[[], None]) -> None:
    showing = False

    def handle(kind: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
        nonlocal showing
        with suppress(Exception):
            keep_draft()
        kept = tr("What you have typed is kept.")
        message = str(error) if isinstance(error, RinfoError) else f"{log_unexpected(error)} {kept}"
        # An error in painting would come again for as long as the message is shown.
        if not showing:
            showing = True
            try:
                warn(QApplication.activeWindow(), message)
            finally:
                showing = False

    sys.excepthook = handle
