"""The rows of the courts' Word template for referat. Courts order and punctuate them differently."""

import re
from collections.abc import Iterator

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._formats.word.document import read_word
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean, fold

HEAD = "head"  # the cells before the first label: the court, and how the referat is cited
_FIELDS = {
    "malnummer": "malnummer",
    "malnr": "malnummer",
    "domsnummer": "domsnummer",
    "domsnr": "domsnummer",
    "avdelning": "domstolsavdelning",
    "avgorandedatum": "avgorandedatum",
    "rubrik": "title",
    "lagrum": "lagrum",
    "rattsfall": "rattsfallshanvisning",
    "litteratur": "litteratur",
    "sokord": "keywords",
    "domstol": HEAD,
}
_LABEL = re.compile(r"([^\W\d]+(?: nr)?)\.? ?(?::\s*|$)")
_BULLET = re.compile(r"^(?:[-–—•·*]|\d\d?\)) ?")


def _rows(paragraphs: list[Paragraph]) -> Iterator[list[str]]:
    for paragraph in paragraphs:
        rows = paragraph.ready.rows if paragraph.ready else ()
        yield from ([cell.text.strip() for cell in row if cell.text.strip()] for row in rows)
        yield [paragraph.text] * bool(paragraph.text)


def read_referat(data: bytes) -> dict[str, list[str]]:
    """Return the lines that stand at each label, under the names of the forms' fields."""
    found: dict[str, list[str]] = {}
    name, is_body = HEAD, False
    for cells in _rows(read_word(data)[0]):
        if cells and fold(cells[0]).rstrip(":") in ("referat", "notis"):
            name, is_body = "", True
            continue
        # In the referat's own text, only the rows that close the template count.
        name = "" if is_body else name
        for cell in cells:
            label = _LABEL.match(cell)
            key = _FIELDS.get(fold(label[1]).replace(" ", ""), "") if label else ""
            if label and key and (not is_body or key in ("keywords", "litteratur") or len(cells) > 1):
                name, cell = key, cell[label.end() :]
            elif label and cell.endswith(":") and label.end() == len(cell):
                name, cell = "", ""
            if name:
                lines = (_BULLET.sub("", clean(line)) for line in cell.split("\n"))
                found.setdefault(name, []).extend(filter(None, lines))
    if not found.keys() & {"malnummer", "avgorandedatum"}:
        raise BadInput(
            tr(
                "The Word file is no referat in the courts' template. Save other documents as PDF, and add "
                "that."
            )
        )
    return found
