"""Where a feed is read from. A source is on disk or on the web, and never both."""

import re
from collections.abc import Iterator
from typing import Protocol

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
    """Mend a pasted source: Explorer adds quotation marks to a path, and browsers hide the scheme."""
    source = text.strip().strip('"')
    return f"https://{source}" if source.lower().startswith("www.") else source


def not_on_the_web(address: str) -> Unreadable:
    return Unreadable(
        tr("{address} is not a web address. Link to the file with https:// or http://.", address=address)
    )


class FeedSource(Protocol):
    """Reads a feed's pages and files. Each link in a page is an address that it can be asked for."""

    def close(self) -> None:
        """Close what is held open, which only a source on the web has."""

    def require_present(self) -> None:
        """Raise if the feed's own server or drive has stopped answering."""

    def first_page(self) -> tuple[str, FeedPage]:
        """Return the subscription document's address, and the document."""

    def page(self, address: str) -> FeedPage: ...

    def chunks(self, address: str, limit: int) -> Iterator[bytes]:
        """Yield a file's bytes, or raise Unreadable or OutOfReach with a message that names the address."""
