"""The fields that say which cases to look for."""

from collections.abc import Callable
from datetime import date

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QWidget

from rinfo_desktop._ecli.client import Client
from rinfo_desktop._ecli.search import Query, as_ljn
from rinfo_desktop._ecli.value_lists import ListedValue, ValueList, identifiers
from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import parse_date, today
from rinfo_desktop._model.text import fold
from rinfo_desktop._ui.widgets import ComboBox

_BEFORE_ANY_CASE = date(1800, 1, 1)


def _day(field: QLineEdit) -> date | None:
    typed = field.text().strip()
    day = parse_date(typed)
    if typed and not day:
        field.setFocus()
        raise BadInput(tr("“{text}” is not a date. Write it as 2024-03-05.", text=typed))
    return day


class Criteria(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.identifier = QLineEdit(placeholderText="ECLI:NL:HR:2024:309")
        self.court, self.subject = ComboBox("", editable=True), ComboBox("", editable=True)
        self.pickers = {ValueList.COURTS: self.court, ValueList.SUBJECTS: self.subject}
        self.first_day, self.last_day = (QLineEdit(placeholderText=tr("YYYY-MM-DD")) for _ in "12")
        self.with_text = QCheckBox(tr("&Only cases with a text"))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for row, column, text, field in (
            (0, 0, tr("&ECLI or LJN"), self.identifier),
            (1, 0, tr("&Court"), self.court),
            (1, 2, tr("&Area of law"), self.subject),
            (2, 0, tr("Decided &from"), self.first_day),
            (2, 2, tr("Decided &until"), self.last_day),
        ):
            label = QLabel(text)
            label.setBuddy(field)
            field.setAccessibleName(text.replace("&", ""))
            grid.addWidget(label, row, column)
            grid.addWidget(field, row, column + 1)
            grid.setColumnStretch(column + 1, 1)
        grid.addWidget(self.with_text, 3, 1)

    def offer(self, lists: list[list[ListedValue]]) -> None:
        for picker, items in zip(self.pickers.values(), lists, strict=True):
            typed = picker.currentText()
            picker.clear()
            picker.addItems(["", *sorted({item.full_name for item in items}, key=fold)])
            picker.setEditText(typed)

    def query(self) -> Callable[[Client], Query]:
        """Read the fields, and return a function that looks their names up, since that may fetch lists."""
        typed = self.identifier.text().strip()
        if ljn := as_ljn(typed):
            return lambda _: Query(replaces=(ljn,))
        if typed:
            self.identifier.setFocus()
            raise BadInput(tr("“{text}” is neither an ECLI nor an LJN number such as AB1234.", text=typed))
        first, last = _day(self.first_day), _day(self.last_day)
        dates = (first or _BEFORE_ANY_CASE, last or today()) if first or last else ()
        court, subject = self.court.currentText().strip(), self.subject.currentText().strip()
        if not (dates or court or subject):
            raise BadInput(tr("Fill in something to search for."))
        with_text = self.with_text.isChecked()
        return lambda client: Query(
            courts=identifiers(client, ValueList.COURTS, [court]),
            subjects=identifiers(client, ValueList.SUBJECTS, [subject]),
            dates=dates,
            with_text=with_text,
            sort="DESC",
        )
