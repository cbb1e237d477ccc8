"""Checking that the database and the stored files are whole."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field

from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._workspace.file_store import chunks_of, has_digest
from rinfo_desktop._workspace.history import PublishedFile
from rinfo_desktop._workspace.workspace import Workspace

_BATCH = 2000


@dataclass
class _Use:
    name: str
    document: str
    current: bool = False
    public: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Verdict:
    checked: int
    faults: list[str]
    mended: list[str]
    mendable: int  # of the faults, those that public/ has a sound copy for

    @property
    def summary(self) -> str:
        if self.faults:
            return tr_count(len(self.faults), "{n} fault was found.", "{n} faults were found.")
        return tr_count(
            self.checked,
            "The database and {n} stored file are whole.",
            "The database and {n} stored files are whole.",
        )


def _in_batches(workspace: Workspace, sql: str, progress: Progress) -> Iterator[tuple[str, str, int]]:
    """Yield a query's rows without their first column, a rising key, so that no lock is held for long."""
    last = 0
    while batch := workspace.database.rows(f"{sql} > ? ORDER BY 1 LIMIT {_BATCH}", last):
        progress(0, 0, tr("Checking the database…"))
        last = batch[-1][0]
        yield from (row[1:] for row in batch)


def _uses(workspace: Workspace, progress: Progress) -> dict[str, _Use]:
    uses: dict[str, _Use] = {}
    drafts = (
        "SELECT id, iif(identifier = '', '#' || id, identifier), json_extract(draft, '$.files'), 1"
        " FROM records"
        " WHERE draft IS NOT NULL AND id"
    )
    for document, files, _ in _in_batches(workspace, drafts, progress):
        for file in json.loads(files):
            uses.setdefault(file["sha256"], _Use(file["name"], document, current=True))
    changes = (
        "SELECT c.seq, coalesce(nullif(r.identifier, ''), c.uri), c.files, h.seq IS c.seq FROM changes c"
        " LEFT JOIN records r ON r.id = c.record_id LEFT JOIN heads h ON h.uri = c.uri WHERE c.seq"
    )
    for document, files, is_head in _in_batches(workspace, changes, progress):
        for published in (PublishedFile(*file) for file in json.loads(files)):
            if published.sha256:
                use = uses.setdefault(published.sha256, _Use(published.path.rpartition("/")[2], document))
                use.current |= bool(is_head)
                use.public.append(published.path)
    return uses


def _fault(workspace: Workspace, sha256: str, use: _Use) -> str:
    if workspace.store.path(sha256).exists():
        what = tr("The stored copy of {name} is damaged.", name=use.name)
    else:
        what = tr("The stored copy of {name} is missing.", name=use.name)
    earlier = tr("Only an earlier version uses it.")
    advice = tr(
        "Attach the file again, or take {path} from a backup.",
        path=workspace.store.path(sha256).relative_to(workspace.path).as_posix(),
    )
    return " ".join(filter(None, (f"{use.document}:", what, "" if use.current else earlier, advice)))


def verify(workspace: Workspace, mend: bool = False, progress: Progress = silent) -> Verdict:
    """Check the database and the files. With `mend`, a lost file is copied back from `public/`."""
    progress(0, 0, tr("Checking the database…"))
    if (found := workspace.database.column("PRAGMA integrity_check(3)")) != ["ok"]:
        damaged = tr("The database is damaged. Restore a backup. ({reason})", reason="; ".join(found))
        return Verdict(0, [damaged], [], 0)
    uses, faults, mended, mendable = _uses(workspace, progress), list(workspace.faults), [], 0
    for sha256, use in tracked(uses.items(), len(uses), tr("Checking files…"), progress):
        if workspace.store.is_sound(sha256):
            continue
        copies = (workspace.public / name for name in dict.fromkeys(use.public))
        if (copy := next((path for path in copies if has_digest(path, sha256)), None)) and mend:
            workspace.store.add(chunks_of(copy))
            mended.append(f"{use.document}: {use.name}")
        else:
            faults.append(_fault(workspace, sha256, use))
            mendable += bool(copy)
    return Verdict(len(uses), faults, mended, mendable)


def faulty_backup() -> str:
    return tr("The backup is made, but has the same faults as the workspace. Keep your older backups.")
