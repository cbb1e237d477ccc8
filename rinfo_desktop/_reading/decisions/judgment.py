"""The values on the first page of a court's judgment or an agency's decision, and what it cites."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import takewhile

from rinfo_desktop._model.citations import find_citations
from rinfo_desktop._model.dates import MONTHS, parse_date
from rinfo_desktop._model.record import Ref, Text, date_value
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.registry import Organisation, Registry
from rinfo_desktop._model.uris import PUBL, Provision, numbered_act
from rinfo_desktop._reading.layout import Line
from rinfo_desktop._reading.pages import Pages
from rinfo_desktop._reading.passage import Passage, Suggestion

BY_COURT, BY_AGENCY = "VagledandeDomstolsavgorande", "VagledandeMyndighetsavgorande"
_HEAD_RUNS, _MOST_PAGES, _MOST_CITED, _LONGEST_SUBJECT = 30, 80, 40, 1200
_KIND = re.compile(r"(?:DEL|MELLAN)?DOM|(?:SLUTLIGT )?BESLUT|UTSLAG|Dom|Beslut")
_DAY = rf"\d{{4}}-\d\d-\d\d|\d\d? (?:{'|'.join(MONTHS)}) \d{{4}}"
_GIVEN = re.compile(rf"(?i)^(?:meddela[dt]\b.*?|(?:besluts|avgörande)?datum:? ?)?({_DAY})$")
_CASE = re.compile(r"(?i:mål ?n(?:umme)?r)\.?:? ?"), r"(?:[A-ZÄÖ]{1,4} ?)?\d{1,6}[-/]\d\d(?:\d\d)?"
_DIARY = (
    re.compile(r"(?i:d(?:iarie)? ?n(?:umme)?r|ärendenummer)\.?:? ?"),
    r"(?:[A-ZÅÄÖ]{1,6}[ -]?)?\d[\w./:–-]*\d",
)
_JUDGMENT = re.compile(r"(?i:dom ?n(?:umme)?r)\.?:? ?"), r"\d+/\d+"
_SUBJECTS = ("sammanfattning", "beslutet i korthet", "saken")
_PARTIES = re.compile("KLAGANDE|PARTER|KÄRANDE|SÖKANDE|MOTPART|ÖVERKLAGA|SAKEN")
_IS_COURT = re.compile(r"(?i)domstol|rätt(?:en)?\b")


def _labelled(runs: list[Line], prop: str, label: re.Pattern[str], shape: str) -> Suggestion | None:
    """Find the value after its label, or under it. Several different ones give none."""
    found = {}
    for run in runs:
        if named := label.match(run.text):
            beside = [
                r for r in runs if r is not run and abs(r.baseline - run.baseline) < 3 and r.left > run.left
            ]
            below = [r for r in runs if 3 < r.baseline - run.baseline < 45 and abs(r.left - run.left) < 30]
            start = named.end() if named.end() < len(run.text) else 0
            near = [run] if start else [*sorted(below, key=lambda r: r.baseline)[:1], *beside[:1]]
            for holder in [one for one in near if re.fullmatch(shape, one.text[start:])][:1]:
                value = holder.text[start:]
                found[value] = Passage([holder]).suggest(prop, Text(value), start)
    return next(iter(found.values())) if len(found) == 1 else None


def _decided(runs: list[Line]) -> tuple[date, Suggestion] | None:
    """The day that is said to be given, or else the only one that stands alone at the top."""
    days = [(run, found) for run in runs if (found := _GIVEN.match(run.text)) and parse_date(found[1])]
    days = [pair for pair in days if pair[1].start(1)] or days
    if len({parse_date(found[1]) for _, found in days}) != 1 or not (day := parse_date(days[0][1][1])):
        return None
    return day, Passage([days[0][0]]).suggest("rpubl:avgorandedatum", date_value(day), days[0][1].start(1))


def _decider(runs: list[Line], registry: Registry) -> tuple[Organisation, Line] | None:
    """The first name at the top. A court under another's name, as Svea hovrätt's are, has the last word."""
    named = []
    for at, run in enumerate(runs):
        wrapped = " ".join(
            one.text
            for one in runs[at : at + 6]
            if abs(one.left - run.left) < 5 and 0 <= one.baseline - run.baseline < 25
        )
        for text in (run.text, wrapped):
            if found := registry.find_organisation(text) or registry.find_organisation(
                re.sub("(?i)s$", "", text)
            ):
                named.append((found, run))
    inner = [
        pair
        for pair in named
        if "överdomstol" in pair[0].name and abs(pair[1].baseline - named[0][1].baseline) < 40
    ]
    return next(iter(inner + named), None)


def _is_heading(line: Line) -> bool:
    return line.text.isupper() or all(word.font.bold for word in line.words) or not line.text.strip("_–- ")


def _subject(pages: Pages) -> Suggestion | None:
    lines = list(pages.lines_from(0, 0, 2))
    for word in _SUBJECTS:
        for at, line in enumerate(lines):
            if line.text.lower().rstrip(":") == word:
                end = next((n for n in range(at + 1, len(lines)) if _is_heading(lines[n])), len(lines))
                passage = Passage(lines[at + 1 : end])
                if 0 < len(passage.text) < _LONGEST_SUBJECT:
                    return passage.suggest("dct:title", Text(passage.text, "sv"))
    return None


def _cited(pages: Pages, registry: Registry) -> Iterator[Suggestion]:
    passage = Passage(pages.lines_from(0, 0, _MOST_PAGES))
    for found in find_citations(passage.text, registry):
        provision = Provision.parse(found.uri) if numbered_act(found.uri) else None
        if provision and provision.section:
            yield passage.suggest("rpubl:lagrum", provision_node(provision), found.start, found.end)
        elif found.uri.startswith(f"{PUBL}rf/"):
            yield passage.suggest("rpubl:rattsfallshanvisning", Ref(found.uri), found.start, found.end)


def read_decision(pages: Pages, registry: Registry) -> tuple[str, list[Suggestion]]:
    """Return the type and the values, or "" if the document does not call itself a dom or a beslut."""
    runs = sorted(pages.page(0).runs, key=lambda run: (round(run.baseline), run.left))[:_HEAD_RUNS]
    # What follows the parties' heading is about them, or about the decision that was appealed.
    runs = list(takewhile(lambda run: not _PARTIES.match(run.text), runs))
    if not any(_KIND.fullmatch(run.text) for run in runs):
        return "", []
    case, diary = _labelled(runs, "rpubl:malnummer", *_CASE), _labelled(runs, "rpubl:diarienummer", *_DIARY)
    decider, decided = _decider(runs, registry), _decided(runs)
    has_case = any(_CASE[0].match(run.text) for run in runs)
    if not (has_case or diary):
        return "", []
    is_court = has_case or bool(decider and _IS_COURT.search(decider[0].name))
    cited = {
        (found.property, found.value): found
        for found in reversed(list(_cited(pages, registry.on(decided[0] if decided else None))))
    }
    found = [
        decider and Passage([decider[1]]).suggest("dct:publisher", Ref(decider[0].uri)),
        case,
        diary,
        _labelled(runs, "rpubl:domsnummer", *_JUDGMENT) if is_court else None,
        decided and decided[1],
        _subject(pages),
    ]
    first_cited = sorted(cited.values(), key=lambda one: (one.page, one.boxes[0][1]))[:_MOST_CITED]
    return BY_COURT if is_court else BY_AGENCY, [
        *(one for one in found if isinstance(one, Suggestion)),
        *first_cited,
    ]
