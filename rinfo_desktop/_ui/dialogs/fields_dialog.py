"""A dialog of labelled boxes that stays open, and says why, until what they hold can be used."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from rinfo_desktop._errors import RinfoError
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.widgets import Notices, column, dialog_buttons, label

T = TypeVar("T")


class Fields(QFormLayout):
    def __init__(self) -> None:
        super().__init__()
        self.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.setVerticalSpacing(7)

    def add(self, name: str, widget: QWidget, hint: str = "") -> None:
        widget.setAccessibleName(name)
        widget.setAccessibleDescription(hint)
        self.addRow(name, widget)
        if hint:
            self.addRow("", shown := label(hint, size=0.9, quiet=True))
            # A form would make the row as tall as the text is at its least width.
            shown.setMinimumWidth(320)

    def line(self, name: str, text: str = "", hint: str = "", placeholder: str = "") -> QLineEdit:
        self.add(name, box := QLineEdit(text, placeholderText=placeholder), hint)
        return box


class FieldsDialog(QDialog):
    def __init__(self, parent: QWidget | None, title: str, action: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(560)
        self.fields, self.notices = Fields(), Notices()
        self._action = action

    def lay_out(self) -> None:
        """Call it last, so that the buttons come last for the Tab key."""
        self.setLayout(
            column(self.fields, self.notices, None, dialog_buttons(self, self._action), margin=14, spacing=10)
        )

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        # Qt makes room for a message as if every text took one line.
        if event.type() == QEvent.Type.LayoutRequest and self.isVisible():
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
        return handled

    def run(self, work: Callable[[Progress], T]) -> T:
        return run_task(self, self.windowTitle(), work)

    def apply(self) -> None:
        raise NotImplementedError

    def accept(self) -> None:
        try:
            self.apply()
        except RinfoError as error:
            self.notices.show_error(str(error))
        else:
            super().accept()
