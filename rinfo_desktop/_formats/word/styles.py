"""A Word file's styles and automatic numbering."""

import re
from collections.abc import Iterator

from rinfo_desktop._formats.office_parts import attributes, local_name
from rinfo_desktop._formats.xml import Element

Properties = dict[str, dict[str, str]]  # each property's attributes, by its name

_DEEPEST = 20
_ROMAN = (
    ("m", 1000),
    ("cm", 900),
    ("d", 500),
    ("cd", 400),
    ("c", 100),
    ("xc", 90),
    ("l", 50),
    ("xl", 40),
    ("x", 10),
    ("ix", 9),
    ("v", 5),
    ("iv", 4),
    ("i", 1),
)


def value_of(element: Element | None, name: str, default: str = "") -> str:
    return attributes(None if element is None else element.find(f"{{*}}{name}")).get("val", default)


def number_in(text: str | None, default: int = 0) -> int:
    return int(text) if text and re.fullmatch(r"-?\d{1,6}", text) else default


def own_properties(element: Element | None) -> Properties:
    """Return what a paragraph, a run or a style sets itself. A paragraph mark's own look does not count."""
    groups = () if element is None else element.iterchildren("{*}pPr", "{*}rPr")
    found = (
        one for group in groups for one in (*group.iterchildren("{*}*"), *group.iterfind("{*}numPr/{*}*"))
    )
    return {local_name(one): attributes(one) for one in found}


def is_on(properties: Properties, name: str) -> bool:
    return name in properties and properties[name].get("val") not in ("0", "false", "off")


class Styles:
    def __init__(self, root: Element | None) -> None:
        every = [] if root is None else root.findall("{*}style")
        self._by_id = {attributes(style).get("styleId", ""): style for style in every}
        usual = (attributes(style) for style in every)
        self.usual = next(
            (a.get("styleId", "") for a in usual if a.get("default") == "1" and a.get("type") == "paragraph"),
            "",
        )
        self.defaults = own_properties(None if root is None else root.find("{*}docDefaults/{*}rPrDefault"))

    def name(self, style_id: str) -> str:
        return value_of(self._by_id.get(style_id), "name", style_id)

    def properties(self, style_id: str) -> Properties:
        found: Properties = {}
        for _ in range(_DEEPEST):
            if (style := self._by_id.get(style_id)) is None:
                break
            found, style_id = own_properties(style) | found, value_of(style, "basedOn")
        return found


def _roman(number: int) -> Iterator[str]:
    for letters, worth in _ROMAN:
        count, number = divmod(number, worth)
        yield letters * count


def _written(number: int, form: str) -> str:
    if form.endswith("Letter") and number > 0:
        text = chr(ord("a") + (number - 1) % 26) * ((number + 25) // 26)
    else:
        text = "".join(_roman(number)) if form.endswith("Roman") else str(number)
    return text.upper() if form.startswith("upper") else text


class Numbering:
    """Counts as Word does: lists that share a definition share their counters, unless one restarts."""

    def __init__(self, root: Element | None) -> None:
        def by_id(name: str, key: str) -> dict[str, Element]:
            return {
                attributes(one).get(key, ""): one
                for one in ([] if root is None else root.findall(f"{{*}}{name}"))
            }

        self._lists, self._definitions = by_id("num", "numId"), by_id("abstractNum", "abstractNumId")
        self._counts: dict[str, dict[int, int]] = {}
        self._begun: set[tuple[str, int]] = set()

    def _definition(self, listed: Element) -> str:
        key = value_of(listed, "abstractNumId")
        linked = value_of(self._definitions.get(key), "numStyleLink")
        owners = (
            other
            for other, one in self._definitions.items()
            if linked and value_of(one, "styleLink") == linked
        )
        return next(owners, key)

    def label(self, list_id: str, depth: int | None, style_id: str) -> str:
        """Count a paragraph, and return its label. With no depth, its style tells."""
        listed = self._lists.get(list_id)
        if listed is None or (definition := self._definitions.get(key := self._definition(listed))) is None:
            return ""
        every = (*definition.iterfind("{*}lvl"), *listed.iterfind("{*}lvlOverride/{*}lvl"))
        levels = {number_in(attributes(level).get("ilvl")): level for level in every}
        if depth is None:
            depth = next((at for at, level in levels.items() if value_of(level, "pStyle") == style_id), 0)
        counts = self._counts.setdefault(key, {})

        def first(at: int) -> int:
            return number_in(value_of(levels.get(at), "start"), 1)

        counts[depth] = counts.get(depth, first(depth) - 1) + 1
        for override in listed.iterfind("{*}lvlOverride") if (list_id, depth) not in self._begun else ():
            if number_in(attributes(override).get("ilvl")) == depth:
                counts[depth] = number_in(value_of(override, "startOverride"), counts[depth])
        self._begun.add((list_id, depth))
        for deeper in [
            at
            for at in counts
            if at > depth and number_in(value_of(levels.get(at), "lvlRestart"), at) > depth
        ]:
            del counts[deeper]
        if value_of(levels.get(depth), "numFmt") == "bullet":
            return "–"

        def counted(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            return _written(counts.get(at, first(at)), value_of(levels.get(at), "numFmt"))

        return re.sub(r"%(\d)", counted, value_of(levels.get(depth), "lvlText"))
