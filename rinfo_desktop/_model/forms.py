"""Document types as data. docs/document-types.md describes the files that they are read from."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache, cached_property
from string import Formatter
from typing import NamedTuple

from rinfo_desktop._language import language
from rinfo_desktop._model.record import Node, Record, Value
from rinfo_desktop._model.registry import Registry

Statement = tuple[str, Value]


class Wording(NamedTuple):
    sv: str = ""
    en: str = ""

    def __str__(self) -> str:
        return self.sv if language() == "sv" else self.en or self.sv


_UNWORDED = Wording()


class FieldKind(StrEnum):
    TEXT = "text"
    PROSE = "prose"
    DATE = "date"
    SERIES = "series"
    ORGANISATION = "organisation"
    PERSON = "person"
    REFERENCE = "reference"
    KEYWORD = "keyword"
    URL = "url"
    PROVISIONS = "provisions"


_SHARED_PROPERTIES = {
    FieldKind.KEYWORD: ("dces:subject", "dct:subject"),
    FieldKind.PROVISIONS: ("rpubl:kapitel", "rpubl:paragraf"),
}


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    prop: str
    kind: FieldKind
    label: Wording
    help: Wording = _UNWORDED
    example: str = ""
    min: int = 0
    max: int = 0  # 0 is no limit
    language: str = ""
    pattern: str = ""
    default: str = ""
    series: str = ""
    provisions: str = "uri"
    inexact: str = "dct:description"
    case_law: bool = False
    own_series: bool = False
    properties: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "properties", _SHARED_PROPERTIES.get(self.kind, (self.prop,)))

    def statements(self, node: Node) -> list[Statement]:
        return [statement for statement in node.statements if statement[0] in self.properties]

    def assign(self, record: Record, statements: list[Statement]) -> Record:
        for prop in self.properties:
            record = record.with_values(prop, [value for name, value in statements if name == prop])
        return record


class Group(NamedTuple):
    label: Wording
    fields: tuple[Field, ...]
    folded: bool = False


class Alternatives(NamedTuple):
    """Fields that are ways to say one thing, and are counted together."""

    label: Wording
    fields: tuple[Field, ...]
    min: int = 0
    max: int = 0


class Template(NamedTuple):
    """A pattern for a URI or an identifier, with field names in braces."""

    pattern: str
    preferred: bool = False
    same_as: str = ""

    @property
    def names(self) -> tuple[str, ...]:
        return template_names(self.pattern)


@cache
def template_names(pattern: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(pattern) if name is not None)


class FollowUp(NamedTuple):
    """A document that can be started from another: its amendment, repeal or referat."""

    label: Wording
    type: str
    relation: str
    title: str
    copy: Mapping[str, str]
    underlag: str = ""


@dataclass(frozen=True, eq=False)
class DocumentType:
    name: str
    rdf_class: str
    label: Wording
    groups: tuple[Group, ...]
    uris: tuple[Template, ...]
    identifiers: tuple[Template, ...] = ()
    alternatives: tuple[Alternatives, ...] = ()
    follow_ups: tuple[FollowUp, ...] = ()
    needs_document: bool = True
    fields: dict[str, Field] = field(init=False)
    by_property: dict[str, Field] = field(init=False)

    def __post_init__(self) -> None:
        fields = [entry for group in self.groups for entry in group.fields]
        object.__setattr__(self, "fields", {entry.name: entry for entry in fields})
        object.__setattr__(self, "by_property", {p: entry for entry in fields for p in entry.properties})


# The form for a record whose class has none of its own.
OTHER = "Other"


@dataclass(frozen=True, eq=False)
class Catalogue:
    """The registry, document types and keywords, which together give a record its meaning."""

    registry: Registry
    types: Mapping[str, DocumentType]
    keywords: Mapping[str, str] = field(default_factory=dict)  # a SKOS concept's URI to its label
    own_series: str = ""  # where a bare "2020:1" is, when the record that cites it has no series

    def type_of(self, node: Node) -> DocumentType:
        return self._by_class.get(node.type) or self.types[OTHER]

    @cached_property
    def _by_class(self) -> dict[str, DocumentType]:
        return {form.rdf_class: form for form in reversed([*self.types.values()])}

    def offered_types(self) -> Iterator[DocumentType]:
        return (form for form in self.types.values() if form.name != OTHER)

    def field_for(self, prop: str) -> Field | None:
        return next((t.by_property[prop] for t in self.types.values() if prop in t.by_property), None)

    def label_of(self, prop: str) -> str:
        known = self.field_for(prop)
        return str(known.label) if known else prop.removeprefix("rpubl:")
