"""A record's state in words that staff can trust: "on the web" is said only once it has been seen there."""

from dataclasses import dataclass
from typing import Self

from rinfo_desktop._language import tr
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True)
class Delivery:
    """How far into the history the web server has got."""

    uploaded: int
    verified: int
    unsent: bool

    @classmethod
    def of(cls, workspace: Workspace) -> Self:
        verified = meta.VERIFIED_SEQ.get(workspace.database)
        uploaded = max(verified, meta.UPLOADED_SEQ.get(workspace.database))
        return cls(uploaded, verified, unsent=bool(uploaded and meta.UNSENT.get(workspace.database)))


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
