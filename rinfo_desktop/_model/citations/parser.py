"""Running text to citations: each place in an act is joined to the act that stands beside it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from rinfo_desktop._model.citations.acts import Mention, MentionReader
from rinfo_desktop._model.citations.decisions import decision_identifiers
from rinfo_desktop._model.citations.european import european_identifiers
from rinfo_desktop._model.citations.identifiers import addresses, swedish_identifiers
from rinfo_desktop._model.citations.lagrum import Lagrum, find_lagrum
from rinfo_desktop._model.citations.plain_text import PlainText
from rinfo_desktop._model.citations.tokens import DATE, TokenKind, Tokens
from rinfo_desktop._model.registry import NamedAct, Registry
from rinfo_desktop._model.uris import PUBL, Provision

_NO_REGISTRY = Registry()
_LINKS = frozenset({"i", "till", "uti", "av", ",", ")"})
_WORDING_NOTE = re.compile(
    rf"\([^()§:]{{0,20}}lydelse[^()§]{{0,60}}\)|i (?:dess|sin) lydelse (?:före|efter|intill|från) {DATE}"
)
_HAS_YEAR = re.compile(r"(?<!\d)(?:1[6-9]|20)\d\d(?!\d)")
_SAME_CHAPTER = ("samma kap", "nämnda kap")


@dataclass(frozen=True, slots=True)
class Citation:
    uri: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Phrase:
    """A phrase is the tokens from `first` up to `stop`. Its citations have offsets into the plain text."""

    first: int
    stop: int
    citations: list[Citation]
    mention: Mention | None = None
    lagrum: Lagrum | None = None


def find_citations(text: str, registry: Registry, act: str = "", series: str = "") -> list[Citation]:
    """Every citation in `text`, in order.

    Sections that name no act belong to `act`, and an agency's numbers that name no series to `series`.
    """
    plain = PlainText(text)
    return [
        Citation(citation.uri, *plain.given_span(citation.start, citation.end))
        for phrase in parse(tokenise(plain.text, registry), registry, act, series)
        if phrase.lagrum or not phrase.mention or phrase.mention.cites_alone
        for citation in phrase.citations
    ]


@lru_cache(maxsize=1024)
def act_names(text: str) -> tuple[NamedAct, ...]:
    """Return the names that `text` gives to numbered acts."""
    if not _HAS_YEAR.search(text):
        return ()
    tokens = tokenise(PlainText(text).text, _NO_REGISTRY)
    mentions = MentionReader(tokens, _NO_REGISTRY, "", "").mentions()
    return tuple(dict.fromkeys(NamedAct(mention.uri, mention.name) for mention in mentions if mention.name))


def tokenise(text: str, registry: Registry) -> Tokens:
    identifiers = chain(
        addresses(text),
        decision_identifiers(text, registry),
        swedish_identifiers(text, registry),
        european_identifiers(text),
    )
    return Tokens(text, identifiers)


def parse(tokens: Tokens, registry: Registry, act: str, series: str) -> list[Phrase]:
    mentions = list(MentionReader(tokens, registry, act, series).mentions())
    return sorted(_Binder(tokens, mentions, act).phrases(), key=lambda phrase: phrase.first)


class _Binder:
    def __init__(self, tokens: Tokens, mentions: list[Mention], act: str) -> None:
        self._tokens, self._act = tokens, act
        self._unbound = {mention.first: mention for mention in mentions}
        self._by_stop = {stop: one for one in mentions for stop in (one.title_stop, one.stop) if stop}
        self._documents = {at for at in range(len(tokens)) if tokens[at].kind is TokenKind.DOCUMENT}
        self._latest = Provision("")

    def phrases(self) -> Iterator[Phrase]:
        tokens = self._tokens
        for lagrum in find_lagrum(tokens):
            if phrase := self._bind(lagrum):
                yield phrase
        for mention in self._unbound.values():
            if mention.uri:
                span = tokens[mention.first].start, tokens[mention.stop - 1].end
                yield Phrase(mention.first, mention.stop, [Citation(mention.uri, *span)], mention)
        for at in self._documents:
            yield Phrase(at, at + 1, [Citation(tokens[at].uri, tokens[at].start, tokens[at].end)])

    def _bind(self, lagrum: Lagrum) -> Phrase | None:
        tokens, places = self._tokens, lagrum.places
        first, stop = lagrum.first, lagrum.stop
        linked = self._past_links(stop)
        are_appendices = all(place.fragment.startswith("#bilaga") for place in places)
        mention = self._mention_for(lagrum, linked)
        if mention:
            del self._unbound[mention.first]
            act, first, stop = mention.uri, min(first, mention.first), max(stop, mention.stop)
        elif tokens.between(linked, linked + 2).startswith(_SAME_CHAPTER) and not lagrum.chapter:
            act, stop = self._latest.act, linked + 2
            places = [place.within(self._latest.chapter) for place in places if self._latest.chapter]
        elif linked in self._documents and tokens.word(stop) != ",":
            if not are_appendices or not tokens[linked].uri.startswith(PUBL):
                return None
            self._documents.remove(linked)
            act, stop = tokens[linked].uri, linked + 1
        else:
            stands_alone = tokens[first - 1].kind is not TokenKind.DOCUMENT
            act = self._act if stands_alone and (are_appendices or not lagrum.needs_act) else ""
        self._latest = Provision(act, lagrum.chapter or self._latest.chapter * (act == self._latest.act))
        if not act or not places:
            return None
        citations = [Citation(act + place.fragment, place.start, place.end) for place in places]
        citations = _widened(citations, tokens[first].start, tokens[stop - 1].end)
        return Phrase(first, stop, citations, mention, lagrum)

    def _past_links(self, index: int) -> int:
        """Return the position after "i", a stray full stop, or a note such as "(i lydelse före 2001)"."""
        tokens = self._tokens
        if found := _WORDING_NOTE.match(tokens.text, tokens[index].start):
            while tokens[index].start < found.end():
                index += 1
        for _ in range(2):
            is_stray = tokens.word(index) == "." and tokens[index + 1].text.islower()
            index += is_stray or tokens.word(index) in _LINKS
        return index

    def _mention_for(self, lagrum: Lagrum, linked: int) -> Mention | None:
        tokens = self._tokens
        after, before = self._unbound.get(linked), self._mention_before(lagrum)
        if not after:
            # An act in a page's head is not the act of the section that begins the page.
            return None if tokens.has_capital(lagrum.stop) else before
        if before and before.uri and (before.is_abbreviation or lagrum.needs_act):
            return before
        if "," in tokens.between(lagrum.stop, linked):
            leads_its_own = (
                tokens[after.stop].kind in (TokenKind.NUMBER, TokenKind.PAIR) and after.is_abbreviation
            )
            if (before and before.uri) or leads_its_own or self._act or after.is_bare_number:
                return before
        return after

    def _mention_before(self, lagrum: Lagrum) -> Mention | None:
        has_comma = self._tokens.word(lagrum.first - 1) == ","
        before = self._by_stop.get(lagrum.first - has_comma)
        if not before or before.first not in self._unbound:
            return None
        return before if not has_comma or (before.uri and before.cites_alone) else None


def _widened(citations: list[Citation], start: int, end: int) -> list[Citation]:
    """Stretch the first and last citations over the whole phrase, so that the act's name is in a span."""
    first, last = citations[0].start, citations[-1].end
    return [
        Citation(one.uri, start if one.start == first else one.start, end if one.end == last else one.end)
        for one in citations
    ]
