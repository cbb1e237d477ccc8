"""Adding a series or an organisation that the registry lacks."""

from PySide6.QtWidgets import QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.record import Ref
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.widgets import ComboBox
from rinfo_desktop._workspace.creation import organisation_for, series_for
from rinfo_desktop._workspace.workspace import Workspace


class SeriesDialog(FieldsDialog):
    uri = ""

    def __init__(self, parent: QWidget | None, workspace: Workspace, abbreviation: str, kind: str) -> None:
        super().__init__(parent, tr("Add a series"), tr("Add"))
        self._workspace = workspace
        hint = tr("It becomes part of every URI in the series, and cannot be changed.")
        self.abbreviation = self.fields.line(tr("Abbreviation"), abbreviation, hint)
        self.name = self.fields.line(tr("Name"))
        self.kind = ComboBox("")
        self.kind.addItem(tr("Författningssamling"), "fs")
        self.kind.addItem(tr("Series of general advice"), "ar")
        self.kind.addItem(tr("Law report series"), "rf")
        self.kind.addItem(tr("Inquiry series"), "utr")
        self.kind.setCurrentIndex(max(0, self.kind.findData(kind)))
        self.fields.add(tr("Kind"), self.kind)
        self.lay_out()

    def apply(self) -> None:
        workspace = self._workspace
        series = series_for(
            self.abbreviation.text(),
            workspace.registry,
            workspace.settings.organisation,
            self.name.text(),
            self.kind.currentData(),
        )
        if series.uri not in workspace.registry.series:
            workspace.register(series)
        self.uri = series.uri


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
        organisation = organisation_for(self.name.text(), self._workspace.registry, self.symbol.text())
        if organisation.uri not in self._workspace.registry.organisations:
            self._workspace.register(organisation)
        self.uri = organisation.uri


def add_series(
    parent: QWidget | None, workspace: Workspace, abbreviation: str = "", kind: str = "fs"
) -> Ref | None:
    dialog = SeriesDialog(parent, workspace, abbreviation, kind)
    return Ref(dialog.uri) if dialog.exec() else None


def add_organisation(parent: QWidget | None, workspace: Workspace, name: str = "") -> Ref | None:
    dialog = OrganisationDialog(parent, workspace, name)
    return Ref(dialog.uri) if dialog.exec() else None
