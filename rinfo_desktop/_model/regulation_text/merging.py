"""Merging what two people changed in one text."""

from difflib import SequenceMatcher

from rinfo_desktop._model.regulation_text.blocks import Block, RegulationText

_Edit = tuple[int, int, tuple[Block, ...]]


def _edits(base: RegulationText, changed: RegulationText) -> set[_Edit]:
    steps = SequenceMatcher(None, base.blocks, changed.blocks, autojunk=False).get_opcodes()
    return {(start, end, changed.blocks[a:b]) for step, start, end, a, b in steps if step != "equal"}


def _collide(one: _Edit, other: _Edit) -> bool:
    return one[0] == other[0] or (one[0] < other[1] and other[0] < one[1])


def merge_texts(
    base: RegulationText, mine: RegulationText, theirs: RegulationText
) -> tuple[RegulationText, bool]:
    """Return mine with their changes, and whether we changed a block differently, where mine stands."""
    own = _edits(base, mine)
    others = _edits(base, theirs) - own
    apart = {edit for edit in others if not any(_collide(edit, other) for other in own)}
    merged = base
    for edit in sorted(own | apart, key=lambda edit: edit[:2], reverse=True):
        merged = merged.spliced(*edit)
    settled = set(base.doubts) - (set(mine.doubts) & set(theirs.doubts))
    doubts = tuple(doubt for doubt in dict.fromkeys(mine.doubts + theirs.doubts) if doubt not in settled)
    return RegulationText(merged.blocks, doubts), apart != others
