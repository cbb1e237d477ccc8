"""A record's text: reading it, saving what staff proofread, and approving it for publication."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from rinfo_desktop._errors import Refused, naming
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.problems import FILES, Problem, error, errors_in, warning
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.regulation_text.approval import (
    Approval,
    approval_of,
    document_key,
    has_provisions,
    noted_approval,
    with_approval,
)
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText
from rinfo_desktop._model.regulation_text.merging import merge_texts
from rinfo_desktop._model.regulation_text.statements import stated_ids
from rinfo_desktop._model.regulation_text.wording import located_doubts, undescribed_pictures
from rinfo_desktop._model.stamps import write_stamp
from rinfo_desktop._model.text import clean
from rinfo_desktop._operations.consolidation_pdf import gets_typeset_pdf, has_outdated_pdf, with_pdf
from rinfo_desktop._operations.text_index import index_record, read_document
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.isolation import PdfReader
from rinfo_desktop._workspace import records, texts
from rinfo_desktop._workspace.records import Conflict, Stored
from rinfo_desktop._workspace.texts import WorkingText
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace


class TextState(StrEnum):
    UNAPPROVED = "unapproved"
    APPROVED = "approved"
    CHANGED = "changed"  # since it was approved; the approved wording is the one that is published


@dataclass(frozen=True, slots=True)
class RecordText:
    """A record's text as it was loaded. Pass it back to save or approve, so no colleague's work is lost."""

    record_id: int
    document: str
    working: WorkingText
    approval: Approval | None

    @property
    def text(self) -> RegulationText:
        return self.working.text

    @property
    def state(self) -> TextState:
        if not self.approval:
            return TextState.UNAPPROVED
        return TextState.APPROVED if self.approval.digest == self.working.digest else TextState.CHANGED


class TextClash(Conflict):
    """A colleague changed the same blocks. Save one of the two merged texts on `theirs`."""

    def __init__(self, base: RegulationText, mine: RegulationText, theirs: RecordText) -> None:
        super().__init__()
        self.theirs = theirs
        self.with_mine = merge_texts(base, mine, theirs.text)[0]
        self.with_theirs = merge_texts(base, theirs.text, mine)[0]


def _text_of(workspace: Workspace, stored: Stored) -> RecordText | None:
    document = document_key(stored.record)
    working = texts.working(workspace.database, stored.id, document)
    return RecordText(stored.id, document, working, approval_of(stored.record)) if working else None


def stored_text(workspace: Workspace, record_id: int) -> RecordText | None:
    """Return the record's text if it has been read. This is quick, and changes nothing."""
    return _text_of(workspace, records.load(workspace, record_id))


def open_text(workspace: Workspace, record_id: int, progress: Progress = silent) -> RecordText | None:
    """Return the record's text, which is read from its document the first time. With neither, return None."""
    stored = records.load(workspace, record_id)
    found = _text_of(workspace, stored)
    # A reading that gave nothing is tried again, as the cause may have passed.
    if stored.record.document and not (found and (found.text.blocks or found.working.editor)):
        with PdfReader(workspace.registry) as reader:
            read_document(workspace, stored, reader, progress)
        index_record(workspace, record_id)
        return stored_text(workspace, record_id)
    return found


def _put(workspace: Workspace, stored: Stored, text: RegulationText, source: str) -> RecordText:
    document = document_key(stored.record)
    working = texts.put_working(workspace.database, stored.id, document, text, source, user_name())
    index_record(workspace, stored.id)
    return RecordText(stored.id, document, working, approval_of(stored.record))


def set_text(workspace: Workspace, record_id: int, text: RegulationText, source: str = "") -> RecordText:
    """Give a record another text to proofread. An approved one stays published."""
    with workspace.database.transaction():
        return _put(workspace, records.load(workspace, record_id), text, source)


def read_again(
    workspace: Workspace, record_id: int, path: Path | None = None, progress: Progress = silent
) -> RecordText:
    """Replace the text, proofreading included, with that of the document or of a file such as a Word file.

    The file is neither kept nor published.
    """
    stored = records.load(workspace, record_id)
    if path:
        name = clean(path.name)
    elif document := stored.record.document:
        name, path = document.name, workspace.store.path(document.sha256)
    else:
        raise no_text()
    with naming(name), PdfReader(workspace.registry) as reader:
        text = reader.read_text(path, progress)
    with workspace.database.transaction():
        return _put(workspace, _with_document(workspace, record_id, document_key(stored.record)), text, name)


def no_text() -> Refused:
    return Refused(tr("The record has no document to read a text from. Attach its PDF first."))


def _with_document(workspace: Workspace, record_id: int, document: str) -> Stored:
    stored = records.load(workspace, record_id)
    if document_key(stored.record) != document:
        raise Refused(tr("The document has been replaced, so its text must be read and proofread anew."))
    return stored


def save_text(workspace: Workspace, base: RecordText, text: RegulationText) -> RecordText:
    """Save the changes from `base` to `text` together with a colleague's, or raise `TextClash`."""
    with workspace.database.transaction():
        stored = _with_document(workspace, base.record_id, base.document)
        theirs, clashes = _text_of(workspace, stored) or base, False
        if theirs.working.digest == base.working.digest:
            merged = text
        else:
            merged, clashes = merge_texts(base.text, text, theirs.text)
        if not clashes:
            return theirs if merged == theirs.text else _put(workspace, stored, merged, theirs.working.source)
    raise TextClash(base.text, text, theirs)


def approval_problems(workspace: Workspace, shown: RecordText) -> list[Problem]:
    """Return what stops the approval of a text, and what staff should confirm first."""
    form = workspace.catalogue.type_of(records.load(workspace, shown.record_id).record.root)
    if not has_provisions(form):
        return [
            error("text-type", FILES, tr("Only the text of a regulation can be published as a web page."))
        ]
    if all(block.kind is BlockKind.NOT_TEXT for block in shown.text.blocks):
        return [error("no-text", FILES, tr("There is no text to approve."))]
    problems = []
    if count := len(located_doubts(shown.text)):
        message = tr_count(
            count, "{n} doubt about the text is not settled.", "{n} doubts about the text are not settled."
        )
        problems.append(warning("text-doubts", FILES, message))
    if count := len(undescribed_pictures(shown.text)):
        message = tr_count(
            count,
            "{n} picture has no description for those who cannot see it.",
            "{n} pictures have no description for those who cannot see them.",
        )
        problems.append(warning("text-pictures", FILES, message))
    return problems


def approve(workspace: Workspace, shown: RecordText) -> RecordText:
    """Approve the text just as it was shown. For a published record that makes a draft correction."""
    with workspace.database.transaction():
        stored = _with_document(workspace, shown.record_id, shown.document)
        current = _text_of(workspace, stored)
        if not current or current.working.digest != shown.working.digest:
            raise Conflict
        if errors := errors_in(approval_problems(workspace, current)):
            raise Refused(errors[0].message)
        record, source = stored.record, current.working.source
        if current.state is TextState.APPROVED and not has_outdated_pdf(workspace, record):
            return current
        if gets_typeset_pdf(record):
            record = with_pdf(workspace, record, shown.text)
        document, stamp = document_key(record), write_stamp(workspace.clock())
        working = texts.put_working(workspace.database, stored.id, document, shown.text, source, user_name())
        approval = Approval(working.digest, document, user_name(), stamp, " ".join(stated_ids(shown.text)))
        texts.keep_as_approved(workspace.database, stored.id, document)
        saved = records.save(workspace, stored, with_approval(record, approval))
        index_record(workspace, stored.id)
    return RecordText(stored.id, document_key(saved.record), working, approval_of(saved.record))


def take_back(workspace: Workspace, record_id: int) -> None:
    """Take the approval back. A published text leaves the feed when that correction is published."""
    with workspace.database.transaction():
        stored = records.load(workspace, record_id)
        if noted_approval(stored.record):
            records.save(workspace, stored, with_approval(stored.record, None))
            index_record(workspace, record_id)


def text_problems(workspace: Workspace, record_id: int, record: Record) -> list[Problem]:
    """Return the problems of a text that staff may believe is about to be published, but is not."""
    approval = approval_of(record)
    if gets_typeset_pdf(record) and (not approval or has_outdated_pdf(workspace, record)):
        message = tr("Approve the consolidated text, in the Text tab. That makes its PDF.")
        return [error("text-not-approved", FILES, message)]
    if not approval and noted_approval(record):
        message = tr("The document has been replaced, so no text is published until the new one is approved.")
    elif approval and approval.digest != texts.working_digest(
        workspace.database, record_id, approval.document
    ):
        message = tr("The text has been changed since it was approved. The approved wording is published.")
    else:
        return []
    return [warning("text-not-approved", FILES, message)]
