"""The form's rules, applied to an entry's RDF as the collector would judge it."""

from collections.abc import Iterator

from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.rules import collector_problems, handbook_problems
from rinfo_desktop._model.transform import respelt, tidy
from rinfo_desktop._model.uris import is_collectable

# The collector computes the URI itself, and rejects an entry when it cannot.
_FATAL = ("no-uri", "no-type")
# Another agency's series need not be in our registry.
_OURS_ALONE = "not-registered"


def _finding(uri: str, problem: Problem, level: Level) -> Finding:
    from rinfo_desktop._formats.rdf_reader import NO_BASE

    remedy = f" [{problem.remedy}]" if problem.remedy else ""
    return Finding(level, uri, problem.rule, problem.message.replace(NO_BASE, "") + remedy, problem.prop)


def _identity_findings(uri: str, stated: str, computed: str) -> Iterator[Finding]:
    if stated != uri:
        message = tr(
            "The RDF describes “{stated}”, not the entry's id. Make rdf:about and the id the same.",
            stated=stated,
        )
        yield Finding(Level.ERROR, uri, "subject-differs", message)
    if computed and computed != uri:
        message = tr(
            "The document's values give the URI {computed}, which is not the entry's id. Correct the "
            "values, or publish it under that URI.",
            computed=computed,
        )
        yield Finding(Level.ERROR, uri, "id-differs", message)
    elif not is_collectable(uri):
        message = tr("The collector rejects the id: it needs “:/” and may hold no blank, ( ) < or >.")
        yield Finding(Level.ERROR, uri, "invalid-iri", message)


def description_findings(uri: str, described: Record, catalogue: Catalogue) -> Iterator[Finding]:
    meant = respelt(tidy(described))
    computed = identify(meant.root, catalogue).uri
    yield from _identity_findings(uri, described.root.uri, computed)
    for problem in collector_problems(described, catalogue):
        yield _finding(uri, problem, Level(problem.severity))
    problems = [problem for problem in handbook_problems(meant, catalogue) if problem.rule != _OURS_ALONE]
    for problem in problems:
        yield _finding(uri, problem, Level.ERROR if problem.rule in _FATAL else Level.WARNING)
    if not computed and not any(problem.rule in _FATAL for problem in problems):
        message = tr(
            "No URI can be computed for a document of the type {type}, so its id was not checked.",
            type=meant.root.type,
        )
        yield Finding(Level.INFO, uri, "not-checked", message)
