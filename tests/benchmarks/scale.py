"""How the program's speed and memory follow the size of the workspace. For Linux.

python -m tests.benchmarks.scale [SIZE ...]
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median, quantiles

from tests.benchmarks import collection
from tests.benchmarks.probes import COPY

SIZES = (200, 20_000, 200_000)
STARTS, TYPINGS, REPEATED_UP_TO = 9, 5, 20_000
# Which of a key's two times, and which percentile of it.
KEY_FIGURES = {"median": (0, 50), "95th percentile": (0, 95), "longest wait, 99th percentile": (1, 99)}
RINFO = (Path(sys.executable).with_name("rinfo"),)
PROBE = (sys.executable, "-m", "tests.benchmarks.probes")


@dataclass
class Run:
    seconds: float
    processor: float
    megabytes: int
    output: bytes


def run(*command, messages=subprocess.DEVNULL):
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - started, status
        output.seek(0)
        if status:
            sys.exit(f"{command} failed: {output.read()[-1000:]}")
        return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024, output.read())


def show(name, cells):
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def init(path, rinfo=RINFO):
    agency = ("--agency", collection.AGENCY, "--series", collection.SERIES)
    run(
        *rinfo, "init", path, *agency, "--email", "rinfo@rinfo.example", "--base-url", "https://rinfo.example"
    )
    return path


def in_window(*arguments):
    steps = json.loads(run(*PROBE, *arguments, messages=sys.stderr).output)
    return {name: (median(s for s, _ in turns), max(mb for _, mb in turns)) for name, turns in steps.items()}


def as_command(*arguments):
    os.sync()
    found = run(*RINFO, *arguments)
    return found.seconds, found.megabytes


def published_in(workspace, rinfo=RINFO):
    """Counted outside this process, whose peak memory Linux passes on to every command that it starts."""
    counting = '"$@" | grep -o "$0" | wc -l'
    return int(run("sh", "-c", counting, '"state": "published"', *rinfo, "list", workspace, "--json").output)


def bulk_work(folder, size):
    """The seconds and peak memory of each step."""
    folder.mkdir()
    workspace, table = init(folder / "ws"), collection.write_table(folder, size)
    preview = in_window("preview", init(folder / "previewing"), table)
    steps = in_window("bulk_work", workspace, table, "3" if size <= REPEATED_UP_TO else "1")
    assert published_in(workspace) == size
    return preview | steps | {"`rinfo rebuild`": as_command("rebuild", workspace)}


def show_step(name, figures, sizes):
    memory = "" if name == COPY else ", {} MB"
    each = zip(figures, sizes, strict=True)
    show(name, (f"{s:.2f} s, {1000 * s / size:.2f} ms each{memory.format(mb)}" for (s, mb), size in each))


def show_bulk_work(folder, sizes):
    runs = [bulk_work(folder / str(size), size) for size in sizes]
    for name in runs[0]:
        show_step(name, [steps[name] for steps in runs], sizes)
    for name in ("Rebuild in place", "Rebuild from nothing", "`rinfo rebuild`"):
        show(f"{name} ÷ `cp -r`", (f"{steps[name][0] / steps[COPY][0]:.1f}" for steps in runs))


def show_ratios(name, times):
    show(name, (f"{1000 * seconds:.0f} ms ({seconds / times[0]:.2f}×)" for seconds in times))


def show_starts(empty, workspaces):
    commands = [(*PROBE, "bare_window"), *((*PROBE, "real_window", path) for path in (empty, *workspaces))]
    turns = [[run(*command).seconds for command in commands] for _ in range(STARTS)]
    bare, unfilled, *filled = (median(times) for times in zip(*turns, strict=True))
    show(f"Start ÷ a bare window ({bare:.2f} s)", (f"{seconds / bare:.2f}" for seconds in filled))
    show(
        f"Start ÷ an empty workspace ({unfilled:.2f} s)", (f"{seconds / unfilled:.2f}" for seconds in filled)
    )


def show_typing(workspaces):
    turns = [[run(*PROBE, "keystrokes", path) for path in workspaces] for _ in range(TYPINGS)]
    runs = list(zip(*turns, strict=True))
    for place in ("search", "form"):
        keys = [[key for found in each for key in json.loads(found.output)[place]] for each in runs]
        for name, (figure, share) in KEY_FIGURES.items():
            times = [quantiles((key[figure] for key in each), n=100)[share - 1] for each in keys]
            show_ratios(f"A key in the {place}, {name}", times)
    show("The window's peak memory while typing", (f"{max(r.megabytes for r in each)} MB" for each in runs))


def main(sizes):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        os.environ["RINFO_HOME"] = str(folder / "home")
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        show("Records", (f"{size:,}" for size in sizes))
        show("---", ["---"] * len(sizes))
        show_bulk_work(folder, sizes)
        workspaces = [folder / str(size) / "ws" for size in sizes]
        os.sync()
        for kind, times in json.loads(run(*PROBE, "publish_one", *workspaces).output).items():
            show_ratios(f"Publish one {kind}", times)
        show_starts(init(folder / "empty"), workspaces)
        show_typing(workspaces)
        show_step("`rinfo check`", [as_command("check", path / "public") for path in workspaces], sizes)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or SIZES)
