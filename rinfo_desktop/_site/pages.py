"""The contents of each of the site's files, from its tables."""

import json
from collections.abc import Iterable
from functools import lru_cache, partial
from html import escape
from operator import itemgetter

from markupsafe import Markup

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._model.regulation_text.blocks import RegulationText
from rinfo_desktop._register.regulation_list import TITLE
from rinfo_desktop._site import addresses
from rinfo_desktop._site.addresses import KEYWORD, KEYWORDS, REGISTER, YEARS, list_path, search_path
from rinfo_desktop._site.document_index import list_day
from rinfo_desktop._site.layout import parts
from rinfo_desktop._site.look import Look
from rinfo_desktop._site.shelves import beginnings, label_of
from rinfo_desktop._site.store import DocumentStore, PageKind, PageStore
from rinfo_desktop._site.templates import Renderer, script
from rinfo_desktop._site.text_search import text_script
from rinfo_desktop._site.views import Values, keyword_order
from rinfo_desktop._workspace.history import head
from rinfo_desktop._workspace.texts import approved_text
from rinfo_desktop._workspace.workspace import Workspace

_LATEST = 10
_TITLES = {YEARS: "Dokument per år", KEYWORDS: "Ämnesord", REGISTER: TITLE}


class PageContents:
    def __init__(self, workspace: Workspace, look: Look) -> None:
        self.renderer = Renderer(look)
        self._documents, self._pages = DocumentStore(workspace.database), PageStore(workspace.database)
        self._workspace, self._look = workspace, look
        self._day = str(list_day(workspace) or "")
        # A sitemap and the search script that is written next are of the same documents.
        self._in_brief = lru_cache(maxsize=1)(partial(self._documents.members, "path, search"))

    def document(self, path: str, card: str, page: str) -> bytes:
        document = json.loads(card) | json.loads(page)
        document["metadata"] = Markup(document["metadata"])
        values = {"document": document, "title": f"{document['identifier']} – {document['title']}"}
        return self.renderer.page("document.html", path, values | {"section": "years"})

    def other(self, path: str, kind: str, subject: str) -> bytes:
        match kind:
            case PageKind.LIST:
                return self._list(path, subject)
            case PageKind.SEARCH:
                return self._search_index(subject)
            case PageKind.TEXT:
                change = head(self._workspace, subject)
                text = approved_text(self._workspace.database, change.record) if change else None
                return text_script(addresses.document_path(subject), text or RegulationText())
            case PageKind.SITEMAP:
                return self._sitemap("urlset", "url", self._paths(subject))
        if path == addresses.START:
            return self._start()
        if path == addresses.SEARCH:
            values = {"title": "Sök", "section": "search", "index": search_path(YEARS)}
            return self.renderer.page("search.html", path, values)
        if path == addresses.SITEMAP:
            return self._main_sitemap()
        return {addresses.STYLE: self.renderer.style, addresses.SCRIPT: script()}.get(path, self._look.logo)

    def _paths(self, start: str) -> list[str]:
        return [path for path, _ in self._in_brief(start)]

    def _in_order(self, column: str, start: str) -> list[Values]:
        listed = ",".join(values for (values,) in self._documents.members(column, start))
        return sorted(json.loads(f"[{listed}]"), key=itemgetter("order"))

    def _parts(self, root: str, start: str) -> list[Values]:
        found = parts(self._documents, PageKind.LIST, start)
        links = [{"text": label_of(root, part, labels), "path": list_path(part)} for part, labels in found]
        return links if root in (KEYWORDS, REGISTER) else links[::-1]

    def _start(self) -> bytes:
        values = {
            "title": "",
            "section": "start",
            "day": self._day,
            "documents": [json.loads(card) for card in self._documents.latest_cards(_LATEST)],
            "years": self._parts(YEARS, YEARS),
            "has_regulations": bool(self._documents.under(REGISTER)),
        }
        return self.renderer.page("start.html", addresses.START, values)

    def _list(self, path: str, start: str) -> bytes:
        root = beginnings(start)[1 if start.startswith(KEYWORD) else 0]
        labels = "".join(labels for _, _, labels in self._documents.under(start))
        name, label = _TITLES.get(root) or labels.partition("\t")[0], label_of(root, start, labels)
        trail = [{"text": _TITLES[KEYWORDS], "path": list_path(KEYWORDS)}] if root not in _TITLES else []
        values: Values = {
            "title": label if root == YEARS and label else ": ".join(filter(None, (name, label))),
            "section": {YEARS: "years", REGISTER: "register"}.get(root, "keywords"),
            "trail": trail + ([{"text": name, "path": list_path(root)}] if label else []),
            "parts": self._parts(root, start),
            "documents": [],
            "keywords": [],
            "entries": [],
        }
        if root == REGISTER:
            values["entries"] = [] if values["parts"] else self._in_order("entry", start)
            # Only the first page names the day, or every publication would change them all.
            return self.renderer.page("register.html", path, values | {"day": "" if label else self._day})
        if root == KEYWORDS and not values["parts"]:
            values["keywords"] = self._keywords(start)
        elif not values["parts"]:
            values["documents"] = self._in_order("card", start)[::-1]
        return self.renderer.page("list.html", path, values)

    def _keywords(self, start: str) -> list[Values]:
        rows = self._documents.under(start, limit=-1)
        shelves = {labels.partition("\t")[0]: member for _, member, labels in rows}
        return [
            {"text": word, "path": list_path(shelves[word]), "initial": word[0].upper()}
            for word in sorted(shelves, key=keyword_order)
        ]

    def _search_index(self, start: str) -> bytes:
        """Return a part of the index as a script, since a page opened from the disk may not load JSON."""
        further = [search_path(part) for part, _ in parts(self._documents, PageKind.SEARCH, start)][::-1]
        rows = [] if further else [row for _, row in self._in_brief(start)]
        return "rinfoIndex({}, [\n{}\n]);\n".format(to_json(further), ",\n".join(rows)).encode()

    def _main_sitemap(self) -> bytes:
        if parts(self._documents, PageKind.SEARCH, YEARS):
            return self._sitemap("sitemapindex", "sitemap", self._pages.starting_with(addresses.SITEMAPS))
        years = [year["path"] for year in self._parts(YEARS, YEARS)]
        lists = [list_path(start) for start in _TITLES if self._documents.under(start)]
        return self._sitemap("urlset", "url", [addresses.START, *lists, *years, *self._paths(YEARS)])

    def _sitemap(self, root: str, item: str, paths: Iterable[str]) -> bytes:
        base = escape(self._look.base_url)
        lines = "".join(f"<{item}><loc>{base}/{path}</loc></{item}>\n" for path in paths)
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{lines}</{root}>\n'
        ).encode()
