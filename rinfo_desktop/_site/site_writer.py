"""The writer of the pages that are due. The tables tell what is left, so it can be stopped anywhere."""

import logging
import zlib
from collections.abc import Iterable, Iterator
from functools import partial

from rinfo_desktop import __version__
from rinfo_desktop._feed.folder_writer import BULK, FileWriter, PublicFolder
from rinfo_desktop._language import tr
from rinfo_desktop._parallel import batched, shared
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._site.addresses import FIXED, FOLDERS, SITEMAP, START
from rinfo_desktop._site.document_index import update_documents
from rinfo_desktop._site.layout import lay_out
from rinfo_desktop._site.look import Look, read_look
from rinfo_desktop._site.pages import PageContents
from rinfo_desktop._site.store import BATCH, DocumentStore, PageKind, PageState, PageStore
from rinfo_desktop._site.templates import standard_fingerprint
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.database import Database
from rinfo_desktop._workspace.public_files import Listed
from rinfo_desktop._workspace.workspace import Workspace


def _template_faults(database: Database) -> list[str]:
    return meta.SITE_FAULTS.get(database).splitlines()


def site_faults(workspace: Workspace) -> list[str]:
    """Return the faults in the site's settings, and those met in its templates when it was last written."""
    return [*read_look(workspace).faults, *_template_faults(workspace.database)]


def _plan(database: Database, look: Look) -> None:
    pages = PageStore(database)
    lay_out(DocumentStore(database), pages)
    fingerprint = f"{__version__} {standard_fingerprint()} {look.fingerprint}"
    fixed = [START, SITEMAP] if pages.count(PageState.DUE) else []
    if meta.SITE_LOOK.get(database) != fingerprint:
        meta.SITE_LOOK.set(database, fingerprint)
        meta.SITE_FAULTS.set(database, "")
        pages.mark(PageState.GONE, *(path for _, path in pages.about([""]).get("", ())))
        pages.mark_all(PageState.DUE)
        fixed = [*FIXED, *filter(None, [look.logo_path])]
    for path in fixed:
        pages.put(path, PageKind.FIXED, "", PageState.DUE)


def _restore_written(workspace: Workspace, pages: PageStore, progress: Progress) -> None:
    """Put back the unchanged pages from their copies, which costs far less than filling in templates."""
    total = pages.count(PageState.WRITTEN)
    folder = PublicFolder(workspace, durable=total < BULK)
    for path, copy in tracked(pages.copies(), total, tr("Checking web pages…"), progress):
        folder.put(path, zlib.decompress(copy))
    folder.flush()


def _write_pages(
    workspace: Workspace, look: Look, writer: FileWriter, rows: Iterable[tuple[str, str, str, str, str]]
) -> Iterator[tuple[Listed, bytes, list[str]]]:
    """Yield each written page with a copy of it, and the faults that the templates have shown so far."""
    contents = PageContents(workspace, look)
    for path, kind, subject, card, page in rows:
        is_document = page and kind == PageKind.DOCUMENT
        data = contents.document(path, card, page) if is_document else contents.other(path, kind, subject)
        yield (
            writer.put(path, data),
            zlib.compress(data, zlib.Z_BEST_SPEED),
            [*contents.renderer.faults.values()],
        )


def _write_due(workspace: Workspace, pages: PageStore, look: Look, progress: Progress) -> None:
    database, total = workspace.database, pages.count(PageState.DUE)
    if not total:
        return
    folder = PublicFolder(workspace, durable=total < BULK)
    written = shared(partial(_write_pages, workspace, look, folder.writer), pages.due(), total)
    for some in batched(tracked(written, total, tr("Writing web pages…"), progress), BATCH):
        with database.transaction():
            for file, _, _ in some:
                folder.note(file)
            folder.flush()
            pages.keep_written({file[0]: copy for file, copy, _ in some})
            if found := [" ".join(fault.split()) for _, _, faults in some for fault in faults]:
                meta.SITE_FAULTS.set(database, "\n".join(dict.fromkeys(_template_faults(database) + found)))


def write_site(workspace: Workspace, progress: Progress, everything: bool) -> None:
    """Bring the site up to date. The caller holds the lock, and has updated the index of legal facts."""
    database, look = workspace.database, read_look(workspace)
    documents, pages = DocumentStore(database), PageStore(database)
    folder, strays = PublicFolder(workspace, durable=False), set()
    if look.enabled:
        update_documents(workspace, progress)
        with database.transaction():
            _plan(database, look)
        if everything or not (workspace.public / START).exists():
            _restore_written(workspace, pages, progress)
        _write_due(workspace, pages, look, progress)
        for fault in (*look.faults, *_template_faults(database)):
            logging.getLogger(__name__).warning("%s", fault)
        if everything:
            strays = set(folder.files_in(*FOLDERS)).difference(pages.paths(PageState.WRITTEN))
    elif meta.SITE_BASE_URL.get(database) or documents.has_queue():
        with database.transaction():
            documents.clear()
            pages.mark_all(PageState.GONE)
            for key in (meta.SITE_BASE_URL, meta.SITE_LOOK, meta.SITE_FAULTS):
                key.clear(database)
    if gone := strays.union(pages.paths(PageState.GONE)):
        folder.remove(gone)
        pages.forget_gone()
