"""Where a feed is read from. A source is on disk or on the web, and never both."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Self

from rinfo_desktop._errors import BadInput, RinfoError
from rinfo_desktop._formats.atom import FeedPage
from rinfo_desktop._language import tr


class Unreadable(BadInput):
    """A link leads to nothing that can be read. The rest of the feed may still be."""


class OutOfReach(RinfoError):
    """A link that may well work on the web cannot be followed from a folder."""


def is_url(text: str) -> bool:
    return bool(re.match(r"\s*https?://", text, re.IGNORECASE))


def typed_source(text: str) -> str:
    """Explorer's "Copy as path" adds quotation marks, and browsers hide the scheme."""
    source = text.strip().strip('"')
    return f"https://{source}" if source.lower().startswith("www.") else source


def not_on_the_web(address: str) -> Unreadable:
    return Unreadable(
        tr("{address} is not a web address. Link to the file with https:// or http://.", address=address)
    )


class FeedSource(ABC):
    """The links of the pages that it gives are addresses that it can be asked for."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:  # noqa: B027
        """Only a source on the web holds anything open."""

    def require_present(self) -> None:  # noqa: B027
        """Raise if the feed's own server has stopped answering."""

    @abstractmethod
    def first_page(self) -> tuple[str, FeedPage]:
        """The subscription document, and its address."""

    @abstractmethod
    def page(self, address: str) -> FeedPage: ...

    @abstractmethod
    def chunks(self, address: str, limit: int) -> Iterator[bytes]:
        """Raises Unreadable or OutOfReach, with a message that names the address."""
