"""Asking for the day of a consolidated wording, and drafting it."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._operations.consolidating import draft_consolidation
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.widgets import label
from rinfo_desktop._workspace.workspace import Workspace


class ConsolidateDialog(FieldsDialog):
    """When it is accepted, `record_id` is the draft's."""

    def __init__(self, parent: QWidget, workspace: Workspace, uri: str, day: date) -> None:
        super().__init__(parent, tr("Consolidated version"), tr("Work the amendments in"))
        self._draft, self.record_id = partial(draft_consolidation, workspace, uri), 0
        about = tr(
            "The amendments can be worked into {name}, so that the public can read it as a whole. You look "
            "each change over before anything is published.",
            name=describe(uri, workspace.registry),
        )
        self.fields.addRow(label(about))
        self.day = self.fields.line(
            tr("Wording on"), str(day), tr("All that is in force on this day is worked in.")
        )
        self.lay_out()

    def apply(self) -> None:
        if not (day := parse_date(self.day.text())):
            raise BadInput(tr("Write the date as YYYY-MM-DD."))
        self.record_id = self.run(partial(self._draft, day)).id
