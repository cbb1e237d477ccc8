"""Word files (DOCX), as paragraphs with the numbers that Word would show."""

from rinfo_desktop._formats.word.document import read_word

__all__ = ["read_word"]
