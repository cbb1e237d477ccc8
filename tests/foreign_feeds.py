"""Feeds as other tools write them, spelt out by hand so that a test can put any fault in them."""

import hashlib
from datetime import UTC, datetime, timedelta

from tests.workspaces import PUBL

FEED_ID = "tag:annan.example,2010:rinfo:feed"
DATE = 'rdf:datatype="http://www.w3.org/2001/XMLSchema#date"'
RDF_XML = "application/rdf+xml"


def uri(number):
    return f"{PUBL}ra-fs/2010:{number}"


def stamp(minutes):
    return f"{datetime(2015, 1, 1, tzinfo=UTC) + timedelta(minutes=minutes):%Y-%m-%dT%H:%M:%S}Z"


def rdf(number, about="", extra="", title="Föreskrifter om gallring"):
    return f"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
 xmlns:dct="http://purl.org/dc/terms/" xmlns="http://rinfo.lagrummet.se/ns/2008/11/rinfo/publ#">
<Myndighetsforeskrift rdf:about="{about or uri(number)}">
 <dct:identifier>RA-FS 2010:{number}</dct:identifier><dct:title xml:lang="sv">{title}</dct:title>
 <forfattningssamling rdf:resource="http://rinfo.lagrummet.se/serie/fs/ra-fs"/>
 <arsutgava>2010</arsutgava><lopnummer>{number}</lopnummer>
 <dct:publisher rdf:resource="http://rinfo.lagrummet.se/org/riksarkivet"/>
 <beslutadAv rdf:resource="http://rinfo.lagrummet.se/org/riksarkivet"/>
 <beslutsdatum {DATE}>2010-01-10</beslutsdatum><utkomFranTryck {DATE}>2010-01-20</utkomFranTryck>
 <ikrafttradandedatum {DATE}>2010-03-01</ikrafttradandedatum>
 <bemyndigande rdf:resource="{PUBL}sfs/1991:446#p_11"/>{extra}
</Myndighetsforeskrift></rdf:RDF>"""


def xhtml(number):
    dates = {"beslutsdatum": "01-10", "utkomFranTryck": "01-20", "ikrafttradandedatum": "03-01"}
    spans = "".join(f'<p property="r:{p}" datatype="xsd:date">2010-{day}</p>' for p, day in dates.items())
    return f"""<html xmlns="http://www.w3.org/1999/xhtml" xmlns:dct="http://purl.org/dc/terms/"
 xmlns:r="http://rinfo.lagrummet.se/ns/2008/11/rinfo/publ#" xmlns:xsd="http://www.w3.org/2001/XMLSchema#">
<head><title>Text</title></head><body about="{uri(number)}" typeof="r:Myndighetsforeskrift">
<h1 property="dct:title" xml:lang="sv">Föreskrifter om gallring</h1>{spans}
<p property="r:arsutgava">2010</p><p property="r:lopnummer">{number}</p>
<a rel="r:forfattningssamling" href="http://rinfo.lagrummet.se/serie/fs/ra-fs"/>
<a rel="dct:publisher r:beslutadAv" href="http://rinfo.lagrummet.se/org/riksarkivet"/>
<a rel="r:bemyndigande" href="{PUBL}sfs/1991:446#p_11"/></body></html>"""


def tombstone(number, when):
    return f'<at:deleted-entry ref="{uri(number)}" when="{when}"/>'


class ForeignFeed:
    def __init__(self, folder):
        self.folder = folder
        folder.mkdir(exist_ok=True)

    def link(self, name, text, kind="application/pdf", rel="alternate", href="", md5=None, more=""):
        """Writes the file, and returns the element that links to it."""
        data, path = text.encode(), self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        md5 = hashlib.md5(data).hexdigest() if md5 is None else md5
        start = "content src" if rel == "content" else f'link rel="{rel}" href'
        return f'<{start}="{href or name}" type="{kind}" le:md5="{md5}" {more}/>'

    def pdf(self, number, **options):
        return self.link(f"{number}.pdf", f"%PDF-1.4 {number}", rel="content", **options)

    def rdf(self, number, text="", **options):
        return self.link(f"{number}.rdf", text or rdf(number), RDF_XML, **options)

    def entry(self, number, updated="2015-01-01T00:00:00Z", *links, published=None, id=None):
        published = updated if published is None else published
        return (
            f"<entry><id>{uri(number) if id is None else id}</id><title>Post {number}</title><summary/>"
            f"<updated>{updated}</updated><published>{published}</published>"
            f"{''.join(links) or self.pdf(number) + self.rdf(number)}</entry>"
        )

    def page(
        self, *parts, name="index.atom", previous="", id=FEED_ID, updated="2020-01-01T00:00:00Z", more=""
    ):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(
            f"""<feed xmlns="http://www.w3.org/2005/Atom" xmlns:at="http://purl.org/atompub/tombstones/1.0"
 xmlns:le="http://purl.org/atompub/link-extensions/1.0" xmlns:dct="http://purl.org/dc/terms/"
 xmlns:fh="http://purl.org/syndication/history/1.0" {more}>
<id>{id}</id><title>Ett annat flöde</title><updated>{updated}</updated>
<author><name>Annan</name><email>reg@annan.example</email></author>
{previous and f'<link rel="prev-archive" href="{previous}"/>'}{"".join(parts)}</feed>""",
            "utf-8",
        )
        return str(self.folder)
