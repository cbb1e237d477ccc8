"""Second versions of the database, which a synchronising program leaves when two computers have saved."""

import re
import shutil
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from rinfo_desktop._errors import storage_errors
from rinfo_desktop._formats.record_json import load_record
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.record import Record
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.disk import patiently
from rinfo_desktop._workspace.history import Action, changes_of
from rinfo_desktop._workspace.workspace import DATABASE, Workspace

# Each program adds something to the name: workspace-PC12.sqlite, workspace (conflicted copy).sqlite.
_COPY = re.compile(r"(?i)workspace.+\.sqlite")


class LostWork(NamedTuple):
    """Something that a copy has and the workspace lacks. A draft has no action."""

    name: str
    record: Record
    action: Action | None = None


def find_copies(folder: Path) -> list[Path]:
    with storage_errors(folder):
        return sorted(path for path in folder.iterdir() if _COPY.fullmatch(path.name))


def lost_work(workspace: Workspace, copy: Path) -> list[LostWork]:
    with storage_errors(copy), TemporaryDirectory(prefix="rinfo-", ignore_cleanup_errors=True) as scratch:
        # SQLite may write to a file that it opens.
        shutil.copyfile(copy, own_copy := Path(scratch, DATABASE))
        with closing(Database(own_copy)) as theirs:
            return [*_lost_changes(workspace.database, theirs), *_lost_drafts(workspace, theirs)]


def _lost_changes(ours: Database, theirs: Database) -> Iterator[LostWork]:
    known = set(ours.rows("SELECT uri, instant FROM changes"))
    for uri, instant, seq in theirs.rows("SELECT uri, instant, seq FROM heads ORDER BY seq"):
        if (uri, instant) not in known:
            sql = "SELECT identifier, action, record FROM changes c LEFT JOIN records r ON r.id = record_id"
            identifier, action, record = theirs.rows(f"{sql} WHERE c.seq = ?", seq)[0]
            yield LostWork(identifier or uri, load_record(record), Action(action))


def _lost_drafts(workspace: Workspace, theirs: Database) -> Iterator[LostWork]:
    drafts = "SELECT id, identifier, title, draft FROM records WHERE draft IS NOT NULL"
    known = {draft for *_, draft in workspace.database.rows(drafts)}
    for record_id, identifier, title, draft in theirs.rows(drafts):
        if draft not in known:
            record = load_record(draft)
            if all(changed_keys(change.record, record) for change in changes_of(workspace, record_id)):
                yield LostWork(identifier or title or f"#{record_id}", record)


def set_aside(copy: Path) -> None:
    """Move the copy into backups/, under a name that replaces nothing."""
    with storage_errors(copy):
        (backups := copy.with_name("backups")).mkdir(exist_ok=True)
        target = backups / copy.name
        while target.exists():
            target = target.with_stem(f"{target.stem}+")
        patiently(lambda: copy.rename(target))
