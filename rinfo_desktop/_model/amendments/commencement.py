"""When an amendment, and each part of it, enters into force."""

import re
from dataclasses import dataclass
from datetime import date

from rinfo_desktop._model.amendments.orders import Target, TargetKind
from rinfo_desktop._model.amendments.targets import read_targets
from rinfo_desktop._model.amendments.tokens import tokens
from rinfo_desktop._model.amendments.units import Unit
from rinfo_desktop._model.dates import MONTHS, parse_date

IN_FORCE = re.compile(r"\bträd(?:er|de|a)\b.{0,200}?\bi ?kraft\b")

_SENTENCE_END = re.compile(
    r"(?<!\bkap)(?<!\b\d)(?<!\bo\.m)\. (?=(?:\d\d?\. )?[A-ZÅÄÖ]|\d+ ?[a-z]? ?(?:§|kap))"
)
_DAY = re.compile(
    rf"(?P<date>\b\d\d? (?:{'|'.join(MONTHS)}) \d{{4}}|\d{{4}}-\d\d-\d\d)"
    r"|den dag (?:som |då )?\w+ bestämmer|\w+ (?:veckor|dagar) efter"
)
_REST = re.compile(r"(?i)\bi övrigt\b|\bövriga\b")
_EXCEPT = re.compile(r"\b(?:(?:för)?utom|med undantag|dock)\b")
# What follows is about other regulations, or about when the rules are applied.
_ASIDE = re.compile(r"(?<!dag),? då\b|(?:,| och| men) (?:ska(?:ll)? )?(?:tillämpas|gäller|ersätter|upphäv)")
_ENDS = re.compile(r"\bupph(?:ör|öra|ävs)\b|\bgäller (?:till|t\.o\.m|under tiden|längst)")
_OTHER_ACT = re.compile(r"\d{4}:\d|\b(?:äldre|upphävda|gamla)\b")


@dataclass(frozen=True, slots=True)
class Commencement:
    day: date | None = None  # for all that has no day of its own
    exceptions: tuple[tuple[Target, date | None], ...] = ()
    unread: tuple[tuple[str, tuple[Target, ...]], ...] = ()  # sentences that a person must apply

    def day_of(self, unit: Unit) -> date | None:
        named = (day for target, day in self.exceptions if unit.is_named_by(target) or unit.is_within(target))
        return next(named, self.day)


def read_commencement(text: str) -> Commencement:
    """Read an amendment's own transitional provisions."""
    main: list[date | None] = []
    exceptions: list[tuple[Target, date | None]] = []
    unread = []
    for sentence in _SENTENCE_END.split(text):
        said = _ASIDE.split(sentence)[0]
        if IN_FORCE.search(said) or (
            not main and not exceptions and re.search(r"gäller från|gälla den", said)
        ):
            pairs = _pairs(said)
            if pairs is None:
                unread.append((sentence, _targets(said)))
            for targets, day in pairs or ():
                main += [day] * (not targets)
                exceptions += [(target, day) for target in targets]
        if _ENDS.search(sentence) and not _OTHER_ACT.search(sentence):
            unread.append((sentence, _targets(sentence)))  # a repeal, or a wording that is temporary
    exceptions.sort(key=lambda exception: exception[1] is None)
    return Commencement(main[0] if main else None, tuple(exceptions), tuple(unread))


def _targets(words: str) -> tuple[Target, ...]:
    phrases = [phrase for phrase in tokens(words) if phrase.kind not in ("unknown", "advice")]
    return tuple(target for target in read_targets(phrases) if target.kind is not TargetKind.OTHER)


def _pairs(sentence: str) -> list[tuple[tuple[Target, ...], date | None]] | None:
    """Pair each day with the parts that it is for, and the main day with none. None if that is unclear."""
    found = list(_DAY.finditer(sentence))
    days = [parse_date(day["date"] or "") for day in found]
    edges = [0, *(edge for day in found for edge in day.span()), len(sentence)]
    labels: list[tuple[Target, ...]] = []
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        # Between two days may stand the parts of both: "... i fråga om 3 § och i fråga om 4 § den ..."
        for words in re.split(
            r"(?<=§),? (?:och|samt) (?=i ?fråga om|såvitt)|(?=\b[Ii] övrigt|\b[Öö]vriga)", sentence[start:end]
        ):
            if (targets := _targets(words)) or _REST.search(words):
                labels.append(() if _REST.match(words) else targets)
    if len(days) == len(labels) + 1 and () not in labels:
        labels.insert(0, ())
    elif len(days) == len(labels) == 1 and labels[0] and _EXCEPT.search(sentence) and "dock" not in sentence:
        labels, days = [(), *labels], [*days, None]
    return list(zip(labels, days, strict=True)) if days and len(days) == len(labels) else None
