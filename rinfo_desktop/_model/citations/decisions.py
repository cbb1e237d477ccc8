"""Decisions of courts and agencies, which are cited by who made them, their number and their date."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rinfo_desktop._model.citations.old_forms import spaced_case
from rinfo_desktop._model.citations.tokens import DATE, Token, TokenKind
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.registry import Organisation, Registry
from rinfo_desktop._model.uris import PUBL, segment

_ABBREVIATIONS = {"MÖD": "mod", "MMÖD": "mmd", "MIÖD": "mig", "RR": "regr"}
_FILLER = (
    r"(?>(?:[ ,(]{1,3}(?:dom(?:en)?|beslut(?:et)?|avgörande(?:t)?|meddela[dt]|i|av|från|med|mål(?:et)?|ärende"
    r"|målnummer|målnr|nr)\b\.?){0,6})[ ,(]{1,3}"
)
_NUMBER = r"(?:[A-ZÅÄÖ]{1,4}[ -]?|(?i:[tböäfmp]|[uoö][mäb]|pm[töä]{1,2}) ?)?\d{1,6}(?>(?:[-/.:]\d{1,6}){1,5})"
_DIARY = r"(?i:dnr|diarienummer|diarienr)[.:]? ?"
_DIARY_NUMBER = r"(?:[A-ZÅÄÖ][^\W\d]{0,5}[ -]?)?\d\w{0,9}+(?>(?:[-/.:]\w{1,9}+){0,6})"
_FORMS = [
    re.compile(form)
    for form in (
        rf"(?:{_FILLER}{DATE})?{_FILLER}{_DIARY}(?P<diary>{_DIARY_NUMBER})(?:{_FILLER}{DATE})?",
        rf"{_FILLER}(?P<date>{DATE}){_FILLER}(?P<case>{_NUMBER})",
        rf"{_FILLER}(?P<case>{_NUMBER}){_FILLER}(?P<date>{DATE})",
        r"(?:(?<=JK)|(?<=Justitiekanslern)) (?P<diary>\d{1,5}-\d\d-\d\d)\b(?<!\d{4}-[01]\d-[0-3]\d)",
    )
]
_WORD = re.compile(r"(?<![^\W_])[^\W\d_]{2,}")
_GENITIVE = re.compile(r"(?::?s)?\b")


def decision_identifiers(text: str, registry: Registry) -> Iterator[Token]:
    names = _names_by_first_word(registry.undated)
    for word in _WORD.finditer(text):
        start = word.start()
        for name, organisation in names.get(word[0].lower().removesuffix("s"), ()):
            if text[start : start + len(name)].lower() == name:
                named = _GENITIVE.match(text, start + len(name))
                if named and (
                    token := _decision(text, start, named.end(), registry.symbol(organisation.uri))
                ):
                    yield token


def organisation_with_symbol(symbol: str, registry: Registry) -> Organisation | None:
    return next((one for one in registry.organisations.values() if registry.symbol(one.uri) == symbol), None)


def _decision(text: str, start: int, position: int, symbol: str) -> Token | None:
    for form in _FORMS:
        if found := form.match(text, position):
            if diary := found.groupdict().get("diary"):
                return Token.of(TokenKind.DOCUMENT, found, f"{PUBL}avg/{symbol}/{segment(diary)}", start)
            if day := parse_date(found["date"]):
                uri = spaced_case(f"{PUBL}dom/{symbol}/{segment(found['case'])}/{day}")
                return Token.of(TokenKind.DOCUMENT, found, uri, start)
    return None


@lru_cache(maxsize=8)
def _names_by_first_word(registry: Registry) -> dict[str, list[tuple[str, Organisation]]]:
    names: dict[str, list[tuple[str, Organisation]]] = {}
    for organisation in registry.organisations.values():
        short = [short for short, symbol in _ABBREVIATIONS.items() if symbol == organisation.symbol]
        for name in map(str.lower, (organisation.name, organisation.symbol, *short)):
            if first := _WORD.match(name):
                names.setdefault(first[0].removesuffix("s"), []).append((name, organisation))
    return names
