"""What is wrong with a record, and how to mend it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from rinfo_desktop._model.record import Record

# Problems that belong to the attached files rather than to a property.
FILES = "files"


class Severity(StrEnum):
    ERROR = "error"  # stops publication
    WARNING = "warning"


@dataclass(frozen=True, slots=True)
class Fix:
    label: str
    apply: Callable[[Record], Record]


@dataclass(frozen=True, slots=True)
class Problem:
    severity: Severity
    rule: str
    prop: str  # the record's own property that the problem is in or under, FILES, or ""
    message: str
    fix: Fix | None = None
    remedy: str = ""  # the fix's label


def error(rule: str, prop: str, message: str, fix: Fix | None = None) -> Problem:
    return Problem(Severity.ERROR, rule, prop, message, fix, fix.label if fix else "")


def warning(rule: str, prop: str, message: str, fix: Fix | None = None) -> Problem:
    return Problem(Severity.WARNING, rule, prop, message, fix, fix.label if fix else "")


def as_reported(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Return the problems without their fixes, which are code and hold on to their records."""
    return tuple(replace(problem, fix=None) for problem in problems)


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity is Severity.ERROR]
