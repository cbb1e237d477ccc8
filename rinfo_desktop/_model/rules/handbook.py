"""What the handbooks and the form require: a URI, a title, and values of the right kind and number."""

import re
from collections.abc import Iterator
from functools import partial

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.ecli import looks_like_ecli, parse_ecli
from rinfo_desktop._model.forms import OTHER, Catalogue, DocumentType, Field, FieldKind
from rinfo_desktop._model.identity import IDENTIFIER, Identity, identify, lacking_for_uri
from rinfo_desktop._model.problems import Fix, Problem, error, warning
from rinfo_desktop._model.record import SELF, TYPE, Node, Record, Ref, Text, Value
from rinfo_desktop._model.references import target_uris
from rinfo_desktop._model.rules.literals import change_to, removal
from rinfo_desktop._model.text import fold, shorten
from rinfo_desktop._model.transform import rename
from rinfo_desktop._model.uris import BASE, document_of, is_web_address

_TITLES = ("dct:title", "rpubl:referatrubrik")
_PARTS = ("rpubl:bilaga", "rpubl:kapitel", "rpubl:paragraf")
_STRAY_IN_URI = re.compile(r"[^A-Za-z0-9_:./,+%-]|%(?![0-9A-F]{2})|/\.*/|/\.*$")


def handbook_problems(record: Record, catalogue: Catalogue) -> Iterator[Problem]:
    root = record.root
    form, identity = catalogue.type_of(root), identify(root, catalogue)
    lacking = [] if identity.uri else lacking_for_uri(root, catalogue)
    yield from _identity_problems(root, form, identity, lacking)
    if not record.title.strip():
        prop = next((prop for prop in form.by_property if prop in _TITLES), _TITLES[0])
        yield error("no-title", prop, tr("The title is missing."))
    stated = dict(root.statements).keys()
    for field in (field for field in form.fields.values() if field.min or stated & field.properties):
        values = [value for _, value in field.statements(root)]
        if len(values) < field.min and field not in lacking and field.prop not in _TITLES:
            yield _missing(field.prop, str(field.label))
        if field.max and len(values) > field.max:
            yield _too_many(field.prop, str(field.label), field.max)
        for value in values:
            yield from _value_problems(field, value, identity, catalogue)
    for ways in form.alternatives:
        count = sum(len(field.statements(root)) for field in ways.fields)
        if count < ways.min:
            yield _missing(ways.fields[0].prop, str(ways.label))
        if ways.max and count > ways.max:
            yield _too_many(ways.fields[0].prop, str(ways.label), ways.max)
    yield from _foreign_parts(root, identity.uri)
    yield from _malformed_eclis(root)


def _missing(prop: str, label: str) -> Problem:
    message = tr("“{label}” is missing. The handbook asks for it, if the document has one.", label=label)
    return warning("missing-value", prop, message)


def _too_many(prop: str, label: str, most: int) -> Problem:
    message = tr_count(
        most,
        "“{label}” can have only one value. Remove the others.",
        "“{label}” can have at most {n} values. Remove the others.",
        label=label,
    )
    return error("too-many-values", prop, message)


def _identity_problems(
    root: Node, form: DocumentType, identity: Identity, lacking: list[Field]
) -> Iterator[Problem]:
    if form.name == OTHER and not root.type.startswith("rpubl:"):
        yield error("no-type", TYPE, tr("Choose the document's type."))
    for field in lacking:
        message = tr("“{label}” is needed for the document's URI.", label=field.label)
        yield error("no-uri", field.prop, message)
    if identity.uri and (stray := _STRAY_IN_URI.search(identity.uri.removeprefix(BASE))):
        parts = (form.fields[name] for template in form.uris for name in template.names)
        guilty = next(
            (field.prop for field in parts if stray[0].strip("/") in root.text(field.prop).lower()), ""
        )
        message = tr("“{text}” cannot be part of a URI. Remove it.", text=stray[0])
        yield error("invalid-uri", guilty, message)
    year, number = root.text("rpubl:arsutgava").strip(), root.text("rpubl:lopnummer").strip()
    stated = fold(identity.identifier)
    if (
        identity.uri
        and f"{year}:{number}" in identity.computed_identifier
        and not re.search(rf"{re.escape(fold(year))}\D+{re.escape(fold(number))}(?!\d)", stated)
    ):
        message = tr(
            "The identifier “{stated}” does not match the number, {computed}.",
            stated=identity.identifier,
            computed=identity.computed_identifier,
        )
        kept = [v for v in root.values(IDENTIFIER) if isinstance(v, Text) and looks_like_ecli(v.value)]
        label = tr("Change to {value}", value=identity.computed_identifier)
        yield warning(
            "identifier", IDENTIFIER, message, Fix(label, lambda r: r.with_values(IDENTIFIER, kept))
        )


def _registered_problems(field: Field, value: Value, catalogue: Catalogue) -> Iterator[Problem]:
    registry = catalogue.registry
    if isinstance(value, Text) and field.prop != "dct:publisher":
        find = registry.find_series if field.kind is FieldKind.SERIES else registry.find_organisation
        known = find(value.value)
        message = tr(
            "“{text}” is not chosen from the list. Choose one, or add it.", text=shorten(value.value)
        )
        fix = change_to(known.name, (field.prop, value), (field.prop, Ref(known.uri))) if known else None
        yield warning("not-registered", field.prop, message, fix)
    elif (
        isinstance(value, Ref)
        and value.uri not in registry.series
        and value.uri not in registry.organisations
    ):
        message = tr(
            "{name} is not in the registry. Check the spelling, or add it.", name=registry.label(value.uri)
        )
        yield warning("not-registered", field.prop, message)


def _value_problems(
    field: Field, value: Value, identity: Identity, catalogue: Catalogue
) -> Iterator[Problem]:
    prop = field.prop
    if field.kind in (FieldKind.SERIES, FieldKind.ORGANISATION):
        yield from _registered_problems(field, value, catalogue)
    elif field.kind is FieldKind.URL and not (isinstance(value, Ref) and is_web_address(value.uri)):
        message = tr("Write a web address that starts with https:// or http://.")
        yield error("not-a-web-address", prop, message)
    elif isinstance(value, Text) and not value.value.strip():
        message = tr("“{label}” has an empty value.", label=field.label)
        yield warning("empty-value", prop, message, removal((prop, value)))
    elif (
        isinstance(value, Text)
        and field.pattern
        and not re.fullmatch(field.pattern, value.value.strip(), re.ASCII)
    ):
        message = tr(
            "“{text}” does not look right here. Write for example {example}.",
            text=shorten(value.value),
            example=field.example,
        )
        yield warning("unusual-value", prop, message)
    elif field.own_series and {identity.uri, SELF} & set(target_uris(value)):
        yield warning("refers-to-itself", prop, tr("The document refers to itself."))


def _foreign_parts(root: Node, own_uri: str) -> Iterator[Problem]:
    for prop in _PARTS:
        parts = [
            value.uri for value in root.values(prop) if not isinstance(value, Text) and SELF in value.uri
        ]
        if moves := {uri: uri[uri.index(SELF) :] for uri in parts if document_of(uri) not in ("", own_uri)}:
            message = tr("{uri} is named as a part of another document.", uri=next(iter(moves)))
            fix = Fix(tr("Make it a part of this one"), partial(rename, names=moves))
            yield warning("foreign-part", prop, message, fix)


def _malformed_eclis(root: Node) -> Iterator[Problem]:
    for prop, value in root.statements:
        text = value.text(IDENTIFIER) if isinstance(value, Node) else ""
        if prop == IDENTIFIER and isinstance(value, Text):
            text = value.value
        if looks_like_ecli(text):
            try:
                parse_ecli(text)
            except BadInput as fault:
                yield error("malformed-ecli", prop, str(fault))
