"""`rinfo import` and `rinfo publish` as whole commands, in turns with an earlier commit. For Linux.

python -m tests.benchmarks.beside COMMIT [SIZE ...]
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks import collection
from tests.benchmarks.scale import init, published_in, run, show

SIZES, PAIRS = (2_000, 20_000), 3
ROOT = Path(__file__).parents[2]


def rinfo_of(checkout):
    start = f"import sys; sys.path.insert(0, {str(checkout)!r}); from rinfo_desktop._cli.main import main"
    return sys.executable, "-c", f"{start}; sys.exit(main())"


def import_and_publish(rinfo, workspace, table, size):
    init(workspace, rinfo)
    for command, *arguments in (("import", table), ("publish",)):
        os.sync()
        yield run(*rinfo, command, workspace, *arguments)
    assert published_in(workspace, rinfo) == size


def compare(folder, programs, size, own_files):
    folder.mkdir()
    table = collection.write_table(folder, size, own_files)
    turns = [
        [
            list(import_and_publish(rinfo, folder / f"{turn}-{n}", table, size))
            for n, rinfo in enumerate(programs)
        ]
        for turn in range(PAIRS)
    ]
    for step, command in enumerate(("import", "publish")):
        pairs = [(earlier[step], today[step]) for earlier, today in turns]
        each = (
            f"{1000 * median(r.seconds for r in runs) / size:.2f} ms" for runs in zip(*pairs, strict=True)
        )
        clock = median(today.seconds / earlier.seconds for earlier, today in pairs)
        processor = median(today.processor / earlier.processor for earlier, today in pairs)
        rows = f"{size:,} rows, {'a PDF each' if own_files else 'one PDF'}"
        show(f"`{command}`", (rows, *each, f"{clock:.2f}", f"{processor:.2f}"))


def main(commit, sizes):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        os.environ["RINFO_HOME"] = str(folder / "home")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        archive = subprocess.check_output(["git", "archive", "--prefix=earlier/", commit], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        programs = [rinfo_of(folder / "earlier"), rinfo_of(ROOT)]
        show("Command", ("Table", f"A record in {commit}", "Today", "Ratio", "Ratio of processor time"))
        show("---", ["---"] * 5)
        for own_files in (False, True):
            for size in sizes:
                compare(folder / f"{size}-{own_files}", programs, size, own_files)


if __name__ == "__main__":
    main(sys.argv[1], [int(size) for size in sys.argv[2:]] or SIZES)
