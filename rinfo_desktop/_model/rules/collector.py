"""What the central collector checks in the RDF, on every node."""

from collections.abc import Iterator
from urllib.parse import quote

from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import modern_uri
from rinfo_desktop._model.forms import OTHER, Catalogue
from rinfo_desktop._model.problems import Fix, Problem, error, warning
from rinfo_desktop._model.record import SELF, TYPE, Node, Record, Ref, Text, Value
from rinfo_desktop._model.references import FORFATTNINGSREFERENS, target_uri
from rinfo_desktop._model.rules.literals import change_to, literal_problems, removal
from rinfo_desktop._model.text import shorten
from rinfo_desktop._model.transform import rename, respelt, rewrite
from rinfo_desktop._model.uris import is_collectable, numbered_act
from rinfo_desktop._model.vocabulary import intended_property, is_known_class, is_known_property


def collector_problems(record: Record, catalogue: Catalogue) -> Iterator[Problem]:
    yield from _node_problems(None, record.root, catalogue)
    for other in record.others:
        yield from _part_problems("", other, catalogue)


def _node_problems(under: str | None, node: Node, catalogue: Catalogue) -> Iterator[Problem]:
    for prop, value in node.statements:
        top = prop if under is None else under
        if prop == TYPE and isinstance(value, Ref):
            if not is_known_class(value.uri):
                message = tr("The collector does not know the type {name}.", name=value.uri)
                yield warning("unknown-class", top, message)
            continue
        if not is_known_property(prop):
            yield _unknown_property(top, prop, value)
        yield from literal_problems(top, prop, value)
        if isinstance(value, Text):
            yield from _text_problems(top, prop, value, node, catalogue)
        else:
            yield from _target_problems(top, prop, value, catalogue)
        if isinstance(value, Node):
            yield from _part_problems(top, value, catalogue)


def _unknown_property(top: str, prop: str, value: Value) -> Problem:
    message = tr(
        "The collector does not know the property {name}, and would reject the document.",
        name=prop.removeprefix("rpubl:"),
    )
    if not (meant := intended_property(prop)):
        return error("unknown-property", top, message, removal((prop, value)))
    fix = Fix(tr("Change to {value}", value=meant.removeprefix("rpubl:")), respelt)
    return error("unknown-property", top, message, fix)


def _text_problems(top: str, prop: str, text: Text, node: Node, catalogue: Catalogue) -> Iterator[Problem]:
    if prop == "dct:publisher":
        known = catalogue.registry.find_organisation(text.value)
        message = tr(
            "The publisher “{text}” is only text. Choose an organisation from the list, or add it.",
            text=shorten(text.value),
        )
        fix = change_to(known.name, (prop, text), (prop, Ref(known.uri))) if known else None
        yield error("publisher-as-text", top, message, fix)
    if prop in ("dct:title", "dct:description"):
        languages = {value.language[:2] for value in node.values(prop) if isinstance(value, Text)}
        if "sv" not in languages:
            message = tr("“{text}” is not marked as Swedish.", text=shorten(text.value.strip()))
            fix = change_to(tr("Swedish"), (prop, text), (prop, Text(text.value, "sv")))
            yield warning("no-swedish", top, message, None if text.language else fix)
    if prop == "dct:title" and text.value != text.value.strip():
        message = tr("The title starts or ends with a blank.")
        trimmed = text._replace(value=text.value.strip())
        yield warning(
            "title-blanks", top, message, change_to(shorten(trimmed.value, 30), (prop, text), (prop, trimmed))
        )


def _uri_problems(top: str, uri: str, catalogue: Catalogue) -> Iterator[Problem]:
    if not uri or uri.startswith("_:"):
        return

    def renaming(new: str) -> Fix:
        return Fix(tr("Change to {value}", value=new), lambda record: rename(record, {uri: new}))

    if not is_collectable(f"self:/{uri}" if uri.startswith(SELF) else uri):
        escaped = "".join(quote(letter) if letter.isspace() or letter in "()<>" else letter for letter in uri)
        message = tr(
            "The collector rejects the address “{uri}”: it needs “:/” and may hold no blank, ( ) < or >.",
            uri=shorten(uri),
        )
        yield error("invalid-iri", top, message, renaming(escaped) if is_collectable(escaped) else None)
    elif (modern := modern_uri(uri, catalogue.registry)) != uri:
        message = tr("{uri} is written in an outdated form.", uri=uri)
        yield warning("outdated-uri", top, message, renaming(modern))


def _target_problems(top: str, prop: str, value: Ref | Node, catalogue: Catalogue) -> Iterator[Problem]:
    yield from _uri_problems(top, value.uri, catalogue)
    target = target_uri(value)
    if (
        prop in ("rpubl:andrar", "rpubl:upphaver")
        and target[:1] not in ("", SELF)
        and not numbered_act(target)
    ):
        message = tr(
            "{uri} is not in a författningssamling, so it cannot be amended or repealed here.", uri=target
        )
        yield warning("target-outside-series", top, message)


def _required_by_class(node: Node, catalogue: Catalogue) -> list[str]:
    if node.type == FORFATTNINGSREFERENS:
        return ["rpubl:angerGrundforfattning"]
    form = catalogue.type_of(node)
    return [] if form.name == OTHER else [field.prop for field in form.fields.values() if field.min]


def _part_problems(top: str, node: Node, catalogue: Catalogue) -> Iterator[Problem]:
    """Yield the problems of a node other than the document itself."""
    if not top:
        yield from _uri_problems(top, node.uri, catalogue)
    if node.uri and not node.uri.startswith("_:") and not node.type:
        typed = node.adding(TYPE, Ref("foaf:Document"))
        fix = Fix(
            tr("Mark it as a document"),
            lambda record: rewrite(record, lambda prop, value: (prop, typed if value == node else value)),
        )
        message = tr("{uri} is described but has no type.", uri=node.uri)
        yield warning("untyped-subject", top, message, fix if top else None)
    if missing := [prop for prop in _required_by_class(node, catalogue) if not node.values(prop)]:
        message = tr(
            "{name} lacks what its type requires: {missing}.",
            name=node.uri or node.type.removeprefix("rpubl:"),
            missing=", ".join(map(catalogue.label_of, missing)),
        )
        yield warning("incomplete-node", top, message)
    yield from _node_problems(top, node, catalogue)
