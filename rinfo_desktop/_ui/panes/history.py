"""Who published what and when, and restoring an earlier version as a draft."""

from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import differences
from rinfo_desktop._model.stamps import local_time
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.messages import confirm
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import button, column, label, plain_tip, row
from rinfo_desktop._workspace.history import Change, changes_of


class HistoryPane(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._changes: list[Change] = []
        self._shown: object = None
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setAccessibleName(tr("History"))
        self.list.setHeaderLabels([tr("When"), tr("What"), tr("Who")])
        self.list.setMaximumHeight(190)
        self.list.currentItemChanged.connect(lambda: self._compare())
        self._caption = label(quiet=True)
        self.table = DifferencesTable(tr("That version"), tr("Now in the form"))
        self.restore_button = button(tr("Restore as a draft"), self._restore, "undo")
        self.setLayout(column(self.list, self._caption, self.table, row(None, self.restore_button), margin=8))

    def _chosen(self) -> Change | None:
        place = self.list.currentIndex().row()
        return self._changes[place] if 0 <= place < len(self._changes) else None

    def redraw(self) -> None:
        stored = self._session.stored
        shown = stored and (stored.id, stored.latest and stored.latest.seq)
        if shown != self._shown:
            self._changes = changes_of(self._session.workspace, stored.id) if stored else []
            self._shown = shown
            self.list.clear()
            for change in self._changes:
                item = QTreeWidgetItem(
                    self.list, [local_time(change.updated), change.action.label, change.author]
                )
                item.setToolTip(0, plain_tip(f"{change.updated}\n{change.uri}"))
            self.list.resizeColumnToContents(0)
            self.list.setCurrentIndex(self.list.model().index(0, 0))
        self._compare()

    def _compare(self) -> None:
        change = self._chosen()
        found = (
            differences(change.record, self._session.record, self._session.workspace.catalogue)
            if change
            else []
        )
        self.table.show_differences(found)
        self.restore_button.setEnabled(bool(found))
        if not change:
            self._caption.setText(tr("The document has not been published yet."))
        elif found:
            self._caption.setText(tr("How the chosen version differs:"))
        else:
            self._caption.setText(tr("The form shows the chosen version."))

    def _restore(self) -> None:
        change, stored = self._chosen(), self._session.stored
        question = tr("The changes that are not yet published will be replaced.")
        if change and stored and (not stored.is_edited or confirm(self, question, tr("Restore"))):
            self._session.edit(change.record)
            self._session.settle()
