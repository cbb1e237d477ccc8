"""A record as the feed carries it: its RDF, its files under their public names, and its entry."""

import hashlib
import re
from pathlib import PurePosixPath
from typing import NamedTuple

from rinfo_desktop._formats.atom import CONTENT, AtomEntry, Link
from rinfo_desktop._formats.attached_rdfa import files_to_publish
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._model.attachments import DOCUMENT_TYPES, HTML, PDF, RDF_XML, XHTML, is_level2
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.identity import finish
from rinfo_desktop._model.record import Attachment, FileRole, Record
from rinfo_desktop._model.regulation_text.approval import approval_of
from rinfo_desktop._model.regulation_text.statements import with_parts
from rinfo_desktop._model.text import clean, clean_lines
from rinfo_desktop._model.uris import BASE
from rinfo_desktop._workspace.file_store import md5_of
from rinfo_desktop._workspace.history import Change, PublishedFile
from rinfo_desktop._workspace.settings import Settings
from rinfo_desktop._workspace.texts import approved_text
from rinfo_desktop._workspace.workspace import Workspace

DOCUMENTS = "dokument"
_EXTENSIONS = {PDF: ".pdf", RDF_XML: ".rdf", XHTML: ".xhtml", HTML: ".html"}
# A web server may run any other kind of file instead of serving it.
_HARMLESS = re.compile(
    r"\.(docx?|xlsx?|pptx?|od[tsp]|rtf|txt|csv|xml|xsd|json|zip|png|jpe?g|gif|tiff?|svg|css|gml)"
)
_RELS = {FileRole.DOCUMENT: CONTENT, FileRole.ALTERNATE: "alternate", FileRole.ENCLOSURE: "enclosure"}


def token(text: str, length: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]


def year_and_name(uri: str) -> tuple[str, str]:
    """Return the folder that a document's files go in, and the part of its URI that they are named by."""
    name = uri.removeprefix(BASE).removeprefix("publ/")
    year = re.search(r"/([0-9]{4})-\d\d-\d\d$", name) or re.search(r"/([0-9]{4})", name)
    return year[1] if year else "ovrigt", name


def public_path(uri: str, md5: str, extension: str, part: str = "") -> str:
    """Return a file's path in `public/`. Changed bytes get a new name, so no cache can serve old ones."""
    year, name = year_and_name(uri)
    slug = re.sub(r"[^a-z0-9_]+", "-", f"{name[:80]}{part[:20]}".lower()).strip("-")
    return f"{DOCUMENTS}/{year}/{slug}-{token(f'{uri} {md5}', 12)}{extension}"


def published_file(uri: str, file: Attachment) -> PublishedFile:
    suffix = PurePosixPath(file.name).suffix.lower()
    extension = _EXTENSIONS.get(file.media_type) or (suffix if _HARMLESS.fullmatch(suffix) else ".bin")
    path = public_path(uri, file.md5, extension, file.part)
    part = file.part if file.media_type in (*DOCUMENT_TYPES, RDF_XML) else ""
    return PublishedFile(
        _RELS[file.role], path, file.media_type, file.md5, file.size, file.sha256, part, file.language
    )


def rdf_file(uri: str, rdf: bytes, rel: str = "alternate") -> PublishedFile:
    return PublishedFile(rel, public_path(uri, md5_of(rdf), ".rdf"), RDF_XML, md5_of(rdf), len(rdf))


class Rendered(NamedTuple):
    uri: str
    title: str
    summary: str
    rdf: bytes
    files: tuple[PublishedFile, ...]


def _as_published(record: Record, catalogue: Catalogue) -> Record:
    """Return the finished record, with a statement for each kapitel and paragraf of its approved text."""
    approval = approval_of(record)
    return finish(with_parts(record, approval.parts.split()) if approval else record, catalogue)


def render(record: Record, catalogue: Catalogue) -> Rendered:
    """Return the RDF and the files that publishing the record gives. The preview shows the same bytes."""
    finished = _as_published(record, catalogue)
    uri, rdf = finished.root.uri, write_rdf(finished)
    files = [published_file(uri, file) for file in files_to_publish(record, catalogue)]
    files.insert(1 if record.document else 0, rdf_file(uri, rdf))
    return Rendered(uri, clean(record.title), clean_lines(record.summary), rdf, tuple(files))


def render_with_text(workspace: Workspace, record: Record, keep: bool = False) -> Rendered:
    """Like `render`, with the approved text as a level 2 file in place of an attached one.

    With `keep`, that file is put in the file store.
    """
    rendered = render(record, workspace.catalogue)
    if not (text := approved_text(workspace.database, record)):
        return rendered
    from rinfo_desktop._formats.level2_writer import write_level2

    data = write_level2(text, _as_published(record, workspace.catalogue))
    sha256 = workspace.store.add([data]).sha256 if keep else ""
    files = [f for f in rendered.files if f.sha256 not in {a.sha256 for a in record.files if is_level2(a)}]
    role = FileRole.ALTERNATE if any(file.rel == CONTENT for file in files) else FileRole.DOCUMENT
    level2 = published_file(rendered.uri, Attachment("", XHTML, sha256, md5_of(data), len(data), role=role))
    files.insert(0 if role is FileRole.DOCUMENT else 2, level2)
    return rendered._replace(files=tuple(files))


def entry_of(source: Rendered | Change, settings: Settings, updated: str, published: str) -> AtomEntry:
    links = (
        Link(
            f.rel,
            settings.url(f.path),
            f.media_type,
            f.md5,
            str(f.size),
            f.part and source.uri + f.part,
            f.language,
        )
        for f in source.files
    )
    return AtomEntry(source.uri, updated, published, source.title, source.summary, tuple(links))
