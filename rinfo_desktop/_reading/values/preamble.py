"""The preamble: who decides, and on what authority."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice, pairwise

from rinfo_desktop._model.citations import Citation, act_names
from rinfo_desktop._model.record import Ref
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.registry import NamedAct, Organisation, Registry
from rinfo_desktop._model.text import fold
from rinfo_desktop._model.uris import Provision, document_of
from rinfo_desktop._reading.layout import Line
from rinfo_desktop._reading.pages import Pages
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.values.citation_context import CitationContext, is_statute
from rinfo_desktop._reading.values.heading import TitleBlock
from rinfo_desktop._reading.wording import FULL_STOP, sentences

_LONGEST = 90
_VERBS = (
    r"föreskriv(?:er|s|es)|besluta[rs]|har beslutat|meddela[rs]|lämnar|utfärda[rs]|fastställer|förordna[rs]"
    r"|upphäv(?:er|s)|kungör|ändrar"
)
_ENACTS = re.compile(rf"\b(?:{_VERBS})\b")
_ENACTS_MORE = re.compile(
    r"\bföreskriver\b|\b(?:beslutar|meddelar)\b.*\bföljande|^(?:Vidare|Samtidigt|Dessutom) "
)
_PROVISION_OPENS = re.compile(r"\d+ ?[a-z]? ?(?:§|kap\.?)(?: [A-ZÅÄÖ]|$)")
_GOES_ON = re.compile(r"(?:[,–-]|\b(?:av|och|samt|att|kap\.|i|om|före|till|enligt|dels|\d+))$")
_AUTHORITY = re.compile(
    r"(?i)\b(?:med stöd (?:av|i)|i kraft av|(?:enligt|med) bemyndigande(?:t|na)? i"
    r"|(?:^(?=[^.]*(?:kap\.[^.]*)*\b(?:föreskriver|beslutar|meddelar)\b)|(?<=föreskriver )|"
    r"(?<=föreskriver, )|(?<=föreskriver följande ))"
    r"(?:enligt|i enlighet med|jämlikt|på grund av|med stöd)(?= \d+ ?[a-z]? ?(?:§|kap|och|[,–-])))\b"
)
_STATED = re.compile(
    r"(?i)(?:(?:dessa|denna) \w+|föreskrifterna|författningen)(?: och allmänna råd\w*)? "
    r"(?:(?:är|har) (?:meddela|besluta|utfärda)\w+|meddelas|beslutas|utfärdas) (?:av [\w ]+ )?med stöd av"
)
# An act's title may hold "att" too, but then before an infinitive: "om rätt att ta ut avgifter".
_THAT = r"att(?! (?!bilaga|denna|dessa|detta|\w+(?:ar|er|or)na)(?:[a-zåäö]+[aå]|ge|se|bli|bo)\b)"
_AUTHORITY_ENDS = re.compile(
    rf"\b(?:{_VERBS}|dels att|{_THAT}|(?<!stöd av )följande|[Mm]ed stöd av)\b|{FULL_STOP}"
    r"|\bi ?fråga om (?:[A-ZÅÄÖ]|\w+s |\w*föreskrift|\w*förordning|\w*lagen)"
)
_NEXT_IN_LIST = re.compile(r"(?:,|\boch|\bsamt|–) *$")
_CONTINUES = re.compile(r"[a-zåäö(–,-]|\d+ ?[a-z]?(?:[,–-]| och| ?§+ [a-zåäö\d]| kap\. \d)")


def find_preamble(lines: Iterable[Line]) -> Passage:
    """Return the opening lines, up to the end of the sentences that enact the regulation."""
    taken: list[Line] = []
    enacted = 0  # lines up to the last full stop of an enacting sentence
    for line, following in pairwise([*islice(lines, _LONGEST), None]):
        goes_on = taken and _GOES_ON.search(taken[-1].text)
        if not line or (_PROVISION_OPENS.match(line.text) and not goes_on):
            break
        taken.append(line)
        if re.search(rf"{FULL_STOP}$", line.text) and not (following and _CONTINUES.match(following.text)):
            if (_ENACTS_MORE if enacted else _ENACTS).search(Passage(taken[enacted:]).text):
                enacted = len(taken)
            elif enacted or len(taken) > 12:
                return Passage(taken[:enacted])
    unfinished = (_ENACTS_MORE if enacted else _ENACTS).search(Passage(taken[enacted:]).text)
    return Passage(taken if unfinished else taken[:enacted])


def authorities(
    preamble: Passage, citing: CitationContext, only_at: int | None = None
) -> Iterator[Suggestion]:
    text = preamble.text
    for phrase in islice(_AUTHORITY.finditer(text, only_at or 0), None if only_at is None else 1):
        stop = _AUTHORITY_ENDS.search(text, phrase.end())
        listed = _listed(text, phrase.end(), stop.start() if stop else len(text), citing)
        for act, group in groupby(listed, lambda citation: document_of(citation.uri)):
            citations = list(group)
            span = citations[0].start, citations[-1].end  # a section alone would not show its act
            for provision in (Provision.parse(citation.uri) for citation in citations):
                if provision and is_statute(act):
                    yield preamble.suggest("rpubl:bemyndigande", provision_node(provision), *span)


def stated_authorities(pages: Pages, heading: TitleBlock, citing: CitationContext) -> Iterator[Suggestion]:
    """Read an agency's authority from a sentence in its first provisions, where the preamble has none."""
    for index in pages.indexes[heading.index : heading.index + 2]:
        if not citing.in_sfs and _STATED.search(pages.text(index)):
            passage = Passage(pages.lines_from(index, 0, 1))
            if found := _STATED.search(passage.text):
                yield from authorities(passage, citing, found.start())
                return


def _listed(text: str, start: int, end: int, citing: CitationContext) -> Iterator[Citation]:
    after = start
    for citation in citing.citations(text, start, end):
        between = text[after : citation.start]
        if "#" in citation.uri:
            yield citation
        elif "§" in between:
            # In a list of authorities sections belong to the next act, whatever words come between.
            yield from citing.citations(text, after, after + between.rindex("§") + 1, act=citation.uri)
        elif (after == start and not re.search(r"\d", between)) or _NEXT_IN_LIST.search(between):
            yield citation  # and not a part of another's title: "om tillsyn enligt lagen (2006:2)"
        after = citation.end


def named_acts(preamble: Passage) -> tuple[NamedAct, ...]:
    """Return the acts whose titles the preamble gives. A title ends where a new phrase begins."""
    phrases = re.split(r"\bi ?fråga om\b|\b(?:och )?efter (?:samråd|hörande|medgivande)\b", preamble.text)
    return tuple(dict.fromkeys(act for phrase in phrases for act in act_names(phrase)))


def decider(preamble: Passage, title: Passage, registry: Registry) -> Iterator[Suggestion]:
    """Suggest the deciding agency: the subject of the enacting verb, or else the title's first words."""
    verb = _ENACTS.search(preamble.text)
    places = [(title, 0)]
    if verb:
        sentence = next(start for start, end in sentences(preamble.text) if end > verb.start())
        places[:0] = [(preamble, sentence), (preamble, verb.end())]
    for passage, start in places:
        if found := _organisation_at(passage.text[start:], registry):
            yield passage.suggest("rpubl:beslutadAv", Ref(found[0].uri), start, start + found[1])
            return


def _organisation_at(text: str, registry: Registry) -> tuple[Organisation, int] | None:
    """Return the organisation with the longest name that the text begins with, and the name's end."""
    for word in reversed(list(re.finditer(r"[\w-]+", text[:100]))):
        name = re.sub(r"^Länsstyrelsens? i ", "Länsstyrelsen ", text[: word.end()].strip())
        for form in (name, name.removesuffix("s")):
            if (found := registry.find_organisation(form)) and fold(found.name) == fold(form):
                return found, word.end()
    return None
