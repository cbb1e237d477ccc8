"""From a PDF to suggested values. A wrong value is worse than none, so what is unclear is left out."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from rinfo_desktop._formats.pdf import open_pdf
from rinfo_desktop._formats.pdf_features import is_portfolio
from rinfo_desktop._language import tr
from rinfo_desktop._model.legal_status import STARTS
from rinfo_desktop._model.record import Ref, Text, Value, date_value
from rinfo_desktop._model.registry import NamedAct, Registry
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._reading.decisions.judgment import read_decision
from rinfo_desktop._reading.pages import Pages, is_scan, scanned_pages, stored_pages
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.values import relations, sources
from rinfo_desktop._reading.values.changed_provisions import changed_provisions
from rinfo_desktop._reading.values.citation_context import CitationContext
from rinfo_desktop._reading.values.counted_days import after_printing, repeal_days
from rinfo_desktop._reading.values.entry_into_force import Closing, find_closing, until_signed
from rinfo_desktop._reading.values.heading import TitleBlock, consolidated_title, find_heading
from rinfo_desktop._reading.values.identifier import find_numbers
from rinfo_desktop._reading.values.pdf_kinds import PdfKind, document_kind, regulation_type
from rinfo_desktop._reading.values.preamble import (
    authorities,
    decider,
    find_preamble,
    named_acts,
    stated_authorities,
)

__all__ = ["PdfKind", "Reading", "Suggestion", "read_pdf"]

_REPRINT = re.compile(r"(?i)(?:ändring och )?omtryck")
# The type of each kind that restates a regulation, and its relation to that regulation.
_VERSIONS = {
    PdfKind.CONSOLIDATED: ("KonsolideradGrundforfattning", "rpubl:konsoliderar"),
    PdfKind.CORRECTION: ("Rattelseblad", "rpubl:rattningAv"),
}


@dataclass(frozen=True, slots=True)
class Reading:
    kind: PdfKind
    type: str = ""
    identifier: str = ""  # only a regulation has one; the others show the number of another document
    act_names: tuple[NamedAct, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    ocr: bool = False
    is_portfolio: bool = False

    def values(self, prop: str) -> list[Value]:
        return [suggestion.value for suggestion in self.suggestions if suggestion.property == prop]

    @property
    def notice(self) -> str:
        """Return what the user should know before trusting the values, or ""."""
        scanned = tr(
            "The PDF is a scan and was read by text recognition. Check every value against the page."
        )
        if self.is_portfolio:
            return tr(
                "The PDF is a portfolio of several files, which many readers cannot open. Save the "
                "regulation "
                "out of it, and attach that instead."
            )
        starts = (found for found in self.suggestions if found.property == STARTS)
        counted = tr("The date of entry into force is computed from the PDF's words. Check it.")
        is_counted = any(re.search(r"efter|utgången|samma dag|den dag", found.words) for found in starts)
        return " ".join(filter(None, [self.kind.notice, scanned * self.ocr, counted * is_counted]))


def read_pdf(path: Path, registry: Registry, progress: Progress = silent) -> Reading:
    """Read the file in this process. For one that may be huge or damaged, use `isolation.PdfReader`."""
    with open_pdf(path) as document:
        if document.count_attachments() and is_portfolio(path):
            return Reading(PdfKind.OTHER, is_portfolio=True)
        pages = stored_pages(document, progress)
        reading = _read(pages, registry)
        if reading.kind is not PdfKind.OTHER or not is_scan(document, pages):
            return reading
        scanned = scanned_pages(document, registry, progress)
        if scanned and scanned.is_legible():
            return replace(_read(scanned, registry), ocr=True)
        return Reading(PdfKind.SCAN)


def _read(pages: Pages, registry: Registry) -> Reading:
    heading = find_heading(pages, registry)
    kind = document_kind(pages, heading)
    if kind in _VERSIONS:
        return _version_of_another(kind, heading, pages, registry)
    if kind is not PdfKind.REGULATION or not heading:
        rdf_type, found = read_decision(pages, registry)
        return Reading(PdfKind.DECISION if rdf_type else PdfKind.OTHER, rdf_type, suggestions=tuple(found))
    number = heading.number
    preamble = find_preamble(pages.lines_from(heading.index, heading.end, 2))
    citing = CitationContext(registry.on(heading.decided), number.series if number else None, heading.issuer)
    rdf_type = regulation_type(heading.title_text, preamble.text, citing.in_sfs)
    issued = rdf_type in ("Lag", "Forordning") or citing.in_sfs
    suggestions = [
        *(number.suggestions() if number else ()),
        heading.suggest_title(),
        heading.suggest_decided("rpubl:utfardandedatum" if issued else "rpubl:beslutsdatum"),
        heading.printed,
        *(decider(preamble, heading.title, registry) if rdf_type != "Lag" else ()),
        *(list(authorities(preamble, citing)) or stated_authorities(pages, heading, citing)),
        *_effects(pages, heading, preamble, citing),
        *_sources(pages, heading, preamble, citing),
    ]
    own = Ref(number.uri) if number else None
    return Reading(
        kind,
        rdf_type,
        number.identifier if number else "",
        named_acts(preamble),
        _distinct(suggestion for suggestion in suggestions if suggestion and suggestion.value != own),
    )


def _effects(
    pages: Pages, heading: TitleBlock, preamble: Passage, citing: CitationContext
) -> Iterator[Suggestion]:
    """Suggest what the document does to other regulations, and from when."""
    base = relations.amended(heading.title, preamble, citing)
    amends = bool(base or relations.AMENDING_TITLE.search(heading.title_text))
    reprint = any(_REPRINT.match(run.text) for run in pages.page(heading.index).runs)
    closing = find_closing(pages, heading, amends, reprint)
    if base and isinstance(base.value, Ref):
        yield base
        if reprint:
            yield replace(base, property="rpubl:omtryckAv")
        yield from changed_provisions(preamble, base.value.uri)
    enactment = preamble
    if not amends and relations.lists_repeals(heading.title, preamble):
        enactment = until_signed(pages.lines_from(heading.index, heading.end, 3))
    repeals = [
        *relations.repealed(enactment, citing),
        *relations.repealed_by_title(heading.title, citing),
        *(relations.repealed(closing.passage, citing) if closing else ()),
    ]
    if not amends:
        repeals += relations.repealed_elsewhere(pages, heading, citing)
    yield from (repeal for repeal in repeals if not base or repeal.value != base.value)
    only_repeals = not amends and relations.only_repeals(heading.title, preamble)
    yield from _entry_into_force(closing, enactment if only_repeals else None, heading)


def _entry_into_force(
    closing: Closing | None, repeal: Passage | None, heading: TitleBlock
) -> Iterator[Suggestion]:
    """That of a mere repeal is the first day on which the old regulation no longer applies."""
    if repeal and (days := repeal_days(repeal.text)):
        if len(days) == 1:
            yield from (repeal.suggest(STARTS, date_value(day), *span) for day, span in days.items())
    elif closing and closing.in_force:
        yield closing.passage.suggest(STARTS, date_value(closing.in_force), *closing.span)
    elif closing and heading.printed and isinstance(value := heading.printed.value, Text):
        start, end = closing.span
        if counted := after_printing(closing.passage.text, end, date.fromisoformat(value.value)):
            yield closing.passage.suggest(STARTS, date_value(counted[0]), start, counted[1])


def _sources(
    pages: Pages, heading: TitleBlock, preamble: Passage, citing: CitationContext
) -> Iterator[Suggestion]:
    last = preamble.lines[-1].page if preamble.lines else heading.index
    notes = [note for index in range(heading.index, last + 1) for note in pages.notes(index)]
    for note in map(Passage, notes):
        yield from sources.implemented(note, citing)
        yield from sources.supplemented(note, citing)
        if citing.in_sfs:
            yield from sources.forarbeten(note, citing)
    yield from sources.supplemented(Passage(pages.lines_from(heading.index, heading.end, 0)), citing)


def _version_of_another(
    kind: PdfKind, heading: TitleBlock | None, pages: Pages, registry: Registry
) -> Reading:
    rdf_type, relation = _VERSIONS[kind]
    title, numbers = (heading.suggest_title(), heading.numbers) if heading else (None, [])
    if kind is PdfKind.CONSOLIDATED:
        title, in_title = consolidated_title(pages, registry)
        numbers = (in_title or numbers or find_numbers(pages.page(0).runs[:12], registry))[:1]
    of = [number.passage.suggest(relation, Ref(number.uri), *number.span) for number in numbers[-1:]]
    return Reading(kind, rdf_type, suggestions=(*filter(None, [title]), *of))


def _distinct(suggestions: Iterable[Suggestion]) -> tuple[Suggestion, ...]:
    first: dict[tuple[str, Value], Suggestion] = {}
    for suggestion in suggestions:
        first.setdefault((suggestion.property, suggestion.value), suggestion)
    return tuple(first.values())
