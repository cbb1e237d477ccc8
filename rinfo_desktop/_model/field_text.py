"""Conversion between what staff type and what a record stores, for the form and the spreadsheets."""

import re
from urllib.parse import quote

from rinfo_desktop._model import citations
from rinfo_desktop._model.act_names import registry_for
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.ecli import as_ecli, looks_like_ecli
from rinfo_desktop._model.forms import Catalogue, Field, FieldKind, Statement, Wording
from rinfo_desktop._model.record import (
    DATE,
    SELF,
    TYPE,
    Node,
    Record,
    Ref,
    Text,
    Value,
    date_value,
    typed_node,
)
from rinfo_desktop._model.references import bare_number, part_node, provision_node, target_uris, words_of
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._model.text import clean, fold
from rinfo_desktop._model.uris import EUR_LEX, Provision, is_web_address, numbered_act

THIS_DOCUMENT = "denna författning"
_SELF_NAMES = {fold(name) for name in (THIS_DOCUMENT, "detta dokument", "this document")}
_ENDING = ("rpubl:upphaver", "rpubl:ersatter")
_ARTICLE = re.compile(r"(?i)\bart(?:ikel|iklarna|\.)? ?\d")
_LISTED_KINDS = (FieldKind.KEYWORD, FieldKind.PERSON, FieldKind.ORGANISATION, FieldKind.DATE)


def read_field(field: Field, text: str, record: Record, catalogue: Catalogue) -> list[Statement]:
    """Return the statements that typed text stands for. Nonsense is kept, for the rules to report."""
    pieces = re.split(r"[;\n]", text) if field.kind in _LISTED_KINDS and field.max != 1 else [text]
    if field.prop in _ENDING and field.kind is FieldKind.REFERENCE and fold(text) not in _SELF_NAMES:
        return [(field.prop, value) for value in _repealed(field, text, record, catalogue)]
    statements: list[Statement] = []
    for piece in filter(None, map(clean, pieces)):
        if field.kind is FieldKind.KEYWORD:
            statements.append(_keyword(field, piece, catalogue))
        elif field.kind is FieldKind.REFERENCE:
            statements += [(field.prop, value) for value in _references(field, piece, record, catalogue)]
        else:
            statements.append((field.prop, _single_value(field, piece, catalogue)))
    return list(dict.fromkeys(statements))


def _single_value(field: Field, text: str, catalogue: Catalogue) -> Value:
    match field.kind:
        case FieldKind.DATE:
            day = parse_date(text)
            return date_value(day) if day else Text(text, datatype=DATE)
        case FieldKind.SERIES:
            series = catalogue.registry.find_series(text.partition(" – ")[0])
            return Ref(series.uri) if series and field.series in ("", series.kind) else Text(text)
        case FieldKind.ORGANISATION:
            organisation = catalogue.registry.find_organisation(text)
            return Ref(organisation.uri) if organisation else Text(text)
        case FieldKind.PERSON:
            return typed_node("foaf:Person", ("foaf:name", Text(text)))
        case FieldKind.URL:
            address = f"https://{text}" if text.lower().startswith("www.") else text
            escaped = re.sub(r'[ ()<>"]', lambda letter: quote(letter[0]), address)
            return Ref(escaped) if is_web_address(address) else Text(text)
    return Text(as_ecli(text) or text, field.language)


def _keyword(field: Field, text: str, catalogue: Catalogue) -> Statement:
    wanted = text.casefold()
    for uri, label in catalogue.keywords.items():
        if label.casefold() == wanted:
            return "dct:subject", Ref(uri)
    if is_web_address(text) and " " not in text:
        return "dct:subject", Ref(text)
    word = Text(text, "sv")
    return field.prop, Node((("rdfs:label", word),)) if field.prop == "dct:subject" else word


def reference_value(field: Field, uri: str) -> Value:
    provision = Provision.parse(uri) if numbered_act(uri) else None
    if provision and (
        field.provisions == "node" or (field.provisions == "section-node" and provision.act != uri)
    ):
        return provision_node(provision)
    return Ref(uri)


def _references(field: Field, text: str, record: Record, catalogue: Catalogue, act: str = "") -> list[Value]:
    if fold(text) in _SELF_NAMES:
        return [Ref(SELF)]
    if field.case_law and looks_like_ecli(text):
        eclis = re.split(r"(?i)[\s,;]+(?=ECLI:)", text)
        return [Node((("dct:identifier", Text(as_ecli(ecli) or ecli)),)) for ecli in eclis]
    registry = registry_for(text, record, catalogue.registry)
    cited = citations.read_references(text, registry, act, _series(field, record, catalogue))
    # An EU act's URI has no place for its articles, so the words are kept beside it.
    if (
        field.prop == "rpubl:lagrum"
        and _ARTICLE.search(text)
        and any(str(uri).startswith(EUR_LEX) for uri in cited)
    ):
        cited = [*(uri for uri in cited if isinstance(uri, str)), citations.Inexact(text)]
    return [_stored(field, found) for found in cited]


def _repealed(field: Field, text: str, record: Record, catalogue: Catalogue) -> list[Value]:
    registry = registry_for(text, record, catalogue.registry)
    cited = citations.read_repeals(text, registry, _series(field, record, catalogue))
    return [_stored(field, found) for found in cited]


def _series(field: Field, record: Record, catalogue: Catalogue) -> str:
    return (record.root.ref("rpubl:forfattningssamling") or catalogue.own_series) if field.own_series else ""


def _stored(field: Field, found: "str | citations.Inexact | citations.PartOf") -> Value:
    if isinstance(found, citations.PartOf):
        return part_node(found.act, found.text)
    if isinstance(found, citations.Inexact):
        return Node(((field.inexact, Text(found.text, "sv" if field.inexact == "dct:description" else "")),))
    return reference_value(field, found)


def read_references_into(
    prop: str, text: str, record: Record, catalogue: Catalogue, act: str
) -> list[Statement]:
    """Return what one of the document's own provisions refers to. A bare "3 §" is a section of `act`."""
    field = Field(prop, prop, FieldKind.REFERENCE, Wording(), provisions="node", own_series=True)
    return [(prop, value) for value in _references(field, clean(text), record, catalogue, act)]


def show_value(value: Value, catalogue: Catalogue, names: tuple[NamedAct, ...] = ()) -> str:
    """Return any value as Swedish text. For what a form can store, typing that text gives the value back."""
    if isinstance(value, Text):
        return value.value
    registry = catalogue.registry
    if isinstance(value, Node) and (
        value.values("rpubl:paragrafnummer") or value.values("rpubl:kapitelnummer")
    ):
        return _show_part(value, catalogue)
    if isinstance(value, Node) and (words := words_of(value)):
        return words
    if value.uri == SELF:
        return THIS_DOCUMENT
    if value.uri in catalogue.keywords:
        return catalogue.keywords[value.uri]
    if (label := registry.label(value.uri)) != value.uri:
        return label
    if targets := target_uris(value):
        return citations.describe_all(targets, registry, names)
    return _show_statements(value, catalogue) if isinstance(value, Node) else value.uri


def _show_statements(node: Node, catalogue: Catalogue, *skipped: str) -> str:
    return "; ".join(
        show_value(value, catalogue)
        if prop == "rpubl:paragraf"
        else f"{catalogue.label_of(prop).lower()} {show_value(value, catalogue)}"
        for prop, value in node.statements
        if prop not in (TYPE, *skipped)
    )


def _show_part(node: Node, catalogue: Catalogue) -> str:
    chapter, section = (bare_number(node.text(f"rpubl:{name}nummer")) for name in ("kapitel", "paragraf"))
    rest = _show_statements(node, catalogue, "rpubl:kapitelnummer", "rpubl:paragrafnummer")
    name = f"{section} §" if section else f"{chapter} kap."
    return f"{name} ({rest})" if rest else name
