"""A record is its statements: an immutable tree of properties and values, and the attached files."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from typing import Any, Self

from rinfo_desktop._model.dates import iso_date

TYPE = "rdf:type"
DATE = "xsd:date"
# The record's own URI. With a fragment after it ("#bilaga_1") it names a part. Both follow a renumbering.
SELF = "#"


@dataclass(frozen=True, slots=True)
class Text:
    """A literal. What was typed but makes no sense is kept as one too, for the rules to report."""

    value: str
    language: str = ""
    datatype: str = ""


@dataclass(frozen=True, slots=True)
class Ref:
    uri: str


@dataclass(frozen=True, slots=True)
class Node:
    """A described resource. Properties and types are prefixed names ("dct:title"), or whole IRIs."""

    statements: tuple[tuple[str, "Value"], ...] = ()
    uri: str = ""

    def values(self, prop: str) -> list["Value"]:
        return [value for name, value in self.statements if name == prop]

    def nodes(self, prop: str) -> list["Node"]:
        return [value for value in self.values(prop) if isinstance(value, Node)]

    def text(self, prop: str) -> str:
        """Return the property's first literal, or ""."""
        for name, value in self.statements:
            if name == prop and isinstance(value, Text):
                return value.value
        return ""

    def ref(self, prop: str) -> str:
        """Return the property's first URI, or ""."""
        for name, value in self.statements:
            if name == prop and not isinstance(value, Text) and value.uri:
                return value.uri
        return ""

    def day(self, prop: str) -> date | None:
        return iso_date(self.text(prop))

    @property
    def type(self) -> str:
        types = [value.uri for value in self.values(TYPE) if isinstance(value, Ref)]
        return next((name for name in types if name.startswith("rpubl:")), types[0] if types else "")

    def with_values(self, prop: str, values: Iterable["Value"]) -> Self:
        """Return a copy in which these values stand where the property's old ones stood."""
        names = [name for name, _ in self.statements]
        place = names.index(prop) if prop in names else len(names)
        others = [statement for statement in self.statements if statement[0] != prop]
        new = [(prop, value) for value in values]
        return type(self)((*others[:place], *new, *others[place:]), self.uri)

    def adding(self, prop: str, *values: "Value") -> Self:
        present = self.values(prop)
        return self.with_values(prop, [*present, *(v for v in dict.fromkeys(values) if v not in present)])

    def walk(self) -> Iterator["Node"]:
        yield self
        for _, value in self.statements:
            if isinstance(value, Node):
                yield from value.walk()


Value = Text | Ref | Node


def typed_node(rdf_type: str, *statements: tuple[str, Value], uri: str = "") -> Node:
    return Node(((TYPE, Ref(rdf_type)), *statements), uri)


def date_value(day: date) -> Text:
    return Text(day.isoformat(), datatype=DATE)


def resolve(uri: str, own_uri: str) -> str:
    if uri == SELF:
        return own_uri
    return own_uri + uri if uri.startswith(SELF) else uri


class FileRole(StrEnum):
    DOCUMENT = "document"
    ALTERNATE = "alternate"  # the same text in another format or language
    ENCLOSURE = "enclosure"


@dataclass(frozen=True, slots=True)
class Attachment:
    name: str
    media_type: str
    sha256: str
    md5: str
    size: int
    pages: int = 0
    role: FileRole = FileRole.DOCUMENT
    part: str = ""  # the bilaga that an enclosure holds: "#bilaga_1"
    language: str = ""
    flaws: str = field(default="", compare=False)  # of a PDF, with blanks between: see rules/preflight.py


@dataclass(frozen=True, slots=True)
class Record:
    root: Node
    files: tuple[Attachment, ...] = ()
    summary: str = ""
    # Subjects in an imported file that the document does not point to.
    others: tuple[Node, ...] = ()
    # What the workspace knows of the record beyond its RDF, as JSON values.
    notes: Mapping[str, Any] = field(default_factory=dict)

    @property
    def document(self) -> Attachment | None:
        return next((file for file in self.files if file.role is FileRole.DOCUMENT), None)

    @property
    def title(self) -> str:
        return self.root.text("dct:title") or self.root.text("rpubl:referatrubrik")

    def with_values(self, prop: str, values: Iterable[Value]) -> Self:
        return replace(self, root=self.root.with_values(prop, values))

    def with_note(self, name: str, value: object) -> Self:
        """Return a copy with the note set. An empty value removes the note."""
        return replace(self, notes={key: v for key, v in {**self.notes, name: value}.items() if v})
