"""Running a job in a real process, and striking it with a fault at one of its steps.

A step is a file that is opened for writing, renamed or removed, a folder that is made or removed, or the
start or end of a transaction. Python's audit hook and SQLite's trace report them.
"""

import gc
import multiprocessing
import os
import signal
import sys
import traceback
from contextlib import suppress
from pathlib import Path

import pytest

from rinfo_desktop._errors import RinfoError
from rinfo_desktop._workspace import disk
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.workspace import DATABASE

resource = pytest.importorskip("resource", reason="these tests need fork and a limit on file sizes")
FORK = multiprocessing.get_context("fork")
FINISHED, KILLED, UNTOUCHED = "finished", "killed", "untouched"
_FILE_EVENTS = ("os.rename", "os.remove", "os.mkdir", "os.rmdir")


def _limit_files_to(size):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class Fault:
    """`strike` is called before the chosen step, and `linger` before each later one."""

    kinds = ("BEGIN", "COMMIT", "open", *_FILE_EVENTS)

    def __init__(self, folder):
        self.folder = folder

    def linger(self, kind, path):
        pass

    def mend(self):
        """What IT does before the next start."""


class Kill(Fault):
    """Where the step writes, the kernel ends the process part of the way through."""

    def strike(self, kind, path):
        if kind not in ("open", "COMMIT"):
            self.linger(kind, path)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        _limit_files_to(9 if kind == "open" else (self.folder / DATABASE).stat().st_size // 2)

    def linger(self, kind, path):
        os.kill(os.getpid(), signal.SIGKILL)


class FullDisk(Fault):
    """Every write fails from here on, those that SQLite makes to roll back included."""

    kinds = ("BEGIN", "COMMIT", "open")

    def strike(self, kind, path):
        _limit_files_to(0)


class HeldOpen(Fault):
    """As on Windows, where a file that a PDF reader has open can be neither replaced nor removed."""

    kinds = ("os.rename", "os.remove")
    refusals = 1000

    def strike(self, kind, path):
        self.held = path
        self.linger(kind, path)

    def linger(self, kind, path):
        if path == self.held and self.refusals:
            self.refusals -= 1
            error = PermissionError(13, "The file is being used by another process", path)
            error.winerror = 32
            raise error


class Scanned(HeldOpen):
    """A virus scanner lets go of each file after a moment."""

    refusals = 2

    def linger(self, kind, path):
        if path != self.held:
            self.held, self.refusals = path, 2
        super().linger(kind, path)


class DriveAway(Fault):
    def strike(self, kind, path):
        self.folder.rename(self.folder.with_name("away"))

    def mend(self):
        assert not self.folder.exists(), "files were written where the drive had been"
        self.folder.with_name("away").rename(self.folder)


def _on_each_step(folder, notice):
    def audit(event, arguments):
        if event in _FILE_EVENTS or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
            path = str(arguments[1 if event == "os.rename" else 0])
            # Removing what is not there, or making what is, changes nothing.
            idle = event in ("os.remove", "os.mkdir") and os.path.exists(path) == (event == "os.mkdir")  # noqa: PTH110
            if Path(path).is_relative_to(folder) and not idle and not path.endswith(".lock"):
                notice(event, path)

    def traced(database, connect=Database._connect):
        connection = connect(database)
        if database.path == folder / DATABASE:
            connection.set_trace_callback(lambda sql: notice(sql.partition(" ")[0], ""))
        return connection

    sys.addaudithook(audit)
    Database._connect = traced


def _child(job, fault, step, answer):
    gc.disable()  # or it would copy all the parent's memory
    disk._RETRY_SECONDS = [0 for _ in disk._RETRY_SECONDS]
    steps = []

    def notice(kind, path):
        if kind not in fault.kinds:
            return
        steps.append(kind)
        if len(steps) == step:
            answer.send(f"{kind} {path}")
            fault.strike(kind, path)
        elif len(steps) > step:
            fault.linger(kind, path)

    _on_each_step(fault.folder, notice)
    try:
        job(fault.folder)
        answer.send(FINISHED if len(steps) >= step else UNTOUCHED)
    except RinfoError as error:
        answer.send(str(error))
    except BaseException:
        answer.send(AssertionError(traceback.format_exc()))
    os._exit(0)


def strike(job, fault, step):
    """Which step it was, and how the job ended: one of the three words above, or its message to the user."""
    ours, theirs = FORK.Pipe(duplex=False)
    process = FORK.Process(target=_child, args=(job, fault, step, theirs))
    with theirs:
        process.start()
    answers = []
    with ours, suppress(EOFError):
        while ours.poll(60):
            answers.append(ours.recv())
    process.kill()
    process.join()
    if answers and isinstance(answers[-1], AssertionError):
        raise answers[-1]
    if answers == [UNTOUCHED]:
        return "", UNTOUCHED
    fault.mend()
    return answers[0], answers[1] if answers[1:] else KILLED
