"""What has been typed before, to offer it again."""

from collections.abc import Iterable

from rinfo_desktop._model.text import fold
from rinfo_desktop._workspace.workspace import Workspace


def remember_phrases(workspace: Workspace, phrases: Iterable[tuple[str, str]]) -> None:
    """Each is a property and a value as text."""
    rows = [(prop, text, fold(text)) for prop, text in phrases]
    workspace.database.run_many("INSERT OR IGNORE INTO phrases VALUES (?, ?, ?)", rows)


def earlier_phrases(workspace: Workspace, prop: str, typed: str, limit: int) -> list[str]:
    words = fold(typed).split()[:8]
    conditions = " AND instr(search, ?)" * len(words)
    return workspace.database.column(
        f"SELECT text FROM phrases WHERE property = ?{conditions} LIMIT ?", prop, *words, limit
    )
