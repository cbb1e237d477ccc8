"""The service's XML, read by local names: its namespaces differ between the manual and the replies."""

from rinfo_desktop._formats.xml import Element
from rinfo_desktop._model.text import clean


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def content(element: Element) -> str:
    return clean("".join(element.itertext()))


def texts(parent: Element, path: str) -> tuple[str, ...]:
    """Return the text of each element at a path such as "hasVersion/list/li", unless it is blank."""
    found = parent.iterfind("/".join("{*}" + name for name in path.split("/")))
    return tuple(filter(None, map(content, found)))


def text(parent: Element, path: str) -> str:
    return next(iter(texts(parent, path)), "")


def attribute(element: Element, *names: str) -> str:
    values = (clean(value) for key, value in element.items() if key.rpartition("}")[2] in names)
    return next(filter(None, values), "")
