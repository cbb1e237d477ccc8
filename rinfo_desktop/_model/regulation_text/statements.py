"""The kapitel and paragraf statements that a text gives a record."""

from collections.abc import Iterable
from dataclasses import replace

from rinfo_desktop._model.provisions import KAPITEL, PARAGRAF, ProvisionRow, rows_of, statements_of
from rinfo_desktop._model.record import TYPE, Node, Record, Ref, Text, Value
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText
from rinfo_desktop._model.regulation_text.parts import TextPart, all_parts
from rinfo_desktop._model.uris import Provision

# The class of each kind of part, and the property that gives its number.
PART_TERMS = {
    BlockKind.KAPITEL: ("rpubl:Kapitel", "rpubl:kapitelnummer"),
    BlockKind.PARAGRAF: ("rpubl:Paragraf", "rpubl:paragrafnummer"),
}


def is_stated(part: TextPart) -> bool:
    """Tell whether a part is a kapitel or paragraf of the regulation itself, the first so numbered."""
    provision = Provision.parse(f"#{part.id}") if part.block.kind in PART_TERMS else None
    own = provision and (provision.section or provision.chapter)
    return own == part.block.number and "." not in part.id


def stated_ids(text: RegulationText) -> list[str]:
    return [part.id for part in all_parts(text) if is_stated(part)]


def with_parts(record: Record, ids: Iterable[str]) -> Record:
    """Return the record with a statement for each part. What staff have said of a part is kept."""
    typed = rows_of(record.root)
    rows = []
    for provision in filter(None, (Provision.parse(f"#{name}") for name in ids)):
        key = provision.chapter, provision.section
        said = [
            statement
            for row in typed
            if (row.chapter, row.section) == key
            for statement in row.node.statements
        ]
        typed = [row for row in typed if (row.chapter, row.section) != key]
        rdf_class, number = PART_TERMS[BlockKind.PARAGRAF if provision.section else BlockKind.KAPITEL]
        own: dict[str, Value] = {TYPE: Ref(rdf_class), number: Text(provision.section or provision.chapter)}
        node = Node((*own.items(), *(s for s in dict.fromkeys(said) if s[0] not in own)), provision.uri)
        rows.append(ProvisionRow(*key, node))
    if not rows:
        return record
    others = [statement for statement in record.root.statements if statement[0] not in (KAPITEL, PARAGRAF)]
    statements = (*others, *statements_of([*rows, *typed], record.root))
    return replace(record, root=record.root._replace(statements=statements))
