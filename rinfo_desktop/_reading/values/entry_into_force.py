"""The closing provisions: when the regulation enters into force."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import islice

from rinfo_desktop._reading.layout import Line
from rinfo_desktop._reading.pages import Pages
from rinfo_desktop._reading.passage import Passage
from rinfo_desktop._reading.values.heading import TitleBlock
from rinfo_desktop._reading.wording import DATE, KIND, day, sentences

_LONGEST = 150
_NOUN = rf"(?:\w*författning(?:en|ar|arna)?|ändring(?:en|ar|arna)?|bestämmelser|beslut|råd|{KIND})"
_DEFINITE = (
    r"(?:Föreskrifte(?:n|rna)|\w*[Ff]örfattningen|Förordningen|Lagen|Kungörelsen|Ändring(?:en|arna)"
    r"|Ändringsföreskrifterna|De (?:allmänna råden|nya föreskrifterna))"
)
_REST_OF_NAME = (
    rf"(?: (?:och|samt|med) (?:de |tillhörande )?{_NOUN})?(?: ?\([^()]{{4,25}}\)| [A-ZÅÄÖ-]+ \d+:\d+)?"
)
_SUBJECT = (
    rf"(?:(?:Denna|Dessa|Detta|De[nt]? här) (?:\w+a )?{_NOUN}{_REST_OF_NAME}"
    r"(?:,? (?:om|som) [^.]{3,200}?)??"
    rf"|{_DEFINITE}{_REST_OF_NAME})"
)
_IN_FORCE = r",? (?:träder|trädde|ska(?:ll)? träda)(?:,? .{1,140}?)?? i ?kraft\b"
_APPLIES = (
    r" (?:gäller|börjar (?:att )?(?:gälla|tillämpas)|(?:ska(?:ll)? |bör )?(?:tillämpas|gälla))"
    r"(?= (?:från|fr\.|den \d))"
)
_CLAUSE = re.compile(rf"{_SUBJECT}(?:(?P<force>{_IN_FORCE})|{_APPLIES})")
_MAY_CLOSE = re.compile(
    r"träd(?:er|de|a)\b.{0,160}?i ?kraft"
    r"|(?:gäll(?:er|a)|tillämpas) (?:fr\S+ (?:och med |o\S* m\S* )?(?:den )?|den )\d"
)
_FROM = r"[ ,:]*(?:(?:från och med|från|fr\. ?o\. ?m\.?) )?(?:den ?)?"
_AT_ONCE = re.compile(rf"(?:,? (?:med undantag|utom|förutom) [^,]{{3,100}},)?{_FROM}(?P<date>{DATE})")
_DAY_FIRST = re.compile(rf"träder den (?P<date>{DATE})")
_PART = re.compile(
    r"(?<!utom),? (?:i ?fråga om|såvitt|vad (?:gäller|avser)|när det gäller|beträffande|avseende|för (?=\d))"
)
_OTHERWISE = re.compile(
    r"(?:[Ii] övrigt|övriga (?:delar|bestämmelser|paragrafer))"
    rf"(?: träder[\w ]*?)?(?: i ?kraft)?{_FROM}(?P<date>{DATE})"
)
_OTHERWISE_LAST = re.compile(rf"(?P<date>{DATE}) (?:i övrigt|(?:i fråga om|för|i) övriga)")
_REPEAL_FIRST = re.compile(r"Genom (?:denna|dessa) \w+ upphävs")
_ENDS = re.compile(
    r"På [\w -]+ vägnar|Bilaga(?: \w{1,3})?$"
    r"|(?:[A-ZÅÄÖÉÜ][A-ZÅÄÖÉÜ.-]+ ){1,3}[A-ZÅÄÖÉÜ-]{2,}(?: [A-ZÅÄÖ][a-zåäö]+)*$"  # a signature
)


@dataclass(frozen=True)
class Closing:
    passage: Passage  # from the clause of entry into force to the signatures
    in_force: date | None
    span: tuple[int, int]
    explicit: bool  # it says "i kraft", and not only from when the regulation applies


def find_closing(pages: Pages, heading: TitleBlock, amends: bool, reprint: bool) -> Closing | None:
    """Return the document's own closing provisions, and not the earlier ones that it may reprint."""

    def is_earlier(closing: Closing) -> bool:
        return bool(closing.in_force and heading.decided and closing.in_force < heading.decided)

    found = []
    for closing in _closings(pages, heading):
        if not amends and closing.explicit:
            return closing
        found.append(closing)
    found = [closing for closing in found if closing.explicit or closing.in_force]
    recent = [closing for closing in found if not is_earlier(closing)]
    if not recent:
        # It may be retroactive, unless it is among the old provisions of a reprint.
        return found[0] if len(found) == 1 and not reprint else None
    recent = [closing for closing in recent if closing.explicit] or recent
    dated = [closing for closing in recent if closing.in_force]
    # Where an old clause comes last, the newest come first, and one without a date may be old too.
    return dated[0] if dated and is_earlier(found[-1]) else recent[-1]


def _closings(pages: Pages, heading: TitleBlock) -> Iterator[Closing]:
    for index in pages.indexes:
        if index < heading.index or not _MAY_CLOSE.search(pages.text(index)):
            continue
        passage = Passage(pages.page(index).body)
        after = 0
        for clause in _CLAUSE.finditer(passage.text):
            repeal = _REPEAL_FIRST.search(passage.text, max(after, clause.start() - 400), clause.start())
            first = passage.line_at(repeal.start() if repeal and not after else clause.start())
            after = clause.end()
            yield _closing(until_signed(pages.lines_from(index, first, 3)))


def until_signed(lines: Iterable[Line]) -> Passage:
    taken: list[Line] = []
    for line in islice(lines, _LONGEST):
        if taken and _ENDS.match(line.text) and "FS" not in line.text:
            break
        taken.append(line)
    return Passage(taken)


def _closing(passage: Passage) -> Closing:
    clauses = list(_CLAUSE.finditer(passage.text))
    if not clauses:
        return Closing(passage, None, (0, 0), explicit=False)
    clause = clauses[0]
    found = _day_of(clause, passage.text)
    later = [other for other in clauses[1:] if other["force"]]
    span = clause.start(), max(clause.end(), found.end() if found else 0)
    if later and (line := passage.line_at(later[0].start())) > passage.line_at(span[1]):
        passage = Passage(passage.lines[:line])
    return Closing(passage, day(found["date"]) if found else None, span, bool(clause["force"]))


def _day_of(clause: re.Match[str], text: str) -> re.Match[str] | None:
    """Find the day when the whole enters into force. None if each part has its own, or it is unknown."""
    ends = [end for _, end in sentences(text) if end > clause.end()] or [len(text)]
    at_once = _AT_ONCE.match(text, clause.end()) or _DAY_FIRST.search(text, clause.start(), clause.end())
    is_partial = bool(at_once and _PART.match(text, at_once.end())) or bool(_PART.search(clause[0]))
    end = ends[:2][-1] if is_partial else ends[0]
    for pattern in (_OTHERWISE, _OTHERWISE_LAST):
        if found := pattern.search(text, clause.start(), end):
            return found
    return None if is_partial else at_once
