"""XML from outside, read with entities and the network off."""

import re
from html.entities import html5

from lxml import etree

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.file_kinds import other_than_xml
from rinfo_desktop._formats.limits import XML_DEPTH, XML_TEXT_BYTES, too_deep
from rinfo_desktop._language import tr

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


def _parse(text: str) -> Element:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    root = etree.fromstring(data := text.encode("utf-8", "replace"), parser)
    # The older libxml2 in lxml's Windows wheels lets a long text through if it is in one piece.
    if len(data) > XML_TEXT_BYTES and any(len(piece.encode()) > XML_TEXT_BYTES for piece in root.itertext()):
        raise _text_too_long()
    return root


def _entities_refused() -> BadInput:
    return BadInput(tr("It declares XML entities, which are not read. Write their text out in full."))


def _text_too_long() -> BadInput:
    message = tr(
        "A single text or value in it is larger than the limit of {megabytes} MB.",
        megabytes=XML_TEXT_BYTES // 1_000_000,
    )
    return BadInput(message)


def _spell_out_html_entities(root: Element) -> None:
    """Replace &nbsp; and its kin, which XHTML takes from a DTD that is never fetched."""
    for entity in list(root.iter(etree.Entity)):
        parent, before = entity.getparent(), entity.getprevious()
        assert parent is not None
        written = entity.text or ""
        text = html5.get(written.removeprefix("&"), written) + (entity.tail or "")
        if before is None:
            parent.text = (parent.text or "") + text
        else:
            before.tail = (before.tail or "") + text
        parent.remove(entity)


def read_xml(data: bytes) -> Element:
    if mistaken := other_than_xml(data):
        raise BadInput(mistaken)
    declared = _ENCODING.match(data[:300])
    text = decode(data, declared[1].decode() if declared else "")
    if not text.strip():
        raise BadInput(tr("The file is empty."))
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    try:
        root = _parse(text)
    except etree.XMLSyntaxError as error:
        if "<!ENTITY" in text:
            raise _entities_refused() from error
        if "Excessive depth" in error.msg:
            raise too_deep(XML_DEPTH) from error
        if "XML_PARSE_HUGE" in error.msg or "huge text node" in error.msg:
            raise _text_too_long() from error
        reason = re.sub(r", line \d+, column \d+$", "", error.msg)
        message = tr("It is not well-formed XML, at line {line}: {reason}", line=error.lineno, reason=reason)
        raise BadInput(message) from error
    if dtd := root.getroottree().docinfo.internalDTD:
        if any(True for _ in dtd.iterentities()):
            raise _entities_refused()
        _spell_out_html_entities(root)
    return root


def is_web_page(root: Element) -> bool:
    return etree.QName(root).localname.lower() == "html"


def write_xml(root: Element) -> bytes:
    body = etree.tostring(root, encoding="utf-8", pretty_print=True)
    return b'<?xml version="1.0" encoding="utf-8"?>\n' + body
