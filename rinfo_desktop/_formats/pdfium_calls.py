"""Calls to pdfium for all the words or objects of a page at once.

A loop in Python around pypdfium2's bindings takes longer than pdfium needs to parse the page. Here `map`
makes the calls, and they write straight into one array.
"""

import ctypes
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import repeat
from typing import Any

Matrix = tuple[float, float, float, float, float, float]

_POINTER = ctypes.c_void_p
_INT = ctypes.c_int


@cache
def _function(name: str, result: Any, *arguments: Any) -> Any:
    """Return a binding that takes addresses as plain integers and keeps the interpreter's lock."""
    from pypdfium2 import raw

    return ctypes.PYFUNCTYPE(result, *arguments)(address(getattr(raw, name)))


def address(handle: Any) -> int:
    return ctypes.cast(handle, _POINTER).value or 0


def of_each(name: str, result: Any, objects: Iterable[int]) -> list[Any]:
    """Return what a function gives for each object."""
    return list(map(_function(name, result, _POINTER), objects))


def at_each(name: str, result: Any, owner: int, indexes: Iterable[int]) -> list[Any]:
    """Return what a function gives for each index of a page, a text page, a form or a path."""
    return list(map(_function(name, result, _POINTER, _INT), repeat(owner), indexes))


def numbers(
    name: str, subjects: Sequence[int], count: int, *, owner: int = 0, struct: bool = False, kind: Any = None
) -> list[list[float]]:
    """Return a column for each of the `count` numbers that a function writes about each subject.

    The subjects are objects, or indexes in an `owner`. The function takes a pointer for each number, or one
    to a `struct` of them. The numbers are floats, unless another `kind` is given.
    """
    kind = kind or ctypes.c_float
    written = (kind * (count * len(subjects)))()
    start, size = ctypes.addressof(written), ctypes.sizeof(kind)
    end = start + ctypes.sizeof(written)
    pointers = [range(start + size * at, end, size * count) for at in range(1 if struct else count)]
    leading = (_POINTER, _INT) if owner else (_POINTER,)
    function = _function(name, _INT, *leading, *[_POINTER] * len(pointers))
    list(map(function, *([repeat(owner)] if owner else []), subjects, *pointers))
    flat = memoryview(written).cast("B").cast(kind._type_).tolist()
    return [list(flat[at::count]) for at in range(count)]


def display_matrix(page: Any, turn: int = 0) -> Matrix:
    """Return the matrix from a page's own space to points from its top left, as displayed and then turned."""
    left, bottom, right, top = page.get_bbox()
    matrices: dict[int, Matrix] = {
        0: (1, 0, 0, -1, -left, top),
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    return matrices[(page.get_rotation() + turn) % 360]
