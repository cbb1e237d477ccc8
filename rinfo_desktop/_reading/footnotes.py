"""Telling a page's footnotes from its running text."""

import re
from collections.abc import Sequence
from statistics import median

from rinfo_desktop._formats.page_content import Area
from rinfo_desktop._reading.layout import PROSE_CHARACTERS, Line

_NUMBER = re.compile(r"(\d{1,3}|\*+)\)? ?(?=[A-ZÅÄÖ]|$)")
_OPENING = re.compile(r"(?:Jfr|Jmf|Jämför|Prop\.|Senaste lydelse|Anmälan har|Se (?:Europa|rådets))")
_LEVEL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", ")")


def split_notes(lines: list[Line]) -> tuple[list[Line], list[list[Line]]]:
    """Return the running text of a column, and the lines of each footnote."""
    body: list[Line] = []
    notes: list[list[Line]] = []
    in_note = False
    for at, line in enumerate(lines):
        if body and _opens_note(line, body, lines[at + 1 :], in_note):
            notes.append([line])
            in_note = True
        elif (
            in_note
            and (line.size < 1.07 * notes[-1][-1].size or notes[-1][-1].text.isdigit())
            and _is_close(notes[-1][-1], line)
        ):
            notes[-1].append(line)
        else:
            body.append(line)
            in_note = False
    return body, notes


def note_number(first: Line) -> str:
    """Return the mark that opens a footnote's first line, or ""."""
    if first.marked:
        return mark_number("".join(mark.text for position, mark in first.marks if position == 0))
    number = _NUMBER.match(first.text)
    return number[1] if number else ""


def mark_number(mark: str) -> str:
    return mark.translate(_LEVEL)


def possible_continuation(body: list[Line]) -> list[Line]:
    """Return the last lines of the text, if they are in smaller print and stand apart from the rest."""
    for at in range(len(body) - 1, 0, -1):
        line, above = body[at], body[at - 1]
        if above.size > 1.05 * line.size or not _is_close(above, line):
            apart = line.baseline - above.baseline > 1.7 * line.size
            return body[at:] if apart and above.size > 1.05 * line.size else []
    return []


def continues(note: list[Line], lines: list[Line], rules: Sequence[Area]) -> bool:
    """Whether those lines go on with the last footnote of the page before."""
    first = lines[0]
    if abs(note[-1].size - first.size) > 0.03 * first.size:
        return False
    ruled_off = any(
        rule.width > 30 and rule.left < first.left + 10 and 0 < first.baseline - rule.top < 2.6 * first.size
        for rule in rules
    )
    return ruled_off or not note[-1].text.endswith(".")


def _is_close(above: Line, line: Line) -> bool:
    return line.baseline - above.baseline < 3 * line.size


def _opens_note(line: Line, above: list[Line], below: list[Line], in_note: bool) -> bool:
    number = _NUMBER.match(line.text)
    worded = _OPENING.match(line.text, number.end() if number else 0)
    if line.marked:
        return bool(worded) or _is_small(line, above)
    if number and number.end() == len(line.text):  # the mark has a line of its own
        return (
            bool(below) and _is_close(line, below[0]) and all(_is_small(one, above) for one in (line, *below))
        )
    if not (number or worded) or any(other.size > 1.07 * line.size for other in below[:-2]):
        return False
    if number:
        referred = any(mark_number(mark.text) == number[1] for other in above for _, mark in other.marks)
        return bool(worded) or ((referred or in_note or line.page == 0) and _is_small(line, above))
    apart = line.baseline - above[-1].baseline > 1.7 * line.size
    return apart and not in_note and ("direktiv" in line.text or _is_small(line, above))


def _is_small(line: Line, above: list[Line]) -> bool:
    """Whether it is smaller than the text, though perhaps not than advice in small print just above."""
    sizes = [other.size for other in above if len(other.text) >= PROSE_CHARACTERS] or [above[-1].size]
    usual = max(sizes[-1], median(sizes)) if len(sizes) > 8 else min(sizes[-1], above[-1].size)
    referred = line.marked and any(
        mark.text == line.marks[0][1].text for run in above for _, mark in run.marks
    )
    far_below = line.baseline - above[-1].baseline > 1.7 * line.size
    return (referred and far_below) or (line.size < 0.93 * usual and line.size < 1.03 * sizes[-1])
