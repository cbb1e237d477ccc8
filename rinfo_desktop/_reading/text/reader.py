"""Reading the text of a PDF, a Word file or a level 2 file."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rinfo_desktop._errors import BadInput, storage_errors
from rinfo_desktop._formats.file_kinds import OLE, ZIP
from rinfo_desktop._formats.limits import ATTACHMENT_BYTES, FEED_PAGE_BYTES, read_limited
from rinfo_desktop._formats.pdf import open_pdf
from rinfo_desktop._formats.pdf_text import TextLayer
from rinfo_desktop._language import tr
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText, TextDoubt
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.layout import Line, Page
from rinfo_desktop._reading.pages import Pages, is_scan, scanned_pages
from rinfo_desktop._reading.text.checks import with_doubts
from rinfo_desktop._reading.text.figures import covers_page
from rinfo_desktop._reading.text.page_items import PageReader, Painter, Row, place_of
from rinfo_desktop._reading.text.pdf_paragraphs import paragraphs_of
from rinfo_desktop._reading.text.structure import blocks_from
from rinfo_desktop._reading.values.heading import find_heading

_BILAGA = re.compile(r"(?i)bilaga(?: \w{1,4}(?:[.:]\d+)?)?")
_WORDS_OF_A_SENTENCE = 7


def _aside(line: Line) -> Block:
    return Block(BlockKind.NOT_TEXT, line.text, places=(place_of(line.page, line.frame, [line.area]),))


def _items(
    pages: Pages, registry: Registry, paint: Painter | None, doubts: list[TextDoubt]
) -> Iterator[Row | Block]:
    heading = find_heading(pages, registry)
    title = {(line.page, line.baseline) for line in heading.title.lines} if heading else set()
    margins: list[tuple[Line, Row]] = []
    bilaga = ""
    for index in pages.indexes:
        page = pages.page(index)
        items = PageReader(index, page, pages.notes(index), paint).items()
        rows = [item for item in items if isinstance(item, Row)]
        for row in rows:
            row.is_title = (index, row.baseline) in title
        # Where only the head or the margin names a bilaga, that is what opens it.
        named = next((line for line in page.margin if _BILAGA.fullmatch(line.text)), None)
        if named and named.text != bilaga:
            bilaga = named.text
            yield Row(bilaga, index, named.area, named.frame, 0, named.size, True, False, True, 0, 0)
        margins += [(line, rows[-1]) for line in page.margin if rows]
        doubts += _page_doubts(index, page)
        yield from items
    seen = Counter(re.sub(r"\d+", "", line.text) for line, _ in margins)
    for line, row in margins:
        if (
            seen[re.sub(r"\d+", "", line.text)] == 1
            and len(line.words) >= 3
            and line.page != (heading.index if heading else 0)
        ):
            row.after.append(_aside(line))
            if len(line.words) >= _WORDS_OF_A_SENTENCE:
                row.doubts.append(
                    tr("“{words}” was taken for a note in the margin, and left out.", words=line.text)
                )


def _page_doubts(index: int, page: Page) -> Iterator[TextDoubt]:
    if covers_page(page) and index and not page.body:
        yield TextDoubt(tr("The page is a picture, and its words could not be read."), index)
    if len(slanted := [word for word in page.content.slanted if word.text.isalpha()]) >= _WORDS_OF_A_SENTENCE:
        words = " ".join(word.text for word in slanted[:12])
        yield TextDoubt(tr("Text that is turned on the page was left out: “{words}”.", words=words), index)


def _read_pdf(path: Path, registry: Registry, progress: Progress) -> RegulationText:
    with open_pdf(path) as document:
        layer, whole, doubts = TextLayer(document), (len(document), 0), list[TextDoubt]()
        pages = Pages(layer, len(document), whole, progress)
        paint: Painter | None = layer.picture
        if is_scan(document, pages) and not any(map(pages.text, pages.indexes[2:4])):
            if not (scanned := scanned_pages(document, registry, progress, whole)):
                raise BadInput(
                    tr("The PDF is a scan. Its text can be read if Tesseract is installed with Swedish.")
                )
            pages, paint = scanned, None
        if not paint or (covers_page(pages.page(len(document) // 2)) and pages.page(len(document) // 2).body):
            doubts.append(
                TextDoubt(tr("The PDF is a scan, so any word may be misread. Proofread all of it."))
            )
        items = list(_items(pages, registry, paint, doubts))
    return RegulationText(tuple(blocks_from(list(paragraphs_of(items)))), tuple(doubts))


def read_text(path: Path, registry: Registry, progress: Progress = silent) -> RegulationText:
    """Read the file in this process. Its bytes tell its format, whatever its name."""
    with storage_errors(path), path.open("rb") as file:
        head = file.read(1024)
    if head.startswith((ZIP, OLE, b"{\\rtf")):
        from rinfo_desktop._formats.word import read_word

        paragraphs, warnings = read_word(read_limited(path, ATTACHMENT_BYTES))
        text = RegulationText(tuple(blocks_from(paragraphs)), tuple(map(TextDoubt, warnings)))
    elif b"%PDF-" not in head and b"<" in head:
        from rinfo_desktop._formats.level2_reader import read_level2

        return read_level2(read_limited(path, FEED_PAGE_BYTES))
    else:
        text = _read_pdf(path, registry, progress)
    return with_doubts(text)
