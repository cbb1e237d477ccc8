"""Undoing what a spreadsheet program does to what is typed into it."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.table_writer import unguard
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import parse_date, today

_DAY_ZERO = date(1899, 12, 30)
_QUOTED = re.compile(r'="([^"]*)"')
_ERROR = re.compile(
    r"#(?:#+|N/A|NAME\?|NAMN\?|SAKNAS!|(?:REF|REFERENS|VALUE|VÄRDEFEL|DIV/0|DIVISION/0|NUM|OGILTIGT|NULL)!)"
)
_DURATION = re.compile(r"(\d{4}):(\d\d):00")
_DURATION_AS_DAY = re.compile(r"(1900-0[3-9]-\d\d)[ T](\d\d?):(\d\d)(?::00)?")
_FRACTION = re.compile(r"\d\d[.,]\d{3,}|\d\d?:\d\d(?::00)?(?: ?[AP]M)?")
_SERIAL_DAY = re.compile(r"([1-7]\d{4})(?:[.,]\d+)?")
_TIME_OF_DAY = re.compile(r"(?<=\d)[ T]\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AP]M|Z|[+-]\d\d:\d\d)?$")
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})\b")
_WHOLE = re.compile(r"0*(\d[\d\s]*)(?:[.,]0+)?")
_SHORT_DAY = re.compile(r"(\d\d)-?(0[1-9]|1[0-2])-?([0-3]\d)")
_YEARS_AHEAD = 10
_BETWEEN_DAYS = re.compile(
    r"\s*(?:[,;&\n]|\b(?:och|samt|respektive)\b|\bresp\.)\s*| / |(?<=-\d\d)[ /]+(?=\d{4}-)"
)
_EXPONENT = re.compile(r"(?:(?<=\bm)|(?<=\b[kcdm]m))⁽([23])⁾")
_RAISED_ENDING = re.compile(r"(?<=\d)⁽(:?[ae]|st|nd|rd|th)⁾")
_MAY_BE_MARKED = re.compile("[*⁽¹²³⁰⁴-⁹]")
_MARK_IN_PROSE = re.compile(r" ?⁽[^⁾]*⁾|(?<=[a-zåäö]{4})[¹²³⁴-⁹]+$")
_MARK = re.compile(r" ?⁽[^⁾]*⁾|(?<=[\d)]) ?(?:[¹²³⁰⁴-⁹]+\)?|\*+\)?)(?=$|[\s,;])")


def as_typed(cell: str) -> str:
    if (text := unguard(cell.strip())) != cell.strip():
        return text
    if _ERROR.fullmatch(text):
        raise BadInput(tr("The cell holds the spreadsheet's error {text}. Type the value again.", text=text))
    return quoted[1] if (quoted := _QUOTED.fullmatch(text)) else text


def as_number(text: str) -> str:
    """Return the number that was typed: Excel takes 2004:2 for 2004 hours and 2 minutes."""
    if found := _DURATION.fullmatch(text):
        return f"{found[1]}:{int(found[2])}"
    if found := _DURATION_AS_DAY.fullmatch(text):
        with suppress(ValueError):
            hours = (date.fromisoformat(found[1]) - _DAY_ZERO).days * 24 + int(found[2])
            return f"{hours}:{int(found[3])}"
    if _FRACTION.fullmatch(text):
        # 2004:75 and 2005:15 become the same number, and a time of day has lost the year.
        raise BadInput(
            tr(
                "The spreadsheet has turned the number into a time, {text}. Format the column as text and "
                "type it again.",
                text=text,
            )
        )
    return "".join(found[1].split()) if (found := _WHOLE.fullmatch(text)) else text


def without_marks(text: str, is_prose: bool) -> tuple[str, list[str]]:
    """Return the text without its footnote marks, and the marks. An exponent or a raised ending stays."""
    if not _MAY_BE_MARKED.search(text):
        return text.strip(), []
    text = _EXPONENT.sub(lambda found: "²³"[found[1] == "3"], _RAISED_ENDING.sub(r"\1", text))
    pattern = _MARK_IN_PROSE if is_prose else _MARK
    return pattern.sub("", text).strip(), [found[0].strip("⁽⁾ ") for found in pattern.finditer(text)]


def _as_day(text: str, month_first: bool, short_years: bool) -> str:
    # A spreadsheet drops the zero that 050305 begins with.
    if short_years and (short := _SHORT_DAY.fullmatch(text.zfill(6) if text.isdecimal() else text)):
        year = 2000 + int(short[1])
        day = parse_date(f"{year - 100 * (year > today().year + _YEARS_AHEAD)}-{short[2]}-{short[3]}")
        return str(day or text)
    if serial := _SERIAL_DAY.fullmatch(text):
        return (_DAY_ZERO + timedelta(int(serial[1]))).isoformat()
    text = _TIME_OF_DAY.sub("", text)
    return _SLASHED.sub(r"\3-\1-\2", text) if month_first else text


def as_days(text: str, month_first: bool, short_years: bool) -> str:
    """Return a cell's dates, one a line. What is not all dates is left as it is, for the rules to report."""
    if parse_date(whole := _as_day(text, month_first, short_years)):
        return whole
    days = [_as_day(piece, month_first, short_years) for piece in _BETWEEN_DAYS.split(text)]
    return "\n".join(days) if all(map(parse_date, days)) else whole


def has_short_years(dates: Iterable[str]) -> bool:
    return any(_SHORT_DAY.fullmatch(text.strip()) for text in dates)


def is_month_first(dates: Iterable[str]) -> bool | None:
    """Tell whether a table writes 1/31/2024, or return None if its dates can be read both ways."""
    pairs = {(int(found[1]), int(found[2])) for text in dates if (found := _SLASHED.match(text.strip()))}
    day_first, month_first = (any(pair[place] > 12 for pair in pairs) for place in (0, 1))
    if day_first != month_first:
        return month_first
    return None if any(first != second for first, second in pairs) else False
