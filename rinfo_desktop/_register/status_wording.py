"""A regulation's status and timeline, worded for the window."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from rinfo_desktop._language import tr
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.legal_status import ActRole, Ending, Life, Standing
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.law import Law
from rinfo_desktop._workspace.workspace import Workspace


class Status(NamedTuple):
    standing: Standing
    life: Life

    @property
    def label(self) -> str:
        life = self.life
        match self.standing:
            case Standing.UNKNOWN:
                return tr("Status unknown")
            case Standing.COMING if life.starts:
                return tr("In force from {day}", day=life.starts)
            case Standing.COMING:
                return tr("Not yet in force")
            case Standing.ENDED if life.ending is Ending.REPEALED:
                return tr("Repealed {day}", day=life.ends)
            case Standing.ENDED:
                return tr("Ceased {day}", day=life.ends)
        if life.ends:
            return tr("In force, ends {day}", day=life.ends)
        return tr("In force")


def statuses(workspace: Workspace, uris: Sequence[str], day: date) -> dict[str, Status]:
    """Return the status of each URI that is a published regulation."""
    law = Law(workspace)
    lives = {uri: law.life(uri) for uri in uris if (act := law.act(uri)) and act.role is not ActRole.OTHER}
    return {uri: Status(life.on(day), life) for uri, life in lives.items()}


def explanation(law: Law, life: Life) -> list[str]:
    """Return the sentences that say why a regulation stands as it does."""
    starts = tr("Entry into force: {day}.", day=life.starts)
    lines = [starts if life.starts else tr("No date of entry into force is given.")]
    if life.ended_by:
        lines.append(tr("Repealed by {name}.", name=law.name(life.ended_by)))
    if life.ending is Ending.LAPSED:
        lines.append(tr("It ends with the regulation that it amends."))
    if life.amended_after:
        message = tr(
            "It is repealed by {repeal}, but {amendment} amends it after that.",
            repeal=law.name(life.doubted_by),
            amendment=law.name(life.amended_after),
        )
        lines.append(message)
    elif life.doubt and not life.doubted_by:
        lines.append(tr("The imported register suggests that it has ended."))
    elif life.doubt:
        name = law.name(life.doubted_by)
        lines.append(tr("It may have ended through {name}, but the records do not say when.", name=name))
    return lines


class Event(NamedTuple):
    day: date | None
    act: Act
    what: str


def _what(law: Law, act: Act, base: str) -> str:
    effect = act.effect_on(base)
    match effect.verb:
        case Verb.AMENDS:
            return effect.wording
        case Verb.REPEALS:
            return tr("Repeals the whole")
        case Verb.REPLACES:
            return tr("Replaces the whole")
        case Verb.MAY_REPEAL:
            return tr("Repeals it, but it is unclear how much")
        case Verb.CORRECTS:
            return tr("Correction sheet")
    if lacking := ", ".join(amendment.identifier for amendment in law.left_out(base, act.underlag)):
        return tr("Consolidated, without {names}", names=lacking)
    return tr("Consolidated version")


def timeline(law: Law, act: Act) -> list[Event]:
    """Return the events of a regulation's life, or of each regulation that the document bears on."""
    events = []
    for base in [act.uri] if act.role is ActRole.BASE else [*act.targets(*Verb), act.uri]:
        if (first := law.act(base)) and (base != act.uri or act.role is ActRole.BASE):
            what = tr("Original regulation") if first.role is ActRole.BASE else first.title
            events.append(Event(law.life(base).starts, first, what))
        events += [Event(day, other, _what(law, other, base)) for day, other in law.history(base)]
    return events
