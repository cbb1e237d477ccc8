"""What is wrong with a record, and how to mend it."""

import re
from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import NamedTuple

from rinfo_desktop._model.record import Record

# Problems that belong to the attached files rather than to a property.
FILES = "files"
_BEARS_ON_THE_LAW = re.compile(
    "upphav|ersatter|andrar|ikraft|bemyndigande|konsolider|disagrees|unreviewed|changes-uri|replaces-file|personal"
)


class Severity(StrEnum):
    ERROR = "error"  # stops publication
    WARNING = "warning"


class Fix(NamedTuple):
    label: str
    apply: Callable[[Record], Record]


class Problem(NamedTuple):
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
    return tuple(problem._replace(fix=None) for problem in problems)


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.severity is Severity.ERROR]


def by_weight(problems: Iterable[Problem]) -> list[Problem]:
    """Return errors first, and then the warnings of what could make the published law wrong."""
    return sorted(
        problems,
        key=lambda p: (p.severity is not Severity.ERROR, not _BEARS_ON_THE_LAW.search(f"{p.rule} {p.prop}")),
    )
