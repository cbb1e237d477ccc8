"""References as they are stored: a URI, a Forfattningsreferens, or a description in words."""

from rinfo_desktop._model.record import Node, Ref, Text, Value, typed_node
from rinfo_desktop._model.uris import Provision

FORFATTNINGSREFERENS = "rpubl:Forfattningsreferens"
PART_OF = "dct:isPartOf"
_WORDS = ("dct:identifier", "dct:description", "rdfs:label", "skos:prefLabel", "foaf:name", "dct:title")


def provision_node(provision: Provision) -> Node:
    numbers = (
        ("rpubl:angerKapitelnummer", provision.chapter),
        ("rpubl:angerParagrafnummer", provision.section),
    )
    return typed_node(
        FORFATTNINGSREFERENS,
        ("rpubl:angerGrundforfattning", Ref(provision.act)),
        *((prop, Text(number)) for prop, number in numbers if number),
    )


def part_node(act: str, words: str) -> Node:
    """Return a reference to a part of an act that no URI can name, such as "RA-FS 2010:3 utom 3 §".

    It has no URI of its own, so no reader of the feed can take it for the whole act.
    """
    return Node((("dct:description", Text(words, "sv")), (PART_OF, Ref(act))))


def bare_number(text: str) -> str:
    """Return the number alone from "7 §" or "2 kap.", as other tools write it."""
    return text.strip().removesuffix("§").removesuffix(".").removesuffix("kap").strip()


def target_uris(value: Value) -> list[str]:
    """Return the URIs that a reference points to. An inexact reference has none."""
    if isinstance(value, Text):
        return []
    if isinstance(value, Node) and (act := value.ref("rpubl:angerGrundforfattning")):
        chapter = bare_number(value.text("rpubl:angerKapitelnummer"))
        sections = [v.value for v in value.values("rpubl:angerParagrafnummer") if isinstance(v, Text)]
        return [Provision(act, chapter, bare_number(section)).uri for section in sections or [""]]
    return [value.uri] if value.uri and not value.uri.startswith("_:") else []


def target_uri(value: Value) -> str:
    return next(iter(target_uris(value)), "")


def words_of(node: Node) -> str:
    """Return the words that a node names itself by, or ""."""
    return " – ".join(filter(None, map(node.text, _WORDS)))
