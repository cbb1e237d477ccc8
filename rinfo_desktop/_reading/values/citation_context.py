"""Citations in a regulation's own text, where a number alone belongs to the regulation's series."""

import re
from dataclasses import dataclass, replace

from rinfo_desktop._model.citations import Citation, find_citations
from rinfo_desktop._model.registry import Registry, Series
from rinfo_desktop._model.text import fold
from rinfo_desktop._model.uris import PUBL, numbered_act
from rinfo_desktop._reading.wording import KIND

_OWNER = re.compile(rf"(?!(?:Verkets|Myndighetens|Styrelsens|Inspektionens) )[A-ZÅÄÖ][\w -]*?s(?= {KIND})")
_MOST_IN_A_YEAR = 300  # a higher number with no series before it is most likely from SFS


def is_statute(uri: str) -> bool:
    return uri.startswith(PUBL + "sfs/")


def _is_issued_by(series: Series, genitive: str) -> bool:
    names = (series.name.rpartition(" ")[0], *(f"{name}s" for name in series.issuers))
    return any(fold(name).endswith(genitive) for name in names)


def _is_act(uri: str) -> bool:
    return bool(numbered_act(uri)) or uri.startswith(PUBL + "ar/")


@dataclass(frozen=True)
class CitationContext:
    registry: Registry
    series: Series | None
    issuer: str  # the words by which the document names who decided it

    @property
    def in_sfs(self) -> bool:
        return bool(self.series and self.series.symbol == "sfs")

    def citations(self, text: str, start: int, end: int, act: str = "") -> list[Citation]:
        found = find_citations(text[start:end], self.registry, act, self.series.uri if self.series else "")
        return [Citation(citation.uri, citation.start + start, citation.end + start) for citation in found]

    def peers(self, text: str, start: int, end: int) -> list[Citation]:
        """Return the cited acts that this document could amend or repeal. An agency cannot touch SFS."""
        acts = [found for found in self.citations(text, start, end) if _is_act(found.uri)]
        if self.in_sfs:
            return acts
        placed = (replace(act, uri=self._in_its_series(act, text)) for act in acts if not is_statute(act.uri))
        return [act for act in placed if act.uri]

    def _in_its_series(self, act: Citation, text: str) -> str:
        """Return the act's URI in its owner's series: "Statens räddningsverks föreskrifter (2006:11)"."""
        words = text[act.start : act.end]
        symbol = act.uri.removeprefix(PUBL).partition("/")[0]
        everyone = [series for series in self.registry.series.values() if series.kind == "fs"]
        # A citation may begin within a name such as "Närings- och teknikutvecklingsverket".
        name_start = re.search(
            r"(?:[A-ZÅÄÖ]\w+-(?:, \w+-)* och )?$", text[max(0, act.start - 60) : act.start]
        )
        owner = _OWNER.match((name_start[0] if name_start else "") + words)
        names_series = re.search(r"[A-Z]\W*\d+ ?:", words)
        number = re.search(r":(\d+)", act.uri.removeprefix(PUBL))
        if not names_series and number and int(number[1]) > _MOST_IN_A_YEAR:
            return ""
        if names_series or not owner or not self.series or symbol != self.series.symbol:
            return act.uri
        name = fold(owner[0])
        named = [series for series in everyone if _is_issued_by(series, name)]
        if self.series in named or name in fold(self.issuer):
            return act.uri
        return act.uri.replace(f"/{symbol}/", f"/{named[0].symbol}/") if len(named) == 1 else ""
