"""The rinfo URI space: its base, its segments, and the URIs of provisions."""

import re
from functools import lru_cache
from ipaddress import ip_address
from typing import NamedTuple, Self
from urllib.parse import urlsplit

from rinfo_desktop._model.text import clean

BASE = "http://rinfo.lagrummet.se/"
PUBL = BASE + "publ/"
ORG = BASE + "org/"
SERIE = BASE + "serie/"
EUR_LEX = BASE + "ext/eur-lex/"

_TRANSLITERATED = str.maketrans(
    {"å": "aa", "ä": "ae", "æ": "ae", "ö": "oe", "ø": "oe", "ü": "ue", "é": "e", " ": "_", "–": "-"}
)
_FRAGMENT = re.compile(r"(?:k_(?P<chapter>[^-]+))?-?(?:p_(?P<section>.+))?")
_NUMBERED_ACT = re.compile(re.escape(PUBL) + r"(?!(?:prop|skr|dir|fm|so)/)([^/#]+)/(\d{4}):([^/#]+)")
_COLLECTABLE = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]*:/[^\s()<>]*")


@lru_cache(maxsize=4096)
def segment(text: str) -> str:
    return clean(text).lower().translate(_TRANSLITERATED)


def series_base(series: str) -> str:
    """Return the prefix of the URIs of the documents in a series."""
    return f"{PUBL}{series.removeprefix(SERIE).removeprefix('fs/')}/"


def celex_uri(number: str) -> str:
    """Return the URI of a CELEX number. A corrigendum's parentheses are escaped, as the collector demands."""
    return EUR_LEX + clean(number).upper().replace("(", "%28").replace(")", "%29")


def is_collectable(uri: str) -> bool:
    return bool(_COLLECTABLE.fullmatch(uri))


def is_web_address(text: str) -> bool:
    try:
        parts = urlsplit(text)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def document_of(uri: str) -> str:
    return uri.partition("#")[0]


def numbered_act(uri: str) -> tuple[str, str, str] | None:
    """Return series symbol, year and number, if `uri` is in a författningssamling. It may have a fragment."""
    found = _NUMBERED_ACT.fullmatch(document_of(uri))
    return (found[1], found[2], found[3]) if found else None


class Provision(NamedTuple):
    """An act, or a chapter or section of it. Numbers are as printed: "6 b"."""

    act: str
    chapter: str = ""
    section: str = ""

    @classmethod
    def parse(cls, uri: str) -> Self | None:
        act, _, fragment = uri.partition("#")
        found = _FRAGMENT.fullmatch(fragment)
        if not found:
            return None
        chapter, section = ((found[part] or "").replace("_", " ") for part in ("chapter", "section"))
        provision = cls(act, chapter, section)
        return provision if provision.uri == uri else None

    @property
    def uri(self) -> str:
        parts = [f"{kind}_{segment(n)}" for kind, n in (("k", self.chapter), ("p", self.section)) if n]
        return f"{self.act}#{'-'.join(parts)}" if parts else self.act


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def with_scheme(text: str) -> str:
    """Put https:// before an address that is written as people say it, such as www.example.se/fs."""
    return f"https://{text}" if re.fullmatch(r"(?:[\w-]+\.)+[^\W\d_]{2,}(?::\d+)?(?:/\S*)?", text) else text
