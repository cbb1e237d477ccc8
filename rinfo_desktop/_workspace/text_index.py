"""The index of the records' texts: their words, which await approval, and which to look at again."""

from collections.abc import Iterable

from rinfo_desktop._model.word_forms import finds_longer, forms_of, words_in
from rinfo_desktop._workspace.database import Database

TO_APPROVE = "id IN (SELECT record_id FROM indexed_texts WHERE to_approve)"
HAS_WORDS = "id IN (SELECT rowid FROM text_words WHERE text_words MATCH ?)"
MOST_CANDIDATES = 2000
_MOST_WORDS = 20


def match_for(typed: str) -> str:
    """Return the value for `HAS_WORDS`. It is made of letters and digits, so nothing typed is syntax."""
    groups = (
        " OR ".join([*(f'"{form}"' for form in sorted(forms_of(word))), *[f'"{word}"*'] * finds_longer(word)])
        for word in words_in(typed)[:_MOST_WORDS]
    )
    return " AND ".join(f"({group})" for group in groups) or '""'


def candidates(database: Database, words: list[str], match: str) -> list[int] | None:
    """Return the ids of all records that may hold the words. None means many, which a scan soon finds."""
    printable = [word for word in words if word.isprintable()]
    if trigrams := {word[at : at + 3] for word in printable for at in range(len(word) - 2)}:
        quoted = ('"{}"'.format(trigram.replace('"', '""')) for trigram in sorted(trigrams))
        in_values, wanted = "SELECT rowid FROM record_trigrams(?1)", " ".join(quoted)
    elif printable:
        database.rows(
            "CREATE VIRTUAL TABLE IF NOT EXISTS temp.runs USING fts5vocab(main, record_trigrams, instance)"
        )
        in_values, wanted = (
            "SELECT doc FROM runs WHERE term BETWEEN ?1 AND ?1 || char(0x10FFFF)",
            printable[0],
        )
    else:
        return None
    ids = database.column(
        f"{in_values} UNION ALL SELECT rowid FROM text_words(?2) LIMIT {MOST_CANDIDATES}", wanted, match
    )
    return ids if len(ids) < MOST_CANDIDATES else None


def count_due(database: Database) -> int:
    return int(database.value("SELECT count(*) FROM texts_due"))


def due(database: Database, limit: int) -> list[int]:
    """Return the ids of the newest records that have changed since they were indexed."""
    return database.column("SELECT record_id FROM texts_due ORDER BY record_id DESC LIMIT ?", limit)


def indexed_digest(database: Database, record_id: int) -> str:
    return database.value("SELECT digest FROM indexed_texts WHERE record_id = ?", record_id) or ""


def put(database: Database, record_id: int, digest: str, to_approve: bool, words: Iterable[str]) -> None:
    """Note a record as indexed. `words` are read only if the text is new, and no digest means no text."""
    if digest != indexed_digest(database, record_id):
        database.run("DELETE FROM text_words WHERE rowid = ?", record_id)
        if joined := " ".join(dict.fromkeys(words)):
            database.run("INSERT INTO text_words (rowid, words) VALUES (?, ?)", record_id, joined)
    if digest:
        to_approve &= bool(database.value("SELECT 1 FROM text_words WHERE rowid = ?", record_id))
        database.run("REPLACE INTO indexed_texts VALUES (?, ?, ?)", record_id, digest, to_approve)
    else:
        database.run("DELETE FROM indexed_texts WHERE record_id = ?", record_id)
    database.run("DELETE FROM texts_due WHERE record_id = ?", record_id)


def ids_to_approve(database: Database) -> list[int]:
    return database.column(f"SELECT id FROM records WHERE {TO_APPROVE} ORDER BY sort_key DESC, id DESC")
