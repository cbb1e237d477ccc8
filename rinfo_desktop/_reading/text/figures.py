"""The figures and formulas of a page, which are kept as pictures."""

from collections.abc import Sequence

from rinfo_desktop._formats.page_content import Area, enclosing
from rinfo_desktop._reading.layout import PROSE_CHARACTERS, Line, Page
from rinfo_desktop._reading.text.grids import clusters

_SMALLEST = 18  # points; a bullet or a tick box is smaller
_FEWEST_SHAPES = 3


def covers_page(page: Page) -> bool:
    """Tell whether the page is one picture, as a scan is, whatever text lies hidden behind it."""
    frame = page.content.frame
    return any(
        area.width * area.height > 0.7 * frame.width * frame.height for area in page.content.drawing.images
    )


def has_mathematics(line: Line) -> bool:
    return any("Math" in word.font.name or word.font.name.startswith("MT-Extra") for word in line.words)


def _is_formula(line: Line) -> bool:
    plain = sum(len(word.text) for word in line.words if "Math" not in word.font.name and len(word.text) > 3)
    return plain < 0.25 * len(line.text) and has_mathematics(line)


def _with_labels(area: Area, lines: Sequence[Line]) -> Area:
    """Widen a figure to the short lines that it cuts through."""
    cut = (line.area for line in lines if len(line.text) < PROSE_CHARACTERS and line.area.touches(area, -2))
    return enclosing([area, *cut])


def figure_areas(page: Page, lines: Sequence[Line]) -> list[Area]:
    """Return the places of the figures that stand among these lines of the page."""
    drawing, frame = page.content.drawing, page.content.frame
    images = [] if covers_page(page) else [area for area, _ in clusters(drawing.images, 1)]
    groups = clusters(drawing.shapes, 12) if len(drawing.shapes) >= _FEWEST_SHAPES else []
    drawn = [
        enclosing([area, *(rule for rule in drawing.rules if rule.touches(area, 2))])
        for area, members in groups
        if len(members) >= _FEWEST_SHAPES
    ]
    found = []
    for area, _ in clusters([*images, *drawn], 6):
        prose = sum(
            len(line.text) >= PROSE_CHARACTERS and area.holds(line.left + 2, line.baseline) for line in lines
        )
        is_in_head = area.bottom < 0.13 * frame.height or area.top > 0.92 * frame.height
        if min(area.width, area.height) > _SMALLEST and prose < 2 and not is_in_head:
            found.append(_with_labels(area, lines))
    formulas = clusters((line.area for line in lines if _is_formula(line)), 8)
    sheet = Area(0, 0, frame.width, frame.height)
    padded = (
        Area(
            max(0, a.left - 3),
            max(0, a.top - 3),
            min(sheet.right, a.right + 3),
            min(sheet.bottom, a.bottom + 3),
        )
        for a in (*found, *(area for area, _ in formulas))
    )
    return [area for area in padded if min(area.width, area.height) > 4]
