"""The regulations that a document amends or repeals."""

import re
from collections.abc import Iterator

from rinfo_desktop._model.record import Ref
from rinfo_desktop._model.uris import document_of
from rinfo_desktop._reading.pages import Pages
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.values.citation_context import CitationContext
from rinfo_desktop._reading.values.heading import TitleBlock
from rinfo_desktop._reading.wording import FULL_STOP, KIND, sentences

AMENDING_TITLE = re.compile(
    r"(?i)(?:^|\bom (?:dels )?|s |med )(?:ändring(?:ar)?(?: och omtryck)? (?:i|av)|fortsatt giltighet av)\b"
)
_REPEALING_TITLE = re.compile(r"(?i)(?:^|\bom )upphävande av\b")
_CHANGES = re.compile(
    r"följande lydelse|ska(?:ll)? (?:det )?införas|\bdels att\b|ska(?:ll)? betecknas|bytas ut"
)
_REPEALS = re.compile(
    r"\b[Uu]pphäv(?:s|er|es|as)\b|\b[Uu]pphöra?\b|\b(?:slutar? (?:att )?gälla|ur kraft)\b"
    r"|(?:i ?kraft.*och|(?:De[nt]?|[Ff]öreskrift\w*|[Ff]örfattning(?:en)?|råd(?:en)?)) ersätter\b"
)
_THIS = r"(?:(?:denna|dessa|detta) (?:allmänna )?\w+|föreskrifterna|författningen|de allmänna råden)"
_REPEALS_ITSELF = re.compile(
    rf"(?i)\b(?:genom {_THIS}(?: och allmänna råd)? upphävs|{_THIS}(?: och allmänna råd)? (?:upphäver"
    r"|ersätter))\b"
)
_EXCEPTION = re.compile(r"\b(?:dock|med undantag|förutom|utom|men)\b")
_ANNOUNCES_LIST = re.compile(r"(?i)följande(?! lydelse)|nedan|:(?: |$)")
_PREPOSITION = re.compile(r"(?<![Ll]änsstyrelsen)(?<![Ll]änsstyrelsens) (?:från|om|vid|till|av|i|än|genom) $")
_CONDITION = re.compile(
    r"^\W*(?:\d+\. )?(?:När|Om|Tillstånd|Beslut|Godkännande|Dispens|Undantag|Intyg|Certifikat)"
)
# What comes before an act that is only mentioned, or of which only a part is meant.
_MENTIONED = re.compile(
    r"(?:\benligt|stöd av|tillämpning(?:en)? av(?! dessa| denna| föreskrifterna)"
    r"|anledning av|ändring(?:ar)? (?:i|av)|upphävande av|införande av"
    r"|ändra(?:d|de|t|ts) (?:genom|i)|omtryck\w*|lydelse|avses i|\b(?:råd(?:en)?|föreskrifter) till"
    r"|(?:§|kap\.|\b(?:[Bb]ilag|[Bb]estämmelse|[Pp]unkt|[Aa]vsnitt|övergångsbest|stycke)\w*"
    r"(?: [\dA-Z][\w.–]*,?| och)*) (?:i|till))"
    # and nothing since then begins another item
    r"(?:(?!, |; | samt | då | dels | [a-z\d]\d?[.)] | [–•-] "
    rf"| och (?:[A-ZÅÄÖ]|\w+s |(?!allmänna){KIND})| upph[äö]).)*$"
)


def amended(title: Passage, preamble: Passage, citing: CitationContext) -> Suggestion | None:
    places = []
    announced = AMENDING_TITLE.search(title.text)
    repealing = _REPEALING_TITLE.search(title.text)
    if announced and not (repealing and repealing.start() < announced.start()):
        places.append((title, announced.end()))
    elif repealing or not _CHANGES.search(preamble.text):
        return None
    if subject := re.search(r"\bi ?fråga om\b|\bbeträffande\b|\batt\b", preamble.text):
        places.append((preamble, subject.end()))
    for passage, start in places:
        if peers := citing.peers(passage.text, start, len(passage.text)):
            base = Ref(document_of(peers[0].uri))
            return passage.suggest("rpubl:andrar", base, peers[0].start, peers[0].end)
    return None


def repealed_by_title(title: Passage, citing: CitationContext) -> Iterator[Suggestion]:
    found = _REPEALING_TITLE.search(title.text)
    if found and not AMENDING_TITLE.search(title.text, 0, found.start()):
        yield from _whole_acts(title, found.end(), len(title.text), citing)


def lists_repeals(title: Passage, preamble: Passage) -> bool:
    """Tell whether the document is there to repeal, so that its whole text may be a list of repeals."""
    only_repeals = _REPEALS.search(preamble.text) and not _CHANGES.search(preamble.text)
    return bool(only_repeals or _REPEALING_TITLE.search(title.text))


def only_repeals(title: Passage, preamble: Passage) -> bool:
    """Tell whether repealing is all that the document does."""
    enacts_more = re.search(r"följande(?! (?:föreskrifter|författningar|allmänna råd))", preamble.text)
    return bool(_REPEALING_TITLE.search(title.text) or (lists_repeals(title, preamble) and not enacts_more))


def repealed_elsewhere(pages: Pages, heading: TitleBlock, citing: CitationContext) -> Iterator[Suggestion]:
    """Suggest what the document says that it repeals outside its preamble and closing provisions."""
    for index in pages.indexes:
        if index >= heading.index and _REPEALS_ITSELF.search(pages.text(index)):
            passage = Passage(pages.lines_from(index, 0, 1))
            for found in _REPEALS_ITSELF.finditer(passage.text):
                yield from repealed(passage, citing, found.start())


def repealed(passage: Passage, citing: CitationContext, only_at: int | None = None) -> Iterator[Suggestion]:
    text = passage.text
    for start, end in sentences(text):
        if only_at is not None:
            start = only_at if start <= only_at < end else end
        verb = _REPEALS.search(text, start, end)
        if not verb or _CONDITION.match(text[start:end]):
            continue
        if _ANNOUNCES_LIST.search(text, start, end):
            end = _list_end(text, end, citing)
        elif exception := _EXCEPTION.search(text, verb.end(), end):
            end = exception.start() if citing.peers(text, start, exception.start()) else end
        authority = re.search(
            r"(?i)med stöd av .*?\b(?=att |följande|föreskriver|upphäv)", text[start : verb.end()]
        )
        yield from _whole_acts(passage, start + (authority.end() if authority else 0), end, citing)


def _list_end(text: str, end: int, citing: CitationContext) -> int:
    """Return where a list of acts ends. Its items may end with full stops, but have no verbs."""
    while end < len(text):
        stop = re.compile(FULL_STOP).search(text, end + 1)
        further = stop.end() if stop else len(text)
        verb = re.search(r"\b(?:gäller|ska|skall|får|tillämpas|träder|anses|är|har)\b", text[end:further])
        if verb or not citing.peers(text, end, further):
            break
        end = further
    return end


def _whole_acts(passage: Passage, start: int, end: int, citing: CitationContext) -> Iterator[Suggestion]:
    after = start
    for citation in citing.peers(passage.text, start, end):
        before = passage.text[max(after, citation.start - 200) : citation.start]
        if not ("#" in citation.uri or _PREPOSITION.search(before) or _MENTIONED.search(before)):
            yield passage.suggest("rpubl:upphaver", Ref(citation.uri), citation.start, citation.end)
        after = citation.end
