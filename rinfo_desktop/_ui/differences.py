"""Old and new values side by side."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import Difference
from rinfo_desktop._ui.theme import Tone, wash


class DifferencesTable(QTableWidget):
    def __init__(self, old: str, new: str, of: str = "") -> None:
        super().__init__(0, 3)
        self.setAccessibleName(tr("Differences"))
        self.setHorizontalHeaderLabels([of or tr("Field"), old, new])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.verticalHeader().hide()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)

    def show_differences(self, differences: Sequence[Difference]) -> None:
        self.setRowCount(len(differences))
        for place, difference in enumerate(differences):
            cells = ((difference.label, None), (difference.old, Tone.ERROR), (difference.new, Tone.SUCCESS))
            for number, (text, tone) in enumerate(cells):
                item = QTableWidgetItem(text or "–")
                item.setTextAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft)
                if tone:
                    item.setBackground(wash(tone))
                self.setItem(place, number, item)
        self.resizeRowsToContents()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.resizeRowsToContents()
