"""Typing that could not be saved in the workspace, kept on the workstation until it can."""

import hashlib
import json
from pathlib import Path

from rinfo_desktop._errors import storage_errors
from rinfo_desktop._formats.record_json import dump_record, load_record, to_json
from rinfo_desktop._model.differences import merge
from rinfo_desktop._model.record import Record
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.disk import remove_file, write_file
from rinfo_desktop._workspace.user import user_folder
from rinfo_desktop._workspace.workspace import Workspace


def _path(workspace: Workspace) -> Path:
    return user_folder() / "unsaved" / f"{hashlib.sha256(bytes(workspace.path)).hexdigest()[:16]}.json"


def keep(workspace: Workspace, record_id: int, saved: Record, typed: Record) -> None:
    write_file(_path(workspace), to_json([record_id, dump_record(saved), dump_record(typed)]).encode())


def forget(workspace: Workspace) -> None:
    remove_file(_path(workspace))


def recover(workspace: Workspace) -> int | None:
    """Save what was kept, and return its record's id. If a colleague changed the same field, it is a draft of its own."""
    path = _path(workspace)
    if not path.exists():
        return None
    with storage_errors(path):
        record_id, saved, typed = json.loads(path.read_bytes())
    record = load_record(typed)
    with workspace.database.transaction():
        theirs = records.load(workspace, record_id) if records.revision_of(workspace, record_id) else None
        merged, clashes = merge(load_record(saved), record, theirs.record if theirs else record)
        stored = (
            records.save(workspace, theirs, merged)
            if theirs and not clashes
            else records.create(workspace, record)
        )
    forget(workspace)
    return stored.id
