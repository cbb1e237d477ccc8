"""A record is its statements: an immutable tree of properties and values, and the attached files."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import Any, NamedTuple, Self

from rinfo_desktop._model.dates import iso_date

TYPE = "rdf:type"
DATE = "xsd:date"
# The record's own URI. With a fragment after it ("#bilaga_1") it names a part. Both follow a renumbering.
SELF = "#"


# Values are named tuples, which are made, compared and hashed several times as fast as dataclasses.
class Text(NamedTuple):
    """A literal. What was typed but makes no sense is kept as one too, for the rules to report."""

    value: str
    language: str = ""
    datatype: str = ""


class Ref(NamedTuple):
    uri: str


class Node(NamedTuple):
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
        """Return the first class in rpubl, or else the first of any kind."""
        first = ""
        for name, value in self.statements:
            if name == TYPE and isinstance(value, Ref):
                if value.uri.startswith("rpubl:"):
                    return value.uri
                first = first or value.uri
        return first

    def with_values(self, prop: str, values: Iterable["Value"]) -> "Node":
        """Return a copy in which these values stand where the property's old ones stood."""
        new = [(prop, value) for value in values]
        for place, (name, _) in enumerate(self.statements):
            if name == prop:
                after = [statement for statement in self.statements[place:] if statement[0] != prop]
                return Node((*self.statements[:place], *new, *after), self.uri)
        return Node((*self.statements, *new), self.uri)

    def adding(self, prop: str, *values: "Value") -> "Node":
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
        return type(self)(
            self.root.with_values(prop, values), self.files, self.summary, self.others, self.notes
        )

    def with_note(self, name: str, value: object) -> Self:
        """Return a copy with the note set. An empty value removes the note."""
        if not value and name not in self.notes:
            return self
        notes = {key: v for key, v in {**self.notes, name: value}.items() if v}
        return type(self)(self.root, self.files, self.summary, self.others, notes)
