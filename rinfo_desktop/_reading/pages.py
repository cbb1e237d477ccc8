"""The pages that are worth reading, each laid out only when it is asked for."""

from collections.abc import Iterator
from typing import Any

from rinfo_desktop._formats.pdf_ocr import ScannedText, find_tesseract
from rinfo_desktop._formats.pdf_text import PageSource, TextLayer
from rinfo_desktop._language import tr
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._progress import Progress
from rinfo_desktop._reading.layout import Line, Page, lay_out
from rinfo_desktop._reading.scans import MendedScan

# The most that is read from the start and from the end of a document.
TEXT_PAGES = (400, 40)
SCANNED_PAGES = (5, 3)
_FEW_WORDS = 12
_COMMON_WORDS = frozenset(("och", "den", "om", "av", "att", "i", "för", "the", "of"))


class Pages:
    def __init__(self, source: PageSource, count: int, limits: tuple[int, int], progress: Progress) -> None:
        first, last = limits
        self.indexes = [*range(min(count, first)), *range(max(first, count - last), count)]
        self._source = source
        self._progress = progress
        self._laid_out: dict[int, Page] = {}

    def text(self, index: int) -> str:
        """In small letters and with single blanks, for finding the pages that need laying out."""
        self._progress(self.indexes.index(index), len(self.indexes), reading_label())
        return " ".join(self._source.text(index).lower().split())

    def page(self, index: int) -> Page:
        if index not in self._laid_out:
            self._laid_out[index] = lay_out(index, self._source.words(index))
        return self._laid_out[index]

    def lines_from(self, index: int, first: int, pages: int) -> Iterator[Line]:
        """The running text from a line of a page, and on over at most so many more pages."""
        yield from self.page(index).body[first:]
        for following in range(index + 1, index + 1 + pages):
            if following in self.indexes:
                yield from self.page(following).body

    def is_legible(self) -> bool:
        """A scan may carry a line of text, such as a stamp; a font with no known encoding gives nonsense."""
        texts = (self.text(index).split() for index in self.indexes[:2])
        return any(len(words) >= _FEW_WORDS and not _COMMON_WORDS.isdisjoint(words) for words in texts)


def stored_pages(document: Any, progress: Progress) -> Pages:
    return Pages(TextLayer(document), len(document), TEXT_PAGES, progress)


def is_scan(document: Any, stored: Pages) -> bool:
    """Whether the first page shows something that its stored text does not tell."""
    if stored.is_legible():
        return False
    return len(stored.text(0).split()) >= _FEW_WORDS or TextLayer(document).has_picture(0)


def scanned_pages(document: Any, registry: Registry, progress: Progress) -> Pages | None:
    if tesseract := find_tesseract():
        source = MendedScan(ScannedText(document, tesseract), registry)
        return Pages(source, len(document), SCANNED_PAGES, progress)
    return None


def reading_label() -> str:
    return tr("Reading the PDF")
