import sqlite3
from dataclasses import replace

import pytest

from rinfo_desktop._errors import BadInput, Cancelled, Refused, RinfoError, StorageError
from rinfo_desktop._model.attachments import with_document
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import history, records
from rinfo_desktop._workspace.history import Action
from rinfo_desktop._workspace.records import Conflict, State
from tests.collector import moment
from tests.soundness import DAY, NEW_YEAR_2020, all_records, assert_feed_is_true, collector_of
from tests.workspaces import PUBL, correct, files_in, publish, publish_drafts, regulation, stored_pdf, typed

NEW_YEAR_2040 = NEW_YEAR_2020 + 7305 * DAY


def drafts(workspace, *numbers):
    return [records.create(workspace, regulation(workspace, number)) for number in numbers]


def planned(workspace, *stored):
    return publishing.plan(workspace, [draft.id for draft in stored])


def test_stamps_rise_when_the_clock_stands_still_or_goes_back(workspace):
    workspace.clock = lambda: NEW_YEAR_2040 + 999_999
    first, second = publish_drafts(workspace, *drafts(workspace, 1, 2))
    workspace.clock = lambda: NEW_YEAR_2020
    corrected = correct(workspace, first, title="Rättad titel")
    withdrawn = publishing.withdraw(workspace, second)
    stamps = [stored.latest.updated for stored in (first, second, corrected, withdrawn)]
    assert stamps == [f"2040-01-01T00:00:00.00{n}Z" for n in range(4)]


def test_a_correction_keeps_published_and_a_changed_file_gets_a_new_url(workspace):
    first = publish(workspace, regulation(workspace))
    record = with_document(first.record, stored_pdf(workspace, "Läsbar fil"))
    [second] = publish_drafts(workspace, records.save(workspace, first, record))
    assert second.live.action is Action.CORRECTED
    assert second.live.published == first.live.published == first.live.updated
    assert moment(second.live.updated) > moment(first.live.updated)
    assert second.live.files[0].path != first.live.files[0].path
    assert not (workspace.public / first.live.files[0].path).exists()
    assert_feed_is_true(workspace)


def test_a_correction_of_the_uri_withdraws_the_old_and_publishes_the_new(workspace):
    first, collector = publish(workspace, regulation(workspace, 1)), collector_of(workspace)
    collector.poll()
    moved = correct(workspace, first, lopnummer="2")
    assert [(c.action, c.uri[-6:]) for c in history.changes_of(workspace, first.id)] == [
        (Action.PUBLISHED, "2020:2"),
        (Action.WITHDRAWN, "2020:1"),
        (Action.PUBLISHED, "2020:1"),
    ]
    assert list(collector.poll()) == [moved.live.uri]


def test_a_number_is_taken_until_the_correction_that_leaves_it_is_published(workspace):
    first = publish(workspace, regulation(workspace, 1))
    leaving = records.save(workspace, first, typed(workspace, first.record, lopnummer="2"))
    [newcomer] = drafts(workspace, 1)
    [item] = planned(workspace, newcomer)
    assert item.blocked
    assert first.live.title in item.problems[0].message
    publish_drafts(workspace, leaving)
    publish_drafts(workspace, newcomer)
    assert len(collector_of(workspace).poll()) == 2


def test_an_earlier_version_can_be_restored_as_a_draft_and_gives_its_bytes_again(workspace):
    first = publish(workspace, regulation(workspace))
    second = correct(workspace, first, title="Fel titel")
    before = files_in(workspace.public)
    draft = records.save(workspace, second, history.changes_of(workspace, first.id)[-1].record)
    assert draft.state is State.CORRECTION
    assert files_in(workspace.public) == before
    assert publish_drafts(workspace, draft)[0].live.files == first.live.files
    assert_feed_is_true(workspace)


def test_a_withdrawal_leaves_a_tombstone_and_no_files_until_the_uri_is_published_again(workspace):
    first = publish(workspace, regulation(workspace))
    withdrawn = publishing.withdraw(workspace, first)
    [page] = collector_of(workspace).pages()
    assert [(item.id, item.element) for item in page.items] == [(first.live.uri, None)]
    assert files_in(workspace.public / "dokument") == {}
    with pytest.raises(Refused, match="not published"):
        publishing.withdraw(workspace, withdrawn)
    publish(workspace, regulation(workspace, title="Rätt dokument"))
    assert b"deleted-entry" not in (workspace.public / "index.atom").read_bytes()
    assert_feed_is_true(workspace)


def test_a_withdrawal_keeps_a_pending_correction_but_not_as_a_draft(workspace):
    first = publish(workspace, regulation(workspace))
    pending = records.save(workspace, first, typed(workspace, first.record, title="På väg"))
    withdrawn = publishing.withdraw(workspace, pending)
    assert (withdrawn.state, withdrawn.record.title) == (State.WITHDRAWN, "På väg")


def test_publishing_is_all_or_nothing(workspace):
    first, second = drafts(workspace, 1, 2)
    items, before = planned(workspace, first, second), files_in(workspace.public)
    records.save(workspace, second, typed(workspace, second.record, title="Ändrad efter granskningen"))
    with pytest.raises(Conflict):
        publishing.publish(workspace, items)
    assert [stored.state for stored in all_records(workspace)] == [State.DRAFT, State.DRAFT]
    assert files_in(workspace.public) == before


def test_a_draft_with_errors_is_held_back_and_keeps_what_was_typed(workspace):
    [good] = drafts(workspace, 1)
    bad = records.create(workspace, regulation(workspace, 2, beslutsdatum="2020-02-30"))
    assert [item.id for item in publishing.publish(workspace, planned(workspace, good, bad))] == [good.id]
    assert records.load(workspace, bad.id).record.root.text("rpubl:beslutsdatum") == "2020-02-30"
    assert list(collector_of(workspace).poll()) == [f"{PUBL}emfs/2020:1"]


def test_a_damaged_stored_file_is_never_published(workspace):
    [draft] = drafts(workspace, 1)
    workspace.store.path(draft.record.document.sha256).write_bytes(b"skadad")
    assert [p.rule for p in planned(workspace, draft)[0].problems] == ["stored-file"]
    stored_pdf(workspace, "Text 2020:1")
    publish_drafts(workspace, draft)
    assert_feed_is_true(workspace)


@pytest.mark.parametrize(("stage", "is_recorded"), [("Publishing…", False), ("Writing files…", True)])
def test_cancelling_undoes_the_publication_or_says_that_it_is_too_late(workspace, stage, is_recorded):
    def cancel(done, total, what):
        if what == stage and done:
            raise Cancelled

    with pytest.raises(RinfoError) as raised:
        publishing.publish(workspace, planned(workspace, *drafts(workspace, 1, 2)), cancel)
    assert isinstance(raised.value, Cancelled) != is_recorded
    assert ("is recorded" in str(raised.value)) == is_recorded == is_unfinished(workspace)
    assert collector_of(workspace).poll() == {}
    write_public(workspace)
    assert len(collector_of(workspace).poll()) == 2 * is_recorded


def test_nothing_is_withdrawn_while_the_settings_are_broken(workspace):
    stored = publish(workspace, regulation(workspace))
    (workspace.path / "settings.toml").write_text("[feed")
    with pytest.raises(BadInput, match=r"settings\.toml"):
        publishing.withdraw(workspace, stored)
    assert records.load(workspace, stored.id).live


def test_pasted_text_is_published_clean(workspace):
    record = regulation(workspace, title=" Fo\u0308re\u00adskrifter\u00a0om\x0b a\u030al\x00")
    stored = publish(workspace, replace(record, summary="Rad\x0bett <b> & \x01två"))
    assert stored.live.title == "Föreskrifter om ål"
    assert ">Föreskrifter om ål<".encode() in stored.live.rdf
    assert stored.live.summary == "Rad\nett <b> & två"
    assert_feed_is_true(workspace)


def test_a_rebuild_mends_public_and_leaves_what_it_does_not_own(workspace):
    stored = publish(workspace, regulation(workspace))
    (workspace.public / "web.config").write_text("IT:s egen")
    whole = files_in(workspace.public)
    pdf, rdf = (workspace.public / file.path for file in stored.live.files)
    pdf.write_bytes(bytes(pdf.stat().st_size))
    rdf.rename(rdf.with_name("kopia.rdf"))
    publishing.rebuild(workspace)
    assert files_in(workspace.public) == whole


@pytest.mark.parametrize("sql", ["DELETE FROM changes", "UPDATE changes SET title = ''"])
def test_the_history_is_append_only(workspace, sql):
    publish(workspace, regulation(workspace))
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        workspace.database.run(sql)


def test_a_read_only_workspace_can_be_read_and_refuses_every_change(workspace):
    live, [draft] = publish(workspace, regulation(workspace, 1)), drafts(workspace, 2)
    before = files_in(workspace.public)
    for change in (
        lambda: records.save(workspace, draft, live.record),
        lambda: publish_drafts(workspace, draft),
        lambda: publishing.withdraw(workspace, live),
    ):
        # As SQLite opens a file that may not be written. File modes would not stop root.
        workspace.database.run("PRAGMA query_only = 1")
        assert all_records(workspace) == [live, draft]
        with pytest.raises(StorageError, match="read-only"):
            change()
    assert files_in(workspace.public) == before
