"""One typed line to references. What does not resolve is kept as text, never guessed or dropped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rinfo_desktop._model.citations.identifiers import PINPOINT
from rinfo_desktop._model.citations.parser import Phrase, parse, tokenise
from rinfo_desktop._model.citations.plain import PlainText
from rinfo_desktop._model.citations.titles import title_stop
from rinfo_desktop._model.citations.tokens import DATE, JOINER, JOINERS, Kind, Tokens
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import EUR_LEX, is_web_address

_CONNECTIVE = (
    r"(?:och/eller|och|eller|samt|jämte|jämför[dt]a? med|jfr|jämför|se|även|också|enligt|med stöd av|resp"
    r"|respektive|bl\.a|t\.ex|m\.fl|m\.m)\b"
)
_LEADING = re.compile(rf"(?:[ ,;.:&)-]|{_CONNECTIVE}|\((?= ?(?:$|se |jfr )))*+", re.IGNORECASE)
_TRAILING = re.compile(rf"(?:[ ,;:&(-]|\b{_CONNECTIVE}\.?| i\b){{1,12}}$", re.IGNORECASE)
_AFTER_DOCUMENT = re.compile(rf"{PINPOINT}\)?(?: av(?: den)? {DATE})?")
_ARTICLE = (
    r"(?:(?:art(?:ikel|iklarna)?\.?|bilag(?:a|an|orna)|skäl|punkt(?:en|erna)?|led|kapitel|avsnitt|stycket"
    rf"|första|andra|tredje|fjärde|[\d.]{{1,9}}+[a-z]?|[IVX]{{1,5}}|[a-z]|till)\b\)?(?:{JOINER}| ?- ?| )?)"
)
_MAKER = (
    r"(?:(?:europaparlamentets och rådets|europaparlamentets|rådets|kommissionens|europeiska|delegerade|e[ug]:s"
    r"|e[ug]-domstolens|domstolens|tribunalens|dom|i|de förenade|förenade|regeringens)\b ?|e[ug]-)"
)
_LEAD_IN = re.compile(
    rf"\b(?:(?=art|bilag|skäl){_ARTICLE}{{1,60}}+)?{_MAKER}{{0,5}}+(?<!, )(?<!och )$", re.IGNORECASE
)
_ARTICLES_AFTER = re.compile(rf",? (?=art){_ARTICLE}{{1,60}}+(?=$|;)", re.IGNORECASE)
_LONGEST_LEAD_IN = 400
_WITHIN_TITLE = frozenset({"i", "av", "till", "enligt"})
_REGISTERED = re.compile(r"(.+) \((organisation|serie)\)")


@dataclass(frozen=True, slots=True)
class Inexact:
    """A reference that has no URI, and is published as its text."""

    text: str


def read_references(text: str, registry: Registry, act: str = "", series: str = "") -> list[str | Inexact]:
    """URIs for what resolves and `Inexact` for each stretch that does not, in order and once each."""
    line = clean(text)
    if is_web_address(line) and " " not in line:
        return [line]
    if found := _REGISTERED.fullmatch(line):
        find = registry.find_series if found[2] == "serie" else registry.find_organisation
        if entry := find(found[1]):
            return [entry.uri]
    return list(dict.fromkeys(_Line(text, registry, act, series).references()))


class _Line:
    def __init__(self, text: str, registry: Registry, act: str, series: str) -> None:
        self._given = text
        self._plain = PlainText(text)
        self._tokens = tokenise(self._plain.text, registry)
        self._phrases = parse(self._tokens, registry, act, series)
        self._position = 0

    def references(self) -> Iterator[str | Inexact]:
        tokens = self._tokens
        title_end = -1
        for phrase in filter(self._is_certain, self._phrases):
            if _is_in_title(tokens, phrase, title_end):
                self._position = tokens[phrase.stop - 1].end
            else:
                yield from self._leftovers(self._lead_in_start(phrase))
                yield from (citation.uri for citation in phrase.citations)
            title_end = self._skip_past(phrase)
        yield from self._leftovers(len(tokens.text))

    def _is_certain(self, phrase: Phrase) -> bool:
        if phrase.lagrum:
            return phrase.lagrum.complete
        if not phrase.mention or phrase.mention.cites_alone:
            return True
        # A number or an abbreviation alone is an act only if no other word claims it: "JO 1999:12".
        before, after = self._tokens.word(phrase.first - 1), self._tokens.word(phrase.stop)
        stands_free = before in JOINERS or before in ("", ";")
        return stands_free and (phrase.mention.is_bare_number or after in JOINERS or after in ("", ";", "."))

    def _lead_in_start(self, phrase: Phrase) -> int:
        """Articles have no URIs of their own, and the institution is no part of a CELEX number."""
        start = self._tokens[phrase.first].start
        if self._tokens[phrase.first].kind is not Kind.DOCUMENT:
            return start
        found = _LEAD_IN.search(self._tokens.text, max(self._position, start - _LONGEST_LEAD_IN), start)
        return found.start() if found else start

    def _skip_past(self, phrase: Phrase) -> int:
        """Moves past a phrase with its pages and its title. Gives the token after the title, if it has one."""
        tokens, index = self._tokens, phrase.stop
        position = tokens[index - 1].end
        is_european = phrase.citations[0].uri.startswith(EUR_LEX)
        for pattern in (_AFTER_DOCUMENT, _ARTICLES_AFTER)[: 1 + is_european]:
            if found := pattern.match(tokens.text, position):
                position = found.end()
        while index < len(tokens) and tokens[index].end <= position:
            index += 1
        stop = title_stop(tokens, index, in_sentence=False)
        if stop == index and phrase.mention and not phrase.mention.is_bare_number:
            stop = _rest_of_title(tokens, phrase, index)
        self._position = max(position, tokens[stop - 1].end)
        return stop if stop > index else -1

    def _leftovers(self, end: int) -> Iterator[str | Inexact]:
        text, start = self._tokens.text, self._position
        for part in re.finditer(r"https?://\S*[^\s.,;]|(?:(?!https?://)[^;])++", text[start:end]):
            if is_web_address(part[0]):
                yield part[0]
                continue
            leading = _LEADING.match(part[0])
            first = leading.end() if leading else 0
            trailing = _TRAILING.search(part[0], max(first, len(part[0]) - 80))
            last = trailing.start() if trailing else len(part[0])
            if any(letter.isalnum() for letter in part[0][first:last]):
                offset = start + part.start()
                given = self._plain.given_span(offset + first, offset + last)
                yield Inexact(clean(self._given[slice(*given)]))


def _rest_of_title(tokens: Tokens, phrase: Phrase, index: int) -> int:
    """As in "Boverkets byggregler (BFS 2011:6) - föreskrifter och allmänna råd"."""
    subtitle = tokens.between(index, index + 5).lower() == "- föreskrifter och allmänna råd"
    return index + 5 if subtitle and phrase.mention else index


def _is_in_title(tokens: Tokens, phrase: Phrase, title_end: int) -> bool:
    """A title may name another act: "förordningen (2008:975) om uppgiftsskyldighet enligt socialtjänstlagen"."""
    if phrase.lagrum or title_end < 0:
        return False
    if phrase.first < title_end:
        return True
    between = [tokens.word(at) for at in range(title_end, min(phrase.first, title_end + 4))]
    return bool(between) and all(word in _WITHIN_TITLE for word in between)
