"""Typing that could not be saved in the workspace, kept on the workstation until it can."""

import hashlib
import json
import os
from pathlib import Path

from rinfo_desktop._errors import storage_errors
from rinfo_desktop._formats.record_json import dump_record, load_record, to_json
from rinfo_desktop._model.differences import merge
from rinfo_desktop._model.record import Record
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.disk import patiently, remove_file, write_file
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.user import user_folder
from rinfo_desktop._workspace.workspace import Workspace

# Each run of the program has a file of its own, so that it never replaces what another has kept.
_RUN = os.urandom(6).hex()


def _path(workspace: Workspace, run: str = "") -> Path:
    name = hashlib.sha256(bytes(workspace.path)).hexdigest()[:16]
    return user_folder() / "unsaved" / f"{name}-{run or _RUN}.json"


def keep(workspace: Workspace, record_id: int, saved: Record, typed: Record) -> None:
    write_file(_path(workspace), to_json([record_id, dump_record(saved), dump_record(typed)]).encode())


def forget(workspace: Workspace) -> None:
    remove_file(_path(workspace))


def recover(workspace: Workspace) -> int | None:
    """Save all that was kept, and return the id of one of the records."""
    pattern = _path(workspace, "*")
    with storage_errors(pattern.parent):
        ids = [_recover(workspace, path) for path in sorted(pattern.parent.glob(pattern.name))]
    return next(filter(None, ids), None)


def _recover(workspace: Workspace, path: Path) -> int | None:
    """Save one kept record. If a colleague has changed the same field, it becomes a draft of its own."""
    try:
        record_id, saved, typed = json.loads(path.read_bytes())
        before, record = load_record(saved), load_record(typed)
    except (ValueError, TypeError, KeyError):
        patiently(lambda: path.replace(path.with_suffix(".damaged")))
        return None
    with workspace.database.transaction():
        theirs = records.load_if_present(workspace, record_id)
        merged, clashes = merge(before, record, theirs.record if theirs else record)
        # A draft of its own would bring a withdrawn document back with the next publication.
        if theirs and (not clashes or theirs.state is State.WITHDRAWN):
            stored = records.save(workspace, theirs, merged)
        else:
            stored = records.create(workspace, record)
    remove_file(path)
    return stored.id
