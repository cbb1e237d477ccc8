import shutil

import feedparser
import pytest

from rinfo_desktop._model.attachments import with_bilaga
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._public_folder import write_public
from tests.atom_schema import schema_faults
from tests.collector import ATOM, FORMAT_OF, Collector, moment
from tests.soundness import DAY, assert_feed_is_true, collector_of, live_in
from tests.workspaces import BASE_URL, correct, files_in, make_workspace, publish, regulation, stored_pdf


def fill(workspace):
    """Entries with a bilaga, with no document, corrected and withdrawn."""
    workspace.change_settings({"feed": {"page_size": 2}, "agency": {"website": "https://rinfo.example/"}})
    first, second = (publish(workspace, regulation(workspace, number)) for number in (1, 2))
    publish(workspace, with_bilaga(regulation(workspace, 3), stored_pdf(workspace, "Bilaga")))
    publishing.withdraw(workspace, first)
    publish(workspace, Record(regulation(workspace, 4).root))
    correct(workspace, second, title='Föreskrifter om <a> & "b"')
    publishing.withdraw(workspace, publish(workspace, regulation(workspace, 5)))


@pytest.fixture(scope="module")
def feeds(tmp_path_factory):
    """For each kind of feed, its folder and what is live in it."""
    made = {}
    for kind in ("count", "complete", "empty"):
        paging = "complete" if kind == "complete" else "count"
        with make_workspace(tmp_path_factory.mktemp(kind), paging=paging) as workspace:
            if kind != "empty":
                fill(workspace)
            made[kind] = (workspace.public, live_in(workspace))
    return made


def all_pages(feeds):
    return [page for folder, _ in feeds.values() for page in sorted(folder.rglob("*.atom"))]


def numbers_by_page(workspace):
    pages = collector_of(workspace).pages()
    return [sorted(int(item.id.rpartition(":")[2]) for item in page.items) for page in pages]


@pytest.mark.parametrize("kind", ["count", "complete", "empty"])
def test_the_feed_meets_the_checklist(feeds, kind):
    folder, live = feeds[kind]
    collector = Collector(folder, BASE_URL)
    assert collector.poll() == live
    index, *archives = collector.pages()
    assert (index.complete, bool(archives)) == (kind == "complete", kind == "count")
    assert all(page.links["current"] == index.links["self"] for page in archives)


def test_the_document_is_the_content_and_a_bilaga_names_its_part(feeds):
    [page] = Collector(feeds["complete"][0], BASE_URL).pages()
    [item] = [item for item in page.items if item.id.endswith(":3")]
    assert item.element.find(ATOM + "content").get("type") == "application/pdf"
    assert [(x.get("rel"), x.get("type"), x.get(FORMAT_OF)) for x in item.element.findall(ATOM + "link")] == [
        ("alternate", "application/rdf+xml", None),
        ("enclosure", "application/pdf", item.id + "#bilaga_1"),
    ]


def test_every_kind_of_page_passes_the_atom_schema(feeds, samples, tmp_path):
    pages = all_pages(feeds)
    marks = (b"<fh:archive", b"<at:deleted-entry")
    assert any(all(mark in page.read_bytes() for mark in marks) for page in pages)
    assert schema_faults(pages, samples, tmp_path) == ""


def test_feedparser_reads_every_page(feeds):
    parsed = [feedparser.parse(page.read_bytes()) for page in all_pages(feeds)]
    assert {(feed.bozo, feed.version) for feed in parsed} == {(False, "atom10")}
    entries = [entry for feed in parsed for entry in feed.entries]
    assert all(entry.updated_parsed and entry.published_parsed for entry in entries)
    assert 'Föreskrifter om <a> & "b"' in [entry.title for entry in entries]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'hash="md5:', b'hash="md5:0'),
        (b'length="', b'length="1'),
        (b"/dokument/", b"/annat/"),
        (b"<published>2", b"<published>3"),
    ],
)
def test_the_collector_itself_notices_faults(feeds, tmp_path, old, new):
    index = shutil.copytree(feeds["complete"][0], tmp_path / "public") / "index.atom"
    index.write_bytes(index.read_bytes().replace(old, new))
    with pytest.raises(AssertionError):
        Collector(index.parent, BASE_URL).poll()


def test_pages_are_sealed_by_count(workspace):
    workspace.change_settings({"feed": {"page_size": 2}})
    for number in range(1, 7):
        publish(workspace, regulation(workspace, number))
    assert numbers_by_page(workspace) == [[5, 6], [3, 4], [1, 2]]


def test_pages_are_sealed_by_month(workspace):
    workspace.change_settings({"feed": {"paging": "month", "page_size": 1}})
    now = workspace.clock() + DAY
    for number, days in enumerate((0, 0, 40, 80, 80, 0), 1):
        workspace.clock = lambda days=days: (now // DAY + days) * DAY
        publish(workspace, regulation(workspace, number))
    assert numbers_by_page(workspace) == [[4, 5, 6], [3], [1, 2]]


def test_compacting_drops_what_is_superseded_under_new_urls_and_keeps_the_tombstones(workspace):
    fill(workspace)
    old, live = files_in(workspace.public / "arkiv"), live_in(workspace)
    assert numbers_by_page(workspace) == [[5], [2, 4], [1, 3], [1, 2]]
    publishing.rebuild(workspace, compact=True)
    assert numbers_by_page(workspace) == [[5], [2, 4], [1, 3]]
    assert old.keys().isdisjoint(files_in(workspace.public / "arkiv"))
    assert collector_of(workspace).poll() == live


def test_a_new_heading_is_due_at_once_and_touches_no_sealed_page(workspace):
    fill(workspace)
    sealed, before = files_in(workspace.public / "arkiv"), next(collector_of(workspace).pages())
    workspace.change_settings({"agency": {"email": "ny@rinfo.example"}})
    assert is_unfinished(workspace)
    write_public(workspace)
    after = next(collector_of(workspace).pages())
    assert after.root.findtext(f"{ATOM}author/{ATOM}email") == "ny@rinfo.example"
    assert moment(after.updated) > moment(before.updated)
    assert files_in(workspace.public / "arkiv") == sealed


def test_a_new_address_moves_every_link_and_keeps_the_feeds_id(workspace):
    fill(workspace)
    collector = collector_of(workspace)
    collector.poll()
    workspace.change_settings({"feed": {"base_url": "https://annan.example/rätt"}})
    write_public(workspace)
    collector.base_url = "https://annan.example/r%C3%A4tt"
    assert collector.poll() == live_in(workspace)
    assert_feed_is_true(workspace)
