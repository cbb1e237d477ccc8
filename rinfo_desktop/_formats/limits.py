"""The most that is read of each kind of input. docs/limits.md lists them."""

from pathlib import Path

from rinfo_desktop._errors import BadInput, storage_errors
from rinfo_desktop._language import tr

MEGABYTE = 1024 * 1024
ATTACHMENT_BYTES = 500 * MEGABYTE
FEED_PAGE_BYTES = 256 * MEGABYTE
METADATA_BYTES = 32 * MEGABYTE
SETTINGS_BYTES = 1 * MEGABYTE
RUNNING_TEXT_BYTES = 8 * MEGABYTE
# These two are libxml2's own.
XML_DEPTH = 256
XML_TEXT_BYTES = 10_000_000
TOML_DEPTH = 32
RDF_DEPTH = 40
RDF_STATEMENTS = 100_000


def too_large(limit: int) -> BadInput:
    return BadInput(tr("It is larger than the limit of {megabytes} MB.", megabytes=limit // MEGABYTE))


def too_deep(limit: int) -> BadInput:
    return BadInput(tr("It is nested more than {limit} deep.", limit=limit))


def read_limited(path: Path, limit: int) -> bytes:
    with storage_errors(path), path.open("rb") as file:
        size = path.stat().st_size
        # A pipe has no size, and reading reserves all that is asked for.
        data = file.read(size or limit + 1) if size <= limit else b""
    if max(size, len(data)) > limit:
        raise BadInput(f"{path.name}: {too_large(limit)}")
    return data
