"""Fetching one entry's files, and judging them. The check and the take-over both do it this way."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from rinfo_desktop._check.description_rules import description_findings
from rinfo_desktop._check.feed_source import FeedSource, OutOfReach, Unreadable
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._check.link_rules import (
    bare_type,
    file_links,
    holds_rdf,
    is_rdf_xml,
    link_findings,
)
from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.atom import CONTENT, AtomEntry, Link
from rinfo_desktop._formats.limits import ATTACHMENT_BYTES, METADATA_BYTES
from rinfo_desktop._formats.xml import is_web_page, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import RDF_XML, XHTML
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.problems import FILES
from rinfo_desktop._model.record import Record
from rinfo_desktop._workspace.file_store import Digest

Keep = Callable[[Iterable[bytes]], Digest]


def measure(chunks: Iterable[bytes]) -> Digest:
    """Return a file's hashes and size without storing it."""
    sha256, md5, size = hashlib.sha256(), hashlib.md5(usedforsecurity=False), 0
    for chunk in chunks:
        sha256.update(chunk)
        md5.update(chunk)
        size += len(chunk)
    return Digest(sha256.hexdigest(), md5.hexdigest(), size)


@dataclass(frozen=True, slots=True)
class Fetched:
    link: Link
    digest: Digest
    data: bytes = b""  # of a file that holds RDF
    described: Record | None = None


@dataclass(frozen=True, slots=True)
class Collected:
    files: list[Fetched]
    findings: list[Finding]
    lacks_files: bool


def _mismatches(link: Link, digest: Digest) -> Iterator[tuple[str, str]]:
    if link.md5 and link.md5 != digest.md5:
        message = tr(
            "{address} has the MD5 {found}, but the feed says {stated}. Upload the right file unchanged, "
            "or correct the checksum and stamp the entry anew.",
            address=link.href,
            found=digest.md5,
            stated=link.md5,
        )
        yield "wrong-md5", message
    if link.length and link.length.lstrip("0") != str(digest.size).lstrip("0"):
        message = tr(
            "{address} has {found} bytes, but the feed says {stated}. Upload the right file unchanged, or "
            "correct the length.",
            address=link.href,
            found=digest.size,
            stated=link.length,
        )
        yield "wrong-length", message


def _unreadable_rdf(entry: AtomEntry, link: Link, reason: object) -> Finding:
    if bare_type(link) == XHTML:
        message = tr(
            "The collector takes {address} for RDFa. {reason} Put all the metadata in it, or publish it as "
            "text/html.",
            address=link.href,
            reason=reason,
        )
    else:
        message = tr(
            "The RDF in {address} cannot be read. {reason}", address=link.href or "<content>", reason=reason
        )
    return Finding(Level.ERROR, entry.id, "unreadable-rdf", message, FILES)


def _described(entry: AtomEntry, file: Fetched, catalogue: Catalogue, findings: list[Finding]) -> Fetched:
    from rinfo_desktop._formats.rdf_reader import read_rdf

    try:
        described = read_rdf(file.data, entry.id)
    except BadInput as reason:
        findings.append(_unreadable_rdf(entry, file.link, reason))
        return file
    is_xhtml = bare_type(file.link) == XHTML
    if is_xhtml and not described.root.type:
        findings.append(_unreadable_rdf(entry, file.link, tr("It describes no legal document.")))
        return file
    if not is_xhtml and b"<html" in file.data and is_web_page(read_xml(file.data)):
        reason_text = tr("It is XHTML. Give it the type application/xhtml+xml.")
        findings.append(_unreadable_rdf(entry, file.link, reason_text))
    findings += description_findings(entry.id, described, catalogue)
    return replace(file, described=described)


def _fetch(source: FeedSource, link: Link, keep: Keep) -> Fetched:
    if not holds_rdf(link):
        return Fetched(link, keep(source.chunks(link.href, ATTACHMENT_BYTES)))
    data = b"".join(source.chunks(link.href, METADATA_BYTES))
    return Fetched(link, keep([data]), data)


def collect(source: FeedSource, entry: AtomEntry, catalogue: Catalogue, keep: Keep = measure) -> Collected:
    """Fetch and judge an entry's files. All but the first RDF/XML file go through `keep`."""
    files, findings = [], list(link_findings(entry))
    if entry.inline_rdf:
        files.append(Fetched(Link(CONTENT, "", RDF_XML), measure([entry.inline_rdf]), entry.inline_rdf))
    lacks_files = False
    for link in file_links(entry):
        is_main_rdf = is_rdf_xml(link) and not any(is_rdf_xml(file.link) for file in files)
        try:
            files.append(_fetch(source, link, measure if is_main_rdf else keep))
        except (OutOfReach, Unreadable) as reason:
            lacks_files, is_fault = True, isinstance(reason, Unreadable)
            level, rule = (Level.ERROR, "unreadable-file") if is_fault else (Level.INFO, "not-checked")
            findings.append(Finding(level, entry.id, rule, str(reason), FILES))
        else:
            faults = _mismatches(link, files[-1].digest)
            findings += (Finding(Level.ERROR, entry.id, rule, message, FILES) for rule, message in faults)
    files = [_described(entry, f, catalogue, findings) if holds_rdf(f.link) else f for f in files]
    return Collected(files, list(dict.fromkeys(findings)), lacks_files)
