"""EU acts and cases, to CELEX numbers and back."""

import re
from collections.abc import Iterator
from functools import partial

from rinfo_desktop._model.citations.identifiers import listed
from rinfo_desktop._model.citations.tokens import Token, TokenKind, words
from rinfo_desktop._model.uris import celex_uri

_LETTERS = {"direktiv": "L", "förordning": "R", "rambeslut": "F", "beslut": "D", "rekommendation": "H"}
_ENGLISH_LETTERS = {"directive": "L", "regulation": "R", "decision": "D"}
_COURTS = {"C": "CJ", "T": "TJ", "F": "FJ"}
_FIRST_YEAR, _LAST_YEAR = 1952, 2051
# From this year every act is numbered year first. Before it, regulations had the number first.
_NEW_NUMBERING = 2015
_LAST_YEAR_WITHOUT_COURT_LETTER = 1989

_TREATY = r"(?:EEG|EG|EU|EKSG|Euratom|RIF|GUSP|Gusp|EEC|EC)\b"
_LEAD = re.compile(
    rf"(?<![^\W_])[^\W\d_]{{0,30}}?(?P<kind>{'|'.join([*_ENGLISH_LETTERS, *_LETTERS])})"
    r"(?:e[nt]|arna|erna|s)?,? ?(?:av den \d[^()/]{1,200}+(?=\())?"
    r"|(?=\((?:EEG|EG|EU)\) nr )",
    re.IGNORECASE,
)
_ACT_NUMBER = re.compile(
    rf"(?:\(? ?(?P<treaty>{_TREATY})(?:, ?{_TREATY}){{0,2}} ?\)? ?)?\(?(?P<nr>(?:[Nn]r|No)\.? ?)?"
    rf"(?P<first>\d{{1,4}}) ?/ ?(?P<second>\d{{1,4}}+)(?!:\d)"
    rf"(?:(?: ?/ ?| )(?P<suffix>{_TREATY})(?:, Euratom)?)?"
)
_CELEX = re.compile(
    r"\b(?:celex(?:-?(?:nummer|nr))?[.:]? ?(?P<any>[0-9CE]\d{4}[A-Z]{1,2}[\w/-]{1,20}(?:\(\d\d\))?)"
    r"|(?:celex(?:-?(?:nummer|nr))?[.:]? ?)?(?P<short>[36][5-9]\d[A-Z]\d{4})\b"
    r"|(?P<usual>[1-7](?:19|20)\d\d[A-Z]{1,2}\d{4}(?:R?\(\d\d\)|\b)))",
    re.IGNORECASE,
)
_CASE_LEAD = re.compile(r"\b(?:(?P<word>[Mm]ål(?:en|et)?|[Cc]ases?) (?:nr\.? )?|(?=[CTF] ?- ?\d))")
_CASE_NUMBER = re.compile(
    r"(?:(?P<court>[CTF]) ?-? ?)?(?P<number>\d{1,4})/(?P<year>\d\d)\b(?![:/]\d)(?: (?:PPU|P|R)\b)?"
)
_CELEX_PARTS = re.compile(r"([36])(\d{4})([A-Z]{1,2})(\d{4})")
# A CELEX number does not tell under which treaty an act was made. The year does, but for these.
_EURATOM_DIRECTIVES = words(
    "89/618 90/641 92/3 96/29 97/43 2003/122 2006/117 2009/71 2011/70 2013/51 2013/59 2014/87"
)


def european_identifiers(text: str) -> Iterator[Token]:
    yield from listed(_LEAD, text, lambda lead: partial(_act, text, _letter(lead["kind"])))
    yield from listed(_CASE_LEAD, text, lambda _: partial(_case, text))
    for found in _CELEX.finditer(text):
        yield Token.of(TokenKind.DOCUMENT, found, celex_uri(long_celex(found[found.lastgroup or 0])))


def long_celex(number: str) -> str:
    """Give a CELEX number a four-digit year. Until 1999 the year had two digits, as in 395L0046."""
    return f"{number[0]}19{number[1:]}" if number[:3].isdigit() and number[3:4].isalpha() else number


def describe_celex(number: str) -> str:
    found = _CELEX_PARTS.fullmatch(number)
    if not found:
        return f"CELEX {number}"
    sector, year, letters, serial = found[1], int(found[2]), found[3], int(found[4])
    if sector == "6" and letters in _COURTS.values():
        court = "" if letters == "CJ" and year < _LAST_YEAR_WITHOUT_COURT_LETTER else f"{letters[0]}-"
        return f"mål {court}{serial}/{year % 100:02}"
    kind = next((word for word, letter in _LETTERS.items() if letter == letters), "")
    if sector != "3" or not kind:
        return f"CELEX {number}"
    if year >= _NEW_NUMBERING:
        return f"{kind} (EU) {year}/{serial}"
    written_year = year if year >= 1999 else year % 100
    treaty = _treaty_in(year)
    if letters == "R":
        return f"{kind} {f'({treaty}) ' if treaty else ''}nr {serial}/{written_year}"
    written = f"{written_year}/{serial}"
    if letters != "L":
        treaty = "RIF" if letters == "F" else ""
    elif written in _EURATOM_DIRECTIVES:
        treaty = "Euratom"
    return f"{kind} {written}/{treaty}".rstrip("/")


def _treaty_in(year: int) -> str:
    """Return the treaty that acts were made under, or "" for the two years in which it changed."""
    if year in (1993, 2009):
        return ""
    return "EEG" if year < 1993 else "EG" if year < 2009 else "EU"


def _letter(kind: str | None) -> str:
    """Return the CELEX letter for a kind of act. With no word before it, "(EG) nr 6/2002" is a regulation."""
    return (_LETTERS | _ENGLISH_LETTERS).get((kind or "").lower(), "R")


def _year(written: str) -> int | None:
    if len(written) == 2:
        return _FIRST_YEAR + (int(written) - _FIRST_YEAR) % 100
    return int(written) if _FIRST_YEAR <= int(written) <= _LAST_YEAR else None


def _act(text: str, letter: str, position: int) -> Token | None:
    found = _ACT_NUMBER.match(text, position)
    if not found:
        return None
    first, second = found["first"], found["second"]
    if letter == "R":
        may_be_new = not found["nr"] and (found["treaty"] or found["suffix"]) not in ("EEG", "EG", "EC")
        year_first = may_be_new and int(first) >= _NEW_NUMBERING
    else:
        year_first = not (found["nr"] and len(second) == 4)
    readings = [(first, second), (second, first)]
    for written, serial in readings if year_first else reversed(readings):
        year = _year(written)
        if year and (len(written) == 4 or year < _NEW_NUMBERING):
            return Token.of(TokenKind.DOCUMENT, found, celex_uri(f"3{year}{letter}{int(serial):04}"))
    return None


def _case(text: str, position: int) -> Token | None:
    found = _CASE_NUMBER.match(text, position)
    year = _year(found["year"]) if found else None
    if not found or not year or (not found["court"] and year > _LAST_YEAR_WITHOUT_COURT_LETTER):
        return None
    number = f"6{year}{_COURTS[found['court'] or 'C']}{int(found['number']):04}"
    return Token.of(TokenKind.DOCUMENT, found, celex_uri(number))
