"""The number and the date of printing, which the publisher sets beside the title."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rinfo_desktop._model.record import Ref, Text, Value, date_value
from rinfo_desktop._model.registry import Registry, Series
from rinfo_desktop._model.text import fold, natural_key
from rinfo_desktop._model.uris import PUBL, segment
from rinfo_desktop._reading.layout import Line
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.wording import DATE, NUMBER, PRINTED, SERIES, day

PARTS = ("rpubl:forfattningssamling", "rpubl:arsutgava", "rpubl:lopnummer")
_NUMBER = re.compile(NUMBER)
_SERIES_LAST = re.compile(rf"(?<![\w(-])(?:{SERIES})(?: nr\.?)? ?$")
_OF_ANOTHER = re.compile(r"(?i)\b(?:genom|ersatt|ersätter|upphäv\w+|ändra\w+|se|t\.o\.m)\b")
_PRINTED = re.compile(rf"{PRINTED}:?(?: på [\w. ]{{3,30}}?)?(?: ?den)? ?(?P<date>{DATE})")
_PRINTED_LABEL = re.compile(r"(?:^|[.;,\d] )(?:[Uu]tkom|[Pp]ublicer|Kungjord)")


@dataclass(frozen=True)
class PrintedNumber:
    series: Series
    year: str
    number: str
    passage: Passage
    span: tuple[int, int]

    @property
    def identifier(self) -> str:
        return f"{self.series.abbreviation} {self.year}:{self.number}"

    @property
    def uri(self) -> str:
        return f"{PUBL}{self.series.symbol}/{self.year}:{segment(self.number)}"

    def suggestions(self) -> list[Suggestion]:
        values: list[Value] = [Ref(self.series.uri), Text(self.year), Text(self.number)]
        return [self.passage.suggest(*said, *self.span) for said in zip(PARTS, values, strict=True)]


def find_numbers(runs: list[Line], registry: Registry) -> list[PrintedNumber]:
    """Return the regulation numbers that stand outside the running text, the oldest first."""
    numbers = [number for run in runs for number in _numbers(run, runs, registry)]
    return sorted(numbers, key=lambda found: natural_key(f"{found.year}:{found.number}"))


def number_in_title(title: Passage, registry: Registry) -> list[PrintedNumber]:
    """Return the number that a title gives before its subject, if any: "föreskrifter (AFS 2023:7) om"."""
    found = re.match(
        rf"(?:(?! om | till |[Ää]ndring|[Uu]pphäv).)*?\((?P<series>{SERIES}) ?{NUMBER}\)", title.text
    )
    series = found and _series(found["series"], registry)
    return [_number(series, found, title, found.start("series"))] if found and series else []


def _numbers(run: Line, runs: list[Line], registry: Registry) -> Iterator[PrintedNumber]:
    for found in _NUMBER.finditer(run.text):
        if run.text[found.end() :].startswith(")") or _OF_ANOTHER.search(run.text, 0, found.start()):
            continue
        leading = [[other] for other in reversed(runs) if _leads(other, run)]
        for lines in [[]] if run.text[: found.start()].strip() else leading:
            passage = Passage([*lines, run])
            number = _NUMBER.match(passage.text, len(passage.text) - len(run.text) + found.start())
            named = number and _SERIES_LAST.search(passage.text[: number.start()])
            if number and named and (series := _series(named[0], registry)):
                yield _number(series, number, passage, named.start())
                break
        else:
            masthead = series_named(Passage(runs).text, registry) if found[0] == run.text else []
            if len(masthead) == 1:
                yield _number(masthead[0], found, Passage([run]), 0)


def _number(series: Series, found: re.Match[str], passage: Passage, start: int) -> PrintedNumber:
    year, number = found["year"] or found["then"], found["number"] or found["first"].lstrip("0") or "0"
    return PrintedNumber(series, year, number + (found["letters"] or ""), passage, (start, found.end()))


def _series(printed: str, registry: Registry) -> Series | None:
    words = re.sub(r" ?[-–] ?", "-", re.sub(r" nr\.?", "", printed)).split()
    # What comes before the abbreviation on its line may look like a part of it.
    for abbreviation in (" ".join(words[start:]) for start in range(len(words))):
        if (known := registry.find_series(abbreviation)) and known.kind in ("fs", "ar"):
            return known
    if words[-1] == "FS" or len(words[-1]) == 1:
        in_two_words = len(words) > 1 and words[-2].upper() == words[-2]
        return Series.named(" ".join(words[-2:])) if in_two_words else None
    return Series.named(words[-1]) if words[-1].endswith(("FS", "MS", "AR")) else None


def series_named(text: str, registry: Registry) -> list[Series]:
    """Return the series whose whole name is in the text, as it is in a masthead."""
    folded = fold(text)
    return [series for series in registry.series.values() if fold(series.name) in folded]


def _leads(first: Line, second: Line) -> bool:
    """Tell whether the first stands just above the second, or to its left."""
    drop, size = second.baseline - first.baseline, max(first.size, second.size)
    if abs(drop) < 0.5 * size:
        return first is not second and 0 <= second.left - first.right < 12 * size
    return 0 < drop < 4 * size and first.left < second.right and second.left < first.right


def find_printed(runs: list[Line]) -> Suggestion | None:
    for label in (run for run in runs if _PRINTED_LABEL.search(run.text)):
        following = [run for run in runs if _leads(label, run)]
        # The label's own column, and then with each neighbour alone in case other text comes between.
        for lines in (following, *([run] for run in following)):
            if printed := suggest_date(Passage([label, *lines]), "rpubl:utkomFranTryck", _PRINTED):
                return printed
    return None


def suggest_date(passage: Passage, prop: str, phrase: re.Pattern[str]) -> Suggestion | None:
    found = phrase.search(passage.text)
    printed = found and day(found["date"])
    return passage.suggest(prop, date_value(printed), *found.span()) if found and printed else None
