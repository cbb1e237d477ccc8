"""The list under 18 c § författningssamlingsförordningen, as bilaga 3 orders it. It is always in Swedish."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from rinfo_desktop._model.effects import ENDING_VERBS, Verb
from rinfo_desktop._model.legal_status import ActRole, Ending, Life, Standing
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.law import DEPTH, Law, all_acts
from rinfo_desktop._workspace.workspace import Workspace

TITLE = "Förteckning över gällande författningar"
_ENDINGS = {
    Ending.REPEALED: "upphävd från {}",
    Ending.EXPIRED: "gäller inte längre från {}",
    Ending.LAPSED: "upphör med grundförfattningen från {}",
}


@dataclass(frozen=True, slots=True)
class RegisterLine:
    uri: str
    identifier: str
    title: str
    wording: str  # what an ändringsförfattning does
    basis: str
    celex: str
    standing: Standing
    starts: str
    remark: str


@dataclass(frozen=True, slots=True)
class RegisterEntry:
    """A grundförfattning and its amendments, or an amendment of one that is not published here."""

    part: str
    series: str
    head: RegisterLine
    amendments: tuple[RegisterLine, ...]
    holds_until: date | None  # the next day on which any of it changes


@dataclass(frozen=True, slots=True)
class Register:
    agency: str
    day: date
    entries: list[RegisterEntry]

    @property
    def unknown(self) -> int:
        lines = (line for entry in self.entries for line in (entry.head, *entry.amendments))
        return len({line.uri for line in lines if line.standing is Standing.UNKNOWN})


def ending_in_words(life: Life) -> str:
    return _ENDINGS[life.ending].format(life.ends) if life.ends else ""


def doubts_in_words(law: Law, life: Life) -> list[str]:
    doubts = [] if life.starts else ["datum för ikraftträdande framgår inte"]
    if life.amended_after:
        repeal, amendment = law.name(life.doubted_by), law.name(life.amended_after)
        doubts.append(f"den anges som upphävd genom {repeal} men har därefter ändrats genom {amendment}")
    elif life.doubt and not life.doubted_by:
        doubts.append("den kan ha upphört att gälla")
    elif life.doubt:
        doubts.append(f"det framgår inte när den upphör genom {law.name(life.doubted_by)}")
    return doubts


def unresolved_repeals(law: Law, act: Act) -> list[str]:
    absent = [f"upphäver {law.name(uri)}, som saknas i underlaget" for uri in law.absent_targets(act)]
    return [*absent, *(f"det är oklart vad som upphävs (”{words}”)" for words in act.unread)]


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def series_name(uri: str, registry: Registry) -> str:
    series = registry.series.get(uri)
    if series and series.name != series.abbreviation:
        return f"{series.name} ({series.abbreviation})"
    return registry.label(uri) or "Utan serie"


def _line(law: Law, act: Act, life: Life, day: date, wording: str) -> RegisterLine:
    standing = life.on(day)
    remarks = [
        *(doubts_in_words(law, life) if standing is Standing.UNKNOWN else ()),
        "" if life.ending is Ending.LAPSED else ending_in_words(life),
        *unresolved_repeals(law, act),
        law.stated(act.uri).note,
    ]
    remark = sentence("; ".join(filter(None, remarks)))
    starts = str(life.starts or "")
    return RegisterLine(
        act.uri, act.identifier, act.title, wording, act.basis, act.celex, standing, starts, remark
    )


def _has_base(law: Law, act: Act, depth: int = DEPTH) -> bool:
    bases = filter(None, map(law.act, act.targets(Verb.AMENDS))) if depth else ()
    return any(
        base.role is ActRole.BASE or (base.role is ActRole.AMENDMENT and _has_base(law, base, depth - 1))
        for base in bases
    )


def _amendments(law: Law, uri: str, depth: int = DEPTH) -> Iterator[tuple[Act, str]]:
    """Yield a regulation's amendments with their wording. Amendments of amendments are among them."""
    for act in law.acting_on(uri, Verb.AMENDS, *ENDING_VERBS):
        effect = act.effect_on(uri)
        yield act, effect.wording + ("" if depth == DEPTH else f" ({law.name(uri)})")
        if depth > 1 and act.role is ActRole.AMENDMENT:
            yield from _amendments(law, act.uri, depth - 1)


def _wording_alone(law: Law, act: Act) -> str:
    amending = (effect for effect in act.effects if effect.verb is Verb.AMENDS)
    return "; ".join(f"{law.name(effect.target)}: {effect.wording}" for effect in amending)


def entry_for(law: Law, act: Act, day: date, with_coming: bool = False) -> RegisterEntry | None:
    """Return the regulation's entry, or None if it is not listed that day or stands under another."""
    left_out = (Standing.ENDED,) if with_coming else (Standing.ENDED, Standing.COMING)
    is_base = act.role is ActRole.BASE
    # A mere repeal is listed only to show that what it repeals may be among those that are shown in force.
    is_unresolved = act.role is ActRole.REPEAL and bool(unresolved_repeals(law, act))
    if not (is_base or is_unresolved) and (act.role is not ActRole.AMENDMENT or _has_base(law, act)):
        return None
    life = law.life(act.uri)
    if life.on(day) in left_out:
        return None
    head, days = _line(law, act, life, day, "" if is_base else _wording_alone(law, act)), life.turning_points
    if is_unresolved:
        head = replace(head, standing=Standing.UNKNOWN, wording="upph.")
    lines: dict[str, RegisterLine] = {}
    for amendment, wording in _amendments(law, act.uri) if is_base else ():
        its_life = law.life(amendment.uri)
        days += its_life.turning_points
        # What a regulation did to another stays done after its own repeal.
        if (
            amendment.role is ActRole.BASE
            and its_life.starts
            and its_life.starts < (its_life.ends or date.max)
        ):
            its_life = Life(its_life.made, its_life.starts)
        if its_life.on(day) not in left_out:
            lines.setdefault(amendment.uri, _line(law, amendment, its_life, day, wording))
    for version in law.acting_on(act.uri, Verb.CONSOLIDATES):
        days.append(version.timing.made or date.min)
        # A consolidation has the heading in its latest wording, unless it is headed as a consolidation.
        if days[-1] <= day and version.title and "konsolider" not in version.title.lower():
            head = replace(head, title=version.title)
    return RegisterEntry(
        part="Regler som har kungjorts i en författningssamling" if act.is_promulgated else "Övriga regler",
        series=series_name(act.series, law.workspace.registry),
        head=head,
        amendments=tuple(lines.values()),
        holds_until=min((later for later in days if later > day), default=None),
    )


def register_on(workspace: Workspace, day: date, progress: Progress = silent) -> Register:
    """Return the regulations that are in force on the day, and those of which that is unknown."""
    entries = (entry_for(law, act, day) for law, act in all_acts(workspace, progress))
    return Register(workspace.settings.agency, day, list(filter(None, entries)))
