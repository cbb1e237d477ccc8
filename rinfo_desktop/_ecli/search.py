"""A search of the ECLI index, a page at a time."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from rinfo_desktop._ecli.cases import split_case_numbers
from rinfo_desktop._ecli.client import Client, Parameters
from rinfo_desktop._ecli.elements import attribute, local_name, text
from rinfo_desktop._errors import BadInput, naming
from rinfo_desktop._formats.xml import Element, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.ecli import as_ecli
from rinfo_desktop._model.text import clean
from rinfo_desktop._progress import Progress, silent

PAGE_SIZE = 1000
# Entries that change during a search move the others up. This many may do so between two pages.
_OVERLAP = 10
_MOST_PAGES_WITHOUT_NEWS = 3
_TITLE = re.compile(r"ECLI\S*, (.*?),? (\d\d-\d\d-\d{4}|\d{4}-\d\d-\d\d)(?:, (.*))?", re.IGNORECASE)
_LJN = re.compile(r"(?:LJN:? ?)?([A-Z]{2}) ?([0-9]{4})")


@dataclass(frozen=True, slots=True)
class Query:
    """What to search for. Several values mean "or", and two dates or times a period with both ends."""

    courts: tuple[str, ...] = ()
    type: str = ""
    dates: tuple[date, ...] = ()
    subjects: tuple[str, ...] = ()
    modified: tuple[datetime, ...] = ()
    with_text: bool = False
    replaces: tuple[str, ...] = ()
    sort: str = ""
    start: int = 0
    limit: int | None = PAGE_SIZE


@dataclass(frozen=True, slots=True)
class SearchHit:
    ecli: str
    title: str
    court: str
    date: str
    case_numbers: tuple[str, ...]
    summary: str
    updated: str
    link: str
    deleted: str  # "doc" if the text is withdrawn, "ecli" if the ECLI is replaced


@dataclass(frozen=True, slots=True)
class SearchResults:
    entries: tuple[SearchHit, ...]
    total: int | None  # of the whole query, if the service says
    missed: int = 0  # asked for and counted by the service, but on none of its pages


def as_ljn(typed: str) -> str:
    """Return the pre-2013 Dutch case number in `typed`, or ""."""
    found = _LJN.fullmatch(clean(typed).upper())
    return found[1] + found[2] if found else ""


def _amsterdam(moment: datetime) -> str:
    """Write the time as it is in Amsterdam, since the service takes no zone."""
    local = moment.astimezone(ZoneInfo("Europe/Amsterdam")) if moment.tzinfo else moment
    return local.replace(tzinfo=None).isoformat(timespec="seconds")


def _parameters(query: Query, start: int, size: int) -> Parameters:
    values = {
        "creator": query.courts,
        "type": [query.type],
        "date": sorted(day.isoformat() for day in query.dates),
        "subject": query.subjects,
        "modified": sorted(map(_amsterdam, query.modified)),
        "return": ["DOC"] if query.with_text else [],
        "replaces": [as_ljn(old) or as_ecli(old) or old for old in query.replaces],
        "max": [str(size)],
        "from": [str(start)] if start else [],
        "sort": [query.sort],
    }
    return [(name, value) for name, given in values.items() for value in given if value]


def _entry(element: Element) -> SearchHit:
    identifier, title, link = text(element, "id"), text(element, "title"), element.find("{*}link")
    found = _TITLE.fullmatch(title)
    court, written, numbers = found.groups("") if found else ("", "", "")
    day, deleted = parse_date(written), attribute(element, "deleted").lower()
    return SearchHit(
        ecli=as_ecli(identifier) or identifier,
        title=title,
        court=court,
        date=day.isoformat() if day else written,
        case_numbers=split_case_numbers(numbers),
        summary=text(element, "summary"),
        updated=text(element, "updated"),
        link="" if link is None else attribute(link, "href"),
        # The manual spells the second kind in two ways.
        deleted=deleted if deleted in ("", "doc") else "ecli",
    )


def read_page(data: bytes) -> SearchResults:
    feed = read_xml(data)
    if local_name(feed) != "feed":
        raise BadInput(tr("The answer is not a list of cases."))
    count = re.search(r"([0-9][0-9.]{0,14})$", text(feed, "subtitle"))
    total = int(count[1].replace(".", "")) if count else None
    return SearchResults(tuple(map(_entry, feed.iterfind("{*}entry"))), total)


def _step(page: tuple[SearchHit, ...]) -> int:
    """Return how far on the next page starts. It repeats the last entries, as ties come in any order."""
    first_tied = next(index for index, entry in enumerate(page) if entry.updated == page[-1].updated)
    if not first_tied:
        return max(1, len(page) // 2)
    return first_tied - _OVERLAP if first_tied > 2 * _OVERLAP else first_tied


def search(client: Client, query: Query, progress: Progress = silent) -> SearchResults:
    found: dict[tuple[str, str], SearchHit] = {}
    size = min(query.limit or PAGE_SIZE, PAGE_SIZE)
    start, wanted, without_news = query.start, query.limit, 0
    while True:
        progress(len(found), wanted or 0, tr("Searching…"))
        data = client.get("uitspraken/zoeken", _parameters(query, start, size))
        with naming(client.root):
            page = read_page(data)
        before = len(found)
        found.update(((entry.ecli, entry.deleted), entry) for entry in page.entries)
        without_news = 0 if len(found) > before else without_news + 1
        if page.total is None:
            last = len(page.entries) < size
        else:
            wanted = min(max(0, page.total - query.start), query.limit or page.total)
            last = not page.entries or start + len(page.entries) >= page.total
        if last or without_news == _MOST_PAGES_WITHOUT_NEWS or (query.limit and len(found) >= query.limit):
            missed = 0 if page.total is None else max(0, (wanted or 0) - len(found))
            return SearchResults(tuple(found.values())[: query.limit], page.total, missed)
        start += _step(page.entries)
