"""The names that published records have given to acts. They help to read typed text, and are never shown."""

from collections.abc import Iterable

from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.database import Database


def load(database: Database) -> list[NamedAct]:
    return [
        NamedAct(uri, name, learnt=True) for uri, name in database.rows("SELECT uri, name FROM act_names")
    ]


def _change(database: Database, sql: str, acts: Iterable[NamedAct]) -> None:
    if rows := [(act.uri, act.name) for act in acts]:
        with database.transaction():
            database.run_many(sql, rows)
            meta.ACT_NAMES.set(database, meta.ACT_NAMES.get(database) + 1)


def add(database: Database, acts: Iterable[NamedAct]) -> None:
    _change(database, "INSERT OR IGNORE INTO act_names VALUES (?, ?)", acts)


def remove(database: Database, acts: Iterable[NamedAct]) -> None:
    _change(database, "DELETE FROM act_names WHERE uri = ? AND name = ?", acts)
