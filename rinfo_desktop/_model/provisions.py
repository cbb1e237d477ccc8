"""A document's kapitel and paragrafer as the rows of a table, with what each replaces, repeals or inserts."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from rinfo_desktop._model import citations
from rinfo_desktop._model.forms import Statement
from rinfo_desktop._model.record import Node, Text
from rinfo_desktop._model.references import bare_number, provision_node
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import Provision

KAPITEL, PARAGRAF = "rpubl:kapitel", "rpubl:paragraf"
RELATIONS = ("rpubl:ersatter", "rpubl:upphaver", "rpubl:inforsI", "rpubl:andrar")
_LONGEST_RANGE = 500
_ITEM = re.compile(
    r"(?P<first>\d{1,4})(?: ?(?!kap|och)(?P<letter>[a-z])\b)?"
    r"(?: ?[-–] ?(?P<last>\d{1,4})\b)?(?P<chapter> ?kap\b\.?)?"
)
_FILLER = re.compile(r"(?:[\s,;§]|och|samt)*")


@dataclass(frozen=True, slots=True)
class ProvisionRow:
    """A paragraf, or with no section a whole kapitel. `node` holds all that is said of it."""

    chapter: str
    section: str
    node: Node = field(default_factory=Node)

    @property
    def label(self) -> str:
        return citations.describe_provisions([Provision("", self.chapter, self.section)])

    @property
    def relations(self) -> list[Statement]:
        return [statement for statement in self.node.statements if statement[0] in RELATIONS]

    def related(self, relations: Iterable[Statement]) -> "ProvisionRow":
        others = (statement for statement in self.node.statements if statement[0] not in RELATIONS)
        return replace(self, node=self.node._replace(statements=(*others, *relations)))


def new_row(chapter: str, section: str, relation: str = "", act: str = "") -> ProvisionRow:
    number = ("rpubl:paragrafnummer", Text(section)) if section else ("rpubl:kapitelnummer", Text(chapter))
    row = ProvisionRow(chapter, section, Node((number,)))
    target = provision_node(Provision(act, chapter, section))
    return row.related([(relation, target)]) if relation and act else row


def read_numbers(text: str) -> list[tuple[str, str]] | None:
    """Return (chapter, section) for each item in "1-3, 5 a §§" or "2 kap. 4 §", or None for other text."""
    text = clean(text).lower()
    if not _FILLER.fullmatch(_ITEM.sub("", text)):
        return None
    found: list[tuple[str, str]] = []
    chapter = ""
    for item in _ITEM.finditer(text):
        first, last = int(item["first"]), int(item["last"] or item["first"])
        if not 0 <= last - first <= _LONGEST_RANGE:
            return None
        numbers = [f"{first} {item['letter'] or ''}".strip(), *map(str, range(first + 1, last + 1))]
        if item["chapter"]:
            chapter = numbers[-1]
            found += [(number, "") for number in numbers]
        else:
            found = [entry for entry in found if entry != (chapter, "")] + [(chapter, n) for n in numbers]
    return found or None


def _section_rows(parent: Node, chapter: str) -> list[ProvisionRow]:
    return [
        ProvisionRow(chapter, bare_number(n.text("rpubl:paragrafnummer")) or "?", n)
        for n in parent.nodes(PARAGRAF)
    ]


def rows_of(root: Node) -> list[ProvisionRow]:
    rows = _section_rows(root, "")
    for place, node in enumerate(root.nodes(KAPITEL), 1):
        stated = bare_number(node.text("rpubl:kapitelnummer"))
        chapter = stated or node.uri.partition("#k_")[2].replace("_", " ") or f"?{place}"
        own = node.with_values(PARAGRAF, [v for v in node.values(PARAGRAF) if not isinstance(v, Node)])
        sections = _section_rows(node, chapter)
        if not sections or own != new_row(chapter, "").node:
            rows.append(ProvisionRow(chapter, "", own))
        rows += sections
    return rows


def statements_of(rows: Iterable[ProvisionRow], root: Node) -> list[Statement]:
    """Return the rows as statements, together with the parts that `root` only points to."""
    statements = [s for s in root.statements if s[0] in (KAPITEL, PARAGRAF) and not isinstance(s[1], Node)]
    chapters: dict[str, list[ProvisionRow]] = {}
    for row in rows:
        if row.chapter:
            chapters.setdefault(row.chapter, []).append(row)
        else:
            statements.append((PARAGRAF, row.node))
    for chapter, members in chapters.items():
        node = next((row.node for row in members if not row.section), new_row(chapter, "").node)
        sections = [*node.values(PARAGRAF), *(row.node for row in members if row.section)]
        statements.append((KAPITEL, node.with_values(PARAGRAF, sections)))
    return statements
