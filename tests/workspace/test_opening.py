"""Making, opening and migrating workspaces."""

import os
import sys
import time
from contextlib import closing

import pytest

from rinfo_desktop._errors import BadInput, Refused, StorageError
from rinfo_desktop._operations import publishing
from rinfo_desktop._workspace import meta, migrations, records
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.workspace import Workspace
from tests.soundness import all_records, dump, next_format
from tests.workspaces import files_in, make_workspace, publish, regulation

pytestmark = pytest.mark.windows


def test_the_feeds_id_is_derived_once(workspace):
    assert (feed_id := workspace.feed_id).startswith("tag:rinfo.example,20")
    workspace.change_settings({"feed": {"base_url": "https://annan.example"}})
    with Workspace(workspace.path) as again:
        assert again.feed_id == feed_id


@pytest.mark.parametrize("name", ["Rätt & fel #1 100%", *["latin-\udce4?"] * (sys.platform == "linux")])
def test_any_folder_name_will_do(tmp_path, name):
    with make_workspace(tmp_path / name) as workspace:
        assert publish(workspace, regulation(workspace)).live


def test_a_workspace_is_never_made_over_another(workspace):
    before = files_in(workspace.path)
    with pytest.raises(Refused, match="already"):
        make_workspace(workspace.path, agency="Riksarkivet")
    assert files_in(workspace.path) == before


def test_a_newer_workspace_is_refused_and_left_alone(workspace):
    workspace.database.run(f"PRAGMA user_version = {migrations.format_version() + 1}")
    before = files_in(workspace.path)
    with pytest.raises(Refused, match="newer version"):
        Workspace(workspace.path)
    assert files_in(workspace.path) == before


def test_an_open_program_stops_writing_once_a_newer_one_has_migrated(workspace, tmp_path, monkeypatch):
    record = regulation(workspace)
    next_format(tmp_path, monkeypatch)
    Workspace(workspace.path).close()
    with pytest.raises(StorageError, match="newer version"):
        records.create(workspace, record)
    assert all_records(workspace) == []


@pytest.mark.parametrize("kept", [0, 50, 5000])
def test_a_database_that_is_cut_short_is_called_damaged_and_never_empties_the_feed(workspace, kept):
    publish(workspace, regulation(workspace))
    workspace.close()
    os.truncate(workspace.database.path, kept)
    before = files_in(workspace.path)
    with pytest.raises(StorageError, match="damaged"), Workspace(workspace.path) as opened:
        publishing.rebuild(opened)
    assert files_in(workspace.path) == before


def test_a_migration_backs_up_first_and_keeps_the_records(workspace, tmp_path, monkeypatch):
    stored, version = publish(workspace, regulation(workspace)), migrations.format_version()
    before = dump(workspace.database.path)
    next_format(tmp_path, monkeypatch)
    with Workspace(workspace.path) as migrated:
        assert migrated.database.column("SELECT title FROM titles") == [stored.record.title]
        assert all_records(migrated) == [stored]
    assert dump(workspace.database.path)[0] == f"PRAGMA user_version = {version + 1};"
    assert dump(workspace.path / "backups" / f"format-{version}.sqlite") == before


@pytest.mark.parametrize("fault", ["SELECT nothing FROM nowhere;", "DELETE FROM changes;"])
def test_a_migration_that_fails_changes_nothing(workspace, tmp_path, monkeypatch, fault):
    publish(workspace, regulation(workspace))
    before = dump(workspace.database.path)
    next_format(tmp_path, monkeypatch, fault)
    with pytest.raises(StorageError, match="could not be upgraded"):
        Workspace(workspace.path)
    assert dump(workspace.database.path) == before


def test_nothing_is_migrated_without_a_backup(workspace, tmp_path, monkeypatch):
    (workspace.path / "backups").write_text("i vägen")
    before = dump(workspace.database.path)
    next_format(tmp_path, monkeypatch)
    with pytest.raises(StorageError, match="backups"):
        Workspace(workspace.path)
    assert dump(workspace.database.path) == before


def test_the_second_of_two_who_migrate_at_once_spares_the_backup(workspace, tmp_path, monkeypatch):
    version, before = migrations.format_version(), dump(workspace.database.path)
    next_format(tmp_path, monkeypatch)

    class Overtaken(Database):
        def value(self, sql, *values):
            found = super().value(sql, *values)
            if not (workspace.path / "backups").exists():
                Workspace(workspace.path).close()
            return found

    with closing(Overtaken(workspace.database.path)) as database:
        migrations.migrate(database)
    assert dump(workspace.path / "backups" / f"format-{version}.sqlite") == before


def test_a_transaction_that_sqlite_has_rolled_back_takes_no_more(workspace):
    """A caller that carries on after one bad row must not save the rest by halves."""
    database = workspace.database
    with pytest.raises(StorageError), database.transaction():
        meta.REVISION.set(database, 71)
        database.run(f"PRAGMA max_page_count = {database.value('PRAGMA page_count')}")
        with pytest.raises(StorageError, match="full"):
            database.run("INSERT INTO meta VALUES ('large', zeroblob(1000000))")
        meta.COMPACTIONS.set(database, 72)
    assert (meta.REVISION.get(database), meta.COMPACTIONS.get(database)) == (0, 0)


def test_half_a_stored_file_is_cleared_once_nobody_can_be_writing_it(workspace):
    regulation(workspace)
    old, young = (workspace.store.folder / f".{name}.tmp" for name in ("old", "young"))
    for path in (old, young):
        path.write_bytes(b"%PDF-")
    os.utime(old, (time.time() - 2 * 86_400,) * 2)
    Workspace(workspace.path).close()
    assert (old.exists(), young.exists()) == (False, True)


def test_changed_settings_keep_peoples_comments_and_bad_ones_are_not_saved(workspace):
    path = workspace.path / "settings.toml"
    path.write_bytes(("# Ändra varsamt\n" + path.read_text("utf-8")).replace("\n", "\r\n").encode("utf-16"))
    workspace.change_settings({"feed": {"page_size": 7}})
    assert path.read_text("utf-8").startswith("# Ändra varsamt\n")
    with pytest.raises(BadInput, match="page_size"):
        workspace.change_settings({"feed": {"page_size": 0}})
    assert not workspace.refresh()
    assert workspace.settings.page_size == 7
