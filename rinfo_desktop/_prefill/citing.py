"""Citations in a regulation's own text, where a number alone belongs to the regulation's series."""

from dataclasses import dataclass

from rinfo_desktop._model.citations import Citation, find_citations
from rinfo_desktop._model.registry import Registry, Series
from rinfo_desktop._model.uris import PUBL, numbered_act


def is_statute(uri: str) -> bool:
    return uri.startswith(PUBL + "sfs/")


@dataclass(frozen=True)
class Citing:
    registry: Registry
    series: Series | None

    @property
    def in_sfs(self) -> bool:
        return bool(self.series and self.series.symbol == "sfs")

    def citations(self, text: str, start: int, end: int, act: str = "") -> list[Citation]:
        found = find_citations(text[start:end], self.registry, act, self.series.uri if self.series else "")
        return [Citation(citation.uri, citation.start + start, citation.end + start) for citation in found]

    def peers(self, text: str, start: int, end: int) -> list[Citation]:
        """The acts, and parts of them, that this document could amend or repeal: for an agency, none in SFS."""
        acts = [found for found in self.citations(text, start, end) if numbered_act(found.uri)]
        return [found for found in acts if self.in_sfs or not is_statute(found.uri)]
