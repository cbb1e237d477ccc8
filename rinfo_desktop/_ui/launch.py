"""`rinfo-desktop [WORKSPACE]`. It says why, where Qt on its own would abort."""

import multiprocessing
import os
import sys
from pathlib import Path
from typing import NoReturn

from rinfo_desktop import __version__
from rinfo_desktop._language import tr

_LIBRARIES = "libegl1 libgl1 libdbus-1-3 libfontconfig1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"


def _say(message: str) -> None:
    if sys.stderr:
        print(message, file=sys.stderr, flush=True)
    elif sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "Rinfo Desktop", 0x10)


def _cannot_open(reason: object) -> NoReturn:
    _say(tr("The window cannot be opened: {reason}", "Fönstret kan inte öppnas: {reason}", reason=reason))
    if sys.platform == "linux":
        _say(
            tr(
                "It needs a display, and Qt's system libraries. On Debian and Ubuntu: apt install {packages}\n"
                "The command rinfo works without them.",
                "Det behövs en skärm och Qts systembibliotek. På Debian och Ubuntu: apt install {packages}\n"
                "Kommandot rinfo fungerar utan dem.",
                packages=_LIBRARIES,
            )
        )
    # Qt aborts as soon as its message handler returns.
    os._exit(1)


def _workspace_argument(arguments: list[str]) -> Path | None:
    usage = tr("Usage: rinfo-desktop [WORKSPACE]", "Användning: rinfo-desktop [ARBETSYTA]")
    if arguments in (["-h"], ["--help"], ["--version"]):
        print(f"Rinfo Desktop {__version__}" if arguments == ["--version"] else usage)
        sys.exit(0)
    if len(arguments) > 1 or any(argument.startswith("-") for argument in arguments):
        _say(usage)
        sys.exit(2)
    return Path(arguments[0]) if arguments else None


def main() -> None:
    multiprocessing.freeze_support()
    path = _workspace_argument(sys.argv[1:])
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        _cannot_open(tr("there is no display.", "det finns ingen skärm."))
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication

        from rinfo_desktop._ui.application import Application
        from rinfo_desktop._ui.mishaps import catch_mishaps
    except ImportError as error:
        _cannot_open(error)
    said: list[str] = []
    qInstallMessageHandler(
        lambda kind, _, text: (
            _cannot_open(said[0] if said else text) if kind == QtMsgType.QtFatalMsg else said.append(text)
        )
    )
    qt = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    qt.setApplicationName("Rinfo Desktop")
    qt.setDesktopFileName("rinfo-desktop")
    application = Application()
    catch_mishaps(application.rescue)
    sys.exit(qt.exec() if application.start(path) else 0)
