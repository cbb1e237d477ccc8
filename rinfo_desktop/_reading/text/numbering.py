"""Telling the kapitel, paragrafer and bilagor from citations and lists of contents that look like them."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, without_references
from rinfo_desktop._model.regulation_text.labels import follows, number_order, split_label
from rinfo_desktop._reading.text.phrases import CLOSING, ends_sentence, opens_sentence

_KINDS = (BlockKind.PARAGRAF, BlockKind.KAPITEL, BlockKind.AVDELNING, BlockKind.BILAGA)
_LOOK_BACK = 60
_TO_THIS = re.compile(r"till .*(?:föreskrift|författning|förordning|allmänna råd|\d:\d)")


@dataclass(slots=True)
class Label:
    at: int  # the index of its paragraph
    kind: BlockKind
    number: str
    rest: str
    weight: float = 1
    doubts: list[str] = field(default_factory=list)

    @property
    def printed(self) -> str:
        return Block(self.kind, number=self.number).label


def _candidate(at: int, paragraph: Paragraph) -> Label | None:
    for kind in _KINDS:
        if found := split_label(kind, paragraph.text):
            number, rest = found
            words = without_references(rest).strip()
            if kind is BlockKind.PARAGRAF:
                is_one = opens_sentence(rest) or (paragraph.opens_bold and not paragraph.bold)
                is_one = is_one or bool(re.match(r"(?:har )?(?:upphävts|upphävd)", words))
            else:
                is_one = len(words) < 250 and (
                    not words[:1].islower()
                    or (paragraph.stands_out and bool(number))
                    or bool(_TO_THIS.match(words))
                )
                is_one = is_one and not re.match(r"\d+ ?[a-z]? ?(?:§|[,–]|och)", words)
                is_one = is_one and (
                    paragraph.stands_out
                    or not ends_sentence(words)
                    or words.endswith("m.m.")
                    or "upphävt" in words
                )
            return Label(at, kind, number, rest) if is_one else None
    return None


def _rising(labels: list[Label]) -> list[Label]:
    """Return the weightiest series with rising numbers. One that follows without a gap counts for more."""
    best: list[tuple[float, int]] = []
    for index, label in enumerate(labels):
        ways = [(label.weight + 0.5 * (label.number == "1"), -1)]
        for earlier in range(max(0, index - _LOOK_BACK), index):
            if number_order(labels[earlier].number) < number_order(label.number):
                ways.append(
                    (
                        best[earlier][0] + label.weight + 0.5 * follows(labels[earlier].number, label.number),
                        earlier,
                    )
                )
        best.append(max(ways))
    chosen, index = [], max(range(len(best)), key=lambda at: best[at][0], default=-1)
    while index >= 0:
        chosen.append(labels[index])
        index = best[index][1]
    return chosen[::-1]


def _bilagor(paragraphs: list[Paragraph], labels: list[Label]) -> list[Label]:
    found: list[Label] = []
    sections = [label for label in labels if label.kind is BlockKind.PARAGRAF]
    for label in (label for label in labels if label.kind is BlockKind.BILAGA):
        paragraph = paragraphs[label.at]
        is_on_top = any(other.opens_page for other in paragraphs[max(0, label.at - 1) : label.at + 1])
        if not (paragraph.stands_out or is_on_top or (not label.rest and paragraph.is_apart)):
            continue
        before = [other for other in sections if other.at < label.at][-1:]
        after = [other for other in sections if other.at > label.at][:1]
        since = before[0].at if before else 0
        is_closed = not after or any(CLOSING.match(other.text) for other in paragraphs[since : label.at])
        if found or is_closed or (before and is_on_top and not follows(before[0].number, after[0].number)):
            found.append(label)
    return found


def _kapitel(paragraphs: list[Paragraph], labels: list[Label], is_partial: bool) -> list[Label]:
    numbered = [label for label in labels if label.kind in (BlockKind.KAPITEL, BlockKind.PARAGRAF)]
    found = []
    for label, following in pairwise([*numbered, None]):
        if label and label.kind is BlockKind.KAPITEL:
            opens = following and following.kind is BlockKind.PARAGRAF
            restarts = following and opens and (following.number == "1" or is_partial or not label.rest)
            label.weight = paragraphs[label.at].stands_out + 2 * bool(restarts) + 0.5 * bool(opens)
            found += [label] * (label.weight >= 1 or "upphävt" in label.rest)
    return _rising(found)


def _paragrafer(
    paragraphs: list[Paragraph], labels: list[Label], are_bold: bool, last: str, is_partial: bool
) -> list[Label]:
    """Choose among those of one kapitel. `last` is the number that the kapitel before ended with."""
    for label in labels:
        paragraph = paragraphs[label.at]
        is_like_others = paragraph.opens_bold == are_bold and paragraph.size > 0.93
        label.weight = (
            2
            if is_like_others
            and (len(label.rest) > 60 or ends_sentence(label.rest) or not label.rest or are_bold)
            else 0.4
        )
    chosen = _rising(labels)
    sure = [
        label
        for before, label, after in zip([None, *chosen], chosen, [*chosen[1:], None], strict=False)
        if label.weight > 1
        or follows(before.number if before else "", label.number)
        or (after and follows(label.number, after.number))
    ]
    taken = {label.at for label in sure}
    for label in labels:
        if label.at not in taken and label.weight > 1:
            if is_partial and are_bold:
                sure.append(label)
            message = tr(
                "{label} stands here, out of order. Check whether it opens a paragraf.", label=label.printed
            )
            paragraphs[label.at].doubts.append(message)
    sure.sort(key=lambda label: label.at)
    for before, label in zip([None, *sure], sure, strict=False):
        if not is_partial and not any(
            follows(n, label.number) for n in ([before.number] if before else ["", last])
        ):
            message = tr(
                "The numbers have a gap before {label}. Check that no paragraf is hidden in the text.",
                label=label.printed,
            )
            (before or label).doubts.append(message)
    return sure


def find_labels(paragraphs: list[Paragraph], start: int, is_partial: bool) -> dict[int, Label]:
    """Return the labels that open parts, by paragraph. An amendment is partial: its numbers may have gaps."""
    labels = list(filter(None, (_candidate(at, paragraphs[at]) for at in range(start, len(paragraphs)))))
    bilagor = _bilagor(paragraphs, labels)
    end = bilagor[0].at if bilagor else len(paragraphs)
    own = [label for label in labels if label.at < end]
    sections = [label for label in own if label.kind is BlockKind.PARAGRAF]
    later_kapitel = {label.at for label in own if label.kind is BlockKind.KAPITEL and label.number != "1"}
    # Comments after the closing provisions may go through the paragrafer again.
    for before, label in pairwise(sections):
        between = paragraphs[before.at + 1 : label.at]
        has_kapitel = any(at in later_kapitel for at in range(before.at, label.at))
        if (
            number_order(label.number) <= number_order(before.number)
            and not has_kapitel
            and any(CLOSING.match(p.text) for p in between)
        ):
            own = [other for other in own if other.at <= before.at]
            break
    sections = [label for label in own if label.kind is BlockKind.PARAGRAF]
    are_bold = 2 * sum(paragraphs[label.at].opens_bold for label in sections) > len(sections)
    kapitel = _kapitel(paragraphs, own, is_partial)
    found = [
        *kapitel,
        *(one for one in own if one.kind is BlockKind.AVDELNING and paragraphs[one.at].stands_out),
    ]
    last = ""
    for first, following in pairwise([start, *(label.at for label in kapitel), end]):
        held = [label for label in sections if first <= label.at < following]
        chosen = _paragrafer(paragraphs, held, are_bold, last, is_partial)
        found += chosen
        last = chosen[-1].number if chosen else last
    for before, label in pairwise(kapitel):
        if not is_partial and not follows(before.number, label.number):
            label.doubts.append(tr("The numbers have a gap before {label}.", label=label.printed))
    within = [
        one
        for one in labels
        if one.at > end and one.kind is BlockKind.PARAGRAF and are_bold and paragraphs[one.at].opens_bold
    ]
    return {label.at: label for label in (*found, *bilagor, *within)}
