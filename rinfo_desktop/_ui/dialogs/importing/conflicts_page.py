"""Choosing a version of each document that both the workspace and the feed have changed."""

from collections.abc import Sequence

from PySide6.QtWidgets import QListWidget, QRadioButton, QWidget

from rinfo_desktop._importing.takeover import Clash
from rinfo_desktop._language import tr
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.widgets import column, label, row


class ConflictsPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._clashes: Sequence[Clash] = ()
        self.keep_theirs: set[str] = set()
        self.documents = QListWidget()
        self.documents.setAccessibleName(tr("Documents"))
        self.documents.setMaximumWidth(260)
        self.differences = DifferencesTable(tr("Ours"), tr("The feed's"))
        self.ours, self.theirs = QRadioButton(), QRadioButton()
        self.documents.currentRowChanged.connect(self._show)
        self.theirs.toggled.connect(self._choose)
        advice = tr(
            "These documents have been changed both here and in the feed. Choose which version stands. "
            "Both stay in the history."
        )
        self.setLayout(
            column(label(advice), row(self.documents, column(self.differences, self.ours, self.theirs)))
        )

    def show_clashes(self, clashes: Sequence[Clash]) -> None:
        self.documents.clear()
        self._clashes, self.keep_theirs = clashes, set()
        self.documents.addItems([self._line(clash) for clash in clashes])
        self.documents.setCurrentRow(0)

    def _line(self, clash: Clash) -> str:
        side = tr("the feed's") if clash.uri in self.keep_theirs else tr("ours")
        return f"{clash.identifier} – {side}"

    def _show(self, place: int) -> None:
        if place < 0:
            return
        clash = self._clashes[place]
        self.differences.show_differences(clash.differences)
        self.ours.setText(tr("Keep &ours: {what}", what=clash.ours.replace("&", "&&")))
        self.theirs.setText(tr("Take the &feed's: {what}", what=clash.theirs))
        (self.theirs if clash.uri in self.keep_theirs else self.ours).setChecked(True)

    def _choose(self, theirs: bool) -> None:
        clash = self._clashes[self.documents.currentRow()]
        (self.keep_theirs.add if theirs else self.keep_theirs.discard)(clash.uri)
        self.documents.currentItem().setText(self._line(clash))
