"""Every doubt about legal status, worded for staff, with the way to settle it."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from rinfo_desktop._language import tr
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.legal_status import STARTS, ActRole, Standing
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.law import Law, all_acts
from rinfo_desktop._workspace.workspace import Workspace

_REPEALS = "rpubl:upphaver"


class StatusDoubt(NamedTuple):
    act: Act  # whose status, or whose repeal, is in doubt
    message: str
    advice: str
    record_id: int  # of the record to correct
    prop: str
    absent: str = ""  # the URI of a repealed regulation that the workspace lacks


def doubts_of(law: Law, act: Act, day: date) -> Iterator[StatusDoubt]:
    life = law.life(act.uri)
    if life.on(day) is Standing.ENDED:
        return
    if later := law.act(life.amended_after):
        message = tr(
            "It is repealed by {repeal}, but {amendment} amends it after that.",
            repeal=law.name(life.doubted_by),
            amendment=later.identifier,
        )
        advice = tr("Correct the one that has the wrong number, or state when it ended.")
        yield StatusDoubt(act, message, advice, (law.act(life.doubted_by) or later).record_id, _REPEALS)
    elif life.doubt and (other := law.act(life.doubted_by)) and act.uri in other.targets(*Verb):
        message = tr(
            "It may have ended through {name}, but the records do not say when.", name=other.identifier
        )
        is_dated = len(law.timing(other).starts) == 1
        advice = tr(
            "Say in {name} what it repeals and from when, or state when it ended.", name=other.identifier
        )
        yield StatusDoubt(act, message, advice, other.record_id, _REPEALS if is_dated else STARTS)
    elif life.doubt and act.said_ended:
        message = tr("The imported register suggests that it has ended.")
        advice = tr("Publish what repeals it, or state when it ended. If it is in force, state from when.")
        yield StatusDoubt(act, f"{message} (“{act.said_ended[0]}”)", advice, act.record_id, "")
    if not life.starts and act.role is not ActRole.REPEAL:
        advice = tr("Add the date, or state it if the document does not print it.")
        yield StatusDoubt(act, tr("No date of entry into force is given."), advice, act.record_id, STARTS)
    for uri in law.absent_targets(act):
        message = tr("It repeals {name}, which is not in the workspace.", name=law.name(uri))
        advice = tr(
            "If the number is wrong, another regulation still shows as in force. Correct it, or confirm it."
        )
        yield StatusDoubt(act, message, advice, act.record_id, _REPEALS, uri)
    for words in act.unread:
        message = tr("It repeals “{words}”, which names no regulation that the program knows.", words=words)
        yield StatusDoubt(act, message, tr("Write the regulation's number."), act.record_id, _REPEALS)


def status_doubts(workspace: Workspace, day: date, progress: Progress = silent) -> list[StatusDoubt]:
    acts = (pair for pair in all_acts(workspace, progress) if pair[1].role is not ActRole.OTHER)
    return [doubt for law, act in acts for doubt in doubts_of(law, act, day)]
