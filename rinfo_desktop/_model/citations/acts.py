"""The part of a lagrum that says which act: by number, by name, or by pointing back."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rinfo_desktop._model.citations.identifiers import series_base
from rinfo_desktop._model.citations.names import Names, definite, head, is_statute, name_key, names_in
from rinfo_desktop._model.citations.titles import LONGEST_TITLE, name_start, title_stop
from rinfo_desktop._model.citations.tokens import Kind, Tokens
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.uris import PUBL

SFS = PUBL + "sfs/"

_THIS = frozenset({"denna", "dessa", "detta", "förevarande"})
_SAME = frozenset(
    {"samma", "nämnda", "sistnämnda", "nyssnämnda", "ovannämnda", "angivna", "sagda", "den", "de"}
)
_ABBREVIATION = re.compile(r"[A-ZÅÄÖ][A-Za-zÅÄÖåäö]{0,8}[A-ZÅÄÖ]")
_CALLED = frozenset({"nedan", "kallad", "benämnd", "förkortad", "fortsättningsvis", "här", '"', "”"})


@dataclass(slots=True)
class Mention:
    """Words that stand for an act. `uri` is empty where they do not tell which."""

    first: int
    stop: int
    uri: str = ""
    name: str = ""
    # "samma lag" and a number without a series cite an act only together with a place in it.
    cites_alone: bool = True
    is_bare_number: bool = False


class MentionReader:
    def __init__(self, tokens: Tokens, registry: Registry, act: str, series: str) -> None:
        self._tokens, self._registry, self._act, self._series = tokens, registry, act, series
        self._known = names_in(registry)
        self._met = Names()
        self._latest: dict[str, str] = {}
        self._floor = 0

    def mentions(self) -> Iterator[Mention]:
        index = 0
        while index < len(self._tokens):
            if mention := self._mention_at(index):
                yield mention
                index = self._floor = mention.stop
            else:
                index += 1

    def _mention_at(self, index: int) -> Mention | None:
        token = self._tokens[index]
        if token.kind is Kind.WORD:
            found = head(self._tokens.word(index))
            return self._headed(index, *found) if found else self._abbreviated(index)
        number, stop = self._number_at(index)
        if number is None:
            return None
        if self._tokens[number].kind is Kind.ACT:
            self._latest[""] = self._tokens[number].uri
            return Mention(index, stop, self._tokens[number].uri)
        base = series_base(self._series) if self._series else SFS
        return Mention(index, stop, base + self._tokens[number].uri, cites_alone=False, is_bare_number=True)

    def _number_at(self, index: int) -> tuple[int | None, int]:
        """Where the act's number stands, and where it ends with its parentheses."""
        tokens = self._tokens
        opened = tokens.word(index) == "("
        if tokens[index + opened].kind not in (Kind.ACT, Kind.BARE_NUMBER):
            return None, index
        stop = index + opened + 1
        return stop - 1, stop + (opened and tokens.word(stop) == ")")

    def _abbreviated(self, index: int) -> Mention | None:
        text = self._tokens[index].text.removesuffix(":s")
        uri = self._met.by_abbreviation.get(text, self._known.by_abbreviation.get(text))
        if uri is None and not _ABBREVIATION.fullmatch(text):
            return None
        number, stop = self._number_at(index + 1)
        if uri and number == index + 2 and uri.endswith("/" + self._tokens[number].uri):
            return Mention(index, stop, uri)
        if uri:
            self._latest[""] = uri
        # Two capitals alone may stand for anything.
        return Mention(index, index + 1, uri or "", cites_alone=False)

    def _headed(self, index: int, stem: str, kind: str) -> Mention:
        tokens = self._tokens
        first, name_first = name_start(tokens, index, self._floor)
        after = index + 1
        if tokens.between(after, after + 3).lower() == "och allmänna råd":
            after += 3
        has_own_name = stem != kind or (name_first < index and not is_statute(kind))
        title_end = after if stem != kind else title_stop(tokens, after)
        mention = self._numbered(first, name_first, index, after, kind) or self._numbered(
            first, name_first, index, title_end, kind
        )
        mention = mention or self._dated(first, after) or self._named(first, name_first, index, after)
        if not mention:
            mention = Mention(first, after, cites_alone=False)
            if not has_own_name and title_end == after:
                mention.uri = self._pointed_at(tokens.word(index - 1), tokens.word(index), kind)
            elif tokens.word(index - 1) in _THIS or tokens.word(index - 1) in _SAME - {"den", "de"}:
                mention.uri = self._pointed_at(tokens.word(index - 1), "", kind) if stem == kind else ""
        if mention.uri and mention.uri != self._act:
            self._latest[""] = self._latest[kind] = mention.uri
        return mention

    def _numbered(self, first: int, name_first: int, index: int, position: int, kind: str) -> Mention | None:
        tokens = self._tokens
        number, stop = self._number_at(position + (tokens.word(position) == "nr"))
        if number is None:
            return None
        uri = tokens[number].uri
        if tokens[number].kind is Kind.BARE_NUMBER:
            base = self._base_for(kind, tokens.between(name_first, index))
            uri = base and base + uri
        mention = Mention(first, stop, uri)
        if uri:
            self._learn(mention, name_first, index, position)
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
        """The old manner: "lagen den 8 april 1927 (nr 77)"."""
        tokens = self._tokens
        if tokens[after].kind is not Kind.DATE:
            return None
        number, stop = self._number_at(after + 1)
        if number is not None and tokens[number].kind is Kind.BARE_NUMBER:
            return Mention(first, stop, SFS + tokens[number].uri)
        old = re.fullmatch(r"den .* (\d{4}) \( ?nr\.? ?(\d{1,4}) ?\)", tokens.between(after, after + 5))
        return Mention(first, after + 5, f"{SFS}{old[1]}:{old[2]}") if old else None

    def _learn(self, mention: Mention, name_first: int, index: int, position: int) -> None:
        """Notes the name and the abbreviation that the text gives a numbered act."""
        tokens = self._tokens
        stem, kind = head(tokens.word(index)) or ("", "")
        end = title_stop(tokens, mention.stop) if stem == kind else mention.stop
        title = f"{tokens.between(index + 1, position)} {tokens.between(mention.stop, end)}".strip()
        is_a_name = stem != kind or title.removeprefix("och allmänna råd")
        if is_a_name and not title.startswith(("om ändring", "om upphävande")):
            beginning = tokens.between(name_first, index)
            beginning = beginning.lower() if is_statute(kind) else beginning
            mention.name = f"{beginning} {definite(tokens[index].text)} {title}".strip()
            words = [*range(name_first, position), *range(mention.stop, end)]
            self._met.by_key[name_key(map(tokens.word, words))] = mention.uri
        if tokens.word(end) in (",", "(", "-"):
            called = next(
                at for at in range(end + 1, end + 6) if tokens.word(at) not in _CALLED or at == end + 5
            )
            if tokens.word(called + 1) in (",", ")", ".", "-", "", '"', "”", ";"):
                if _ABBREVIATION.fullmatch(tokens[called].text):
                    self._met.by_abbreviation[tokens[called].text] = mention.uri
                elif tokens.word(end) == "(" or called > end + 1:
                    self._met.by_key[name_key([tokens.word(called)])] = mention.uri

    def _named(self, first: int, name_first: int, index: int, after: int) -> Mention | None:
        """The longest name that the text or the registry knows."""
        tokens = self._tokens
        if any(tokens.word(at) in ("gamla", "äldre", "upphävda", "års") for at in range(first, name_first)):
            return None
        longest = min(title_stop(tokens, after), after + LONGEST_TITLE)
        for stop in range(longest, after - 1, -1):
            key = name_key(map(tokens.word, range(name_first, stop)))
            uri = self._met.by_key.get(key, self._known.by_key.get(key))
            if uri is not None:
                is_definite = tokens.word(index) != (head(tokens.word(index)) or ("",))[0]
                return Mention(first, stop, uri, cites_alone=is_definite)
        return None

    def _pointed_at(self, pointer: str, word: str, kind: str) -> str:
        if pointer in _THIS:
            return self._act
        if pointer in _SAME:
            return self._latest.get(kind) or self._latest.get("", "")
        return self._latest.get(kind, "") if word != kind and is_statute(kind) else ""
