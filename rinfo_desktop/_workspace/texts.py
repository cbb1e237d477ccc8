"""The records' texts: the working copy of each, and every one that has been approved."""

import hashlib
import zlib
from dataclasses import dataclass
from functools import lru_cache

from rinfo_desktop._errors import StorageError
from rinfo_desktop._formats.text_json import dump_text, load_text
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.regulation_text.approval import approval_of
from rinfo_desktop._model.regulation_text.blocks import RegulationText
from rinfo_desktop._workspace.database import Database, damaged

# Until a record's first document has a text of its own, the one from before it had a document serves.
_WORKING = "FROM working_texts WHERE record_id = ? AND document IN (?, '') ORDER BY document DESC LIMIT 1"


@dataclass(frozen=True, slots=True)
class WorkingText:
    text: RegulationText
    digest: str
    source: str  # the name of the file that it was read from
    editor: str  # who last changed it, or "" if it is as the program read it from the document


@lru_cache(maxsize=4)
def _unpacked(data: bytes) -> RegulationText:
    return load_text(zlib.decompress(data).decode())


def working(database: Database, record_id: int, document: str) -> WorkingText | None:
    rows = database.rows(f"SELECT data, digest, source, editor {_WORKING}", record_id, document)
    return next((WorkingText(_unpacked(data), *rest) for data, *rest in rows), None)


def working_digest(database: Database, record_id: int, document: str) -> str:
    return database.value(f"SELECT digest {_WORKING}", record_id, document) or ""


def put_working(
    database: Database, record_id: int, document: str, text: RegulationText, source: str, editor: str
) -> WorkingText:
    dumped = dump_text(text).encode()
    digest, data = hashlib.sha256(dumped).hexdigest(), zlib.compress(dumped, zlib.Z_BEST_SPEED)
    with database.transaction():
        database.run("DELETE FROM working_texts WHERE record_id = ? AND document = ''", record_id)
        sql = "REPLACE INTO working_texts VALUES (?, ?, ?, ?, ?, ?)"
        database.run(sql, record_id, document, digest, source, editor, data)
        database.run("REPLACE INTO texts_due VALUES (?)", record_id)
    return WorkingText(text, digest, source, editor)


def keep_as_approved(database: Database, record_id: int, document: str) -> None:
    """Keep a copy of the working text for good, under its digest."""
    database.run(f"INSERT OR IGNORE INTO approved_texts SELECT digest, data {_WORKING}", record_id, document)


def approved_text(database: Database, record: Record) -> RegulationText | None:
    """Return the text that is published with a record, whether that is a draft or stands in the history."""
    if not (approval := approval_of(record)):
        return None
    if not (data := database.value("SELECT data FROM approved_texts WHERE digest = ?", approval.digest)):
        raise StorageError(f"{database.path.parent}: {damaged()}")
    return _unpacked(data)
