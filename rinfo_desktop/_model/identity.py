"""A record's URI and identifier, computed from its statements."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from rinfo_desktop._model import citations
from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.forms import Catalogue, DocumentType, Field, FieldKind, Template, template_names
from rinfo_desktop._model.record import TYPE, Node, Record, Ref, Text, Value
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._model.uris import BASE, EUR_LEX, celex_uri, document_of, segment

IDENTIFIER = "dct:identifier"
_REGISTERED = (FieldKind.SERIES, FieldKind.ORGANISATION)
_Writer = Callable[[Field, list[Value], Registry], str]


class Identity(NamedTuple):
    uri: str = ""
    identifier: str = ""
    alias: str = ""  # an NJA referat's other URI
    computed_identifier: str = ""


def _in_uri(field: Field, values: list[Value], registry: Registry) -> str:
    value = values[0]
    if isinstance(value, Text):
        if field.kind is FieldKind.DATE:
            return str(iso_date(value.value) or "")
        return "" if field.kind in (*_REGISTERED, FieldKind.REFERENCE) else segment(value.value)
    return registry.symbol(value.uri) if field.kind in _REGISTERED else document_of(value.uri)


def _in_identifier(field: Field, values: list[Value], registry: Registry) -> str:
    if field.kind is FieldKind.REFERENCE:
        uris = [value.uri for value in values if not isinstance(value, Text) and value.uri]
        # Of a consolidation's underlag, the latest is the one that it is named after.
        latest = max(uris, key=lambda uri: natural_key(uri.rpartition("/")[2]), default="")
        return citations.describe(latest, registry) if latest else ""
    value = values[0]
    return clean(value.value) if isinstance(value, Text) else registry.label(value.uri)


def _fill(pattern: str, node: Node, form: DocumentType, registry: Registry, write: _Writer) -> str:
    """Return the pattern filled in, or "" if the record lacks one of its values."""
    parts = {}
    for name in template_names(pattern):
        values = node.values(form.fields[name].prop)
        parts[name] = write(form.fields[name], values, registry) if values else ""
        if not parts[name]:
            return ""
    return pattern.format_map(parts)


@cache
def _best_first(templates: tuple[Template, ...]) -> list[Template]:
    return sorted(templates, key=lambda t: (not t.preferred, -len(t.names)))


def _best(
    templates: tuple[Template, ...], node: Node, form: DocumentType, registry: Registry, write: _Writer
) -> tuple[Template | None, str]:
    for template in _best_first(templates):
        if filled := _fill(template.pattern, node, form, registry, write):
            return template, filled
    return None, ""


def _absolute(path: str) -> str:
    uri = path if not path or "://" in path else BASE + path
    return celex_uri(uri.removeprefix(EUR_LEX)) if uri.startswith(EUR_LEX) else uri


@lru_cache(maxsize=16)
def identify(node: Node, catalogue: Catalogue) -> Identity:
    """Compute the URI and identifier. It is cached, since rules, index and preview all ask in turn."""
    form, registry = catalogue.type_of(node), catalogue.registry
    template, path = _best(form.uris, node, form, registry, _in_uri)
    uri = _absolute(path)
    alias = _absolute(_fill(template.same_as, node, form, registry, _in_uri)) if template else ""
    if form.identifiers:
        computed = _best(form.identifiers, node, form, registry, _in_identifier)[1]
    else:
        computed = citations.describe(uri, registry) if uri else ""
    # An ECLI is a further identifier, never the one that the record goes by.
    stated = (v.value for v in node.values(IDENTIFIER) if isinstance(v, Text))
    own = next((clean(text) for text in stated if not text.upper().startswith("ECLI:")), "")
    return Identity(uri, own or computed, alias, computed)


def lacking_for_uri(node: Node, catalogue: Catalogue) -> list[Field]:
    """Return the empty fields of the template that is nearest to giving a URI."""
    form = catalogue.type_of(node)
    lacking = (
        [form.fields[n] for n in t.names if not _fill(f"{{{n}}}", node, form, catalogue.registry, _in_uri)]
        for t in form.uris
    )
    return min(lacking, key=len, default=[])


def with_likely_type(record: Record, catalogue: Catalogue) -> Record:
    """Give an untyped description the type that yields a URI and has a field for most of its statements."""
    root = record.root
    if root.type:
        return record
    typed = {form: root.adding(TYPE, Ref(form.rdf_class)) for form in catalogue.offered_types()}
    fitting = [form for form, node in typed.items() if identify(node, catalogue).uri]
    best = max(
        fitting, key=lambda form: sum(prop in form.by_property for prop, _ in root.statements), default=None
    )
    return replace(record, root=typed[best]) if best else record


def finish(record: Record, catalogue: Catalogue) -> Record:
    """Return the record as it is published: with its computed values, in the order of its form."""
    identity = identify(record.root, catalogue)
    root = record.root._replace(uri=identity.uri)
    stated = root.values(IDENTIFIER)
    if identity.identifier and not any(
        isinstance(v, Text) and clean(v.value) == identity.identifier for v in stated
    ):
        root = root.with_values(IDENTIFIER, [Text(identity.identifier), *stated])
    if identity.alias:
        root = root.adding("owl:sameAs", Ref(identity.alias))
        if not root.values("dct:bibliographicCitation"):
            root = root.adding(
                "dct:bibliographicCitation", Text(citations.describe(identity.alias, catalogue.registry))
            )
    order = {
        prop: place for place, prop in enumerate((TYPE, IDENTIFIER, *catalogue.type_of(root).by_property))
    }
    order[IDENTIFIER] = 1
    statements = sorted(root.statements, key=lambda s: (order.get(s[0], len(order) + 1), s[0]))
    return replace(record, root=root._replace(statements=tuple(statements)))


def loosen(record: Record, catalogue: Catalogue) -> Record:
    """Undo `finish`, so that what is computed follows the typing again."""
    identity = identify(record.root, catalogue)
    computed: list[tuple[str, Value]] = [(IDENTIFIER, Text(identity.computed_identifier))]
    if identity.alias:
        computed += [
            ("owl:sameAs", Ref(identity.alias)),
            ("owl:sameAs", Ref(identity.uri)),
            ("dct:bibliographicCitation", Text(citations.describe(identity.alias, catalogue.registry))),
        ]
    kept = Node(tuple(statement for statement in record.root.statements if statement not in computed))
    # Beside another stated identifier the computed one must stay, or it would not come back.
    if identify(kept, catalogue).identifier != identity.computed_identifier:
        kept = kept.with_values(IDENTIFIER, record.root.values(IDENTIFIER))
    return replace(record, root=kept)
