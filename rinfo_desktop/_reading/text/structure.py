"""From paragraphs, as a PDF or a Word file sets them, to the blocks of a regulation's text."""

import re
from dataclasses import replace

from rinfo_desktop._formats.paragraph import Paragraph
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, TextDoubt, without_references
from rinfo_desktop._model.regulation_text.labels import split_label
from rinfo_desktop._reading.text.front_matter import mark_front_matter
from rinfo_desktop._reading.text.numbering import Label, find_labels
from rinfo_desktop._reading.text.phrases import (
    ADVICE,
    AMENDMENT_NOTE,
    CLOSING,
    CLOSING_HEADING,
    DECIDED,
    ENACTS,
    IDENTIFIER,
    RULE,
    RUN_IN_ADVICE,
    SIGNATURE,
    ends_sentence,
)
from rinfo_desktop._reading.text.shapes import looks_like_heading, marker_kind
from rinfo_desktop._reading.values.relations import AMENDING_TITLE

_SIGNATURE_LINES = 6
_HAVE_NOTES = (BlockKind.TABLE, BlockKind.PICTURE)
_CAPTION = re.compile(r"(?:Tabell|Figur|Bild|Formel|Exempel)\b")
_STUB = re.compile(
    r"(?i)\W*(?:har )?(?:upphävts|upphävd|upphört att gälla)(?: genom\b.{0,70}?)?(?: ?\([^()]*\))?\W*"
)
_CHANGED_BY = re.compile(r"([A-ZÅÄÖ][\w-]+ )?\(?(\d{4}:\d+)")
_ASIDES = (BlockKind.NOT_TEXT, BlockKind.FOOTNOTE)
_Look = tuple[int, float, bool, bool, bool]


class _Builder:
    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self._start = mark_front_matter(paragraphs)
        self._paragraphs = paragraphs
        title = " ".join(paragraph.text for paragraph in paragraphs if paragraph.is_title)
        opening = " ".join(paragraph.text for paragraph in paragraphs[self._start : self._start + 8])
        is_partial = bool(AMENDING_TITLE.search(title) or "följande lydelse" in opening)
        self._labels = find_labels(paragraphs, self._start, is_partial)
        annexes = [at for at, label in self._labels.items() if label.kind is BlockKind.BILAGA]
        end = min(annexes, default=len(paragraphs))
        self._last = max(
            (at for at in self._labels if at < end and self._labels[at].kind is BlockKind.PARAGRAF),
            default=-1,
        )
        self.blocks: list[Block] = []
        self._looks: dict[int, _Look] = {}  # of each heading, by its index among the blocks
        self._part = BlockKind.PREAMBLE  # the kind of the latest block that opened a part
        self._bilaga: str | None = None
        self._has_closed = False
        self._closing_advice: int | None = None  # where råd begin that follow the whole regulation
        self._advice: list[Paragraph] | None = None  # the råd so far, while they go on
        self._binding = Paragraph()  # the latest paragraph of a paragraf
        self._markers: list[str] = []
        self._last_marker = ""

    def _add(
        self, paragraph: Paragraph, kind: BlockKind, text: str, number: str = "", level: int = 1
    ) -> None:
        doubts = tuple(map(TextDoubt, dict.fromkeys(paragraph.doubts)))
        advice = self._advice is not None
        self.blocks.append(
            Block(kind, text.strip(), number, level, advice, places=tuple(paragraph.places), doubts=doubts)
        )
        if kind is not BlockKind.ITEM:
            self._markers = []

    def _open(self, paragraph: Paragraph, kind: BlockKind, text: str, number: str = "") -> None:
        self._advice, self._part = None, kind
        self._add(paragraph, kind, text, number)

    def _upcoming(self, at: int) -> int:
        """Return the index of the next paragraph that has words of its own."""
        for following in range(at + 1, len(self._paragraphs)):
            if not (ready := self._paragraphs[following].ready) or ready.kind not in _ASIDES:
                return following
        return len(self._paragraphs)

    def _labelled(self, paragraph: Paragraph, label: Label) -> None:
        if label.kind is BlockKind.BILAGA:
            if label.number == self._bilaga and not label.rest:
                return self._add(paragraph, BlockKind.NOT_TEXT, paragraph.text)  # a running head
            if label.number == self._bilaga and self.blocks[-1].kind is label.kind:
                self.blocks.pop()
            self._bilaga = label.number
        paragraph.doubts += label.doubts
        self._open(paragraph, label.kind, label.rest, label.number)
        self._binding = paragraph
        if _STUB.fullmatch(words := without_references(label.rest)):
            by = _CHANGED_BY.search(words)
            self.blocks[-1] = replace(
                self.blocks[-1],
                text="",
                repealed=True,
                changed_by=f"{by[1] or 'SFS '}{by[2]}"
                if by and (by[1] or "förordning" in words or "lag" in words)
                else by[2]
                if by
                else "",
            )
        return None

    def _heads_a_part(self, at: int) -> bool:
        """Tell whether only further headings stand between this paragraph and the next part."""
        for _ in range(4):
            if (at := self._upcoming(at)) == len(self._paragraphs):
                return False
            paragraph = self._paragraphs[at]
            if at in self._labels:
                return self._labels[at].kind is BlockKind.PARAGRAF
            if not (paragraph.stands_out and looks_like_heading(paragraph)) or ADVICE.fullmatch(
                paragraph.text
            ):
                return False
        return False

    def _is_heading(self, at: int, paragraph: Paragraph) -> bool:
        if not looks_like_heading(paragraph):
            return False
        if not paragraph.stands_out:
            is_after_stop = (
                not self.blocks
                or ends_sentence(without_references(self.blocks[-1].words))
                or not self.blocks[-1].text
            )
            is_plain = (
                paragraph.is_apart
                and len(paragraph.text) < 90
                and not split_label(BlockKind.ITEM, paragraph.text)
            )
            return is_plain and is_after_stop and self._heads_a_part(at)
        if self._heads_a_part(at):
            self._advice = None
            return True
        if self._advice is not None:
            if paragraph.size > 1.06 or (
                self._advice and paragraph.indent < min(p.indent for p in self._advice) - 6
            ):
                self._advice = None
            return not (
                paragraph.italic
                and not paragraph.bold
                and any(p.italic for p in self._advice or ())
                and len(paragraph.text) > 80
            )
        if self._part is not BlockKind.PARAGRAF:
            return not _CAPTION.match(paragraph.text)
        following = self._paragraphs[(upcoming := self._upcoming(at)) : upcoming + 1]
        if paragraph.size > 1.06 and not _CAPTION.match(paragraph.text):
            if not (following and ADVICE.fullmatch(following[0].text)) and at < self._last:
                self._doubt_paragraf(
                    tr("A heading with no paragraf under it ends this one. Check where it ends.")
                )
            return True
        return bool(paragraph.rank or not following or ADVICE.fullmatch(following[0].text))

    def _doubt_paragraf(self, message: str) -> None:
        at = max(at for at, block in enumerate(self.blocks) if block.kind is BlockKind.PARAGRAF)
        self.blocks[at] = self.blocks[at].doubted(message)

    def _heading(self, paragraph: Paragraph) -> None:
        last = self.blocks[-1] if self.blocks else None
        if (
            last
            and last.kind in (BlockKind.BILAGA, BlockKind.KAPITEL, BlockKind.AVDELNING)
            and not last.text
            and not last.repealed
            and (
                last.kind is not BlockKind.KAPITEL
                or (
                    paragraph.size >= self._binding.size - 0.01
                    and paragraph.bold == self._binding.bold
                    and not paragraph.is_apart
                )
            )
        ):
            self.blocks[-1] = replace(last, text=paragraph.text, places=(*last.places, *paragraph.places))
            return
        number, text = split_label(BlockKind.HEADING, paragraph.text) or ("", paragraph.text)
        if self._advice is None and self._part is not BlockKind.TRANSITIONAL:
            self._part = BlockKind.HEADING
        depth = paragraph.rank or number.strip(".").count(".")
        self._looks[len(self.blocks)] = (
            paragraph.rank,
            -round(paragraph.size, 1),
            depth > 0 and not paragraph.rank,
            not paragraph.bold,
            paragraph.italic,
        )
        self._add(paragraph, BlockKind.HEADING, text, number)
        if (
            self._has_closed
            and self._bilaga is None
            and not self._closing_advice
            and re.search(r"(?i)allmänna råd", text)
        ):
            self._closing_advice = len(self.blocks)

    def _closes(self, at: int, paragraph: Paragraph) -> bool:
        """Open the transitional provisions if they begin here. Tell whether that took the words."""
        if at < self._last or (self._has_closed and self._bilaga is not None):
            return False
        words = without_references(paragraph.text)
        following = self._paragraphs[(upcoming := self._upcoming(at)) : upcoming + 1]
        announces = following and CLOSING.match(following[0].text)
        if IDENTIFIER.fullmatch(words) and (announces or self._part is BlockKind.TRANSITIONAL):
            self._open(paragraph, BlockKind.TRANSITIONAL, "", words)
        elif CLOSING_HEADING.fullmatch(words) and self._part is not BlockKind.TRANSITIONAL:
            self._open(paragraph, BlockKind.TRANSITIONAL, paragraph.text)
        elif CLOSING.match(paragraph.text) and self._part is not BlockKind.TRANSITIONAL:
            self._open(Paragraph(places=paragraph.places), BlockKind.TRANSITIONAL, "")
            self._has_closed = True
            return False
        else:
            return False
        self._has_closed = True
        return True

    def _is_signature(self, at: int, paragraph: Paragraph) -> bool:
        if self._part is BlockKind.SIGNATURE:
            is_signed = any(
                block.kind is not BlockKind.SIGNATURE for block in self.blocks[-_SIGNATURE_LINES:]
            )
            if (
                len(paragraph.text) < 120
                and is_signed
                and not (paragraph.opens_page and paragraph.stands_out)
            ):
                return True
            self._part = BlockKind.HEADING
            return False
        is_due = self._part in (BlockKind.TRANSITIONAL, BlockKind.PREAMBLE) or not (
            self._has_closed or paragraph.bold or self._bilaga is not None
        )
        return (
            at > self._last
            and is_due
            and len(paragraph.text) < 120
            and bool(SIGNATURE.match(paragraph.text))
            and (self._part is not BlockKind.PREAMBLE or not paragraph.bold)
        )

    def _is_preamble(self, paragraph: Paragraph) -> bool:
        text = paragraph.text
        goes_on = (
            self.blocks
            and self.blocks[-1].kind is BlockKind.PREAMBLE
            and not ends_sentence(without_references(self.blocks[-1].text))
            and not DECIDED.match(self.blocks[-1].text)
        )
        is_one = (
            DECIDED.match(text)
            or ENACTS.search(text)
            or text.startswith("dels ")
            or (goes_on and not paragraph.bold)
        )
        return self._part is BlockKind.PREAMBLE and bool(is_one)

    def _follow_advice(self, paragraph: Paragraph) -> None:
        """End the råd where the text is set as the paragraf's again. Begin them where the look tells."""
        usual, looks = self._binding, self._advice
        if looks:
            first = looks[0]
            is_back = (
                (first.size < usual.size - 0.05 and paragraph.size > usual.size - 0.03)
                or (
                    first.indent > usual.indent + 20
                    and paragraph.indent < first.indent - 12
                    and not (paragraph.opens_page or paragraph.size < usual.size - 0.05)
                )
                or (
                    first.italic
                    and not usual.italic
                    and not paragraph.italic
                    and "bör" not in paragraph.text
                    and len(paragraph.text) > 60
                )
                or (first.style != usual.style == paragraph.style)
            )
            if is_back and self._part is BlockKind.PARAGRAF:
                self._advice = None
        elif looks is None and self._part is BlockKind.PARAGRAF:
            is_set_off = (
                paragraph.size < usual.size - 0.05
                or (paragraph.italic and not usual.italic)
                or paragraph.indent > usual.indent + 24
            )
            if re.search(r"(?i)råd", paragraph.style):
                self._advice = []
            elif (
                is_set_off
                and re.search(r"\bbör\b", paragraph.text)
                and not re.search(r"\bska(?:ll)?\b", paragraph.text)
                and not split_label(BlockKind.ITEM, paragraph.text)
            ):
                self._advice = []
                paragraph.doubts.append(tr("This is taken for allmänna råd by its look alone. Check that."))
            elif abs(paragraph.size - usual.size) > 0.1 and self.blocks[-1].kind not in _HAVE_NOTES:
                paragraph.doubts.append(
                    tr("This is set in another size. Check that it is a part of the paragraf.")
                )
        if self._advice is not None:
            self._advice.append(paragraph)

    def _running(self, paragraph: Paragraph) -> None:
        if not (item := split_label(BlockKind.ITEM, paragraph.text)):
            last = self.blocks[-1] if self.blocks else None
            if (
                last
                and last.kind is BlockKind.PARAGRAF
                and not (without_references(last.text) or last.repealed or self._advice)
            ):
                self.blocks[-1] = replace(
                    last,
                    text=f"{last.text} {paragraph.text}".strip(),
                    places=(*last.places, *paragraph.places),
                )
            else:
                self._add(paragraph, BlockKind.STYCKE, paragraph.text)
            return
        kind = marker_kind(item[0], self._markers)
        if self._last_marker.strip("().") == "h":
            kind = kind.replace("i", "a")
        self._markers = [
            *(self._markers[: self._markers.index(kind)] if kind in self._markers else self._markers),
            kind,
        ]
        self._last_marker = item[0]
        self._add(paragraph, BlockKind.ITEM, item[1], item[0], len(self._markers))

    def _append(self, paragraph: Paragraph) -> bool:
        """Add the words to the latest block of running text, if that is what came last."""
        worded = (at for at in reversed(range(len(self.blocks))) if self.blocks[at].kind not in _ASIDES)
        if (at := next(worded, None)) is None or not self.blocks[at].text or self.blocks[at].rows:
            return False
        last = self.blocks[at]
        self.blocks[at] = replace(
            last, text=f"{last.text} {paragraph.text}", places=(*last.places, *paragraph.places)
        )
        return True

    def _take(self, at: int, paragraph: Paragraph) -> None:
        text = paragraph.text
        if ready := paragraph.ready:
            self.blocks.append(
                replace(ready, advice=self._advice is not None and ready.kind is not BlockKind.NOT_TEXT)
            )
        elif paragraph.is_title:
            self._add(paragraph, BlockKind.TITLE, text)
        elif label := self._labels.get(at):
            self._labelled(paragraph, label)
        elif (
            (AMENDMENT_NOTE.fullmatch(text) and self._append(paragraph))
            or RULE.fullmatch(text)
            or self._closes(at, paragraph)
        ):
            pass
        elif self._is_preamble(paragraph):
            self._add(paragraph, BlockKind.PREAMBLE, text)
        elif self._is_signature(at, paragraph):
            self._open(paragraph, BlockKind.SIGNATURE, text)
        elif ADVICE.fullmatch(without_references(text)) and not self._heads_a_part(at):
            self._advice = []
            self._add(paragraph, BlockKind.HEADING, text, level=3)
        elif RUN_IN_ADVICE.match(text) and ends_sentence(text):
            self._advice = [paragraph]
            self._add(paragraph, BlockKind.STYCKE, text)
        elif self._is_heading(at, paragraph):
            self._heading(paragraph)
        else:
            self._follow_advice(paragraph)
            self._running(paragraph)

    def build(self) -> list[Block]:
        asides: list[Block] = []
        for at, paragraph in enumerate(self._paragraphs):
            # They wait for the next paragraph, which may yet be joined to this one.
            if self.blocks and (self.blocks[-1].text or self.blocks[-1].rows):
                self.blocks += asides
                asides = []
            self._take(at, paragraph)
            asides += [
                replace(block, advice=self._advice is not None and block.kind is BlockKind.FOOTNOTE)
                for block in paragraph.after
            ]
        ranks = sorted({look for at, look in self._looks.items()})
        for at, look in self._looks.items():
            self.blocks[at] = replace(self.blocks[at], level=min(6, ranks.index(look) + 1))
        for at in range(self._closing_advice or len(self.blocks), len(self.blocks)):
            if self.blocks[at].kind in (BlockKind.BILAGA, BlockKind.SIGNATURE, BlockKind.TRANSITIONAL):
                break
            self.blocks[at] = replace(self.blocks[at], advice=True)
        return self.blocks + asides


def blocks_from(paragraphs: list[Paragraph]) -> list[Block]:
    return _Builder(paragraphs).build()
