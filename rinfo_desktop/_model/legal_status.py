"""Whether a regulation is in force on a day. What the records cannot tell is unknown, never guessed."""

from collections.abc import Iterable, Sequence
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.effects import Effect, Verb, is_about_another
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._model.record import Node, Text

STARTS = "rpubl:ikrafttradandedatum"
DECIDED = ("rpubl:beslutsdatum", "rpubl:utfardandedatum")
# A record's note of what an imported register said of its end: the words, and the day if there was one.
SAID_ENDED = "said_ended"
# A consolidation's note of the amendments in its underlag that have parts which enter into force later.
PARTLY_WORKED_IN = "partly_worked_in"
PRINTED = ("rpubl:utkomFranTryck", "dct:issued")


class ActRole(StrEnum):
    BASE = "base"  # a grundförfattning, also one that repeals another in passing
    AMENDMENT = "amendment"
    REPEAL = "repeal"  # does nothing but repeal
    OTHER = "other"  # no regulation: a consolidation, a rättelseblad, a decision


class Standing(StrEnum):
    IN_FORCE = "in-force"
    COMING = "coming"
    ENDED = "ended"
    UNKNOWN = "unknown"


class Ending(StrEnum):
    REPEALED = "repealed"
    EXPIRED = "expired"
    LAPSED = "lapsed"  # an amendment ends with what it amends


class Stated(NamedTuple):
    """What staff know and the records cannot say. `ends` is the first day on which it no longer applies."""

    starts: date | None = None
    ends: date | None = None
    ending: Ending = Ending.EXPIRED
    note: str = ""
    author: str = ""
    stamp: str = ""


class Timing(NamedTuple):
    """When a document was made, and the days on which its parts enter into force, in order."""

    made: date | None = None
    starts: tuple[date, ...] = ()


class Repeal(NamedTuple):
    uri: str
    verb: Verb
    timing: Timing


class Life(NamedTuple):
    made: date | None = None
    starts: date | None = None
    ends: date | None = None
    ending: Ending = Ending.REPEALED
    ended_by: str = ""
    doubt: date | None = None  # from this day it may have ended
    doubted_by: str = ""
    amended_after: str = ""  # an amendment that was made when it should no longer have applied

    def on(self, day: date) -> Standing:
        if self.ends and self.ends <= day:
            return Standing.ENDED
        if day < (self.starts or self.made or day):
            return Standing.COMING
        if not self.starts or (self.doubt and self.doubt <= day):
            return Standing.UNKNOWN
        return Standing.IN_FORCE

    @property
    def turning_points(self) -> list[date]:
        return [day for day in (self.made, self.starts, self.doubt, self.ends) if day]


def days_of(root: Node, *props: str) -> list[date]:
    values = (value for prop in props for value in root.values(prop))
    return sorted({day for value in values if isinstance(value, Text) and (day := iso_date(value.value))})


def timing_of(root: Node) -> Timing:
    return Timing(min(days_of(root, *DECIDED, *PRINTED), default=None), tuple(days_of(root, STARTS)))


def is_regulation(root: Node, form: DocumentType) -> bool:
    """Tell by the form, so that an agency's own types count: it is decided and enters into force."""
    return root.type == "rpubl:Forfattning" or {STARTS, "rpubl:beslutadAv"} <= form.by_property.keys()


def role_of(root: Node, form: DocumentType, effects: Sequence[Effect]) -> ActRole:
    if not is_regulation(root, form):
        return ActRole.OTHER
    amends = any(effect.verb is Verb.AMENDS for effect in effects)
    if effects and is_about_another(root.text("dct:title")):
        return ActRole.AMENDMENT if amends else ActRole.REPEAL
    # Transitional provisions may repeal single sections elsewhere without making it an amendment.
    rewrites = any(e.verb is Verb.AMENDS and not _only_repeals(e) for e in effects)
    return ActRole.AMENDMENT if rewrites or (root.values("rpubl:andrar") and amends) else ActRole.BASE


def _only_repeals(effect: Effect) -> bool:
    return effect.wording.startswith("upph.") and ";" not in effect.wording


def as_stated(timing: Timing, stated: Stated) -> Timing:
    return timing._replace(starts=(stated.starts,)) if stated.starts else timing


def life_of(timing: Timing, stated: Stated, repeals: Iterable[Repeal]) -> Life:
    """Work out when a regulation applies. A repeal with several dates is certain only from the last."""
    ends = [(stated.ends, stated.ending, "")] if stated.ends else []
    doubts = []
    for repeal in repeals:
        starts = repeal.timing.starts
        if starts and repeal.verb is Verb.REPEALS:
            ends.append((starts[-1], Ending.REPEALED, repeal.uri))
        if not stated.ends:
            doubts.append((starts[0] if starts else repeal.timing.made or date.min, repeal.uri))
    life = Life(timing.made, min(as_stated(timing, stated).starts, default=None))
    if ends:
        day, ending, uri = min(ends)
        life = life._replace(ends=day, ending=ending, ended_by=uri)
    if doubts and min(doubts)[0] < (life.ends or date.max):
        life = life._replace(doubt=min(doubts)[0], doubted_by=min(doubts)[1])
    return life


def with_amendments(life: Life, amendments: Iterable[tuple[str, Timing]]) -> Life:
    """Turn a repeal into a doubt if the regulation is amended after it, since one of the two is wrong."""
    for uri, timing in amendments:
        made = timing.made or min(timing.starts, default=None)
        if life.ends and made and made > life.ends:
            return Life(life.made, life.starts, doubt=life.ends, doubted_by=life.ended_by, amended_after=uri)
    return life


def with_bases(life: Life, bases: Sequence[Life]) -> Life:
    """Shorten an amendment's life to that of the last of the regulations that it amends."""
    if not bases or not all(base.doubt or base.ends for base in bases):
        return life
    last = max(base.ends or date.max for base in bases)
    if last < (life.ends or date.max):
        life = life._replace(ends=last, ending=Ending.LAPSED, ended_by="")
    doubt, uri = max((base.doubt or base.ends or date.max, base.doubted_by) for base in bases)
    if doubt < (life.doubt or life.ends or date.max):
        life = life._replace(doubt=doubt, doubted_by=uri)
    return life
