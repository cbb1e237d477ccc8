"""The XML files inside a zipped workbook or Word file."""

from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree

from rinfo_desktop._formats.xml import Element


def elements(archive: ZipFile, part: str, *names: str) -> Iterator[tuple[str, Element]]:
    """Yield the part's elements of these names, in any namespace. Each is emptied once it has been seen."""
    if part not in archive.NameToInfo:
        return
    with archive.open(part) as file:
        tags = [f"{{*}}{name}" for name in names]
        for _, element in etree.iterparse(file, tag=tags, resolve_entities=False, no_network=True):
            yield local_name(element), element
            element.clear()


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def attributes(element: Element | None) -> dict[str, str]:
    """Return the attributes by their local names, which are the same in Strict and Transitional OOXML."""
    return {} if element is None else {name.rpartition("}")[2]: value for name, value in element.items()}
