"""The body of a Word file, with tracked changes as if they were accepted."""

import io
import posixpath
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from rinfo_desktop._errors import BadInput, RinfoError
from rinfo_desktop._formats.limits import FEED_PAGE_BYTES, too_large
from rinfo_desktop._formats.office_parts import attributes, local_name
from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._formats.word.styles import (
    Numbering,
    Properties,
    Styles,
    is_on,
    number_in,
    own_properties,
    value_of,
)
from rinfo_desktop._formats.xml import Element, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, TableCell, footnote_reference
from rinfo_desktop._model.text import clean

_SIGNS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-", "sym": "\ufffd"}
_GONE = ("del", "moveFrom", "pPr", "rPr", "Fallback", "sdtPr")
_TRACKED = ("{*}ins", "{*}del", "{*}moveFrom", "{*}moveTo")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# A table that holds any of these only places the title or the paragrafer on the page.
_LAYOUT = re.compile(
    r"(?im)^(?:(?:besluta|utfärda)de? den \d|utkom från trycket|\d+ ?[a-z]? ?§ [A-ZÅÄÖ].{60})"
)
_TWIPS_PER_POINT = 20


def _children(element: Element, *names: str) -> Iterator[Element]:
    """Yield the children of these names, also from inside content controls and insertions."""
    for child in element.iterchildren("{*}*"):
        if local_name(child) in names:
            yield child
        elif local_name(child) not in _GONE:
            yield from _children(child, *names)


class _Document:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._main = self._targets("").get("officeDocument", "word/document.xml")
        self._parts = self._targets(self._main)
        self._styles, self._numbering = Styles(self._xml("styles")), Numbering(self._xml("numbering"))
        holders = {kind: self._xml(f"{kind}s") for kind in ("footnote", "endnote")}
        self._notes = {
            (kind, attributes(note).get("id")): note
            for kind, root in holders.items()
            for note in ([] if root is None else root)
        }
        self._note_count = 0
        self.root = read_xml(self._bytes(self._main))

    def _bytes(self, part: str) -> bytes:
        if self._archive.getinfo(part).file_size > FEED_PAGE_BYTES:
            raise too_large(FEED_PAGE_BYTES)
        return self._archive.read(part)

    def _targets(self, part: str) -> dict[str, str]:
        """Return the parts that a part points to, by id and by kind."""
        folder, name = posixpath.split(part)
        path, found = posixpath.join(folder, "_rels", f"{name}.rels"), dict[str, str]()
        for link in read_xml(self._bytes(path)) if path in self._archive.NameToInfo else ():
            target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            if target in self._archive.NameToInfo:
                found |= dict.fromkeys((link.get("Id", ""), link.get("Type", "").rpartition("/")[2]), target)
        return found

    def _xml(self, kind: str) -> Element | None:
        return read_xml(self._bytes(self._parts[kind])) if kind in self._parts else None

    def _picture(self, drawing: Element) -> Iterator[Block]:
        for box in _children(drawing, "txbxContent"):
            if words := self._plain(box):
                yield Block(BlockKind.NOT_TEXT, clean(words))
            return
        links = map(attributes, drawing.iter("{*}blip", "{*}imagedata"))
        part = next((self._parts.get(link.get("embed") or link.get("id", "")) for link in links), None)
        data, about = self._bytes(part) if part else b"", attributes(drawing.find(".//{*}docPr"))
        if data.startswith((b"\x89PNG", b"\xff\xd8")):
            yield Block(BlockKind.PICTURE, clean(about.get("descr", "")), picture=data)
        elif part or drawing.find(".//{*}chart") is not None:
            message = tr(
                "A figure stands here that cannot be taken from the Word file. Read the PDF instead."
            )
            yield Block(BlockKind.NOT_TEXT, about.get("name", "…")).doubted(message)

    def _run(self, run: Element, properties: Properties, paragraph: Paragraph) -> str:
        text = ""
        for part in _children(
            run, "t", *_SIGNS, "footnoteReference", "endnoteReference", "drawing", "pict", "object"
        ):
            name = local_name(part)
            if name.endswith("Reference"):
                note = self._notes.pop((name.removesuffix("Reference"), attributes(part).get("id")), None)
                self._note_count += 1
                words = "" if note is None else clean(self._plain(note))
                paragraph.after.append(Block(BlockKind.FOOTNOTE, words, str(self._note_count)))
                return footnote_reference(str(self._note_count))
            if name == "t" or name in _SIGNS:
                text += _SIGNS.get(name, part.text or "")
            else:
                paragraph.after += self._picture(part)
        return (
            text.translate(_RAISED) if properties.get("vertAlign", {}).get("val") == "superscript" else text
        )

    def _paragraph(self, element: Element) -> Paragraph:
        style = value_of(element.find("{*}pPr"), "pStyle", self._styles.usual)
        shared = self._styles.defaults | self._styles.properties(style) | own_properties(element)
        name = self._styles.name(style)
        paragraph, runs = Paragraph(style=name), list[tuple[str, Properties]]()
        for run in _children(element, "r", "oMath"):
            if local_name(run) == "oMath":
                runs.append(("".join(one.text or "" for one in run.iter("{*}t")), shared))
                paragraph.doubts.append(tr("It holds a formula, which may not be read as it is printed."))
                continue
            look = (
                shared | self._styles.properties(value_of(run.find("{*}rPr"), "rStyle")) | own_properties(run)
            )
            if not is_on(look, "vanish"):
                runs.append((self._run(run, look, paragraph), look))
        worded = [look for text, look in runs if any(map(str.isalpha, text))] or [shared]
        label = ""
        if (text := clean("".join(text for text, _ in runs))) or "numId" in self._styles.properties(style):
            depth = number_in(shared["ilvl"].get("val")) if "ilvl" in shared else None
            label = self._numbering.label(shared.get("numId", {}).get("val", ""), depth, style)
        paragraph.text = clean(f"{label} {text}")
        paragraph.size = max(number_in(look.get("sz", {}).get("val"), 20) for look in worded)
        paragraph.bold, paragraph.italic = (all(is_on(look, key) for look in worded) for key in "bi")
        # A number that Word sets is as sure a sign as a bold one.
        paragraph.opens_bold = "§" in label or any(
            is_on(look, "b") for text, look in runs[:1] if text.strip()
        )
        paragraph.indent = number_in(shared.get("ind", {}).get("left")) / _TWIPS_PER_POINT
        rank = number_in(shared.get("outlineLvl", {}).get("val"), 9) + 1
        paragraph.rank = rank if rank < 10 and len(text) < 250 else 0
        paragraph.opens_page = is_on(shared, "pageBreakBefore")
        if re.match(r"(?i)toc\b|innehåll \d", name):
            paragraph.ready = Block(BlockKind.NOT_TEXT, paragraph.text)
        return paragraph

    def _plain(self, holder: Element) -> str:
        return "\n".join(
            filter(None, (one.ready.words if one.ready else one.text for one in self.paragraphs(holder)))
        )

    def _table(self, table: Element) -> Iterator[Paragraph]:
        rows: list[list[TableCell]] = []
        above: dict[int, tuple[int, int]] = {}  # where the cell in each column began
        inner: list[Paragraph] = []
        heads = 0
        for row in (row for row in _children(table, "tr") if row.find("{*}trPr/{*}del") is None):
            rows.append([])
            column, first = 0, len(inner)
            for cell in _children(row, "tc"):
                merge, wide = (
                    cell.find("{*}tcPr/{*}vMerge"),
                    number_in(value_of(cell.find("{*}tcPr"), "gridSpan"), 1),
                )
                inner += (held := list(self.paragraphs(cell)))
                words = "\n".join(one.ready.words if one.ready else one.text for one in held)
                if merge is not None and attributes(merge).get("val") != "restart" and column in above:
                    line, place = above[column]
                    old = rows[line][place]
                    rows[line][place] = TableCell(f"{old.text}\n{words}".strip(), old.columns, old.rows + 1)
                else:
                    above[column] = len(rows) - 1, len(rows[-1])
                    rows[-1].append(TableCell(words, max(1, wide)))
                column += wide
            is_head = row.find("{*}trPr/{*}tblHeader") is not None or (
                len(rows) == 1 and all(p.bold for p in inner[first:])
            )
            heads += is_head and heads == len(rows) - 1
        if max(map(len, rows), default=0) < 2 or _LAYOUT.search("\n".join(one.text for one in inner)):
            yield from inner
        elif inner:
            after = [block for one in inner for block in one.after] + [
                p.ready for p in inner if p.ready and p.ready.picture
            ]
            yield Paragraph(
                ready=Block(BlockKind.TABLE, rows=tuple(map(tuple, rows)), header_rows=heads), after=after
            )

    def paragraphs(self, holder: Element) -> Iterator[Paragraph]:
        carried: Paragraph | None = None  # its paragraph mark is deleted, so the next one goes on with it
        for element in _children(holder, "p", "tbl"):
            if local_name(element) == "tbl":
                yield from self._table(element)
                continue
            is_joined = element.find("{*}pPr/{*}rPr/{*}del") is not None
            if is_joined and not any(run.findtext("{*}t") for run in _children(element, "r")):
                continue
            paragraph = self._paragraph(element)
            if carried:
                paragraph = replace(
                    carried,
                    text=clean(f"{carried.text} {paragraph.text}"),
                    after=carried.after + paragraph.after,
                )
            if carried := paragraph if is_joined else None:
                continue
            if paragraph.text:
                yield paragraph
            else:
                yield from (Paragraph(ready=block) for block in paragraph.after)
        yield from filter(None, [carried])


def read_word(data: bytes) -> tuple[list[Paragraph], list[str]]:
    """Return the paragraphs, and what to warn of."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            document = _Document(archive)
            paragraphs = [
                one for body in document.root.iterfind("{*}body") for one in document.paragraphs(body)
            ]
            if local_name(document.root) != "document":
                raise KeyError
    except RinfoError:
        raise
    except Exception as error:  # A damaged part can give rise to nearly any exception.
        message = tr(
            "It cannot be read as a Word file. Open it in Word and save it as .docx, with no password."
        )
        raise BadInput(message) from error
    sizes: Counter[float] = Counter()
    for paragraph in paragraphs:
        sizes[paragraph.size] += len(paragraph.text) * (5 if "§" in paragraph.text[:8] else 1)
    for paragraph in paragraphs:
        paragraph.size /= max(1, sizes.most_common(1)[0][0])
    tracked = tr(
        "The Word file has tracked changes, which are read as accepted. Compare the text with the PDF."
    )
    return paragraphs, [tracked] * (next(document.root.iter(*_TRACKED), None) is not None)
