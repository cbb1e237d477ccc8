"""Times the reading of texts against pdftotext, its growth with the pages, and consolidation.

usage: python -m tests.benchmarks.read_text FOLDER
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.amendments.amendment import Amendment
from rinfo_desktop._model.amendments.consolidation import consolidate
from rinfo_desktop._progress import silent
from rinfo_desktop._reading.text.reader import read_text
from tests.reading.typesetting import NEW_PAGE, SECTION, regulation

ROUNDS, ON_A_PAGE = 3, 10
WORDS = SECTION.removeprefix("1 § ")


def timed(work):
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result


def read(files):
    return [read_text(file, builtin_registry(), silent) for file in files]


def pdftotext(files):
    for file in files:
        subprocess.run(["pdftotext", file, "-"], check=True, capture_output=True)


def long_regulation(path, pages):
    numbers = range(1, pages * ON_A_PAGE + 1)
    body = [line for n in numbers for line in (f"{n} § {WORDS}", *[NEW_PAGE] * (n % ON_A_PAGE == 0))]
    return regulation(path, body=body)


def amendment(path, serial):
    numbers = [serial + step for step in (0, 100, 200)]
    clause = "Verket föreskriver att {}, {} och {} §§ i föreskrifterna (NFS 2021:4) ska ha följande lydelse."
    return regulation(
        path,
        title="Föreskrifter om ändring i Naturvårdsverkets föreskrifter (NFS 2021:4) om buller;",
        preamble=clause.format(*numbers),
        body=[f"{n} § {WORDS} Detta gäller också annars." for n in numbers],
    )


def main(folder, scratch):
    for pages in (100, 1000):
        seconds = timed(lambda file=long_regulation(scratch / "long.pdf", pages): read([file]))[0]  # noqa: B008
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        print(f"{pages} pages: {1000 * seconds / pages:.1f} ms a page, peak {peak} MB")
    files = sorted(folder.glob("*.pdf"))
    turns = [(timed(lambda: read(files))[0], timed(lambda: pdftotext(files))[0]) for _ in range(ROUNDS)]
    ours, theirs = map(median, zip(*turns, strict=True))
    print(f"{len(files)} files: {ours:.2f} s, pdftotext {theirs:.2f} s, ratio {ours / theirs:.2f}")
    chain = [
        long_regulation(scratch / "base.pdf", 30),
        *(amendment(scratch / f"{n}.pdf", n) for n in range(1, 31)),
    ]
    reading, (base, *texts) = timed(lambda: read(chain))
    applying, worked = timed(
        lambda: consolidate(base, [Amendment(f"NFS 2022:{n}", t) for n, t in enumerate(texts, 1)])
    )
    changes = sum(len(step.changes) for step in worked.steps)
    print(f"30 amendments, {changes} changes: read in {reading:.2f} s, applied in {applying:.3f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))
