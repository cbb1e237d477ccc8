"""A workspace of each released format opens whole, and publishes the bytes that it always has."""

import json

import pytest

from rinfo_desktop._operations import publishing
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids, find
from rinfo_desktop._workspace.migrations import format_version
from rinfo_desktop._workspace.workspace import Workspace
from tests.soundness import assert_feed_is_true, collector_of, live_in
from tests.workspace.freezing import FROZEN, promised, thaw
from tests.workspaces import publish, regulation


@pytest.fixture(params=range(1, format_version() + 1))
def old(request, tmp_path):
    with Workspace(thaw(FROZEN / str(request.param), tmp_path / "old")) as workspace:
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
