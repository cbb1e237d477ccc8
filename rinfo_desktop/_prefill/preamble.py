"""The preamble: who decides, and on what authority."""

import re
from collections.abc import Iterable, Iterator

from rinfo_desktop._model.record import Ref
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.registry import Organisation, Registry
from rinfo_desktop._model.text import fold
from rinfo_desktop._model.uris import Provision
from rinfo_desktop._prefill.citing import Citing, is_statute
from rinfo_desktop._prefill.layout import Line
from rinfo_desktop._prefill.passage import Passage, Suggestion
from rinfo_desktop._prefill.wording import FULL_STOP, sentences

_LONGEST = 90
_VERBS = r"föreskriv(?:er|s)|beslutar|meddelar|lämnar|utfärdar|fastställer|förordna[rs]|upphäver"
_ENACTS = re.compile(rf"\b(?:{_VERBS}|[Mm]ed stöd av)\b")
_PROVISION_OPENS = re.compile(r"\d+ ?[a-z]? ?(?:§|kap\.?)(?: [A-ZÅÄÖ]|$)")
_GOES_ON = re.compile(r"(?:[,–-]|\b(?:av|och|samt|att|kap\.|i|om|före|till|enligt|dels|\d+))$")
_AUTHORITY = re.compile(r"(?i)\b(?:med stöd (?:av|i)|i kraft av|(?:enligt|med) bemyndigande(?:t|na)? i)\b")
_AUTHORITY_ENDS = re.compile(
    rf"\b(?:{_VERBS}|dels att|i ?fråga om(?= (?:[A-ZÅÄÖ]|\w+s |\w*föreskrift|\w*förordning|\w*lagen))"
    r"|att(?= (?:\d|[A-ZÅÄÖ]|det |bilag|rubrik|nuvarande|punkt|följande|\w+s \w*föreskrift|\w*föreskrifte"
    rf"|\w*förordningen|\w*lagen)))|{FULL_STOP}|{_AUTHORITY.pattern.removeprefix('(?i)')}"
)
_NEXT_IN_LIST = re.compile(r"(?:^|,|\boch|\bsamt|–) *(?:[\w-]+ (?:och )?){0,2}\(?$")


def find_preamble(lines: Iterable[Line]) -> Passage:
    """From the heading to the end of the sentences that enact."""
    taken: list[Line] = []
    enacted = 0  # lines up to the last full stop of an enacting sentence
    for line in lines:
        goes_on = bool(taken and _GOES_ON.search(taken[-1].text))
        if len(taken) == _LONGEST or (_PROVISION_OPENS.match(line.text) and not goes_on):
            break
        taken.append(line)
        if line.text.endswith(".") and not re.search(r"\b(?:kap|m\.m|m\.fl|\d)\.$", line.text):
            if _ENACTS.search(Passage(taken[enacted:]).text):
                enacted = len(taken)
            elif enacted or len(taken) > 12:
                return Passage(taken[:enacted])
    return Passage(taken if _ENACTS.search(Passage(taken[enacted:]).text) else taken[:enacted])


def authorities(preamble: Passage, citing: Citing) -> Iterator[Suggestion]:
    text = preamble.text
    for phrase in _AUTHORITY.finditer(text):
        stop = _AUTHORITY_ENDS.search(text, phrase.end())
        after = phrase.end()
        for citation in citing.citations(text, after, stop.start() if stop else len(text)):
            provision = Provision.parse(citation.uri)
            # A whole act may be no more than a part of another's title: "om tillsyn enligt lagen (2006:2)".
            between, after = text[after : citation.start], citation.end
            listed = _NEXT_IN_LIST.search(between) and not re.search(
                r"\b(?:enligt|till|i|av|om) [\w -]*\(?$", between
            )
            if provision and is_statute(provision.act) and (provision.section or provision.chapter or listed):
                value = provision_node(provision)
                yield preamble.suggest("rpubl:bemyndigande", value, citation.start, citation.end)


def decider(preamble: Passage, title: Passage, registry: Registry) -> Iterator[Suggestion]:
    """The subject of the enacting verb or, failing that, the owner that the title begins with."""
    verb = re.search(rf"\b(?:{_VERBS})\b", preamble.text)
    places = [(title, 0)]
    if verb:
        sentence = next(start for start, end in sentences(preamble.text) if end > verb.start())
        places[:0] = [(preamble, sentence), (preamble, verb.end())]
    for passage, start in places:
        if found := _organisation_at(passage.text[start:], registry):
            yield passage.suggest("rpubl:beslutadAv", Ref(found[0].uri), start, start + found[1])
            return


def _organisation_at(text: str, registry: Registry) -> tuple[Organisation, int] | None:
    """The longest name that the text begins with, and where it ends."""
    for word in reversed(list(re.finditer(r"[\w-]+", text[:100]))):
        name = re.sub(r"^Länsstyrelsens? i ", "Länsstyrelsen ", text[: word.end()].strip())
        for form in (name, name.removesuffix("s")):
            if (found := registry.find_organisation(form)) and fold(found.name) == fold(form):
                return found, word.end()
    return None
