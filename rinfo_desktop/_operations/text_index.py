"""Keeping the index of texts in step with the records. It can be stopped anywhere."""

import time
from collections.abc import Iterator

from rinfo_desktop._errors import BadInput, StorageError
from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import PDF, XHTML, is_level2
from rinfo_desktop._model.regulation_text.approval import approval_of, document_key, has_provisions
from rinfo_desktop._model.regulation_text.blocks import (
    BlockKind,
    RegulationText,
    TextDoubt,
    without_references,
)
from rinfo_desktop._model.word_forms import words_in
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.isolation import PdfReader
from rinfo_desktop._workspace import records, text_index, texts
from rinfo_desktop._workspace.records import State, Stored
from rinfo_desktop._workspace.workspace import Workspace

_BATCH = 100
_LONGEST_TRANSACTION_SECONDS = 0.1


def read_document(workspace: Workspace, stored: Stored, reader: PdfReader, progress: Progress) -> None:
    """Read the document's text, unless someone gets there first. A failure is kept as the text's doubt."""
    document, database = stored.record.document, workspace.database
    assert document
    before = texts.working_digest(database, stored.id, document.sha256)
    # A level 2 file beside the PDF, as in a feed that was taken over, tells more than the PDF does.
    source = next((file for file in stored.record.files if is_level2(file)), document)
    try:
        text = reader.read_text(workspace.store.path(source.sha256), progress)
    except (BadInput, StorageError) as failure:
        text = RegulationText(doubts=(TextDoubt(str(failure)),))
    with database.transaction():
        if texts.working_digest(database, stored.id, document.sha256) == before:
            texts.put_working(database, stored.id, document.sha256, text, source.name, "")


def _words(workspace: Workspace, stored: Stored) -> Iterator[str]:
    working = texts.working(workspace.database, stored.id, document_key(stored.record))
    for block in working.text.blocks if working else ():
        if block.kind is not BlockKind.NOT_TEXT:
            yield from words_in(without_references(block.words))


def _is_unread(workspace: Workspace, stored: Stored) -> bool:
    document = stored.record.document
    is_readable = document and document.media_type in (PDF, XHTML)
    return bool(
        is_readable and not texts.working_digest(workspace.database, stored.id, document_key(stored.record))
    )


def index_record(workspace: Workspace, record_id: int) -> Stored | None:
    """Index the text that a record has now. If its document must be read first, return the record instead."""
    database = workspace.database
    with database.transaction():
        if not (stored := records.load_if_present(workspace, record_id)):
            text_index.put(database, record_id, "", False, ())
            return None
        if _is_unread(workspace, stored):
            return stored
        record, approval = stored.record, approval_of(stored.record)
        digest = texts.working_digest(database, record_id, document_key(record))
        to_approve = (
            digest != (approval and approval.digest)
            and stored.state is not State.WITHDRAWN
            and has_provisions(workspace.catalogue.type_of(record.root))
        )
        text_index.put(database, record_id, digest, to_approve, _words(workspace, stored))
    return None


def _index_some(workspace: Workspace, record_ids: list[int]) -> tuple[int, Stored | None]:
    """Index records in one short transaction. Return how many, and the unread one that stopped it, if any."""
    deadline = time.monotonic() + _LONGEST_TRANSACTION_SECONDS
    with workspace.database.transaction():
        for done, record_id in enumerate(record_ids):
            if done and time.monotonic() > deadline:
                return done, None
            if unread := index_record(workspace, record_id):
                return done, unread
    return len(record_ids), None


def index_texts(workspace: Workspace, progress: Progress = silent) -> int:
    """Read and index the text of each record that has changed, the newest first. Return how many."""
    database, what = workspace.database, tr("Making the texts searchable…")
    done, total = 0, text_index.count_due(database)

    def report(*_: object) -> None:
        progress(done, max(done, total), what)

    with PdfReader(workspace.registry) as reader:
        while record_ids := text_index.due(database, _BATCH):
            report()
            indexed, unread = _index_some(workspace, record_ids)
            done += indexed
            if unread:
                read_document(workspace, unread, reader, report)
    return done
