"""Whether a PDF's font is bold or italic."""

import ctypes
import re
import struct
from contextlib import suppress

from rinfo_desktop._formats.page_content import Font

_BOLD = re.compile(r"(?i:bold|black|heavy|demi|semib|-medi)|(?:Bd|Md|Blk|Hv)(?![a-z])")
_ITALIC = re.compile(r"(?i:ital|obli|kursiv)|It(?![a-z])")
_NAMELESS = re.compile(r"CIDFont|TT\w*\d|MSTT|[A-Z]{0,2}\d|$")
_SUBSET = re.compile(r"^[A-Z]{6}\+")
_ITALIC_FLAG, _BOLD_FLAG = 1 << 6, 1 << 18
_BOLD_WEIGHT = 600


def read_font(address: int) -> Font:
    from pypdfium2 import raw

    font = ctypes.cast(address, raw.FPDF_FONT)
    buffer = ctypes.create_string_buffer(256)
    raw.FPDFFont_GetBaseFontName(font, buffer, len(buffer))
    name = _SUBSET.sub("", buffer.value.decode("latin-1"))
    flags = max(0, raw.FPDFFont_GetFlags(font))
    bold = bool(_BOLD.search(name) or flags & _BOLD_FLAG)
    italic = bool(_ITALIC.search(name) or flags & _ITALIC_FLAG)
    if _NAMELESS.match(name):  # as printer drivers write them
        size = ctypes.c_size_t()
        raw.FPDFFont_GetFontData(font, None, 0, size)
        data = (ctypes.c_uint8 * size.value)()
        raw.FPDFFont_GetFontData(font, data, size.value, size)
        style = _truetype_style(bytes(data))
        bold = bold or (raw.FPDFFont_GetWeight(font) >= _BOLD_WEIGHT if style is None else bool(style & 1))
        italic = italic or bool((style or 0) & 2)
    return Font(name, bold, italic)


def _truetype_style(data: bytes) -> int | None:
    """Return macStyle from the font's head table: bit 0 is bold, and bit 1 italic."""
    with suppress(struct.error, ValueError):
        (table,) = struct.unpack_from(">I", data, data.index(b"head", 12, 512) + 8)
        return int(struct.unpack_from(">H", data, table + 44)[0])
    return None
