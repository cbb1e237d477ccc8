"""Which pages the lists, the search index and the sitemap are divided into."""

from rinfo_desktop._site import addresses
from rinfo_desktop._site.addresses import KEYWORD, KEYWORDS, REGISTER, YEARS, list_path, search_path
from rinfo_desktop._site.shelves import parts_of
from rinfo_desktop._site.store import DocumentStore, PageKind, PageState, PageStore

MOST = {PageKind.LIST: 200, PageKind.SEARCH: 1000}
_ROOTS = (
    *((list_path(start), PageKind.LIST, start) for start in (YEARS, KEYWORDS, REGISTER)),
    (search_path(YEARS), PageKind.SEARCH, YEARS),
)


def parts(documents: DocumentStore, kind: PageKind, start: str) -> list[tuple[str, str]]:
    """Return the parts that a page is divided into. A year always has a page, for documents to link to."""
    if kind is PageKind.LIST and start == YEARS:
        return documents.steps_after(start)
    return parts_of(documents, start, MOST[kind])


def _children(documents: DocumentStore, kind: PageKind, start: str) -> dict[str, tuple[PageKind, str]]:
    if kind is PageKind.SITEMAP:
        return {}
    path_of, found = list_path if kind is PageKind.LIST else search_path, parts(documents, kind, start)
    if kind is PageKind.SEARCH and not found and start != YEARS:
        return {addresses.sitemap_path(start): (PageKind.SITEMAP, start)}
    return {path_of(part): (kind, part) for part, _ in found}


def _drop(pages: PageStore, path: str) -> None:
    pages.mark(PageState.GONE, path)
    for child in pages.children(path):
        _drop(pages, child)


def _divide(documents: DocumentStore, pages: PageStore, path: str, kind: PageKind, start: str) -> None:
    if start.startswith(KEYWORD) and not documents.under(start):
        _drop(pages, path)
        return
    wanted, present = _children(documents, kind, start), pages.children(path)
    for child in present - wanted.keys():
        _drop(pages, child)
    for child in wanted.keys() - present:
        pages.put(child, *wanted[child], PageState.TOUCHED, parent=path)
    pages.mark(PageState.DUE, path)


def lay_out(documents: DocumentStore, pages: PageStore) -> None:
    """Divide the touched pages from the top down, inside the caller's transaction."""
    for path, kind, start in _ROOTS:
        if pages.state(path) == PageState.GONE:
            pages.put(path, kind, start, PageState.TOUCHED)
    while touched := pages.touched():
        for path, name, start in touched:
            if pages.state(path) == PageState.TOUCHED:
                _divide(documents, pages, path, PageKind(name), start)
