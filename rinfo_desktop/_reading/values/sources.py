"""What lies behind a regulation: EU acts and förarbeten, named on its first page."""

import re
from collections.abc import Iterator

from rinfo_desktop._model.citations import Citation
from rinfo_desktop._model.record import Ref
from rinfo_desktop._model.uris import EUR_LEX, PUBL, document_of
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.values.citation_context import CitationContext
from rinfo_desktop._reading.wording import sentences

# Under these a draft is notified to the Commission. Footnotes cite them, but nothing is implemented.
_NOTIFICATION = {EUR_LEX + celex for celex in ("31983L0189", "31998L0034", "31998L0048", "32015L1535")}
_FORARBETEN = tuple(PUBL + path for path in ("prop/", "bet/", "rskr/", "skr/", "utr/", "sou/", "ds/"))
_THIS = r"(?:(?:[Dd]enna|[Dd]essa) \w+|[Ff]öreskrifterna|[Ff]örfattningen|[Ll]agen|[Ff]örordningen)"
_IMPLEMENTS = re.compile(
    rf"\b(?i:jfr|jmf|jämför)\b|Genom {_THIS} (?:genomförs|införlivas)|{_THIS} (?:genomför|införlivar)\b"
)
_NOTIFIES = re.compile(r"\b(?:[Aa]nmäl(?:an|d|da|ts)|[Nn]otifier\w+|Se (?!även|också))")
_SUPPLEMENTS = re.compile(
    rf"{_THIS}[^.]{{0,60}}? (?:kompletterar|kompletterande (?:bestämmelser|föreskrifter) till)\b"
)
# Within an act's title or history, other acts are only mentioned.
_MENTIONS = re.compile(
    r"\b(?:ändring(?:ar)?|upphävande|genomförande|komplettering|tillämpning(?:en)?) (?:av|i)\b"
    r"|\b(?:enligt|till|i)\b[\w ]{0,40}$"
)
_HISTORY = re.compile(r"\b(?:ändra(?:d|de|t|ts)|lydelse\w*|rätta[dt])\b")
_LATEST = re.compile(r"\b(?:senast|lydelsen)\b")  # a history of one act only
_ENACTOR = re.compile(r"(?i)(?:rådets|kommissionens) $")
_CELEX = re.compile(r"(?i)(?:celex\D*)?\d+ ?[A-Z] ?\d+")
_ENTRY_ENDS = re.compile(
    r".*(?:\b(?:E[GU]T|(?i:celex))\b[^()]*\)|(?i:celex)[^,]*,|;|\. (?=[A-ZÅÄÖ][a-zåäö]{3}))"
)


def implemented(passage: Passage, citing: CitationContext) -> Iterator[Suggestion]:
    if opening := _IMPLEMENTS.search(passage.text):
        stop = _NOTIFIES.search(passage.text, opening.end())
        end = stop.start() if stop else len(passage.text)
        acts = _principal_acts(passage.text, opening.end(), end, citing)
        yield from _of_sector("L", "rpubl:genomforDirektiv", acts, passage)


def supplemented(passage: Passage, citing: CitationContext) -> Iterator[Suggestion]:
    for start, end in sentences(passage.text):
        if opening := _SUPPLEMENTS.search(passage.text, start, end):
            acts = _principal_acts(passage.text, opening.end(), end, citing)
            yield from _of_sector("R", "rpubl:kompletterarForordning", acts, passage)


def forarbeten(note: Passage, citing: CitationContext) -> Iterator[Suggestion]:
    for found in citing.citations(note.text, 0, len(note.text)):
        if found.uri.startswith(_FORARBETEN):
            yield note.suggest("rpubl:forarbete", Ref(document_of(found.uri)), found.start, found.end)


def _of_sector(letter: str, prop: str, acts: Iterator[Citation], passage: Passage) -> Iterator[Suggestion]:
    for act in acts:
        if act.uri.removeprefix(EUR_LEX)[5:6] == letter and act.uri not in _NOTIFICATION:
            yield passage.suggest(prop, Ref(act.uri), act.start, act.end)


def _principal_acts(text: str, start: int, end: int, citing: CitationContext) -> Iterator[Citation]:
    """Yield the EU acts that are listed, without those that only their titles and histories name."""
    mentioned = in_history = False
    after = start
    for act in citing.citations(text, start, end):
        # A Celex number repeats the act before it.
        is_repeat = after > start and _CELEX.fullmatch(text, act.start, act.end)
        if is_repeat or not act.uri.startswith(EUR_LEX):
            continue
        if closed := _ENTRY_ENDS.match(text, after, act.start):
            mentioned = in_history = False
        between = text[closed.end() if closed else after : act.start]
        if after > start and (_MENTIONS.search(between) or _HISTORY.search(between)):
            mentioned, in_history = True, bool(_HISTORY.search(between) and not _LATEST.search(between))
        elif text.startswith(" av den ", act.end) or _ENACTOR.search(between):
            mentioned = in_history or (
                mentioned and not text.startswith(" av den ", act.end) and "," not in between
            )
        if not mentioned:
            yield Citation(document_of(act.uri), act.start, act.end)
        after = act.end
