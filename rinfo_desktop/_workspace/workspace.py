"""A workspace: the folder that holds the truth, and from which `public/` is derived."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Self

from rinfo_desktop._errors import BadInput, Refused, naming, storage_errors
from rinfo_desktop._formats.form_files import load_types
from rinfo_desktop._formats.limits import METADATA_BYTES, SETTINGS_BYTES, read_limited
from rinfo_desktop._formats.registry_files import builtin_registry, extend_registry
from rinfo_desktop._formats.toml import read_toml
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.registry import NamedAct, Organisation, Registry, Series
from rinfo_desktop._model.uris import ORG, PUBL, SERIE
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._workspace import learnt_names, meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.file_store import FileStore
from rinfo_desktop._workspace.migrations import migrate
from rinfo_desktop._workspace.paths import ROOM_FOR_FEED, reachable
from rinfo_desktop._workspace.settings import Changes, edited_toml, read_settings, write_settings

if TYPE_CHECKING:
    from filelock import BaseFileLock

DATABASE = "workspace.sqlite"
SETTINGS = "settings.toml"
REGISTRY = "registry.toml"
KEYWORDS = "keywords.rdf"
FORWARDING_NOTE = "moved-to.txt"
_LOCK_WAIT_SECONDS = 600


def is_workspace(path: Path) -> bool:
    return reachable(path / DATABASE).is_file()


def _why_no_workspace(path: Path) -> str:
    if (note := path / FORWARDING_NOTE).is_file():
        target = read_limited(note, SETTINGS_BYTES).decode(errors="replace").strip()
        return tr("The workspace has been moved from {path} to {target}.", path=path, target=target)
    return tr("{path} is not a workspace.", path=path)


class Workspace:
    def __init__(self, path: Path, clock: Callable[[], int] = time.time_ns) -> None:
        self.path = reachable(path.absolute(), ROOM_FOR_FEED)
        with storage_errors(path):
            if not is_workspace(path):
                raise Refused(_why_no_workspace(path))
        self.clock = clock
        self.public = self.path / "public"
        self.store = FileStore(self.path / "files")
        self.database = Database(self.path / DATABASE)
        self._lock: BaseFileLock | None = None
        try:
            migrate(self.database)
            self.store.sweep()
            self._load()
        except BaseException:
            self.close()
            raise

    def __getstate__(self) -> dict[str, object]:
        """A copy does not hold the lock."""
        return vars(self) | {"_lock": None, "clock": time.time_ns}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.database.close()

    @property
    def feed_id(self) -> str:
        return meta.FEED_ID.get(self.database)

    @property
    def registry(self) -> Registry:
        return self.catalogue.registry

    def _fingerprint(self) -> list[object]:
        files = [self.path / name for name in (SETTINGS, REGISTRY, KEYWORDS)]
        with storage_errors(self.path):
            stats = [file.stat() for file in (*files, *self.path.glob("forms/*.toml")) if file.exists()]
        names = meta.ACT_NAMES.get(self.database)
        return [names, *((stat.st_mtime_ns, stat.st_size, stat.st_ino) for stat in stats)]

    def _load(self) -> None:
        """Read the agency's own files. Those that cannot be used are left out, and named in `faults`."""
        loaded = self._fingerprint()
        self.settings = read_settings(self.path / SETTINGS)
        types, self.faults = load_types(self.path / "forms")
        registry, keywords = builtin_registry(), dict[str, str]()
        with self._optional(REGISTRY, SETTINGS_BYTES) as data:
            registry = extend_registry(registry, read_toml(data))
        with self._optional(KEYWORDS, METADATA_BYTES) as data:
            if data:
                from rinfo_desktop._formats.skos import read_scheme

                keywords = {concept.uri: concept.label for concept in read_scheme(data).concepts}
        own_series = next((uri for uri in self.settings.series if uri.startswith(f"{SERIE}fs/")), "")
        self.catalogue = Catalogue(
            registry.extended(acts=learnt_names.load(self.database)), types, keywords, own_series
        )
        self._loaded = loaded

    @contextmanager
    def _optional(self, name: str, limit: int) -> Iterator[bytes]:
        path = self.path / name
        try:
            data = read_limited(path, limit) if path.exists() else b""
        except BadInput as error:
            data = b""
            self.faults.append(str(error))
        try:
            with naming(path):
                yield data
        except BadInput as error:
            self.faults.append(str(error))

    def refresh(self) -> bool:
        """Take in settings, registries and forms that someone has changed. True if any had."""
        if self._fingerprint() == self._loaded:
            return False
        self._load()
        return True

    def change_settings(self, changes: Changes) -> None:
        with self.locked():
            write_settings(self.path / SETTINGS, changes)
        self._load()

    def register(self, *entries: Organisation | Series | NamedAct) -> None:
        with self.locked():
            add_to_registry(self.path, entries)
        self._load()

    @contextmanager
    def locked(self, progress: Progress = silent) -> Iterator[None]:
        """Hold the lock under which the history and `public/` change. The system frees it if we die."""
        from filelock import FileLock, Timeout

        self._lock = self._lock or FileLock(self.path / "publishing.lock", mode=0o666)
        deadline = time.monotonic() + _LOCK_WAIT_SECONDS
        with storage_errors(self.path):
            # The lock would otherwise make the folder anew where a drive has gone away.
            self.database.path.stat()
            while True:
                try:
                    self._lock.acquire(timeout=0.2, poll_interval=0.02)
                    break
                except Timeout:
                    waiting = tr("Waiting for a colleague's publication…")
                    if time.monotonic() > deadline:
                        raise Refused(waiting) from None
                    progress(0, 0, waiting)
        try:
            yield
        finally:
            self._lock.release()


def add_to_registry(folder: Path, entries: Iterable[Organisation | Series | NamedAct]) -> None:
    """Write the entries to the workspace's own registry. One with no name is taken out of it."""
    changes: dict[str, dict[str, object]] = {}
    for entry in entries:
        if isinstance(entry, Organisation):
            section, key = "organisations", entry.uri.removeprefix(ORG)
            values = {"name": entry.name, "symbol": entry.symbol}
        elif isinstance(entry, NamedAct):
            section, key = "acts", entry.uri.removeprefix(PUBL)
            values = {"name": entry.name, "abbreviation": entry.abbreviation}
        else:
            section, key = "series", entry.uri.removeprefix(SERIE)
            values = {"abbreviation": entry.abbreviation, "name": entry.name}
            values["publisher"] = entry.publisher.removeprefix(ORG)
        kept = {name: value for name, value in values.items() if value}
        changes.setdefault(section, {})[key] = kept if entry.name else None
    if changes:
        write_file(folder / REGISTRY, edited_toml(folder / REGISTRY, changes), anchor=folder)
