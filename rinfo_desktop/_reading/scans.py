"""Mending the mistakes that text recognition habitually makes in a regulation."""

import re
from difflib import get_close_matches
from functools import cached_property

from rinfo_desktop._formats.page_content import PageContent, PageSource
from rinfo_desktop._model.dates import MONTHS
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._reading.values.identifier import series_named

_ONE = re.compile(rf"(?<!\S)[Il|](?= (?:§|kap\.|(?:{'|'.join(MONTHS)}) \d))")
_SECTION_SIGN = re.compile(r"(?<=\d )[8§S]{1,2}(?= \w*(?:förordningen|lagen))")
_ABBREVIATION = re.compile(r"[A-ZÅÄÖ][A-ZÅÄÖ-]+S\b")


class MendedScan:
    def __init__(self, source: PageSource, registry: Registry) -> None:
        self._source = source
        self._registry = registry

    def text(self, index: int) -> str:
        return " ".join(word.text for word in self.content(index).words)

    def content(self, index: int) -> PageContent:
        content = self._source.content(index)
        words = content.words
        text = " ".join(word.text for word in words).replace("$", "§")
        text = _SECTION_SIGN.sub(lambda signs: "§" * len(signs[0]), _ONE.sub("1", text))
        text = _ABBREVIATION.sub(self._series, text)
        mended = [word._replace(text=new) for word, new in zip(words, text.split(), strict=True)]
        return content._replace(words=mended)

    def _series(self, found: re.Match[str]) -> str:
        """An unknown abbreviation that is nearly that of the series in the masthead is that one."""
        if self._registry.find_series(found[0]):
            return found[0]
        close = get_close_matches(re.sub("ES$", "FS", found[0]), self._own, cutoff=0.8)
        return close[0] if close else found[0]

    @cached_property
    def _own(self) -> list[str]:
        named = series_named(self._source.text(0), self._registry)
        return [series.abbreviation for series in named if " " not in series.abbreviation]
