"""What the commands share: the workspace argument, progress bars, and how problems are printed."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Never

import click

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.problems import Problem, Severity
from rinfo_desktop._operations.location import conflict_copies, synchronisation_warning
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._workspace.workspace import Workspace

if TYPE_CHECKING:
    from tqdm import tqdm

# Whether it exists is the operation's to say, in the user's language and with exit status 1.
PATH = click.Path(path_type=Path, readable=False)
workspace_argument = click.argument("folder", metavar="WS", type=PATH)
_QUICK_SECONDS = 0.5


def tell(message: object) -> None:
    click.echo(message, err=True)


def tell_problem(name: str, problem: Problem) -> None:
    severity = tr("error") if problem.severity is Severity.ERROR else tr("warning")
    remedy = f" [{problem.remedy}]" if problem.remedy else ""
    tell(f"{name}: {severity}: {problem.message}{remedy}")


@contextmanager
def opened(folder: Path) -> Iterator[Workspace]:
    with Workspace(folder) as workspace:
        for fault in workspace.faults:
            tell(fault)
        warn_of_location(workspace)
        yield workspace


class Day(click.ParamType[date]):
    name = "date"

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> date:
        return parse_date(value) or self.fail(tr("Write a date such as 2026-07-01."), param, ctx)


def is_at_terminal() -> bool:
    """Tell whether a person can answer. Windows takes NUL, which Task Scheduler gives, for a terminal."""
    if sys.stdin is None or not sys.stdin.isatty():
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdin.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


def warn_of_location(workspace: Workspace) -> None:
    if warning := synchronisation_warning(workspace.path):
        tell(f"{warning} [rinfo move]")
    for copy in conflict_copies(workspace):
        tell(f"{copy.warning} [rinfo recover]")


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Yield a progress report that draws a bar on a terminal, once the work has proved slow."""
    bar: tqdm[Never] | None = None
    started = time.monotonic()

    def report(done: int, total: int, what: str) -> None:
        nonlocal bar
        if bar is None:
            if time.monotonic() - started < _QUICK_SECONDS:
                return
            from tqdm import tqdm

            bar = tqdm(leave=False, bar_format="{l_bar}{bar}| {n_fmt}/{total_fmt}")
        bar.total = total or None
        bar.set_description_str(what, refresh=False)
        bar.update(done - bar.n)

    try:
        yield report if sys.stderr.isatty() else silent
    finally:
        if bar is not None:
            bar.close()
