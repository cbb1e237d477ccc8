"""Drafts from a heap of PDF, RDF and XHTML files."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from rinfo_desktop._errors import BadInput, Refused, StorageError
from rinfo_desktop._formats.limits import ATTACHMENT_BYTES, too_large
from rinfo_desktop._importing.file_matching import heartbeat
from rinfo_desktop._importing.reading_ahead import BulkIntake
from rinfo_desktop._importing.report import ImportReport, ImportResult, left_withdrawn
from rinfo_desktop._importing.row_keys import imported_as, remember_imports
from rinfo_desktop._importing.row_saving import outcome_of
from rinfo_desktop._language import tr
from rinfo_desktop._operations.intake import SOURCE_SUFFIXES
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._reading.suggestions import marked
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.file_store import chunks_of
from rinfo_desktop._workspace.workspace import Workspace

# A record's note of the files that it was imported from. It goes with a draft that is discarded.
_SOURCES = "imported_files"
_DESCRIPTIONS = (".rdf", ".xml", ".xhtml")


def _paired(paths: Sequence[Path]) -> Iterator[tuple[Path, Path | None]]:
    """Pair each description with the document of the same name. The other files come last, alone."""
    left = {(path.parent, path.stem.casefold(), path.suffix.lower()): path for path in paths}
    taken: set[Path] = set()
    for suffix in _DESCRIPTIONS:
        for path in paths:
            if path.suffix.lower() == suffix and path not in taken:
                twins = (
                    left.get((path.parent, path.stem.casefold(), s))
                    for s in (".pdf", ".xhtml", ".html", ".htm")
                )
                document = next((twin for twin in twins if twin and twin != path and twin not in taken), None)
                taken |= {path, document or path}
                yield path, document
    yield from ((path, None) for path in paths if path not in taken)


def _digest(*paths: Path | None) -> str:
    digest = hashlib.sha256()
    for path in filter(None, paths):
        size = 0
        for chunk in chunks_of(path):
            if (size := size + len(chunk)) > ATTACHMENT_BYTES:
                raise too_large(ATTACHMENT_BYTES)
            digest.update(chunk)
    return digest.hexdigest()[:32]


class DocumentImport:
    def __init__(self, workspace: Workspace, intake: BulkIntake, report: ImportReport) -> None:
        self._workspace, self._intake, self._report = workspace, intake, report
        self._printed: dict[str, tuple[str, str]] = {}

    def run(self, paths: Sequence[Path], progress: Progress) -> None:
        for path in paths:
            if path.suffix.lower() not in SOURCE_SUFFIXES:
                message = tr("It is no PDF, RDF or XHTML file.")
                self._report.note(path.name, message, ImportResult.SKIPPED)
        pairs = list(_paired([path for path in paths if path.suffix.lower() in SOURCE_SUFFIXES]))
        what = tr("Reading files…")
        for done, (path, document) in enumerate(tracked(pairs, len(pairs), what, progress)):
            try:
                self._import(path, document, heartbeat(progress, done, len(pairs), what))
            except (BadInput, Refused, StorageError) as error:
                self._report.fail(path.name, error)

    def _import(self, path: Path, document: Path | None, progress: Progress) -> None:
        workspace, source = self._workspace, _digest(path, document)
        if identifier := self._intake.printed_identifier(document or path, progress):
            first, first_source = self._printed.setdefault(identifier, ((document or path).name, source))
            if first_source != source and not document:
                raise Refused(
                    tr(
                        "It prints the number {identifier}, as {name} does. If it is a bilaga, attach it "
                        "in the form.",
                        identifier=identifier,
                        name=first,
                    )
                )
        if known := imported_as(workspace, source):
            stored = records.load(workspace, known)
            if stored.latest and not stored.live:
                raise left_withdrawn()
            if source in stored.record.notes.get(_SOURCES, ()):
                self._report.add(outcome_of(workspace, path.name, ImportResult.UNCHANGED, stored, ()))
                return
        first_new_id = records.next_id(workspace)
        added = self._intake.add(path, document, progress=progress)
        stored, result = added.stored, ImportResult.UNCHANGED
        if stored.has_draft:
            result = ImportResult.NEW if stored.id >= first_new_id else ImportResult.CHANGED
            with workspace.database.transaction():
                stored = records.save(workspace, stored, marked(stored.record, _SOURCES, [source]))
                remember_imports(workspace, {source: stored.id})
        self._report.add(
            outcome_of(workspace, path.name, result, stored, added.notices if stored.has_draft else ())
        )
        for other in added.more:
            result = ImportResult.NEW if other.stored.id >= first_new_id else ImportResult.CHANGED
            result = result if other.stored.has_draft else ImportResult.UNCHANGED
            self._report.add(outcome_of(workspace, path.name, result, other.stored, other.notices))
