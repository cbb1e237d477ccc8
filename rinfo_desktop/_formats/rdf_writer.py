"""A record as RDF/XML. The same record always gives the same bytes, and so the same MD5."""

from functools import lru_cache

from lxml import etree

from rinfo_desktop._formats.xml import XML_LANG, Element, write_xml
from rinfo_desktop._model.record import TYPE, Node, Record, Ref, Text, Value, resolve
from rinfo_desktop._model.vocabulary import NAMESPACES, expand, split_iri

_RDF = f"{{{NAMESPACES['rdf']}}}"


@lru_cache(maxsize=1024)
def _tag(name: str) -> str:
    """Return the element name for a property or class, or "" if XML cannot write it."""
    prefix, _, local = name.partition(":")
    if prefix in NAMESPACES and prefix != "rdf" and local.isascii() and local.isalpha():
        return f"{{{NAMESPACES[prefix]}}}{local}"
    parts = split_iri(expand(name))
    return f"{{{parts[0]}}}{parts[1]}" if parts else ""


def _name(element: Element, attribute: str, uri: str, own_uri: str) -> None:
    if uri.startswith("_:"):
        element.set(_RDF + "nodeID", uri[2:])
    else:
        element.set(_RDF + attribute, resolve(uri, own_uri))


def _write_node(parent: Element, node: Node, own_uri: str) -> None:
    tag = _tag(node.type)
    element = etree.SubElement(parent, tag or _RDF + "Description")
    if node.uri:
        _name(element, "about", node.uri, own_uri)
    for prop, value in node.statements:
        if not (tag and prop == TYPE and value == Ref(node.type)):
            _write_statement(element, prop, value, own_uri)


def _write_statement(parent: Element, prop: str, value: Value, own_uri: str) -> None:
    element = etree.SubElement(parent, _tag(prop))
    if isinstance(value, Text):
        element.text = value.value
        if value.datatype:
            element.set(_RDF + "datatype", expand(value.datatype))
        elif value.language:
            element.set(XML_LANG, value.language)
    elif isinstance(value, Ref):
        _name(element, "resource", expand(value.uri) if prop == TYPE else value.uri, own_uri)
    elif value.uri or value.type:
        _write_node(element, value, own_uri)
    else:
        element.set(_RDF + "parseType", "Resource")
        for statement in value.statements:
            _write_statement(element, *statement, own_uri)


def write_rdf(record: Record) -> bytes:
    """Write a finished record, whose root has the URI that its parts are named under."""
    nodes = (record.root, *record.others)
    names = [name for top in nodes for node in top.walk() for name in (node.type, *dict(node.statements))]
    used = {"rdf", *(name.partition(":")[0] for name in names)}
    prefixes = {
        None if prefix == "rpubl" else prefix: iri for prefix, iri in NAMESPACES.items() if prefix in used
    }
    document = etree.Element(_RDF + "RDF", nsmap=prefixes)
    for node in nodes:
        _write_node(document, node, record.root.uri)
    return write_xml(document)
