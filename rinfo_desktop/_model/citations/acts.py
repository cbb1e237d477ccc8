"""The part of a lagrum that says which act: by number, by name, or by pointing back."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rinfo_desktop._model.citations.names import (
    Names,
    abbreviation_key,
    definite,
    head,
    is_statute,
    name_key,
    names_in,
)
from rinfo_desktop._model.citations.titles import (
    LINKING_WORDS,
    may_go_on,
    name_start,
    names_other_source,
    title_stop,
)
from rinfo_desktop._model.citations.tokens import JOINERS, TokenKind, Tokens, words
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.uris import PUBL, series_base

SFS = PUBL + "sfs/"

_THIS = words("denna dessa detta förevarande")
_SAME = words("samma nämnda sistnämnda nyssnämnda ovannämnda angivna sagda den")
_FORMER = words("gamla äldre upphävda års")
_ABBREVIATION = re.compile(r"[A-ZÅÄÖ][A-Za-zÅÄÖåäö]{0,8}[A-ZÅÄÖ]")
_AMENDING = re.compile("(?:och allmänna råd )?om (?:ändring|upphävande)")
_CALLED = frozenset({"nedan", "kallad", "benämnd", "förkortad", "fortsättningsvis", "här", '"', "”"})


@dataclass(slots=True)
class Mention:
    """A mention is the words that stand for an act. `uri` is empty where they do not tell which act."""

    first: int
    stop: int
    uri: str = ""
    name: str = ""
    # "samma lag" and a number without a series cite an act only together with a place in it.
    cites_alone: bool = True
    is_bare_number: bool = False
    is_abbreviation: bool = False
    title_stop: int = 0


class _Name(NamedTuple):
    """These are token positions: "den nya" begins the phrase, "plan- och" the name, "bygglagen" its head."""

    first: int
    first_word: int
    head: int
    stem: str
    kind: str


class MentionReader:
    def __init__(self, tokens: Tokens, registry: Registry, act: str, series: str) -> None:
        self._tokens, self._registry, self._act, self._series = tokens, registry, act, series
        self._known = names_in(registry)
        self._met = Names()
        self._latest: dict[str, str] = {}
        self._previous = Mention(0, 0)
        # Where the latest number ended, and what a number that is joined to it begins with.
        self._list: tuple[int, str] = (-2, "")

    def mentions(self) -> Iterator[Mention]:
        index = 0
        while index < len(self._tokens):
            if mention := self._mention_at(index):
                yield mention
                index, self._previous = mention.stop, mention
            else:
                index += 1

    def _mention_at(self, index: int) -> Mention | None:
        token = self._tokens[index]
        if token.kind is TokenKind.WORD:
            found = head(self._tokens.word(index))
            return self._headed(index, *found) if found else self._abbreviated(index)
        number, stop = self._number_at(index)
        if number is None:
            return None
        if self._tokens[number].kind is TokenKind.BARE_NUMBER:
            return self._bare(index, stop, self._tokens[number].uri)
        uri = self._latest[""] = self._tokens[number].uri
        self._list = stop, _base_of(uri)
        return Mention(index, stop, uri, title_stop=title_stop(self._tokens, stop))

    def _bare(self, index: int, stop: int, number: str) -> Mention:
        before = self._tokens.word(index - 1)
        is_listed = before in JOINERS and self._list[0] == index - 1
        base = self._list[1] if is_listed else series_base(self._series) if self._series else SFS
        is_claimed = self._tokens[index - 1].kind is TokenKind.WORD or before == "."
        self._list = stop, "" if is_claimed and before not in JOINERS else base
        cites_alone = is_listed and self._previous.cites_alone
        return Mention(index, stop, base and base + number, cites_alone=cites_alone, is_bare_number=True)

    def _number_at(self, index: int) -> tuple[int | None, int]:
        """Return the position of an act's number, if one begins here, and where its parentheses end."""
        tokens = self._tokens
        opened = tokens.word(index) == "("
        if tokens[index + opened].kind not in (TokenKind.ACT, TokenKind.BARE_NUMBER):
            return None, index
        stop = index + opened + 1
        return stop - 1, stop + (opened and tokens.word(stop) == ")")

    def _abbreviated(self, index: int) -> Mention | None:
        text = self._tokens[index].text.removesuffix(":s")
        key = abbreviation_key(text)
        uri = self._met.by_abbreviation.get(key, self._known.by_abbreviation.get(key))
        if uri is None and not _ABBREVIATION.fullmatch(text) and not names_other_source(text.lower()):
            return None
        number, stop = self._number_at(index + 1)
        # L is for lag, as in PBL and LAS. Other abbreviations may stand for an agency's regulations.
        is_statute_name = uri or "L" in (text[0], text[-1])
        if number == index + 2 and is_statute_name and self._tokens[number].kind is TokenKind.BARE_NUMBER:
            uri = self._latest[""] = self._met.by_abbreviation[key] = SFS + self._tokens[number].uri
            return Mention(index, stop, uri)
        if uri:
            self._latest[""] = uri
        # A few capitals alone may stand for anything.
        return Mention(index, index + 1, uri or "", cites_alone=False, is_abbreviation=True)

    def _headed(self, index: int, stem: str, kind: str) -> Mention:
        tokens = self._tokens
        first, name_first = name_start(tokens, index, self._previous.stop)
        after = index + 1
        if tokens.between(after, after + 3).lower() == "och allmänna råd":
            after += 3
        title_end = title_stop(tokens, after)
        is_comma_form = tokens.word(after) == "," and (
            tokens[after + 2 if tokens.word(after + 1) == "(" else after + (stem != kind)].kind
            is TokenKind.BARE_NUMBER
        )
        name = _Name(first, name_first, index, stem, kind)
        mention = (
            self._numbered(name, after + is_comma_form)
            or (self._numbered(name, title_end) if stem == kind or not is_statute(kind) else None)
            or self._dated(first, after)
            or self._named(name, after, title_end)
        )
        if not mention and stem == kind and (name_first == index) and (title_end == after or first < index):
            return Mention(first, after, self._pointed_at(name), cites_alone=False)
        mention = mention or Mention(first, after, cites_alone=False)
        if mention.uri or is_statute(kind):
            self._latest[""] = self._latest[kind] = mention.uri
        return mention

    def _numbered(self, name: _Name, position: int) -> Mention | None:
        tokens = self._tokens
        number, stop = self._number_at(position + (tokens.word(position) == "nr"))
        if number is None:
            return None
        uri = tokens[number].uri
        if tokens[number].kind is TokenKind.BARE_NUMBER:
            base = self._base_for(name.kind, tokens.between(name.first_word, name.head))
            uri = base and base + uri
        self._list = stop, _base_of(uri)
        has_title = name.stem == name.kind or tokens.word(stop) == "om" or not is_statute(name.kind)
        mention = Mention(name.first, stop, uri, title_stop=title_stop(tokens, stop) if has_title else stop)
        if uri:
            self._learn_name(mention, name, position)
            self._learn_short_name(mention)
        return mention

    def _base_for(self, kind: str, owner: str) -> str:
        if is_statute(kind):
            return SFS
        registry = self._registry
        agency = (
            registry.find_organisation(owner.removesuffix(" allmänna").removesuffix("s")) if owner else None
        )
        own = [one.uri for one in registry.series.values() if agency and one.publisher == agency.uri]
        if own and self._series not in own:
            return series_base(own[0]) if len(own) == 1 else ""
        return series_base(self._series) if self._series else ""

    def _dated(self, first: int, after: int) -> Mention | None:
        """Read a citation in the old manner: "lagen den 8 april 1927 (nr 77)"."""
        tokens = self._tokens
        if tokens[after].kind is not TokenKind.DATE:
            return None
        number, stop = self._number_at(after + 1)
        if number is not None and tokens[number].kind is TokenKind.BARE_NUMBER:
            return Mention(first, stop, SFS + tokens[number].uri)
        old = re.fullmatch(r"den .* (\d{4}) \( ?nr\.? ?(\d{1,4}) ?\)", tokens.between(after, after + 5))
        return Mention(first, after + 5, f"{SFS}{old[1]}:{old[2]}") if old else None

    def _learn_name(self, mention: Mention, name: _Name, position: int) -> None:
        tokens = self._tokens
        end = mention.title_stop if name.stem == name.kind else mention.stop
        title = f"{tokens.between(name.head + 1, position)} {tokens.between(mention.stop, end)}".strip(" ,")
        is_a_name = name.stem != name.kind or title.removeprefix("och allmänna råd")
        if is_a_name and not _AMENDING.match(title):
            beginning = tokens.between(name.first_word, name.head)
            beginning = beginning.lower() if is_statute(name.kind) else beginning
            if end == mention.stop or not may_go_on(tokens, end):
                mention.name = f"{beginning} {definite(tokens[name.head].text)} {title}".strip()
            indexes = [*range(name.first_word, position), *range(mention.stop, end)]
            self._met.by_key[name_key(map(tokens.word, indexes))] = mention.uri

    def _learn_short_name(self, mention: Mention) -> None:
        """Remember a short name given after an act: "(2010:900), PBL," or "(nedan kapitaltäckningslagen)"."""
        tokens, end = self._tokens, mention.title_stop
        if tokens.word(end) not in (",", "(", "-"):
            return
        called = end + 1
        while tokens.word(called) in _CALLED:
            called += 1
        text, word = tokens[called].text, tokens.word(called)
        if tokens.word(called + 1) not in (",", ")", ".", "-", "", '"', "”", ";"):
            return
        key = abbreviation_key(text)
        is_announced = tokens.word(end) == "(" or called > end + 1
        if _ABBREVIATION.fullmatch(text) and (is_announced or key not in self._known.by_abbreviation):
            self._met.by_abbreviation[key] = mention.uri
        elif is_announced:
            self._met.by_key[name_key([word])] = mention.uri

    def _named(self, name: _Name, after: int, title_end: int) -> Mention | None:
        """Read the longest name that the text has introduced or the registry knows."""
        tokens = self._tokens
        if any(tokens.word(at) in _FORMER for at in range(name.first, name.first_word)):
            return None
        key = name_key(map(tokens.word, range(name.first_word, after - 1)))
        mention = None
        for stop in range(after, title_end + 1):
            key += name_key([tokens.word(stop - 1)])
            # "lagen om skatt" is not the act that "lagen om skatt på energi" names.
            is_cut = after < stop < title_end and tokens.word(stop) in LINKING_WORDS
            uri = self._met.by_key.get(key, None if is_cut else self._known.by_key.get(key))
            if uri is not None:
                # With no date to go by, a name that has meant several acts is too little by itself.
                is_vague = (
                    key not in self._met.by_key
                    and not self._registry.day
                    and uri in self._known.of_their_time
                )
                is_definite = tokens.word(name.head) != name.stem
                mention = Mention(name.first, stop, uri, cites_alone=is_definite and not is_vague)
        return mention

    def _pointed_at(self, name: _Name) -> str:
        """Return the act that "denna förordning", "samma lag" or a plain "lagen" points to."""
        pointer = self._tokens.word(name.head - 1)
        if pointer in _THIS:
            return self._act
        if pointer in _SAME:
            return self._latest.get(name.kind, self._latest.get("", ""))
        is_plain = name.first == name.head and self._tokens[name.head].text == definite(name.kind)
        return self._latest.get(name.kind, "") if is_plain and is_statute(name.kind) else ""


def _base_of(uri: str) -> str:
    return uri[: uri.rfind("/", 0, uri.rfind(":")) + 1]
