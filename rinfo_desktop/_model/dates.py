"""Dates as people type and print them."""

import re
from datetime import date, datetime
from functools import lru_cache

from rinfo_desktop._model.text import clean

MONTHS = (
    *("januari", "februari", "mars", "april", "maj", "juni"),
    *("juli", "augusti", "september", "oktober", "november", "december"),
)
_ENGLISH_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name[:length]: number
    for names in (MONTHS, _ENGLISH_MONTHS.split())
    for number, name in enumerate(names, 1)
    for length in range(3, len(name) + 1)
}
# A day-first date needs its four-digit year: 01/02/03 could be three different days.
_FORMS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4}) ?[-–/. ] ?(?P<month>\d\d?) ?[-–/. ] ?(?P<day>\d\d?)(?:[ t]00:00(?::00)?)?",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?:den )?(?P<day>\d\d?)[-/.](?P<month>\d\d?) ?[-/. ] ?(?P<year>\d{4})",
        r"(?:den )?(?P<day>\d\d?)(?::?[ae]|\.)?[- ]?(?P<month>[a-z]+)\.?,?[- ]?(?P<year>\d{4})",
    )
]


@lru_cache(maxsize=256)
def parse_date(text: str) -> date | None:
    """Return the day that the whole of `text` names, or None if it names none or an impossible one."""
    typed = clean(text).lower().rstrip(".;,")
    for form in _FORMS:
        if found := form.fullmatch(typed):
            month = int(found["month"]) if found["month"].isdigit() else _MONTH_NUMBERS.get(found["month"], 0)
            try:
                return date(int(found["year"]), month, int(found["day"]))
            except ValueError:
                return None
    return None


@lru_cache(maxsize=256)
def iso_date(text: str) -> date | None:
    """Return the day of an `xsd:date` value, which may carry a time zone."""
    found = re.fullmatch(r"(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)?", text.strip(), re.ASCII)
    try:
        return date.fromisoformat(found[1]) if found else None
    except ValueError:
        return None


def swedish_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def today() -> date:
    return datetime.now().astimezone().date()
