"""A regulation's status and timeline, worded for the window."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rinfo_desktop._language import tr
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.legal_status import Ending, Life, Role, Standing
from rinfo_desktop._publishing.register.acts import Act
from rinfo_desktop._publishing.register.law import Law
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True, slots=True)
class Status:
    standing: Standing
    life: Life

    @property
    def label(self) -> str:
        life = self.life
        match self.standing:
            case Standing.UNKNOWN:
                return tr("Status unknown", "Okänd status")
            case Standing.COMING if life.starts:
                return tr("In force from {day}", "Träder i kraft {day}", day=life.starts)
            case Standing.COMING:
                return tr("Not yet in force", "Gäller inte ännu")
            case Standing.ENDED if life.ending is Ending.REPEALED:
                return tr("Repealed {day}", "Upphävd {day}", day=life.ends)
            case Standing.ENDED:
                return tr("Ceased {day}", "Upphörde {day}", day=life.ends)
        if life.ends:
            return tr("In force, ends {day}", "Gäller, upphör {day}", day=life.ends)
        return tr("In force", "Gäller")


def statuses(workspace: Workspace, uris: Sequence[str], day: date) -> dict[str, Status]:
    """Of those that are live regulations."""
    law = Law(workspace)
    lives = {uri: law.life(uri) for uri in uris if (act := law.act(uri)) and act.role is not Role.OTHER}
    return {uri: Status(life.on(day), life) for uri, life in lives.items()}


def explanation(law: Law, life: Life) -> list[str]:
    """Why it stands as it does, and what would settle an unknown status."""
    lines = []
    if life.starts:
        lines.append(tr("Entry into force: {day}.", "Ikraftträdande: {day}.", day=life.starts))
    else:
        lines.append(tr("No date of entry into force is given.", "Datum för ikraftträdande saknas."))
    if life.ended_by:
        name = law.name(life.ended_by)
        lines.append(tr("Repealed by {name}.", "Upphävd genom {name}.", name=name))
    if life.ending is Ending.LAPSED:
        lines.append(
            tr("It ends with the regulation that it amends.", "Den upphör med författningen den ändrar.")
        )
    if life.doubt:
        lines.append(
            tr(
                "It may have ended through {name}, but the records do not say when.",
                "Den kan ha upphört genom {name}, men det framgår inte när.",
                name=law.name(life.doubted_by),
            )
        )
    return lines


@dataclass(frozen=True, slots=True)
class Event:
    day: date | None
    act: Act
    what: str


def _what(law: Law, act: Act, base: str) -> str:
    effect = act.effect_on(base)
    match effect.verb:
        case Verb.AMENDS:
            return effect.wording
        case Verb.REPEALS:
            return tr("Repeals the whole", "Upphäver hela författningen")
        case Verb.REPLACES:
            return tr("Replaces the whole", "Ersätter hela författningen")
        case Verb.CORRECTS:
            return tr("Correction sheet", "Rättelseblad")
    if lacking := ", ".join(amendment.identifier for amendment in law.left_out(base, act.underlag)):
        return tr("Consolidated, without {names}", "Konsoliderad, utan {names}", names=lacking)
    return tr("Consolidated version", "Konsoliderad version")


def timeline(law: Law, act: Act) -> list[Event]:
    """Of the regulation, or for a document that bears on others, of each of those."""
    events = []
    for base in [act.uri] if act.role is Role.BASE else [*act.targets(*Verb), act.uri]:
        if (first := law.act(base)) and (base != act.uri or act.role is Role.BASE):
            what = tr("Original regulation", "Grundförfattning") if first.role is Role.BASE else first.title
            events.append(Event(law.life(base).starts, first, what))
        events += [Event(day, other, _what(law, other, base)) for day, other in law.history(base)]
    return events
