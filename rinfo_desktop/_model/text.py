"""Text as it arrives from Word, PDFs and keyboards, made plain."""

import re
import unicodedata
from functools import lru_cache

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1d\x1f\x7f-\x84\x86-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069"
    "\ud800-\udfff\ufeff\ufffc\ufffe\uffff]"
)
_SOFT_LINE_BREAK = re.compile("\u00ad[ \t]*\r?\n[ \t]*")
# Word puts \x1e on the clipboard for a non-breaking hyphen.
_PLAIN = str.maketrans(
    {"\x1e": "-", "\u2010": "-", "\u2011": "-", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"}
)
_ACCENTS = re.compile("[\u0300-\u036f]")
_FOLDED = str.maketrans({"ø": "o", "æ": "a", "–": "-", "—": "-"})
_NUMBER = re.compile("[0-9]+")
_UNUSUAL = re.compile("[^ -~§ÅÄÖåäöé]")


def _visible(text: str) -> str:
    if not _UNUSUAL.search(text):
        return text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _SOFT_LINE_BREAK.sub("", text)).translate(_PLAIN))


def clean(text: str) -> str:
    """Return the text as one line of composed characters and single blanks, with nothing invisible."""
    return " ".join(_visible(text).split())


def clean_lines(text: str) -> str:
    """Clean each line of the text, and keep the line breaks."""
    return "\n".join(" ".join(line.split()) for line in _visible(text).splitlines()).strip()


def fold(text: str) -> str:
    """Return the text without case and accents, which is the form that is searched and compared."""
    lower = clean(text).casefold().replace("å", "a").replace("ä", "a").replace("ö", "o")
    return (
        lower if lower.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFD", lower)).translate(_FOLDED)
    )


@lru_cache(maxsize=256)
def natural_key(text: str) -> str:
    """Return a key that sorts as Swedish readers expect: 2004:2 before 2004:10, and å, ä, ö last."""
    swedish = text.lower().replace("å", "{").replace("ä", "|").replace("ö", "}")
    return _NUMBER.sub(lambda number: number[0].zfill(8), fold(swedish))


def shorten(text: str, limit: int = 80) -> str:
    return text if len(text) <= limit else text[: limit - 1].rstrip() + "…"
