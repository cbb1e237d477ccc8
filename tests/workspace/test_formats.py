"""A workspace of each released format opens whole, and publishes the bytes that it always has."""

import json
from itertools import count

import pytest

from rinfo_desktop._operations import publishing
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids, find
from rinfo_desktop._workspace.migrations import format_version
from rinfo_desktop._workspace.workspace import DATABASE, Workspace
from tests.faults.breaking import UNTOUCHED, Kill, strike
from tests.soundness import assert_feed_is_true, collector_of, dump, live_in
from tests.workspace.freezing import FROZEN, promised, thaw
from tests.workspaces import publish, regulation

pytestmark = pytest.mark.windows


@pytest.fixture(params=sorted(folder.name for folder in FROZEN.glob("[0-9]*")))
def old(request, tmp_path):
    with Workspace(thaw(FROZEN / request.param, tmp_path / "old")) as workspace:
        yield workspace


def columns(workspace):
    sql = "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'"
    return sorted(workspace.database.rows(sql))


def test_it_opens_whole_and_rebuilds_the_same_bytes(old, workspace, rinfo):
    assert old.faults == []
    assert columns(old) == columns(workspace)
    publishing.rebuild(old)
    assert promised(old) == json.loads((old.path / "promised.json").read_bytes())
    assert_feed_is_true(old)
    assert rinfo("verify", old.path).exit_code == 0


def test_work_goes_on_in_it(old):
    publishing.rebuild(old)
    collector = collector_of(old)
    collector.poll()
    assert [
        item.identity.identifier for item in publishing.publish(old, publishing.plan(old, draft_ids(old)))
    ] == ["EMFS 2021:2"]
    publishing.withdraw(old, records.load(old, find(old, "EMFS 2020:1").id))
    publish(old, regulation(old, 9))
    assert collector.poll() == live_in(old)


def test_the_upgrade_keeps_a_backup_and_leaves_the_history_alone(tmp_path):
    folder = thaw(FROZEN / "1", tmp_path / "old")
    before = dump(folder / DATABASE)
    with Workspace(folder) as upgraded:
        assert upgraded.database.value("PRAGMA user_version") == format_version() > 1
    assert dump(folder / "backups" / "format-1.sqlite") == before
    history = {
        line for line in before if line.startswith(('INSERT INTO "changes"', 'INSERT INTO "archives"'))
    }
    assert history and history <= set(dump(folder / DATABASE))


def test_the_upgrade_survives_a_kill_at_every_step(tmp_path):
    for number in count(1):
        folder = thaw(FROZEN / "1", tmp_path / str(number))
        before = dump(folder / DATABASE)
        ending = strike(lambda path: Workspace(path).close(), Kill(folder), number)[1]
        with Workspace(folder) as workspace:
            assert dump(folder / "backups" / "format-1.sqlite") == before
            publishing.rebuild(workspace)
            assert promised(workspace) == json.loads((folder / "promised.json").read_bytes())
        if ending == UNTOUCHED:
            break
    assert number > 3
