"""What a document does to other regulations, and the customary short form that says so."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from rinfo_desktop._model.citations import describe_provisions
from rinfo_desktop._model.provisions import RELATIONS, rows_of
from rinfo_desktop._model.record import Node
from rinfo_desktop._model.references import target_uris
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._model.uris import PUBL, Provision, document_of

_REWORDS, _REPEALS, _INSERTS, _AMENDS = RELATIONS
_REPRINTS = "rpubl:omtryckAv"
# To add or repeal a stycke or a point is to reword its section.
_WITHIN_SECTION = re.compile(r"([#-]p_[^-]+)-[a-z]+_.*")
_ABOUT_ANOTHER = re.compile(
    r"(?i)(?:^|\b(?:om|med|dels) )(?:ändring(?:ar)?(?: och \w+)? (?:i|av)|upphävanden?|upphörande av"
    r"|fortsatt giltighet|ikraftträdande av|att (?:upphäva|.* upphöra att gälla))\b"
)


class Verb(StrEnum):
    AMENDS = "amends"  # which includes repealing a part
    REPEALS = "repeals"
    REPLACES = "replaces"  # the whole, without saying that it is repealed
    CONSOLIDATES = "consolidates"
    CORRECTS = "corrects"


ENDING_VERBS = (Verb.REPEALS, Verb.REPLACES)
_VERSIONS = {"rpubl:konsoliderar": Verb.CONSOLIDATES, "rpubl:rattningAv": Verb.CORRECTS}


@dataclass(frozen=True, slots=True)
class Effect:
    target: str
    verb: Verb
    wording: str = ""  # "upph. 6–8 §§; ändr. 1, 3 §§"
    prop: str = ""  # the document's own property that says it


@dataclass(frozen=True, slots=True)
class _Mention:
    prop: str
    relation: str
    target: str
    place: Provision | None = None  # the document's own provision that says it


def is_about_another(title: str) -> bool:
    """Tell whether a heading says that the document only changes, prolongs or repeals other rules."""
    return bool(_ABOUT_ANOTHER.search(title))


def _mentions(root: Node) -> Iterator[_Mention]:
    for prop, value in root.statements:
        if prop in (*RELATIONS, _REPRINTS, *_VERSIONS):
            yield from (_Mention(prop, prop, uri) for uri in target_uris(value))
    for row in rows_of(root):
        place = Provision("", *("" if "?" in number else number for number in (row.chapter, row.section)))
        for relation, value in row.relations:
            yield from (_Mention("rpubl:paragraf", relation, uri, place) for uri in target_uris(value))


def effects_of(root: Node, own_uri: str) -> list[Effect]:
    """Return one effect for each regulation that the document bears on."""
    by_act: dict[str, list[_Mention]] = {}
    for mention in _mentions(root):
        if (act := document_of(mention.target)).startswith(PUBL) and act != own_uri:
            by_act.setdefault(act, []).append(mention)
    return [_effect(act, by_act[act], root.text("dct:title")) for act in sorted(by_act, key=natural_key)]


def _effect(act: str, mentions: list[_Mention], title: str) -> Effect:
    prop = mentions[0].prop
    for mention in mentions:
        if mention.relation in _VERSIONS:
            return Effect(act, _VERSIONS[mention.relation], prop=prop)
    amends = any(mention.relation != _REPEALS for mention in mentions)
    # In an amendment, a paragraf that names only the act speaks of the paragraf with its own number.
    if any(m.relation == _REPEALS and m.target == act and not (m.place and amends) for m in mentions):
        return Effect(act, Verb.REPEALS, "upph.", prop)
    if mentions == [_Mention(_REWORDS, _REWORDS, act)] and not is_about_another(title):
        return Effect(act, Verb.REPLACES, "ersätter författningen", prop)
    return Effect(act, Verb.AMENDS, _short_form(mentions), prop)


def _short_form(mentions: list[_Mention]) -> str:
    places: dict[str, set[Provision]] = {relation: set() for relation in RELATIONS}
    annexes: dict[str, set[str]] = {relation: set() for relation in RELATIONS}
    renumbered = set()
    for mention in (m for m in mentions if m.relation in RELATIONS):
        relation, own = _REWORDS if mention.relation == _AMENDS else mention.relation, mention.place
        target, is_within = _WITHIN_SECTION.subn(r"\1", mention.target)
        fragment, named = target.partition("#")[2], Provision.parse(target)
        if is_within:
            relation = _REWORDS
        if fragment.startswith("bilaga"):
            annexes[relation].add(fragment.replace("bilaga", "bil.").replace("_", " "))
        elif own and (not fragment or (relation == _INSERTS and named and not named.section)):
            places[relation].add(Provision("", own.chapter or (named.chapter if named else ""), own.section))
        elif named and own and mention.relation == _REWORDS and _is_moved(named, own):
            renumbered.add((describe_provisions([named]), describe_provisions([own])))
        elif named and fragment:
            places[relation].add(Provision("", named.chapter, named.section))

    def listed(word: str, relation: str) -> str:
        parts = [describe_provisions(places[relation]), *sorted(annexes[relation], key=natural_key)]
        return f"{word} {', '.join(filter(None, parts))}" if any(parts) else ""

    moves = sorted(renumbered, key=lambda move: natural_key(" ".join(move)))
    clauses = (
        listed("upph.", _REPEALS),
        *(f"nuvarande {old} betecknas {new}" for old, new in moves),
        listed("ändr.", _REWORDS),
        listed("nya" if len(places[_INSERTS]) + len(annexes[_INSERTS]) > 1 else "ny", _INSERTS),
        "omtryck" if any(mention.relation == _REPRINTS for mention in mentions) else "",
    )
    return "; ".join(filter(None, clauses)) or "ändr."


def _is_moved(old: Provision, new: Provision) -> bool:
    if bool(old.section) != bool(new.section):
        return False
    return replace(new, act=old.act, chapter=new.chapter or old.chapter).uri != old.uri
