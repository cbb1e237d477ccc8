"""What an amendment's clause says that it repeals, rewords, adds or renumbers, as a record's values."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from rinfo_desktop._model.amendments.clause import read_clause
from rinfo_desktop._model.amendments.orders import Action, Order, Span, Target, TargetKind
from rinfo_desktop._model.provisions import new_row, statements_of
from rinfo_desktop._model.record import Node, Ref
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.uris import Provision, segment
from rinfo_desktop._reading.passage import Passage, Suggestion

_REWORDS = "rpubl:ersatter"
_RELATIONS = {Action.INSERT: "rpubl:inforsI", Action.REPEAL: "rpubl:upphaver"}
_PROVISIONS = (TargetKind.PARAGRAF, TargetKind.KAPITEL)


class _Change(NamedTuple):
    place: Provision  # in the amendment
    relation: str
    target: Provision
    span: Span


def changed_provisions(preamble: Passage, base: str) -> Iterator[Suggestion]:
    """Yield a suggestion for each changed kapitel, paragraf outside kapitel, heading and bilaga."""
    parts: dict[str, list[_Change]] = {}
    for order in read_clause(preamble.text).orders:
        for change in _changes(order, base):
            parts.setdefault(change.place.chapter or change.place.uri, []).append(change)
        for target in _singly(order.targets):
            if fragment := _fragment(target):
                yield preamble.suggest(_relation(order, target), Ref(f"{base}#{fragment}"), *target.span)
    for changes in parts.values():
        rows = [
            new_row(place.chapter, place.section).related(
                dict.fromkeys((c.relation, provision_node(c.target)) for c in changes if c.place == place)
            )
            for place in dict.fromkeys(change.place for change in changes)
        ]
        start, end = min(change.span[0] for change in changes), max(change.span[1] for change in changes)
        for prop, node in statements_of(rows, Node()):
            yield preamble.suggest(prop, node, start, end)


def _singly(targets: tuple[Target, ...]) -> list[Target]:
    return [replace(target, number=number, last="") for target in targets for number in target.numbers]


def _relation(order: Order, target: Target) -> str:
    """What loses or gains a stycke or a punkt is reworded."""
    return _REWORDS if target.piece else _RELATIONS.get(order.action, _REWORDS)


def _provision(target: Target, base: str) -> Provision:
    if target.kind in (TargetKind.KAPITEL, TargetKind.KAPITEL_HEADING):
        return Provision(base, target.number)
    return Provision(base, target.chapter, target.number)


def _fragment(target: Target) -> str:
    if target.kind is TargetKind.BILAGA:
        return f"bilaga_{segment(target.number)}".rstrip("_")
    if target.kind is TargetKind.TITLE:
        return "rubrik"
    if target.kind in (TargetKind.HEADING, TargetKind.KAPITEL_HEADING) and target.number:
        return _provision(target, "").uri.replace("#", "rubrik_")
    return ""


def _changes(order: Order, base: str) -> Iterator[_Change]:
    old = [target for target in _singly(order.targets) if target.kind in _PROVISIONS]
    new = _singly(order.destinations) if order.action is Action.RENUMBER else old
    if len(old) == len(new) and not (order.is_unclear and order.action is Action.REPEAL):
        for target, place in zip(old, new, strict=True):
            span = target.span[0], place.span[1]
            yield _Change(_provision(place, base), _relation(order, target), _provision(target, base), span)
