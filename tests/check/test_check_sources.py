from itertools import repeat

import pytest

from rinfo_desktop._check import collecting, folder_source, walking, web_source
from rinfo_desktop._formats.limits import MEGABYTE
from tests.check.test_check import T, findings, rules
from tests.feed_server import body, hang_up, redirect, serving
from tests.foreign_feeds import ForeignFeed, stamp
from tests.links import link
from tests.workspaces import make_workspace, publish, regulation

pytestmark = pytest.mark.windows


@pytest.fixture
def feed(tmp_path):
    return ForeignFeed(tmp_path / "feed")


@pytest.fixture
def server(feed):
    with serving(feed.folder) as running:
        yield running


def test_a_folder_is_known_by_its_one_feed(feed):
    assert rules(feed.folder) == ["error unreadable-feed"]
    assert rules(feed.page(name="min.atom")) == []
    assert rules(feed.page(name="annan.atom")) == ["error unreadable-feed"]
    assert rules(feed.page(name="current.atom")) == []


def test_a_feed_on_disk_never_touches_the_network(feed, server):
    own = f'<link rel="self" href="{server.url}/flode/index.atom"/>'
    source = feed.page(
        own,
        feed.entry(1, T, feed.rdf(1, href=f"{server.url}/flode/1.rdf"), feed.pdf(1, href="/flode/1.pdf")),
        feed.entry(2, T, feed.rdf(2, href=f"{server.url}/2.rdf"), feed.pdf(2, href=f"{server.url}/x/2.pdf")),
        feed.entry(3, T, feed.rdf(3, href=f"{server.url}/flode/gone.rdf")),
        previous=f"{server.url}/old.atom",
    )
    assert sorted(rules(source)) == ["error unreadable-file", "info not-checked", "info not-checked"]
    assert server.requests == []


def test_xml_base_is_the_feeds_own_address_when_it_names_no_other(feed, server):
    assert rules(feed.page(feed.entry(1), more=f'xml:base="{server.url}/flode/"')) == []


@pytest.mark.parametrize(
    "href", ["../outside.pdf", "%2e%2e/outside.pdf", "/../outside.pdf", "link.pdf", "%00"]
)
def test_a_feed_on_disk_is_not_led_outside_its_folder(feed, tmp_path, href):
    (tmp_path / "outside.pdf").write_text("other bytes, which would give wrong-md5")
    if href == "link.pdf":
        link(feed.folder / href, tmp_path / "outside.pdf")
    assert rules(feed.page(feed.entry(1, T, feed.rdf(1), feed.pdf(1, href=href)))) == ["info not-checked"]


def test_file_urls_are_refused_from_disk_and_from_the_web(feed, server):
    local = (feed.folder / "1.pdf").as_uri()
    server.routes["/moved"] = redirect(local)
    feed.page(feed.entry(1, T, feed.rdf(1), feed.pdf(1, href=local)))
    assert rules(feed.folder) == rules(server.url) == ["error unreadable-file"]
    feed.page(feed.entry(1, T, feed.rdf(1), feed.pdf(1, href="/moved")))
    assert "is not a web address" in findings(server.url)[0].message


def test_our_own_feed_on_the_web(tmp_path):
    with serving(tmp_path / "ws/public") as web, make_workspace(tmp_path / "ws", base_url=web.url) as ours:
        ours.change_settings({"feed": {"page_size": 1}})
        for number in (1, 2, 3):
            publish(ours, regulation(ours, number))
        assert findings(f"{web.url}/index.atom") == []
        assert len(set(web.requests)) == len(web.requests) == 3 + 2 * 3


def test_links_are_relative_to_where_a_redirect_leads(feed, server):
    inner = ForeignFeed(feed.folder / "ny")
    inner.page(inner.entry(1))
    server.routes["/gammal"] = redirect("/ny/index.atom")
    assert rules(f"{server.url}/gammal") == []


def test_what_a_server_refuses_is_named(feed, server):
    server.routes["/loop"] = redirect("/loop")
    feed.page(feed.entry(1, T, feed.rdf(1, href="loop"), feed.pdf(1, href="gone.pdf")))
    loop, missing = findings(server.url)
    assert "redirected more than 10 times" in loop.message
    assert "gone.pdf: The server answered 404" in missing.message
    assert rules(f"{server.url}/none.atom") == rules("http://[") == ["error unreadable-feed"]


def test_a_server_that_has_stopped_answering_is_given_up(feed, server):
    server.routes["/dead"] = hang_up
    feed.page(*(feed.entry(n, T, feed.rdf(n, href=f"dead{n}")) for n in range(1, 9)))
    assert rules(f"{server.url}/index.atom") == ["error unreadable-file"] * 8
    assert len(server.requests) == 1 + 3


def test_endless_and_oversized_replies_are_refused(feed, server, monkeypatch):
    for module in (web_source, folder_source):
        monkeypatch.setattr(module, "FEED_PAGE_BYTES", MEGABYTE)
    monkeypatch.setattr(collecting, "ATTACHMENT_BYTES", MEGABYTE)
    server.routes["/endless"] = body(lambda path: repeat(b" " * 65536))
    feed.page(feed.entry(1, T, feed.rdf(1), feed.pdf(1, href="endless")))
    (feed.folder / "endless").write_bytes(b" " * (MEGABYTE + 1))
    for source in (server.url, f"{server.url}/endless.atom", feed.folder, feed.folder / "endless"):
        (finding,) = findings(source)
        assert "larger than the limit of 1 MB" in finding.message


def test_archives_that_are_made_up_for_ever_are_refused(feed, server, monkeypatch):
    def page(path):
        feed.page(name="made.xml", previous=f"{path}0", updated=stamp(len(path)))
        return [(feed.folder / "made.xml").read_bytes()]

    monkeypatch.setattr(walking, "MOST_IDLE_PAGES", 5)
    server.routes["/p"] = body(page)
    assert rules(f"{server.url}/p") == ["error endless-archives"]
    assert len(server.requests) == 5


def test_an_entity_bomb_is_refused(feed):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    bomb = f'<!DOCTYPE feed [<!ENTITY e0 "x">{entities}]><feed>&e12;</feed>'
    (in_rdf,) = findings(feed.page(feed.entry(1, T, feed.rdf(1, bomb))))
    (feed.folder / "index.atom").write_text(bomb)
    (in_page,) = findings(feed.folder)
    assert "declares XML entities" in in_rdf.message
    assert "declares XML entities" in in_page.message
