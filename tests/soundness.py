"""What a workspace says is live, beside what a collector finds in its feed."""

import shutil
import sqlite3
from contextlib import closing

from rinfo_desktop._workspace import migrations, records
from tests.collector import Collected, Collector

SECOND = 10**9
DAY = 86_400 * SECOND
NEW_YEAR_2020 = 1_577_836_800 * SECOND


def collector_of(workspace):
    return Collector(workspace.public, workspace.settings.base_url)


def all_records(workspace):
    ids = workspace.database.column("SELECT id FROM records ORDER BY id")
    return [records.load(workspace, record_id) for record_id in ids]


def live_in(workspace):
    """By the records that staff see, not by the tables that the feed is written from."""
    live = [stored.live for stored in all_records(workspace) if stored.live]
    assert len({change.uri for change in live}) == len(live), "two records are live under one URI"
    return {
        change.uri: Collected(
            change.published, change.updated, change.rdf, frozenset(file.md5 for file in change.files)
        )
        for change in live
    }


def assert_feed_is_true(workspace):
    assert collector_of(workspace).poll() == live_in(workspace)


def next_format(tmp_path, monkeypatch, last_statement=""):
    """Makes the program one format newer."""
    folder = shutil.copytree(migrations.SCHEMA, tmp_path / "schema")
    (folder / f"{migrations.format_version() + 1}-titles.sql").write_text(
        "CREATE TABLE titles (title TEXT);\nINSERT INTO titles SELECT title FROM records;\n"
        f"{last_statement}\n"
    )
    monkeypatch.setattr(migrations, "SCHEMA", folder)


def dump(path):
    """Return a database's format and all that it holds, as SQL."""
    with closing(sqlite3.connect(path)) as connection:
        return [
            f"PRAGMA user_version = {connection.execute('PRAGMA user_version').fetchone()[0]};",
            *connection.iterdump(),
        ]
