"""The organisations, publication series and named acts that URIs are built from."""

from collections.abc import Iterable
from copy import copy
from datetime import date
from functools import lru_cache
from typing import NamedTuple, Self

from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import ORG, SERIE, segment


class Organisation(NamedTuple):
    uri: str
    name: str
    symbol: str = ""
    reports: str = ""  # the series that a court's decisions are reported in

    @classmethod
    def named(cls, name: str, symbol: str = "") -> Self:
        slug = "".join(letter for letter in segment(name) if letter.isalnum() or letter in "_-.")
        return cls(ORG + slug, clean(name), segment(symbol))


class Series(NamedTuple):
    uri: str
    abbreviation: str
    name: str
    publisher: str = ""
    issuers: tuple[str, ...] = ()  # other names that its agency has had

    @classmethod
    def named(cls, abbreviation: str, name: str = "", publisher: str = "", kind: str = "fs") -> Self:
        uri = f"{SERIE}{kind}/{segment(abbreviation)}"
        return cls(uri, clean(abbreviation), clean(name or abbreviation), publisher)

    @property
    def kind(self) -> str:
        """fs: författningssamling; ar: allmänna råd; rf: law reports; utr: inquiries."""
        return self.uri.split("/")[-2]

    @property
    def symbol(self) -> str:
        return self.uri.split("/")[-1]


class NamedAct(NamedTuple):
    """An act as it is cited: "brottsbalken", "arkivförordningen"."""

    uri: str
    name: str
    abbreviation: str = ""
    learnt: bool = False  # met in another record: understood when it is typed, but never shown
    since: date | None = None  # from when the name means this act, if it meant another before


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return segment(text).replace("-", "").replace("_", "")


class Registry:
    """Immutable, so that what is derived from one can be cached. A later entry replaces an earlier one."""

    def __init__(
        self,
        organisations: Iterable[Organisation] = (),
        series: Iterable[Series] = (),
        acts: Iterable[NamedAct] = (),
        day: date | None = None,
    ) -> None:
        self.day = day  # for which names of acts are read; None is today
        self.undated = self  # the registry that `on` made this one from
        self._on_days: dict[date, Registry] = {}
        self.organisations = {entry.uri: entry for entry in organisations}
        self.series = {entry.uri: entry for entry in series}
        self.acts = tuple(acts)
        self._by_name = {_key(entry.name): entry for entry in self.organisations.values()}
        self._by_abbreviation = {_key(entry.abbreviation): entry for entry in self.series.values()}

    def extended(
        self,
        organisations: Iterable[Organisation] = (),
        series: Iterable[Series] = (),
        acts: Iterable[NamedAct] = (),
    ) -> "Registry":
        return Registry(
            [*self.organisations.values(), *organisations],
            [*self.series.values(), *series],
            [*self.acts, *acts],
            self.day,
        )

    def on(self, day: date | None) -> "Registry":
        """Return the registry for a document of that day. Days between two changes of a name share one."""
        if not day:
            return self
        if day not in self._on_days:
            since = max(
                [date(day.year, 1, 1), *(act.since for act in self.acts if act.since and act.since <= day)]
            )
            if since not in self._on_days:
                self._on_days[since] = dated = copy(self)
                dated.day = since
            self._on_days[day] = self._on_days[since]
        return self._on_days[day]

    def find_organisation(self, text: str) -> Organisation | None:
        """By name, URI or the URI's last segment, in any letter case."""
        known = self.organisations
        return self._by_name.get(_key(text)) or known.get(text) or known.get(ORG + segment(text))

    def find_series(self, text: str) -> Series | None:
        """By abbreviation or URI. Letter case, blanks and hyphens do not matter."""
        return self._by_abbreviation.get(_key(text)) or self.series.get(text)

    def symbol(self, uri: str) -> str:
        """The segment that stands for an organisation or a series in a document's URI."""
        organisation = self.organisations.get(uri)
        return organisation.symbol if organisation and organisation.symbol else uri.rpartition("/")[2]

    def label(self, uri: str) -> str:
        """An organisation's name or a series' abbreviation."""
        if organisation := self.organisations.get(uri):
            return organisation.name
        if series := self.series.get(uri):
            return series.abbreviation
        return uri.rpartition("/")[2].upper() if uri.startswith(SERIE) else uri
