"""Times `rinfo read-pdf` on a folder of PDFs against pdftotext on the same files.

usage: python tests/benchmarks/read_pdf.py FOLDER [ROUNDS]
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median


def seconds(commands):
    """Wall time, and the CPU time of whole processes with their children (0 on Windows)."""
    before, started = os.times(), time.perf_counter()
    for command in commands:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    after = os.times()
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - started, cpu


def main(folder, rounds="5"):
    files = sorted(Path(folder).glob("*.pdf"))
    ours = [[Path(sys.executable).with_name("rinfo"), "read-pdf", "--json", *files]]
    theirs = [["pdftotext", file, "-"] for file in files]
    timings = [(seconds(ours), seconds(theirs)) for _ in range(int(rounds))]
    print(f"{len(files)} files, median of {rounds} rounds")
    for column, name in enumerate(("wall", "CPU")):
        rinfo, pdftotext = (median(pair[side][column] for pair in timings) for side in (0, 1))
        if pdftotext:
            print(f"{name}: rinfo {rinfo:.2f} s, pdftotext {pdftotext:.2f} s, ratio {rinfo / pdftotext:.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
