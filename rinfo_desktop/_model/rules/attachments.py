"""What the collector accepts as a document's files."""

from collections import Counter
from collections.abc import Iterator

from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import DOCUMENT_TYPES
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.problems import FILES, Problem, error, warning
from rinfo_desktop._model.record import FileRole, Record


def file_problems(record: Record, catalogue: Catalogue) -> Iterator[Problem]:
    if not record.document and catalogue.type_of(record.root).needs_document:
        yield warning("no-document", FILES, tr("No PDF is attached."))
    versions = [file for file in record.files if file.role is not FileRole.ENCLOSURE]
    for file in versions:
        if file.media_type not in DOCUMENT_TYPES:
            message = tr(
                "{name} cannot be the document itself: that must be PDF, XHTML or HTML.", name=file.name
            )
            yield error("media-type", FILES, message)
    for (media_type, _), count in Counter((file.media_type, file.language) for file in versions).items():
        if count > 1:
            message = tr("The document is attached more than once as {type}. Keep one.", type=media_type)
            yield error("duplicate-format", FILES, message)
    names: dict[str, str] = {}
    for file in record.files:
        if file.sha256 in names:
            message = tr(
                "{first} and {second} are the same file.", first=names[file.sha256], second=file.name
            )
            yield warning("same-file", FILES, message)
        names[file.sha256] = file.name
