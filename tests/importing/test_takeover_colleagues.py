"""Two workspaces that publish one feed."""

import shutil
from itertools import count

import pytest

from rinfo_desktop._importing.takeover import apply_takeover, prepare_takeover
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._operations import publishing
from rinfo_desktop._workspace import history, meta, records
from tests.check.test_check import findings
from tests.feed_server import serving
from tests.foreign_feeds import ForeignFeed, stamp
from tests.foreign_feeds import uri as foreign_uri
from tests.importing.test_takeover import assert_a_second_import_changes_nothing, counts, stored_at, take_over
from tests.workspaces import correct, make_workspace, publish, regulation, typed


@pytest.fixture
def server(tmp_path):
    with serving(tmp_path / "theirs" / "public") as running:
        yield running


@pytest.fixture
def pair(tmp_path, server):
    """We have published three documents, and they have taken those over. Their folder is what is served."""
    with (
        make_workspace(tmp_path / "ours", base_url=server.url) as ours,
        make_workspace(tmp_path / "theirs", base_url=server.url) as theirs,
    ):
        ours.clock = theirs.clock = count(ours.clock() + 10**9, 10**9).__next__
        for workspace in (ours, theirs):
            workspace.change_settings({"feed": {"page_size": 2}})
        for number in (1, 2, 3):
            publish(ours, regulation(ours, number))
        take_over(theirs, ours.public)
        yield ours, theirs


def uri(workspace, number):
    return next(history.heads(workspace)).uri.rpartition(":")[0] + f":{number}"


def document(workspace, number):
    return stored_at(workspace, uri(workspace, number))


def newest(workspace):
    return instant(history.feed_updated(workspace))


def test_ours_are_stamped_again_after_theirs(pair, server):
    ours, theirs = pair
    correct(theirs, document(theirs, 3), title="Deras")
    mine = [publish(ours, regulation(ours, number)).live for number in (5, 6, 7)]
    publish(theirs, regulation(theirs, 4))
    publishing.withdraw(theirs, document(theirs, 1))
    assert counts(take_over(ours, server.url)) == (1, 1, 1, 1, 0)
    for before in mine:
        after = history.head(ours, before.uri)
        assert instant(after.updated) > newest(theirs)
        assert (after.files, after.published) == (before.files, before.published)
        assert after.seq > meta.UPLOADED_SEQ.get(ours.database)
    assert meta.UPLOADED_SEQ.get(ours.database) == document(ours, 1).latest.seq
    assert document(ours, 3).live.updated == document(theirs, 3).live.updated
    assert findings(ours.public) == []
    assert_a_second_import_changes_nothing(ours, server.url)
    assert counts(take_over(theirs, ours.public)) == (3, 0, 0, 4, 0)


@pytest.mark.parametrize("we_are_first", [True, False])
@pytest.mark.parametrize("winner", ["Vår", "Deras"])
def test_there_is_a_choice_where_both_changed_one_record(pair, server, we_are_first, winner):
    ours, theirs = pair
    for workspace, title in [(ours, "Vår"), (theirs, "Deras")][:: 1 if we_are_first else -1]:
        correct(workspace, document(workspace, 3), title=title)
    (clash,) = take_over(ours, server.url, keep_theirs=[uri(ours, 3)] * (winner == "Deras")).conflicts
    assert (clash.uri, [(d.old, d.new) for d in clash.differences]) == (uri(ours, 3), [("Vår", "Deras")])
    kept = document(ours, 3)
    assert kept.record.title == winner
    assert {"Vår", "Deras"} < {change.title for change in history.changes_of(ours, kept.id)}
    assert (instant(kept.live.updated) > newest(theirs)) == (winner == "Vår")
    assert findings(ours.public) == []
    assert_a_second_import_changes_nothing(ours, server.url)


def test_one_stamp_on_two_different_changes_is_a_conflict(pair, server):
    for workspace, title in zip(pair, ("Vår", "Deras"), strict=True):
        workspace.clock = lambda: 0
        publish(workspace, regulation(workspace, 4, title=title))
    ours, theirs = pair
    assert newest(ours) == newest(theirs)
    assert counts(take_over(ours, server.url)) == (0, 0, 0, 3, 1)
    assert newest(ours) > newest(theirs)


def test_the_same_change_on_both_sides_is_no_conflict(pair, server):
    for workspace in pair:
        correct(workspace, document(workspace, 1), title="Samma")
        publishing.withdraw(workspace, document(workspace, 2))
    assert counts(take_over(pair[0], server.url)) == (0, 1, 1, 1, 0)


@pytest.mark.parametrize("keep_theirs", [True, False])
def test_we_renumbered_what_they_corrected(pair, server, keep_theirs):
    ours, theirs = pair
    moved = correct(ours, document(ours, 3), lopnummer="8")
    correct(theirs, document(theirs, 3), title="Deras")
    assert len(take_over(ours, server.url, keep_theirs=[uri(ours, 3)] * keep_theirs).conflicts) == 1
    assert records.load(ours, moved.id).live.uri == uri(ours, 8)
    assert history.head(ours, uri(ours, 3)).live == keep_theirs
    assert findings(ours.public) == []


def test_drafts_are_never_lost(pair, server):
    ours, theirs = pair
    pending = [
        records.save(ours, stored := document(ours, n), typed(ours, stored.record, **change))
        for n, change in ((1, {"beslutsdatum": "2020-01-11"}), (2, {"title": "Vår"}), (3, {"title": "Vår"}))
    ]
    rival = records.create(ours, regulation(ours, 4, title="Vår fjärde"))
    for number in (1, 2):
        correct(theirs, document(theirs, number), title="Deras")
    publishing.withdraw(theirs, document(theirs, 3))
    publish(theirs, regulation(theirs, 4))
    remarks = apply_takeover(ours, prepare_takeover(ours, server.url))
    after = [records.load(ours, draft.id) for draft in (*pending, rival)]
    assert [(stored.state, stored.record.title) for stored in after] == [
        ("correction", "Deras"),
        ("correction", "Vår"),
        ("withdrawn", "Vår"),
        ("draft", "Vår fjärde"),
    ]
    assert after[0].record.root.text("rpubl:beslutsdatum") == "2020-01-11"
    assert [entry for entry, _ in remarks] == [uri(ours, 2), uri(ours, 4)]
    assert publishing.plan(ours, [rival.id])[0].blocked


def test_an_old_copy_of_the_feed_undoes_nothing(pair, tmp_path):
    ours, _ = pair
    old = shutil.copytree(ours.public, tmp_path / "old")
    correct(ours, document(ours, 1), title="Ny")
    publish(ours, regulation(ours, 4))
    assert_a_second_import_changes_nothing(ours, old)
    assert meta.UPLOADED_SEQ.get(ours.database) == 0


def test_a_workspace_restored_from_the_web_has_nothing_to_upload(pair, server, tmp_path):
    with make_workspace(tmp_path / "restored", base_url=server.url) as restored:
        take_over(restored, f"{server.url}/index.atom")
        assert meta.UPLOADED_SEQ.get(restored.database) == history.last_seq(restored) == 3


def test_a_late_change_in_the_old_tool_is_stamped_after_what_we_have_uploaded(workspace, tmp_path):
    feed = ForeignFeed(tmp_path / "feed")
    take_over(workspace, feed.page(feed.entry(1)))
    uploaded = publish(workspace, regulation(workspace)).live
    meta.UPLOADED_SEQ.set(workspace.database, uploaded.seq)
    take_over(workspace, feed.page(feed.entry(1), feed.entry(2, stamp(1))))
    assert instant(history.head(workspace, foreign_uri(2)).updated) > instant(uploaded.updated)
    assert_a_second_import_changes_nothing(workspace, feed.folder)
