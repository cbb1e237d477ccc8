"""A record's state in words that staff can trust: "on the web" is said only once it has been seen there."""

from rinfo_desktop._language import tr
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._workspace.delivery import Delivery
from rinfo_desktop._workspace.records import State


def state_wording(state: State, seq: int, delivery: Delivery, unreviewed: bool) -> tuple[str, Tone]:
    if state in (State.DRAFT, State.CORRECTION):
        if unreviewed:
            return tr("{state}, to review", state=state.label), Tone.SUGGESTION
        return state.label, Tone.INFO
    if seq > delivery.uploaded:
        return tr("{state}, not uploaded", state=state.label), Tone.WARNING
    if state is State.WITHDRAWN:
        return state.label, Tone.ERROR
    if seq > delivery.verified:
        return tr("Uploaded, not checked"), Tone.WARNING
    return tr("On the web"), Tone.SUCCESS
