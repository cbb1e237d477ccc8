"""How much of what is published has been sent to the web server, and how much has been seen there."""

from dataclasses import dataclass
from typing import Self

from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import last_seq
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True)
class Delivery:
    uploaded: int  # the last change in the history that has been sent
    verified: int  # the last change that has been seen at the public address
    unsent: bool  # whether `public/` has changed since it was last sent
    waiting: int  # how many changes staff are told to upload

    @classmethod
    def of(cls, workspace: Workspace) -> Self:
        verified = meta.VERIFIED_SEQ.get(workspace.database)
        uploaded = max(verified, meta.UPLOADED_SEQ.get(workspace.database))
        unsent = bool(uploaded and meta.UNSENT.get(workspace.database))
        return cls(uploaded, verified, unsent, waiting=max(last_seq(workspace) - uploaded, int(unsent)))


def note_uploaded(workspace: Workspace, seq: int) -> None:
    meta.UPLOADED_SEQ.set(workspace.database, seq)


def note_unsent(workspace: Workspace, path: str) -> None:
    meta.UNSENT.set(workspace.database, path)
