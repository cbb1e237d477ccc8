"""The preview and the report: what happens to each row and file."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QTableView, QWidget

from rinfo_desktop._exchange.importing.report import Outcome, Report
from rinfo_desktop._formats.table_writer import write_csv
from rinfo_desktop._language import tr
from rinfo_desktop._model.problems import Severity, errors_in
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.saving import path_to_save
from rinfo_desktop._ui.theme import Tone, icon, ink
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.disk import write_file

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_WIDTHS = (190, 90, 130, 220)


def _headings() -> list[str]:
    return [
        tr("Source"),
        tr("Result"),
        tr("Identifier"),
        tr("Title"),
        tr("Needs attention"),
    ]


def _cells(outcome: Outcome, separator: str) -> list[str]:
    problems = sorted(outcome.problems, key=lambda problem: problem.severity is not Severity.ERROR)
    lines = (
        tr("Error: {message}", message=p.message) if p.severity is Severity.ERROR else p.message
        for p in problems
    )
    return [outcome.place, outcome.result.label, outcome.identifier, outcome.title, separator.join(lines)]


class _Outcomes(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.shown: list[Outcome] = []

    def show(self, outcomes: list[Outcome]) -> None:
        self.beginResetModel()
        self.shown = outcomes
        self.endResetModel()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(_WIDTHS) + 1

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        is_heading = role == Qt.ItemDataRole.DisplayRole and orientation is Qt.Orientation.Horizontal
        return _headings()[section] if is_heading else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        outcome = self.shown[index.row()]
        if role == Qt.ItemDataRole.DecorationRole and index.column() == len(_WIDTHS) and outcome.problems:
            tone = Tone.ERROR if errors_in(outcome.problems) else Tone.WARNING
            return icon(tone, ink(tone))
        return _cells(outcome, " ")[index.column()] if role == Qt.ItemDataRole.DisplayRole else None


class ReportPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._outcomes: list[Outcome] = []
        self.model, self.summary = _Outcomes(), label(bold=True)
        self._table = QTableView(showGrid=False, wordWrap=False)
        self._table.setTabKeyNavigation(False)
        self._table.setAccessibleName(tr("Rows and files"))
        self._table.setModel(self.model)
        self._table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self._table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self._table.verticalHeader().hide()
        self._table.horizontalHeader().setStretchLastSection(True)
        self._table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        for place, width in enumerate(_WIDTHS):
            self._table.setColumnWidth(place, width)
        self._table.selectionModel().currentRowChanged.connect(self._show_details)
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setMaximumHeight(110)
        self.details.setAccessibleName(tr("Details"))
        self.only_remarks = QCheckBox(tr("&Only what needs attention"))
        self.only_remarks.toggled.connect(self._filter)
        saving = button(tr("&Save the report…"), self._save)
        self.setLayout(column(self.summary, self._table, self.details, row(self.only_remarks, None, saving)))

    def show_report(self, report: Report, advice: str = "") -> None:
        """Errors come first, or they would drown in a long table."""
        self._outcomes = sorted(report.outcomes, key=lambda outcome: not errors_in(outcome.problems))
        self.summary.setText(f"{report.summary} {advice}".strip())
        self._filter()

    def _filter(self) -> None:
        everything = not self.only_remarks.isChecked()
        self.model.show([outcome for outcome in self._outcomes if everything or outcome.problems])
        self.details.clear()
        self._table.selectRow(0)

    def _show_details(self, index: QModelIndex) -> None:
        if index.isValid():
            place, _, identifier, title, remarks = _cells(self.model.shown[index.row()], "\n")
            heading = " – ".join(dict.fromkeys(filter(None, (place, identifier, title))))
            self.details.setPlainText(f"{heading}\n{remarks}")

    def _save(self) -> None:
        offered = Path.home() / tr("import-report.csv")
        title = tr("Save the report")
        if path := path_to_save(self, title, offered, "CSV (*.csv)"):
            with reporting(self):
                write_file(path, write_csv([_headings(), *(_cells(o, "\n") for o in self._outcomes)]))
