"""A judgment's DocBook-like markup as plain text, a paragraph to a line."""

from rinfo_desktop._ecli.elements import attribute, content, local_name
from rinfo_desktop._formats.xml import Element
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean

_BLOCKS = {"para", "title", "bridgehead", "parablock", "paragroup", "section", "listitem", "footnote", "row"}
_HEADINGS = {"title", "bridgehead"}


def keep_line_breaks(data: bytes) -> bytes:
    """Make elements of the line breaks. They come as processing instructions, which the reader drops."""
    for encoding in ("ascii", "utf-16-le", "utf-16-be"):
        for written in ("<?linebreak?>", "<?linebreak ?>"):
            data = data.replace(written.encode(encoding), "<linebreak/>".encode(encoding))
    return data


def image_id(element: Element) -> str:
    return attribute(element, "fileref", "linkend")


class _Writer:
    def __init__(self, labels: dict[str, str]) -> None:
        self.lines: list[str] = []
        self._labels = labels
        self._line = ""
        # A number or bullet waits here for the paragraph that it belongs to.
        self._marker = ""

    def end_line(self) -> None:
        if clean(self._line):
            self.lines.append(clean(self._marker + self._line))
            self._marker = ""
        self._line = ""

    def _end_block(self, name: str) -> None:
        self.end_line()
        if self._marker and name not in ("para", "parablock"):
            self.lines.append(clean(self._marker))
            self._marker = ""

    def _as_lines(self, element: Element) -> str:
        writer = _Writer(self._labels)
        writer.write(element)
        writer.end_line()
        return " ".join(writer.lines)

    def write(self, element: Element) -> None:
        name = local_name(element)
        if name in _BLOCKS or name == "linebreak":
            self.end_line()
        if name in _HEADINGS and self.lines and self.lines[-1]:
            self.lines.append("")
        match name:
            case "nr":
                self._marker += content(element) + " "
            case "row":
                self._line = " | ".join(map(self._as_lines, element))
            case "imagedata":
                self._line += tr(" [image {id}] ", id=image_id(element))
            case "footnote-ref":
                self._line += f"[{self._labels.get(attribute(element, 'linkend'), '*')}]"
            case _:
                self._marker += _marker(element)
                self._line += element.text or ""
                for child in element:
                    self.write(child)
                    self._line += child.tail or ""
        if name in _BLOCKS:
            self._end_block(name)


def _marker(element: Element) -> str:
    name, parent = local_name(element), element.getparent()
    if name == "footnote":
        return f"[{attribute(element, 'label') or '*'}] "
    if name != "listitem" or parent is None:
        return ""
    if override := attribute(element, "override"):
        return override + " "
    if local_name(parent) != "orderedlist":
        return "- "
    number, numeration = parent.index(element) + 1, attribute(parent, "numeration")
    if numeration.endswith("alpha") and number <= 26:
        return f"{chr(ord('A' if numeration.startswith('upper') else 'a') + number - 1)}. "
    return f"{number}. "


def plain_text(element: Element | None) -> str:
    if element is None:
        return ""
    notes = element.iter("{*}footnote")
    writer = _Writer({attribute(note, "id"): attribute(note, "label") or "*" for note in notes})
    writer.write(element)
    writer.end_line()
    return "\n".join(writer.lines)
