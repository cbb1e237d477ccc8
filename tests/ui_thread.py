"""Fails any test in which the window's own thread touches the database, or a file that may be on a drive."""

import io
import os
import sys
import threading
from pathlib import Path

import pytest

import rinfo_desktop
from rinfo_desktop._workspace.database import Database

_WINDOW = str(Path(rinfo_desktop.__file__).parent / "_ui")
_TESTS = str(Path(__file__).parent)
_FILE_CALLS = [
    (io, "open"),
    *((os, name) for name in ("stat", "lstat", "open", "listdir", "scandir", "mkdir")),
]


def _caller_in_window():
    """The line of `_ui` that made the call. A test may call what it likes, also from inside a dialog."""
    frame = sys._getframe(2) if threading.current_thread() is threading.main_thread() else None
    while frame:
        name = frame.f_code.co_filename
        if name.startswith(_WINDOW):
            return f"{name}:{frame.f_lineno}"
        if name.startswith(_TESTS) and name != __file__:
            return None
        frame = frame.f_back
    return None


@pytest.fixture
def ui_thread_waits(tmp_path):
    """The places found so far. A test's own folder stands for the drive; the user's folder is elsewhere."""
    places = {}

    def guarded(call, is_on_drive):
        def guard(*arguments, **options):
            if arguments and is_on_drive(arguments[0]) and (place := _caller_in_window()):
                places[place] = call.__qualname__
            return call(*arguments, **options)

        return guard

    def is_in_folder(path):
        return isinstance(path, str | os.PathLike) and str(tmp_path) in str(path)

    from rinfo_desktop._ui import background_tasks

    with pytest.MonkeyPatch.context() as patch:
        for name in ("_open", "close"):
            patch.setattr(Database, name, guarded(getattr(Database, name), lambda database: True))
        for module, name in _FILE_CALLS:
            patch.setattr(module, name, guarded(getattr(module, name), is_in_folder))
        # Background work still has a thread of its own, but a test need not wait for each answer.
        patch.setattr(background_tasks, "_FRAME_SECONDS", 60)
        yield places
    assert not places, f"Use fetch, run_task or Background (see _ui/background_tasks.py) at {places}"
