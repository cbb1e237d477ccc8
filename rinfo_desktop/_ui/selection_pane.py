"""What stands in the place of the form while several records are selected, and what it does with them."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._operations import bulk
from rinfo_desktop._ui import dialogs
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.commands import Commands
from rinfo_desktop._ui.messages import confirm
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.listing import draft_ids

_MOST_NAMED = 12


class SelectionPane(QWidget):
    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self._commands, self._workspace = commands, commands.workspace
        self._ids: Sequence[int] = ()
        self._title = label(size=1.6, bold=True)
        self._title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        ways: list[tuple[str, Callable[[], object], str]] = [
            (tr("Publish…"), self.publish, "publish"),
            (tr("Set a field…"), self._set_field, "edit"),
            (tr("Export…"), lambda: dialogs.importing.export_table(self, self._workspace, self._ids), "list"),
            (tr("Delete the drafts…"), self._discard, "delete"),
        ]
        buttons = (button(text, partial(commands.perform, way), symbol) for text, way, symbol in ways)
        self.setLayout(column(None, self._title, row(None, *buttons, None), None, None, spacing=16))

    def show_selection(self, record_ids: Sequence[int]) -> None:
        self._ids = record_ids
        self._title.setText(
            tr_count(len(record_ids), "{n} document is selected", "{n} documents are selected")
        )

    def publish(self) -> None:
        chosen = set(self._ids)
        self._commands.publish(
            [one for one in fetch(self, partial(draft_ids, self._workspace)) if one in chosen]
        )

    def _carry_out(self, steps: Sequence[bulk.Step], told: str) -> None:
        done = run_task(self, "", partial(bulk.carry_out, self._workspace, steps))
        self._commands.offer_undo(told, partial(bulk.undo, self._workspace, done))

    def _set_field(self) -> None:
        if not (fields := fetch(self, partial(bulk.common_fields, self._workspace, self._ids))):
            raise Refused(tr("The documents have no field in common."))
        dialog = dialogs.bulk.SetFieldDialog(self, self._workspace, self._ids, fields)
        if dialog.exec():
            self._carry_out(
                dialog.steps,
                tr_count(len(dialog.steps), "{n} document was changed.", "{n} documents were changed."),
            )

    def _discard(self) -> None:
        if not (steps := run_task(self, "", partial(bulk.plan_discarding, self._workspace, self._ids))):
            raise Refused(tr("None of the documents has a draft."))
        names = ", ".join([step.name for step in steps[:_MOST_NAMED]] + ["…"] * (len(steps) > _MOST_NAMED))
        question = tr_count(
            len(steps),
            "Delete {n} draft? What is published stays.",
            "Delete {n} drafts? What is published stays.",
        )
        if confirm(self, f"{question}\n\n{names}", tr("Delete")):
            self._carry_out(steps, tr_count(len(steps), "{n} draft was deleted.", "{n} drafts were deleted."))
