"""A paragraph as it is set, before it is known what part of a regulation it is."""

from dataclasses import dataclass, field

from rinfo_desktop._model.regulation_text.blocks import Block, Place


@dataclass(slots=True, eq=False)
class Paragraph:
    text: str = ""
    size: float = 1  # as a share of the running text's
    bold: bool = False  # all of it
    italic: bool = False
    opens_bold: bool = False
    indent: float = 0  # of its leftmost line, in points
    is_apart: bool = True  # there is space above it
    opens_page: bool = False
    is_title: bool = False
    rank: int = 0  # of a heading that the file marks as one
    style: str = ""  # the name of its style in Word
    ready: Block | None = None  # a table, a picture or what is no text, which needs no more reading
    after: list[Block] = field(default_factory=list)  # its footnotes, and what stood beside it
    places: list[Place] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def stands_out(self) -> bool:
        return bool(self.rank) or self.bold or self.italic or self.size > 1.06 or self.text.isupper()
