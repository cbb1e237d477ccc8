"""Fingerprints of a row's cells, which tell a cell that was edited from a record that has moved on."""

import hashlib
import re
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Self

from rinfo_desktop._model.text import clean
from rinfo_desktop._workspace import meta, records
from rinfo_desktop._workspace.workspace import Workspace

_KEY, _VALUE = 4, 6
_WRITTEN = re.compile(
    rf"R(\w*)\.(\d{{1,15}})\.(\d{{1,15}})\.((?:[\w.]{{{_KEY + _VALUE}}})*)", re.ASCII | re.IGNORECASE
)


def digest(text: str, length: int = 20) -> str:
    return b64encode(hashlib.sha256(text.encode(errors="replace")).digest(), b"._")[:length].decode()


@cache
def _key_print(key: str) -> str:
    return digest(key, _KEY)


@dataclass(frozen=True, slots=True)
class CellDigests:
    by_key: Mapping[str, str]

    @classmethod
    def of(cls, cells: Mapping[str, str]) -> Self:
        return cls(
            {_key_print(k): digest(plain, _VALUE) for k, text in cells.items() if (plain := clean(text))}
        )

    @classmethod
    def parse(cls, text: str) -> Self:
        starts = range(0, len(text), _KEY + _VALUE)
        return cls({text[i : i + _KEY]: text[i + _KEY : i + _KEY + _VALUE] for i in starts})

    def __str__(self) -> str:
        return "".join(key + value for key, value in sorted(self.by_key.items()))

    def holds(self, key: str, text: str) -> bool:
        plain = clean(text)
        return self.by_key.get(_key_print(key), "") == (plain and digest(plain, _VALUE))


@dataclass(frozen=True, slots=True)
class RowKey:
    """The row key of an exported row: the record that it shows, and its cells as they were written."""

    origin: str
    record_id: int
    revision: int
    prints: CellDigests

    @classmethod
    def parse(cls, text: str) -> Self | None:
        found = _WRITTEN.fullmatch(text.strip())
        return cls(found[1], int(found[2]), int(found[3]), CellDigests.parse(found[4])) if found else None

    def __str__(self) -> str:
        return f"R{self.origin}.{self.record_id}.{self.revision}.{self.prints}"


def imported_as(workspace: Workspace, source: str) -> int:
    """Return the id of the record that a row or file with this digest went into, or 0 if it is gone."""
    record_id = meta.imported(source).get(workspace.database)
    return record_id if record_id and records.revision_of(workspace, record_id) else 0


def remember_imports(workspace: Workspace, record_ids: Mapping[str, int]) -> None:
    for source, record_id in record_ids.items():
        meta.imported(source).set(workspace.database, record_id)
