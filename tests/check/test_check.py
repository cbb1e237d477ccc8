import pytest

from rinfo_desktop._check.check import Check
from rinfo_desktop._formats.form_files import builtin_catalogue
from rinfo_desktop._language import set_language
from rinfo_desktop._operations import publishing
from tests.foreign_feeds import DATE, ForeignFeed, rdf, stamp, tombstone, uri, xhtml
from tests.workspaces import correct, publish, regulation

T = stamp(0)
XHTML = "application/xhtml+xml"


@pytest.fixture
def feed(tmp_path):
    return ForeignFeed(tmp_path / "feed")


def findings(source):
    return list(Check(str(source), builtin_catalogue()).findings())


def rules(source):
    return [f"{finding.severity} {finding.rule}" for finding in findings(source)]


@pytest.mark.parametrize("paging", [{"page_size": 2}, {"paging": "month"}, {"paging": "complete"}])
def test_our_own_feed_gives_no_findings(workspace, paging):
    workspace.change_settings({"feed": paging})
    publishing.rebuild(workspace)
    assert findings(workspace.path) == []
    stored = [publish(workspace, regulation(workspace, number)) for number in range(1, 7)]
    correct(workspace, stored[0], title="Rättad rubrik")
    publishing.withdraw(workspace, stored[1])
    publishing.withdraw(workspace, stored[5])
    publish(workspace, regulation(workspace, 2))
    run = Check(str(workspace.path), workspace.catalogue)
    assert (list(run.findings()), run.entries) == ([], 5)


def inline(description):
    return f'<content type="application/rdf+xml">{description}</content>'


def test_every_accepted_spelling_passes(feed):
    source = feed.page(
        feed.entry(1, "2015-01-01T01:00:00.123456789+01:00", published="2015-01-01T01:00:00+0100"),
        feed.entry(2, T, feed.link("2.xhtml", xhtml(2), XHTML, rel="content")),
        feed.entry(3, T, feed.rdf(3, rel="content")),
        feed.entry(4, T, inline(rdf(4))),
        feed.entry(
            5,
            T,
            feed.link("a b/5.rdf", rdf(5), "application/rdf+xml", href="5.rdf", more='xml:base="a%20b/"'),
        ),
        feed.entry(6, T, feed.rdf(6, href="/6.rdf"), '<link rel="related" href="nowhere"/>'),
    )
    assert findings(source) == []


def enclosure(feed, name="b.pdf", kind="application/pdf", part=""):
    return feed.link(name, "bilaga", kind, rel="enclosure", more=part and f'dct:isFormatOf="{part}"')


@pytest.mark.parametrize(
    ("links", "expected"),
    [
        (lambda f: f.pdf(1, md5="0" * 32) + f.rdf(1), ["wrong-md5"]),
        (lambda f: f.pdf(1, md5="") + f.rdf(1), ["no-md5"]),
        (lambda f: f.rdf(1, more='length="7"'), ["wrong-length"]),
        (lambda f: f.pdf(1, href="gone.pdf") + f.rdf(1), ["unreadable-file"]),
        (lambda f: f.pdf(1), ["no-rdf"]),
        (lambda f: f.rdf(1, "<rdf:RDF"), ["unreadable-rdf"]),
        (lambda f: f.rdf(1, xhtml(1)), ["unreadable-rdf"]),
        (lambda f: f.rdf(1) + f.link("x", "<html><body/></html>", XHTML), ["unreadable-rdf"]),
        (lambda f: f.pdf(1, kind="application/pdf; v=1") + f.rdf(1), ["media-type"]),
        (lambda f: f.pdf(1) + f.link("b.pdf", "b") + f.rdf(1), ["duplicate-format"]),
        (lambda f: f.pdf(1) + f.link("b.pdf", "b", more='hreflang="en"') + f.rdf(1), []),
        (lambda f: f.rdf(1, more='hreflang="sv-SE"'), ["language-code"]),
        (lambda f: f.rdf(1) + enclosure(f, part=uri(1) + "#bilaga_1"), []),
        (lambda f: f.rdf(1) + enclosure(f, part=uri(2) + "#bilaga_1"), ["enclosure-part"]),
        (lambda f: f.rdf(1) + enclosure(f, kind="image/png", part=uri(1) + "#b"), ["media-type"]),
        (lambda f: f.pdf(1) + f.rdf(1) + enclosure(f, "under/b.png", "image/png"), []),
        (lambda f: f.link("a/1.pdf", "1", rel="content") + f.rdf(1) + enclosure(f), ["enclosure-place"]),
        (lambda f: f.rdf(1, rdf(1, about=uri(9))), ["subject-differs"]),
        (lambda f: f.rdf(1, rdf(2, about=uri(1))), ["id-differs"]),
        (lambda f: f.rdf(1, rdf(1).replace("<lopnummer>1</lopnummer>", "")), ["no-uri"]),
        (lambda f: f.rdf(1, rdf(1, extra=f'<ändrar rdf:resource="{uri(2)}"/>')), ["unknown-property"]),
        (lambda f: inline(rdf(1, extra=f'<ändrar rdf:resource="{uri(2)}"/>')), ["unknown-property"]),
        (lambda f: f.rdf(1, rdf(1).replace("2010-03-01", "2010-02-30")), ["invalid-date"]),
    ],
)
def test_an_entrys_faults_are_errors(feed, links, expected):
    found = findings(feed.page(feed.entry(1, T, links(feed))))
    assert [(f.severity, f.entry, f.rule) for f in found] == [("error", uri(1), rule) for rule in expected]


def test_what_only_the_handbook_forbids_is_a_warning(feed):
    twice = rdf(1, extra=f"<beslutsdatum {DATE}>2010-01-11</beslutsdatum>", title=" Blank")
    found = findings(feed.page(feed.entry(1, T, feed.rdf(1, twice))))
    assert [(f.severity, f.rule, f.prop) for f in found] == [
        ("warning", "title-blanks", "dct:title"),
        ("warning", "too-many-values", "rpubl:beslutsdatum"),
    ]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (lambda f: [f.entry(1, "2015-01-01", published=T)], ["error invalid-stamp"]),
        (lambda f: [f.entry(1, T, published="")], ["error invalid-stamp"]),
        (lambda f: [f.entry(1, T, published=stamp(1))], ["error updated-before-published"]),
        (lambda f: [f.entry(1, id="")], ["error no-entry-id"]),
        (lambda f: [tombstone(1, "igår")], ["error invalid-stamp"]),
        (lambda f: [tombstone(1, T), f.entry(1, T)], ["error tombstone-order"]),
        (lambda f: [tombstone(1, T), f.entry(1, stamp(1))], ["error tombstone-order"]),
        (lambda f: [tombstone(1, stamp(1)), f.entry(1, T, f.pdf(1, href="gone"))], []),
        (lambda f: [f.entry(1), f.entry(1)], ["warning duplicate-entry"]),
        (lambda f: [f.entry(1), f.entry(1, T, f.rdf(1))], ["error duplicate-entry"]),
        (lambda f: [f.entry(1, "2021-01-01T00:00:00Z")], ["warning stale-feed-stamp"]),
    ],
)
def test_stamps_and_tombstones(feed, parts, expected):
    assert rules(feed.page(*parts(feed))) == expected


def test_superseded_entries_are_not_fetched_and_archives_are_read_from_their_own_folder(feed):
    gone = feed.pdf(1, href="gone.pdf")
    old = (feed.entry(1, T, gone), feed.entry(2, T, feed.rdf(2, href="../2.rdf")), tombstone(3, T))
    feed.page(*old, name="arkiv/1.atom")
    newer = feed.entry(1, stamp(5), published=T), feed.entry(3, stamp(5))
    run = Check(feed.page(*newer, previous="arkiv/1.atom"), builtin_catalogue())
    assert (list(run.findings()), run.entries) == ([], 3)


def test_every_fault_in_the_archives_is_reported_in_one_run(feed):
    feed.page(feed.entry(1, stamp(9)), feed.entry(3, T), name="1.atom", id="tag:x", previous="0.atom")
    source = feed.page("<fh:complete/>", feed.entry(2, stamp(5)), feed.entry(3, stamp(6)), previous="1.atom")
    assert rules(source) == [
        "error complete-with-archives",
        "error feed-id-differs",
        "error archive-order",
        "error unreadable-archive",
        "warning published-again",
    ]


@pytest.mark.parametrize("back", ["index.atom", "1.atom", "./1.atom", "/index.atom"])
def test_an_archive_loop_ends_the_walk(feed, back):
    feed.page(feed.entry(1), name="1.atom", previous=back, updated=T)
    assert rules(feed.page(feed.entry(2, stamp(1)), previous="1.atom")) == ["error archive-loop"]


def test_a_feed_without_a_heading(tmp_path):
    (tmp_path / "index.atom").write_text('<feed xmlns="http://www.w3.org/2005/Atom"/>')
    expected = ["error no-feed-id", "error invalid-stamp", "warning no-contact", "warning no-feed-title"]
    assert rules(tmp_path) == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_page_as_windows_saves_it(feed, encoding):
    page = feed.folder / "index.atom"
    feed.page(feed.entry(1, T, feed.link("å.rdf", rdf(1), "application/rdf+xml")))
    page.write_text('\n<?xml version="1.0" encoding="utf-8"?>' + page.read_text("utf-8"), encoding)
    assert findings(page) == []


def test_findings_come_in_swedish(feed):
    set_language("sv")
    assert findings(feed.page(feed.entry(1, T, feed.pdf(1))))[0].message.startswith("Posten saknar RDF.")


@pytest.mark.parametrize(
    ("name", "errors"),
    [
        ("fst-feed", set()),
        ("test-feeds/72_remote_pdf_document_missing", set()),
        ("test-feeds/73_entry_that_causes_SchemaReportException", {"invalid-date"}),
        ("test-feeds/77_entry_that_causes_UnknownSubjectException", {"invalid-date", "no-uri"}),
        ("test-feeds/80_unknown_a_href_property", {"unknown-property"}),
        ("test-feeds/dov_exempel_med_fel", {"id-differs", "unreadable-archive"}),
        ("test-feeds/rattsinformationsforordningen", {"no-md5"}),
    ],
)
def test_real_feeds(samples, name, errors):
    assert {finding.rule for finding in findings(samples / name) if finding.severity == "error"} == errors
