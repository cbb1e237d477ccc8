"""Naming a file that is given where another kind is expected."""

from rinfo_desktop._language import tr

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORD_XML = (b"/office/word/2003/wordml", b'progid="Word.Document"')


def is_word_file(data: bytes) -> bool:
    """Tell whether the bytes are a word processor's document: DOCX, DOC, RTF, ODT or Word's own XML."""
    if data.startswith(ZIP):
        return b"word/document" in data or b"opendocument.text" in data[:200]
    if data.startswith(OLE):
        return "WordDocument".encode("utf-16-le") in data
    return data.startswith(b"{\\rtf") or any(mark in data[:2000] for mark in _WORD_XML)


def other_than_xml(data: bytes) -> str:
    """Return a message that says what the file is, if it is of a kind that is mistaken for XML."""
    if is_word_file(data):
        return tr("This is a Word file, not RDF/XML or a feed. To publish the document, save it as PDF.")
    if data.startswith((ZIP, OLE)):
        return tr("This is a spreadsheet, another Office document or a zip file, not XML.")
    return tr("This is a PDF, not XML.") if data.startswith(b"%PDF-") else ""
