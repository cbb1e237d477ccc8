"""When a colleague has changed the same field."""

from PySide6.QtWidgets import QDialog, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import differences
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.record import Record
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.records import Stored


class ClashDialog(QDialog):
    """Accepted keeps ours. It has no way out but a choice, since either loses something."""

    def __init__(
        self, parent: QWidget, theirs: Stored, ours: Record, keys: list[str], catalogue: Catalogue
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("A colleague has changed the document"))
        text = tr(
            "{name} saved other values while you were typing. Which should stand? Your other changes and "
            "theirs are all kept.",
            name=theirs.editor,
        )
        table = DifferencesTable(theirs.editor, tr("Yours"))
        table.show_differences(
            [found for found in differences(theirs.record, ours, catalogue) if found.key in keys]
        )
        self.theirs_button = button(tr("Take the colleague's"), lambda: self.done(0))
        self.mine_button = button(tr("Keep mine"), self.accept)
        self.setLayout(
            column(label(text), table, row(None, self.theirs_button, self.mine_button), margin=14, spacing=10)
        )
        self.resize(720, 340)

    def reject(self) -> None:
        pass
