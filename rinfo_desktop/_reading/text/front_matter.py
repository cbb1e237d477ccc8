"""Finding the title, and setting aside the cover, the masthead and the table of contents."""

import re

from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._reading.text.page_items import LEADERS
from rinfo_desktop._reading.text.phrases import CONTENTS, DECIDED, ends_sentence
from rinfo_desktop._reading.wording import KIND

_PAGE_LAST = re.compile(r"\D \d{1,3}$")


def _set_aside(paragraph: Paragraph) -> None:
    ready = paragraph.ready or Block(BlockKind.NOT_TEXT, paragraph.text, places=tuple(paragraph.places))
    if ready.kind is not BlockKind.FOOTNOTE:
        paragraph.ready = Block(
            BlockKind.NOT_TEXT, ready.text, rows=ready.rows, picture=ready.picture, places=ready.places
        )
    paragraph.text, paragraph.is_title = "", False


def _is_entry(paragraph: Paragraph) -> bool:
    if paragraph.ready:
        return bool(paragraph.ready.rows) and 2 * sum(
            row[-1].text.isdigit() for row in paragraph.ready.rows if row
        ) > len(paragraph.ready.rows)
    return bool(LEADERS.search(paragraph.text) or _PAGE_LAST.search(paragraph.text))


def _mark_contents(paragraphs: list[Paragraph]) -> None:
    is_open = False
    for at, paragraph in enumerate(paragraphs):
        ahead = paragraphs[at + 1 : at + 4]
        is_open = is_open or (bool(CONTENTS.fullmatch(paragraph.text)) and any(map(_is_entry, ahead)))
        goes_on = _is_entry(paragraph) or (
            any(map(_is_entry, ahead[:2])) and not ends_sentence(paragraph.text)
        )
        is_open = is_open and not paragraph.is_title and (goes_on or bool(CONTENTS.fullmatch(paragraph.text)))
        if is_open or LEADERS.search(paragraph.text):
            _set_aside(paragraph)


def _guess_title(paragraphs: list[Paragraph]) -> None:
    front = [paragraph for paragraph in paragraphs[:60] if paragraph.text]
    decided = next((at for at, paragraph in enumerate(front) if DECIDED.match(paragraph.text)), None)
    named = [
        at
        for at, paragraph in enumerate(front[:decided])
        if re.search(KIND, paragraph.text)
        and paragraph.text[0].isupper()
        and (paragraph.stands_out or paragraph.text.endswith(";"))
        and not re.search(r"(?i)författningssamling|^\d", paragraph.text)
    ]
    if named:
        at = named[0] if decided is None else named[-1]
        front[at].is_title = True
        for rest in front[at + 1 :]:
            if not rest.text[0].islower() or DECIDED.match(rest.text):
                break
            front[at].text += f" {rest.text}"
            rest.text = "____"


def mark_front_matter(paragraphs: list[Paragraph]) -> int:
    """Return the index of the first paragraph after the title. All before the title is no text."""
    _mark_contents(paragraphs)
    if not any(paragraph.is_title for paragraph in paragraphs):
        _guess_title(paragraphs)
    title = next((at for at, paragraph in enumerate(paragraphs) if paragraph.is_title), -1)
    before = paragraphs[: max(0, title)]
    if sum(bool(split_label(BlockKind.PARAGRAF, p.text)) and ends_sentence(p.text) for p in before) > 1:
        paragraphs[title].is_title = False  # it is that of an amendment which is printed at the end
        return 0
    for paragraph in before:
        _set_aside(paragraph)
    return title + 1
