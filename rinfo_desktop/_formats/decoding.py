"""The one place where bytes become text, however Windows or an editor saved them."""

import codecs
import re
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def _marked_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:200:2], data[1:200:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return ""


def _mostly_utf8(data: bytes) -> str:
    """Decode UTF-8 into which some text from a legacy code page may have been pasted."""
    with suppress(UnicodeError):
        return data.decode()
    text = data.decode(errors="surrogateescape")
    mended, strays = _STRAY_BYTE.subn(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252"), text)
    if len(data) - len(text) < strays:
        raise UnicodeError
    return mended


def decode(data: bytes, declared: str = "") -> str:
    """Decode by the byte-order mark, or else as UTF-8, as declared, or as Windows-1252.

    Editors change a file's encoding and leave its declaration, and Swedish text in a
    legacy code page is never valid UTF-8.
    """
    if declared.lower().startswith(("utf", "iso-8859-1", "latin")) and declared.lower() != "iso-8859-15":
        declared = ""
    for encoding in filter(None, (_marked_encoding(data), "utf-8", declared, "cp1252")):
        with suppress(UnicodeError, LookupError):
            text = _mostly_utf8(data) if encoding == "utf-8" else data.decode(encoding)
            return text.lstrip("\ufeff").removesuffix("\x1a")
    return data.decode("latin-1")
