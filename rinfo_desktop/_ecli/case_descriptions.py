"""A case in words, for the window and the command line alike."""

from collections.abc import Iterable, Sequence

from rinfo_desktop._ecli.cases import Case, Term
from rinfo_desktop._ecli.search import SearchHit, SearchResults
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import iso_date, swedish_date


def citation(court: str, date: str, case_numbers: Sequence[str]) -> str:
    """Describe the case in Swedish, whatever the user's language, since the words are published."""
    day = iso_date(date)
    numbers = "mål " + ", ".join(case_numbers) if case_numbers else ""
    return ", ".join(filter(None, (court, swedish_date(day) if day else date, numbers)))


def deletion(entry: SearchHit) -> str:
    if not entry.deleted:
        return ""
    if entry.deleted == "doc":
        return tr("Text withdrawn")
    return tr("ECLI replaced")


def tally(results: SearchResults) -> str:
    shown = len(results.entries)
    if not shown and not results.total:
        return tr("No cases were found.")
    text = tr("Showing {n} of {total}.", n=shown, total=results.total or shown)
    if results.missed:
        text += " " + tr("The service left out {n}. Narrow the search to get them all.", n=results.missed)
    return text


def names(*terms: Term | None) -> list[str]:
    return [term.name or term.identifier for term in terms if term]


def _facts(case: Case) -> list[tuple[str, Iterable[str]]]:
    period = f"{case.period_start}–{case.period_end}" if case.period_start or case.period_end else ""
    return [
        ("ECLI", [case.ecli]),
        (tr("Replaced by"), [case.replaced_by]),
        (tr("Replaces"), case.replaces),
        (tr("Court"), [*names(case.court), case.division]),
        (tr("Date"), [case.date]),
        (tr("Case number"), case.case_numbers),
        (tr("Type"), names(case.type)),
        (tr("Also known as"), case.alternative_names),
        (tr("Judges"), names(*case.judges)),
        (tr("Procedure"), names(*case.procedures)),
        (tr("Area of law"), names(*case.subjects)),
        (tr("Place of hearing"), [case.place]),
        (tr("Period"), [period]),
        (tr("Related cases"), [r.text or r.ecli for r in case.relations]),
        (tr("References"), [r.text or r.identifier for r in case.references]),
        (tr("Published in"), case.published_in),
        (tr("Last changed"), [case.register.modified]),
        (tr("Web page"), [case.document.identifier] if case.document else []),
    ]


def describe(case: Case) -> str:
    facts = ((label, "; ".join(filter(None, values))) for label, values in _facts(case))
    parts = ["\n".join(f"{label}: {value}" for label, value in facts if value)]
    if case.summary:
        parts.append(tr("Summary") + "\n" + case.summary)
    if case.text:
        parts.append(tr("Text") + "\n" + case.text)
    return "\n\n".join(parts)
