"""The preview and the report: what happens to each row and file."""

from itertools import chain
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QTableView, QWidget

from rinfo_desktop._formats.table_writer import write_csv
from rinfo_desktop._importing.report import ImportReport, ReportLine
from rinfo_desktop._language import tr
from rinfo_desktop._model.problems import Severity, errors_in
from rinfo_desktop._packed import PackedList
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._ui.theme import Tone, icon, ink
from rinfo_desktop._ui.widgets import button, column, label, row, select_palely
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


def _cells(outcome: ReportLine, separator: str) -> list[str]:
    problems = sorted(outcome.problems, key=lambda problem: problem.severity is not Severity.ERROR)
    lines = (
        tr("Error: {message}", message=p.message) if p.severity is Severity.ERROR else p.message
        for p in problems
    )
    return [outcome.place, outcome.result.label, outcome.identifier, outcome.title, separator.join(lines)]


class _Outcomes(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self._outcomes = PackedList[ReportLine]()
        self._shown: list[int] = []

    def show(self, outcomes: PackedList[ReportLine], places: list[int]) -> None:
        self.beginResetModel()
        self._outcomes, self._shown = outcomes, places
        self.endResetModel()

    def outcome(self, index: Index) -> ReportLine:
        return self._outcomes[self._shown[index.row()]]

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._shown)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(_WIDTHS) + 1

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        is_heading = role == Qt.ItemDataRole.DisplayRole and orientation is Qt.Orientation.Horizontal
        return _headings()[section] if is_heading else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        outcome = self.outcome(index)
        if role == Qt.ItemDataRole.DecorationRole and index.column() == len(_WIDTHS) and outcome.problems:
            tone = Tone.ERROR if errors_in(outcome.problems) else Tone.WARNING
            return icon(tone, ink(tone))
        return _cells(outcome, " ")[index.column()] if role == Qt.ItemDataRole.DisplayRole else None


class ReportPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._outcomes = PackedList[ReportLine]()
        self._in_order: list[int] = []
        self._with_remarks: list[int] = []
        self.model, self.summary = _Outcomes(), label(bold=True)
        self._table = QTableView(showGrid=False, wordWrap=False)
        self._table.setTabKeyNavigation(False)
        self._table.setAccessibleName(tr("Rows and files"))
        self._table.setModel(self.model)
        select_palely(self._table)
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

    def show_report(self, report: ImportReport, advice: str = "") -> None:
        """Errors come first, or they would drown in a long table."""
        self._outcomes = report.outcomes
        remarked = {
            place: not errors_in(outcome.problems)
            for place, outcome in enumerate(report.outcomes)
            if outcome.problems
        }
        self._in_order = sorted(range(len(report.outcomes)), key=lambda place: remarked.get(place, True))
        self._with_remarks = [place for place in self._in_order if place in remarked]
        self.summary.setText(f"{report.summary} {advice}".strip())
        self._filter()

    def _filter(self) -> None:
        self.model.show(
            self._outcomes, self._with_remarks if self.only_remarks.isChecked() else self._in_order
        )
        self.details.clear()
        self._table.selectRow(0)

    def _show_details(self, index: QModelIndex) -> None:
        if index.isValid():
            place, _, identifier, title, remarks = _cells(self.model.outcome(index), "\n")
            heading = " – ".join(dict.fromkeys(filter(None, (place, identifier, title))))
            self.details.setPlainText(f"{heading}\n{remarks}")

    def _save(self) -> None:
        offered = Path.home() / tr("import-report.csv")
        title = tr("Save the report")
        if path := path_to_save(self, title, offered, "CSV (*.csv)"):
            with reporting(self):
                rows = (_cells(self._outcomes[place], "\n") for place in self._in_order)
                write_file(path, write_csv(chain([_headings()], rows)))
