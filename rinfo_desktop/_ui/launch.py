"""`rinfo-desktop [WORKSPACE]`. It says why, where Qt on its own would abort."""

import builtins
import gc
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn, TextIO

from rinfo_desktop import __version__
from rinfo_desktop._language import tr

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

_LIBRARIES = (
    "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libgssapi-krb5-2 libxkbcommon-x11-0 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)


def _say(message: str, stream: TextIO | None, failed: bool = True) -> None:
    """A windowed program on Windows has no streams."""
    if stream:
        print(message, file=stream, flush=True)
    elif sys.platform == "win32":
        import ctypes

        stop_sign, information_sign = 0x10, 0x40
        sign = stop_sign if failed else information_sign
        ctypes.windll.user32.MessageBoxW(None, message, "Rinfo Desktop", sign)


def _cannot_open(reason: object) -> NoReturn:
    message = tr("The window cannot be opened: {reason}", reason=reason)
    if sys.platform == "linux":
        message += "\n" + tr(
            "It needs a display, and Qt's system libraries. On Debian and Ubuntu: apt install {packages}\n"
            "The command rinfo works without them.",
            packages=_LIBRARIES,
        )
    _say(message, sys.stderr)
    # Qt aborts as soon as its message handler returns.
    os._exit(1)


def _workspace_argument(arguments: list[str]) -> Path | None:
    usage = tr("Usage: rinfo-desktop [WORKSPACE]")
    if arguments in (["-h"], ["--help"], ["--version"]):
        _say(f"Rinfo Desktop {__version__}" if arguments == ["--version"] else usage, sys.stdout, False)
        sys.exit(0)
    if len(arguments) > 1 or any(argument.startswith("-") for argument in arguments):
        _say(usage, sys.stderr)
        sys.exit(2)
    return Path(arguments[0]) if arguments else None


def _missing_x11_library() -> str:
    """Qt blames libxcb-cursor0 whichever one it is, so the system's loader is asked."""
    import ctypes

    from PySide6.QtCore import QLibraryInfo

    plugin = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")
    try:
        if plugin.exists():
            ctypes.CDLL(str(plugin))
    except OSError as error:
        return str(error.__cause__ or error)
    return ""


def _start_qt() -> "QApplication":
    from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    complaints: list[str] = []

    def hear(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            _cannot_open(_missing_x11_library() or next(iter(complaints), text))
        if str(context.category).startswith("qt.qpa"):
            complaints.append(text)

    qInstallMessageHandler(hear)
    qt = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    return qt


def main() -> None:
    if getattr(sys, "frozen", False):
        import multiprocessing

        multiprocessing.freeze_support()
    # Starting makes many objects and no garbage.
    gc.disable()
    path = _workspace_argument(sys.argv[1:])
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        _cannot_open(tr("there is no display."))
    plain_import = builtins.__import__
    try:
        import PySide6.QtWidgets

        if sys.platform == "linux":
            # It needs the most libraries, and would otherwise fail only when the first PDF is shown.
            import PySide6.QtPdfWidgets  # noqa: F401

        # PySide's own reads the source of each module, for `from __feature__`, which is not used here.
        builtins.__import__ = plain_import
        from rinfo_desktop._ui.application import Application
        from rinfo_desktop._ui.unexpected_errors import catch_mishaps
    except ImportError as error:
        _cannot_open(error)
    qt = _start_qt()
    qt.setApplicationName("Rinfo Desktop")
    qt.setDesktopFileName("rinfo-desktop")
    application = Application()
    catch_mishaps(application.rescue)
    gc.freeze()
    gc.enable()
    sys.exit(qt.exec() if application.start(path) else 0)
