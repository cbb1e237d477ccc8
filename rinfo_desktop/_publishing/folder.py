"""Writing to `public/`, and keeping the list of what the program has put there."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from rinfo_desktop._errors import StorageError
from rinfo_desktop._language import tr
from rinfo_desktop._workspace.disk import remove_file, replacing, temporary_name, write_file
from rinfo_desktop._workspace.history import PublishedFile
from rinfo_desktop._workspace.store import chunks_of, md5_of
from rinfo_desktop._workspace.workspace import Workspace

# Waiting for the disk after each file is too slow for a bulk job, and a rebuild mends what a power cut leaves.
BULK = 200
_BATCH = 5000


def _holds(path: Path, md5: str, size: int) -> bool:
    try:
        if path.stat().st_size != size:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, lambda: hashlib.md5(usedforsecurity=False)).hexdigest() == md5
    except OSError:
        return False


class PublicFolder:
    """A file that is already right is left untouched. Call `flush` to record what was written."""

    def __init__(self, workspace: Workspace, durable: bool) -> None:
        self._workspace = workspace
        self._durable = durable
        self._unrecorded: list[tuple[str, str, int]] = []

    def _note(self, path: str, md5: str, size: int) -> None:
        self._unrecorded.append((path, md5, size))
        if len(self._unrecorded) >= _BATCH:
            self.flush()

    def put(self, path: str, data: bytes, durable: bool = False) -> None:
        target, md5 = self._workspace.public / path, md5_of(data)
        if not _holds(target, md5, len(data)):
            write_file(target, data, durable or self._durable)
        self._note(path, md5, len(data))

    def put_stored(self, file: PublishedFile) -> None:
        target = self._workspace.public / file.path
        if not _holds(target, file.md5, file.size):
            source, md5 = self._workspace.store.path(file.sha256), hashlib.md5(usedforsecurity=False)
            with replacing(target, self._durable) as copy:
                for chunk in chunks_of(source):
                    md5.update(chunk)
                    copy.write(chunk)
                if md5.hexdigest() != file.md5:
                    raise StorageError(
                        tr(
                            "The stored copy of {name} is damaged. Attach the file again, or restore {path} from a backup.",
                            "Den lagrade kopian av {name} är skadad. Bifoga filen igen, eller återställ {path} från en säkerhetskopia.",
                            name=target.name,
                            path=source,
                        )
                    )
        self._note(file.path, file.md5, file.size)

    def files_in(self, *folders: str) -> Iterator[str]:
        public = self._workspace.public
        for name in folders:
            for parent, _, files in os.walk(public / name):
                inside = Path(parent).relative_to(public).as_posix()
                yield from (f"{inside}/{file}" for file in files)

    def remove(self, paths: Iterable[str]) -> None:
        removed, public = list(paths), self._workspace.public
        for path in removed:
            remove_file(public / path)
            remove_file(temporary_name(public / path))
        for folder in sorted(
            {parent for path in removed for parent in Path(path).parents[:-1]}, reverse=True
        ):
            with suppress(OSError):
                (public / folder).rmdir()
        if removed:
            self.flush()
            self._workspace.database.run_many(
                "DELETE FROM public_files WHERE path = ?", zip(removed, strict=True)
            )

    def flush(self) -> None:
        self._workspace.database.run_many("REPLACE INTO public_files VALUES (?, ?, ?)", self._unrecorded)
        self._unrecorded.clear()
