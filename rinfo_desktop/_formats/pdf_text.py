"""The words of a PDF's pages, with their places, sizes and fonts."""

import ctypes
import io
import math
import re
from collections import Counter
from ctypes import c_double, c_int, c_void_p
from functools import cache, partial
from itertools import accumulate, compress, repeat
from operator import ne
from typing import Any
from unicodedata import normalize

from rinfo_desktop._formats.page_content import Area, Font, Frame, PageContent, Word
from rinfo_desktop._formats.pdf_drawing import read_drawing
from rinfo_desktop._formats.pdf_fonts import read_font
from rinfo_desktop._formats.pdfium_calls import Matrix, address, at_each, display_matrix, numbers, of_each

_CHARACTERS_PER_PAGE = 60_000
_OPEN_PAGES = 6
# \x02 and \ufffe are pdfium's marks for a hyphen at the end of a line. It leaves out the line break.
_HYPHEN = re.compile("[\x02\ufffe\u00ad]")
_DIVISION = re.compile("[\x02\ufffe]|[-\u00ad] ?\r\n|\u00ad")
# Some fonts call every hyphen soft, so only one inside a word is taken to be unseen.
_UNSEEN_HYPHEN = re.compile("\u00ad(?<=[a-zåäö]{2}.)(?=[a-zåäö])")
_WORD = re.compile(r"([^\s\x02\ufffe\u00ad]+[\x02\ufffe\u00ad]?|\S)")
_SMALLEST_SIZE, _VISIBLE_SIZE = 3, 2
_FILL_AND_STROKE = 2  # how Word makes bold of a font that has none
_PIXELS_PER_POINT = 2
_LONGEST_SIDE = 1600

_word = partial(tuple.__new__, Word)  # much quicker than the class's own constructor
_Style = tuple[float, Font, int | None]  # size, font, and the turn that makes it level


class TextLayer:
    """The text that is stored in an open document."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._open: dict[int, tuple[Any, Any, str]] = {}

    def text(self, index: int) -> str:
        return _DIVISION.sub("", self._page(index)[2])

    def content(self, index: int) -> PageContent:
        page, text_page, characters = self._page(index)
        handle = address(text_page.raw)
        starts, texts, objects = _pieces(handle, _UNSEEN_HYPHEN.sub("\u200b", characters))
        styles = _styles(handle, starts, objects, display_matrix(page))
        turn = _usual_turn(styles)
        matrix = display_matrix(page, turn)
        words = _placed(handle, characters, starts, texts, styles, matrix)
        width, height = page.get_size()[:: -1 if turn % 180 else 1]
        level = [word for word, style in zip(words, styles, strict=True) if style[2] == turn]
        slanted = [word for word, style in zip(words, styles, strict=True) if style[2] != turn]
        # A printer's notes may stand outside what is shown of the sheet.
        shown = [word for word in level if 0 < word[3] < height + 2 and word[2] > 0 and word[1] < width]
        # Word's running heads may be fed by text that is too small to see.
        shown = [word for word in shown if word[4] >= _VISIBLE_SIZE]
        return PageContent(
            shown, Frame(width, height, turn), read_drawing(address(page.raw), matrix), slanted
        )

    def has_picture(self, index: int) -> bool:
        """Whether the page has an image, or so many shapes that they may be letters turned into outlines."""
        drawing = self.content(index).drawing
        return bool(drawing.images) or len(drawing.shapes) + len(drawing.rules) > 20

    def picture(self, index: int, frame: Frame, area: Area) -> bytes:
        """Return a part of a page as PNG."""
        crop = (area.left, frame.height - area.bottom, frame.width - area.right, area.top)
        scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE / max(area.width, area.height))
        bitmap = self._page(index)[0].render(scale, frame.turn, [max(0, edge) for edge in crop])
        saved = io.BytesIO()
        bitmap.to_pil().save(saved, "PNG", compress_level=3)
        return saved.getvalue()

    def _page(self, index: int) -> tuple[Any, Any, str]:
        """Parsing a page is most of the cost of reading it, so the latest few are kept open."""
        if index not in self._open:
            if len(self._open) >= _OPEN_PAGES:
                self._open.pop(next(iter(self._open)))[0].close()
            page = self._document[index]
            text_page = page.get_textpage()
            self._open[index] = page, text_page, _characters(text_page.raw)
        return self._open[index]


def _characters(text_page: Any) -> str:
    """Return one character for each of pdfium's indexes."""
    from pypdfium2 import raw

    count = max(0, min(raw.FPDFText_CountChars(text_page), _CHARACTERS_PER_PAGE))
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(text_page, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * max(0, written)].decode("utf-16-le", "replace")
    if len(text) < count:  # A formula's letters take two indexes each, and mean the plain ones.
        text = re.sub(
            "[\U00010000-\U0010ffff]", lambda found: normalize("NFKC", found[0])[0] + "\u200b", text
        )
    if len(text) == count:
        return text
    codes = at_each("FPDFText_GetUnicode", ctypes.c_uint, address(text_page), range(count))
    return "".join(chr(code) if 0 < code < 0xD800 or 0xE000 <= code <= 0xFFFF else "\ufffd" for code in codes)


def _pieces(text_page: int, characters: str) -> tuple[list[int], list[str], list[int]]:
    """Return the index, the text and the text object of each word, parted where its size or level changes."""
    parts = _WORD.split(characters)
    offsets = list(accumulate(map(len, parts)))
    starts, texts = offsets[:-1:2], parts[1::2]
    objects = at_each("FPDFText_GetTextObject", c_void_p, text_page, starts)
    lasts = at_each("FPDFText_GetTextObject", c_void_p, text_page, [end - 1 for end in offsets[1::2]])
    for at in reversed(list(compress(range(len(starts)), map(ne, objects, lasts)))):
        start, text = starts[at], texts[at]
        if text.islower() and text.isalpha():
            continue  # only kerning, as a rule
        indexes = range(start, start + len(text))
        _, levels = numbers("FPDFText_GetCharOrigin", indexes, 2, owner=text_page, kind=c_double)
        cuts = [0, *(cut for cut in range(1, len(text)) if abs(levels[cut] - levels[cut - 1]) > 0.7)]
        if len(cuts) > 1:
            starts[at : at + 1] = cut_at = [start + cut for cut in cuts]
            texts[at : at + 1] = [text[cut:end] for cut, end in zip(cuts, [*cuts[1:], None], strict=True)]
            objects[at : at + 1] = at_each("FPDFText_GetTextObject", c_void_p, text_page, cut_at)
    return starts, texts, objects


def _styles(text_page: int, starts: list[int], objects: list[int], display: Matrix) -> list[_Style]:
    """Return the style of each word. All the words of one text object have the same."""
    sample = dict(zip(objects, starts, strict=True))
    sample.pop(None, None)  # type: ignore[call-overload]
    distinct, indexes = list(sample), list(sample.values())
    fonts = of_each("FPDFTextObj_GetFont", c_void_p, distinct)
    modes = of_each("FPDFTextObj_GetTextRenderMode", c_int, distinct)
    (sizes,) = numbers("FPDFTextObj_GetFontSize", distinct, 1)
    matrices = numbers("FPDFText_GetMatrix", indexes, 6, owner=text_page, struct=True)[:4]

    @cache
    def style(font: int, mode: int, size: float, a: float, b: float, c: float, d: float) -> _Style:
        name, bold, italic = read_font(font)
        scale = math.hypot(a, b) or 1
        leans = abs(a * c + b * d) > 0.1 * scale * scale
        angle = math.degrees(math.atan2(-display[1] * a - display[3] * b, display[0] * a + display[2] * b))
        turn = round(angle / 90) * 90
        return (
            round(abs(size * (a * d - b * c)) / scale, 2),
            Font(name, bold or mode == _FILL_AND_STROKE, italic or leans),
            (turn + 180 * (size < 0)) % 360 if abs(angle - turn) < 11 else None,
        )

    found = dict(zip(distinct, map(style, fonts, modes, sizes, *matrices), strict=True))
    return list(map(found.get, objects, repeat((0.0, Font(), None))))


def _usual_turn(styles: list[_Style]) -> int:
    turns = Counter([style[2] for style in styles])
    turn, count = turns.most_common(1)[0] if turns else (0, 0)
    return turn if turn and count > 2 * turns[0] else 0


def _placed(
    text_page: int, characters: str, starts: list[int], texts: list[str], styles: list[_Style], matrix: Matrix
) -> list[Word]:
    ends = [start + len(text) - 1 for start, text in zip(starts, texts, strict=True)]
    xs, ys = numbers("FPDFText_GetCharOrigin", starts, 2, owner=text_page, kind=c_double)
    west, north, east, south = numbers("FPDFText_GetLooseCharBox", ends, 4, owner=text_page, struct=True)
    a, b, c, d, e, f = matrix
    along, across = (xs, ys) if a else (ys, xs)
    far = (east if a > 0 else west) if a else (north if c > 0 else south)
    forward, down = a or c, d or b
    sizes = [style[0] for style in styles]
    if sizes and min(sizes) < _SMALLEST_SIZE:  # a Type 3 font has a scale of its own
        heights = map(float.__sub__, *((north, south) if a else (east, west)))
        sizes = [size if size >= _SMALLEST_SIZE else high for size, high in zip(sizes, heights, strict=True)]
    columns = (
        _HYPHEN.sub("-", "\n".join(texts)).split("\n") if texts else [],
        [forward * x + e for x in along],
        [forward * x + e for x in far],
        [down * y + f for y in across],
        sizes,
        [characters[start - 1] in " \u00a0\t" for start in starts],
        [style[1] for style in styles],
    )
    return list(map(_word, zip(*columns, strict=True)))
