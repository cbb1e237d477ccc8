"""The blocks that a regulation's text is made of. They never change, so undo is the earlier value."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

Box = tuple[float, float, float, float]  # x, y, width and height in points from the page's top left

_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"
_REFERENCE = re.compile(f"⁽([{_RAISED}*]+)⁾")


class BlockKind(StrEnum):
    TITLE = "title"
    PREAMBLE = "preamble"  # "beslutade den ...", the bemyndigande and an amendment's clause
    AVDELNING = "avdelning"
    KAPITEL = "kapitel"
    HEADING = "heading"
    PARAGRAF = "paragraf"  # its number and its first stycke
    STYCKE = "stycke"
    ITEM = "item"  # a punkt of a list
    TABLE = "table"
    PICTURE = "picture"  # a figure or a formula
    FOOTNOTE = "footnote"  # stands after the block that refers to it
    TRANSITIONAL = "transitional"  # opens the transitional provisions; its text is their heading, if any
    SIGNATURE = "signature"
    BILAGA = "bilaga"
    NOT_TEXT = "not_text"  # is never published, but staff can take it back


@dataclass(frozen=True, slots=True)
class Place:
    """Where a block stands on one page of a PDF."""

    page: int  # counted from 0
    box: Box
    source: str = ""  # in a consolidation, the identifier of the document that printed the block


@dataclass(frozen=True, slots=True)
class TextDoubt:
    """Something in the text that a person must check."""

    message: str
    page: int | None = None  # counted from 0; None means the page of its block


@dataclass(frozen=True, slots=True)
class TableCell:
    text: str  # may hold line breaks
    columns: int = 1
    rows: int = 1


@dataclass(frozen=True, slots=True)
class Block:
    """A heading, a stycke, a table or the like, in plain text.

    `number` is bare for a paragraf, kapitel, avdelning, bilaga or footnote ("3 a", "II"), and as printed
    for an item ("1.", "a)", "–") or a heading ("2.1"). For transitional provisions it is the identifier of
    the amendment that they came with, or "" for the document's own.
    """

    kind: BlockKind
    text: str = ""  # without the number; for a picture, its description
    number: str = ""
    level: int = 1  # a heading's rank within its kapitel or bilaga, or an item's depth
    advice: bool = False  # it is allmänna råd, which do not bind
    rows: tuple[tuple[TableCell, ...], ...] = ()
    header_rows: int = 0
    picture: bytes = b""  # PNG or JPEG
    changed_by: str = ""  # the identifier of the amendment that last changed the part that this block opens
    repealed: bool = False  # the block is the stub of a repealed part
    places: tuple[Place, ...] = ()
    doubts: tuple[TextDoubt, ...] = ()

    @property
    def label(self) -> str:
        """The number as it is printed before the text, such as "3 a §"."""
        if self.kind is BlockKind.BILAGA:
            return f"Bilaga {self.number}".strip()
        return _LABELS.get(self.kind, "{}").format(self.number) if self.number else ""

    @property
    def words(self) -> str:
        """The label, the text and a table's cells on one line."""
        cells = (cell.text for row in self.rows for cell in row)
        return " ".join(" ".join([self.label, self.text, *cells]).split())

    def doubted(self, message: str, page: int | None = None) -> "Block":
        doubt = TextDoubt(message, page)
        return self if doubt in self.doubts else replace(self, doubts=(*self.doubts, doubt))


_LABELS = {BlockKind.PARAGRAF: "{} §", BlockKind.KAPITEL: "{} kap.", BlockKind.AVDELNING: "Avdelning {}"}


@dataclass(frozen=True, slots=True)
class RegulationText:
    blocks: tuple[Block, ...] = ()
    doubts: tuple[TextDoubt, ...] = ()  # those that concern no one block

    def spliced(self, start: int, end: int, blocks: Iterable[Block]) -> "RegulationText":
        """Return the text with `blocks` in place of those from `start` up to `end`."""
        return replace(self, blocks=(*self.blocks[:start], *blocks, *self.blocks[end:]))

    def with_block(self, index: int, block: Block) -> "RegulationText":
        return self.spliced(index, index + 1, [block])


def footnote_reference(mark: str) -> str:
    """Return what stands in a block's text where it refers to a footnote: "⁽¹⁾", which no exponent is."""
    return f"⁽{mark.translate(str.maketrans(_LEVEL, _RAISED))}⁾"


def split_at_references(text: str) -> list[tuple[str, str]]:
    """Return each stretch of the text with the number of the footnote that follows it, "" for the last."""
    pieces = _REFERENCE.split(text)
    marks = [mark.translate(str.maketrans(_RAISED, _LEVEL)) for mark in pieces[1::2]]
    return list(zip(pieces[::2], [*marks, ""], strict=True))


def without_references(text: str) -> str:
    return _REFERENCE.sub("", text)
