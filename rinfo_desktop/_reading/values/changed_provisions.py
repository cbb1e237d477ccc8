"""The provisions that an amendment's preamble says it repeals, rewords, adds or renumbers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rinfo_desktop._model.provisions import new_row, statements_of
from rinfo_desktop._model.record import Node
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.uris import Provision
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.values.citation_context import CitationContext
from rinfo_desktop._reading.wording import FULL_STOP

_CLAUSE_BREAK = re.compile(rf"\bdels\b|(?:,| och| samt) att\b(?! gälla)|{FULL_STOP}")
_OPENING = re.compile(
    r"\bdels\b|(?<!upphöra )\batt\b(?= (?:\d|det |i |rubrik|nuvarande|bilag|punkt|den |de |en |ett ))"
)
_RELATIONS = {
    "rpubl:inforsI": re.compile(r"\b(?:införas|införs|föras in|tillföras|läggas till)\b"),
    "rpubl:upphaver": re.compile(r"\b(?:upphöra?|upphävas|upphävs|utgå)\b"),
    "rpubl:ersatter": re.compile(r"\b(?:lydelser?|bytas ut|ersättas|ändras)\b"),
}
_RENUMBERED = re.compile(r"\bbetecknas\b")
_NUMBERS = r"(?:\d+ ?[a-z]?\b|kap\.?|§§?|och|samt|respektive|nya|nuvarande|[,– -])+"
# A heading or an annex is placed by a provision that does not itself change.
_LANDMARK = re.compile(
    r"\b(?:före|efter|framför|(?:för)?utom(?: i)?"
    rf"|(?:rubrik\w*|råd\w*|bilag\w*(?: \d+)?) till|rubrik\w* (?:i|för)) (?:den |de )?{_NUMBERS}"
    r"|\b(?:bilag|punkt|avsnitt|tabell)\w* \d+(?:(?:, | och |[–.:-])\d+(?! ?[a-z]? ?(?:§|kap)))*|”[^”]*”"
)
_PART = re.compile(r"§ (?:\w+ (?:och \w+ )?(?:stycke|mening)|\d)")


class _Change(NamedTuple):
    place: Provision  # in the amendment
    relation: str
    target: Provision
    start: int
    end: int


def changed_provisions(preamble: Passage, base: str, citing: CitationContext) -> Iterator[Suggestion]:
    """Yield one suggestion for each changed chapter, and one for each changed section outside chapters."""
    parts: dict[str, list[_Change]] = {}
    for start, end in _clauses(preamble.text):
        for change in _changes(preamble.text, start, end, base, citing):
            parts.setdefault(change.place.chapter or change.place.uri, []).append(change)
    for changes in parts.values():
        rows = [
            new_row(place.chapter, place.section).related(
                dict.fromkeys((c.relation, provision_node(c.target)) for c in changes if c.place == place)
            )
            for place in dict.fromkeys(change.place for change in changes)
        ]
        start, end = min(change.start for change in changes), max(change.end for change in changes)
        for prop, node in statements_of(rows, Node()):
            yield preamble.suggest(prop, node, start, end)


def _clauses(text: str) -> list[tuple[int, int]]:
    if not (opening := _OPENING.search(text)):
        return []
    breaks = [found.end() for found in _CLAUSE_BREAK.finditer(text, opening.end())]
    return list(zip([opening.end(), *breaks], [*breaks, len(text)], strict=True))


def _changes(text: str, start: int, end: int, base: str, citing: CitationContext) -> Iterator[_Change]:
    masked = text[:start] + _LANDMARK.sub(lambda found: re.sub(r"\S", "_", found[0]), text[start:end])
    if verb := _RENUMBERED.search(masked, start):
        old = _provisions(masked, start, verb.start(), base, citing)
        new = _provisions(masked, verb.end(), end, base, citing)
        if len(old) == len(new):
            for (target, span), (place, further) in zip(old, new, strict=True):
                place = Provision(base, place.chapter or target.chapter, place.section)
                yield _Change(place, "rpubl:ersatter", target, span[0], further[1])
        return
    clause = masked[start:]
    if _RELATIONS["rpubl:inforsI"].search(clause):
        clause = re.sub(r"(?:av|med) följande lydelser?", "", clause)
    verbs = [name for name, verb in _RELATIONS.items() if verb.search(clause)]
    if len(verbs) != 1:
        return  # which verb governs which provision is not clear
    for provision, span in _provisions(masked, start, end, base, citing):
        # A section that loses or gains a paragraph is reworded.
        relation = "rpubl:ersatter" if _PART.search(masked, span[0], span[1] + 25) else verbs[0]
        yield _Change(provision, relation, provision, *span)


def _provisions(
    text: str, start: int, end: int, base: str, citing: CitationContext
) -> list[tuple[Provision, tuple[int, int]]]:
    """Return the cited provisions as parts of the base, which is often named as no citation would be."""
    found = [(Provision.parse(cited.uri), cited) for cited in citing.citations(text, start, end, act=base)]
    return [
        (Provision(base, provision.chapter, provision.section), (cited.start, cited.end))
        for provision, cited in found
        if provision and (provision.chapter or provision.section)
    ]
