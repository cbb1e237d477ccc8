"""The paths of the site's files. A path depends only on its subject, so links to it last."""

import re
from functools import lru_cache

from rinfo_desktop._feed.entries import token, year_and_name
from rinfo_desktop._model.text import fold
from rinfo_desktop._model.uris import PUBL

START, SEARCH, SITEMAP = "index.html", "sok.html", "sitemap.xml"
PAGES, ASSETS = "visa/", "webb/"
YEARS, KEYWORDS, KEYWORD, REGISTER = "ar/", "amnesord/", "amne/", "forteckning/"
FOLDERS = (PAGES, ASSETS, YEARS, KEYWORDS, KEYWORD, REGISTER)
STYLE, SCRIPT = f"{ASSETS}stil.css", f"{ASSETS}sok.js"
FIXED = (START, SEARCH, SITEMAP, STYLE, SCRIPT)
# A sitemap may only name pages in or below its own folder.
SITEMAPS = f"{PAGES}sitemap-"

_PLAIN = re.compile(re.escape(PUBL) + r"([a-z0-9-]{1,30})/([0-9]{4}):([0-9]{1,9})")


def slug(text: str, joiner: str, length: int) -> str:
    return re.sub("[^a-z0-9]+", joiner, fold(text))[:length].strip(joiner)


def document_path(uri: str) -> str:
    """Return a page's path. Unless the URI ends in a plain number, a hash of it keeps the path unique."""
    if plain := _PLAIN.fullmatch(uri):
        return f"{PAGES}{plain[2]}/{plain[1]}-{plain[2]}-{plain[3]}.html"
    year, name = year_and_name(uri)
    return f"{PAGES}{year}/{slug(name, '-', 60)}_{token(uri, 10)}.html"


def text_path(page: str) -> str:
    """Return the path of the script that holds the searched text of a document's page."""
    return f"{ASSETS}text/{page.removeprefix(PAGES).removesuffix('.html')}.js"


@lru_cache(maxsize=1024)
def keyword_shelf(keyword: str) -> str:
    return f"{KEYWORD}{slug(keyword, '_', 30)}_{token(keyword, 8)}-"


def list_path(shelf: str) -> str:
    return f"{shelf}index.html" if shelf.endswith("/") else f"{shelf[:-1]}.html"


def search_path(shelf: str) -> str:
    return f"{ASSETS}sok/{shelf.removeprefix(YEARS)[:-1] or 'alla'}.js"


def sitemap_path(shelf: str) -> str:
    return f"{SITEMAPS}{shelf.removeprefix(YEARS)[:-1]}.xml"
