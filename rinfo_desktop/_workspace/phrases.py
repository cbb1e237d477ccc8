"""What has been typed before, to offer it again."""

from collections.abc import Iterable

from rinfo_desktop._model.text import fold
from rinfo_desktop._progress import Pausing
from rinfo_desktop._workspace.database import STRETCH
from rinfo_desktop._workspace.workspace import Workspace


def remember_phrases(workspace: Workspace, phrases: Iterable[tuple[str, str]]) -> None:
    """Store pairs of a property and one of its values as text."""
    rows = [(prop, text, fold(text)) for prop, text in phrases]
    workspace.database.run_many("INSERT OR IGNORE INTO phrases VALUES (?, ?, ?)", rows)


def earlier_phrases(workspace: Workspace, prop: str, typed: str, limit: int) -> Pausing[list[str]]:
    database, words = workspace.database, fold(typed).split()[:8]
    following = "SELECT text FROM phrases WHERE property = ? AND text > ?"
    found, after = list[str](), ""
    while True:
        ends = database.column(f"{following} ORDER BY text LIMIT 1 OFFSET ?", prop, after, STRETCH)
        conditions = " AND text <= ?" * len(ends) + " AND instr(search, ?)" * len(words)
        found += database.column(
            f"{following}{conditions} ORDER BY text LIMIT ?", prop, after, *ends, *words, limit - len(found)
        )
        if len(found) == limit or not ends:
            return found
        after = ends[0]
        yield
