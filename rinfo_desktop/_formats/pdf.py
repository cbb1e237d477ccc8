"""Opening a PDF, or saying why it cannot be opened."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rinfo_desktop._errors import BadInput, storage_errors
from rinfo_desktop._language import tr

_PDFIUM = threading.RLock()  # pdfium is not thread-safe, not even across documents
_HEAD_BYTES = 1024
_READ_WHOLE_BYTES = 32 * 1024 * 1024
_TAIL_BYTES = 1024 * 1024  # some document systems pad what they store
_WORD_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")


def count_pages(path: Path) -> int:
    with open_pdf(path) as document:
        return len(document)


@contextmanager
def open_pdf(path: Path) -> Iterator[Any]:
    """Yield a pypdfium2 document, which must not be used after the block. BadInput does not name the file."""
    import pypdfium2

    _check_both_ends(path)
    with _PDFIUM, storage_errors(path), path.open("rb") as file:
        # pdfium reads in small pieces, which is slow over a network.
        source = file.read() if path.stat().st_size <= _READ_WHOLE_BYTES else file
        try:
            with pypdfium2.PdfDocument(source) as document:
                yield document
        except pypdfium2.PdfiumError as error:
            locked = error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
            protected = tr("The PDF is protected by a password. Save a copy without the password.")
            raise (BadInput(protected) if locked else damaged()) from error


def _check_both_ends(path: Path) -> None:
    with storage_errors(path), path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
        file.seek(max(0, path.stat().st_size - _TAIL_BYTES))
        tail = file.read(_TAIL_BYTES)
    if not head:
        raise BadInput(tr("The file is empty."))
    if head.startswith(_WORD_SIGNATURES):
        raise BadInput(
            tr("This is a Word file or another Office document, not a PDF. Open it and save it as PDF.")
        )
    if b"%PDF-" not in head:
        raise BadInput(tr("This is not a PDF. Save the document as PDF from the program that made it."))
    # pdfium quietly shows what is left of a file that was cut short, but it must not be published.
    _, end_mark, after = tail.rpartition(b"%%EOF")
    if not end_mark or b" obj" in after:
        raise damaged()


def damaged() -> BadInput:
    return BadInput(tr("The PDF is damaged or incomplete. Save or download it again."))
