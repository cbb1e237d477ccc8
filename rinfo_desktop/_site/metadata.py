"""A document's description for machines: ELI as RDFa, and schema.org as JSON-LD."""

from collections.abc import Sequence
from datetime import date, timedelta
from html import escape

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.legal_status import DECIDED, PRINTED, Life, days_of
from rinfo_desktop._model.record import Node
from rinfo_desktop._register.acts import Act, uris_under

_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_VERBS = {
    Verb.AMENDS: ("amends", "legislationAmends"),
    Verb.REPEALS: ("repeals", "legislationRepeals"),
    Verb.CONSOLIDATES: ("consolidates", "legislationConsolidates"),
    Verb.CORRECTS: ("corrects", "legislationCorrects"),
}
_LINKS = {
    "rpubl:beslutadAv": ("passed_by", "legislationPassedBy"),
    "rpubl:bemyndigande": ("based_on", "isBasedOn"),
    "rpubl:genomforDirektiv": ("transposes", "legislationTransposes"),
    "rpubl:kompletterarForordning": ("applies", "legislationApplies"),
}


def _json_ld(described: dict[str, object]) -> str:
    text = to_json({"@context": "https://schema.org"} | described)
    safe = text.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026")
    return f'<script type="application/ld+json">{safe}</script>'


def _meta(about: str, name: str, **attributes: object) -> str:
    rest = " ".join(f'{attribute}="{escape(str(value))}"' for attribute, value in attributes.items())
    # HTML wants a content on every meta, and RDFa would take that for the value of a `property`.
    verb = 'content="" rel' if "resource" in attributes else "property"
    return f'<meta about="{escape(about)}" {verb}="eli:{name}" {rest}>'


def _typed(about: str, name: str) -> str:
    return f'<meta about="{escape(about)}" content="" typeof="eli:{name}">'


def of_other(uri: str, identifier: str, title: str, url: str, day: date | None) -> str:
    described: dict[str, object] = {
        "@type": "CreativeWork",
        "@id": uri,
        "identifier": identifier,
        "name": title,
    }
    return _json_ld(
        described | {"url": url, "inLanguage": "sv"} | ({"datePublished": str(day)} if day else {})
    )


def of_legislation(act: Act, root: Node, life: Life, url: str, files: Sequence[tuple[str, str]]) -> str:
    """Describe a regulation and its files (URL and type). "In force" is left out: it would not stay true."""
    uri, expression = act.uri, f"{act.uri}#swe"
    tags = [
        _typed(uri, "LegalResource"),
        _meta(uri, "id_local", content=act.identifier),
        _meta(uri, "is_realized_by", resource=expression),
        _typed(expression, "LegalExpression"),
        _meta(expression, "title", content=act.title, lang="sv"),
        _meta(
            expression, "language", resource="http://publications.europa.eu/resource/authority/language/SWE"
        ),
    ]
    described: dict[str, object] = {"@type": "Legislation", "@id": uri, "name": act.title, "url": url}
    described |= {"legislationIdentifier": act.identifier, "inLanguage": "sv"}
    last_day = life.ends - timedelta(days=1) if life.ends and life.ends > date.min else None
    for day, name, term in (
        (min(days_of(root, *DECIDED), default=None), "date_document", "legislationDate"),
        (min(days_of(root, *PRINTED), default=None), "date_publication", "datePublished"),
        (life.starts, "first_date_entry_in_force", ""),
        (last_day, "date_no_longer_in_force", ""),
    ):
        if day:
            tags.append(_meta(uri, name, content=day, datatype="xsd:date"))
            described |= {term: str(day)} if term else {}
    if life.starts and not life.doubt:
        described["temporalCoverage"] = f"{life.starts}/{last_day or '..'}"
    related = [(uris_under(root, prop), *names) for prop, names in _LINKS.items()]
    for targets, name, term in related + [(act.targets(verb), *names) for verb, names in _VERBS.items()]:
        if on_the_web := [target for target in targets if target.startswith(("http://", "https://"))]:
            tags += [_meta(uri, name, resource=target) for target in on_the_web]
            described[term] = [{"@id": target} for target in on_the_web]
    for address, media_type in files:
        tags.append(_meta(expression, "is_embodied_by", resource=address))
        tags.append(_meta(address, "format", resource=_MEDIA_TYPES + media_type))
    if files:
        described["encoding"] = [
            {"@type": "LegislationObject", "contentUrl": address, "encodingFormat": media_type}
            for address, media_type in files
        ]
    return "\n".join([*tags, _json_ld(described)])
