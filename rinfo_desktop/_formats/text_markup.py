"""A regulation's text as HTML elements, which the level 2 file and the web page share.

Words that the document does not print have the class "etikett", so that a reader can leave them out.
"""

from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from lxml import etree

from rinfo_desktop._formats.xml import Element
from rinfo_desktop._model.attachments import PDF
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText, split_at_references
from rinfo_desktop._model.regulation_text.parts import TextPart, outline
from rinfo_desktop._model.text import clean_lines

# Gives the start, end and address of each link in some words, which stand in the part with that id.
Linker = Callable[[str, str], Iterable[tuple[int, int, str]]]

CLASSES = {
    BlockKind.PREAMBLE: "ingress",
    BlockKind.AVDELNING: "avdelning",
    BlockKind.KAPITEL: "kapitel",
    BlockKind.PARAGRAF: "paragraf",
    BlockKind.TRANSITIONAL: "overgang",
    BlockKind.SIGNATURE: "underskrift",
    BlockKind.BILAGA: "bilaga",
    BlockKind.FOOTNOTE: "fotnot",
}
ADVICE, LABEL, NUMBER, CHANGED, REPEALED = "allmanna-rad", "etikett", "nummer", "andrad", "upphavd"
NO_DESCRIPTION = "Bild utan beskrivning"
_POINTS_PER_EM = 11


def _picture_format(picture: bytes) -> str:
    return "png" if picture.startswith(b"\x89PNG") else "jpeg"


def _add(parent: Element, tag: str, css: str = "", text: str = "", **attributes: str) -> Element:
    if tag not in ("span", "a", "sup", "br") and len(parent) and not parent[-1].tail:
        parent[-1].tail = "\n"
    element = etree.SubElement(parent, tag, ({"class": css} if css else {}) | attributes)
    element.text = clean_lines(text) or None
    return element


def _append(parent: Element, text: str) -> None:
    for number, line in enumerate(text.split("\n")):
        if number:
            _add(parent, "br")
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + line
        else:
            parent.text = (parent.text or "") + line


@dataclass
class Markup:
    """The elements, without a namespace. `parts` gives the element of each part that has an anchor."""

    root: Element
    parts: list[tuple[TextPart, Element]] = field(default_factory=list)


class _Writer:
    def __init__(self, text: RegulationText, link: Linker | None, top: int) -> None:
        self.markup = Markup(etree.Element("div", {"class": "text"}))
        self._blocks, self._link, self._top = text.blocks, link, top
        self._notes = [at for at, block in enumerate(text.blocks) if block.kind is BlockKind.FOOTNOTE]
        self._referred: set[int] = set()
        self._within = ""
        self._ranks: list[tuple[int, int]] = []  # the headings that are open, as depth and level

    def _words(self, parent: Element, text: str, at: int, linked: bool = True) -> None:
        for words, mark in split_at_references(clean_lines(text)):
            done = 0
            for start, end, address in self._link(words, self._within) if self._link and linked else ():
                _append(parent, words[done:start])
                _append(_add(parent, "a", href=address), words[start:end])
                done = end
            _append(parent, words[done:])
            if mark:
                self._reference(_add(parent, "sup", "fotnotsmarke"), mark, at)

    def _reference(self, raised: Element, mark: str, at: int) -> None:
        """Link to the next footnote with the mark, or else the last, as numbers may restart on each page."""
        alike = [index for index in self._notes if self._blocks[index].number == mark]
        if not alike:
            raised.text = mark
            return
        note = next((index for index in alike if index > at), alike[-1])
        number = self._notes.index(note) + 1
        link = _add(raised, "a", text=mark, href=f"#fotnot_{number}", title=f"Fotnot {mark}")
        if note not in self._referred:
            self._referred.add(note)
            link.set("id", f"till_fotnot_{number}")

    def _numbered(self, element: Element, at: int, linked: bool = True) -> Element:
        block = self._blocks[at]
        if block.label:
            _add(element, "span", NUMBER, block.label).tail = " "
        self._words(element, block.text, at, linked)
        return element

    def _heading(self, parent: Element, at: int, depth: int, level: int = 0) -> Element:
        """Add a heading one rank below the one that it stands under, so that no rank is skipped."""
        while self._ranks and self._ranks[-1] >= (depth, level):
            self._ranks.pop()
        self._ranks.append((depth, level))
        tag = f"h{min(6, self._top + len(self._ranks))}"
        return self._numbered(_add(parent, tag, f"niva-{level}" if level else ""), at, linked=False)

    def _table(self, parent: Element, at: int) -> None:
        block, table = self._blocks[at], _add(_add(parent, "div", "tabell"), "table")
        if block.text:
            self._words(_add(table, "caption"), block.text, at)
        heads = block.header_rows if block.header_rows < len(block.rows) else 0
        # A cell cannot span from the head into the body.
        is_apart = all(n + cell.rows <= heads for n, row in enumerate(block.rows[:heads]) for cell in row)
        for number, row in enumerate(block.rows):
            if number == 0 or (number == heads and is_apart):
                group = _add(table, "thead" if number < heads and is_apart else "tbody")
            line = _add(group, "tr")
            for cell in row:
                is_head = number < heads and cell.text.strip()
                element = _add(line, "th", scope="col") if is_head else _add(line, "td")
                spans = {"colspan": cell.columns, "rowspan": cell.rows}
                element.attrib.update({name: str(span) for name, span in spans.items() if span > 1})
                self._words(element, cell.text, at)

    def _picture(self, parent: Element, block: Block) -> None:
        source = f"data:image/{_picture_format(block.picture)};base64,{b64encode(block.picture).decode()}"
        image = _add(_add(parent, "p", "bild"), "img", alt=clean_lines(block.text) or NO_DESCRIPTION)
        if block.places:
            image.set("style", f"width: {block.places[0].box[2] / _POINTS_PER_EM:.1f}em")
        image.set("src", source)

    def _list(self, parent: Element, items: Iterable[int]) -> None:
        opened: list[tuple[int, Element]] = []
        for at in items:
            block = self._blocks[at]
            while len(opened) > 1 and opened[-1][0] > block.level:
                opened.pop()
            if not opened or opened[-1][0] < block.level:
                tag = "ol" if any(map(str.isalnum, block.number)) else "ul"
                opened.append((block.level, _add(opened[-1][1][-1] if opened else parent, tag)))
            self._numbered(_add(opened[-1][1], "li"), at)

    def _block(self, parent: Element, at: int, depth: int) -> None:
        block = self._blocks[at]
        if block.kind is BlockKind.TABLE and block.rows:
            self._table(parent, at)
        elif block.kind is BlockKind.PICTURE and block.picture:
            self._picture(parent, block)
        elif block.kind is BlockKind.TITLE:
            self._words(_add(parent, "p" if self._top > 1 else "h1", "titel"), block.text, at, linked=False)
        elif block.kind is BlockKind.HEADING and block.words:
            self._heading(parent, at, depth + 1, block.level)
        elif block.words:
            self._numbered(_add(parent, "p", CLASSES.get(block.kind, "")), at)

    def _loose(self, parent: Element, indexes: range, depth: int) -> None:
        """Add blocks that open no part."""
        blocks = self._blocks
        shown = (at for at in indexes if blocks[at].kind not in (BlockKind.FOOTNOTE, BlockKind.NOT_TEXT))
        for is_advice, group in groupby(shown, lambda at: blocks[at].advice):
            members, ranks = list(group), list(self._ranks)
            holder = _add(parent, "div", ADVICE) if is_advice else parent
            if is_advice and not blocks[members[0]].text.lower().startswith(("allmänna råd", "allmänt råd")):
                _add(holder, "p", LABEL, "Allmänna råd")
            for is_list, run in groupby(members, lambda at: blocks[at].kind is BlockKind.ITEM):
                if is_list:
                    self._list(holder, run)
                for at in () if is_list else run:
                    self._block(holder, at, depth)
            self._ranks = ranks

    def _opening(self, parent: Element, part: TextPart, depth: int) -> Element:
        """Add the line that opens a part."""
        block = part.block
        if block.kind is BlockKind.PARAGRAF:
            return self._numbered(_add(parent, "p"), part.start)
        if block.words:
            level = block.level if block.kind is BlockKind.HEADING else 0
            return self._heading(parent, part.start, depth, level)
        return _add(parent, "hr")

    def _part(self, parent: Element, part: TextPart, depth: int) -> None:
        block, outer, self._within = part.block, self._within, part.id
        css = CLASSES.get(block.kind, "avsnitt") + f" {REPEALED}" * block.repealed
        element = _add(parent, "div", css, id=part.id)
        self.markup.parts.append((part, element))
        opening = self._opening(element, part, depth)
        if block.repealed and not block.text and opening.tag != "hr":
            _add(opening, "span", LABEL, "Har upphävts" + " genom" * bool(block.changed_by)).tail = " "
            _add(opening, "span", CHANGED, block.changed_by)
        self.fill(element, range(part.start + 1, part.end), part.children, depth + 1)
        if block.changed_by and not (block.repealed and not block.text):
            line = _add(element, "p", "lydelse")
            _add(line, "span", LABEL, "Lydelse enligt").tail = " "
            _add(line, "span", CHANGED, block.changed_by)
        self._within = outer

    def fill(self, parent: Element, within: range, parts: Sequence[TextPart], depth: int) -> None:
        at = within.start
        for part in parts:
            self._loose(parent, range(at, part.start), depth)
            self._part(parent, part, depth)
            at = part.end
        self._loose(parent, range(at, within.stop), depth)

    def footnotes(self) -> None:
        if not self._notes:
            return
        holder = _add(self.markup.root, "div", "fotnoter")
        for number, at in enumerate(self._notes, 1):
            note = self._numbered(_add(holder, "p", CLASSES[BlockKind.FOOTNOTE], id=f"fotnot_{number}"), at)
            if at in self._referred:
                _append(note, " ")
                _add(note, "a", LABEL, "Till texten", href=f"#till_fotnot_{number}")


def text_markup(text: RegulationText, link: Linker | None = None, top: int = 1) -> Markup:
    """Return the text as elements. `top` is the rank of the heading that the text stands under."""
    writer = _Writer(text, link, top)
    writer.fill(writer.markup.root, range(len(text.blocks)), outline(text), 0)
    writer.footnotes()
    return writer.markup


def authenticity(record: Record) -> str:
    """Return what every page that shows a record's text must say of its standing."""
    if record.root.values("rpubl:konsoliderar"):
        return (
            "Det här är en konsoliderad version, där ändringar har arbetats in. Den har ingen rättslig "
            "verkan. Det är grundförfattningen och ändringsförfattningarna som gäller."
        )
    is_pdf = record.document and record.document.media_type == PDF
    source = "PDF-filen" if is_pdf else "det beslutade dokumentet"
    return f"Texten är en återgivning av {source}. Om de skiljer sig åt är det {source} som gäller."
