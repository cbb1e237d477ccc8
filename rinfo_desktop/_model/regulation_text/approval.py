"""A record's note of which text was approved for it, by whom and when."""

from typing import NamedTuple

from rinfo_desktop._model.forms import DocumentType, FieldKind
from rinfo_desktop._model.record import Record

APPROVAL = "approved_text"


class Approval(NamedTuple):
    digest: str  # of the text
    document: str  # the SHA-256 of the document file that it was proofread against, or ""
    by: str
    at: str  # a stamp in UTC
    parts: str  # the ids of its kapitel and paragrafer, with blanks between


def has_provisions(form: DocumentType) -> bool:
    """Tell whether documents of this type can have their text published. That of any type is searched."""
    return any(field.kind is FieldKind.PROVISIONS for field in form.fields.values())


def document_key(record: Record) -> str:
    return record.document.sha256 if record.document else ""


def noted_approval(record: Record) -> Approval | None:
    """Return the latest approval, even if it has been taken back."""
    return Approval(**note) if (note := record.notes.get(APPROVAL)) else None


def approval_of(record: Record) -> Approval | None:
    """Return the approval that holds. Replacing the document takes it back, whichever way that is done."""
    approval = noted_approval(record)
    return approval if approval and approval.document == document_key(record) else None


def with_approval(record: Record, approval: Approval | None) -> Record:
    return record.with_note(APPROVAL, approval and approval._asdict())
