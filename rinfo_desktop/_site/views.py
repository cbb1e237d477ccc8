"""What the site says of one document, as plain values: in Swedish, and with nothing that depends on today."""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

from rinfo_desktop._model.act_names import names_of
from rinfo_desktop._model.attachments import BILAGA, RDF_XML
from rinfo_desktop._model.citations import describe_all, spellings
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import DocumentType, Field, FieldKind
from rinfo_desktop._model.identity import IDENTIFIER, identify
from rinfo_desktop._model.legal_status import DECIDED, PRINTED, ActRole, Life, days_of
from rinfo_desktop._model.numbering import NUMBER, YEAR, numbering_of
from rinfo_desktop._model.provisions import RELATIONS
from rinfo_desktop._model.record import SELF, Node, Record, Text, Value
from rinfo_desktop._model.references import target_uris, words_of
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._model.uris import BASE, PUBL, document_of, is_web_address
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.law import Law
from rinfo_desktop._register.regulation_list import (
    RegisterEntry,
    doubts_in_words,
    ending_in_words,
    entry_for,
    sentence,
)
from rinfo_desktop._site import metadata
from rinfo_desktop._site.addresses import REGISTER, YEARS, document_path, keyword_shelf, list_path
from rinfo_desktop._site.shelves import Place, shelved
from rinfo_desktop._site.store import ShelfRow
from rinfo_desktop._site.text_search import word_filter
from rinfo_desktop._site.text_view import text_values
from rinfo_desktop._site.wordings import changes_in, wordings_of
from rinfo_desktop._workspace.history import Change, PublishedFile
from rinfo_desktop._workspace.texts import approved_text

Values = dict[str, Any]

_IN_HEADING = (YEAR, NUMBER, "rpubl:sidnummer", "rpubl:bihangsnummer", "rpubl:notisserie")
_AMONG_EFFECTS = (*RELATIONS, "rpubl:omtryckAv", "rpubl:konsoliderar", "rpubl:rattningAv")
_DOES = {
    Verb.AMENDS: "Ändrar",
    Verb.REPEALS: "Upphäver",
    Verb.REPLACES: "Ersätter",
    Verb.MAY_REPEAL: "Upphäver, oklart i vilken omfattning,",
    Verb.CONSOLIDATES: "Konsoliderar",
    Verb.CORRECTS: "Rättar",
}
_EVENTS = {
    Verb.AMENDS: "Ändrad genom",
    Verb.REPEALS: "Upphävd genom",
    Verb.REPLACES: "Ersatt av",
    Verb.MAY_REPEAL: "Kan vara upphävd genom",
    Verb.CONSOLIDATES: "Konsoliderad version:",
    Verb.CORRECTS: "Rättelseblad:",
}


@dataclass(frozen=True, slots=True)
class DocumentView:
    recency: str
    review_on: date | None
    card: Values  # in lists
    search: list[str]
    entry: Values | None  # in the list of regulations
    page: Values
    shelves: list[ShelfRow]


def _link(text: str, path: str = "", url: str = "") -> Values:
    return {"text": text, "path": path, "url": url}


def _act_link(law: Law, uri: str) -> Values:
    return _link(law.name(uri), _path_if_live(law, uri))


def _path_if_live(law: Law, uri: str) -> str:
    if not uri.startswith(PUBL):
        return ""
    law.topics.update(spellings(uri))
    return next((document_path(one) for one in spellings(uri) if law.is_live(one)), "")


def _text_of(value: Value, law: Law) -> str:
    """Return a value in words. A node with no name or target gives none, as they would not be Swedish."""
    if isinstance(value, Node) and (words_of(value) or not target_uris(value)):
        return clean(words_of(value))
    return clean(show_value(value, law.workspace.catalogue))


def _links(law: Law, field: Field, values: list[Value], record: Record) -> Iterator[Values]:
    """Yield a field's values as links, with the provisions of one act gathered into one citation."""
    cited: dict[str, list[str]] = {}
    for value in values:
        targets = target_uris(value)
        uri = targets[0] if targets else ""
        if field.kind is FieldKind.REFERENCE and uri.startswith(BASE):
            cited.setdefault(document_of(uri), []).extend(targets)
        elif text := _text_of(value, law):
            is_outside = is_web_address(uri) and not uri.startswith(BASE)
            yield _link(text, url=uri if is_outside else "")
    for document, uris in cited.items():
        yield _link(
            describe_all(uris, law.workspace.registry, names_of(record)), _path_if_live(law, document)
        )


def _facts(
    law: Law, record: Record, form: DocumentType, shown: tuple[str, ...], has_effects: bool
) -> list[Values]:
    facts = []
    for field in form.fields.values():
        values = record.root.values(field.prop)
        if not values or field.kind in (FieldKind.KEYWORD, FieldKind.PROVISIONS) or field.prop in _IN_HEADING:
            continue
        if field.prop in (IDENTIFIER, "dct:title", "rpubl:referatrubrik"):
            values = [v for v in values if isinstance(v, Text) and clean(v.value).rstrip(";") not in shown]
        elif field.prop in _AMONG_EFFECTS and has_effects:
            values = [v for v in values if not any(uri.startswith(PUBL) for uri in target_uris(v))]
        if links := list(_links(law, field, values, record)):
            facts.append({"label": field.label.sv, "links": links})
    return facts


def _size(size: int) -> str:
    return f"{size / 1e6:.1f} MB".replace(".", ",") if size >= 1e6 else f"{max(1, round(size / 1000))} kB"


def _file(file: PublishedFile, root: Node, identifier: str) -> Values:
    kind = file.path.rpartition(".")[2].upper()
    if file.rel != "enclosure":
        name = f"{identifier} ({file.language})" if file.language not in ("", "sv") else identifier
    else:
        annexes = (node for node in root.nodes(BILAGA) if file.part and node.uri.endswith(file.part))
        name = clean(next((node.text("dct:title") for node in annexes), "")) or sentence(
            file.part.removeprefix(SELF).replace("_", " ") or "Bilaga"
        )
    return {
        "name": name,
        "path": file.path,
        "format": kind,
        "size": _size(file.size),
        "main": file.rel == "content",
    }


def _badge(life: Life) -> Values:
    if life.ends:
        return {"tone": "ended", "text": sentence(ending_in_words(life))}
    if life.doubt or not life.starts:
        return {"tone": "unknown", "text": "Okänd status"}
    return {"tone": "in-force", "text": f"I kraft från {life.starts}"}


def _status(law: Law, act: Act, life: Life) -> Values:
    remarks = [f"{sentence(text)}." for text in doubts_in_words(law, life)]
    if life.starts and (life.ends or life.doubt):
        remarks.insert(0, f"Ikraftträdande {life.starts}.")
    return _badge(life) | {
        "by": _act_link(law, life.ended_by) if life.ended_by else None,
        "remarks": remarks,
        "note": law.stated(act.uri).note,
    }


def _effects(law: Law, act: Act) -> Iterator[Values]:
    for effect in act.effects:
        target = law.act(effect.target)
        yield {
            "verb": _DOES[effect.verb],
            "link": _act_link(law, effect.target),
            "title": target.title if target else "",
            "wording": effect.wording if effect.verb is Verb.AMENDS and effect.wording != "ändr." else "",
        }


def _history(law: Law, uri: str) -> Iterator[Values]:
    for day, act in law.history(uri):
        effect = act.effect_on(uri)
        yield {
            "day": str(day or ""),
            "verb": _EVENTS[effect.verb],
            "link": _link(act.identifier, document_path(act.uri)),
            "wording": effect.wording if effect.verb is Verb.AMENDS and effect.wording != "ändr." else "",
        }


def _legal_values(law: Law, act: Act) -> Values:
    """Return a regulation's status and effects. A consolidation shows its base's, and what it lacks."""
    values: Values = {"effects": list(_effects(law, act))}
    if act.role is not ActRole.OTHER:
        values["status"] = _status(law, act, law.life(act.uri))
    for base in act.targets(Verb.CONSOLIDATES):
        values["lacking"] = [_act_link(law, later.uri) for later in law.left_out(base, act.underlag)]
        if (life := law.life(base)).ends:
            values["status"] = _status(law, act, life) | {"remarks": []}
    for latest in law.versions(act.uri)[-1:]:
        values["consolidated"] = _link(latest.identifier, document_path(latest.uri))
    return values


def _place(law: Law, root: Node, form: DocumentType) -> Place:
    numbering, year, number = numbering_of(root, form)
    days = (days_of(root, *props) for props in (["rpubl:avgorandedatum"], PRINTED, DECIDED))
    day = next((found[0] for found in days if found), None)
    year = year[:4] if re.match("[0-9]{4}", year) else f"{day.year:04}" if day else ""
    series = law.workspace.registry.label(numbering.partition(" ")[0])
    return Place(year, series or form.label.sv, number, day)


def _keywords(law: Law, root: Node) -> list[str]:
    values = (value for prop in ("dces:subject", "dct:subject") for value in root.values(prop))
    words = (_text_of(value, law) for value in values)
    return sorted({sentence(word) for word in words if word and not is_web_address(word)}, key=keyword_order)


def keyword_order(keyword: str) -> tuple[str, str]:
    return natural_key(keyword), keyword


def entry_values(entry: RegisterEntry, linked: bool) -> Values:
    """Return an entry in the list of regulations as the templates take it."""
    lines = [
        asdict(line) | {"path": document_path(line.uri) if linked else ""}
        for line in (entry.head, *entry.amendments)
    ]
    return {"part": entry.part, "series": entry.series, "head": lines[0], "amendments": lines[1:]}


def view_of(law: Law, change: Change, list_day: date) -> DocumentView:
    """Describe a live document. `list_day` is the day that the list of regulations is for."""
    workspace, root, uri = law.workspace, change.record.root, change.uri
    form, act, path = workspace.catalogue.type_of(root), law.act(uri), document_path(uri)
    identifier = act.identifier if act else identify(root, workspace.catalogue).identifier or uri
    title = clean(change.record.title or change.title).rstrip(";") or identifier
    place, keywords, url = _place(law, root, form), _keywords(law, root), workspace.settings.url(path)
    own_rdf = next(
        (file for file in change.files if file.media_type == RDF_XML and file.rel != "enclosure"), None
    )
    files = [file for file in change.files if file is not own_rdf]
    text = approved_text(workspace.database, change.record)
    wordings, next_wording = wordings_of(law, act, list_day) if act else (None, None)
    page: Values = {
        "wordings": wordings,
        "changes": changes_in(law, act, change.record, text) if act else [],
        "text": text and text_values(law, change.record, text),
        "uri": uri,
        "year": _link(place.annual[1], list_path(f"{YEARS}{place.annual[0]}-")),
        "summary": clean(change.summary) if clean(change.summary).rstrip(";") != title else "",
        "files": [_file(file, root, identifier) for file in files],
        "rdf": own_rdf.path if own_rdf else "",
        "facts": _facts(law, change.record, form, (identifier, title), bool(act and act.effects)),
        "keywords": [_link(keyword, list_path(keyword_shelf(keyword))) for keyword in keywords],
        "history": list(_history(law, uri)) if act or form.needs_document else [],
        "status": None,
        "effects": [],
        "lacking": [],
        "consolidated": None,
        **(_legal_values(law, act) if act else {}),
    }
    if act:
        texts = [(workspace.settings.url(f.path), f.media_type) for f in files if f.rel != "enclosure"]
        life = law.life(uri) if act.role is not ActRole.OTHER else Life()
        page["metadata"] = metadata.of_legislation(act, root, life, url, texts)
    else:
        page["metadata"] = metadata.of_other(uri, identifier, title, url, place.day)
    status, day = page["status"] or {"tone": "", "text": ""}, str(place.day or "")
    card = {"path": path, "identifier": identifier, "title": title, "type": form.label.sv, "day": day}
    card |= {"tone": status["tone"], "status": status["text"]}
    card["order"] = f"{place.annual[0]} {'' if place.number else day} {natural_key(identifier)}"
    in_year = [place.annual, *place.within_year]
    shelves = [shelved(YEARS, uri, in_year)]
    shelves += [shelved(keyword_shelf(word), uri, [place.decade, *in_year], word) for word in keywords]
    entry = entry_for(law, act, list_day, with_coming=True) if act else None
    if act and entry:
        series = (f"{act.sort_key[0]}{place.in_series[0]}", entry.series)
        steps = [series, *((n, f"{place.series} {label}") for n, label in (place.decade, place.annual))]
        shelves.append(shelved(REGISTER, uri, [*steps, *place.by_number]))
    also = (root.text("dct:alternative"), root.text("dct:bibliographicCitation"), *keywords)
    search = [path, identifier, title, card["type"], day, card["tone"], card["status"], clean(" ".join(also))]
    search += [word_filter(text)] if text else []
    return DocumentView(
        recency=f"{day or place.annual[0]} {natural_key(identifier)}",
        review_on=min(filter(None, [entry.holds_until if entry else None, next_wording]), default=None),
        card=card,
        search=search,
        entry=entry_values(entry, linked=True) | {"order": act.sort_key} if act and entry else None,
        page=page,
        shelves=shelves,
    )
