"""Setting one field in many records: what to set, and then the plan."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.forms import Field, FieldKind
from rinfo_desktop._operations.bulk import Step, plan_setting
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.widgets import choice_box, column, dialog_buttons, label
from rinfo_desktop._workspace.workspace import Workspace

_MOST_SHOWN = 500


class PlanDialog(QDialog):
    def __init__(self, parent: QWidget, steps: Sequence[Step]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Set a field"))
        self.table = DifferencesTable(tr("Now"), tr("After the change"), tr("Document"))
        self.table.show_differences(
            [d._replace(label=step.name) for step in steps[:_MOST_SHOWN] for d in step.differences]
        )
        about = tr("A published document gets a draft correction. Nothing is published now.")
        action = tr_count(len(steps), "Change {n} document", "Change {n} documents")
        self.setLayout(column(self.table, label(about), dialog_buttons(self, action), margin=14))
        self.resize(820, 480)


class SetFieldDialog(FieldsDialog):
    """When it is accepted, `steps` is the plan that the user has agreed to."""

    def __init__(
        self, parent: QWidget, workspace: Workspace, record_ids: Sequence[int], fields: Sequence[Field]
    ) -> None:
        super().__init__(parent, tr("Set a field"), tr("Show the changes…"))
        self._plan, self._fields = (
            partial(plan_setting, workspace, record_ids),
            {field.name: field for field in fields},
        )
        self.steps: list[Step] = []
        usual = next((field.name for field in fields if field.kind is FieldKind.KEYWORD), "")
        self.field = choice_box({field.name: str(field.label) for field in fields}, usual)
        self.fields.add(tr("Field"), self.field)
        self.value = self.fields.line(tr("Value"))
        self.adding = QCheckBox(tr("Keep the values that are there"))
        self.adding.setChecked(True)
        self.fields.addRow("", self.adding)
        self.field.currentIndexChanged.connect(self._follow)
        self._follow()
        self.lay_out()
        self.value.setFocus()

    def _follow(self) -> None:
        field = self._fields[self.field.currentData()]
        self.adding.setEnabled(field.max != 1)
        self.value.setPlaceholderText(field.example and tr("e.g. {example}", example=field.example))

    def apply(self) -> None:
        self.steps = self.run(
            partial(self._plan, self.field.currentData(), self.value.text(), self.adding.isChecked())
        )
        if not self.steps:
            raise Refused(tr("That changes none of the documents."))
        if not PlanDialog(self, self.steps).exec():
            raise Refused("")
