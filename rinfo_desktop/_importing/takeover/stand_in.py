"""A description made from an id and a title, for an entry whose own RDF is not to be had."""

from collections.abc import Iterator

from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.forms import OTHER, Catalogue, Field, FieldKind
from rinfo_desktop._model.identity import IDENTIFIER, identify
from rinfo_desktop._model.record import DATE, Node, Record, Ref, Text, Value, typed_node
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uri_patterns import uri_pattern
from rinfo_desktop._model.uris import ORG, PUBL, SERIE

# The URI of a document in a författningssamling does not tell which kind it is.
_ANY_IN_A_SERIES = "rpubl:FSDokument"


def _value(field: Field, segment: str, registry: Registry) -> Value:
    if field.kind is FieldKind.SERIES:
        known = [uri for uri in registry.series if uri.endswith(f"/{segment}")]
        return Ref(min(known, key=lambda uri: "/fs/" not in uri, default=f"{SERIE}fs/{segment}"))
    if field.kind is FieldKind.ORGANISATION:
        return Ref(next((u for u in registry.organisations if registry.symbol(u) == segment), ORG + segment))
    if field.kind is FieldKind.REFERENCE:
        return Ref(segment)
    return Text(segment, datatype=DATE) if field.kind is FieldKind.DATE else Text(segment.replace("_", " "))


def _readings(uri: str, catalogue: Catalogue) -> Iterator[Node]:
    for form in (catalogue.types[OTHER], *catalogue.offered_types()):
        for template in sorted(form.uris, key=lambda t: -len(t.pattern)):
            if found := uri_pattern(template, form).fullmatch(uri):
                fields = [form.fields[name] for name in template.names]
                yield typed_node(
                    _ANY_IN_A_SERIES if form.name == OTHER else form.rdf_class,
                    *((field.prop, _value(field, found[field.name], catalogue.registry)) for field in fields),
                )


def stand_in(uri: str, title: str, catalogue: Catalogue) -> Record:
    """Make a record that gives this URI if it can, or the collector would drop the rest of the page."""
    readings = _readings(uri, catalogue) if uri.startswith(PUBL) else ()
    root = next((node for node in readings if identify(node, catalogue).uri == uri), None)
    root = root or Node(((IDENTIFIER, Text(describe(uri, catalogue.registry))),))
    titled = root.adding("dct:title", Text(clean(title), "sv")) if clean(title) else root
    return Record(titled._replace(uri=uri))
