"""The provisions that an amendment's preamble says it repeals, rewords, adds or renumbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rinfo_desktop._model.record import Node, Text, Value
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.uris import Provision
from rinfo_desktop._prefill.citing import Citing
from rinfo_desktop._prefill.passage import Passage, Suggestion
from rinfo_desktop._prefill.wording import FULL_STOP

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
    rf"\b(?:före|efter|framför|(?:rubrik\w*|råd\w*|bilag\w*(?: \d+)?) till|rubrik\w* (?:i|för)) (?:den |de )?{_NUMBERS}"
    r"|\b(?:bilag|punkt|avsnitt|tabell)\w* \d+(?:(?:, | och |[–.:-])\d+(?! ?[a-z]? ?(?:§|kap)))*|”[^”]*”"
)
_PART = re.compile(r"§ (?:\w+ (?:och \w+ )?(?:stycke|mening)|\d)")


@dataclass(frozen=True)
class _Change:
    place: Provision  # in the amendment
    relation: str
    target: Provision
    span: tuple[int, int]


def changed_provisions(preamble: Passage, base: str, citing: Citing) -> Iterator[Suggestion]:
    chapters: dict[str, list[_Change]] = {}
    for start, end in _clauses(preamble.text):
        for change in _changes(preamble.text, start, end, base, citing):
            chapters.setdefault(change.place.chapter, []).append(change)
    for chapter, changes in chapters.items():
        statements: list[tuple[str, Value]] = [("rpubl:kapitelnummer", Text(chapter))]
        for section in dict.fromkeys(change.place.section for change in changes):
            own = [change for change in changes if change.place.section == section]
            relations = tuple(
                dict.fromkeys((change.relation, provision_node(change.target)) for change in own)
            )
            node = Node((("rpubl:paragrafnummer", Text(section)), *relations))
            statements += [("rpubl:paragraf", node)] if section else relations
            if not chapter:
                yield preamble.suggest("rpubl:paragraf", node, *_extent(own))
        if chapter:
            yield preamble.suggest("rpubl:kapitel", Node(tuple(statements)), *_extent(changes))


def _extent(changes: list[_Change]) -> tuple[int, int]:
    return min(change.span[0] for change in changes), max(change.span[1] for change in changes)


def _clauses(text: str) -> list[tuple[int, int]]:
    if not (opening := _OPENING.search(text)):
        return []
    breaks = [found.end() for found in _CLAUSE_BREAK.finditer(text, opening.end())]
    return list(zip([opening.end(), *breaks], [*breaks, len(text)], strict=True))


def _changes(text: str, start: int, end: int, base: str, citing: Citing) -> Iterator[_Change]:
    masked = text[:start] + _LANDMARK.sub(
        lambda found: "_" * len(found[0].rstrip()) + " " * (len(found[0]) - len(found[0].rstrip())),
        text[start:end],
    )
    if verb := _RENUMBERED.search(masked, start):
        old = _provisions(masked, start, verb.start(), base, citing)
        new = _provisions(masked, verb.end(), end, base, citing)
        if len(old) == len(new):
            for (target, span), (place, further) in zip(old, new, strict=True):
                place = Provision(base, place.chapter or target.chapter, place.section)
                yield _Change(place, "rpubl:ersatter", target, (span[0], further[1]))
        return
    verbs = [name for name, verb in _RELATIONS.items() if verb.search(masked, start)]
    if "rpubl:inforsI" in verbs and not re.search(
        r"(?<!av )följande lydelse", masked[start:].replace("med följande", "")
    ):
        verbs = [name for name in verbs if name != "rpubl:ersatter"]
    if len(verbs) != 1:
        return  # which verb governs which provision is not clear
    for provision, span in _provisions(masked, start, end, base, citing):
        # A section that loses or gains a paragraph is reworded.
        relation = "rpubl:ersatter" if _PART.search(masked, span[0], span[1] + 25) else verbs[0]
        yield _Change(provision, relation, provision, span)


def _provisions(
    text: str, start: int, end: int, base: str, citing: Citing
) -> list[tuple[Provision, tuple[int, int]]]:
    """Whatever act they seem to be in: the base is often named in ways that no citation would be."""
    found = [(Provision.parse(cited.uri), cited) for cited in citing.citations(text, start, end, act=base)]
    return [
        (Provision(base, provision.chapter, provision.section), (cited.start, cited.end))
        for provision, cited in found
        if provision and (provision.chapter or provision.section)
    ]
