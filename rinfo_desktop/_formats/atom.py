"""Atom feed pages, with RFC 5005 archives, RFC 6721 tombstones and MD5 hashes on links."""

import re
from dataclasses import dataclass, field
from html import unescape
from urllib.parse import urljoin

from lxml import etree

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.xml import XML_LANG, Element, read_xml, write_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.vocabulary import NAMESPACES

_PREFIXES = {
    None: "http://www.w3.org/2005/Atom",
    "at": "http://purl.org/atompub/tombstones/1.0",
    "fh": "http://purl.org/syndication/history/1.0",
    "dct": NAMESPACES["dct"],
}
_ATOM, _TOMBSTONES, _HISTORY, _DCT = (f"{{{namespace}}}" for namespace in _PREFIXES.values())
_OLD_MD5 = "{http://purl.org/atompub/link-extensions/1.0}md5"
_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
CONTENT = "content"


@dataclass(frozen=True, slots=True)
class Link:
    """A link with its values as they are written, so that a check can report them."""

    rel: str  # CONTENT for the content element
    href: str
    media_type: str = ""
    md5: str = ""
    length: str = ""
    format_of: str = ""
    language: str = ""


@dataclass(frozen=True, slots=True)
class AtomEntry:
    id: str
    updated: str
    published: str
    title: str = ""
    summary: str = ""
    links: tuple[Link, ...] = ()
    inline_rdf: bytes = b""


@dataclass(frozen=True, slots=True)
class Tombstone:
    id: str
    updated: str


@dataclass(frozen=True, slots=True)
class FeedPage:
    id: str
    title: str
    updated: str
    author: str = ""
    email: str = ""
    website: str = ""
    links: tuple[Link, ...] = ()
    complete: bool = False
    archive: bool = False
    tombstones: tuple[Tombstone, ...] = ()
    entries: tuple[AtomEntry, ...] = ()
    base: str = field(default="", compare=False, repr=False)  # what its links were resolved against

    def href(self, rel: str) -> str:
        return next((link.href for link in self.links if link.rel == rel), "")


def _add_texts(parent: Element, **texts: str) -> None:
    for name, text in texts.items():
        etree.SubElement(parent, _ATOM + name).text = text


def _add_link(parent: Element, link: Link) -> None:
    if link.rel == CONTENT:
        tag, attributes = "content", {"src": link.href, "type": link.media_type, XML_LANG: link.language}
    else:
        tag, attributes = "link", {"rel": link.rel, "href": link.href, "type": link.media_type}
        attributes |= {"hreflang": link.language, _DCT + "isFormatOf": link.format_of, "length": link.length}
    attributes["hash"] = link.md5 and f"md5:{link.md5}"
    etree.SubElement(parent, _ATOM + tag, {name: value for name, value in attributes.items() if value})


def _fill_entry(element: Element, entry: AtomEntry) -> None:
    _add_texts(element, id=entry.id, updated=entry.updated, published=entry.published)
    _add_texts(element, title=entry.title, summary=entry.summary)
    if not any(link.rel == CONTENT for link in entry.links):
        etree.SubElement(element, _ATOM + "content")
    for link in entry.links:
        _add_link(element, link)


def write_entry(entry: AtomEntry) -> str:
    element = etree.Element(_ATOM + "entry", nsmap=_PREFIXES)
    _fill_entry(element, entry)
    etree.cleanup_namespaces(element)
    return etree.tostring(element, encoding="unicode", pretty_print=True)


def write_page(page: FeedPage) -> bytes:
    feed = etree.Element(_ATOM + "feed", {XML_LANG: "sv"}, nsmap=_PREFIXES)
    _add_texts(feed, id=page.id, title=page.title, updated=page.updated)
    author = {"name": page.author, "uri": page.website, "email": page.email}
    _add_texts(
        etree.SubElement(feed, _ATOM + "author"), **{name: text for name, text in author.items() if text}
    )
    for link in page.links:
        _add_link(feed, link)
    for name, is_set in (("complete", page.complete), ("archive", page.archive)):
        if is_set:
            etree.SubElement(feed, _HISTORY + name)
    # Atom's schema wants extension elements before the entries.
    for tombstone in page.tombstones:
        etree.SubElement(feed, _TOMBSTONES + "deleted-entry", ref=tombstone.id, when=tombstone.updated)
    for entry in page.entries:
        _fill_entry(etree.SubElement(feed, _ATOM + "entry"), entry)
    return write_xml(feed)


def _text(parent: Element, *path: str) -> str:
    for name in path:
        if (child := next(parent.iterchildren(_ATOM + name), None)) is None:
            return ""
        parent = child
    text = ("".join(parent.itertext()) if len(parent) else parent.text or "").strip()
    if parent.get("type") in ("html", "text/html"):
        text = re.sub(r"(?is)<(script|style)\b.*?</\1>|<(?:br|/p|/li|/div|/h\d)\b[^<>]*>", " ", text)
        return " ".join(unescape(re.sub(r"(?i)<[a-z/!][^<>]*>", "", text)).split())
    return text


def _join(base: str, reference: str | None) -> str:
    reference = (reference or "").strip()
    try:
        return urljoin(base, reference) if base and reference else base or reference
    except ValueError:
        return reference


def _read_links(parent: Element, base: str) -> tuple[Link, ...]:
    links = []
    for element in parent.iterchildren(_ATOM + "content", _ATOM + "link"):
        is_content = element.tag == _ATOM + "content"
        href = element.get("src" if is_content else "href")
        if href is None:
            continue
        hashes = [word[4:] for word in element.get("hash", "").lower().split() if word.startswith("md5:")]
        links.append(
            Link(
                CONTENT if is_content else element.get("rel", "alternate"),
                _join(_join(base, element.get(_XML_BASE)), href),
                element.get("type", ""),
                next(iter(hashes), element.get(_OLD_MD5, "").strip().lower()),
                element.get("length", "").strip(),
                element.get(_DCT + "isFormatOf", "").strip(),
                element.get(XML_LANG if is_content else "hreflang", ""),
            )
        )
    return tuple(links)


def _read_entry(element: Element, base: str) -> AtomEntry:
    inline = element.find(f"{_ATOM}content[@type='application/rdf+xml']/*")
    return AtomEntry(
        id=_text(element, "id"),
        updated=_text(element, "updated"),
        published=_text(element, "published"),
        title=_text(element, "title"),
        summary=_text(element, "summary"),
        links=_read_links(element, _join(base, element.get(_XML_BASE))),
        inline_rdf=b"" if inline is None else etree.tostring(inline, encoding="utf-8", with_tail=False),
    )


def read_page(data: bytes, base: str = "") -> FeedPage:
    """Read a page, with "" for what is missing. Links are resolved against xml:base and `base`."""
    feed = read_xml(data)
    if feed.tag != _ATOM + "feed":
        raise BadInput(tr("It is not an Atom feed."))
    base = _join(base, feed.get(_XML_BASE))
    return FeedPage(
        id=_text(feed, "id"),
        title=_text(feed, "title"),
        updated=_text(feed, "updated"),
        author=_text(feed, "author", "name"),
        email=_text(feed, "author", "email"),
        website=_text(feed, "author", "uri"),
        links=_read_links(feed, base),
        complete=feed.find(_HISTORY + "complete") is not None,
        archive=feed.find(_HISTORY + "archive") is not None,
        tombstones=tuple(
            Tombstone(element.get("ref", "").strip(), element.get("when", "").strip())
            for element in feed.iterchildren(_TOMBSTONES + "deleted-entry")
        ),
        entries=tuple(_read_entry(element, base) for element in feed.iterchildren(_ATOM + "entry")),
        base=base,
    )
