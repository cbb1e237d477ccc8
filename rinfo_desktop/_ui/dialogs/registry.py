"""Adding a series or an organisation that the registry lacks."""

from PySide6.QtWidgets import QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.record import Ref
from rinfo_desktop._operations.settings import register_organisation, register_series
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.widgets import choice_box
from rinfo_desktop._workspace.workspace import Workspace


class SeriesDialog(FieldsDialog):
    uri = ""

    def __init__(self, parent: QWidget | None, workspace: Workspace, abbreviation: str, kind: str) -> None:
        super().__init__(parent, tr("Add a series"), tr("Add"))
        self._workspace = workspace
        hint = tr("It becomes part of every URI in the series, and cannot be changed.")
        self.abbreviation = self.fields.line(tr("Abbreviation"), abbreviation, hint)
        self.name = self.fields.line(tr("Name"))
        kinds = {
            "fs": tr("Författningssamling"),
            "ar": tr("Series of general advice"),
            "rf": tr("Law report series"),
            "utr": tr("Inquiry series"),
        }
        self.kind = choice_box(kinds, kind)
        self.fields.add(tr("Kind"), self.kind)
        self.lay_out()

    def apply(self) -> None:
        typed = self.abbreviation.text(), self.name.text(), self.kind.currentData()
        self.uri = self.run(lambda _: register_series(self._workspace, *typed))


class OrganisationDialog(FieldsDialog):
    uri = ""

    def __init__(self, parent: QWidget | None, workspace: Workspace, name: str) -> None:
        super().__init__(parent, tr("Add an organisation"), tr("Add"))
        self._workspace = workspace
        self.name = self.fields.line(tr("Name"), name)
        hint = tr("Optional. It stands for the organisation in the URIs of its decisions, as hd does.")
        self.symbol = self.fields.line(tr("Symbol"), hint=hint)
        self.lay_out()

    def apply(self) -> None:
        typed = self.name.text(), self.symbol.text()
        self.uri = self.run(lambda _: register_organisation(self._workspace, *typed))


def add_series(
    parent: QWidget | None, workspace: Workspace, abbreviation: str = "", kind: str = "fs"
) -> Ref | None:
    dialog = SeriesDialog(parent, workspace, abbreviation, kind)
    return Ref(dialog.uri) if dialog.exec() else None


def add_organisation(parent: QWidget | None, workspace: Workspace, name: str = "") -> Ref | None:
    dialog = OrganisationDialog(parent, workspace, name)
    return Ref(dialog.uri) if dialog.exec() else None
