"""The one set of rules that the form, publishing and the feed check share."""

from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.problems import Problem, Severity
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.rules.attachments import file_problems
from rinfo_desktop._model.rules.collector import collector_problems
from rinfo_desktop._model.rules.handbook import handbook_problems

__all__ = ["apply_fixes", "collector_problems", "file_problems", "handbook_problems", "record_problems"]


def record_problems(record: Record, catalogue: Catalogue) -> list[Problem]:
    """Return every problem that can be told from a draft alone, errors first."""
    problems = [
        *handbook_problems(record, catalogue),
        *collector_problems(record, catalogue),
        *file_problems(record, catalogue),
    ]
    distinct = {(problem.prop, problem.message): problem for problem in problems}
    return sorted(distinct.values(), key=lambda problem: problem.severity is not Severity.ERROR)


def apply_fixes(record: Record, catalogue: Catalogue) -> Record:
    """Take every suggested fix, and then those that it brings to light."""
    for _ in range(3):
        for problem in record_problems(record, catalogue):
            if problem.fix:
                record = problem.fix.apply(record)
    return record
