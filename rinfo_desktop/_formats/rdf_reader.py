"""RDF/XML and XHTML+RDFa to a record, with every statement kept, faulty ones too."""

import logging
import re
import warnings
from collections import Counter
from typing import Any, Self
from xml.dom.minidom import parseString
from xml.sax import SAXException
from xml.sax.saxutils import escape

import rdflib
from lxml import etree

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.limits import RDF_DEPTH, RDF_STATEMENTS, too_deep
from rinfo_desktop._formats.xml import Element, is_web_page, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.record import SELF, TYPE, Node, Record, Ref, Text, Value
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._model.uris import document_of
from rinfo_desktop._model.vocabulary import NAMESPACES, compact, expand, split_iri

# The rules report a faulty value, so rdflib must neither mend it nor print about it.
rdflib.NORMALIZE_LITERALS = False
logging.getLogger("rdflib").setLevel(logging.CRITICAL)
warnings.filterwarnings("ignore", module="rdflib")

# What a name with no namespace and no base is read under.
NO_BASE = "http://unnamed.invalid/"
_PAGE_VOCABULARIES = ("http://www.w3.org/1999/xhtml/vocab#", "http://www.w3.org/ns/rdfa#")
_RDF = f"{{{NAMESPACES['rdf']}}}"
_TITLES = ("dct:title", "rpubl:referatrubrik")
_Term = rdflib.term.Node
_Triple = tuple[_Term, _Term, _Term]


def _too_many() -> BadInput:
    return BadInput(tr("It has more than {limit} statements.", limit=RDF_STATEMENTS))


class _Triples(rdflib.Graph):
    """Takes what a parser finds, in the order of the file, which a Graph would lose."""

    def __init__(self) -> None:
        super().__init__(store="SimpleMemory", bind_namespaces="none")
        self.found: dict[_Triple, None] = {}

    def add(self, triple: _Triple) -> Self:
        self.found[triple] = None
        if len(self.found) > RDF_STATEMENTS:
            raise _too_many()
        return self

    def bind(self, *args: Any, **kwargs: Any) -> None:
        """Prefixes are not kept."""


def _flatten_xml_literals(root: Element) -> None:
    """Turn XML literals into text. rdflib would parse one again for each element, which takes hours."""
    for element in list(root.iter(etree.Element)):
        name = next((name for name in (_RDF + "parseType", "parseType") if name in element.attrib), None)
        is_literal = name and element.get(name) not in ("Resource", "Collection")
        if name and is_literal and root in element.iterancestors():
            parts = (
                etree.tostring(child, method="c14n", exclusive=True).decode() + escape(child.tail or "")
                for child in element
            )
            element.text = escape(element.text or "") + "".join(parts)
            del element[:], element.attrib[name]
            element.set(_RDF + "datatype", NAMESPACES["rdf"] + "XMLLiteral")


def _rdf_xml_triples(root: Element) -> list[_Triple]:
    triples = _Triples()
    try:
        _flatten_xml_literals(root)
        if root.xpath(f"count(//*) > {RDF_STATEMENTS}"):
            raise _too_many()
        triples.parse(data=etree.tostring(root, encoding="utf-8"), format="xml", publicID=NO_BASE)
    except (rdflib.exceptions.Error, etree.C14NError, SAXException, ValueError, TypeError) as error:
        reason = str(error).rpartition(": ")[2]
        raise BadInput(tr("It is not valid RDF/XML: {reason}", reason=reason)) from error
    return list(triples.found)


def _rdfa_triples(root: Element) -> list[_Triple]:
    from pyRdfa import pyRdfa
    from pyRdfa.host import HostLanguage
    from pyRdfa.options import Options

    if root.xpath(f"count(//*[@property or @rel or @rev or @typeof]) > {RDF_STATEMENTS}"):
        raise _too_many()
    options = Options(embedded_rdf=False, vocab_expansion=False, vocab_cache=False)
    options.host_language = HostLanguage.xhtml
    try:
        processor = pyRdfa(options, base=NO_BASE, rdfa_version="1.0")
        graph = processor.graph_from_DOM(parseString(etree.tostring(root, encoding="utf-8")))
    except Exception as error:  # pyRdfa raises bare exceptions
        raise BadInput(tr("Its RDFa cannot be read: {reason}", reason=error)) from error
    triples = _Triples()
    for triple in sorted(graph, key=_natural_order):
        if not str(triple[1]).startswith(_PAGE_VOCABULARIES):
            triples.add(triple)
    return list(triples.found)


def _natural_order(triple: _Triple) -> list[str]:
    return [natural_key(str(term)) for term in triple]


class _Tree:
    """Builds nodes from triples, describing each subject once, where it is first met."""

    def __init__(self, triples: list[_Triple]) -> None:
        self.unplaced: dict[_Term, list[tuple[str, _Term]]] = {}
        for subject, predicate, value in triples:
            self.unplaced.setdefault(subject, []).append((compact(str(predicate)), value))
        self.uses = Counter(value for _, _, value in triples)
        self.labels: dict[_Term, str] = {}
        self.main: _Term | None = None

    def is_document(self, subject: _Term) -> bool:
        kinds = [str(value) for prop, value in self.unplaced[subject] if prop == TYPE]
        parts = ("#Forfattningsreferens", "#Paragraf", "#Kapitel")
        return any(kind.startswith(NAMESPACES["rpubl"]) and not kind.endswith(parts) for kind in kinds)

    def choose_main(self, expected: str) -> _Term:
        documents = {subject for subject in self.unplaced if self.is_document(subject)}
        cited = {value for subject in documents for _, value in self.unplaced[subject] if value != subject}
        self.main = max(
            self.unplaced,
            key=lambda s: (
                str(s) == expected,
                s in documents,
                s not in cited,
                not self.uses[s],
                len(self.unplaced[s]),
            ),
        )
        return self.main

    def name(self, term: _Term, uses: int) -> str:
        if term == self.main:
            return SELF
        if isinstance(term, rdflib.BNode):
            return self.labels.setdefault(term, f"_:b{len(self.labels)}") if self.uses[term] > uses else ""
        uri = str(term)
        if document_of(uri) == str(self.main):
            return uri[len(str(self.main)) :]
        # In a record "_:" begins a blank node's label.
        return re.sub("^_:", "%5F:", uri.removeprefix(NO_BASE)) or SELF

    def value(self, prop: str, term: _Term, depth: int) -> Value:
        if isinstance(term, rdflib.Literal):
            datatype = compact(str(term.datatype or ""))
            return Text(str(term), term.language or "", datatype)
        if prop == TYPE and isinstance(term, rdflib.URIRef):
            return Ref(compact(str(term)))
        name = self.name(term, uses=1)
        return self.node(term, name, depth) if term in self.unplaced or not name else Ref(name)

    def node(self, subject: _Term, name: str, depth: int = 0) -> Node:
        if depth > RDF_DEPTH:
            raise too_deep(RDF_DEPTH)
        statements = self.unplaced.pop(subject, [])
        for prop, _ in statements:
            if not split_iri(expand(prop)):
                raise BadInput(tr("“{name}” is no valid property.", name=prop.removeprefix(NO_BASE)))
        return Node(tuple((prop, self.value(prop, term, depth + 1)) for prop, term in statements), name)

    def remaining(self) -> list[Node]:
        subjects = sorted(self.unplaced, key=lambda subject: self.uses[subject])
        return [
            self.node(subject, self.name(subject, uses=0)) for subject in subjects if subject in self.unplaced
        ]


def _triples(root: Element) -> list[_Triple]:
    if is_web_page(root):
        return _rdfa_triples(root)
    namespace = etree.QName(root).namespace
    if namespace not in NAMESPACES.values() and NAMESPACES["rdf"] not in root.nsmap.values():
        raise BadInput(tr("It is XML, but neither RDF/XML nor XHTML."))
    return _rdf_xml_triples(root)


def read_rdf(data: bytes, expected_uri: str = "") -> Record:
    """Return the document that the file describes. Its root keeps the URI that the file gives it."""
    return _record(_Tree(_triples(read_xml(data))), expected_uri)


def _record(tree: _Tree, expected_uri: str) -> Record:
    if not tree.unplaced:
        raise BadInput(tr("It describes no document."))
    main = tree.choose_main(expected_uri)
    root = tree.node(main, str(main).removeprefix(NO_BASE) if isinstance(main, rdflib.URIRef) else "")
    return Record(root, others=tuple(tree.remaining()))


def read_documents(data: bytes) -> list[Record]:
    """Return each document that has a title at the top level of the file, or else its one document."""
    root = read_xml(data)
    triples = _triples(root)
    on_top = {child.get(_RDF + "about") for child in root.iterchildren(etree.Element)}
    titled = (
        subject for subject, prop, _ in triples if compact(str(prop)) in _TITLES and str(subject) in on_top
    )
    whole = _Tree(triples)
    documents = [str(s) for s in dict.fromkeys(titled) if whole.is_document(s) and "#" not in str(s)]
    if len(documents) < 2:
        return [_record(whole, "")]
    found = []
    for uri in documents:
        others = set(documents) - {uri}
        tree = _Tree([triple for triple in triples if document_of(str(triple[0])) not in others])
        found.append(Record(_record(tree, uri).root))
    return found


def read_subjects(data: bytes) -> list[Node]:
    """Return every named subject by itself, for a file of many things and no one document."""
    tree = _Tree(_triples(read_xml(data)))
    named = {
        subject: tree.unplaced.pop(subject)
        for subject in list(tree.unplaced)
        if isinstance(subject, rdflib.URIRef)
    }
    nodes = []
    for subject, statements in named.items():
        tree.unplaced[subject] = statements
        nodes.append(tree.node(subject, str(subject)))
    return nodes + tree.remaining()
