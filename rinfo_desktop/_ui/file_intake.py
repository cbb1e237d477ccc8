"""What happens to files that are dropped or chosen."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from rinfo_desktop._errors import BadInput, StorageError
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model import attachments
from rinfo_desktop._model.record import Attachment
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.messages import reporting, warn
from rinfo_desktop._ui.session import Session
from rinfo_desktop._workspace.disk import replacing
from rinfo_desktop._workspace.file_store import chunks_of

if TYPE_CHECKING:
    from rinfo_desktop._operations.intake import Added, Intake

T = TypeVar("T")
_MOST_FAULTS_SHOWN = 12
_WEB_PAGES = (".xhtml", ".html", ".htm")


def _documents_in(paths: Sequence[Path]) -> Iterator[Path]:
    from rinfo_desktop._operations.intake import SOURCE_SUFFIXES

    for path in paths:
        if path.is_dir():
            found = (
                file for file in path.rglob("*") if file.suffix.lower() in SOURCE_SUFFIXES and file.is_file()
            )
            yield from sorted(found, key=lambda file: natural_key(str(file)))
        else:
            yield path


class Filing(QObject):
    noticed = Signal(str)  # about the record that is now open

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self._intake: Intake | None = None

    def close(self) -> None:
        if self._intake:
            self._intake.close()

    def _each(self, paths: Sequence[Path], take: "Callable[[Intake, Path, Progress], T]") -> list[T]:
        """One bad file never stops the rest, and what was done before a Cancel is kept."""
        from rinfo_desktop._operations.intake import Intake

        intake = self._intake = self._intake or Intake(self._session.workspace)
        taken: list[T] = []
        faults: list[str] = []

        def work(progress: Progress) -> None:
            for done, path in enumerate(paths):

                def report(*_: object, done: int = done, name: str = path.name) -> None:
                    progress(done, len(paths) if len(paths) > 1 else 0, name)

                try:
                    report()
                    taken.append(take(intake, path, report))
                except (BadInput, StorageError) as fault:
                    faults.append(str(fault))

        with reporting(self._window):
            run_task(self._window, tr("Reading files…"), work)
        if faults:
            rest = len(faults) - _MOST_FAULTS_SHOWN
            more = tr_count(rest, "And {n} more file.", "And {n} more files.")
            warn(self._window, "\n\n".join(faults[:_MOST_FAULTS_SHOWN] + [more] * (rest > 0)))
        return taken

    def attach(self, paths: Sequence[Path]) -> None:
        """The first file is the document, if there is none yet. The others are bilagor."""
        files = fetch(
            self._window, lambda: [p for p in paths if not p.is_dir()] or list(_documents_in(paths))
        )
        if files and (not self._session.record.document or files[0].suffix.lower() in _WEB_PAGES):
            self.attach_document(files.pop(0))
        self.attach_bilagor(files)

    def attach_document(self, path: Path) -> None:
        from rinfo_desktop._operations.intake import attach_to_form

        for incoming in self._each([path], lambda intake, file, progress: intake.document(file, progress)):
            record, notice = attach_to_form(self._session.record, incoming, self._session.form)
            self._session.edit(record)
            self.noticed.emit(notice)

    def _stored(self, paths: Sequence[Path]) -> list[Attachment]:
        return self._each(paths, lambda intake, path, progress: intake.store(path, progress)) if paths else []

    def attach_bilagor(self, paths: Sequence[Path]) -> None:
        for file in self._stored(paths):
            self._session.edit(attachments.with_bilaga(self._session.record, file))

    def replace_bilaga(self, old: Attachment, path: Path) -> None:
        for file in self._stored([path]):
            self._session.edit(attachments.replacing(self._session.record, old, file))

    def save_copy(self, file: Attachment, path: Path) -> None:
        def write(_: Progress) -> None:
            with replacing(path) as copy:
                copy.writelines(chunks_of(self._session.workspace.store.path(file.sha256)))

        with reporting(self._window):
            run_task(self._window, "", write)

    def make_drafts(self, paths: Sequence[Path]) -> None:
        if not (files := fetch(self._window, lambda: list(_documents_in(paths)))):
            warn(self._window, tr("The folder holds no PDF or RDF files."))
        added: list[Added] = self._each(
            files, lambda intake, path, progress: intake.add(path, progress=progress)
        )
        if added:
            self._session.created.emit()
            with reporting(self._window):
                self._session.open(added[0].stored.id)
                self.noticed.emit(" ".join(added[0].notices))
