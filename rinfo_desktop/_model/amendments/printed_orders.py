"""Works in what an amendment prints, and checks it against the clause and the regulation."""

import re
from dataclasses import replace

from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.draft import Draft, concerned, make_by_hand, stand_in
from rinfo_desktop._model.amendments.orders import Action, Order, Target, TargetKind
from rinfo_desktop._model.amendments.pieces import has_omissions, with_piece
from rinfo_desktop._model.amendments.units import (
    ASIDES,
    UNIT_KINDS,
    Blocks,
    Unit,
    advice,
    binding,
    letters,
    named,
    note_of,
    place,
)
from rinfo_desktop._model.amendments.unprinted_orders import ensure_kapitel
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind
from rinfo_desktop._model.regulation_text.labels import follows
from rinfo_desktop._model.text import shorten

Claim = tuple[Order, Target]

_NUMBERED = (BlockKind.PARAGRAF, BlockKind.KAPITEL, BlockKind.BILAGA)
_WRITTEN = (Action.REWORD, Action.INSERT)
_SHRUNK = 0.5  # of a bilaga's length, below which its new wording may be only a part


def work_in(draft: Draft) -> None:
    _Worker(draft).run()


def _not_named() -> str:
    return tr("It prints a wording that its clause does not order. Check which wording applies.")


def _not_printed() -> str:
    return tr("Its clause orders a wording that was not found in what it prints. Add it by hand.")


class _Worker:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._amendment = amendment = draft.amendment
        self._printed = [unit for unit in amendment.printed.units if draft.is_due(unit)]
        self._claims = [
            (order, self._as_printed(order, target))
            for order in amendment.clause.orders
            if order.action in (*_WRITTEN, Action.REPEAL)
            for target in order.targets
        ]
        self._homes: dict[Unit, Unit] = {}  # the regulation's unit for each printed one

    def _as_printed(self, order: Order, target: Target) -> Target:
        """Return the target by its new number, if the clause has the old one and the print the new."""
        unit = stand_in(target)
        moved = self._draft.moved.get((unit.kind, unit.chapter, unit.number))
        if not moved or order.action is not Action.REWORD or target.is_new or target.last:
            return target
        is_taken = any(u.rank == unit.rank and u.kind is unit.kind for u in self._draft.units)
        is_inserted = any(unit.is_named_by(t) for _, t in self._draft.ordered(Action.INSERT))
        if not is_inserted and (is_taken or named(self._printed, target)):
            return target
        return replace(target, chapter=moved.chapter if target.chapter else "", number=moved.number)

    def run(self) -> None:
        self._title()
        for printed in self._printed:
            if printed.kind in _NUMBERED:
                self._take(printed)
        self._loose_text()
        self._check_ordered()
        self._check_unprinted()

    def _claims_on(self, unit: Unit, *kinds: TargetKind) -> list[Claim]:
        return [
            (order, target)
            for order, target in self._claims
            if target.kind in kinds and named([unit], target) and (order.action in _WRITTEN or target.piece)
        ]

    def _cover(self, unit: Unit) -> Order | None:
        """Return the order that gives the unit's whole kapitel, or the whole regulation, its wording."""
        return next(
            (o for o, target in self._claims if o.action in _WRITTEN and unit.is_within(target)), None
        )

    def _title(self) -> None:
        draft, title = self._draft, self._amendment.printed.title
        front = draft.units[0]
        old = tuple(block for block in front.blocks if block.kind is BlockKind.TITLE)
        is_named = any(target.kind is TargetKind.TITLE for _, target in draft.ordered(*_WRITTEN))
        if is_named and not title:
            draft.doubt(tr("Its clause orders a new title, which was not found in what it prints."))
        elif title and draft.is_main and _title_words(title) not in map(_title_words, old):
            new: Blocks = (replace(title, changed_by=self._amendment.identifier),)
            new = new if is_named or self._cover(front) else draft.doubted(new, _not_named())
            front.blocks = new + tuple(block for block in front.blocks if block not in old)

    def _take(self, printed: Unit) -> None:
        draft = self._draft
        kind = next(kind for kind, unit_kind in UNIT_KINDS.items() if unit_kind is printed.kind)
        found = named(draft.units, Target(kind, printed.chapter, printed.number))
        claims, cover = self._claims_on(printed, kind), self._cover(printed)
        if kind is TargetKind.BILAGA and not printed.number and claims and claims[0][1].number:
            found = named(draft.units, claims[0][1])
        if len(found) > 1 or (found and found[0] in self._homes.values() and printed.blocks):
            self._set_aside(printed, found, tr("It is not clear which provision this wording is for."))
            return
        if not found and not binding(printed.blocks):
            draft.only(Target(kind, printed.chapter, printed.number))
            return
        unit = found[0] if found else replace(printed, blocks=(), headings=())
        if not found:
            ensure_kapitel(draft, unit)
            place(draft.units, [unit])
        self._homes[printed] = unit
        if printed.kind is BlockKind.KAPITEL:
            self._kapitel(unit, printed, cover)
        elif printed.blocks:
            self._wording(unit, printed, claims, cover)
        self._headings(unit, printed, cover)

    def _set_aside(self, printed: Unit, units: list[Unit], message: str) -> None:
        """Keep a wording that has no certain place as text that is not published, for staff to take."""
        spare = tuple(Block(BlockKind.NOT_TEXT, b.words, places=b.places) for b in printed.blocks if b.words)
        units[0].blocks += spare
        self._draft.doubt(message, *units)

    def _kapitel(self, unit: Unit, printed: Unit, cover: Order | None) -> None:
        is_named = bool(cover or self._claims_on(printed, TargetKind.KAPITEL_HEADING))
        is_there = bool(unit.blocks and unit.blocks[0].text)
        if not printed.blocks[0].text and len(printed.blocks) == 1 and unit.blocks and not unit.is_stub:
            return  # "2 kap." only tells where the paragrafer stand
        if not is_named and letters(printed.blocks) in (letters(unit.blocks), letters(unit.blocks[:1])):
            unit.blocks = unit.blocks or self._draft.doubted(printed.blocks, _not_named())
            return
        rest = () if cover or printed.blocks[1:] else unit.blocks[1:]
        self._draft.reword(unit, printed.blocks + rest)
        if not is_named:
            self._draft.doubt(_not_named(), unit)
        elif cover and cover.action is Action.INSERT and is_there:
            self._draft.doubt(_is_there_already(unit), unit)

    def _wording(self, unit: Unit, printed: Unit, claims: list[Claim], cover: Order | None) -> None:
        draft, new = self._draft, printed.blocks
        is_live = bool(unit.blocks) and not unit.is_stub
        order = claims[0][0] if claims else cover
        is_annex = unit.kind is BlockKind.BILAGA
        if printed.is_stub:
            if is_live:
                draft.doubt(_not_named(), unit)
                draft.repeal(unit)
            unit.blocks = unit.blocks or new
        elif unit.is_stub and note_of(unit.blocks) == self._amendment.identifier and not order:
            draft.doubt(tr("It both repeals and prints {part}.", part=unit.label), unit)
        elif (
            is_live
            and not claims
            and (letters(new) == letters(unit.blocks) or not (is_annex or letters(binding(new))))
        ) or (
            is_live and not claims and not is_annex and letters(binding(new)) == letters(binding(unit.blocks))
        ):
            self._advice(unit, printed, cover)
        elif is_live and claims and all(target.piece for _, target in claims):
            self._pieces(unit, printed, claims)
        else:
            if not order:
                draft.doubt(_not_named(), unit)
            elif order.action is Action.INSERT and is_live:
                draft.doubt(_is_there_already(unit), unit)
            elif claims and not is_live and (order.action is not Action.INSERT or claims[0][1].piece):
                draft.doubt(_is_not_there(unit), unit)
            is_shrunk = is_annex and is_live and len(letters(new)) < _SHRUNK * len(letters(unit.blocks))
            if is_shrunk or (is_live and has_omissions(new) and not has_omissions(unit.blocks)):
                draft.doubt(
                    tr("It seems to print only a part of {part}. Check the rest.", part=unit.label), unit
                )
            draft.reword(unit, new + self._kept_advice(unit, printed, cover))

    def _pieces(self, unit: Unit, printed: Unit, claims: list[Claim]) -> None:
        order, target = claims[0]
        if unit.kind is BlockKind.BILAGA and len(letters(printed.blocks)) < 0.9 * len(letters(unit.blocks)):
            self._set_aside(printed, [unit], make_by_hand(order.words))
            return
        merged = None
        if len(claims) == 1 and target.piece and unit.kind is BlockKind.PARAGRAF:
            merged = with_piece(binding(unit.blocks), binding(printed.blocks), target.piece, order.action)
        if not merged:
            self._draft.doubt(make_by_hand(order.words), unit)
        new = merged + advice(printed.blocks) if merged else printed.blocks
        self._draft.reword(unit, new + self._kept_advice(unit, printed, None))

    def _kept_advice(self, unit: Unit, printed: Unit, cover: Order | None) -> Blocks:
        """Return the old råd where none are printed, since a new wording of a paragraf repeals no råd."""
        kept = advice(unit.blocks)
        if (
            advice(printed.blocks)
            or cover
            or self._amendment.clause.is_reprint
            or unit.kind is BlockKind.BILAGA
        ):
            return ()
        if kept:
            message = tr(
                "It prints {part} without its allmänna råd, which are kept. Check that they still apply.",
                part=unit.label,
            )
            self._draft.doubt(message)
        return kept

    def _advice(self, unit: Unit, printed: Unit, cover: Order | None) -> None:
        old, new = advice(unit.blocks), advice(printed.blocks)
        if letters(old) == letters(new) or not (new or cover or self._amendment.clause.is_reprint):
            return
        claims = self._claims_on(printed, TargetKind.ADVICE)
        if not (claims or cover) or (claims and old and claims[0][0].action is Action.INSERT):
            self._draft.doubt(_not_named(), unit)
        self._draft.reword(unit, binding(unit.blocks) + new)

    def _headings(self, unit: Unit, printed: Unit, cover: Order | None) -> None:
        draft, new = self._draft, printed.headings
        old = tuple(block for block in unit.headings if block.kind not in ASIDES)
        claims = self._claims_on(printed, TargetKind.HEADING)
        is_complete = bool(printed.blocks and (cover or self._amendment.clause.is_reprint))
        count = sum(block.kind not in ASIDES for block in new)
        if letters(new) == letters(old if is_complete else old[len(old) - count :]):
            return
        following = next(iter(draft.units[draft.units.index(unit) + 1 :]), None)
        if new and not old and following and following.blocks and letters(following.headings) == letters(new):
            unit.headings, following.headings = following.headings, ()  # a new paragraf under an old heading
            return
        is_added = bool(claims) and claims[0][0].action is Action.INSERT
        repeats = bool(old) and letters(new).startswith(letters(old))
        kept = () if is_complete or repeats else old if is_added else old[: max(0, len(old) - count)]
        if count == 1 and old and not (is_complete or is_added):
            new = (replace(new[0], level=old[-1].level), *new[1:])
        if claims:
            new = tuple(
                replace(b, changed_by=self._amendment.identifier) if b.kind not in ASIDES else b for b in new
            )
        elif not cover:
            message = tr(
                "The heading before {part} differs from what the clause orders. Check it.", part=unit.label
            )
            new = draft.doubted(new, message)
            if not new:
                draft.doubt(message)
        unit.headings = kept + new

    def _loose_text(self) -> None:
        """Take the text outside paragrafer where all around it is printed anew. Elsewhere it has no place."""
        draft = self._draft
        loose = [unit for unit in draft.units if unit.kind in (BlockKind.HEADING, BlockKind.AVDELNING)]
        known = {letters(unit.headings + unit.blocks): unit for unit in loose}

        def is_anew(unit: Unit) -> bool:
            return draft.is_due(unit) and bool(self._amendment.clause.is_reprint or self._cover(unit))

        dropped = [unit for unit in loose if is_anew(unit)]
        draft.units[:] = [unit for unit in draft.units if unit not in dropped]
        last = draft.units[0]
        for printed in self._printed:
            if printed.kind in _NUMBERED:
                last = self._homes.get(printed, last) if printed.blocks else last
                continue
            same = known.get(letters(printed.headings + printed.blocks))
            if is_anew(printed):
                unit = same if same and same in dropped else replace(printed)
                if not same and not self._cover(printed):
                    draft.doubt(_not_named(), unit)
                draft.units.insert(draft.units.index(last) + 1, unit)
                dropped, last = [other for other in dropped if other is not unit], unit
            elif not same and letters(printed.blocks + printed.headings):
                words = shorten((printed.headings or printed.blocks)[0].words)
                draft.doubt(
                    tr("It prints text that has no certain place: “{words}”. Add it by hand.", words=words)
                )

    def _check_ordered(self) -> None:
        """Raise a doubt for each ordered wording that is not printed."""
        draft = self._draft
        for order, whole in self._claims:
            if order.action not in _WRITTEN or whole.kind in (TargetKind.TITLE, TargetKind.REGULATION):
                continue
            held = [unit.number for unit in named(draft.units, whole) if whole.last and not unit.is_stub]
            for number in dict.fromkeys([*whole.numbers, *held]):
                target = replace(whole, number=number, last="")
                if draft.is_due(stand_in(target)) and not self._is_printed(target):
                    self._not_found(order, whole, target)

    def _is_printed(self, target: Target) -> bool:
        found = named(self._printed, target) if target.kind is not TargetKind.HEADING_AFTER else []
        if target.kind is TargetKind.BILAGA:
            return bool(found) or any(unit.is_named_by(target) for unit in self._homes.values())
        if target.kind is TargetKind.HEADING:
            return any(unit.headings for unit in found)
        if target.kind is TargetKind.ADVICE:
            return any(advice(unit.blocks) for unit in found)
        if target.kind is TargetKind.KAPITEL_HEADING:
            return any(unit.blocks[0].text for unit in found)
        return not (target.piece and target.kind is TargetKind.KAPITEL) and any(
            binding(u.blocks) for u in found
        )

    def _not_found(self, order: Order, whole: Target, target: Target) -> None:
        draft = self._draft
        units = concerned(draft.units, target)
        if target.kind not in (TargetKind.PARAGRAF, TargetKind.BILAGA):
            draft.doubt(make_by_hand(order.words), *units)
            return
        if units and all(unit.is_stub for unit in units) and target.number not in (whole.number, whole.last):
            return  # a range may run over what was repealed before
        if not units and order.action is Action.INSERT:
            units = [stand_in(target)]
            ensure_kapitel(draft, units[0])
            place(draft.units, units)
            draft.reword(units[0], (Block(units[0].kind, number=target.number),))
        # Its number may have been read as a part of the provision before it.
        label = Block(BlockKind.PARAGRAF, number=target.number).label
        units += [
            self._homes[u] for u in self._homes if follows(u.number, target.number) and _mentions(u, label)
        ]
        draft.doubt(_not_printed() if units else make_by_hand(order.words), *units)

    def _check_unprinted(self) -> None:
        """Deal with what a reprint, or a kapitel's new wording, leaves out."""
        draft, taken = self._draft, set(self._homes.values())
        wholes = (TargetKind.KAPITEL, TargetKind.REGULATION)
        if not self._amendment.clause.is_reprint and all(t.kind not in wholes for _, t in self._claims):
            return
        for unit in draft.units:
            if unit.kind not in _NUMBERED or unit in taken or unit.is_stub or not draft.is_due(unit):
                continue
            cover = self._cover(unit)
            is_moved = unit in draft.moved.values()
            if (cover and not is_moved) or (
                self._amendment.clause.is_reprint and unit.kind is not BlockKind.KAPITEL
            ):
                message = tr(
                    "It prints the text around {part} anew, but leaves it out. Check whether it still "
                    "applies.",
                    part=unit.label,
                )
                draft.doubt(message, unit)
                others = [u for u in taken if (u.kind, u.chapter) == (unit.kind, unit.chapter)]
                is_surplus = any(u.number == "1" for u in others) and all(u.rank < unit.rank for u in others)
                if cover and is_surplus and unit.kind is BlockKind.PARAGRAF:
                    unit.headings = ()
                    draft.repeal(unit)


def _mentions(printed: Unit, label: str) -> bool:
    return any(f" {label} " in f" {block.words} " for block in printed.blocks)


def _title_words(title: Block) -> str:
    """Return the title's letters. A printed one often has the regulation's number, and a stored one not."""
    return letters([replace(title, text=re.sub(r"\([^()]*\d:\d+\)", "", title.text))])


def _is_there_already(unit: Unit) -> str:
    return tr(
        "It adds {part}, which the regulation already has. Check which wording applies.", part=unit.label
    )


def _is_not_there(unit: Unit) -> str:
    return tr(
        "It names {part}, which the regulation does not have in force. An earlier amendment may be missing.",
        part=unit.label,
    )
