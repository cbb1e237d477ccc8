"""When a colleague has changed the same field."""

from PySide6.QtWidgets import QDialog, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import differences
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._operations.editing import Clash
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.widgets import button, column, label, row


class ClashDialog(QDialog):
    """Accepted keeps ours. It has no way out but a choice, since either loses something."""

    def __init__(self, parent: QWidget, clash: Clash, catalogue: Catalogue) -> None:
        super().__init__(parent)
        theirs = clash.theirs
        self.setWindowTitle(tr("A colleague has changed the document"))
        text = tr(
            "{name} saved other values while you were typing. Which should stand? Your other changes and "
            "theirs are all kept.",
            name=theirs.editor,
        )
        table = DifferencesTable(theirs.editor, tr("Yours"))
        table.show_differences(differences(clash.with_theirs, clash.with_mine, catalogue))
        self.theirs_button = button(tr("Take the colleague's"), lambda: self.done(0))
        self.mine_button = button(tr("Keep mine"), self.accept)
        self.setLayout(
            column(label(text), table, row(None, self.theirs_button, self.mine_button), margin=14, spacing=10)
        )
        self.resize(720, 340)

    def reject(self) -> None:
        pass
