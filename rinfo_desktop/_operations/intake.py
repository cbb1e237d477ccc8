"""Taking files in: attaching them to a record, and making drafts of them."""

import mimetypes
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from rinfo_desktop._errors import BadInput, naming, storage_errors
from rinfo_desktop._formats.attached_rdfa import with_rdfa
from rinfo_desktop._formats.limits import ATTACHMENT_BYTES, METADATA_BYTES, read_limited, too_large
from rinfo_desktop._formats.xml import is_web_page, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import (
    BILAGA,
    DOCUMENT_TYPES,
    HTML,
    PDF,
    XHTML,
    with_bilaga,
    with_document,
)
from rinfo_desktop._model.differences import taking
from rinfo_desktop._model.forms import OTHER, DocumentType, FieldKind
from rinfo_desktop._model.identity import identify, loosen, with_likely_type
from rinfo_desktop._model.record import TYPE, Attachment, FileRole, Node, Record
from rinfo_desktop._model.rules.personal_data import has_personnummer
from rinfo_desktop._model.rules.preflight import Flaw
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.transform import tidy
from rinfo_desktop._operations.new_drafts import blank, usual_types, with_defaults
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.isolation import LookedOver, PdfReader
from rinfo_desktop._reading.reading import PdfKind, Reading
from rinfo_desktop._reading.suggestions import UNREVIEWED, is_read_from_pdf, suggest, with_reading
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.listing import holders, nameless_drafts_with
from rinfo_desktop._workspace.records import State, Stored
from rinfo_desktop._workspace.workspace import Workspace

SOURCE_SUFFIXES = (".pdf", ".rdf", ".xml", ".xhtml", ".html", ".htm")
# Python's own table, since the Windows registry's differs between workstations.
_MEDIA_TYPES = mimetypes.MimeTypes().types_map[True] | {
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".odt": "application/vnd.oasis.opendocument.text",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".xhtml": XHTML,
}


@dataclass(frozen=True)
class Incoming:
    """A stored file, and what it says of itself."""

    file: Attachment
    reading: Reading | None = None
    described: Record | None = None


@dataclass
class Added:
    stored: Stored
    uri: str
    notices: list[str] = field(default_factory=list)
    more: list["Added"] = field(default_factory=list)  # the file's other documents


def _media_type(path: Path) -> str:
    with storage_errors(path), path.open("rb") as file:
        head, size = file.read(1024), path.stat().st_size
    if size > ATTACHMENT_BYTES:
        raise too_large(ATTACHMENT_BYTES)
    if not head:
        raise BadInput(tr("The file is empty."))
    return (
        PDF
        if head.startswith(b"%PDF-")
        else _MEDIA_TYPES.get(path.suffix.lower(), "application/octet-stream")
    )


def _read_descriptions(data: bytes) -> list[Record]:
    from rinfo_desktop._formats.rdf_reader import read_documents

    return read_documents(data)


def attach_document(record: Record, incoming: Incoming, fill: bool = True) -> Record:
    """Attach the document. With `fill`, what it says goes into the empty fields, marked as suggested."""
    record = with_document(record, incoming.file)
    statements = []
    if incoming.reading:
        record = with_reading(record, incoming.file, incoming.reading)
        statements = [(found.property, found.value) for found in incoming.reading.suggestions]
    if incoming.described:
        record = with_rdfa(record, incoming.file, incoming.described)
        statements = [s for s in tidy(incoming.described).root.statements if s[0] != TYPE]
    return suggest(record, statements) if fill else record


def attach_to_form(record: Record, incoming: Incoming, form: DocumentType) -> tuple[Record, str]:
    """Attach the document, fill in what the form has a place for, and return what staff should be told."""
    if not (reading := incoming.reading):
        return attach_document(record, incoming), ""
    placed = tuple(found for found in reading.suggestions if found.property in form.by_property)
    # Nobody needs to hear that a judgment is no regulation, or that a rättelseblad is one.
    is_news = is_read_from_pdf(form) and (reading.ocr or reading.type != form.name)
    incoming = replace(incoming, reading=replace(reading, suggestions=placed))
    return attach_document(record, incoming), reading.notice if is_news else ""


class Intake:
    """Takes files into a workspace. PDFs are opened in a process that lives until this is closed."""

    durable = True  # whether to wait for the disk after each file

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._registry, self._reader = workspace.registry, self._new_reader()

    def _new_reader(self) -> PdfReader:
        return PdfReader(self._workspace.registry)

    @property
    def _pdfs(self) -> PdfReader:
        """The reader, started anew if a series or a name has been added to the registry."""
        if self._registry is not self._workspace.registry:
            self._reader.close()
            self._registry, self._reader = self._workspace.registry, self._new_reader()
        return self._reader

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._reader.close()

    def store(self, path: Path, progress: Progress = silent) -> Attachment:
        """Copy the file into the workspace, if it is what its name says."""
        with naming(path.name):
            media_type = _media_type(path)
            pdf = self._pdfs.look_over(path, progress) if media_type == PDF else LookedOver()
            if media_type in (XHTML, HTML) and has_personnummer(
                next(chunks_of(path)).decode(errors="ignore")
            ):
                pdf = LookedOver(flaws=Flaw.PERSONNUMMER)
            digest = self._workspace.store.add(chunks_of(path), self.durable)
        return Attachment(
            clean(path.name), media_type, digest.sha256, digest.md5, digest.size, pdf.pages, flaws=pdf.flaws
        )

    def document(self, path: Path, progress: Progress = silent) -> Incoming:
        """Store a file that is to be the document itself, and read what it says."""
        file = self.store(path, progress)
        if file.media_type == PDF:
            with naming(path.name):
                return Incoming(file, self._pdfs.read(path, progress))
        with suppress(BadInput):
            data = read_limited(path, METADATA_BYTES)
            if is_web_page(read_xml(data)) and (described := _read_descriptions(data)[0]).root.statements:
                return Incoming(replace(file, media_type=XHTML), described=described)
        if file.media_type not in DOCUMENT_TYPES:
            raise BadInput(
                tr(
                    "{name}: The document must be a PDF, XHTML or HTML file. Save it as PDF, or attach it "
                    "as a bilaga.",
                    name=path.name,
                )
            )
        return Incoming(replace(file, media_type=HTML))

    def _from_pdf(self, incoming: Incoming) -> Record:
        workspace = self._workspace
        named = incoming.reading and workspace.catalogue.types.get(incoming.reading.type)
        record = attach_document(blank(named or usual_types(workspace)[0]), incoming)
        is_decision = incoming.reading and incoming.reading.kind is PdfKind.DECISION
        # Another court's judgment must not pass for the agency's own.
        return with_defaults(workspace, record, (FieldKind.DATE if is_decision else FieldKind.ORGANISATION,))

    def _from_description(
        self, path: Path, data: bytes, read: Record, notices: list[str], progress: Progress
    ) -> Record:
        catalogue = self._workspace.catalogue
        with naming(path.name):
            described = with_likely_type(read, catalogue)
            if catalogue.type_of(described.root).name == OTHER and not described.root.type.startswith(
                "rpubl:"
            ):
                raise BadInput(tr("It describes no legal document."))
        record = loosen(tidy(described), catalogue)
        uri = identify(record.root, catalogue)
        if uri.uri and described.root.uri not in ("", uri.uri, uri.alias):
            notices.append(
                tr(
                    "The file calls the document {stated}, but its values give {computed}, which is used.",
                    stated=described.root.uri,
                    computed=uri.uri,
                )
            )
        if is_web_page(read_xml(data)):
            page = replace(self.store(path, progress), media_type=XHTML)
            record = attach_document(record, Incoming(page, described=described), fill=False)
        return record

    def add(
        self,
        path: Path,
        document: Path | None = None,
        bilagor: tuple[Path, ...] = (),
        progress: Progress = silent,
    ) -> Added:
        """Make a draft from a PDF, RDF or a referat in Word. A known URI gives a draft of that record."""
        notices: list[str] = []
        more: list[tuple[Record, list[str]]] = []
        with naming(path.name):
            is_pdf = _media_type(path) == PDF
            is_word = not is_pdf and path.suffix.lower() == ".docx"
        if is_pdf:
            incoming = self.document(path, progress)
            record = self._from_pdf(incoming)
            notices += filter(None, [incoming.reading.notice if incoming.reading else ""])
        elif is_word:
            from rinfo_desktop._operations.referat import drafts_of_referat

            data = read_limited(path, ATTACHMENT_BYTES)
            with naming(path.name):
                (record, notices), *more = drafts_of_referat(self._workspace, data)
        else:
            data = read_limited(path, METADATA_BYTES)
            with naming(path.name):
                first, *others = _read_descriptions(data)
                if others and (document or bilagor):
                    raise BadInput(tr("It describes several documents, so attach their files one by one."))
            record = self._from_description(path, data, first, notices, progress)
            for other in others:
                said: list[str] = []
                more.append((self._from_description(path, data, other, said, progress), said))
        if document:
            record = attach_document(record, self.document(document, progress), fill=False)
        for bilaga in bilagor:
            record = with_bilaga(record, self.store(bilaga, progress))
        added = file_draft(self._workspace, record, notices, keep_values=is_pdf or is_word)
        return replace(added, more=[file_draft(self._workspace, *other, is_word) for other in more])


def _keeping_files(record: Record, existing: Record) -> Record:
    """Return the record with the existing one's summary, and those of its files that are not replaced."""
    merged = replace(record, files=existing.files, notes={**existing.notes, **record.notes})
    if any(file.role is FileRole.ENCLOSURE for file in record.files):
        versions = [file for file in existing.files if file.role is not FileRole.ENCLOSURE]
        merged = replace(
            merged, files=(*versions, *(f for f in record.files if f.role is FileRole.ENCLOSURE))
        )
    elif not record.root.values("rpubl:bilaga") and any(file.part for file in existing.files):
        merged = taking(merged, existing, BILAGA)
    for file in record.files:
        if file.role is not FileRole.ENCLOSURE:
            merged = with_document(merged, file)
    return replace(merged, summary=record.summary or existing.summary)


def _keeping_values(record: Record, existing: Record) -> Record:
    """Return the record with the existing one's values, whose gaps the PDF's suggestions fill."""
    suggested = [s for s in record.root.statements if s[0] in record.notes.get(UNREVIEWED, [])]
    filled = suggest(existing, suggested)
    root: Node = filled.root
    if bilagor := record.root.values("rpubl:bilaga"):
        root = root.with_values("rpubl:bilaga", bilagor)
    return replace(record, root=root, others=existing.others).with_note(
        UNREVIEWED, filled.notes.get(UNREVIEWED)
    )


def file_draft(workspace: Workspace, record: Record, notices: list[str], keep_values: bool = False) -> Added:
    """Save a new draft, or the draft of the record that has the URI. A withdrawn one has given it up."""
    identity = identify(record.root, workspace.catalogue)
    with workspace.database.transaction():
        rows = [*holders(workspace, identity.uri), *holders(workspace, identity.alias)]
        known = [row.id for row in rows if row.state is not State.WITHDRAWN]
        if not identity.uri and record.document:
            known = nameless_drafts_with(workspace, record.document.sha256)
        if not known:
            return Added(records.create(workspace, record), identity.uri, notices)
        existing = records.load(workspace, known[0])
        if keep_values:
            record = _keeping_values(record, existing.record)
        stored = records.save(workspace, existing, _keeping_files(record, existing.record))
    if not stored.has_draft:
        notices.append(tr("It is published already, just so."))
    elif stored.live:
        notices.append(tr("It is published already, so this is a draft correction."))
    elif existing.has_draft:
        notices.append(tr("The earlier draft of it was updated."))
    return Added(stored, identity.uri, notices)
