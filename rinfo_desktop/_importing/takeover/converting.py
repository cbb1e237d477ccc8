"""Another feed's entry or tombstone as a change in our history, with its stamps and bytes as they are."""

from dataclasses import replace
from pathlib import PurePosixPath
from urllib.parse import unquote

from rinfo_desktop._check.collecting import Fetched
from rinfo_desktop._check.link_rules import ENCLOSURE, bare_type, is_rdf_xml
from rinfo_desktop._check.store import EntryVersion
from rinfo_desktop._feed.entries import published_file, rdf_file
from rinfo_desktop._formats.atom import CONTENT, AtomEntry
from rinfo_desktop._formats.attached_rdfa import with_rdfa
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._importing.takeover.stand_in import stand_in
from rinfo_desktop._model.attachments import BILAGA, XHTML
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.identity import loosen
from rinfo_desktop._model.record import SELF, Attachment, FileRole, Record, Text
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.transform import tidy
from rinfo_desktop._workspace.history import Action, Change, PublishedFile, freeze
from rinfo_desktop._workspace.user import user_name

FAULTS = "import_faults"
_ROLES = {CONTENT: FileRole.DOCUMENT, ENCLOSURE: FileRole.ENCLOSURE}


def _attachment(uri: str, file: Fetched, described: Record) -> Attachment:
    link, digest = file.link, file.digest
    name = clean(PurePosixPath(unquote(link.href.partition("?")[0])).name) or digest.md5
    role = _ROLES.get(link.rel, FileRole.ALTERNATE)
    media_type = bare_type(link) or "application/octet-stream"
    attached = Attachment(
        name,
        media_type,
        digest.sha256,
        digest.md5,
        digest.size,
        role=role,
        language=link.language[:2].lower(),
    )
    if role is not FileRole.ENCLOSURE:
        return attached
    if fragment := link.format_of.partition(SELF)[2]:
        return replace(attached, part=SELF + fragment)
    # A bilaga in Word, say, may not be named in the entry. In a feed of ours its file name tells.
    parts = (value.uri for value in described.root.values(BILAGA) if not isinstance(value, Text))
    candidates = (replace(attached, part=part) for part in parts if part.startswith(SELF))
    return next((c for c in candidates if link.href.endswith(published_file(uri, c).path)), attached)


def _with_a_document(files: list[Attachment]) -> tuple[Attachment, ...]:
    """Make the first version of the text the document, even where the entry's content is its RDF."""
    versions = sorted(
        (f for f in files if f.role is not FileRole.ENCLOSURE), key=lambda f: f.role is FileRole.ALTERNATE
    )
    roles = (
        replace(f, role=FileRole.ALTERNATE if place else FileRole.DOCUMENT)
        for place, f in enumerate(versions)
    )
    return (*roles, *(file for file in files if file.role is FileRole.ENCLOSURE))


def entry_change(
    version: EntryVersion, fetched: list[Fetched], faults: list[str], catalogue: Catalogue
) -> Change:
    """Turn an entry into a change. A file that was not fetched is left out, or its link would be dead."""
    entry = version.item
    assert isinstance(entry, AtomEntry)
    candidates = sorted(fetched, key=lambda file: not is_rdf_xml(file.link))
    found = next((file.described for file in candidates if file.described), None)
    described = found or stand_in(entry.id, entry.title, catalogue)
    own_rdf = next((file for file in fetched if is_rdf_xml(file.link)), None)
    rdf = own_rdf.data if own_rdf else write_rdf(described)
    record = loosen(tidy(replace(described, summary=entry.summary)), catalogue)
    attachments, files = [], list[PublishedFile]()
    for file in fetched:
        if file is own_rdf:
            files.append(
                rdf_file(entry.id, rdf, file.link.rel)._replace(language=file.link.language[:2].lower())
            )
            continue
        attached = _attachment(entry.id, file, described)
        files.append(published_file(entry.id, attached))
        if not is_rdf_xml(file.link):
            attachments.append(attached)
        if file.described and attached.media_type == XHTML:
            record = with_rdfa(record, attached, file.described)
    if not own_rdf and not found:
        files.append(rdf_file(entry.id, rdf))
    record = replace(record, files=_with_a_document(attachments)).with_note(FAULTS, faults)
    published = version.stamp if instant(entry.published) is None else entry.published
    action = Action.PUBLISHED if instant(published) == version.instant else Action.CORRECTED
    return Change(
        *(0, entry.id, action, version.stamp, published, user_name(), entry.title, entry.summary),
        *(tuple(files), rdf, freeze(record)),
    )


def withdrawal(versions: list[EntryVersion], ours: Change | None, catalogue: Catalogue) -> Change:
    """Turn a tombstone into a change, with as much of the withdrawn record as either side knows."""
    uri, stamp = versions[0].item.id, versions[0].stamp
    if ours:
        return ours._replace(action=Action.WITHDRAWN, updated=stamp, author=user_name(), files=(), seq=0)
    last = next((v.item for v in versions if isinstance(v.item, AtomEntry)), AtomEntry(uri, stamp, ""))
    published = "" if instant(last.published) is None else last.published
    record = stand_in(uri, last.title, catalogue)
    rdf, stored = write_rdf(record), freeze(loosen(record, catalogue))
    return Change(0, uri, Action.WITHDRAWN, stamp, published, user_name(), last.title, "", (), rdf, stored)
