"""Every entry and tombstone met in a feed, kept in a temporary file so that memory stays flat."""

import pickle
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rinfo_desktop._formats.atom import AtomEntry, Tombstone
from rinfo_desktop._workspace.scratch_database import ScratchDatabase


@dataclass(frozen=True, slots=True)
class EntryVersion:
    item: AtomEntry | Tombstone
    stamp: str  # its `updated`, or the nearest valid stamp if that is none
    instant: int
    page: int  # 0 is the subscription document


class SeenEntries:
    def __init__(self) -> None:
        self._scratch = ScratchDatabase()
        self._scratch.run("CREATE TABLE versions (place INTEGER PRIMARY KEY, id, instant, version)")
        self._scratch.run("CREATE INDEX versions_by_id ON versions (id, instant DESC, place)")
        self.size = 0

    def close(self) -> None:
        self._scratch.close()

    def add(self, versions: Iterable[EntryVersion]) -> bool:
        """Add the versions, and tell whether any of them has an id that had not been met."""
        rows = [(version.item.id, version.instant, pickle.dumps(version)) for version in versions]
        new = sum(uri not in self for uri in {row[0] for row in rows})
        self._scratch.run_many("INSERT INTO versions VALUES (NULL, ?, ?, ?)", rows)
        self.size += new
        return bool(new)

    def __contains__(self, uri: str) -> bool:
        return bool(self._scratch.value("SELECT 1 FROM versions WHERE id = ? LIMIT 1", uri))

    def latest(self) -> int:
        return int(self._scratch.value("SELECT max(instant) FROM versions") or 0)

    def histories(self) -> Iterator[list[EntryVersion]]:
        """Yield each id's versions with the current one first, in the order of collecting: oldest first."""
        of_id = "FROM versions WHERE id = {} ORDER BY instant DESC, place"
        current = (
            f"SELECT version FROM versions v WHERE place = (SELECT place {of_id.format('v.id')} LIMIT 1)"
            " ORDER BY instant, place DESC"
        )
        for version in self._scratch.objects(current):
            older = f"SELECT version {of_id.format('?')} LIMIT -1 OFFSET 1"
            yield [version, *self._scratch.objects(older, version.item.id)]
