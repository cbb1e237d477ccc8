"""Set phrases of Swedish regulations that several parts of the reader look for."""

import re
from datetime import date

from rinfo_desktop._model.dates import MONTHS, parse_date

_MONTH = "|".join([*MONTHS, *(rf"{month[:3]}t?\.?" for month in MONTHS)])
DATE = rf"(?<!\d)(?:\d\d?(?::?[ae]|\.)? ?(?i:{_MONTH}),? ?\d ?\d ?\d ?\d|\d{{4}} ?[-–] ?\d\d ?[-–] ?\d\d)"

SERIES = r"(?:\d\d ?)?(?:[A-ZÅÄÖ][A-Za-zÅÄÖåäö]{0,8}(?: ?[-–] ?| )?)?[A-ZÅÄÖ]{1,3}"
NUMBER = (
    r"(?:(?P<year>(?:1[89]|20)\d\d) ?: ?(?P<number>\d{1,4})(?P<letters>[A-Z]{1,2}\b)?"
    r"|(?P<first>\d{1,3})/(?P<then>20\d\d))(?!\d)"
)
PRINTED = (
    r"(?i:utkom(?:men)?(?: (?:från|av|ur))?(?: tryck(?:et)?)?|publicerad(?:e|es)?|publiceringsdatum|kungjord)"
)
STAMP = rf"(?:{SERIES} ?)?{NUMBER}(?: \([\w ]{{1,12}}\))?|(?:{SERIES} ?|\d\d ?)FS"

# The nouns by which a regulation is named.
KIND = (
    r"(?i:\w*föreskrift(?:er|en|erna)?|allmänn?[at] råd(?:en)?|\w*kungörelsen?|\w*förordning(?:en)?"
    r"|\w*regler|\w*stadgan?|\w*reglementet?|\w*balk(?:en)?"
    r"|(?!\w*(?:förs|bo|under|ans|ti?lls)lag)\w*lag(?:en)?)\b"
)

_ABBREVIATIONS = ("kap", "bl.a", "t.ex", "nr", "prop", "bet", "rskr", "o.m", "resp", "jfr", "kungl")
_NOT_ABBREVIATED = "".join(rf"(?<!\b{re.escape(word)})" for word in _ABBREVIATIONS)
# A full stop after a list's number or letter ends nothing.
FULL_STOP = (
    rf"(?i:{_NOT_ABBREVIATED})(?<![\s(]\w)(?<![,:.] \d\d)(?<!och \d\d)"
    r"\.(?= [A-ZÅÄÖ_]| \d+(?:\.| ?§| kap)|$)"
)


def day(printed: str) -> date | None:
    return parse_date(re.sub(r"(?<=\d) (?=\d)", "", printed))


def sentences(text: str) -> list[tuple[int, int]]:
    ends = [stop.end() for stop in re.finditer(FULL_STOP, text)]
    return [(start, end) for start, end in zip([0, *ends], [*ends, len(text)], strict=True) if start < end]
