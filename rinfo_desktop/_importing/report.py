"""What an import did, or would do, with each row and file."""

from collections import Counter
from dataclasses import dataclass, field, replace
from enum import StrEnum

from rinfo_desktop._language import tr
from rinfo_desktop._model.problems import Problem, as_reported, error, warning
from rinfo_desktop._packed import PackedList


class Result(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    WITHDRAWN = "withdrawn"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"
    REFUSED = "refused"
    NOTED = "noted"  # a remark on a whole table or feed

    @property
    def label(self) -> str:
        return {
            Result.NEW: tr("New"),
            Result.CHANGED: tr("Changed"),
            Result.WITHDRAWN: tr("Withdrawn"),
            Result.UNCHANGED: tr("Unchanged"),
            Result.SKIPPED: tr("Left out"),
            Result.REFUSED: tr("Refused"),
            Result.NOTED: tr("Remark"),
        }[self]


@dataclass(frozen=True, slots=True)
class Outcome:
    place: str
    result: Result
    problems: tuple[Problem, ...] = ()
    uri: str = ""
    identifier: str = ""
    title: str = ""


def remark(message: str) -> Problem:
    return warning("import", "", message)


@dataclass
class Report:
    outcomes: PackedList[Outcome] = field(default_factory=PackedList)
    counts: Counter[Result] = field(default_factory=Counter)

    def add(self, outcome: Outcome) -> None:
        self.outcomes.append(replace(outcome, problems=as_reported(outcome.problems)))
        self.counts[outcome.result] += 1

    def extend(self, other: "Report") -> None:
        self.outcomes.extend(other.outcomes)
        self.counts += other.counts

    def refuse(self, place: str, reason: object) -> None:
        message = str(reason).removeprefix(f"{place}: ")
        self.add(Outcome(place, Result.REFUSED, (error("import", "", message),)))

    def note(self, place: str, message: str, result: Result = Result.NOTED) -> None:
        self.add(Outcome(place, result, (remark(message),)))

    @property
    def summary(self) -> str:
        counted = [result for result in Result if self.counts[result] and result is not Result.NOTED]
        return " ".join(f"{result.label}: {self.counts[result]}." for result in counted) or tr(
            "There was nothing to import."
        )
