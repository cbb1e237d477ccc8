"""Typed text that says what is repealed. Only an act that stands unqualified is repealed as a whole."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rinfo_desktop._model.citations.parser import find_citations
from rinfo_desktop._model.citations.typed_references import LONGEST_REFERENCES, Inexact, read_references
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import PUBL, document_of, series_base

_PLACE = r"(?:\d[\da-z ,–-]{0,60}?(?:§|kap)|§|kap\b|bil(?:ag\w+|\.))"
_LIMIT = (
    r"delvis|delv\.|delar(?:na)? av|(?:en )?del av|i (?:den|de|vissa) del(?:ar)?|till (?:viss )?del"
    r"|partiell\w*|förutom|med undantag (?:av|för)|undantaget|exkl\w*|såvitt|i fråga om"
    rf"|(?:utom|dock (?:inte|ej)) (?={_PLACE}|vad|för|i |när|övergång|punkt|bestämm)"
    r"|(?:vissa )?(?:bestämmelser(?:na)?|paragrafer) i|övergångsbestämmelse\w*|rubrik(?:en|erna)"
    r"|stycke(?:t|na)?|st\.|punkt(?:en|erna)?|mening(?:en|arna)"
    r"|råd(?:et|en)? till(?= \d)|bilag(?:an|orna)(?! \d)"
)
_LIMITED = re.compile(rf"(?i)\b(?:{_LIMIT})(?:\b|(?<=[. ]))")
_LIMITED_FIRST = re.compile(rf"(?i)\W*(?:{_LIMIT}|{_PLACE})")
_NUMBER = r"(?:[A-ZÅÄÖ\d][\wÅÄÖ-]{1,12}(?: [FM]S)?[ -])?\d{4}:\d+"
_BARE_NUMBER = re.compile(r"(?<![A-Z]{2}[ -])(?<![\d/])\d{4}:\d+")
# A list is cut where a new number follows one that has been given.
_NEXT_ACT = re.compile(rf"(?:,? (?:och|samt) |, ?| )(?=(?:delar av |{_PLACE}\S* (?:i |till )?)?{_NUMBER})")
_PLACES_AFTER = re.compile(rf"(?P<act>.*\d\)?)(?: ?\(|[:,] | [-–] )(?P<places>{_PLACE}[^()]*)\)?\.?")
# Words beside a number that leave the repeal whole: its title, or that it is whole.
_HARMLESS = re.compile(
    r"(?i)\W*(?:hela|helt|i sin helhet|upphäv\w+|ersätt\w+|(?:med|jämte|inkl\w*\.?) (?:senare )?ändringar"
    r"|[^\d§]*\b(?:föreskrift\w*|allmänna råd|kungörelse\w*)\b[^\d§]*)\W*"
)


@dataclass(frozen=True, slots=True)
class PartOf:
    """A part of an act that no URI can name, in the words that it was given."""

    act: str
    text: str


def names_a_part(text: str) -> bool:
    """Tell whether the words begin by limiting a repeal, as "delvis", "utom 3 §" and "3 §" do."""
    return bool(_LIMITED_FIRST.match(text))


def acts_in(text: str, registry: Registry, series: str) -> list[str]:
    """Return the Swedish acts that the words cite, whole or in part."""
    exact = [one for one in read_references(text, registry, "", series) if isinstance(one, str)]
    cited = [citation.uri for citation in find_citations(text, registry, "", series)]
    if series and not exact and not cited:
        cited = [series_base(series) + number for number in _BARE_NUMBER.findall(text)]
    return list(dict.fromkeys(document_of(uri) for uri in (*exact, *cited) if uri.startswith(PUBL)))


def read_repeals(text: str, registry: Registry, series: str = "") -> list[str | Inexact | PartOf]:
    """Read references as `read_references` does, but never let a qualified act pass for the whole.

    An act with a qualifier that is not understood stays `Inexact`, which puts its status in doubt.
    """
    if len(text) > LONGEST_REFERENCES:
        return [Inexact(clean(text))]
    found: list[str | Inexact | PartOf] = []
    for statement in _statements(text):
        items = list(_items(statement))
        # In "delar av A och B" the limit holds for both.
        is_shared = len(items) > 1 and bool(re.match(r"(?i)del", items[0])) and names_a_part(items[0])
        if not any(_LIMITED.search(item) or _PLACES_AFTER.fullmatch(item) for item in items):
            whole = read_references(statement, registry, "", series)
            if not any(isinstance(one, Inexact) for one in whole):
                found += whole
                continue
        for item in items:
            found += _read_item(item, registry, series, statement if is_shared else "")
            series = _series_of(item, registry) or series
    return list(dict.fromkeys(found))


def _statements(text: str) -> list[str]:
    """Cut at semicolons and line breaks. A piece with no number belongs to the act that it qualifies."""
    statements: list[str] = []
    for piece in filter(None, map(clean, re.split(r"[;\n]", text))):
        if statements and names_a_part(piece) and not re.search(_NUMBER, piece):
            statements[-1] += f", {piece}"
        elif statements and names_a_part(statements[-1]) and not re.search(_NUMBER, statements[-1]):
            statements[-1] += f" {piece}"
        else:
            statements.append(piece)
    return statements


def _items(statement: str) -> Iterator[str]:
    start = 0
    for cut in _NEXT_ACT.finditer(statement):
        item = statement[start : cut.start()]
        is_closed = item.count("(") == item.count(")")
        follows_number = cut[0] != " " or re.search(r"[\d)§]$", item)
        if is_closed and follows_number and re.search(_NUMBER, item):
            yield item
            start = cut.end()
    yield statement[start:]


def _series_of(item: str, registry: Registry) -> str:
    found = re.search(r"(\S+) \d{4}:\d", item)
    series = registry.find_series(found[1].lstrip("(")) if found else None
    return series.uri if series else ""


def _read_item(item: str, registry: Registry, series: str, shared: str) -> list[str | Inexact | PartOf]:
    acts, found = acts_in(item, registry, series), read_references(item, registry, "", series)
    if found and all(isinstance(one, str) and "#rubrik" in one for one in found):
        return [*found]
    if acts and (shared or _LIMITED.search(item)):
        return [PartOf(acts[0], item if _LIMITED.search(item) else f"delar av {item}")]
    if len(acts) == 1 and (after := _PLACES_AFTER.fullmatch(item)):
        places = read_references(after["places"], registry, acts[0], series)
        are_exact = all(isinstance(one, str) and one.startswith(f"{acts[0]}#") for one in places)
        return [*places] if places and are_exact else [PartOf(acts[0], item)]
    unread = [one.text for one in found if isinstance(one, Inexact) and not _HARMLESS.fullmatch(one.text)]
    if not unread or not any(one in acts for one in found):
        return [*found] if unread or not acts else [one for one in found if isinstance(one, str)] or [*found]
    return [PartOf(acts[0], item) if any(map(names_a_part, unread)) else Inexact(item)]
