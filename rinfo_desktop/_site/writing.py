"""Writing the pages that are due. The tables always tell what is left, so it can be stopped anywhere."""

import logging
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import Any

from rinfo_desktop import __version__
from rinfo_desktop._feed.folder_writer import BULK, PublicFolder
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._site.addresses import FOLDERS, SITEMAP, START
from rinfo_desktop._site.indexing import (
    PageKind,
    PageState,
    forget_everything,
    put_page,
    update_documents,
)
from rinfo_desktop._site.layout import lay_out
from rinfo_desktop._site.look import Look, read_look
from rinfo_desktop._site.pages import Pages, fixed_paths
from rinfo_desktop._site.rendering import standard_fingerprint
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.workspace import Workspace

_BATCH = 500
_CONTENTS = (
    "SELECT p.path, kind, subject, card, page FROM site_pages p LEFT JOIN site_documents ON uri = subject"
)
_COPIES = "SELECT p.path, data FROM site_pages p CROSS JOIN site_copies USING (path)"


def _template_faults(database: Database) -> list[str]:
    return meta.SITE_FAULTS.get(database).splitlines()


def site_faults(workspace: Workspace) -> list[str]:
    """What is wrong with the site's settings, and what was with its templates when it was last written."""
    return [*read_look(workspace).faults, *_template_faults(workspace.database)]


def _paths(database: Database, state: PageState) -> list[str]:
    return database.column("SELECT path FROM site_pages WHERE state = ?", state)


def _rows(database: Database, select: str, state: PageState) -> Iterator[Any]:
    sql = f"{select} WHERE state = ? AND p.path > ? ORDER BY p.path LIMIT {_BATCH}"
    batch = database.rows(sql, state, "")
    while batch:
        yield from batch
        batch = database.rows(sql, state, batch[-1][0])


def _count(database: Database, state: PageState) -> int:
    return int(database.value("SELECT count(*) FROM site_pages WHERE state = ?", state))


def _plan(database: Database, look: Look) -> None:
    lay_out(database)
    fingerprint = f"{__version__} {standard_fingerprint()} {look.fingerprint}"
    if is_new_look := meta.SITE_LOOK.get(database) != fingerprint:
        meta.SITE_LOOK.set(database, fingerprint)
        meta.SITE_FAULTS.set(database, "")
        database.run("UPDATE site_pages SET state = ? WHERE subject = ''", PageState.GONE)
        database.run("UPDATE site_pages SET state = ? WHERE state = ?", PageState.DUE, PageState.WRITTEN)
    has_news = database.value("SELECT 1 FROM site_pages WHERE state = ? LIMIT 1", PageState.DUE)
    for path in fixed_paths(look) if is_new_look else (START, SITEMAP) if has_news else ():
        put_page(database, path, PageKind.FIXED, "", PageState.DUE)


def _put_back(workspace: Workspace, progress: Progress) -> None:
    """The pages that nothing has changed, from their copies. Filling in a template costs far more."""
    database, total = workspace.database, _count(workspace.database, PageState.WRITTEN)
    folder = PublicFolder(workspace, durable=total < BULK)
    what = tr("Checking web pages…")
    for path, copy in tracked(_rows(database, _COPIES, PageState.WRITTEN), total, what, progress):
        folder.put(path, zlib.decompress(copy))
    folder.flush()


def _write_due(workspace: Workspace, look: Look, progress: Progress) -> None:
    database, total = workspace.database, _count(workspace.database, PageState.DUE)
    if not total:
        return
    pages, folder = Pages(workspace, look), PublicFolder(workspace, durable=total < BULK)
    what = tr("Writing web pages…")
    rows = tracked(_rows(database, _CONTENTS, PageState.DUE), total, what, progress)
    for _ in range(0, total, _BATCH):
        copies = []
        for path, kind, subject, card, page in islice(rows, _BATCH):
            data = pages.document(path, card, page) if page else pages.other(path, PageKind(kind), subject)
            folder.put(path, data)
            copies.append((path, zlib.compress(data, zlib.Z_BEST_SPEED)))
        with database.transaction():
            folder.flush()
            database.run_many("REPLACE INTO site_copies VALUES (?, ?)", copies)
            written = [(PageState.WRITTEN, path) for path, _ in copies]
            database.run_many("UPDATE site_pages SET state = ? WHERE path = ?", written)
            if found := [" ".join(fault.split()) for fault in pages.renderer.faults.values()]:
                meta.SITE_FAULTS.set(database, "\n".join(dict.fromkeys(_template_faults(database) + found)))


def _write(workspace: Workspace, look: Look, everything: bool, progress: Progress) -> None:
    database = workspace.database
    update_documents(workspace, progress)
    with database.transaction():
        _plan(database, look)
    if everything:
        _put_back(workspace, progress)
    _write_due(workspace, look, progress)
    for fault in (*look.faults, *_template_faults(database)):
        logging.getLogger(__name__).warning("%s", fault)


def _strays(workspace: Workspace, folder: PublicFolder) -> list[str]:
    known = set(_paths(workspace.database, PageState.WRITTEN))
    return [path for path in folder.files_in(*FOLDERS) if path not in known]


def write_site(workspace: Workspace, progress: Progress, everything: bool) -> None:
    """The caller holds the lock, and has brought the index of legal facts up to date."""
    database, look = workspace.database, read_look(workspace)
    folder, strays = PublicFolder(workspace, durable=False), []
    if look.enabled:
        _write(workspace, look, everything or not (workspace.public / START).exists(), progress)
        strays = _strays(workspace, folder) if everything else []
    elif meta.SITE_BASE_URL.get(database) or database.value("SELECT 1 FROM news LIMIT 1"):
        with database.transaction():
            forget_everything(database)
    if gone := _paths(database, PageState.GONE) + strays:
        folder.remove(gone)
        with database.transaction():
            database.run_many("DELETE FROM site_copies WHERE path = ?", zip(gone, strict=True))
            database.run("DELETE FROM site_pages WHERE state = ?", PageState.GONE)
