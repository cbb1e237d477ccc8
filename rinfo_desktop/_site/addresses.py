"""Where the site's files are. An address depends on nothing but what it is the address of."""

import hashlib
import re

from rinfo_desktop._model.text import fold
from rinfo_desktop._model.uris import BASE, PUBL

START, SEARCH, SITEMAP = "index.html", "sok.html", "sitemap.xml"
PAGES, ASSETS = "visa/", "webb/"
YEARS, KEYWORDS, KEYWORD, REGISTER = "ar/", "amnesord/", "amne/", "forteckning/"
FOLDERS = (PAGES, ASSETS, YEARS, KEYWORDS, KEYWORD, REGISTER)
STYLE, SCRIPT = f"{ASSETS}stil.css", f"{ASSETS}sok.js"
# A sitemap may only name pages in or below its own folder.
SITEMAPS = f"{PAGES}sitemap-"

_PLAIN = re.compile(re.escape(PUBL) + r"([a-z0-9-]{1,30})/([0-9]{4}):([0-9]{1,9})")


def token(text: str, length: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]


def slug(text: str, joiner: str, length: int) -> str:
    return re.sub("[^a-z0-9]+", joiner, fold(text))[:length].strip(joiner)


def document_path(uri: str) -> str:
    """Only a plain number can be told from its slug, so all else has a hash of the URI after it."""
    if plain := _PLAIN.fullmatch(uri):
        return f"{PAGES}{plain[2]}/{plain[1]}-{plain[2]}-{plain[3]}.html"
    name = uri.removeprefix(BASE).removeprefix("publ/")
    year = re.search(r"/([0-9]{4})-\d\d-\d\d$", name) or re.search(r"/([0-9]{4})", name)
    return f"{PAGES}{year[1] if year else 'ovrigt'}/{slug(name, '-', 60)}_{token(uri, 10)}.html"


def keyword_shelf(keyword: str) -> str:
    return f"{KEYWORD}{slug(keyword, '_', 30)}_{token(keyword, 8)}-"


def list_path(shelf: str) -> str:
    return f"{shelf}index.html" if shelf.endswith("/") else f"{shelf[:-1]}.html"


def search_path(shelf: str) -> str:
    return f"{ASSETS}sok/{shelf.removeprefix(YEARS)[:-1] or 'alla'}.js"


def sitemap_path(shelf: str) -> str:
    return f"{SITEMAPS}{shelf.removeprefix(YEARS)[:-1]}.xml"
