"""What a lawyer would warn of in a draft. It runs at every keystroke, so it reads only indexed rows."""

from collections.abc import Iterator
from datetime import date

from rinfo_desktop._language import tr
from rinfo_desktop._model.effects import Effect, Verb, effects_of
from rinfo_desktop._model.legal_status import timing_of
from rinfo_desktop._model.numbering import numbering_of
from rinfo_desktop._model.problems import Problem, warning
from rinfo_desktop._model.record import Node, Record
from rinfo_desktop._model.rules.drafting import anachronisms, date_problems, heading_problems
from rinfo_desktop._model.uris import SERIE
from rinfo_desktop._register.acts import UNDERLAG, uris_under
from rinfo_desktop._register.law import Law
from rinfo_desktop._workspace.listing import number_before
from rinfo_desktop._workspace.workspace import Workspace


def lawyers_warnings(workspace: Workspace, record_id: int, record: Record) -> Iterator[Problem]:
    root, law = record.root, Law(workspace, ignored_record=record_id)
    yield from heading_problems(root, workspace.registry)
    yield from date_problems(root)
    yield from anachronisms(root, workspace.registry)
    for effect in effects_of(root, ""):
        if effect.verb is Verb.CONSOLIDATES:
            yield from _left_out(law, root, effect.target)
        elif effect.verb is not Verb.CORRECTS:
            yield from _already_ended(law, root, effect)


def gap_before(workspace: Workspace, record_id: int, root: Node) -> str:
    """Return the numbers that the workspace lacks just before a regulation's own, or ""."""
    series, year, number = numbering_of(root, workspace.catalogue.type_of(root))
    if number < 2 or not year or not series.startswith((f"{SERIE}fs/", f"{SERIE}ar/")):
        return ""
    previous = number_before(workspace, series, year, number, record_id)
    first, last = previous + 1, number - 1
    own = workspace.settings.series
    # Of someone else's series, a workspace may hold only the odd number.
    is_followed = series in own or (series != f"{SERIE}fs/sfs" and (previous or not own))
    if first > last or not is_followed:
        return ""
    return f"{workspace.registry.label(series)} {year}:{first}" + (f"–{last}" if last > first else "")


def _already_ended(law: Law, root: Node, effect: Effect) -> Iterator[Problem]:
    timing, ends = timing_of(root), law.life(effect.target).ends
    day = min(timing.starts, default=timing.made)
    # Two documents may well repeal the same regulation from the same day.
    if ends and (not day or ends < day or (ends == day and effect.verb is Verb.AMENDS)):
        message = tr(
            "{name} no longer applies from {day}, so it cannot be amended or repealed. Check the number.",
            name=law.name(effect.target),
            day=ends,
        )
        yield warning("already-repealed", effect.prop, message)


def _left_out(law: Law, root: Node, base: str) -> Iterator[Problem]:
    issued, left_out = (
        root.day("dct:issued") or date.max,
        law.left_out(base, tuple(uris_under(root, UNDERLAG))),
    )
    if lacking := [act for act in left_out if min(law.timing(act).starts, default=date.min) <= issued]:
        message = tr(
            "The regulation is also amended by {names}, which this version does not include.",
            names=", ".join(act.identifier for act in lacking),
        )
        yield warning("consolidation-lacks-amendment", UNDERLAG, message)
