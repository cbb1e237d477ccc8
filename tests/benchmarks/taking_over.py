"""Time and peak memory of taking over a feed: python -m tests.benchmarks.taking_over ENTRIES"""

import resource
import sys
import tempfile
import time
from pathlib import Path

from rinfo_desktop._importing.takeover import apply_takeover, prepare_takeover
from tests.foreign_feeds import ForeignFeed, stamp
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
    started = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"{name}: {seconds:.1f} s, {1000 * seconds / entries:.2f} ms an entry, peak so far {peak} MB")
    return result


def take_over(workspace, folder, entries):
    source = f"{folder}/feed"
    write_feed(Path(source), entries)
    takeover = timed("preview", entries, lambda: prepare_takeover(workspace, source))
    timed("take over", entries, lambda: apply_takeover(workspace, takeover))
    again = timed("preview again", entries, lambda: prepare_takeover(workspace, source))
    assert len(takeover.results) == again.unchanged == entries


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, make_workspace(Path(scratch, "ws")) as made:
        take_over(made, Path(scratch), int(sys.argv[1]))
