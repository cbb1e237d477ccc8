"""The lines, shapes and images that are drawn on a PDF's page."""

from collections.abc import Iterator, Sequence
from ctypes import c_int, c_void_p
from itertools import pairwise

from rinfo_desktop._formats.page_content import Area, Drawing
from rinfo_desktop._formats.pdfium_calls import Matrix, at_each, numbers, of_each

_PATH, _IMAGE, _FORM = 2, 3, 5  # pdfium's types of object
_CURVE_TO, _MOVE_TO = 1, 2
_THICKEST_RULE = 3.5
_MOST_OBJECTS = 20_000
_MOST_SEGMENTS = 600
_DEEPEST_FORM = 4

Point = tuple[float, float]


def read_drawing(page: int, display: Matrix) -> Drawing:
    """Return what is drawn on the page at that address."""
    rules: list[Area] = []
    shapes: list[Area] = []
    images: list[Area] = []
    (count,) = of_each("FPDFPage_CountObjects", c_int, [page])
    objects = at_each("FPDFPage_GetObject", c_void_p, page, range(min(count, _MOST_OBJECTS)))
    for kind, drawn, area, matrix in _graphics(objects, display, 0):
        if kind == _IMAGE:
            (rules if _is_thin(area) else images).append(area)
        elif _is_thin(area):
            rules.append(area)
        elif (edges := _straight_edges(drawn, matrix)) is None:
            shapes.append(area)
        else:
            rules += edges
    return Drawing(rules, shapes, images)


def _graphics(objects: list[int], matrix: Matrix, depth: int) -> Iterator[tuple[int, int, Area, Matrix]]:
    kinds = of_each("FPDFPageObj_GetType", c_int, objects)
    found = [pair for pair in zip(kinds, objects, strict=True) if pair[0] in (_PATH, _IMAGE, _FORM)]
    bounds = numbers("FPDFPageObj_GetBounds", [drawn for _, drawn in found], 4)
    for (kind, drawn), left, bottom, right, top in zip(found, *bounds, strict=True):
        if kind != _FORM:
            yield kind, drawn, _around(_moved([(left, bottom), (right, top)], matrix)), matrix
        elif depth < _DEEPEST_FORM:
            (count,) = of_each("FPDFFormObj_CountObjects", c_int, [drawn])
            inner = at_each("FPDFFormObj_GetObject", c_void_p, drawn, range(min(count, _MOST_OBJECTS)))
            yield from _graphics(inner, _within(drawn, matrix), depth + 1)


def _straight_edges(path: int, outer: Matrix) -> list[Area] | None:
    """Return the rules that a path draws, or None if it curves or slants. A filled box draws none."""
    (count,) = of_each("FPDFPath_CountSegments", c_int, [path])
    if count > _MOST_SEGMENTS:
        return None
    segments = at_each("FPDFPath_GetPathSegment", c_void_p, path, range(count))
    kinds = of_each("FPDFPathSegment_GetType", c_int, segments)
    if _CURVE_TO in kinds:
        return None
    xs, ys = numbers("FPDFPathSegment_GetPoint", segments, 2)
    points = _moved(list(zip(xs, ys, strict=True)), _within(path, outer))
    starts = [at for at, kind in enumerate(kinds) if kind == _MOVE_TO]
    outlines = [points[start:end] for start, end in pairwise([*starts, count])]
    edges = [_around(ends) for outline in outlines for ends in pairwise(outline)]
    if not all(map(_is_thin, edges)):
        return None
    _, (stroked,) = numbers("FPDFPath_GetDrawMode", [path], 2, kind=c_int)
    return edges if stroked else list(filter(_is_thin, map(_around, outlines)))


def _within(drawn: int, outer: Matrix) -> Matrix:
    (a,), (b,), (c,), (d,), (e,), (f,) = numbers("FPDFPageObj_GetMatrix", [drawn], 6, struct=True)
    p, q, r, s, t, u = outer
    return a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, e * p + f * r + t, e * q + f * s + u


def _moved(points: Sequence[Point], matrix: Matrix) -> list[Point]:
    a, b, c, d, e, f = matrix
    return [(a * x + c * y + e, b * x + d * y + f) for x, y in points]


def _around(points: Sequence[Point]) -> Area:
    xs, ys = zip(*points, strict=True)
    return Area(min(xs), min(ys), max(xs), max(ys))


def _is_thin(area: Area) -> bool:
    return area.right - area.left < _THICKEST_RULE or area.bottom - area.top < _THICKEST_RULE
