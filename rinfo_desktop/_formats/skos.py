"""An agency's keyword list in SKOS. Statements that are not edited here survive."""

from dataclasses import dataclass, field

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.rdf_reader import read_subjects
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._language import tr
from rinfo_desktop._model.record import TYPE, Node, Record, Ref, Text, typed_node
from rinfo_desktop._model.text import clean

_CONCEPT, _SCHEME = "skos:Concept", "skos:ConceptScheme"


def _is_swedish(value: object) -> bool:
    return isinstance(value, Text) and value.language[:2] in ("", "sv")


def _swedish(node: Node, prop: str) -> list[str]:
    return [clean(v.value) for v in node.values(prop) if isinstance(v, Text) and _is_swedish(v)]


@dataclass(frozen=True)
class Concept:
    node: Node

    @classmethod
    def new(cls, uri: str) -> "Concept":
        return cls(typed_node(_CONCEPT, uri=uri))

    @property
    def uri(self) -> str:
        return self.node.uri

    @property
    def label(self) -> str:
        return next(iter(self.texts("skos:prefLabel")), clean(self.node.text("skos:prefLabel")) or self.uri)

    def texts(self, prop: str) -> list[str]:
        return _swedish(self.node, prop)

    def with_texts(self, prop: str, texts: list[str]) -> "Concept":
        foreign = [value for value in self.node.values(prop) if not _is_swedish(value)]
        return Concept(self.node.with_values(prop, [*(Text(text, "sv") for text in texts), *foreign]))


@dataclass(frozen=True)
class Scheme:
    node: Node
    concepts: list[Concept] = field(default_factory=list)
    others: tuple[Node, ...] = ()

    @classmethod
    def new(cls, uri: str, title: str) -> "Scheme":
        return cls(typed_node(_SCHEME, ("dces:title", Text(title, "sv")), uri=uri))


def read_scheme(data: bytes) -> Scheme:
    subjects = read_subjects(data)
    concepts = [node for node in subjects if Ref(_CONCEPT) in node.values(TYPE) and "://" in node.uri]
    scheme = next((node for node in subjects if Ref(_SCHEME) in node.values(TYPE)), None)
    if not (concepts or scheme):
        raise BadInput(tr("It holds no SKOS keywords."))
    taken = {id(node) for node in (scheme, *concepts)}
    others = tuple(node for node in subjects if id(node) not in taken)
    return Scheme(scheme or typed_node(_SCHEME), list(map(Concept, concepts)), others)


def write_scheme(scheme: Scheme) -> bytes:
    return write_rdf(Record(scheme.node, others=(*(c.node for c in scheme.concepts), *scheme.others)))
