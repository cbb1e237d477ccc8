"""The words of a PDF's pages, with their places and sizes."""

import ctypes
import math
import re
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any, NamedTuple, Protocol

_CHARACTERS_PER_PAGE = 30_000
# pdfium's mark for a hyphen at the end of a line. It leaves out the line break that follows.
_HYPHENS = str.maketrans(dict.fromkeys("\x02\ufffe\u00ad", "-"))
_DIVISION = re.compile("[\x02\ufffe]|[-\u00ad] ?\r\n|\u00ad")
# Some fonts call every hyphen soft, so only one inside a word is taken to be unseen.
_UNSEEN_HYPHEN = re.compile("(?<=[a-zåäö]{2})\u00ad(?=[a-zåäö])")
_SMALLEST_SIZE = 3
# Digits come one by one, since any of them may be a footnote's raised mark.
_PIECE = re.compile(r"[\d¹²³⁴⁵⁶⁷⁸⁹)*]|[^\s\d¹²³⁴⁵⁶⁷⁸⁹)*-]+-?|-")


class Word(NamedTuple):
    """A word or a piece of one. Places are in points from the top left of the page as it is displayed."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    spaced: bool = True  # a blank comes before it


class PageSource(Protocol):
    def text(self, index: int) -> str:
        """Quick, and in no dependable order."""

    def words(self, index: int) -> list[Word]: ...


class TextLayer:
    """The text that is stored in an open document."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._texts: dict[int, str] = {}

    def text(self, index: int) -> str:
        if index not in self._texts:
            with self._page(index) as (_, text_page):
                self._texts[index] = _DIVISION.sub("", _characters(text_page))
        return self._texts[index]

    def words(self, index: int) -> list[Word]:
        with self._page(index) as (page, text_page):
            return list(_words(text_page, _to_display(page)))

    def has_picture(self, index: int) -> bool:
        """An image, or so many shapes that they may be letters turned into outlines."""
        from pypdfium2 import raw

        with closing(self._document[index]) as page:
            kinds = [drawn.type for drawn in islice(page.get_objects(), 1000)]
        return raw.FPDF_PAGEOBJ_IMAGE in kinds or kinds.count(raw.FPDF_PAGEOBJ_PATH) > 20

    @contextmanager
    def _page(self, index: int) -> Iterator[tuple[Any, Any]]:
        with closing(self._document[index]) as page, closing(page.get_textpage()) as text_page:
            yield page, text_page.raw


def _characters(text_page: Any) -> str:
    """One character for each of pdfium's indexes."""
    from pypdfium2 import raw

    count = max(0, min(raw.FPDFText_CountChars(text_page), _CHARACTERS_PER_PAGE))
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(text_page, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * max(0, written)].decode("utf-16-le", "replace")
    if len(text) == count:
        return text
    codes = (raw.FPDFText_GetUnicode(text_page, index) for index in range(count))
    return "".join(chr(code) if 0 < code < 0xD800 or 0xE000 <= code <= 0xFFFF else " " for code in codes)


def _to_display(page: Any) -> Callable[[float, float], tuple[float, float]]:
    left, bottom, right, top = page.get_bbox()
    turns: dict[int, Callable[[float, float], tuple[float, float]]] = {
        0: lambda x, y: (x - left, top - y),
        90: lambda x, y: (y - bottom, x - left),
        180: lambda x, y: (right - x, y - bottom),
        270: lambda x, y: (top - y, right - x),
    }
    return turns[page.get_rotation()]


def _words(text_page: Any, display: Callable[[float, float], tuple[float, float]]) -> Iterator[Word]:
    from pypdfium2 import raw

    text = _UNSEEN_HYPHEN.sub("\u200b", _characters(text_page)).translate(_HYPHENS)
    x, y, matrix, box = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), raw.FS_RECTF()
    for piece in _PIECE.finditer(text):
        start, end = piece.span()
        raw.FPDFText_GetCharOrigin(text_page, start, x, y)
        raw.FPDFText_GetMatrix(text_page, start, matrix)
        left, baseline = display(x.value, y.value)
        ahead, level = display(x.value + matrix.a, y.value + matrix.b)
        if abs(level - baseline) >= 0.2 * (ahead - left):
            continue  # a watermark, or a printer's note along the edge
        raw.FPDFText_GetLooseCharBox(text_page, end - 1, box)
        right = max(left, display(box.left, box.top)[0], display(box.right, box.bottom)[0])
        size = abs(raw.FPDFText_GetFontSize(text_page, start)) * math.hypot(matrix.c, matrix.d)
        if size < _SMALLEST_SIZE:  # a Type 3 font has a scale of its own
            size = abs(display(box.left, box.top)[1] - display(box.right, box.bottom)[1])
        before = text[start - 1 : start]
        yield Word(piece[0], left, right, baseline, size, before.isspace() and before != "\n")
