"""Several real processes on one workspace."""

import multiprocessing
import os
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress

import pytest

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._model.problems import errors_in
from rinfo_desktop._model.record import Text
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._operations.review import review
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import Conflict, State
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace
from tests.collector import moment
from tests.soundness import DAY, all_records, assert_feed_is_true, collector_of, live_in
from tests.workspaces import files_in, make_workspace, publish, regulation, typed

pytestmark = pytest.mark.windows

STAFF = ("registrator", "jurist", "vikarie")
ROUNDS = 4
_together = None


@pytest.fixture
def shared(tmp_path):
    """Closed, since a connection to SQLite must not be carried into a child."""
    with make_workspace(tmp_path / "ws") as workspace:
        workspace.change_settings({"feed": {"page_size": 2}, "site": {"enabled": False}})
        write_public(workspace)
    yield workspace
    workspace.close()


def _join(barrier):
    global _together
    _together = barrier


def _sit_down(work, path, name):
    os.environ["LOGNAME"] = name
    user_name.cache_clear()
    # The workstations' clocks are days apart.
    with Workspace(path, lambda: time.time_ns() + (1 - STAFF.index(name)) * DAY) as workspace:
        _together.wait(60)
        return work(workspace, name)


def at_once(work, workspace, meanwhile=lambda: None):
    workspace.close()
    barrier = multiprocessing.Barrier(len(STAFF))
    with ProcessPoolExecutor(len(STAFF), initializer=_join, initargs=(barrier,)) as pool:
        futures = [pool.submit(_sit_down, work, workspace.path, name) for name in STAFF]
        while not all(future.done() for future in futures):
            meanwhile()
            time.sleep(0.02)
        return [future.result() for future in futures]


def add_keywords(workspace, name):
    """Each round, all three have loaded the record before any of them saves."""
    refusals = 0
    for number in range(ROUNDS):
        _together.wait(60)
        stored = records.load(workspace, 1)
        _together.wait(60)
        while True:
            try:
                words = [*stored.record.root.values("dces:subject"), Text(f"{name} {number}")]
                records.save(workspace, stored, stored.record.with_values("dces:subject", words))
                break
            except Conflict:
                refusals, stored = refusals + 1, records.load(workspace, 1)
    return refusals


def test_those_who_edit_one_record_never_overwrite_each_other(shared):
    records.create(shared, regulation(shared))
    assert sum(at_once(add_keywords, shared)) >= ROUNDS * (len(STAFF) - 1)
    words = [word.value for word in records.load(shared, 1).record.root.values("dces:subject")]
    assert sorted(words) == sorted(f"{name} {number}" for name in STAFF for number in range(ROUNDS))


def publish_own(workspace, name):
    for number in range(1, ROUNDS + 1):
        draft = records.create(workspace, regulation(workspace, number, year=2020 + STAFF.index(name)))
        planned = publishing.plan(workspace, [draft.id])
        _together.wait(60)
        assert list(publishing.publish(workspace, planned)) == list(planned)


def test_those_who_publish_at_once_all_succeed_in_order_while_a_collector_polls(shared):
    shared.change_settings({"site": {"enabled": True}})
    collector = collector_of(shared)

    def poll():
        # Windows refuses a file for the moment that it is being replaced. A collector comes back later.
        with suppress(PermissionError):
            collector.poll()

    at_once(publish_own, shared, poll)
    assert len(live_in(shared)) == ROUNDS * len(STAFF)
    assert collector.poll() == live_in(shared)
    stamps = [moment(stamp) for stamp in shared.database.column("SELECT updated FROM changes ORDER BY seq")]
    assert stamps == sorted(set(stamps))
    assert {stored.live.author for stored in all_records(shared)} == set(STAFF)
    written = files_in(shared.public)
    assert not any(name.encode() in data for name in STAFF[1:] for data in written.values())
    publishing.rebuild(shared)
    assert files_in(shared.public) == written


def publish_the_draft(workspace, name):
    planned = publishing.plan(workspace, [1])
    _together.wait(60)
    with suppress(Conflict):
        return len(publishing.publish(workspace, planned))
    return 0


def test_one_draft_that_several_publish_goes_out_once(shared):
    records.create(shared, regulation(shared))
    assert sorted(at_once(publish_the_draft, shared)) == [0, 0, 1]
    assert shared.database.value("SELECT count(*) FROM changes") == 1
    assert_feed_is_true(shared)


def publish_as_number_one(workspace, name):
    """Whoever is told that the number is taken takes the one that is offered."""
    stored = records.create(workspace, regulation(workspace, 1, title=f"Föreskrifter av {name}"))
    while not stored.live:
        [planned] = publishing.plan(workspace, [stored.id])
        if planned.blocked:
            # The rival may have moved to another number since the plan was made.
            for taken in errors_in(review(workspace, stored.id, stored.record)):
                assert taken.rule == "uri-taken"
                records.save(workspace, stored, taken.fix.apply(stored.record))
        else:
            with suppress(Conflict):
                publishing.publish(workspace, [planned])
        stored = records.load(workspace, stored.id)


def test_drafts_under_one_number_go_out_under_one_each(shared):
    at_once(publish_as_number_one, shared)
    assert sorted(stored.live.title for stored in all_records(shared)) == [
        f"Föreskrifter av {name}" for name in sorted(STAFF)
    ]
    assert len(collector_of(shared).poll()) == len(STAFF)


def test_a_number_that_is_taken_after_the_summary_was_shown_is_not_published_twice(shared):
    ours = records.create(shared, regulation(shared, 1))
    planned = publishing.plan(shared, [ours.id])
    with Workspace(shared.path) as colleague:
        theirs = publish(colleague, regulation(colleague, 2, title="Kollegans"))
        moved = records.save(colleague, theirs, typed(colleague, theirs.record, lopnummer="1"))
        assert not publishing.publish(colleague, publishing.plan(colleague, [moved.id]))
    publishing.publish(shared, planned)
    assert [stored.state for stored in all_records(shared)] == [State.PUBLISHED, State.CORRECTION]
    assert len(live_in(shared)) == 2


def hang_in_the_middle(path, has_begun):
    with Workspace(path) as workspace, workspace.locked(), workspace.database.transaction():
        # A small cache makes SQLite write to the file before the commit.
        workspace.database.run("PRAGMA cache_size = 1")
        for number in range(10, 40):
            records.create(workspace, regulation(workspace, number))
        has_begun.set()
        time.sleep(60)


def test_a_lock_is_waited_for_and_clears_itself_when_its_holder_crashes(shared):
    draft = records.create(shared, regulation(shared))
    planned, has_begun, waits = publishing.plan(shared, [draft.id]), multiprocessing.Event(), []
    shared.close()
    holder = multiprocessing.Process(target=hang_in_the_middle, args=(shared.path, has_begun))
    holder.start()

    def cancel(done, total, what):
        raise Cancelled

    def crash_it(done, total, what):
        if "colleague" in what:
            waits.append(what)
            holder.kill()

    try:
        assert has_begun.wait(60)
        with pytest.raises(Cancelled):
            publishing.publish(shared, planned, cancel)
        publishing.publish(shared, planned, crash_it)
    finally:
        holder.kill()
        holder.join()
    assert waits
    assert [stored.state for stored in all_records(shared)] == [State.PUBLISHED]
    assert not is_unfinished(shared)
    assert_feed_is_true(shared)


def test_a_colleague_can_save_between_the_batches_of_a_large_publication(workspace, monkeypatch):
    monkeypatch.setattr(publishing, "BATCH", 2)
    planned = publishing.plan(
        workspace, [records.create(workspace, regulation(workspace, n)).id for n in range(1, 6)]
    )
    transaction, seen = workspace.database.transaction, set()
    with Workspace(workspace.path) as colleague:

        def letting_the_colleague_in():
            if not workspace.database._writer:
                records.create(colleague, regulation(colleague, 9))
                seen.add(colleague.database.value("SELECT count(*) FROM changes"))
            return transaction()

        monkeypatch.setattr(workspace.database, "transaction", letting_the_colleague_in)
        publishing.publish(workspace, planned)
    assert seen == {0, 2, 4, 5}
