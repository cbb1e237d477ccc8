"""What an import did, or would do, with each row and file."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from rinfo_desktop._errors import BadInput, RinfoError
from rinfo_desktop._language import tr
from rinfo_desktop._model.problems import Problem, as_reported, error, warning
from rinfo_desktop._packed import PackedList


class ImportResult(StrEnum):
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
            ImportResult.NEW: tr("New"),
            ImportResult.CHANGED: tr("Changed"),
            ImportResult.WITHDRAWN: tr("Withdrawn"),
            ImportResult.UNCHANGED: tr("Unchanged"),
            ImportResult.SKIPPED: tr("Left out"),
            ImportResult.REFUSED: tr("Refused"),
            ImportResult.NOTED: tr("Remark"),
        }[self]


class ReportLine(NamedTuple):
    place: str
    result: ImportResult
    problems: tuple[Problem, ...] = ()
    uri: str = ""
    identifier: str = ""
    title: str = ""


class LeftOut(BadInput):
    """A row or file is passed over, with a remark and without failing the import."""


def left_withdrawn() -> LeftOut:
    return LeftOut(tr("The document has been withdrawn, and stays so. To publish it again, open it."))


def remark(message: str) -> Problem:
    return warning("import", "", message)


@dataclass
class ImportReport:
    outcomes: PackedList[ReportLine] = field(default_factory=PackedList)
    counts: Counter[ImportResult] = field(default_factory=Counter)

    def add(self, outcome: ReportLine) -> None:
        self.outcomes.append(outcome._replace(problems=as_reported(outcome.problems)))
        self.counts[outcome.result] += 1

    def extend(self, other: "ImportReport") -> None:
        self.outcomes.extend(other.outcomes)
        self.counts += other.counts

    def refuse(self, place: str, reason: object) -> None:
        message = str(reason).removeprefix(f"{place}: ")
        self.add(ReportLine(place, ImportResult.REFUSED, (error("import", "", message),)))

    def fail(self, place: str, error: RinfoError) -> None:
        if isinstance(error, LeftOut):
            self.note(place, str(error), ImportResult.SKIPPED)
        else:
            self.refuse(place, error)

    def note(self, place: str, message: str, result: ImportResult = ImportResult.NOTED) -> None:
        self.add(ReportLine(place, result, (remark(message),)))

    @property
    def summary(self) -> str:
        counted = [
            result for result in ImportResult if self.counts[result] and result is not ImportResult.NOTED
        ]
        return " ".join(f"{result.label}: {self.counts[result]}." for result in counted) or tr(
            "There was nothing to import."
        )
