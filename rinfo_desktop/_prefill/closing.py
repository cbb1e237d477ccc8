"""The closing provisions: when the regulation enters into force."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import islice

from rinfo_desktop._model.record import date_value
from rinfo_desktop._prefill.heading import Heading
from rinfo_desktop._prefill.layout import Line
from rinfo_desktop._prefill.pages import Pages
from rinfo_desktop._prefill.passage import Passage, Suggestion
from rinfo_desktop._prefill.wording import DATE, FULL_STOP, KIND, day

_LONGEST = 150
_NOUN = rf"(?:\w*författning(?:en|ar|arna)?|ändring(?:en|ar|arna)?|bestämmelser|beslut|råd|{KIND})"
_DEFINITE = (
    r"(?:Föreskrifte(?:n|rna)|\w*[Ff]örfattningen|Förordningen|Lagen|Kungörelsen|Ändring(?:en|arna)"
    r"|Ändringsföreskrifterna|De (?:allmänna råden|nya föreskrifterna))"
)
_SUBJECT = (
    rf"(?:(?:Denna|Dessa|Detta|De[nt]? här) (?:\w+a )?{_NOUN}|{_DEFINITE})"
    rf"(?: (?:och|samt|med) (?:de |tillhörande )?{_NOUN})?(?: ?\([^()]{{4,25}}\)| [A-ZÅÄÖ-]+ \d+:\d+)?"
)
_IN_FORCE = r"(?:,? (?:om|som) [^.]{3,200}?)?,? (?:träder|trädde|skall? träda|ska träda)(?:,? [^§]{0,9}?.{0,140}?)?? i ?kraft\b"
_APPLIES = r" (?:gäller|börjar (?:att )?(?:gälla|tillämpas)|(?:ska(?:ll)? |bör )?(?:tillämpas|gälla))(?= (?:från|fr\.|den \d))"
_CLAUSE = re.compile(rf"{_SUBJECT}(?:(?P<force>{_IN_FORCE})|{_APPLIES})")
_MAY_CLOSE = re.compile(
    r"träd(?:er|de|a)\b.{0,160}?i ?kraft|(?:gäll(?:er|a)|tillämpas) (?:fr\S+ (?:och med |o\S* m\S* )?(?:den )?|den )\d"
)
_FROM = r"[ ,:]*(?:(?:från och med|från|fr\. ?o\. ?m\.?) )?(?:den ?)?"
_AT_ONCE = re.compile(
    rf"{_FROM}(?P<date>{DATE})(?P<part>,? (?:i ?fråga om|såvitt|vad (?:gäller|avser)|när det gäller|beträffande))?"
)
_OTHERWISE = re.compile(
    rf"[Ii] övrigt(?: träder [\w ]+)?(?: i ?kraft)?{_FROM}(?P<date>{DATE})|(?P<before>{DATE}) (?:i övrigt|i fråga om övriga)"
)
_ENDS = re.compile(
    r"På [\w -]+ vägnar|(?:[A-ZÅÄÖÉÜ][A-ZÅÄÖÉÜ.-]+ ){1,3}[A-ZÅÄÖÉÜ-]{2,}(?: [A-ZÅÄÖ][a-zåäö]+)*$|Bilaga(?: \w{1,3})?$"
)


@dataclass(frozen=True)
class Closing:
    passage: Passage  # from the clause of entry into force to the signatures
    in_force: date | None
    span: tuple[int, int]
    explicit: bool  # it says "i kraft", and not only from when the regulation applies

    def suggestions(self) -> list[Suggestion]:
        if not self.in_force:
            return []
        return [self.passage.suggest("rpubl:ikrafttradandedatum", date_value(self.in_force), *self.span)]


def find_closing(pages: Pages, heading: Heading, amends: bool, reprint: bool) -> Closing | None:
    """The document's own closing provisions. An amendment may print those of earlier ones as well."""

    def is_earlier(closing: Closing) -> bool:
        return bool(closing.in_force and heading.decided and closing.in_force < heading.decided)

    found = []
    for closing in _closings(pages, heading):
        if not amends and closing.explicit:
            return closing
        found.append(closing)
    recent = [closing for closing in found if not is_earlier(closing)]
    if not recent:
        # It may be retroactive, unless it is among the old provisions of a reprint.
        return found[0] if len(found) == 1 and not reprint else None
    if not amends:
        return recent[-1]
    recent = [closing for closing in recent if closing.explicit] or recent
    dated = [closing for closing in recent if closing.in_force]
    return dated[-1] if dated and recent[-1] is not found[-1] else recent[-1]


def _closings(pages: Pages, heading: Heading) -> Iterator[Closing]:
    for index in pages.indexes:
        if index < heading.index or not _MAY_CLOSE.search(pages.text(index)):
            continue
        passage = Passage(pages.page(index).body)
        for clause in _CLAUSE.finditer(passage.text):
            first = sum(start <= clause.start() for start in passage.starts) - 1
            yield _closing(Passage(_until_signed(pages.lines_from(index, first, 3))))


def _until_signed(lines: Iterator[Line]) -> Iterator[Line]:
    yield next(lines)
    for line in islice(lines, _LONGEST):
        if _ENDS.match(line.text) and "FS" not in line.text:
            return
        yield line


def _closing(passage: Passage) -> Closing:
    clause, *later = list(_CLAUSE.finditer(passage.text)) or [None]
    if not clause:
        return Closing(passage, None, (0, 0), explicit=False)
    if another := next((found for found in later if found and found["force"]), None):
        passage = Passage(
            passage.lines[: max(1, sum(start <= another.start() for start in passage.starts) - 1)]
        )
    stop = re.compile(FULL_STOP).search(passage.text, clause.end())
    end = stop.end() if stop else len(passage.text)
    explicit = bool(clause["force"])
    if found := _OTHERWISE.search(passage.text, clause.start(), end):
        return Closing(
            passage, day(found["date"] or found["before"]), (clause.start(), found.end()), explicit
        )
    found = _AT_ONCE.match(passage.text, clause.end()) or re.search(
        f" träder den (?P<date>{DATE}) i ?kraft(?P<part>x)?", clause[0]
    )
    # With one day for each part, or a day that is not yet known, there is no one date.
    if not found or found["part"] or re.search(r"träder,? i ?fråga om", clause[0]):
        return Closing(passage, None, clause.span(), explicit)
    return Closing(passage, day(found["date"]), (clause.start(), max(clause.end(), found.end())), explicit)
