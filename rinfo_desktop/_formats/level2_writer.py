"""A text and its metadata as XHTML+RDFa, the handbook's level 2. The same input gives the same bytes."""

from collections.abc import Iterator
from itertools import count

from lxml import etree

from rinfo_desktop._formats.text_markup import LABEL, NUMBER, Markup, authenticity, text_markup
from rinfo_desktop._formats.xml import XML_LANG, Element
from rinfo_desktop._model.provisions import KAPITEL, PARAGRAF
from rinfo_desktop._model.record import TYPE, Node, Record, Ref, Text, resolve
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText, without_references
from rinfo_desktop._model.regulation_text.statements import PART_TERMS, is_stated
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.vocabulary import NAMESPACES, expand, split_iri

_XHTML = "http://www.w3.org/1999/xhtml"
_PROLOGUE = (
    b'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML+RDFa 1.0//EN" '
    b'"http://www.w3.org/MarkUp/DTD/xhtml-rdfa-1.dtd">\n'
)
# The markers of a list are part of its wording, so the browser must add none.
_STYLE = (
    "body { max-width: 45em; margin: auto; padding: 1em; line-height: 1.5 } li { list-style: none } "
    ".paragraf .nummer { font-weight: bold } .allmanna-rad { margin-left: 2em; font-style: italic } "
    "table { border-collapse: collapse } td, th { border: 1px solid; padding: .3em } img { max-width: 100% }"
)
_Triple = tuple[str, str, Text | Ref]
_NO_RECORD = Record(Node())


def _triples(record: Record) -> Iterator[_Triple]:
    blanks = count(1)

    def name(node: Node) -> str:
        return resolve(node.uri, record.root.uri) if node.uri else f"_:n{next(blanks)}"

    def of(node: Node, subject: str) -> Iterator[_Triple]:
        for prop, value in node.statements:
            if isinstance(value, Node):
                yield subject, prop, Ref(inner := name(value))
                yield from of(value, inner)
            elif isinstance(value, Ref):
                yield subject, prop, Ref(expand(value.uri) if prop == TYPE else resolve(value.uri, own))
            else:
                yield subject, prop, value

    own = record.root.uri
    yield from of(record.root, own)
    for other in record.others:
        yield from of(other, name(other))


def _mark_parts(markup: Markup, uri: str) -> Iterator[_Triple]:
    """Put RDFa on each kapitel and paragraf, and yield what that states."""
    for part, element in markup.parts:
        if not is_stated(part):
            continue
        rdf_class, number = PART_TERMS[part.block.kind]
        relation = KAPITEL if part.block.kind is BlockKind.KAPITEL else PARAGRAF
        subject = f"{uri}#{part.id}"
        holder = next(filter(None, (outer.get("about") for outer in element.iterancestors())), uri)
        link = etree.Element("div", rel=relation)
        element.addprevious(link)
        link.append(element)
        element.attrib.update({"about": subject, "typeof": rdf_class})
        label = next(span for span in element.iter("span") if span.get("class") == NUMBER)
        label.attrib.update({"property": number, "content": part.block.number, XML_LANG: ""})
        yield holder, relation, Ref(subject)
        yield subject, TYPE, Ref(expand(rdf_class))
        yield subject, number, Text(part.block.number)


def _curie(name: str, prefixes: dict[str, str]) -> str:
    """Return a prefixed name, which RDFa 1.0 demands. A new namespace is added to `prefixes`."""
    if name.partition(":")[0] in NAMESPACES:
        return name
    namespace, local = split_iri(name) or (name, "")
    prefix = next((prefix for prefix, iri in prefixes.items() if iri == namespace), f"ns{len(prefixes)}")
    prefixes[prefix] = namespace
    return f"{prefix}:{local}"


def _statement(triple: _Triple, prefixes: dict[str, str]) -> Element:
    subject, prop, value = triple
    about = f"[{subject}]" if subject.startswith("_:") else subject
    if isinstance(value, Ref):
        target = {"resource": f"[{value.uri}]"} if value.uri.startswith("_:") else {"href": value.uri}
        return etree.Element("link", {"about": about, "rel": _curie(prop, prefixes)} | target)
    kind = {"datatype": _curie(value.datatype, prefixes)} if value.datatype else {XML_LANG: value.language}
    stated = {"about": about, "property": _curie(prop, prefixes), "content": value.value}
    return etree.Element("meta", stated | kind)


def write_level2(text: RegulationText, record: Record = _NO_RECORD) -> bytes:
    """Return the text with every statement of `record`, which is a finished one if it is given."""
    uri, prefixes, markup = record.root.uri, dict(NAMESPACES), text_markup(text)
    in_body = set(_mark_parts(markup, uri))
    body, head = etree.Element("body", about=uri), etree.Element("head")
    if record.root.type:
        body.set("typeof", _curie(record.root.type, prefixes))
        in_body.add((uri, TYPE, Ref(expand(record.root.type))))
    printed = next((block.text for block in text.blocks if block.kind is BlockKind.TITLE), "")
    etree.SubElement(head, "title").text = title = clean(record.title or without_references(printed))
    head.extend(_statement(triple, prefixes) for triple in _triples(record) if triple not in in_body)
    etree.SubElement(head, "style", type="text/css").text = _STYLE
    if title and not printed:
        etree.SubElement(body, "h1", {"class": LABEL}).text = title
    etree.SubElement(body, "p", {"class": LABEL}).text = authenticity(record)
    body.append(markup.root)
    for element in (head, *head, body):
        element.tail = "\n"
    root = etree.Element("html", {"version": "XHTML+RDFa 1.0", XML_LANG: "sv"}, nsmap=prefixes)
    root.extend([head, body])
    root.set("xmlns", _XHTML)  # far quicker than renaming each element
    return _PROLOGUE + etree.tostring(root, encoding="utf-8") + b"\n"
