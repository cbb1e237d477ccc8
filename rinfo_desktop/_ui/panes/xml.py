"""XML to read, highlighted."""

import re

from PySide6.QtGui import QFontDatabase, QSyntaxHighlighter, QTextCursor, QTextDocument
from PySide6.QtWidgets import QFrame, QPlainTextEdit

from rinfo_desktop._ui.theme import Tone, ink, muted
from rinfo_desktop._ui.widgets import scaled

_TAG = re.compile(r"<[/?]?([\w:.-]+)[^>]*>")
_VALUE = re.compile(r'"[^"]*"')


def _units(text: str) -> int:
    """Qt counts in UTF-16."""
    return len(text.encode("utf-16-le")) // 2


class _Highlighter(QSyntaxHighlighter):
    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._colours = muted(), ink(Tone.INFO), ink(Tone.SUCCESS)

    def highlightBlock(self, text: str) -> None:
        punctuation, name, value = self._colours
        for tag in _TAG.finditer(text):
            spans = [(tag.span(), punctuation), (tag.span(1), name)]
            spans += [(found.span(), value) for found in _VALUE.finditer(text, *tag.span())]
            for (start, end), colour in spans:
                self.setFormat(_units(text[:start]), _units(text[start:end]), colour)


class XmlView(QPlainTextEdit):
    def __init__(self, name: str) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self._lines = [""]
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setUndoRedoEnabled(False)
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPointSizeF(scaled(self.font(), 0.9).pointSizeF())
        self.setFont(font)
        self._highlighter = _Highlighter(self.document())

    def show_xml(self, text: str) -> None:
        """Only the lines that differ are replaced, so that typing is quick and the view stays where it is."""
        old, new = self._lines, text.splitlines(keepends=True)
        same = list(map(str.__eq__, old, new))
        start = same.index(False) if False in same else len(same)
        same = list(map(str.__eq__, reversed(old[start:]), reversed(new[start:])))
        end = same.index(False) if False in same else len(same)
        cursor = QTextCursor(self.document())
        cursor.setPosition(_units("".join(old[:start])))
        cursor.setPosition(_units("".join(old[: len(old) - end])), QTextCursor.MoveMode.KeepAnchor)
        cursor.insertText("".join(new[start : len(new) - end]))
        self._lines = new
