"""Writing the pages that are due. The tables always tell what is left, so it can be stopped anywhere."""

import logging
from collections.abc import Iterator
from typing import Any

from rinfo_desktop import __version__
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._publishing.folder import BULK, PublicFolder
from rinfo_desktop._publishing.site.addresses import FOLDERS, SITEMAP, START
from rinfo_desktop._publishing.site.indexing import (
    PageKind,
    PageState,
    forget_everything,
    put_page,
    update_documents,
)
from rinfo_desktop._publishing.site.layout import lay_out
from rinfo_desktop._publishing.site.look import Look, read_look
from rinfo_desktop._publishing.site.pages import Pages, fixed_paths
from rinfo_desktop._publishing.site.rendering import standard_fingerprint
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.workspace import Workspace

_BATCH = 500


def site_faults(workspace: Workspace) -> list[str]:
    """What was wrong with the site's settings and templates when it was last written."""
    return workspace.database.meta("site_faults", "").splitlines()


def _paths(database: Database, state: PageState) -> list[str]:
    return database.column("SELECT path FROM site_pages WHERE state = ?", state)


def _rows(database: Database, state: PageState) -> Iterator[Any]:
    sql = (
        "SELECT p.path, kind, subject, card, page FROM site_pages p LEFT JOIN site_documents ON uri = subject"
        f" WHERE state = ? AND p.path > ? ORDER BY p.path LIMIT {_BATCH}"
    )
    batch = database.rows(sql, state, "")
    while batch:
        yield from batch
        batch = database.rows(sql, state, batch[-1][0])


def _plan(database: Database, look: Look, is_new_look: bool) -> None:
    lay_out(database)
    if is_new_look:
        database.set_meta("site_look", "")
        database.set_meta("site_faults", "")
        database.run("UPDATE site_pages SET state = ? WHERE subject = ''", PageState.GONE)
    has_news = database.value("SELECT 1 FROM site_pages WHERE state = ? LIMIT 1", PageState.DUE)
    for path in fixed_paths(look) if is_new_look else (START, SITEMAP) if has_news else ():
        put_page(database, path, PageKind.FIXED, "", PageState.DUE)


def _write(workspace: Workspace, look: Look, everything: bool, progress: Progress) -> None:
    database = workspace.database
    fingerprint = f"{__version__} {standard_fingerprint()} {look.fingerprint}"
    everything = everything or database.meta("site_look", "") != fingerprint
    update_documents(workspace, progress)
    with database.transaction():
        _plan(database, look, everything)
    states = (PageState.DUE, PageState.WRITTEN) if everything else (PageState.DUE,)
    total = sum(database.value("SELECT count(*) FROM site_pages WHERE state = ?", state) for state in states)
    pages, folder = Pages(workspace, look), PublicFolder(workspace, durable=total < BULK)
    rows = (row for state in states for row in _rows(database, state))
    what = tr("Writing web pages…", "Skriver webbsidor…")
    for path, kind, subject, card, page in tracked(rows, total, what, progress):
        folder.put(
            path, pages.document(path, card, page) if page else pages.other(path, PageKind(kind), subject)
        )
    faults = [" ".join(fault.split()) for fault in (*look.faults, *pages.renderer.faults.values())]
    if not everything:
        faults = list(dict.fromkeys(site_faults(workspace) + faults))
    for fault in faults:
        logging.getLogger(__name__).warning("%s", fault)
    with database.transaction():
        folder.flush()
        database.run("UPDATE site_pages SET state = ? WHERE state = ?", PageState.WRITTEN, PageState.DUE)
        for name, value in (("site_look", fingerprint), ("site_faults", "\n".join(faults))):
            if database.meta(name, "") != value:
                database.set_meta(name, value)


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
    elif database.meta("site_base_url", "") or database.value("SELECT 1 FROM news LIMIT 1"):
        with database.transaction():
            forget_everything(database)
    if gone := _paths(database, PageState.GONE) + strays:
        folder.remove(gone)
        database.run("DELETE FROM site_pages WHERE state = ?", PageState.GONE)
