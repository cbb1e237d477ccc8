"""The chosen block's words and kind, to mend without ever seeing markup."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text import proofreading
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText
from rinfo_desktop._model.text import clean
from rinfo_desktop._ui.proofreading.draft import TextDraft
from rinfo_desktop._ui.widgets import ComboBox, Notices, button, column, row


def _kinds() -> list[tuple[str, BlockKind, int]]:
    return [
        (tr("Paragraf"), BlockKind.PARAGRAF, 1),
        (tr("Stycke"), BlockKind.STYCKE, 1),
        (tr("Heading"), BlockKind.HEADING, 1),
        (tr("Subheading"), BlockKind.HEADING, 2),
        (tr("Item in a list"), BlockKind.ITEM, 1),
        (tr("Item under an item"), BlockKind.ITEM, 2),
        (tr("Kapitel"), BlockKind.KAPITEL, 1),
        (tr("Avdelning"), BlockKind.AVDELNING, 1),
        (tr("Transitional provisions"), BlockKind.TRANSITIONAL, 1),
        (tr("Bilaga"), BlockKind.BILAGA, 1),
        (tr("Footnote"), BlockKind.FOOTNOTE, 1),
        (tr("The regulation's title"), BlockKind.TITLE, 1),
        (tr("Preamble"), BlockKind.PREAMBLE, 1),
        (tr("Signature"), BlockKind.SIGNATURE, 1),
        (tr("Table"), BlockKind.TABLE, 1),
        (tr("Picture"), BlockKind.PICTURE, 1),
        (tr("Not text"), BlockKind.NOT_TEXT, 1),
    ]


class BlockEditor(QWidget):
    def __init__(self, draft: TextDraft) -> None:
        super().__init__()
        self._draft, self._index, self._kinds = draft, -1, _kinds()
        self.kind = ComboBox(tr("This is"))
        self.kind.setMinimumContentsLength(13)
        self.kind.setMaxVisibleItems(len(self._kinds))
        self.kind.addItems([name for name, _, _ in self._kinds])
        self.kind.activated.connect(lambda at: self._do(proofreading.set_kind, *self._kinds[at][1:]))
        self.number = QLineEdit(placeholderText=tr("No."))
        self.number.setMaximumWidth(70)
        self.number.setAccessibleName(tr("Number"))
        self.number.textEdited.connect(self._typed)
        self.advice = QCheckBox(tr("Allmänna &råd"))
        self.advice.clicked.connect(lambda: self._do(proofreading.set_advice, self.advice.isChecked()))
        self.words = QPlainTextEdit(tabChangesFocus=True, undoRedoEnabled=False)
        self.words.setAccessibleName(tr("Wording"))
        self.words.textChanged.connect(self._typed)
        self.cells = QTableWidget()
        self.cells.setTabKeyNavigation(False)
        self.cells.setAccessibleName(tr("Table"))
        self.cells.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.cells.horizontalHeader().hide()
        self.cells.itemChanged.connect(
            lambda cell: self._do(proofreading.reword_cell, cell.row(), cell.column(), cell.text())
        )
        self.notices = Notices(boxed=False)
        ways = row(
            button(tr("&Split at the cursor"), self._split),
            button(tr("&Join to the one before"), partial(self._do, proofreading.join)),
            button(tr("Add a stycke &below"), partial(self._do, proofreading.add_after)),
            None,
        )
        self.setLayout(
            column(
                row(self.kind, self.number, self.advice, None),
                self.words,
                self.cells,
                ways,
                self.notices,
                margin=6,
            )
        )

    def _do(self, edit: Callable[..., RegulationText], *values: object, typing: bool = False) -> None:
        index, fault = self._index, ""
        try:
            self._draft.change(lambda text: edit(text, index, *values), index if typing else None)
        except Refused as refusal:
            fault = str(refusal)
            self.show_block(index)
        self.notices.show_error(fault)

    def _typed(self) -> None:
        self._do(proofreading.reword, self.words.toPlainText(), self.number.text(), typing=True)

    def _split(self) -> None:
        cursor = self.words.textCursor()
        cursor.clearSelection()
        cursor.movePosition(cursor.MoveOperation.Start, cursor.MoveMode.KeepAnchor)
        self._do(proofreading.split, len(clean(cursor.selectedText())))

    def show_block(self, index: int) -> None:
        blocks, is_other = self._draft.text.blocks, index != self._index
        self._index = index
        self.setEnabled(0 <= index < len(blocks))
        block = blocks[index] if self.isEnabled() else Block(BlockKind.STYCKE)
        level = min(2, block.level) if block.kind in (BlockKind.HEADING, BlockKind.ITEM) else 1
        self.kind.setCurrentIndex([kind[1:] for kind in self._kinds].index((block.kind, level)))
        self.advice.setChecked(block.advice)
        self.words.setPlaceholderText(
            tr("Describe the picture for those who cannot see it.") if block.picture else ""
        )
        self.words.setHidden(bool(block.rows))
        self.cells.setVisible(bool(block.rows))
        with QSignalBlocker(self.words), QSignalBlocker(self.cells):
            if is_other or clean(self.number.text()) != block.number:
                self.number.setText(block.number)
            if is_other or clean(self.words.toPlainText()) != clean(block.text):
                self.words.setPlainText(block.text)
            self._fill_cells(block)
        if is_other:
            self.notices.show_error("")

    def _fill_cells(self, block: Block) -> None:
        self.cells.setRowCount(len(block.rows))
        self.cells.setColumnCount(max(map(len, block.rows), default=0))
        for at, cells in enumerate(block.rows):
            for place in range(self.cells.columnCount()):
                if not (item := self.cells.item(at, place)):
                    self.cells.setItem(at, place, item := QTableWidgetItem())
                is_cell = place < len(cells)
                item.setText(cells[place].text if is_cell else "")
                item.setFlags(QTableWidgetItem().flags() if is_cell else Qt.ItemFlag.NoItemFlags)
