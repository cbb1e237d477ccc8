"""The lists that lead into the text: its doubts, its outline, and a consolidation's changes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QTextBrowser

from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.changes import ChangeKind, marked_words
from rinfo_desktop._model.amendments.working import WorkedChange
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText, without_references
from rinfo_desktop._model.regulation_text.parts import TextPart, outline, parts_by_id
from rinfo_desktop._model.regulation_text.wording import located_doubts, part_name, undescribed_pictures
from rinfo_desktop._model.text import shorten
from rinfo_desktop._ui.theme import Tone, ink, wash


@dataclass(frozen=True, slots=True)
class Lead:
    text: str
    index: int | None  # of the block that it leads to
    page: int | None = None
    doubt: str = ""
    change: WorkedChange | None = None


def doubt_leads(text: RegulationText) -> list[Lead]:
    parts, leads = parts_by_id(text), []
    for doubt in located_doubts(text):
        page = "" if doubt.page is None else tr("page {page}", page=doubt.page + 1)
        where = ", ".join(filter(None, [doubt.id and part_name(parts[doubt.id]), page]))
        leads.append(Lead(f"{where}\n{doubt.message}".strip(), doubt.index, doubt.page, doubt.message))
    return leads + [Lead(tr("The picture needs a description."), at) for at in undescribed_pictures(text)]


def outline_leads(text: RegulationText) -> list[Lead]:
    def walk(parts: Sequence[TextPart], depth: int) -> Iterable[Lead]:
        for part in parts:
            words = part.block.label if part.block.kind is BlockKind.PARAGRAF else part.block.words
            yield Lead(
                "    " * depth + shorten(without_references(words) or tr("Transitional provisions"), 60),
                part.start,
            )
            yield from walk(part.children, depth + 1)

    return list(walk(outline(text), 0))


def change_leads(text: RegulationText, changes: Sequence[WorkedChange]) -> list[Lead]:
    parts = parts_by_id(text)
    kinds = {
        ChangeKind.REWORDED: tr("new wording"),
        ChangeKind.NEW: tr("new"),
        ChangeKind.REPEALED: tr("repealed"),
        ChangeKind.RENUMBERED: tr("renumbered"),
    }
    return [
        Lead(
            f"{' → '.join(filter(None, [change.old_label, change.label]))}\n{kinds[change.kind]}, "
            f"{change.amendment}",
            parts[change.id].start if change.id in parts else None,
            change=change,
        )
        for change in changes
    ]


class Leads(QListWidget):
    followed = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setSpacing(2)
        self.leads: list[Lead] = []
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self.follow)
        self.clicked.connect(self.follow)

    @property
    def current(self) -> Lead | None:
        return self.leads[self.currentRow()] if self.currentRow() >= 0 else None

    def follow(self) -> None:
        if self.current:
            self.followed.emit(self.current)

    def show_leads(self, leads: list[Lead]) -> None:
        texts, is_same = (
            [lead.text for lead in leads],
            [lead.text for lead in self.leads] == [lead.text for lead in leads],
        )
        self.leads = leads
        if not is_same:
            with QSignalBlocker(self):
                place = self.currentRow()
                self.clear()
                self.addItems(texts)
                self.setCurrentRow(min(place, len(leads) - 1))


class Comparison(QTextBrowser):
    """A provision's old wording beside its new, with the words that differ marked."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName(tr("Differences"))

    def show_change(self, change: WorkedChange) -> None:
        cells = []
        sides = (Tone.ERROR, "line-through"), (Tone.SUCCESS, "underline")
        for runs, (tone, line) in zip(marked_words(change.old, change.new), sides, strict=True):
            style = f"background: {wash(tone).name()}; color: {ink(tone).name()}; text-decoration: {line}"
            marked = (f"<span style='{style * differs}'>{escape(words)}</span>" for words, differs in runs)
            cells.append("<td width='50%'>" + ("".join(marked).replace("\n", "<br>") or "–") + "</td>")
        heads = escape(tr("Earlier wording")), escape(tr("By {amendment}", amendment=change.amendment))
        head = "".join(f"<th align=left>{text}</th>" for text in heads)
        self.setHtml(f"<table width='100%' cellpadding=4><tr>{head}</tr><tr>{''.join(cells)}</tr></table>")
