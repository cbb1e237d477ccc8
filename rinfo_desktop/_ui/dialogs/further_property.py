"""Adding a property that the form has no field for."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._model.field_text import read_field
from rinfo_desktop._model.forms import Catalogue, Field, FieldKind, Statement, Wording
from rinfo_desktop._model.record import TYPE, Record
from rinfo_desktop._model.vocabulary import DATE_PROPERTIES, PROPERTIES, is_known_property, property_name
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import ComboBox


class PropertyDialog(FieldsDialog):
    def __init__(self, parent: QWidget, record: Record, catalogue: Catalogue) -> None:
        super().__init__(parent, tr("Add a property"), tr("Add"))
        self._record, self._catalogue = record, catalogue
        self.name = ComboBox("", editable=True)
        offered = sorted(PROPERTIES - {TYPE, *catalogue.type_of(record.root).by_property})
        fields = {prop: catalogue.field_for(prop) for prop in offered}
        self.name.addItems(sorted(f"{field.label} – {prop}" for prop, field in fields.items() if field))
        self.name.addItems([prop for prop, field in fields.items() if not field])
        self.name.setCurrentIndex(-1)
        self.fields.add(
            tr("Property"),
            self.name,
            tr("Choose one, or write its whole URI."),
        )
        self.kind = ComboBox("")
        self.kind.addItem(tr("Text"), FieldKind.TEXT.value)
        self.kind.addItem(tr("Date"), FieldKind.DATE.value)
        self.kind.addItem(tr("Reference or web address"), FieldKind.REFERENCE.value)
        self.fields.add(tr("Kind of value"), self.kind)
        self.value = self.fields.line(tr("Value"))
        self.name.editTextChanged.connect(lambda: self._follow())
        self.lay_out()

    def _property(self) -> str:
        return property_name(self.name.currentText().rpartition(" – ")[2].strip())

    def _follow(self) -> None:
        prop = self._property()
        self.fields.setRowVisible(
            self.kind, not self._catalogue.field_for(prop) and prop not in DATE_PROPERTIES
        )
        is_searching = self.name.findText(self.name.currentText(), Qt.MatchFlag.MatchContains) >= 0
        is_unknown = prop and not is_searching and not is_known_property(prop)
        text = tr(
            "The collector does not know this property and would reject the document, so it could not be "
            "published."
        )
        self.notices.show_all([(Tone.WARNING, text, ())] if is_unknown else [])

    def statements(self) -> list[Statement]:
        prop = self._property()
        kind = FieldKind.DATE if prop in DATE_PROPERTIES else FieldKind(self.kind.currentData())
        field = self._catalogue.field_for(prop) or Field(prop, prop, kind, Wording(), language="sv")
        return read_field(field, self.value.text(), self._record, self._catalogue)

    def apply(self) -> None:
        if not self._property() or not self.statements():
            raise BadInput(tr("Choose a property and write a value."))
