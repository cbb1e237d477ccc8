"""A collector as Atom-insamling 8 describes it. It shares no code with the product.

Where the central one would drop an entry or lose a change in silence, this one fails the test.
"""

import hashlib
import re
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import unquote
from xml.etree import ElementTree

ATOM = "{http://www.w3.org/2005/Atom}"
HISTORY = "{http://purl.org/syndication/history/1.0}"
DELETED = "{http://purl.org/atompub/tombstones/1.0}deleted-entry"
FORMAT_OF = "{http://purl.org/dc/terms/}isFormatOf"
ABOUT = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}about"
RDF_XML = "application/rdf+xml"
DOCUMENT_TYPES = ("application/pdf", RDF_XML, "text/html", "application/xhtml+xml")


def moment(stamp):
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)", stamp), stamp
    return datetime.fromisoformat(stamp)


def _file_links(entry):
    return [link for link in entry if link.get("src") or link.tag == ATOM + "link"]


@dataclass(frozen=True)
class Item:
    """An entry, or with no element a tombstone."""

    id: str
    updated: str
    element: ElementTree.Element | None = None

    @property
    def hashes(self):
        return None if self.element is None else sorted(x.get("hash") for x in _file_links(self.element))


@dataclass(frozen=True)
class Collected:
    published: str
    updated: str
    rdf: bytes
    md5s: frozenset[str]


class Page:
    def __init__(self, data):
        self.root = root = ElementTree.fromstring(data)
        assert root.tag == ATOM + "feed"
        assert root.findtext(f"{ATOM}author/{ATOM}email"), "no contact address"
        self.id, self.updated = root.findtext(ATOM + "id"), root.findtext(ATOM + "updated")
        self.links = {link.get("rel"): link.get("href") for link in root.findall(ATOM + "link")}
        self.complete = root.find(HISTORY + "complete") is not None
        self.archive = root.find(HISTORY + "archive") is not None
        self.items = [Item(e.get("ref"), e.get("when")) for e in root.findall(DELETED)] + [
            Item(e.findtext(ATOM + "id"), e.findtext(ATOM + "updated"), e)
            for e in root.findall(ATOM + "entry")
        ]
        assert not (self.complete and (self.archive or "prev-archive" in self.links))
        assert all(moment(item.updated) <= moment(self.updated) for item in self.items)
        assert len({item.id for item in self.items}) == len(self.items), "an id stands twice on a page"


class Collector:
    def __init__(self, folder, base_url):
        self.folder, self.base_url = folder, base_url
        self.feed_id = None
        self.entries = {}
        self._seen = {}
        self._latest = None

    def fetch(self, url):
        assert url.startswith(self.base_url + "/"), f"{url} is not under {self.base_url}"
        path = unquote(url.removeprefix(self.base_url + "/"))
        assert not re.search(r'[:<>"|?*\\]', path), f"Windows forbids the name {path}"
        assert (self.folder / path).is_file(), f"404: {url}"
        return (self.folder / path).read_bytes()

    def pages(self):
        """From the subscription document back along prev-archive."""
        url, visited, oldest = f"{self.base_url}/index.atom", set(), None
        while url:
            assert url not in visited, "the archives form a loop"
            page = Page(self.fetch(url))
            self.feed_id = self.feed_id or page.id
            assert page.id and page.id == self.feed_id
            assert page.links["self"] == url
            assert page.archive == bool(visited)
            moments = [moment(item.updated) for item in page.items]
            assert not oldest or all(at <= oldest for at in moments), "a younger entry lies further back"
            oldest = min(moments, default=oldest)
            visited.add(url)
            yield page
            url = page.links.get("prev-archive")

    def _has(self, item):
        seen = self._seen.get(item.id)
        if not seen or moment(seen.updated) < moment(item.updated):
            return False
        if seen.updated == item.updated:
            assert seen.hashes == item.hashes, f"{item.id} changed under an unchanged stamp"
        return True

    def _news(self):
        youngest = {}
        for page in self.pages():
            for item in page.items:
                youngest.setdefault(item.id, item)
            if page.complete:
                listed = {item.id for item in page.items if item.element is not None}
                self.entries = {uri: entry for uri, entry in self.entries.items() if uri in listed}
            if any(map(self._has, page.items)):
                break
        news = (item for item in youngest.values() if not self._has(item))
        return sorted(news, key=lambda item: moment(item.updated))

    def poll(self, at_most=None):
        """Oldest first. With `at_most` it breaks off early, as when the network fails."""
        latest = self._latest
        for item in self._news()[:at_most]:
            assert not latest or moment(item.updated) > latest, f"{item.id} is stamped too early to be seen"
            if item.element is None:
                self.entries.pop(item.id, None)
            else:
                self.entries[item.id] = self._collect(item)
            self._seen[item.id], self._latest = item, moment(item.updated)
        return self.entries

    def _collect(self, item):
        published = item.element.findtext(ATOM + "published")
        assert moment(published) <= moment(item.updated)
        if item.id in self.entries:
            assert published == self.entries[item.id].published, "an update must keep `published`"
        assert item.element.find(ATOM + "title") is not None
        assert item.element.find(ATOM + "summary") is not None
        versions, md5s = {}, set()
        for link in _file_links(item.element):
            data = self.fetch(link.get("src") or link.get("href"))
            md5s.add(md5 := hashlib.md5(data).hexdigest())
            assert link.get("hash") == f"md5:{md5}"
            assert link.get("src") or link.get("length") == str(len(data))
            if link.get("rel") != "enclosure":
                kind = (link.get("type"), link.get("hreflang"))
                assert kind[0] in DOCUMENT_TYPES and kind not in versions
                versions[kind] = data
            elif part := link.get(FORMAT_OF):
                assert link.get("type") in DOCUMENT_TYPES and part.startswith(item.id + "#")
        rdf = versions[RDF_XML, None]
        assert item.id in [node.get(ABOUT) for node in ElementTree.fromstring(rdf)]
        return Collected(published, item.updated, rdf, frozenset(md5s))
