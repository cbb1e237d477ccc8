"""Functions that rewrite every statement of a record, at any depth."""

from collections.abc import Callable
from dataclasses import replace

from rinfo_desktop._model.forms import Statement
from rinfo_desktop._model.record import Node, Record, Ref, Text, Value
from rinfo_desktop._model.text import clean, clean_lines
from rinfo_desktop._model.vocabulary import intended_property, is_known_property

Rewrite = Callable[[str, Value], Statement | None]


def _rewrite_node(node: Node, change: Rewrite) -> Node:
    statements = (
        change(prop, _rewrite_node(value, change) if isinstance(value, Node) else value)
        for prop, value in node.statements
    )
    return node._replace(statements=tuple(filter(None, statements)))


def rewrite(record: Record, change: Rewrite) -> Record:
    """Apply `change` to every statement. It returns the replacement, or None to remove the statement."""
    others = tuple(_rewrite_node(node, change) for node in record.others)
    return replace(record, root=_rewrite_node(record.root, change), others=others)


def substitute(record: Record, old: Statement, new: Statement | None) -> Record:
    """Replace a statement wherever it stands, or remove it if `new` is None."""
    return rewrite(record, lambda prop, value: new if (prop, value) == old else (prop, value))


def rename(record: Record, names: dict[str, str]) -> Record:
    """Change URIs, both where they are described and where they are pointed to."""

    def change(prop: str, value: Value) -> Statement:
        if isinstance(value, Text) or value.uri not in names:
            return prop, value
        return prop, value._replace(uri=names[value.uri])

    return rewrite(record, change)


def respelt(record: Record) -> Record:
    """Give the ontology's names to the properties that the handbooks spell otherwise."""
    return rewrite(
        record, lambda prop, v: (prop if is_known_property(prop) else intended_property(prop) or prop, v)
    )


def tidy(record: Record) -> Record:
    """Clean the text that came from a file, as typed text is cleaned."""

    def change(prop: str, value: Value) -> Statement:
        if isinstance(value, Text):
            return prop, value._replace(value=clean(value.value))
        return prop, Ref(value.uri.strip()) if isinstance(value, Ref) else value

    return replace(rewrite(record, change), summary=clean_lines(record.summary))
