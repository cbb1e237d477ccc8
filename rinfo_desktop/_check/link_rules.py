"""What the collector demands of an entry's links, before it fetches any."""

import posixpath
import re
from collections import Counter
from collections.abc import Iterator

from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._formats.atom import CONTENT, AtomEntry, Link
from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import DOCUMENT_TYPES, RDF_XML, XHTML
from rinfo_desktop._model.problems import FILES

ENCLOSURE = "enclosure"
_TYPES = (*DOCUMENT_TYPES, RDF_XML)


def file_links(entry: AtomEntry) -> list[Link]:
    return [link for link in entry.links if link.rel in (CONTENT, "alternate", ENCLOSURE)]


def bare_type(link: Link) -> str:
    return link.media_type.partition(";")[0].strip().lower()


def holds_rdf(link: Link) -> bool:
    return link.rel != ENCLOSURE and bare_type(link) in (RDF_XML, XHTML)


def is_rdf_xml(link: Link) -> bool:
    return link.rel != ENCLOSURE and bare_type(link) == RDF_XML


def _folder(link: Link) -> str:
    path = link.href.partition("?")[0].rpartition("/")[0]
    return posixpath.normpath(path or ".") + "/"


def _is_beside(link: Link, main: Link) -> bool:
    if _folder(main) == "./":
        return not re.match(r"\.\./|/|\w+:", _folder(link))
    return _folder(link).startswith(_folder(main))


def _link_faults(link: Link, entry: AtomEntry, main: Link | None) -> Iterator[tuple[str, str]]:
    if (link.rel != ENCLOSURE or link.format_of) and link.media_type not in _TYPES:
        message = tr(
            "The collector does not accept the media type “{type}” here. Use one of {types}, with nothing "
            "after it.",
            type=link.media_type,
            types=", ".join(_TYPES),
        )
        yield "media-type", message
    if not link.md5:
        yield "no-md5", tr("The link has no MD5 checksum. Add hash=“md5:…”.")
    if link.language and not re.fullmatch("[a-zA-Z]{2}", link.language):
        message = tr(
            "The collector does not accept the language code {code}. Write two letters, such as sv.",
            code=link.language,
        )
        yield "language-code", message
    if link.rel != ENCLOSURE:
        return
    document, _, fragment = link.format_of.partition("#")
    if link.format_of and not (document == entry.id and fragment):
        message = tr(
            "The enclosure is said to be {part}, which is no part of this document. Write for example "
            "{example}.",
            part=link.format_of,
            example=f"{entry.id}#bilaga_1",
        )
        yield "enclosure-part", message
    elif not link.format_of and main and not _is_beside(link, main):
        message = tr(
            "The enclosure is not in or below the main document's folder. Move it there, or name it with "
            "dct:isFormatOf."
        )
        yield "enclosure-place", message


def _entry_faults(entry: AtomEntry) -> Iterator[tuple[str, str]]:
    links = file_links(entry)
    versions = sorted((link for link in links if link.rel != ENCLOSURE), key=lambda k: k.rel != CONTENT)
    for link in links:
        for rule, message in _link_faults(link, entry, next(iter(versions), None)):
            yield rule, f"{link.href}: {message}"
    named = [link for link in links if link.rel != ENCLOSURE or link.format_of]
    for (media_type, *_), count in Counter((bare_type(k), k.language, k.format_of) for k in named).items():
        if count > 1:
            message = tr("It links to more than one {type} in the same language. Keep one.", type=media_type)
            yield "duplicate-format", message
    if not entry.inline_rdf and not any(map(holds_rdf, links)):
        message = tr("It has no RDF. Link to its metadata as application/rdf+xml, or as XHTML with RDFa.")
        yield "no-rdf", message


def link_findings(entry: AtomEntry) -> Iterator[Finding]:
    return (Finding(Level.ERROR, entry.id, rule, message, FILES) for rule, message in _entry_faults(entry))
