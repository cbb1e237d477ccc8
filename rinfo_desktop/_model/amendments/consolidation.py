"""Works amendments into a regulation, in the order in which they enter into force."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments import unprinted_orders
from rinfo_desktop._model.amendments.amendment import ACT_NUMBER, Amendment, number_of
from rinfo_desktop._model.amendments.changes import Change, changes_between, paired_units
from rinfo_desktop._model.amendments.draft import Draft, concerned, make_by_hand
from rinfo_desktop._model.amendments.orders import Action
from rinfo_desktop._model.amendments.printed_orders import work_in
from rinfo_desktop._model.amendments.units import Unit, blocks_of, letters, units_of
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText, TextDoubt
from rinfo_desktop._model.text import natural_key


@dataclass(frozen=True, slots=True)
class Step:
    """What one amendment changed on one day, and the wording from then on."""

    amendment: str
    day: date | None  # None if it is not known
    changes: tuple[Change, ...]
    text: RegulationText


@dataclass(frozen=True, slots=True)
class Consolidation:
    text: RegulationText
    steps: tuple[Step, ...] = ()
    pending: tuple[str, ...] = ()  # the amendments of which something has yet to enter into force

    @property
    def amendments(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(step.amendment for step in self.steps))


def consolidate(
    base: RegulationText,
    amendments: Iterable[Amendment],
    on: date | None = None,
    *,
    identifier: str = "",
    worked_in: Collection[str] = (),
    since: date | None = None,
) -> Consolidation:
    """Return the wording on a day, or with everything in force if there is no day.

    The base may itself be a consolidation. It then holds the amendments in `worked_in` and those whose
    transitional provisions it has, as far as they were in force on the day `since`.
    """
    chain = list({amendment.identifier: amendment for amendment in amendments}.values())
    units, doubts = units_of(base.blocks), list(base.doubts)
    held = {*worked_in, *(unit.number for unit in units if unit.kind is BlockKind.TRANSITIONAL)}
    known = _mentioned(base) | {
        number_of(name) for name in (identifier, *held, *(a.identifier for a in chain))
    }
    steps, pending = [], []
    for amendment, day in _schedule(chain):
        if amendment.identifier in held and not (since and day and day > since):
            continue
        if on and day and day > on:
            pending.append(amendment.identifier)
            continue
        draft = Draft(units, amendment, day)
        changes = _apply(draft, identifier, known, is_dated=on is not None)
        doubts += [doubt for doubt in dict.fromkeys(draft.doubts) if doubt not in doubts]
        steps.append(
            Step(amendment.identifier, day, changes, RegulationText(blocks_of(units), tuple(doubts)))
        )
    return Consolidation(steps[-1].text if steps else base, tuple(steps), tuple(dict.fromkeys(pending)))


def _schedule(chain: list[Amendment]) -> list[tuple[Amendment, date | None]]:
    """Order the steps by day and then by number. One without a day follows those with lower numbers."""
    if all(number_of(amendment.identifier) for amendment in chain):
        chain = sorted(chain, key=lambda amendment: natural_key(number_of(amendment.identifier)))
    steps, latest = [], date.min
    for amendment in chain:
        latest = max(latest, amendment.commencement.day or latest)
        steps += [(day or latest, amendment, day) for day in amendment.days]
    return [(amendment, day) for _, amendment, day in sorted(steps, key=lambda step: step[0])]


def _mentioned(base: RegulationText) -> set[str]:
    words = " ".join(f"{block.changed_by} {block.text}" for block in base.blocks)
    return set(ACT_NUMBER.findall(words))


def _apply(draft: Draft, identifier: str, known: set[str], is_dated: bool) -> tuple[Change, ...]:
    before = {
        unit: Unit(unit.kind, unit.chapter, unit.number, unit.blocks, unit.headings) for unit in draft.units
    }
    if draft.is_main:
        _doubt_unread(draft)
    unprinted_orders.repeal(draft)
    unprinted_orders.swap_words(draft)
    lifted = unprinted_orders.lift_headings(draft)
    unprinted_orders.renumber(draft)
    work_in(draft)
    unprinted_orders.set_headings(draft, lifted)
    _doubt_missing(draft, known)
    _add_transitional(draft)
    changed = [unit for unit in draft.units if unit not in before or _differs(before[unit], unit)]
    for message in _doubts_on_all(draft, identifier, is_dated):
        draft.doubt(message, *(unit for unit in changed if unit.kind is not BlockKind.TRANSITIONAL))
    draft.attach_doubts()
    kept = set(draft.units)
    gone = [(old, None) for unit, old in before.items() if unit not in kept]
    pairs = [*gone, *((before.get(unit), unit) for unit in changed)]
    return tuple(change for pair in pairs for change in changes_between(*pair))


def _differs(old: Unit, new: Unit) -> bool:
    return old.blocks is not new.blocks or old.headings != new.headings or old.chapter != new.chapter


def _doubt_unread(draft: Draft) -> None:
    amendment = draft.amendment
    clause = amendment.clause
    unread = [(order.words, order.targets) for order in clause.unread]
    unread += [
        (o.words, o.targets)
        for o in clause.orders
        if o.is_unclear and o.action is not Action.SWAP_WORDS and not _is_checked(o.action)
    ]
    for words, targets in (*unread, *amendment.commencement.unread):
        draft.doubt(make_by_hand(words), *(unit for t in targets for unit in concerned(draft.units, t)))
    if not (clause.orders or clause.unread or clause.is_reprint):
        draft.doubt(tr("No clause was found that says what it changes."))
    opening = (block for block in amendment.text.blocks if block.kind is BlockKind.PREAMBLE)
    for doubt in (*amendment.text.doubts, *(doubt for block in opening for doubt in block.doubts)):
        draft.doubt(doubt.message)


def _is_checked(action: Action) -> bool:
    """Tell whether what is printed bears the order out, so that odd words in it do no harm."""
    return action in (Action.REWORD, Action.INSERT)


def _doubts_on_all(draft: Draft, identifier: str, is_dated: bool) -> Iterator[str]:
    own, amended = number_of(identifier), draft.amendment.amended_numbers
    if own and amended and own not in amended:
        yield tr("Its title does not name {regulation}. Check that it amends it.", regulation=identifier)
    if draft.day is None:
        message = tr("The day when it enters into force is not known. Check that it is in force.")
        if is_dated:
            yield message
        else:
            draft.doubt(message)


def _doubt_missing(draft: Draft, known: set[str]) -> None:
    """Raise a doubt where a footnote such as "Senaste lydelse 2009:1200" names a missing amendment."""
    series = draft.amendment.identifier.rpartition(" ")[0]
    for printed, note in draft.amendment.printed.history:
        if not (draft.is_due(printed) if printed else draft.is_main):
            continue
        # An agency's clause also has footnotes about the acts that authorise it.
        is_own = printed or series == "SFS" or series in note
        homes = [u for u in draft.units if printed and (u.kind, u.rank) == (printed.kind, printed.rank)]
        for number in ACT_NUMBER.findall(note) if is_own else ():
            if number not in known:
                message = tr(
                    "It builds on {other}, which is not among the amendments.",
                    other=f"{series} {number}".strip(),
                )
                draft.doubt(message, *homes)


def _add_transitional(draft: Draft) -> None:
    units, amendment = draft.units, draft.amendment
    if any(unit.kind is BlockKind.TRANSITIONAL and unit.number == amendment.identifier for unit in units):
        return
    own = tuple(block for block in amendment.transitional if block.kind is not BlockKind.TRANSITIONAL)
    if not own:
        draft.doubt(tr("Its provisions on entry into force were not found. Add them by hand."))
    closing = [
        at for at, unit in enumerate(units) if unit.kind in (BlockKind.TRANSITIONAL, BlockKind.SIGNATURE)
    ]
    annexes = [at for at, unit in enumerate(units) if unit.kind is BlockKind.BILAGA]
    heading = Block(BlockKind.TRANSITIONAL, number=amendment.identifier)
    at = closing[-1] + 1 if closing else min(annexes, default=len(units))
    units.insert(at, Unit(heading.kind, "", heading.number, (heading, *own)))


def checked_against(existing: RegulationText, computed: RegulationText) -> RegulationText:
    """Return an agency's own consolidation with a doubt wherever it differs from what the chain gives."""
    units, doubts = units_of(existing.blocks), list(existing.doubts)
    for theirs, ours in paired_units(units, units_of(computed.blocks)):
        for change in changes_between(theirs, ours):
            if letters(change.old) == letters(change.new):
                continue
            wording = " ".join(block.words for block in change.new)
            if wording:
                message = tr(
                    "With the amendments worked in, {part} reads: {wording}",
                    part=change.label,
                    wording=wording,
                )
            else:
                message = tr("With the amendments worked in, {part} is not in force.", part=change.label)
            if theirs and theirs.blocks:
                theirs.blocks = (theirs.blocks[0].doubted(message), *theirs.blocks[1:])
            else:
                doubts.append(TextDoubt(message))
    return RegulationText(blocks_of(units), tuple(doubts))
