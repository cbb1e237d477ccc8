"""Warnings that staff accepted by publishing. Each stays accepted until what it is about changes."""

import hashlib
import re
from collections.abc import Iterable

from rinfo_desktop._model.problems import FILES, Problem, Severity
from rinfo_desktop._model.record import Record

_ACCEPTED = "accepted_warnings"


def _key(problem: Problem, record: Record) -> str:
    """The message's numbers count but not its words, which follow the user's language."""
    if problem.prop == FILES:
        about: object = sorted(file.sha256 for file in record.files)
    else:
        about = record.root.values(problem.prop) if problem.prop else record.root
    told = repr((problem.rule, problem.prop, about, re.findall(r"\d+", problem.message)))
    return hashlib.sha256(told.encode(errors="replace")).hexdigest()[:12]


def accepting(record: Record, problems: Iterable[Problem]) -> Record:
    keys = {*record.notes.get(_ACCEPTED, ()), *(_key(problem, record) for problem in problems)}
    return record.with_note(_ACCEPTED, sorted(keys))


def unaccepted(problems: Iterable[Problem], record: Record) -> list[Problem]:
    keys = record.notes.get(_ACCEPTED)
    return [p for p in problems if not keys or p.severity is Severity.ERROR or _key(p, record) not in keys]
