"""What in the workspace needs someone's attention."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, auto
from typing import NamedTuple

from rinfo_desktop._language import tr
from rinfo_desktop._model.legal_status import ActRole, Standing
from rinfo_desktop._model.titles import subject_of
from rinfo_desktop._progress import Progress
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.doubts import doubts_of
from rinfo_desktop._register.law import Law, all_acts
from rinfo_desktop._workspace import listing, text_index
from rinfo_desktop._workspace.workspace import Workspace

_MOST_LINES = 5
_SOON = timedelta(days=60)


class Topic(Enum):
    TO_REVIEW = auto()
    TO_PUBLISH = auto()
    TO_UPLOAD = auto()
    DOUBTS = auto()
    BEHIND = auto()
    STARTING = auto()
    TEXTS = auto()


class Line(NamedTuple):
    record_id: int
    name: str
    text: str
    prop: str = ""


@dataclass(frozen=True, slots=True)
class Matter:
    topic: Topic
    count: int
    lines: Sequence[Line] = ()  # the first few


def _of_records(workspace: Workspace, topic: Topic, record_ids: list[int]) -> Matter:
    rows = listing.rows_of(workspace, record_ids[:_MOST_LINES])
    lines = [Line(row.id, row.identifier or tr("No number"), subject_of(row.title)) for row in rows]
    return Matter(topic, len(record_ids), lines)


def work_in_hand(workspace: Workspace) -> list[Matter]:
    """Return the drafts and the texts that wait. This reads only indexes."""
    unreviewed = listing.draft_ids(workspace, only_unreviewed=True)
    waiting = set(unreviewed)
    return [
        _of_records(workspace, Topic.TO_REVIEW, unreviewed),
        _of_records(
            workspace, Topic.TO_PUBLISH, [one for one in listing.draft_ids(workspace) if one not in waiting]
        ),
        _of_records(workspace, Topic.TEXTS, text_index.ids_to_approve(workspace.database)),
    ]


def _lines_of(law: Law, act: Act, day: date) -> Iterator[tuple[Topic, Line]]:
    for doubt in doubts_of(law, act, day):
        yield Topic.DOUBTS, Line(doubt.record_id, act.identifier, doubt.message, doubt.prop)
    for start in [start for start in law.timing(act).starts if day <= start <= day + _SOON][:1]:
        yield Topic.STARTING, Line(act.record_id, act.identifier, f"{start}: {subject_of(act.title)}")
    for latest in law.versions(act.uri)[-1:]:
        if (lacking := law.left_out(act.uri, latest.underlag)) and law.life(act.uri).on(
            day
        ) is not Standing.ENDED:
            text = tr("It lacks {names}.", names=", ".join(one.identifier for one in lacking))
            yield Topic.BEHIND, Line(act.record_id, act.identifier, text)


def state_of_the_law(workspace: Workspace, day: date, progress: Progress) -> list[Matter]:
    """Return doubts, consolidations that are behind, and what soon enters into force. It reads all acts."""
    found: dict[Topic, list[Line]] = {topic: [] for topic in (Topic.DOUBTS, Topic.BEHIND, Topic.STARTING)}
    for law, act in all_acts(workspace, progress):
        for topic, line in _lines_of(law, act, day) if act.role is not ActRole.OTHER else ():
            found[topic].append(line)
    found[Topic.STARTING].sort(key=lambda line: line.text)
    return [Matter(topic, len(lines), lines[:_MOST_LINES]) for topic, lines in found.items()]
