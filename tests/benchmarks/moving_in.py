"""Time and peak memory of moving in: python -m tests.benchmarks.moving_in feed|table|pdfs 2000"""

import resource
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from rinfo_desktop._exchange.export import export_to
from rinfo_desktop._exchange.feeds.check import Check
from rinfo_desktop._exchange.importing.report import Result
from rinfo_desktop._exchange.takeover import apply_takeover, prepare_takeover
from tests.foreign_feeds import ForeignFeed, stamp
from tests.pdfs import make_pdf
from tests.tables import HEADER, imported, row, write_table
from tests.workspaces import make_workspace

PAGE = 200


def write_feed(folder, entries):
    feed, previous = ForeignFeed(folder), ""
    for first in range(0, entries, PAGE):
        numbers = range(first + 1, min(first + PAGE, entries) + 1)
        name = "index.atom" if numbers[-1] == entries else f"{first}.atom"
        feed.page(*(feed.entry(n, stamp(n)) for n in numbers), name=name, previous=previous)
        previous = name


def timed(name, entries, work):
    started, processor = time.perf_counter(), time.process_time()
    result = work()
    seconds, each = time.perf_counter() - started, 1000 * (time.process_time() - processor) / entries
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"{name}: {seconds:.1f} s, {each:.2f} ms of processor time an entry, peak so far {peak} MB")
    return result


def feed(workspace, folder, entries):
    source = f"{folder}/feed"
    write_feed(Path(source), entries)
    assert not timed("check", entries, lambda: list(Check(source, workspace.catalogue).findings()))
    takeover = timed("preview", entries, lambda: prepare_takeover(workspace, source))
    timed("take over", entries, lambda: apply_takeover(workspace, takeover))
    again = timed("preview again", entries, lambda: prepare_takeover(workspace, source))
    assert takeover.new == again.unchanged == entries


def table(workspace, folder, entries, with_pdfs=False):
    rows = [[*HEADER, "Ändrar", "Fil"]]
    for number in range(1, entries + 1):
        rows.append([*row(number), f"EMFS 2020:{number // 2}" * (number > 1), f"{number}.pdf" * with_pdfs])
        if with_pdfs:
            (folder / f"{number}.pdf").write_bytes(make_pdf(f"Text {number}"))
    source, exported = write_table(folder / "table.csv", rows), folder / "exported.xlsx"
    first = timed("import", entries, lambda: imported(workspace, source))
    timed("import again", entries, lambda: imported(workspace, source))
    timed("export", entries, lambda: export_to(workspace, exported))
    back = timed("import the export", entries, lambda: imported(workspace, exported))
    assert first.counts[Result.NEW] == back.counts[Result.UNCHANGED] == entries


if __name__ == "__main__":
    run = {"feed": feed, "table": table, "pdfs": partial(table, with_pdfs=True)}[sys.argv[1]]
    with tempfile.TemporaryDirectory() as scratch, make_workspace(Path(scratch, "ws")) as made:
        run(made, Path(scratch), int(sys.argv[2]))
