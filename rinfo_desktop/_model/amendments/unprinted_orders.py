"""Carries out the orders that need no printed text: repeals, swapped words, moved headings, new numbers."""

from dataclasses import replace

from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.draft import Draft, concerned, make_by_hand, stand_in
from rinfo_desktop._model.amendments.orders import Action, Order, Target, TargetKind
from rinfo_desktop._model.amendments.pieces import without_piece
from rinfo_desktop._model.amendments.units import BODY, Unit, advice, binding, letters, named, place
from rinfo_desktop._model.amendments.word_swaps import swapped
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind

_WHOLES = (TargetKind.PARAGRAF, TargetKind.KAPITEL, TargetKind.BILAGA)
_HEADINGS = (TargetKind.HEADING, TargetKind.HEADING_AFTER)


def repeal(draft: Draft) -> None:
    # Headings go first, since a kapitel that is repealed takes its paragrafer with it.
    for order, target in sorted(draft.ordered(Action.REPEAL), key=lambda pair: pair[1].kind not in _HEADINGS):
        if order.is_unclear and target.kind not in _HEADINGS:
            continue
        if target.kind in _HEADINGS:
            _take_heading(draft, order, target)
        elif target.kind not in (*_WHOLES, TargetKind.ADVICE, TargetKind.KAPITEL_HEADING):
            draft.doubt(make_by_hand(order.words), *concerned(draft.units, target))
        elif not _is_gap(draft, order, target) and (unit := draft.only(target)):
            _repeal(draft, order, target, unit)
    for order in draft.amendment.clause.orders:
        if order.action is Action.REPEAL and not order.is_unclear:
            for unit in _implied(draft, order):
                _repeal(draft, order, Target(TargetKind.PARAGRAF), unit)


def _is_gap(draft: Draft, order: Order, target: Target) -> bool:
    """Tell whether the target lies inside a range and was repealed before."""
    is_end = any(target.number in (other.number, other.last) for other in order.targets)
    return not is_end and all(unit.is_stub for unit in named(draft.units, target))


def _implied(draft: Draft, order: Order) -> list[Unit]:
    """Return, each with a doubt, what a range holds without naming it: 63 a § in "63–65 §§"."""
    found = []
    for target in (t for t in order.targets if t.last and t.kind in _WHOLES):
        for unit in named(draft.units, target):
            if unit.number not in target.numbers and not unit.is_stub and draft.is_due(unit):
                message = tr(
                    "{part} lies within a range in “{words}”, but is not named. Check that it is meant.",
                    part=unit.label,
                    words=order.words,
                )
                draft.doubt(message, unit)
                found.append(unit)
    return found


def _repeal(draft: Draft, order: Order, target: Target, unit: Unit) -> None:
    if target.kind is TargetKind.KAPITEL_HEADING:
        draft.reword(unit, (replace(unit.blocks[0], text=""), *unit.blocks[1:]))
    elif target.kind is TargetKind.ADVICE and advice(unit.blocks):
        draft.reword(unit, binding(unit.blocks))
    elif target.kind is TargetKind.ADVICE:
        draft.doubt(make_by_hand(order.words), unit)
    elif not target.piece:
        if unit.kind is BlockKind.KAPITEL:
            draft.units[:] = [u for u in draft.units if u.chapter != unit.chapter or u is unit]
        draft.repeal(unit)
    elif not any(printed.blocks for printed in named(draft.amendment.printed.units, target)):
        by = draft.amendment.identifier
        if unit.kind is BlockKind.PARAGRAF and (rest := without_piece(unit.blocks, target.piece, by)):
            draft.reword(unit, rest)
        else:
            draft.doubt(make_by_hand(order.words), *concerned(draft.units, target))


def _take_heading(draft: Draft, order: Order, target: Target) -> Block | None:
    """Remove the heading that the target names, and return it."""
    holders = named(draft.units, target) if target.number else []
    if target.kind is TargetKind.HEADING_AFTER:
        holders = [u for unit in holders for u in draft.units[draft.units.index(unit) + 1 :][:1]]
    elif target.quoted and not target.number:
        holders = [unit for unit in draft.units if target.chapter in ("", unit.chapter)]
    quoted = letters([Block(BlockKind.HEADING, target.quoted)])
    found = []
    for unit in holders:
        headings = [block for block in unit.headings if block.kind is BlockKind.HEADING]
        nearest = headings[:1] if target.kind is TargetKind.HEADING_AFTER else headings[-1:]
        found += [(unit, h) for h in (headings if quoted else nearest) if quoted in ("", letters([h]))]
    if len(found) != 1:
        draft.doubt(make_by_hand(order.words))
        return None
    unit, heading = found[0]
    unit.headings = tuple(block for block in unit.headings if block is not heading)
    if not unit.headings and not unit.blocks:
        draft.units.remove(unit)
    return heading


def swap_words(draft: Draft) -> None:
    for order in (o for o in draft.amendment.clause.orders if o.action is Action.SWAP_WORDS):
        for target in order.targets:
            if target.kind in _WHOLES and not target.last and draft.is_due(stand_in(target)):
                draft.only(target)
            if target.kind in (TargetKind.TRANSITIONAL, TargetKind.OTHER) and draft.is_main:
                draft.doubt(make_by_hand(order.words), *concerned(draft.units, target))
        for unit in filter(draft.is_due, draft.units):
            if not unit.is_stub and not any(unit.is_named_by(t) or unit.is_within(t) for t in order.excepted):
                _swap_in(draft, order, unit)


def _swap_in(draft: Draft, order: Order, unit: Unit) -> None:
    if unit.kind is BlockKind.PREAMBLE and any(t.kind is TargetKind.TITLE for t in order.targets):
        unit.blocks = tuple(
            swapped((b,), order)[0][0] if b.kind is BlockKind.TITLE else b for b in unit.blocks
        )
    own = [target for target in order.targets if unit.is_named_by(target)]
    is_within = unit.kind in (*BODY, BlockKind.BILAGA) and any(map(unit.is_within, order.targets))
    if is_within or any(target.kind is TargetKind.HEADING for target in own):
        unit.headings, is_left = swapped(unit.headings, order)
        if is_left:
            unit.headings = draft.doubted(unit.headings, make_by_hand(order.words))
    own = [target for target in own if target.kind not in _HEADINGS]
    if is_within or own:
        blocks, is_left = swapped(unit.blocks, order)
        is_changed = blocks != unit.blocks
        if is_changed:
            draft.reword(unit, blocks)
        is_missing = not is_changed and unit.kind is not BlockKind.KAPITEL
        is_partial = any(target.piece or target.kind is TargetKind.ADVICE for target in own)
        if (
            is_left
            or is_partial
            or (is_missing and any(unit.number in t.numbers for t in own))
            or (is_changed and order.is_unclear)
        ):
            draft.doubt(make_by_hand(order.words), unit)


def _pairs(draft: Draft, action: Action) -> list[tuple[Order, Target, Target]]:
    """Return each target that is due with its destination. Lists of unequal length give a doubt."""
    pairs = []
    for order in (o for o in draft.amendment.clause.orders if o.action is action):
        old, new = (
            [replace(target, number=number, last="") for target in side for number in target.numbers]
            for side in (order.targets, order.destinations)
        )
        kinds = _HEADINGS if action is Action.MOVE else _WHOLES
        is_alike = all(
            a.kind in kinds
            and b.kind in kinds
            and not a.piece
            and (action is Action.MOVE or a.kind is b.kind)
            for a, b in zip(old, new, strict=False)
        )
        if len(old) == len(new) and is_alike:
            pairs += [(order, a, b) for a, b in zip(old, new, strict=True) if draft.is_due(stand_in(a))]
            _implied(draft, order)
        elif draft.is_main:
            named_units = (unit for target in (*old, *new) for unit in concerned(draft.units, target))
            draft.doubt(make_by_hand(order.words), *named_units)
    return pairs


def lift_headings(draft: Draft) -> list[tuple[Block, Target]]:
    """Remove the headings that are to be moved, and return each with its new place."""
    lifted = ((_take_heading(draft, order, old), new) for order, old, new in _pairs(draft, Action.MOVE))
    return [(heading, new) for heading, new in lifted if heading]


def set_headings(draft: Draft, lifted: list[tuple[Block, Target]]) -> None:
    for heading, target in lifted:
        unit = draft.only(target)
        if unit and target.kind is TargetKind.HEADING_AFTER:
            unit = next(iter(draft.units[draft.units.index(unit) + 1 :]), None)
        if unit and letters([heading]) not in (letters([block]) for block in unit.headings):
            unit.headings += (heading,)


def renumber(draft: Draft) -> None:
    """Give all the new numbers at once, since one part often takes the number of another."""
    moves = [(unit, new) for _, old, new in _pairs(draft, Action.RENUMBER) if (unit := draft.only(old))]
    members = {
        unit: [
            u
            for u in draft.units
            if u is unit or (unit.kind is BlockKind.KAPITEL and u.chapter == unit.chapter)
        ]
        for unit, _ in moves
    }
    homes = {unit: unit.chapter for unit in draft.units}
    for unit, new in sorted(moves, key=lambda move: move[0].kind is not BlockKind.KAPITEL):
        for member in members[unit]:
            draft.moved[member.kind, homes[member], member.number] = member
            if unit.kind is BlockKind.KAPITEL:
                member.chapter = homes[member] = new.number
        unit.chapter, unit.number = new.chapter or unit.chapter, new.number
        draft.reword(unit, (replace(unit.blocks[0], number=new.number), *unit.blocks[1:]))
    for unit, _ in moves:
        _make_room(draft, unit)
    for kind in {unit.kind for unit, _ in moves}:
        ranks = [unit.rank for unit in draft.units if unit.kind is kind]
        if ranks != sorted(ranks) or any(unit.chapter != homes[unit] for unit, _ in moves):
            groups = [members[unit] for unit, _ in moves if unit.kind is kind]
            draft.units[:] = [u for u in draft.units if not any(u in group for group in groups)]
            for group in groups:
                ensure_kapitel(draft, group[0])
                place(draft.units, group)


def _make_room(draft: Draft, unit: Unit) -> None:
    for other in [u for u in draft.units if u is not unit and (u.kind, u.rank) == (unit.kind, unit.rank)]:
        if other.is_stub:
            unit.headings = other.headings + unit.headings
            draft.units.remove(other)
        else:
            message = tr(
                "It gives the number {part} to a provision, but another one has it.", part=unit.label
            )
            draft.doubt(message, unit, other)


def ensure_kapitel(draft: Draft, unit: Unit) -> None:
    """See that there is a kapitel for the paragraf to stand in."""
    target = Target(TargetKind.KAPITEL, number=unit.chapter)
    if unit.kind is BlockKind.PARAGRAF and unit.chapter and not named(draft.units, target):
        kapitel = stand_in(target)
        kapitel.blocks = (Block(BlockKind.KAPITEL, number=unit.chapter),)
        place(draft.units, [kapitel])
