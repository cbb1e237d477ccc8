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
        super().__init__(parent, tr("Add a series", "Lägg till en samling"), tr("Add", "Lägg till"))
        self._workspace = workspace
        hint = tr(
            "It becomes part of every URI in the series, and cannot be changed.",
            "Den ingår i alla URI:er i samlingen och kan inte ändras.",
        )
        self.abbreviation = self.fields.line(tr("Abbreviation", "Förkortning"), abbreviation, hint)
        self.name = self.fields.line(tr("Name", "Namn"))
        self.kind = ComboBox("")
        self.kind.addItem(tr("Författningssamling", "Författningssamling"), "fs")
        self.kind.addItem(tr("Series of general advice", "Serie för allmänna råd"), "ar")
        self.kind.addItem(tr("Law report series", "Rättsfallssamling"), "rf")
        self.kind.addItem(tr("Inquiry series", "Utredningsserie"), "utr")
        self.kind.setCurrentIndex(max(0, self.kind.findData(kind)))
        self.fields.add(tr("Kind", "Slag"), self.kind)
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
        super().__init__(
            parent, tr("Add an organisation", "Lägg till en organisation"), tr("Add", "Lägg till")
        )
        self._workspace = workspace
        self.name = self.fields.line(tr("Name", "Namn"), name)
        hint = tr(
            "Optional. It stands for the organisation in the URIs of its decisions, as hd does.",
            "Frivillig. Den står för organisationen i dess avgörandens URI:er, som hd.",
        )
        self.symbol = self.fields.line(tr("Symbol", "Symbol"), hint=hint)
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
