"""What a document does to other regulations, and the customary short form that says so."""

import re
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from rinfo_desktop._model import citations
from rinfo_desktop._model.provisions import RELATIONS, rows_of
from rinfo_desktop._model.record import Node, Text, Value
from rinfo_desktop._model.references import PART_OF, target_uris, words_of
from rinfo_desktop._model.registry import Registry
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
_REPEAL_TITLE = re.compile(
    r"(?i)(?:^|\bom )(?:upphävande av|att upphäva) (?=.*(?:föreskrift|allmänna råd|kungörelse|\d{4}:\d))"
)
_ACT_NUMBER = re.compile(r"(?:\S*[A-Z]{2}[ -])?\d{4}:\d+")
_NO_REGISTRY = Registry()


class Verb(StrEnum):
    AMENDS = "amends"  # which includes repealing a part
    REPEALS = "repeals"
    REPLACES = "replaces"  # the whole, without saying that it is repealed
    MAY_REPEAL = "may-repeal"  # the words that say so are not understood
    CONSOLIDATES = "consolidates"
    CORRECTS = "corrects"


ENDING_VERBS = (Verb.REPEALS, Verb.REPLACES, Verb.MAY_REPEAL)
_VERSIONS = {"rpubl:konsoliderar": Verb.CONSOLIDATES, "rpubl:rattningAv": Verb.CORRECTS}


class Effect(NamedTuple):
    target: str
    verb: Verb
    wording: str = ""  # "upph. 6–8 §§; ändr. 1, 3 §§"
    prop: str = ""  # the document's own property that says it


class _Mention(NamedTuple):
    prop: str
    relation: str
    target: str
    place: Provision | None = None  # the document's own provision that says it
    part: str = ""  # the words for a part of the target that no URI can name


def is_about_another(title: str) -> bool:
    """Tell whether a heading says that the document only changes, prolongs or repeals other rules."""
    return bool(_ABOUT_ANOTHER.search(title))


def _mentions(root: Node) -> Iterator[_Mention]:
    for prop, value in root.statements:
        if prop in (*RELATIONS, _REPRINTS, *_VERSIONS):
            yield from (_Mention(prop, prop, uri) for uri in target_uris(value))
            if isinstance(value, Node) and not target_uris(value) and (act := value.ref(PART_OF)):
                yield _Mention(prop, prop, act, part=words_of(value) or "delvis")
    for row in rows_of(root):
        place = Provision("", *("" if "?" in number else number for number in (row.chapter, row.section)))
        for relation, value in row.relations:
            yield from (_Mention("rpubl:paragraf", relation, uri, place) for uri in target_uris(value))


def _words_alone(value: Value) -> str:
    if isinstance(value, Node) and not target_uris(value) and not value.ref(PART_OF):
        return words_of(value)
    return value.value if isinstance(value, Text) else ""


def unread_repeals(root: Node) -> list[str]:
    """Return the words by which a document repeals something that they do not point to.

    They are the title, if that announces a repeal and the record states none.
    """
    in_rows = [value for row in rows_of(root) for prop, value in row.relations if prop == _REPEALS]
    values, title = [*root.values(_REPEALS), *in_rows], root.text("dct:title")
    if not values and not any(_mentions(root)) and _REPEAL_TITLE.search(title):
        return [title]
    return list(filter(None, map(_words_alone, values)))


def effects_of(root: Node, own_uri: str, registry: Registry = _NO_REGISTRY) -> list[Effect]:
    """Return one effect for each regulation that the document bears on."""
    by_act: dict[str, list[_Mention]] = {}
    for mention in _mentions(root):
        by_act.setdefault(document_of(mention.target), []).append(mention)
    effects = {act: _effect(act, mentions, root.text("dct:title")) for act, mentions in by_act.items()}
    for words in unread_repeals(root):
        cited = citations.acts_in(words, registry, root.ref("rpubl:forfattningssamling"))
        doubted = [act for act in cited if act not in effects or effects[act].verb is Verb.AMENDS]
        # A limit that stands apart from its act, as release 1.0.0 stored "(delvis)", may limit any repeal.
        if not cited and citations.names_a_part(words):
            doubted = [act for act, effect in effects.items() if effect.verb is Verb.REPEALS]
        wording = f"upph., oklart vad (”{words}”)"
        effects |= {act: Effect(act, Verb.MAY_REPEAL, wording, _REPEALS) for act in doubted}
    acts = (act for act in effects if act.startswith(PUBL) and act != own_uri)
    return [effects[act] for act in sorted(acts, key=natural_key)]


def _effect(act: str, mentions: list[_Mention], title: str) -> Effect:
    prop = mentions[0].prop
    for mention in mentions:
        if mention.relation in _VERSIONS:
            return Effect(act, _VERSIONS[mention.relation], prop=prop)
    amends = any(mention.relation != _REPEALS for mention in mentions)
    # In an amendment, a paragraf that names only the act speaks of the paragraf with its own number.
    whole = (m for m in mentions if m.relation == _REPEALS and m.target == act and not m.part)
    if any(not (mention.place and amends) for mention in whole):
        return Effect(act, Verb.REPEALS, "upph.", prop)
    if mentions == [_Mention(_REWORDS, _REWORDS, act)] and not is_about_another(title):
        return Effect(act, Verb.REPLACES, "ersätter författningen", prop)
    return Effect(act, Verb.AMENDS, _short_form(mentions), prop)


def _short_form(mentions: list[_Mention]) -> str:
    places: dict[str, set[Provision]] = {relation: set() for relation in RELATIONS}
    others: dict[str, set[str]] = {relation: set() for relation in RELATIONS}
    renumbered = set()
    for mention in (m for m in mentions if m.relation in RELATIONS):
        relation, own = _REWORDS if mention.relation == _AMENDS else mention.relation, mention.place
        target, is_within = _WITHIN_SECTION.subn(r"\1", mention.target)
        fragment, named = target.partition("#")[2], Provision.parse(target)
        if is_within:
            relation = _REWORDS
        if mention.part:
            others[relation].add(_in_part(mention.part))
        elif fragment.startswith("rubrik_"):
            others[relation].add(f"rubr. {citations.heading_place(fragment)}".strip())
        elif fragment == "rubrik" and relation == _REWORDS:
            others[relation].add("författningsrubr.")
        elif fragment.startswith("bilaga"):
            others[relation].add(fragment.replace("bilaga", "bil.").replace("_", " "))
        elif own and (not fragment or (relation == _INSERTS and named and not named.section)):
            places[relation].add(Provision("", own.chapter or (named.chapter if named else ""), own.section))
        elif named and own and mention.relation == _REWORDS and _is_moved(named, own):
            renumbered.add((citations.describe_provisions([named]), citations.describe_provisions([own])))
        elif named and fragment:
            places[relation].add(Provision("", named.chapter, named.section))

    def listed(word: str, relation: str) -> str:
        parts = [citations.describe_provisions(places[relation]), *sorted(others[relation], key=natural_key)]
        return f"{word} {', '.join(filter(None, parts))}" if any(parts) else ""

    moves = sorted(renumbered, key=lambda move: natural_key(" ".join(move)))
    clauses = (
        listed("upph.", _REPEALS),
        *(f"nuvarande {old} betecknas {new}" for old, new in moves),
        listed("ändr.", _REWORDS),
        listed("nya" if len(places[_INSERTS]) + len(others[_INSERTS]) > 1 else "ny", _INSERTS),
        "omtryck" if any(mention.relation == _REPRINTS for mention in mentions) else "",
    )
    return "; ".join(filter(None, clauses)) or "ändr."


def _in_part(words: str) -> str:
    """Return "delvis", with the words themselves if they say more than that."""
    rest = _ACT_NUMBER.sub("", words).lower()
    says_more = set(re.findall(r"\w+", rest)) - {"delvis", "delar", "del", "av", "en", "till"}
    return f"delvis (”{words.replace(';', ',')}”)" if says_more else "delvis"


def _is_moved(old: Provision, new: Provision) -> bool:
    if bool(old.section) != bool(new.section):
        return False
    return new._replace(act=old.act, chapter=new.chapter or old.chapter).uri != old.uri
