"""What a take-over would do."""

import pickle
import weakref
from collections.abc import Iterator
from dataclasses import dataclass, field

from rinfo_desktop._formats.atom import FeedPage
from rinfo_desktop._model.differences import Difference
from rinfo_desktop._workspace.history import Change
from rinfo_desktop._workspace.scratch_database import ScratchDatabase

# An entry's id, or "" for the feed as a whole, and what needs attention.
Remark = tuple[str, str]


@dataclass(frozen=True, slots=True)
class Clash:
    """A record that both sides have changed. In `differences`, ours is `old` and theirs is `new`."""

    uri: str
    identifier: str
    ours: str
    theirs: str
    differences: list[Difference]


class Incoming:
    """Their changes, oldest first, in a temporary file."""

    def __init__(self) -> None:
        self._scratch = ScratchDatabase()
        self._scratch.run("CREATE TABLE incoming (change)")
        self._size = 0
        weakref.finalize(self, self._scratch.close)

    def add(self, change: Change) -> None:
        self._scratch.run("INSERT INTO incoming VALUES (?)", pickle.dumps(change))
        self._size += 1

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[Change]:
        return self._scratch.objects("SELECT change FROM incoming ORDER BY rowid")


@dataclass
class Takeover:
    head: FeedPage
    is_own_address: bool
    last_seq: int  # of the history that it was compared with
    seen_seq: int  # the latest of our changes that the feed shows or builds on
    latest: int  # the instant of the feed's newest change
    new: int = 0
    updated: int = 0
    withdrawn: int = 0
    unchanged: int = 0
    conflicts: list[Clash] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    incoming: Incoming = field(default_factory=Incoming)
    lacking: list[int] = field(default_factory=list)  # the seqs of our changes that the feed has not got
