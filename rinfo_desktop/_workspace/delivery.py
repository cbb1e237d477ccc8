"""What has been sent to the web server, and what has been seen at the public address."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import last_seq
from rinfo_desktop._workspace.workspace import Workspace

# The ledger of the files in `public/` that the web site has not been given. A removed file has no MD5.
_UNSENT = "unsent"


class Delivery(NamedTuple):
    uploaded: int  # the last change in the history that has been sent
    verified: int  # the last change that has been seen at the public address
    unsent: bool  # whether `public/` has changed since it was last sent
    waiting: int  # how many changes staff are told to upload

    @classmethod
    def of(cls, workspace: Workspace) -> Self:
        verified = meta.VERIFIED_SEQ.get(workspace.database)
        uploaded = max(verified, meta.UPLOADED_SEQ.get(workspace.database))
        unsent = bool(uploaded and (meta.UNSENT.get(workspace.database) or Ledger(workspace, _UNSENT)))
        return cls(uploaded, verified, unsent, waiting=max(last_seq(workspace) - uploaded, int(unsent)))


@dataclass(frozen=True)
class Ledger:
    """The MD5 of each file that a target has been given, by its path. It is false while it is empty."""

    workspace: Workspace
    target: str

    def __bool__(self) -> bool:
        sql = "SELECT 1 FROM uploaded_files WHERE target = ? LIMIT 1"
        return bool(self.workspace.database.value(sql, self.target))

    def read(self) -> dict[str, str]:
        sql = "SELECT path, md5 FROM uploaded_files WHERE target = ?"
        return dict(self.workspace.database.rows(sql, self.target))

    def note(self, md5s: Mapping[str, str]) -> None:
        rows = ((self.target, *row) for row in md5s.items())
        self.workspace.database.run_many("REPLACE INTO uploaded_files VALUES (?, ?, ?)", rows)

    def forget(self, paths: Iterable[str]) -> None:
        sql = "DELETE FROM uploaded_files WHERE target = ? AND path = ?"
        self.workspace.database.run_many(sql, ((self.target, path) for path in paths))


class Head(NamedTuple):
    """The latest change under a URI."""

    uri: str
    instant: int
    live: bool
    seq: int


def note_unsent(workspace: Workspace, md5s: Iterable[tuple[str, str]]) -> None:
    """Mark the files that differ from the list of public files. Call it before that list is changed."""
    workspace.database.run_many(
        f"REPLACE INTO uploaded_files SELECT '{_UNSENT}', ?1, ?2"
        " WHERE ?2 != ifnull((SELECT md5 FROM public_files WHERE path = ?1), '')",
        md5s,
    )


def unsent_files(workspace: Workspace) -> dict[str, str]:
    """Return the MD5 of each file that waits to be sent, or "" for one that waits to be removed."""
    sql = "SELECT value, ifnull(md5, '') FROM meta LEFT JOIN public_files ON path = value WHERE name = ?"
    return dict(workspace.database.rows(sql, meta.UNSENT.name)) | Ledger(workspace, _UNSENT).read()


def note_sent(workspace: Workspace, md5s: Mapping[str, str]) -> None:
    """Take the mark off these files, unless they have changed again."""
    with workspace.database.transaction():
        ledger = Ledger(workspace, _UNSENT)
        if meta.UNSENT.get(workspace.database) in md5s:
            meta.UNSENT.clear(workspace.database)
        ledger.forget(path for path, _ in ledger.read().items() & md5s.items())


def note_uploaded(workspace: Workspace, seq: int) -> None:
    meta.UPLOADED_SEQ.set(workspace.database, seq)


def note_verified(workspace: Workspace, seq: int, archive: str) -> None:
    database = workspace.database
    with database.transaction():
        for key in (meta.UPLOADED_SEQ, meta.VERIFIED_SEQ):
            key.set(database, max(seq, key.get(database)))
        meta.VERIFIED_ARCHIVE.set(database, archive)
        meta.VERIFIED_URL.set(database, workspace.settings.base_url)


def note_lost(workspace: Workspace, seq: int) -> None:
    """Record that the server lacks this change, so that no row from it on says that it is uploaded."""
    for key in (meta.UPLOADED_SEQ, meta.VERIFIED_SEQ):
        key.set(workspace.database, min(seq - 1, key.get(workspace.database)))


def note_served_wrong(workspace: Workspace, path: str) -> None:
    """Record that the change which published this file is no longer verified."""
    sql = "SELECT min(seq) FROM heads JOIN changes USING (seq) WHERE instr(files, ?) AND seq <= ?"
    if seq := workspace.database.value(sql, f'"{path}"', meta.VERIFIED_SEQ.get(workspace.database)):
        meta.VERIFIED_SEQ.set(workspace.database, seq - 1)


def heads_after(workspace: Workspace, *, archive: int = 0, seq: int = 0) -> list[Head]:
    """Return the heads in index.atom or a later archive than `archive`, from after `seq`, oldest first."""
    sql = "SELECT uri, instant, live, seq FROM heads WHERE archive NOT BETWEEN 1 AND ? AND seq > ?"
    return [Head(*row) for row in workspace.database.rows(f"{sql} ORDER BY seq", archive, seq)]


def changes_since(workspace: Workspace, instant: int) -> set[tuple[str, int]]:
    """Return the URI and the instant of each change from that instant on."""
    return set(workspace.database.rows("SELECT uri, instant FROM changes WHERE instant >= ?", instant))


def pinned_host_key(workspace: Workspace, server: str) -> str:
    return workspace.database.value("SELECT fingerprint FROM host_keys WHERE server = ?", server) or ""


def pin_host_key(workspace: Workspace, server: str, fingerprint: str) -> None:
    workspace.database.run("REPLACE INTO host_keys VALUES (?, ?)", server, fingerprint)
