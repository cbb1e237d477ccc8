import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rinfo_desktop._errors import Cancelled, NetworkError, Refused
from rinfo_desktop._formats.atom import read_page
from rinfo_desktop._importing.takeover import apply_takeover, applying, is_feed, prepare_takeover
from rinfo_desktop._importing.takeover.stand_in import stand_in
from rinfo_desktop._model.attachments import with_bilaga
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._model.text import clean_lines
from rinfo_desktop._operations import publishing
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import history, records
from rinfo_desktop._workspace.workspace import Workspace
from tests.check.test_check import XHTML, T, findings, rules
from tests.feed_server import hang_up, serving
from tests.foreign_feeds import FEED_ID, ForeignFeed, rdf, tombstone, uri, xhtml
from tests.workspaces import (
    PUBL,
    correct,
    files_in,
    make_workspace,
    publish,
    publish_drafts,
    regulation,
    stored_pdf,
)


@pytest.fixture
def feed(tmp_path):
    return ForeignFeed(tmp_path / "feed")


def take_over(workspace, source, **options):
    takeover = prepare_takeover(workspace, str(source))
    apply_takeover(workspace, takeover, **options)
    return takeover


def counts(takeover):
    clashing = {clash.uri for clash in takeover.conflicts}
    results = [result for uri, _, result in takeover.results if uri not in clashing]
    return *map(results.count, ("new", "changed", "withdrawn")), takeover.unchanged, len(clashing)


def index(folder):
    return read_page((folder / "index.atom").read_bytes())


def stored_at(workspace, address):
    return records.load(workspace, history.head(workspace, address).record_id)


def as_collected(page):
    entries = {
        (e.id, e.updated, e.published, tuple((k.rel, k.media_type, k.md5) for k in e.links))
        for e in page.entries
    }
    return page.id, page.updated, page.complete, set(page.tombstones), entries


def assert_a_second_import_changes_nothing(workspace, source):
    def state():
        return files_in(workspace.public), records.workspace_revision(workspace), history.last_seq(workspace)

    before, again = state(), take_over(workspace, source)
    assert (len(again.incoming), state()) == (0, before)


def test_is_feed(feed, tmp_path):
    assert not is_feed(str(feed.folder))
    assert not is_feed(str(tmp_path / "tabell.xlsx"))
    assert all(map(is_feed, [feed.page(), "https://rinfo.example/feed", str(tmp_path / "a.ATOM")]))


@pytest.mark.parametrize("name", ["flode.xml", "feed"])
def test_a_feed_is_known_by_its_content_where_its_name_does_not_tell(feed, name):
    feed.page(feed.entry(1), name=name)
    assert is_feed(str(feed.folder / name))
    (feed.folder / name).write_text(rdf(1), "utf-8")
    assert not is_feed(str(feed.folder / name))


def test_a_collector_sees_no_change(workspace, feed):
    bilaga = feed.link("b.pdf", "bilaga", rel="enclosure", more=f'dct:isFormatOf="{uri(1)}#bilaga_1"')
    english = feed.link("en.rdf", rdf(3) + " ", "application/rdf+xml", more='hreflang="en"')
    source = feed.page(
        "<fh:complete/>",
        tombstone(9, "2015-02-15T10:58:43.193216000Z"),
        feed.entry(1, "2015-03-01T01:00:00.123456789+01:00", feed.pdf(1), feed.rdf(1), bilaga, published=T),
        feed.entry(2, T, feed.link("2.xhtml", xhtml(2), XHTML, rel="content")),
        feed.entry(3, T, feed.rdf(3, rel="content"), feed.link("3.pdf", "text"), english),
    )
    preview = prepare_takeover(workspace, source)
    assert (counts(preview), preview.remarks, records.workspace_revision(workspace)) == (
        (3, 0, 1, 0, 0),
        [],
        0,
    )
    apply_takeover(workspace, preview)
    publishing.rebuild(workspace)
    assert as_collected(index(workspace.public)) == as_collected(index(feed.folder))
    assert findings(workspace.public) == []
    assert stored_at(workspace, uri(3)).record.document.name == "3.pdf"
    assert_a_second_import_changes_nothing(workspace, source)


def test_the_official_tools_feed(workspace, samples):
    assert counts(take_over(workspace, samples / "fst-feed")) == (5, 0, 0, 0, 0)
    assert as_collected(index(workspace.public)) == as_collected(index(samples / "fst-feed"))
    assert correct(workspace, stored_at(workspace, PUBL + "fffs/2011:3"), title="Ny").live.uri.endswith(
        "2011:3"
    )
    assert set(rules(workspace.public)) == {"warning missing-value"}


def test_faulty_real_feeds_come_along(tmp_path, samples):
    for source in (samples / "test-feeds").iterdir():
        with make_workspace(tmp_path / source.name) as workspace:
            assert take_over(workspace, source).remarks
            assert_a_second_import_changes_nothing(workspace, source)


def test_what_is_taken_over_can_be_corrected(workspace, feed):
    take_over(workspace, feed.page(feed.entry(1), feed.entry(2, T, feed.link("2.xhtml", xhtml(2), XHTML))))
    corrected = correct(workspace, stored_at(workspace, uri(1)), title="Ny rubrik").live
    assert (corrected.published, corrected.action, len(corrected.files)) == (T, "corrected", 2)
    assert b"RA-FS 2010:7" in correct(workspace, stored_at(workspace, uri(1)), lopnummer="7").live.rdf
    page = stored_at(workspace, uri(2))
    kept = publish_with(workspace, page, replace(page.record, summary="Ny"))
    assert kept.live.files[0].media_type == XHTML
    assert findings(workspace.public) == []


def publish_with(workspace, stored, record):
    saved = records.save(workspace, stored, record)
    publishing.publish(workspace, publishing.plan(workspace, [saved.id]))
    return records.load(workspace, saved.id)


def test_entries_with_faults_come_along_flagged(workspace, feed):
    source = feed.page(
        feed.entry(1, T, feed.rdf(1, rdf(1).replace("2010-03-01", "9999-99-99"))),
        feed.entry(2, T, feed.rdf(2, md5="0" * 32)),
        feed.entry(3, T, feed.rdf(3, "<trasig")),
        feed.entry(4, "igår", published=""),
        feed.entry(5),
    )
    takeover = take_over(workspace, source)
    assert {entry for entry, _ in takeover.remarks} == set(map(uri, (1, 2, 3, 4)))
    assert "9999-99-99" in stored_at(workspace, uri(1)).record.notes["import_faults"][0]
    assert "import_faults" not in stored_at(workspace, uri(5)).record.notes
    assert history.head(workspace, uri(3)).rdf == b"<trasig"
    assert sorted(rules(workspace.public)) == ["error invalid-date", "error unreadable-rdf"]
    assert_a_second_import_changes_nothing(workspace, source)


def test_missing_files_leave_our_feed_sound_and_come_with_a_later_import(workspace, feed):
    source = feed.page("<fh:complete/>", feed.entry(1), feed.entry(2), feed.entry(3))
    for name in ("1.pdf", "2.rdf"):
        (feed.folder / name).rename(feed.folder / f"{name}.away")
    assert {entry for entry, _ in take_over(workspace, source).remarks} == {uri(1), uri(2)}
    assert [entry.updated for entry in index(workspace.public).entries] == [T] * 3
    assert set(rules(workspace.public)) <= {"warning missing-value"}
    assert_a_second_import_changes_nothing(workspace, source)
    feed.page("<fh:complete/>", feed.entry(1), feed.entry(2), feed.entry(3))
    assert counts(take_over(workspace, source)) == (0, 2, 0, 1, 0)
    mended = history.head(workspace, uri(2))
    assert (mended.rdf, mended.published, mended.updated > T) == (rdf(2).encode(), T, True)
    assert findings(workspace.public) == []


@pytest.mark.parametrize(
    "path",
    [
        "ra-fs/2004:2",
        "dom/hd/t_170-08/2009-03-04",
        "rf/nja/1998/s_22",
        "sfs/1999:175/konsolidering/2011-05-02",
        "dir/2008:1",
    ],
)
def test_a_stand_in_gives_the_entrys_own_uri(workspace, path):
    record = stand_in(PUBL + path, "Rubrik", workspace.catalogue)
    assert (identify(record.root, workspace.catalogue).uri, record.title) == (PUBL + path, "Rubrik")


def test_a_server_that_goes_away_stops_the_take_over(workspace, feed):
    feed.page(*(feed.entry(n, T, feed.rdf(n, href=f"dead{n}")) for n in range(1, 6)))
    with serving(feed.folder) as server:
        server.routes["/dead"] = hang_up
        with pytest.raises(NetworkError, match="stopped answering"):
            prepare_takeover(workspace, server.url)


def test_another_feed_is_refused_once_we_have_published(workspace, feed):
    takeover = prepare_takeover(workspace, feed.page(feed.entry(1)))
    publish(workspace, regulation(workspace))
    with pytest.raises(Refused, match="published since"):
        apply_takeover(workspace, takeover)
    with pytest.raises(Refused, match=FEED_ID):
        prepare_takeover(workspace, str(feed.folder))


def test_it_is_all_or_nothing(workspace, feed):
    def cancel(done, total, what):
        if done == 2:
            raise Cancelled

    takeover = prepare_takeover(workspace, feed.page("<fh:complete/>", *map(feed.entry, (1, 2, 3))))
    before = files_in(workspace.path)
    with pytest.raises(Cancelled):
        apply_takeover(workspace, takeover, progress=cancel)
    assert files_in(workspace.path) == before


def test_a_large_feed_comes_in_batches_and_a_part_of_it_is_never_published(workspace, feed, monkeypatch):
    monkeypatch.setattr(applying, "BATCH", 2)
    source, drafts = feed.page(*map(feed.entry, range(1, 6))), []

    def save_and_cancel(done, total, what):
        if done == 2:
            with Workspace(workspace.path) as colleague:
                drafts.append(records.create(colleague, regulation(colleague, 9)))
            raise Cancelled

    before = files_in(workspace.public)
    with pytest.raises(Cancelled):
        apply_takeover(workspace, prepare_takeover(workspace, source), progress=save_and_cancel)
    for going_on in (
        lambda: publish_drafts(workspace, *drafts),
        lambda: publishing.withdraw(workspace, records.load(workspace, 1)),
        lambda: publishing.rebuild(workspace),
        lambda: write_public(workspace),
    ):
        with pytest.raises(Refused, match="Only a part of the feed"):
            going_on()
    assert (history.last_seq(workspace), files_in(workspace.public)) == (2, before)

    take_over(workspace, source)
    assert as_collected(index(workspace.public)) == as_collected(index(feed.folder))
    assert_a_second_import_changes_nothing(workspace, source)
    assert publish_drafts(workspace, *drafts)


def test_what_has_left_a_complete_feed_is_withdrawn(workspace, feed):
    take_over(workspace, feed.page("<fh:complete/>", feed.entry(1), feed.entry(2)))
    ours = publish(workspace, regulation(workspace)).live.uri
    source = feed.page("<fh:complete/>", feed.entry(1), updated="2020-02-02T00:00:00Z")
    assert counts(take_over(workspace, source)) == (0, 0, 1, 1, 0)
    assert {entry.id for entry in index(workspace.public).entries} == {uri(1), ours}
    assert_a_second_import_changes_nothing(workspace, source)


_TEXT = st.text(st.sampled_from("aåÄö§<&>\"' \n{}%1"), max_size=12)
_STEPS = st.tuples(st.sampled_from(["publish", "bilaga", "word", "withdraw"]), st.integers(1, 4), _TEXT)


def perform(workspace, step, number, text):
    record = replace(regulation(workspace, number, title=f"Rubrik {text}"), summary=clean_lines(text))
    if step in ("bilaga", "word"):
        file = stored_pdf(workspace, "Bilaga", text)
        word = replace(file, name="b.doc", media_type="application/msword")
        record = with_bilaga(record, word if step == "word" else file)
    head = history.head(workspace, identify(record.root, workspace.catalogue).uri)
    stored = head and records.load(workspace, head.record_id)
    if step == "withdraw" and stored and stored.live:
        publishing.withdraw(workspace, stored)
    else:
        publish_with(workspace, stored or records.create(workspace, record), record)


@settings(max_examples=8)
@given(st.lists(_STEPS, min_size=1, max_size=8), st.sampled_from([{"page_size": 2}, {"paging": "complete"}]))
def test_publishing_and_taking_over_is_a_round_trip(steps, paging):
    def published(workspace):
        changes = history.heads(workspace)
        return [
            (c.uri, c.updated, c.live and (c.published, c.title, c.summary, c.rdf, c.files)) for c in changes
        ]

    with (
        tempfile.TemporaryDirectory() as folder,
        make_workspace(Path(folder, "lost"), feed_id=FEED_ID) as lost,
        make_workspace(Path(folder, "new")) as restored,
    ):
        lost.change_settings({"feed": paging})
        for workspace in (lost, restored):  # A feed does not carry the names that staff typed for acts.
            workspace.register(NamedAct(f"{PUBL}sfs/1991:446", "arkivförordningen"))
        for step in steps:
            perform(lost, *step)
        assert take_over(restored, lost.public).remarks == []
        assert published(restored) == published(lost)
        assert files_in(restored.public / "dokument") == files_in(lost.public / "dokument")
        if "paging" in paging:
            assert files_in(restored.public) == files_in(lost.public)
        for change in history.heads(lost):
            assert not change.live or not changed_keys(change.record, stored_at(restored, change.uri).record)
        assert (restored.feed_id, findings(restored.public)) == (FEED_ID, [])
        assert_a_second_import_changes_nothing(restored, lost.public)
        assert_a_second_import_changes_nothing(lost, restored.public)
