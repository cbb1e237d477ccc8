"""A document's pages, each sorted into text, footnotes and furniture when it is first asked for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

from rinfo_desktop._formats.page_content import PageContent, PageSource
from rinfo_desktop._formats.pdf_ocr import ScannedText, find_tesseract
from rinfo_desktop._formats.pdf_text import TextLayer
from rinfo_desktop._language import tr
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._progress import Progress
from rinfo_desktop._reading.footnotes import continues, possible_continuation, split_notes
from rinfo_desktop._reading.furniture import cut_at_margin, find_furniture
from rinfo_desktop._reading.layout import Line, Page, columns, find_runs, joined, rows
from rinfo_desktop._reading.scans import MendedScan

# The most that is read from the start and from the end of a document.
TEXT_PAGES = (400, 40)
SCANNED_PAGES = (5, 3)
_KEPT_PAGES = 16
_FEW_WORDS = 12
_COMMON_WORDS = frozenset(("och", "den", "om", "av", "att", "i", "för", "the", "of"))


class Pages:
    def __init__(self, source: PageSource, count: int, limits: tuple[int, int], progress: Progress) -> None:
        """`limits` is the most pages that are read from the start and from the end."""
        first, last = limits
        self.indexes = [*range(min(count, first)), *range(max(first, count - last), count)]
        self._positions = {index: position for position, index in enumerate(self.indexes)}
        self._source = source
        self._progress = progress
        self._texts: dict[int, str] = {}
        self._runs = lru_cache(_KEPT_PAGES)(self._find_runs)
        self._alone = lru_cache(_KEPT_PAGES)(self._lay_out)

    def text(self, index: int) -> str:
        """Return a page's text in small letters with single blanks. It is much quicker than `page`."""
        self._report(index)
        if index not in self._texts:
            self._texts[index] = " ".join(self._source.text(index).lower().split())
        return self._texts[index]

    def page(self, index: int) -> Page:
        page = self._alone(index)
        rest = possible_continuation(page.body) if index - 1 in self._positions else []
        notes = self._alone(index - 1).notes if rest else []
        if notes and continues(notes[-1], rest, page.content.drawing.rules):
            return replace(page, body=page.body[: -len(rest)], continued=rest)
        return page

    def notes(self, index: int) -> list[list[Line]]:
        """Return the footnotes that begin on a page, the last with its lines on the next page."""
        notes = self.page(index).notes
        if notes and index + 1 in self._positions:
            return [*notes[:-1], notes[-1] + self.page(index + 1).continued]
        return notes

    def lines_from(self, index: int, first: int, pages: int) -> Iterator[Line]:
        """Yield the running text from a line of a page, and on over at most so many more pages."""
        yield from self.page(index).body[first:]
        for following in range(index + 1, index + 1 + pages):
            if following in self._positions:
                yield from self.page(following).body

    def is_legible(self) -> bool:
        """Whether the first pages have real text, and not just a stamp or a font of no known encoding."""
        texts = (self.text(index).split() for index in self.indexes[:2])
        return any(len(words) >= _FEW_WORDS and not _COMMON_WORDS.isdisjoint(words) for words in texts)

    def _report(self, index: int) -> None:
        self._progress(self._positions[index], len(self.indexes), reading_label())

    def _find_runs(self, index: int) -> tuple[PageContent, list[Line]]:
        self._report(index)
        content = self._source.content(index)
        return content, cut_at_margin(find_runs(index, content))

    def _lay_out(self, index: int) -> Page:
        # The first page has no running head, and is often the only one that is needed.
        around = (index - 2, index - 1, index + 1, index + 2) if index else ()
        neighbours = [self._runs(other)[1] for other in around if other in self._positions]
        content, runs = self._runs(index)
        furniture = find_furniture(runs, neighbours)
        body: list[Line] = []
        notes: list[list[Line]] = []
        for column in columns([run for run in runs if run not in furniture], content.drawing.rules):
            text, more_notes = split_notes([joined(row) for row in rows(column)])
            body += text
            notes += more_notes
        return Page(runs, body, [run for run in runs if run in furniture], notes, content)


def stored_pages(document: Any, progress: Progress) -> Pages:
    return Pages(TextLayer(document), len(document), TEXT_PAGES, progress)


def is_scan(document: Any, stored: Pages) -> bool:
    """Whether the first page shows something that its stored text does not tell."""
    if stored.is_legible():
        return False
    return len(stored.text(0).split()) >= _FEW_WORDS or TextLayer(document).has_picture(0)


def scanned_pages(
    document: Any, registry: Registry, progress: Progress, limits: tuple[int, int] = SCANNED_PAGES
) -> Pages | None:
    if tesseract := find_tesseract():
        source = MendedScan(ScannedText(document, tesseract), registry)
        return Pages(source, len(document), limits, progress)
    return None


def reading_label() -> str:
    return tr("Reading the PDF")
