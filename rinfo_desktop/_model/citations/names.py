"""What acts are called: the words that name one, and the names that a registry knows."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import lru_cache

from rinfo_desktop._model.dates import today
from rinfo_desktop._model.registry import NamedAct, Registry

# Each kind of act with its definite form, which is the one that names are shown in.
_STATUTES = {
    **{kind: kind + "en" for kind in ("lag", "balk", "förordning", "ordning", "instruktion")},
    **{kind: kind + "n" for kind in ("kungörelse", "stadga", "taxa")},
    "regeringsform": "regeringsformen",
    "reglemente": "reglementet",
    "cirkulär": "cirkuläret",
    "brev": "brevet",
    "tillkännagivande": "tillkännagivandet",
}
_AGENCY_RULES = ("föreskrift", "råd", "regler", "författning")
_HEAD = re.compile(
    rf"(?P<stem>.{{0,60}}?(?P<kind>{'|'.join([*_STATUTES, *_AGENCY_RULES])}))(?:e?[nt]|er|erna|na|arna)?s?"
)
_NOT_AN_ACT = re.compile(
    r".*(?:bolag|underlag|upplag|förlag|anordning|samordning|områd)|(?:|för|an|av|upp|in|ut|be|ned|om)slag|.+råd"
)
TITLE_OPENERS = frozenset(
    {"om", "med", "för", "angående", "ang", "rörande", "innefattande", "mot", "över", "på"}
)


@lru_cache(maxsize=4096)
def head(word: str) -> tuple[str, str] | None:
    """Return the stem and kind of a word that can name an act: "räntelagens" gives "räntelag" and "lag"."""
    found = _HEAD.fullmatch(word)
    return (found["stem"], found["kind"]) if found and not _NOT_AN_ACT.fullmatch(found["stem"]) else None


def is_statute(kind: str) -> bool:
    """Tell whether a number without a series is in SFS when it follows this kind of word."""
    return kind in _STATUTES


def definite(word: str) -> str:
    stem, kind = head(word.lower()) or ("", "")
    if not is_statute(kind):
        return word
    beginning = word[: len(stem) - len(kind)]
    return (beginning if beginning[:2].isupper() else beginning.lower()) + _STATUTES[kind]


def name_key(words: Iterable[str]) -> str:
    """Return a key that is the same for every inflection and hyphenation of a lower-case name."""
    return "".join(map(_key_part, words))


@lru_cache(maxsize=4096)
def _key_part(word: str) -> str:
    letters = "".join(filter(str.isalnum, (head(word) or (word,))[0]))
    return "" if letters == "mm" else letters


def abbreviation_key(text: str) -> str:
    """Return a key that forgives misplaced capitals in "ÄktB", but keeps "Mb" and "las" as other words."""
    return text.capitalize() if len(text) > 2 and text[0].isupper() else text


def with_number(name: str, number: str) -> str:
    """Put the number before the title's descriptive part: "lagen (1982:80) om anställningsskydd"."""
    words = name.split()
    heads = [at for at, word in enumerate(words) if head(word.lower())]
    openers = (at for at, word in enumerate(words) if heads and at > heads[0] and word in TITLE_OPENERS)
    at = next(openers, len(words))
    return " ".join([*words[:at], f"({number})", *words[at:]])


@lru_cache(maxsize=4096)
def _key_of(act: NamedAct) -> str:
    return name_key(act.name.lower().replace(",", " ").split())


def first_day(act: NamedAct) -> date:
    """Return the first day on which the name can mean this act."""
    year = re.search(r"/(\d{4}):", act.uri)
    return act.since or (date(int(year[1]), 1, 1) if year else date.min)


class Names:
    """An index of acts by name and abbreviation.

    A name that two acts share means the one that had it on the day. With no day to go by, it means neither.
    """

    def __init__(self, acts: Sequence[NamedAct] = (), day: date = date.max) -> None:
        self.by_uri: dict[str, str] = {act.uri: act.name for act in reversed(acts) if not act.learnt}
        passed_on = {act.name for act in acts if act.since}
        self.of_their_time = {act.uri for act in acts if act.name in passed_on}
        self.by_key = self._index(acts, day, _key_of)
        self.by_abbreviation = self._index(acts, day, lambda act: abbreviation_key(act.abbreviation))

    @staticmethod
    def _index(acts: Sequence[NamedAct], day: date, key: Callable[[NamedAct], str]) -> dict[str, str]:
        namesakes: dict[str, list[NamedAct]] = {}
        for act in acts:
            namesakes.setdefault(key(act), []).append(act)
        namesakes.pop("", None)
        index = {}
        for name, sharing in namesakes.items():
            known = [act for act in sharing if not act.learnt] or sharing
            current = [act for act in known if first_day(act) <= day]
            latest = max(current, key=first_day, default=None)
            is_clear = latest and (latest.since or len({act.uri for act in current}) == 1)
            index[name] = latest.uri if latest and is_clear else ""
        return index


@lru_cache(maxsize=256)
def names_in(registry: Registry) -> Names:
    return Names(registry.acts, registry.day or today())


def full_name(uri: str, registry: Registry) -> str:
    return with_number(names_in(registry).by_uri[uri], uri.rpartition("/")[2])


def namesake_on(uri: str, registry: Registry, day: date) -> str:
    """Return the act that this one's name meant on a day before this one had it, or ""."""
    act = next((act for act in registry.acts if act.uri == uri and act.since), None)
    too_early = act and act.since and day.year < int(uri.rpartition("/")[2][:4])
    return names_in(registry.on(day)).by_key[_key_of(act)] if act and too_early else ""
