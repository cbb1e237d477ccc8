"""Giving a row's record the files that the row names, or the PDF that prints its number."""

import codecs
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from rinfo_desktop._errors import BadInput, StorageError
from rinfo_desktop._importing.columns import BILAGOR, DOCUMENT
from rinfo_desktop._importing.file_matching import FileFinder, names_in
from rinfo_desktop._importing.reading_ahead import BulkIntake
from rinfo_desktop._importing.tables import RowValues
from rinfo_desktop._model.attachments import HTML, replacing, with_bilaga, without_file
from rinfo_desktop._model.record import Attachment, FileRole, Record
from rinfo_desktop._operations.intake import Incoming, attach_document
from rinfo_desktop._progress import Progress
from rinfo_desktop._workspace.workspace import Workspace


@dataclass
class RowFiles:
    document: Incoming | None = None
    bilagor: list[Attachment] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def contents(self) -> dict[str, str]:
        """Return the files' hashes, since a file has changed when its bytes have, whatever its name."""
        return {
            DOCUMENT: self.document.file.sha256 if self.document else "",
            BILAGOR: " ".join(file.sha256 for file in self.bilagor),
        }


class Attacher:
    def __init__(self, workspace: Workspace, intake: BulkIntake, finder: FileFinder) -> None:
        self._workspace, self._intake, self._finder = workspace, intake, finder

    def fetch(
        self, entry: RowValues, cells: Mapping[str, str], record: Record, identifier: str, progress: Progress
    ) -> RowFiles:
        """Store the row's files. A missing one is remarked on, unless the record has one of that name."""
        files, attached = RowFiles(), {file.name: file for file in record.files}
        name = cells.get(DOCUMENT, "").strip()

        def attempt(name: str, action: Callable[[str], None]) -> bool:
            try:
                action(name)
            except (BadInput, StorageError) as error:
                if name not in attached:
                    files.remarks.append(str(error))
                return False
            return True

        def document(name: str) -> None:
            path = self._finder.named(name, entry.folder) if name else self._finder.printing(identifier)
            files.document = self._intake.document(path, progress) if path else None

        def bilaga(name: str) -> None:
            files.bilagor.append(self._intake.store(self._finder.named(name, entry.folder), progress))

        if entry.page:
            # The mark outranks whatever charset the page declared in the old database.
            digest = self._workspace.store.add(
                [codecs.BOM_UTF8, entry.page.encode(errors="replace")], durable=False
            )
            files.document = Incoming(
                Attachment("referat.html", HTML, digest.sha256, digest.md5, digest.size)
            )
        elif name or not entry.cells.get(DOCUMENT):
            attempt(name, document)
        for name in names_in(cells.get(BILAGOR, "")):
            if not attempt(name, bilaga) and name in attached:
                files.bilagor.append(attached[name])
        return files


def with_row_document(record: Record, document: Incoming | None) -> Record:
    if not document:
        return without_file(record, record.document) if record.document else record
    if any(f.sha256 == document.file.sha256 and f.role is not FileRole.ENCLOSURE for f in record.files):
        return record
    return attach_document(record, document, fill=False)


def with_row_bilagor(record: Record, bilagor: list[Attachment], removing: bool) -> Record:
    """Attach the bilagor. One with a known name replaces that file, and keeps its number and title."""
    for file in bilagor:
        present = [old for old in record.files if old.role is FileRole.ENCLOSURE]
        if all(old.sha256 != file.sha256 for old in present):
            others = {new.sha256 for new in bilagor}
            old = next((old for old in present if old.name == file.name and old.sha256 not in others), None)
            record = replacing(record, old, file) if old else with_bilaga(record, file)
    wanted = {file.sha256 for file in bilagor}
    while removing and (
        gone := [f for f in record.files if f.role is FileRole.ENCLOSURE and f.sha256 not in wanted]
    ):
        record = without_file(record, gone[0])
    return record
