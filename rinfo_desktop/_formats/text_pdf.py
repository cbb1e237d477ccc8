"""A regulation's text, set for A4 as a tagged PDF."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import Any

from rinfo_desktop._formats.text_markup import NO_DESCRIPTION
from rinfo_desktop._formats.typesetting import typeset
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText, split_at_references
from rinfo_desktop._model.regulation_text.parts import innermost_parts

_RANKS = {BlockKind.AVDELNING: 0, BlockKind.BILAGA: 0, BlockKind.TRANSITIONAL: 0, BlockKind.KAPITEL: 1}
_UNPRINTED = (BlockKind.NOT_TEXT, BlockKind.TITLE)
Values = dict[str, Any]


def _runs(text: str) -> list[tuple[str, str]]:
    return split_at_references(text.replace(" §", "\xa0§"))


def _table(block: Block) -> Values:
    rows = [
        [{"runs": _runs(c.text), "columns": c.columns, "rows": c.rows} for c in row] for row in block.rows
    ]
    width = max(sum(cell.columns for cell in row) for row in block.rows)
    return {"rows": rows, "width": max(1, width), "heads": min(block.header_rows, len(rows) - 1)}


class _Writer:
    def __init__(self) -> None:
        self._open: list[int] = []

    def _level(self, block: Block) -> int:
        """PDF/UA lets no heading skip a level."""
        rank = _RANKS.get(block.kind, 1 + block.level)
        self._open = [*(earlier for earlier in self._open if earlier < rank), rank]
        return len(self._open)

    def block(self, block: Block) -> Values:
        values: Values = {"kind": block.kind.value, "label": block.label, "level": block.level}
        words = block.text
        if block.repealed and not words:
            words = "Har upphävts" + f" genom {block.changed_by}" * bool(block.changed_by) + "."
        if block.kind is BlockKind.TRANSITIONAL:
            values["label"], words = "", " ".join([words or "Övergångsbestämmelser", block.number])
        if block.kind in (*_RANKS, BlockKind.HEADING) and not block.advice:
            values |= {"kind": "section", "level": self._level(block)}
        elif block.kind is BlockKind.TABLE and block.rows:
            values |= _table(block)
        elif block.picture:
            width = block.places[0].box[2] if block.places else 200
            values |= {"picture": list(block.picture), "alt": words or NO_DESCRIPTION, "width": max(width, 8)}
        return values | {"runs": _runs(words)}

    def groups(self, text: RegulationText) -> Iterator[Values]:
        """Yield the blocks in runs of one part, with allmänna råd apart, and each part's note of change."""
        held = (
            p for p in zip(text.blocks, innermost_parts(text), strict=True) if p[0].kind not in _UNPRINTED
        )
        for _, members in groupby(held, lambda pair: pair[1] and pair[1].id):
            blocks = [block for block, _ in members]
            note = "" if blocks[0].repealed and not blocks[0].text else blocks[0].changed_by
            for is_advice, run in groupby(blocks, lambda block: block.advice):
                lists = groupby(map(self.block, run), lambda values: values["kind"] == BlockKind.ITEM)
                yield {
                    "advice": is_advice,
                    "note": "" if is_advice else note,
                    "runs": [list(r) for _, r in lists],
                }
                note = ""


def write_text_pdf(text: RegulationText, heading: dict[str, str], day: date) -> bytes:
    """Return the PDF. `heading` has its agency, identifier, title, wording and authenticity."""
    return typeset("text", heading | {"groups": list(_Writer().groups(text))}, day)
