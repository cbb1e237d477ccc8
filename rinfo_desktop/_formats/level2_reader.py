"""The text of an XHTML+RDFa file, whether this program or another wrote it."""

import re
from base64 import b64decode
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from lxml import etree

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.text_markup import (
    ADVICE,
    CHANGED,
    CLASSES,
    LABEL,
    NO_DESCRIPTION,
    NUMBER,
    REPEALED,
)
from rinfo_desktop._formats.xml import Element, is_web_page, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.references import bare_number
from rinfo_desktop._model.regulation_text.blocks import (
    Block,
    BlockKind,
    RegulationText,
    TableCell,
    TextDoubt,
    footnote_reference,
)
from rinfo_desktop._model.regulation_text.labels import follows, split_label
from rinfo_desktop._model.text import clean, clean_lines

_KINDS = {name: kind for kind, name in CLASSES.items()} | {
    "preambel": BlockKind.PREAMBLE,
    "ikraftbest": BlockKind.TRANSITIONAL,
    "Paragraf": BlockKind.PARAGRAF,
    "Kapitel": BlockKind.KAPITEL,
}
_OF_EACH_LINE = (BlockKind.PREAMBLE, BlockKind.SIGNATURE, BlockKind.FOOTNOTE)
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = {
    *_HEADINGS,
    *[
        "div",
        "section",
        "article",
        "p",
        "pre",
        "blockquote",
        "ol",
        "ul",
        "li",
        "dl",
        "dt",
        "dd",
        "table",
        "img",
        "hr",
    ],
}
_EMBEDDED = re.compile(r"data:image/(?:png|jpeg);base64,(.*)", re.DOTALL)
_LARGEST_SPAN = 1000


def _names(element: Element) -> list[str]:
    """Return an element's classes, and the local names of its RDFa types."""
    types = (re.split("[:#]", name)[-1] for name in element.get("typeof", "").split())
    return [*types, *element.get("class", "").split()]


def _is_left_out(element: Element) -> bool:
    return element.tag in ("script", "style") or not {LABEL, CHANGED}.isdisjoint(_names(element))


def _inline(element: Element) -> str:
    """Return an element's words, with a line break only where the markup has one."""
    if "fotnotsmarke" in _names(element):
        return footnote_reference("".join(element.itertext()))
    if _is_left_out(element):
        return ""
    inner = "".join(_inline(child) + (child.tail or "").replace("\n", " ") for child in element)
    edge = "\n" if element.tag == "br" or element.tag in _BLOCKS else ""
    return (element.text or "").replace("\n", " ") + inner + edge


def _span(cell: Element, name: str) -> int:
    found = re.fullmatch(r"\s*([0-9]{1,4})\s*", cell.get(name, ""))
    return min(max(1, int(found[1])), _LARGEST_SPAN) if found else 1


def _table(table: Element) -> Block:
    lines = [[cell for cell in row if cell.tag in ("td", "th")] for row in table.xpath("tr | */tr")]
    rows = tuple(
        tuple(TableCell(clean_lines(_inline(c)), _span(c, "colspan"), _span(c, "rowspan")) for c in line)
        for line in lines
    )
    is_head = (
        any(c.tag == "th" for c in line) and not any(c.tag == "td" and clean(_inline(c)) for c in line)
        for line in lines
    )
    heads = next((number for number, head in enumerate(is_head) if not head), 0)
    caption = clean(" ".join(map(_inline, table.findall("caption"))))
    return Block(BlockKind.TABLE, caption, rows=rows, header_rows=heads)


def _picture(image: Element) -> Block:
    description = clean(image.get("alt", "")).replace(NO_DESCRIPTION, "")
    if found := _EMBEDDED.fullmatch(image.get("src", "")):
        with suppress(ValueError):
            return Block(BlockKind.PICTURE, description, picture=b64decode(found[1]))
    missing = tr("A picture stands here, but it is not inside the file.")
    return Block(BlockKind.NOT_TEXT, description).doubted(missing)


def _labelled(kind: BlockKind, words: str, level: int = 1) -> Block:
    number, rest = split_label(kind, words) or ("", words)
    return Block(kind, rest, number, level)


def _line(element: Element, words: str) -> Block:
    """Return the block that some running words are, as far as their own element tells."""
    marked = next((clean(_inline(child)) for child in element[:1] if NUMBER in _names(child)), "")
    if element.tag == "h1":
        return Block(BlockKind.TITLE, words)
    if element.tag in _HEADINGS:
        stated = re.search("niva-([1-9])", element.get("class", ""))
        block = Block(BlockKind.HEADING, words, level=int(stated[1]) if stated else int(element.tag[1]) - 1)
    elif element.tag == "li":
        block = _labelled(BlockKind.ITEM, words, len(list(element.iterancestors("ol", "ul"))) or 1)
    else:
        return Block(BlockKind.STYCKE, words)
    is_marked = marked and words.startswith(marked)
    return replace(block, number=marked, text=words.removeprefix(marked).strip()) if is_marked else block


def _with_marker(block: Block, item: Element) -> Block:
    """Give an item the marker that a browser would show, if its words have none."""
    holder = item.getparent()
    if block.number or holder is None:
        return block
    first = int(start) if (start := holder.get("start", "")).isdecimal() and len(start) < 9 else 1
    return replace(block, number=f"{first + holder.index(item)}." if holder.tag == "ol" else "–")


def _contents(element: Element) -> Iterator[Block]:
    if element.tag == "pre":
        stycken = re.split(r"\n\s*\n", "".join(element.itertext()))
        yield from (Block(BlockKind.STYCKE, words) for words in map(clean, stycken) if words)
        return
    run, is_first = element.text or "", True
    for child in [*element, None]:
        if child is not None and not any(inner.tag in _BLOCKS for inner in child.iter()):
            run += _inline(child) + (child.tail or "")
            continue
        if words := clean(run):
            block = _line(element, words) if is_first else Block(BlockKind.STYCKE, words)
            yield _with_marker(block, element) if block.kind is BlockKind.ITEM else block
            is_first = False
        if child is not None:
            inner = _blocks(child)
            if element.tag == "li" and is_first and inner and inner[0].kind is BlockKind.STYCKE:
                inner[0] = _with_marker(_line(element, inner[0].text), element)
            yield from inner
            run, is_first = child.tail or "", is_first and not inner


def _stated_number(element: Element, kind: BlockKind) -> str:
    name, prefix = ("paragrafnummer", "p_") if kind is BlockKind.PARAGRAF else ("kapitelnummer", "k_")
    for found in element.xpath(f".//*[contains(@property, '{name}')]")[:1]:
        return clean(bare_number(found.get("content") or _inline(found)))
    fragment = re.search(f"[#-]{prefix}([^-]+)$", element.get("about") or f"#{element.get('id')}")
    return fragment[1].replace("_", " ") if fragment else ""


def _as_part(element: Element, kind: BlockKind, blocks: list[Block]) -> list[Block]:
    """Return the blocks with the first as the part's opening, or with an opening put before them."""
    opening, rest = Block(kind), blocks
    if kind in (BlockKind.PARAGRAF, BlockKind.KAPITEL):
        opening = Block(kind, number=_stated_number(element, kind))
    for at, block in enumerate(blocks):
        label = (
            split_label(kind, block.words) if block.kind in (BlockKind.STYCKE, BlockKind.HEADING) else None
        )
        if kind is BlockKind.PARAGRAF and not label and block.kind is BlockKind.HEADING and not block.advice:
            continue  # the heading above it, which some put inside it
        if label:
            opening, rest = Block(kind, label[1], label[0]), blocks[at + 1 :]
        elif block.kind is (BlockKind.STYCKE if kind is BlockKind.PARAGRAF else BlockKind.HEADING):
            number = opening.number or block.number.removeprefix("Avdelning ").removeprefix("Bilaga ")
            opening, rest = Block(kind, block.text, number), blocks[at + 1 :]
        else:
            rest = blocks[at:]
        changed = "".join(element.xpath(f"*[not(self::div)]/span[@class='{CHANGED}']/text()"))
        opening = replace(opening, changed_by=clean(changed), repealed=REPEALED in _names(element))
        return [*blocks[:at], opening, *rest]
    return [*blocks, opening]


def _blocks(element: Element) -> list[Block]:
    if _is_left_out(element):
        return []
    if element.tag in ("table", "img"):
        return [_table(element) if element.tag == "table" else _picture(element)]
    blocks, names = list(_contents(element)), _names(element)
    if ADVICE in names:
        return [replace(block, advice=True) for block in blocks]
    kind = next((_KINDS[name] for name in names if name in _KINDS), None)
    if kind in _OF_EACH_LINE:
        return [_labelled(kind, b.text) if kind and b.kind is BlockKind.STYCKE else b for b in blocks]
    return _as_part(element, kind, blocks) if kind else blocks


def _with_footnotes_in_place(blocks: list[Block]) -> list[Block]:
    """Move each footnote from the end to after the block that refers to it."""
    body = [block for block in blocks if block.kind is not BlockKind.FOOTNOTE]
    after: dict[int, list[Block]] = {}
    at = 0
    for note in (block for block in blocks if block.kind is BlockKind.FOOTNOTE):
        mark = footnote_reference(note.number)
        taken = any(other.number == note.number for other in after.get(at, ()))
        at = next((i for i in range(at + taken, len(body)) if mark in body[i].words), at)
        after.setdefault(at, []).append(note)
    return [one for index, block in enumerate(body) for one in (block, *after.get(index, ()))]


def _with_guessed_parts(blocks: list[Block]) -> list[Block]:
    """Find the kapitel and paragrafer that a file does not mark, by their numbers."""
    last, found = {BlockKind.KAPITEL: "", BlockKind.PARAGRAF: ""}, []
    for block in blocks:
        for kind in last if block.kind in (BlockKind.STYCKE, BlockKind.HEADING) and not block.advice else ():
            number, rest = split_label(kind, block.words) or ("", "")
            if number and (follows(last[kind], number) or number == "1") and not rest[:1].islower():
                block = Block(kind, rest, number)
                break
        if block.kind in last:
            last[block.kind] = block.number
        found.append(block)
    return found


def read_level2(data: bytes) -> RegulationText:
    root = read_xml(data)
    if not is_web_page(root):
        raise BadInput(tr("It is XML, but not XHTML."))
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname.lower()
    blocks = _with_footnotes_in_place([block for body in root.findall("body") for block in _blocks(body)])
    if root.xpath(f"//span[@class='{NUMBER}']"):  # this program wrote it
        return RegulationText(tuple(blocks))
    guessed = _with_guessed_parts(blocks)
    doubt = TextDoubt(tr("The file does not mark all its paragrafer, so some were found by their numbers."))
    return RegulationText(tuple(guessed), (doubt,) if guessed != blocks else ())
