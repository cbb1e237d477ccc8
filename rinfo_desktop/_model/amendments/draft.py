"""A regulation while one amendment is worked into it, with the doubts that come up on the way."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.amendment import Amendment
from rinfo_desktop._model.amendments.orders import Action, Order, Target, TargetKind
from rinfo_desktop._model.amendments.units import UNIT_KINDS, Blocks, Unit, named, note_of, noted
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, TextDoubt
from rinfo_desktop._model.text import natural_key


@dataclass
class Draft:
    units: list[Unit]
    amendment: Amendment
    day: date | None  # only what enters into force on this day is worked in
    doubts: list[TextDoubt] = field(default_factory=list)  # those that concern no one unit
    # The new kapitel and number of each renumbered unit, by its kind and its old ones.
    moved: dict[tuple[BlockKind, str, str], Unit] = field(default_factory=dict)
    _doubted: list[tuple[Unit, str]] = field(default_factory=list)

    @property
    def is_main(self) -> bool:
        return self.day == self.amendment.commencement.day

    def is_due(self, unit: Unit) -> bool:
        return self.amendment.commencement.day_of(unit) == self.day

    def ordered(self, *actions: Action) -> Iterator[tuple[Order, Target]]:
        """Yield each single target that is due, of the orders with those actions."""
        for order in self.amendment.clause.orders:
            for target in order.targets if order.action in actions else ():
                for number in target.numbers:
                    single = replace(target, number=number, last="")
                    if self.is_due(stand_in(single)):
                        yield order, single

    def only(self, target: Target) -> Unit | None:
        """Return the unit that the target names, or raise a doubt if there is not exactly one."""
        found = named(self.units, target)
        if len(found) == 1 and not found[0].is_stub:
            return found[0]
        label = stand_in(target).label
        if len(found) > 1:
            message = tr(
                "It names {part}, but the regulation has several. Make the change by hand.", part=label
            )
        else:
            message = tr(
                "It names {part}, which the regulation does not have in force. An earlier amendment may be "
                "missing.",
                part=label,
            )
        self.doubt(message, *found)
        return None

    def reword(self, unit: Unit, blocks: Blocks) -> None:
        """Give the unit a new wording, with this amendment's note."""
        own, latest = self.amendment.identifier, note_of(unit.blocks)
        if latest.split()[:-1] == own.split()[:-1] != [] and natural_key(latest) > natural_key(own):
            message = tr(
                "It changes a wording from {other}, which was decided later. Check which wording applies.",
                other=latest,
            )
            self.doubt(message, unit)
        unit.blocks = noted(blocks, own)

    def repeal(self, unit: Unit) -> None:
        self.reword(unit, (Block(unit.kind, number=unit.number, repealed=True),))

    def doubt(self, message: str, *units: Unit) -> None:
        """Raise a doubt on each of the units, or on the whole text if there are none."""
        self._doubted += [(unit, message) for unit in units]
        if not units:
            self.doubts.append(TextDoubt(self._signed(message)))

    def doubted(self, blocks: Blocks, message: str) -> Blocks:
        return (blocks[0].doubted(self._signed(message)), *blocks[1:]) if blocks else ()

    def attach_doubts(self) -> None:
        """Put the doubts on their blocks. That is done last, since a new wording would drop them."""
        for unit, message in self._doubted:
            if unit.blocks and unit in self.units:
                unit.blocks = self.doubted(unit.blocks, message)
            else:
                self.doubt(message)

    def _signed(self, message: str) -> str:
        return f"{self.amendment.identifier}: {message}"


def stand_in(target: Target) -> Unit:
    """Return an empty unit with the target's number."""
    kind = UNIT_KINDS.get(target.kind, BlockKind.PREAMBLE)
    return Unit(kind, target.number if kind is BlockKind.KAPITEL else target.chapter, target.number)


def concerned(units: list[Unit], target: Target) -> list[Unit]:
    """Return the units that a doubt about the target falls on."""
    if target.kind is TargetKind.TRANSITIONAL:
        return [unit for unit in units if unit.kind is BlockKind.TRANSITIONAL]
    if target.kind is TargetKind.KAPITEL:
        return [unit for unit in units if unit.chapter and target.covers(unit.chapter) and unit.blocks]
    return (
        named(units, target)
        if target.kind in (TargetKind.PARAGRAF, TargetKind.BILAGA, TargetKind.ADVICE)
        else []
    )


def make_by_hand(order_words: str) -> str:
    return tr(
        "This could not be carried out for certain: “{words}”. Check it, and make the change by hand.",
        words=order_words,
    )
