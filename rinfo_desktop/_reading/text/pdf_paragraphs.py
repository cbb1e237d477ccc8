"""A PDF's lines gathered into paragraphs, across its pages."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from statistics import median

from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, TableCell, without_references
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._reading.passage import ready_for
from rinfo_desktop._reading.text.page_items import LEADERS, Row, place_of
from rinfo_desktop._reading.text.phrases import ADVICE, CLOSING, RULE, ends_sentence, opens_sentence

_LEADS_TO_ITEM = re.compile(r"(?:[,;:.]|\b(?:och|eller|samt|om|att))$")
_NEEDS_MORE = re.compile(
    r"(?:\b(?:kap\.|enligt|av|i|och|samt|eller|till|se|den|punkt(?:en)?|om|för|nr)|[,–(-])$"
)
_HYPHENATED = re.compile(r"[a-zåäö]{2,}-[a-zåäö]{2,}")


@dataclass(frozen=True, slots=True)
class _Measure:
    """How the running text is set."""

    size: float
    leading: float  # as a share of the size
    margins: dict[int, tuple[float, float]]  # by page


def _margins(rows: list[Row]) -> tuple[float, float]:
    lefts = Counter(round(row.area.left) for row in rows)
    usual = (left for left in sorted(lefts) if lefts[left] + lefts[left + 1] >= max(2, 0.06 * len(rows)))
    rights = sorted(row.area.right for row in rows)
    return next(usual, min(lefts)), rights[int(0.92 * (len(rights) - 1))]


def _measure(rows: list[Row]) -> _Measure:
    # Råd in smaller print may be most of the text, so the paragrafer tell the size if they can.
    sizes: Counter[float] = Counter()
    for row in [row for row in rows if "§" in row.text[:8] and len(row.text) > 30] or rows:
        sizes[round(row.size, 1)] += len(row.text)
    drops = [
        (b.baseline - a.baseline) / b.size
        for a, b in pairwise(rows)
        if a.page == b.page and b.text[0].islower()
    ]
    sides = [[row for row in rows if row.page % 2 == side] or rows for side in (0, 1)]
    usual, margins = list(map(_margins, sides)), {}
    for page, group in groupby(rows, lambda row: row.page):
        own = _margins(on_page := list(group))
        left, right = min(usual[page % 2], usual[1 - page % 2], key=lambda side: abs(side[0] - own[0]) > 2)
        is_other = own[0] < left - 3 or (own[1] > right + 12 and len(on_page) > 8)
        margins[page] = (own[0], max(own[1], own[0] + right - left)) if is_other else (left, right)
    return _Measure(sizes.most_common(1)[0][0], median(drops) if drops else 1.2, margins)


class _Joiner:
    def __init__(self, rows: list[Row]) -> None:
        self._measure = _measure(rows)
        self._hyphenated = set(
            _HYPHENATED.findall(" ".join(row.text for row in rows if "-" in row.text[:-1]).lower())
        )

    def _indent(self, row: Row) -> float:
        return row.area.left - self._measure.margins[row.page][0]

    def is_apart(self, above: Row, row: Row) -> bool:
        drop = (row.baseline - above.baseline) / max(above.size, row.size)
        return above.page == row.page and drop > self._measure.leading + 0.22

    def _is_short(self, above: Row, row: Row) -> bool:
        """Tell whether the line ends though the next word would have had room."""
        return self._measure.margins[above.page][1] - above.area.right > row.first_width + 1.5 * row.size

    def _opens_by_number(self, rows: list[Row], row: Row, before: str) -> bool:
        above = rows[-1]
        if row.text[0].isdigit() or row.text.startswith(("Kap", "KAP", "Av", "AV", "Bil", "BIL")):
            for kind in (BlockKind.PARAGRAF, BlockKind.KAPITEL, BlockKind.AVDELNING, BlockKind.BILAGA):
                if label := split_label(kind, row.text):
                    if row.opens_bold and (not above.bold or (kind is BlockKind.PARAGRAF and not row.bold)):
                        return True
                    is_on_top = kind is BlockKind.BILAGA and above.page != row.page
                    is_over = (
                        ends_sentence(before)
                        or is_on_top
                        or (self._is_short(above, row) and not _NEEDS_MORE.search(before))
                    )
                    return is_over and (
                        opens_sentence(label[1]) or (row.bold and kind is not BlockKind.PARAGRAF)
                    )
        if not (item := split_label(BlockKind.ITEM, row.text)):
            return False
        is_tabbed = row.second_left - row.area.left - row.first_width > 0.55 * row.size
        is_moved = abs(self._indent(row) - self._indent(above)) > 3
        if not item[1] and not is_moved:
            return False
        is_sibling = abs(self._indent(row) - self._indent(rows[0])) < 3 and split_label(
            BlockKind.ITEM, rows[0].text
        )
        if re.search(r"\b(?:punkt(?:en|erna)?|stycket|bilaga|artikel|avsnitt|§|kap\.|nr)$|\d[–-]$", before):
            return is_tabbed
        return bool(
            is_tabbed
            or self._is_short(above, row)
            or _LEADS_TO_ITEM.search(before)
            or (is_moved and (is_sibling or len(rows) > 1))
        )

    def breaks(self, rows: list[Row], row: Row) -> bool:
        """Tell whether a line begins a new paragraph, after these lines."""
        above, before = rows[-1], without_references(rows[-1].text)
        if above.is_title or row.is_title:
            return above.is_title != row.is_title
        if RULE.fullmatch(row.text) or RULE.fullmatch(before) or LEADERS.search(before):
            return True
        is_lower, is_over = row.text[0].islower(), ends_sentence(before)
        if self.is_apart(above, row) and not (is_lower and before.endswith("-")):
            return True
        if abs(row.size - above.size) > 0.06 * row.size and (is_over or not is_lower):
            return True
        if self._opens_by_number(rows, row, before) or (
            len(rows) == 1 and ADVICE.fullmatch(before) and not is_lower
        ):
            return True
        if is_lower:
            return row.text.startswith("dels ") and (before.endswith(",") or self._is_short(above, row))
        is_heading = all(other.bold for other in rows) or all(other.italic for other in rows)
        if (above.bold, above.italic) != (row.bold, row.italic) and (is_over or is_heading):
            return not _NEEDS_MORE.search(before) and split_label(BlockKind.PARAGRAF, before) != (
                before[:-2],
                "",
            )
        if is_over:
            is_indented = self._indent(row) > self._indent(above) + 3
            hangs = len(rows) == 1 and abs(row.area.left - above.second_left) < 3
            is_out = len(rows) > 1 and self._indent(row) < self._indent(above) - 3
            return (
                self._is_short(above, row)
                or (is_indented and not hangs)
                or is_out
                or bool(CLOSING.match(row.text))
            )
        room = self._measure.margins[above.page][1] - above.area.right
        is_label = before.endswith("§") and len(before) < 8
        return (
            not is_label
            and room > row.first_width + 6 * row.size
            and not _NEEDS_MORE.search(before)
            and opens_sentence(row.text)
            and not (is_heading and len(before) > 35)
        )

    def _text(self, rows: list[Row]) -> str:
        text = ""
        for row in rows:
            word = (
                f"{text[-30:].rpartition(' ')[2]}{row.text.partition(' ')[0]}" if text.endswith("-") else ""
            )
            is_compound = word and not self._hyphenated.isdisjoint(_HYPHENATED.findall(word.lower()))
            text = (text if is_compound else ready_for(text, row.text)) + row.text
        return text

    def paragraph(self, rows: list[Row], above: Row | None) -> Paragraph:
        first = rows[0]
        pages = groupby(rows, lambda row: (row.page, row.frame))
        return Paragraph(
            self._text(rows),
            size=max(rows, key=lambda row: len(row.text)).size / self._measure.size,
            bold=all(row.bold for row in rows),
            italic=all(row.italic for row in rows),
            opens_bold=first.opens_bold,
            indent=min(map(self._indent, rows)),
            is_apart=not above or above.page != first.page or self.is_apart(above, first),
            opens_page=not above or above.page != first.page,
            is_title=first.is_title,
            after=[block for row in rows for block in row.after],
            places=[place_of(*where, (row.area for row in group)) for where, group in pages],
            doubts=[doubt for row in rows for doubt in row.doubts],
        )


def _continued(first: Block, second: Block) -> Block | None:
    """Return the two as one, if the second is the rest of a table from the page before."""
    widths = {sum(cell.columns for cell in row) for row in (first.rows[0], second.rows[0])}
    if len(widths) > 1 or second.places[0].page != first.places[-1].page + 1:
        return None
    rows, more = list(first.rows), list(second.rows)
    repeated = 0
    while (
        repeated < min(len(rows), len(more)) - 1 + (len(more) > len(rows))
        and more[repeated] == rows[repeated]
    ):
        repeated += 1
    del more[:repeated]
    if more and len(more[0]) == len(rows[-1]) and not more[0][0].text:
        pairs = zip(rows[-1], more.pop(0), strict=True)
        rows[-1] = tuple(
            TableCell((ready_for(a.text, b.text) + b.text).strip(), a.columns, a.rows) for a, b in pairs
        )
    places, doubts = first.places + second.places, tuple(dict.fromkeys(first.doubts + second.doubts))
    return replace(
        first, rows=(*rows, *more), header_rows=repeated or first.header_rows, places=places, doubts=doubts
    )


def paragraphs_of(items: list[Row | Block]) -> Iterator[Paragraph]:
    every = [item for item in items if isinstance(item, Row)]
    joiner = _Joiner(every) if every else None
    above: Row | None = None
    for is_text, group in groupby(items, lambda item: isinstance(item, Row)):
        run = list(group)
        if is_text and joiner:
            gathered: list[list[Row]] = []
            for row in (item for item in run if isinstance(item, Row)):
                if gathered and not joiner.breaks(gathered[-1], row):
                    gathered[-1].append(row)
                else:
                    gathered.append([row])
            for rows in gathered:
                yield joiner.paragraph(rows, above)
                above = rows[-1]
            continue
        blocks: list[Block] = []
        for block in (item for item in run if isinstance(item, Block)):
            if block.rows and blocks and blocks[-1].rows and (whole := _continued(blocks[-1], block)):
                blocks[-1] = whole
            else:
                blocks.append(block)
        yield from (Paragraph(ready=block, places=list(block.places)) for block in blocks)
