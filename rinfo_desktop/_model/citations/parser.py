"""Running text to citations: each place in an act is joined to the act that stands beside it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from rinfo_desktop._model.citations.acts import Mention, MentionReader
from rinfo_desktop._model.citations.decisions import decision_identifiers
from rinfo_desktop._model.citations.european import european_identifiers
from rinfo_desktop._model.citations.identifiers import addresses, swedish_identifiers
from rinfo_desktop._model.citations.lagrum import Lagrum, Place, find_lagrum
from rinfo_desktop._model.citations.plain import PlainText
from rinfo_desktop._model.citations.tokens import Kind, Tokens
from rinfo_desktop._model.registry import NamedAct, Registry
from rinfo_desktop._model.uris import Provision

_LINKS = frozenset({"i", "till", "uti", "av", ",", ")"})
_SAME_CHAPTER = ("samma kap", "nämnda kap")


@dataclass(frozen=True, slots=True)
class Citation:
    uri: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Phrase:
    """The tokens from `first` up to `stop`, and what they cite, with offsets into the plain text."""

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


def act_names(text: str) -> list[NamedAct]:
    """The names that `text` gives to numbered acts."""
    tokens = tokenise(PlainText(text).text, _NO_REGISTRY)
    mentions = MentionReader(tokens, _NO_REGISTRY, "", "").mentions()
    return list(dict.fromkeys(NamedAct(mention.uri, mention.name) for mention in mentions if mention.name))


_NO_REGISTRY = Registry()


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
    phrases = list(_Binder(tokens, mentions, act).phrases())
    for index in range(len(tokens)):
        if (token := tokens[index]).kind is Kind.DOCUMENT:
            phrases.append(Phrase(index, index + 1, [Citation(token.uri, token.start, token.end)]))
    return sorted(phrases, key=lambda phrase: phrase.first)


class _Binder:
    def __init__(self, tokens: Tokens, mentions: list[Mention], act: str) -> None:
        self._tokens, self._act = tokens, act
        self._unbound = {mention.first: mention for mention in mentions}
        self._by_stop = {mention.stop: mention for mention in mentions}
        self._latest = Provision("")

    def phrases(self) -> Iterator[Phrase]:
        for lagrum in find_lagrum(self._tokens):
            if phrase := self._bind(lagrum):
                yield phrase
        for mention in self._unbound.values():
            if mention.uri:
                span = self._tokens[mention.first].start, self._tokens[mention.stop - 1].end
                yield Phrase(mention.first, mention.stop, [Citation(mention.uri, *span)], mention)

    def _bind(self, lagrum: Lagrum) -> Phrase | None:
        tokens, places = self._tokens, lagrum.places
        first, stop = lagrum.first, lagrum.stop
        linked = stop
        while linked < stop + 2 and tokens.word(linked) in _LINKS:
            linked += 1
        mention = self._mention_for(lagrum, linked)
        if mention:
            del self._unbound[mention.first]
            act, first, stop = mention.uri, min(first, mention.first), max(stop, mention.stop)
        elif tokens.between(linked, linked + 2).startswith(_SAME_CHAPTER) and not lagrum.chapter:
            act, stop = self._latest.act, linked + 2
            chapter = Provision("", self._latest.chapter).uri
            places = [Place(f"{chapter}-{place.fragment[1:]}", *place[1:]) for place in places if chapter]
        elif lagrum.needs_act and not places[0].fragment.startswith("#bilaga"):
            return None
        else:
            in_other_document = tokens[linked].kind is Kind.DOCUMENT and tokens.word(stop) != ","
            act = "" if in_other_document or tokens[first - 1].kind is Kind.DOCUMENT else self._act
        if not act or not places:
            return None
        self._latest = Provision(act, lagrum.chapter or self._latest.chapter * (act == self._latest.act))
        citations = [Citation(act + place.fragment, place.start, place.end) for place in places]
        return Phrase(
            first, stop, _widened(citations, tokens[first].start, tokens[stop - 1].end), mention, lagrum
        )

    def _mention_for(self, lagrum: Lagrum, linked: int) -> Mention | None:
        tokens = self._tokens
        after = self._unbound.get(linked)
        before = self._by_stop.get(lagrum.first - (tokens.word(lagrum.first - 1) == ","))
        if before and before.first not in self._unbound:
            before = None
        if before and tokens.word(lagrum.first - 1) == "," and not (before.uri and before.cites_alone):
            before = None
        if after and linked == lagrum.stop and not after.cites_alone and not after.uri:
            # "3 § Föreskrifterna gäller" begins a section; it cites nothing.
            return before if before and before.uri else after
        if after and "," in tokens.between(lagrum.stop, linked):
            leads_its_own = tokens[after.stop].kind in (Kind.NUMBER, Kind.PAIR)
            if (before and before.uri) or leads_its_own or self._act:
                return before
        return after or before


def _widened(citations: list[Citation], start: int, end: int) -> list[Citation]:
    """The first and last places take in the rest of the phrase, so that the act's name is part of a span."""
    first, last = citations[0].start, citations[-1].end
    return [
        Citation(one.uri, start if one.start == first else one.start, end if one.end == last else one.end)
        for one in citations
    ]
