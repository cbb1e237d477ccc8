"""Which pages the lists, the search index and the sitemap are divided into."""

from rinfo_desktop._site.addresses import (
    KEYWORD,
    KEYWORDS,
    REGISTER,
    YEARS,
    list_path,
    search_path,
    sitemap_path,
)
from rinfo_desktop._site.indexing import PageKind, PageState, put_page
from rinfo_desktop._site.shelves import first_under, parts_of, steps_after
from rinfo_desktop._workspace.database import Database

MOST = {PageKind.LIST: 200, PageKind.SEARCH: 1000}
_ROOTS = (
    *((list_path(start), PageKind.LIST, start) for start in (YEARS, KEYWORDS, REGISTER)),
    (search_path(YEARS), PageKind.SEARCH, YEARS),
)


def parts(database: Database, kind: PageKind, start: str) -> list[tuple[str, str]]:
    """A year always has a page of its own, for documents to link to."""
    if kind is PageKind.LIST and start == YEARS:
        return steps_after(database, start)
    return parts_of(database, start, MOST[kind])


def _children(database: Database, kind: PageKind, start: str) -> dict[str, tuple[PageKind, str]]:
    if kind is PageKind.SITEMAP:
        return {}
    path_of = list_path if kind is PageKind.LIST else search_path
    children: dict[str, tuple[PageKind, str]] = {
        path_of(part): (kind, part) for part, _ in parts(database, kind, start)
    }
    if kind is PageKind.SEARCH and not children and start != YEARS:
        return {sitemap_path(start): (PageKind.SITEMAP, start)}
    return children


def _present_children(database: Database, path: str) -> set[str]:
    sql = "SELECT path FROM site_pages WHERE parent = ? AND parent != '' AND +state != ?"
    return set(database.column(sql, path, PageState.GONE))


def _drop(database: Database, path: str) -> None:
    database.run("UPDATE site_pages SET state = ? WHERE path = ?", PageState.GONE, path)
    for child in _present_children(database, path):
        _drop(database, child)


def _divide(database: Database, path: str, kind: PageKind, start: str) -> None:
    if start.startswith(KEYWORD) and not first_under(database, start):
        _drop(database, path)
        return
    wanted, present = _children(database, kind, start), _present_children(database, path)
    for child in present - wanted.keys():
        _drop(database, child)
    for child in wanted.keys() - present:
        put_page(database, child, *wanted[child], PageState.TOUCHED, parent=path)
    database.run("UPDATE site_pages SET state = ? WHERE path = ?", PageState.DUE, path)


def _state(database: Database, path: str) -> str:
    return str(database.value("SELECT state FROM site_pages WHERE path = ?", path) or PageState.GONE)


def lay_out(database: Database) -> None:
    """From the top down, until no page is left touched. The caller holds a transaction."""
    for path, kind, start in _ROOTS:
        if _state(database, path) == PageState.GONE:
            put_page(database, path, kind, start, PageState.TOUCHED)
    sql = "SELECT path, kind, subject FROM site_pages WHERE state = ? ORDER BY length(subject)"
    while touched := database.rows(sql, PageState.TOUCHED):
        for path, kind, start in touched:
            if _state(database, path) == PageState.TOUCHED:
                _divide(database, path, PageKind(kind), start)
