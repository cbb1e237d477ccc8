"""Bringing `public/` up to date with the history. It can be stopped anywhere and run again."""

from collections.abc import Iterable

from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._publishing.entries import DOCUMENTS
from rinfo_desktop._publishing.feed import ARCHIVES, INDEX, archive_page, arrange, index_page
from rinfo_desktop._publishing.folder import PublicFolder
from rinfo_desktop._workspace.history import Change, head, heads
from rinfo_desktop._workspace.workspace import KEYWORDS, Workspace

KEYWORD_LIST = "amnesord.rdf"
# Waiting for the disk after each file is too slow for a bulk job, and a rebuild mends what a power cut leaves.
_BULK = 200


def is_unfinished(workspace: Workspace) -> bool:
    """Whether the history holds changes that `public/` does not show yet."""
    sql = "SELECT EXISTS (SELECT 1 FROM unwritten) OR EXISTS (SELECT 1 FROM stale_files)"
    return bool(workspace.database.value(sql))


def _write_documents(folder: PublicFolder, changes: Iterable[Change | None]) -> set[str]:
    written = set()
    for change in filter(None, changes):
        for file in change.files:
            if file.sha256:
                folder.put_stored(file)
            else:
                folder.put(file.path, change.rdf)
            written.add(file.path)
    return written


def _write_keywords(workspace: Workspace, folder: PublicFolder) -> None:
    if workspace.catalogue.keywords:
        folder.put(KEYWORD_LIST, read_limited(workspace.path / KEYWORDS, METADATA_BYTES))
    elif workspace.database.value("SELECT 1 FROM public_files WHERE path = ?", KEYWORD_LIST):
        folder.remove([KEYWORD_LIST])


def _strays(workspace: Workspace, wanted: set[str]) -> set[str]:
    """Only in the feed's own folders: IT may keep a web.config or the like elsewhere in `public/`."""
    public = workspace.public
    found = (path for name in (DOCUMENTS, ARCHIVES) for path in (public / name).rglob("*"))
    names = {path.relative_to(public).as_posix(): path for path in found}
    return {name for name in names.keys() - wanted if not names[name].is_dir()}


def write_public(workspace: Workspace, progress: Progress = silent, everything: bool = False) -> None:
    """Files first and index.atom last, so that the folder is a sound feed at every moment."""
    database = workspace.database
    with workspace.locked(progress):
        workspace.refresh()
        with database.transaction():
            arrange(workspace)
        everything = everything or not (workspace.public / INDEX).exists()
        uris = database.column("SELECT uri FROM unwritten")
        total = database.value("SELECT count(*) FROM heads") if everything else len(uris)
        folder = PublicFolder(workspace, durable=total < _BULK)
        changes = heads(workspace) if everything else (head(workspace, uri) for uri in uris)
        written = _write_documents(
            folder, tracked(changes, total, tr("Writing files…", "Skriver filer…"), progress)
        )
        for number, path in database.rows("SELECT number, path FROM archives WHERE written <= ?", everything):
            folder.put(path, archive_page(workspace, number))
            written.add(path)
        _write_keywords(workspace, folder)
        folder.put(INDEX, index_page(workspace), durable=True)
        stale = set(database.column("SELECT path FROM stale_files"))
        folder.remove(stale | _strays(workspace, written) if everything else stale)
        with database.transaction():
            folder.flush()
            database.run("UPDATE archives SET written = 1 WHERE written = 0")
            database.run("DELETE FROM unwritten")
            database.run("DELETE FROM stale_files")
