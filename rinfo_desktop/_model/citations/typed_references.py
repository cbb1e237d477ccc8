"""One typed line to references. What does not resolve is kept as text, never guessed or dropped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rinfo_desktop._model.citations.identifiers import PINPOINT
from rinfo_desktop._model.citations.lagrum import DETAIL, ORDINALS
from rinfo_desktop._model.citations.parser import Phrase, parse, tokenise
from rinfo_desktop._model.citations.plain_text import PlainText
from rinfo_desktop._model.citations.titles import title_stop
from rinfo_desktop._model.citations.tokens import DATE, JOINER, JOINERS
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import EUR_LEX, document_of, is_web_address, numbered_act

_CONNECTIVE = (
    r"(?:och/eller|och|eller|samt|jämte|jämför[dt]a? med|jfr|jämför|se|även|också|enligt|med stöd av|resp"
    r"|respektive|bl\.a|t\.ex|m\.fl|m\.m)\b"
)
_LEADING = re.compile(rf"(?>(?:[ ,;.:&)-]|{_CONNECTIVE}|\((?= ?(?:$|se |jfr )))*)", re.IGNORECASE)
_TRAILING = re.compile(rf"(?:[ ,;:&(-]|\b{_CONNECTIVE}\.?| i\b){{1,12}}$", re.IGNORECASE)
_SEPARATOR = rf"\b[.)]?(?:{JOINER}| ?- ?| )?"
_ARTICLES = (
    r"(?=art|bilag|skäl)(?>(?:(?:art(?:ikel|iklarna)?|bilag(?:a|an|orna)|skäl|kapitel|avsnitt|till"
    rf"|{DETAIL}|{'|'.join(ORDINALS)}|\d{{1,3}}+[a-z]?|[IVX]{{1,5}}|[a-z]){_SEPARATOR}){{1,80}})"
)
_DETAILS = (
    rf"(?:(?>(?:(?:{'|'.join(ORDINALS)}|\d{{1,3}}+){_SEPARATOR}){{0,5}})(?:{DETAIL})\b\.?"
    rf"(?: \d{{1,3}}\b(?! ?(?:[a-z] )?(?:§|kap))(?:{JOINER}\d{{1,3}}(?= (?:av|i) ))?)? ?)"
)
_MAKER = (
    r"(?:(?:europaparlamentets och rådets|europaparlamentets|rådets|kommissionens|europeiska|delegerade"
    r"|e[ug]:s|e[ug]-domstolens|domstolens|tribunalens|dom|i|de förenade|förenade|regeringens"
    r"|k(?:ungl)?\. ?maj:ts)\b ?|e[ug]-)"
)
_BEFORE_DOCUMENT = rf"(?i)\b(?>{_MAKER}{{0,5}})$"
_BEFORE_EU_ACT = rf"(?i)\b(?:{_ARTICLES})?(?>{_MAKER}{{0,5}})(?<!, )(?<!och )$"
_BEFORE_LAGRUM = rf"(?i)\b(?>(?:{_DETAILS}(?:(?:av|i|till) )?){{1,4}})$"
_AFTER_ANY = rf"{PINPOINT}\)?(?: \([A-ZÅÄÖ](?:\w{{0,6}}[A-Z])?\))?(?: av {DATE})?"
_AFTER_LAGRUM = rf"(?:,? (?>{_DETAILS}{{1,4}})(?=$|[,;]))?{_AFTER_ANY}"
_AFTER_EU_ACT = rf"{_AFTER_ANY}(?: \((?:E[GU]T [^()]{{1,80}}|[^()\d]{{1,60}})\))?(?i:,? {_ARTICLES}(?=$|;))?"
_AFTER_EU_CASE = (
    r"(?: [A-ZÅÄÖ](?:(?! och | samt )[^\d,;:()]){1,80}(?=$|[,;]| och | samt ))?"
    rf"(?:, (?:(?:ECLI:)?EU:[CTF]:\d{{4}}:\d+|RE[GU] \d{{4}},? s\. ?(?:I+-)?\d+))?{_AFTER_ANY}"
)
# In characters. A longer text is no list of references, and would hold up the form for seconds.
LONGEST_REFERENCES = 20_000
_LONGEST_LEAD_IN = 300
_WITHIN_TITLE = re.compile(" (?:i|av|till|enligt) ")
_LONGEST_LINK = len(" enligt ")
_PARTS = re.compile(r"(?P<address>https?://\S*)|(?:(?!https?://)[^;])+")
_HEADING = re.compile(r"(?i)\brubrik(?:en|erna) (?:(?:närmast )?före|till) $")
_REGISTERED = re.compile(r"(.+) \((organisation|serie)\)")


@dataclass(frozen=True, slots=True)
class Inexact:
    """A reference that has no URI, and is published as its text."""

    text: str


def read_references(text: str, registry: Registry, act: str = "", series: str = "") -> list[str | Inexact]:
    """Return a URI for each reference and an `Inexact` for each other stretch, in order and once each."""
    line = clean(text)
    if len(line) > LONGEST_REFERENCES:
        return [Inexact(line)]
    if is_web_address(line) and " " not in line:
        return [line]
    return list(dict.fromkeys(_Line(text, registry, act, series).references()))


class _Line:
    def __init__(self, text: str, registry: Registry, act: str, series: str) -> None:
        self._given, self._registry = text, registry
        self._plain = PlainText(text)
        self._tokens = tokenise(self._plain.text, registry)
        self._phrases = parse(self._tokens, registry, act, series)
        self._position = 0

    def references(self) -> Iterator[str | Inexact]:
        title_end, previous_end, act = -1, 0, ""
        for phrase in filter(self._is_certain, self._phrases):
            before, after = _surroundings(phrase)
            start = self._lead_in_start(phrase, before, previous_end)
            # "7 § lagen (1982:80) om anställningsskydd, LAS" cites the act once.
            is_short_name = phrase.mention and phrase.mention.is_abbreviation and phrase.mention.uri == act
            act = document_of(phrase.citations[0].uri)
            if is_short_name and not phrase.lagrum:
                yield from self._leftovers(start)
            elif phrase.lagrum or not self._is_in_title(start, title_end):
                yield from self._cited(phrase, start)
            title_end, previous_end = self._skip_past(phrase, after), self._tokens[phrase.stop - 1].end
        yield from self._leftovers(len(self._tokens.text))

    def _cited(self, phrase: Phrase, start: int) -> Iterator[str | Inexact]:
        """Yield what stands unread before the phrase, and then what the phrase or its heading points to."""
        uris = [citation.uri for citation in phrase.citations]
        heading = _HEADING.search(self._tokens.text, max(self._position, start - _LONGEST_LEAD_IN), start)
        if heading and all(map(numbered_act, uris)) and not any("#bilaga" in uri for uri in uris):
            start = heading.start()
            uris = [uri.replace("#", "#rubrik_") if "#" in uri else f"{uri}#rubrik" for uri in uris]
        yield from self._leftovers(start)
        yield from uris

    def _is_certain(self, phrase: Phrase) -> bool:
        if phrase.lagrum:
            return phrase.lagrum.complete
        if not phrase.mention or phrase.mention.cites_alone:
            return True
        # A number or an abbreviation alone is an act only if no other word claims it: "JO 1999:12".
        before, after = self._tokens.word(phrase.first - 1), self._tokens.word(phrase.stop)
        stands_free = before in JOINERS or before in ("", ";")
        return stands_free and (phrase.mention.is_bare_number or after in JOINERS or after in ("", ";", "."))

    def _lead_in_start(self, phrase: Phrase, pattern: str, earliest: int) -> int:
        start = self._tokens[phrase.first].start
        found = re.compile(pattern).search(self._tokens.text, max(earliest, start - _LONGEST_LEAD_IN), start)
        return found.start() if found else start

    def _is_in_title(self, start: int, title_end: int) -> bool:
        """Tell whether an act is named only inside the title of another act."""
        text = self._tokens.text
        link = _WITHIN_TITLE.search(text, max(0, start - _LONGEST_LINK), start + 2)
        return link is not None and link.start() <= title_end

    def _skip_past(self, phrase: Phrase, pattern: str) -> int:
        """Move past a phrase with its pages and its title. Return the title's end, or -1 if it has none."""
        tokens, index = self._tokens, phrase.stop
        found = re.compile(pattern).match(tokens.text, tokens[index - 1].end)
        position = found.end() if found else tokens[index - 1].end
        while index < len(tokens) and tokens[index].end <= position:
            index += 1
        stop = title_stop(tokens, index, in_sentence=False)
        if tokens.between(index, index + 5).lower() == "- föreskrifter och allmänna råd":
            stop = index + 5
        self._position = max(self._position, position, tokens[stop - 1].end)
        return tokens[stop - 1].end if stop > index else -1

    def _leftovers(self, end: int) -> Iterator[str | Inexact]:
        for part in _PARTS.finditer(self._tokens.text, self._position, end):
            if part["address"] and is_web_address(address := part[0].rstrip(".,;")):
                yield address
                continue
            leading = _LEADING.match(part[0])
            first = leading.end() if leading else 0
            trailing = _TRAILING.search(part[0], max(first, len(part[0]) - 80))
            last = trailing.start() if trailing else len(part[0])
            if any(letter.isalnum() for letter in part[0][first:last]):
                given = self._plain.given_span(part.start() + first, part.start() + last)
                yield self._registered_or_inexact(clean(self._given[slice(*given)]))

    def _registered_or_inexact(self, text: str) -> str | Inexact:
        if found := _REGISTERED.fullmatch(text):
            find = self._registry.find_series if found[2] == "serie" else self._registry.find_organisation
            if entry := find(found[1]):
                return entry.uri
        return Inexact(text)


def _surroundings(phrase: Phrase) -> tuple[str, str]:
    """Return patterns for the words before and after a reference that belong to it. They compile slowly."""
    uri = phrase.citations[0].uri
    if phrase.lagrum:
        return _BEFORE_LAGRUM, _AFTER_LAGRUM
    if uri.startswith(EUR_LEX + "6"):
        return _BEFORE_DOCUMENT, _AFTER_EU_CASE
    return (_BEFORE_EU_ACT, _AFTER_EU_ACT) if uri.startswith(EUR_LEX) else (_BEFORE_DOCUMENT, _AFTER_ANY)
