"""What a take-over would do."""

from dataclasses import dataclass, field

from rinfo_desktop._formats.atom import FeedPage
from rinfo_desktop._importing.report import ImportResult
from rinfo_desktop._importing.store import Spool
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import Difference
from rinfo_desktop._packed import PackedList
from rinfo_desktop._workspace.history import Change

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


@dataclass
class Takeover:
    source: str
    head: FeedPage
    last_seq: int  # of the history that it was compared with
    seen_seq: int  # the latest of our changes that the feed shows or builds on
    latest: int  # the instant of the feed's newest change
    unchanged: int = 0
    warning: str = ""  # to be read before anything is taken over
    is_whole: bool = True  # every archive could be read
    conflicts: list[Clash] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    incoming: Spool[Change] = field(default_factory=Spool)  # their changes, oldest first
    results: PackedList[tuple[str, str, ImportResult]] = field(default_factory=PackedList)  # by URI and title
    lacking: list[int] = field(default_factory=list)  # the seqs of our changes that the feed has not got


def partial_feed() -> str:
    return tr(
        "Only a part of the feed could be read. If you go on and later upload, the rest disappears from the "
        "feed."
    )
