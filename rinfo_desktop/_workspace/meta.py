"""The single values in the `meta` table, each declared here with its name and type."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from rinfo_desktop._workspace.database import Database

T = TypeVar("T", int, str)


@dataclass(frozen=True)
class MetaKey(Generic[T]):
    name: str
    default: T

    def get(self, database: Database) -> T:
        stored: T | None = database.value("SELECT value FROM meta WHERE name = ?", self.name)
        return stored or self.default

    def set(self, database: Database, value: T) -> None:
        database.run("REPLACE INTO meta VALUES (?, ?)", self.name, value)

    def clear(self, database: Database) -> None:
        database.run("DELETE FROM meta WHERE name = ?", self.name)


REVISION = MetaKey("revision", 0)  # counts saved changes to records
ACT_NAMES = MetaKey("act_names", 0)  # counts changes to the names of acts

FEED_ID = MetaKey("feed_id", "")
FEED_UPDATED = MetaKey("feed_updated", "")  # the stamp of the latest change that is not in the history
HEADING = MetaKey("heading", "")  # the title, author and address that the feed was last written with
BASE_URL = MetaKey("base_url", "")  # the address that the archives were sealed with
SEALED_THROUGH = MetaKey("sealed_through", "")  # the newest stamp in an archive
COMPACTIONS = MetaKey("compactions", 0)
WRITING = MetaKey("writing", 0)  # 1 from when `public/` starts to be written until it is finished

# What the index of legal facts was made from.
ACTS_SEQ = MetaKey("acts_seq", "")
ACTS_VOCABULARY = MetaKey("acts_vocabulary", "")

# What the web site was made from, and what was wrong with the agency's templates then.
SITE_BASE_URL = MetaKey("site_base_url", "")
SITE_DAY = MetaKey("site_day", "")
SITE_LOOK = MetaKey("site_look", "")
SITE_FAULTS = MetaKey("site_faults", "")

UPLOADED_SEQ = MetaKey("uploaded_seq", 0)  # the last change that has been sent to the web server
VERIFIED_SEQ = MetaKey("verified_seq", 0)  # the last change that has been seen there
VERIFIED_ARCHIVE = MetaKey("verified_archive", "")
VERIFIED_URL = MetaKey("verified_url", "")
UNSENT = MetaKey("unsent", "")  # where release 1.0.0 noted the last unsent file

TAKEN_SEQ = MetaKey("taken_seq", 0)  # the last change that was taken over from a feed
HALF_TAKEN_OVER = MetaKey("half_taken_over", "")  # the source of a feed that the history has only a part of
EXPORT_ORIGIN = MetaKey("export_origin", "")  # tells this workspace's exported tables from others'


def imported(digest: str) -> MetaKey[int]:
    """Return the key that holds the id of the record that a row or file with this digest went into."""
    return MetaKey(f"imported {digest}", 0)
