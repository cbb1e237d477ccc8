"""A workspace of the present format, kept as text for later releases to open.

Run `python -m tests.workspace.freezing` when a format is released. A released one is never frozen again.
"""

import hashlib
import json
import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from rinfo_desktop._model.attachments import with_bilaga
from rinfo_desktop._operations import publishing
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.history import heads
from rinfo_desktop._workspace.migrations import format_version
from rinfo_desktop._workspace.workspace import DATABASE
from tests.regulations import amendment, decision
from tests.soundness import all_records, collector_of
from tests.texts import with_text
from tests.workspaces import correct, files_in, make_workspace, publish, regulation, stored_pdf, typed

FROZEN = Path(__file__).parent / "formats"


def promised(workspace):
    """What no later release may change: what staff see, what a collector finds, and the published bytes."""
    entries = collector_of(workspace).poll()
    return {
        "feed": workspace.feed_id,
        "records": [
            [stored.state, stored.record.title, stored.record.summary, [f.name for f in stored.record.files]]
            for stored in all_records(workspace)
        ],
        "entries": {uri: [e.published, e.updated, sorted(e.md5s)] for uri, e in entries.items()},
        "files": {
            name: hashlib.sha256(data).hexdigest()
            for name, data in sorted(files_in(workspace.public).items())
            if name.startswith(("dokument/", "arkiv/"))
        },
    }


def _fill(workspace):
    """A record in each state, a bilaga, a moved URI, a tombstone, an approved text and archives."""
    workspace.change_settings({"feed": {"page_size": 3}})
    first = replace(regulation(workspace, 1, keywords="Hamnar; Åtgärder"), summary="Två\nrader")
    first = publish(workspace, with_bilaga(first, stored_pdf(workspace, "Bilaga", name="bilaga.pdf")))
    correct(workspace, first, title="Exempelmyndighetens föreskrifter om hamnar")
    publishing.withdraw(workspace, publish(workspace, replace(regulation(workspace, 2), files=())))
    moved = publish(workspace, replace(amendment(workspace, "2020:1"), files=()))
    moved = correct(workspace, moved, lopnummer="2")
    records.save(workspace, moved, typed(workspace, moved.record, ikrafttradandedatum="2021-04-01"))
    publish(workspace, decision(workspace, lagrum="2 § EMFS 2020:1"))
    with_text(workspace, regulation(workspace, 4))
    records.create(workspace, replace(regulation(workspace, 3, beslutsdatum="30 februari"), files=()))


def _statements(database):
    """Python's own dump cannot restore a full-text index."""
    shadows = "SELECT name FROM pragma_table_list WHERE type = 'shadow'"
    made = database.rows(
        f"SELECT type, name, sql FROM sqlite_master WHERE sql != '' AND name NOT IN ({shadows})"
    )
    for _, name, sql in (one for one in made if one[0] == "table" and one[1] != "sqlite_sequence"):
        yield f"{sql};"
        columns = ["rowid"] * ("VIRTUAL" in sql) + database.column(
            "SELECT name FROM pragma_table_info(?)", name
        )
        values = " || ',' || ".join(f'quote("{column}")' for column in columns)
        for row in database.column(f"SELECT {values} FROM {name}"):
            yield f"INSERT INTO {name} ({', '.join(columns)}) VALUES ({row});"
    yield from (f"{sql};" for kind, _, sql in made if kind != "table")


def freeze(folder):
    with tempfile.TemporaryDirectory() as scratch, make_workspace(Path(scratch)) as workspace:
        _fill(workspace)
        used = {file.sha256 for stored in all_records(workspace) for file in stored.record.files}
        used |= {file.sha256 for change in heads(workspace) for file in change.files}
        left_out = (
            "public",
            "publishing.lock",
            DATABASE,
            *{p.name for p in Path(scratch).glob("files/*/*")} - used,
        )
        shutil.copytree(scratch, folder, ignore=lambda *_: left_out)
        lines = [f"PRAGMA user_version = {format_version()};", *_statements(workspace.database), ""]
        (folder / "workspace.sql").write_bytes("\n".join(lines).encode())
        text = json.dumps(promised(workspace), ensure_ascii=False, indent=1)
        (folder / "promised.json").write_bytes(f"{text}\n".encode())


def thaw(frozen, folder):
    shutil.copytree(frozen, folder)
    with closing(sqlite3.connect(folder / DATABASE)) as connection:
        connection.executescript((frozen / "workspace.sql").read_text("utf-8"))
    return folder


if __name__ == "__main__":
    os.environ["LOGNAME"] = "registrator"
    freeze(FROZEN / str(format_version()))
