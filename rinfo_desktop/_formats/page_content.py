"""What is printed on a page, before any of it is understood. Places are in points from the top left."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from rinfo_desktop._model.regulation_text.blocks import Box


class Font(NamedTuple):
    name: str = ""
    bold: bool = False
    italic: bool = False


class Word(NamedTuple):
    """A word, or the piece of one that is set in one size."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    spaced: bool = True  # a blank comes before it
    font: Font = Font()


class Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def touches(self, other: "Area", slack: float) -> bool:
        return (
            other.left - slack <= self.right
            and self.left <= other.right + slack
            and other.top - slack <= self.bottom
            and self.top <= other.bottom + slack
        )


def enclosing(areas: Sequence[Area]) -> Area:
    lefts, tops, rights, bottoms = zip(*areas, strict=True)
    return Area(min(lefts), min(tops), max(rights), max(bottoms))


class Frame(NamedTuple):
    """The page as it is held for reading, which is turned from how it is displayed if its text lies down."""

    width: float = 595
    height: float = 842
    turn: int = 0  # degrees clockwise

    def displayed(self, area: Area) -> Box:
        """Return an area's box on the page as a viewer displays it."""
        width, height = self.width, self.height
        for _ in range(self.turn // 90):
            area = Area(area.top, width - area.right, area.bottom, width - area.left)
            width, height = height, width
        return round(area.left, 1), round(area.top, 1), round(area.width, 1), round(area.height, 1)


class Drawing(NamedTuple):
    rules: Sequence[Area] = ()  # level and upright lines
    shapes: Sequence[Area] = ()  # curves and slanting lines
    images: Sequence[Area] = ()


class PageContent(NamedTuple):
    words: Sequence[Word]  # in the order of the file
    frame: Frame = Frame()
    drawing: Drawing = Drawing()
    slanted: Sequence[Word] = ()  # words that are not level, such as a watermark


class PageSource(Protocol):
    def text(self, index: int) -> str:
        """Return a page's text quickly, in no dependable order."""

    def content(self, index: int) -> PageContent: ...
