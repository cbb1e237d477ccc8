"""How the program's speed and memory follow the size of the workspace. For Linux.

python -m tests.benchmarks.scale [SIZE ...]
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from tests.benchmarks import collection

SIZES = (200, 20_000, 200_000)
STARTS = 9
RINFO = Path(sys.executable).with_name("rinfo")
PROBE = (sys.executable, "-m", "tests.benchmarks.probes")


@dataclass
class Run:
    seconds: float
    megabytes: int
    output: bytes


def run(*command):
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - started, status
        output.seek(0)
        messages.seek(0)
        if status:
            sys.exit(f"{command} failed: {output.read()[-1000:]} {messages.read()[-2000:]}")
        return Run(seconds, usage.ru_maxrss // 1024, output.read())


def show(name, cells):
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def init(path):
    agency = ("--agency", collection.AGENCY, "--series", collection.SERIES)
    run(RINFO, "init", path, *agency, "--email", "rinfo@rinfo.example", "--base-url", "https://rinfo.example")
    return path


def after_sync(*command):
    """So that no step pays for what the one before left unwritten."""
    os.sync()
    return run(*command)


def bulk_work(folder, size):
    folder.mkdir()
    workspace = init(folder / "ws")
    public = workspace / "public"
    runs = {
        "Import a table": run(RINFO, "import", workspace, collection.write_table(folder, size)),
        "Publish all": after_sync(RINFO, "publish", workspace),
        "Check": after_sync(RINFO, "check", public),
        "Rebuild in place": after_sync(RINFO, "rebuild", workspace),
        "`cp -r` of `public/`": after_sync("cp", "-r", public, folder / "copy"),
    }
    print(size, {name: round(found.seconds, 1) for name, found in runs.items()}, file=sys.stderr)
    assert len(runs["Publish all"].output.split()) == size
    public.rename(folder / "old")
    runs["Rebuild from nothing"] = after_sync(RINFO, "rebuild", workspace)
    for spare in ("copy", "old"):
        shutil.rmtree(folder / spare)
    return runs


def show_bulk_work(folder, sizes):
    runs = [bulk_work(folder / str(size), size) for size in sizes]
    for name in runs[0]:
        each = zip((found[name] for found in runs), sizes, strict=True)
        show(
            name,
            (f"{r.seconds:.2f} s, {1000 * r.seconds / n:.2f} ms each, {r.megabytes} MB" for r, n in each),
        )
    for name in ("Rebuild in place", "Rebuild from nothing"):
        show(
            f"{name} ÷ `cp -r`", (f"{r[name].seconds / r['`cp -r` of `public/`'].seconds:.1f}" for r in runs)
        )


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
    runs = [run(*PROBE, "keystrokes", path) for path in workspaces]
    for place in ("search", "form"):
        medians, slowest = zip(*(json.loads(found.output)[place] for found in runs), strict=True)
        show_ratios(f"A key in the {place}, median", medians)
        show_ratios(f"A key in the {place}, 95th percentile", slowest)
    show("The window's peak memory", (f"{found.megabytes} MB" for found in runs))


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


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or SIZES)
