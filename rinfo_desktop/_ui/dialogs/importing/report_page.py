"""The preview and the report: what happens to each row and file."""

from pathlib import Path

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QCheckBox, QWidget

from rinfo_desktop._formats.table_writer import write_csv
from rinfo_desktop._importing.report import ImportReport, ReportLine
from rinfo_desktop._language import tr
from rinfo_desktop._model.problems import Severity, errors_in
from rinfo_desktop._packed import PackedList
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.remarks_table import Remarks
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.disk import write_file


def _cells(outcome: ReportLine, separator: str) -> list[str]:
    problems = sorted(outcome.problems, key=lambda problem: problem.severity is not Severity.ERROR)
    lines = (
        tr("Error: {message}", message=p.message) if p.severity is Severity.ERROR else p.message
        for p in problems
    )
    return [outcome.place, outcome.result.label, outcome.identifier, outcome.title, separator.join(lines)]


class ReportPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._outcomes = PackedList[ReportLine]()
        self._in_order: list[int] = []
        self._with_remarks: list[int] = []
        widths = {tr("Source"): 190, tr("Result"): 90, tr("Identifier"): 130, tr("Title"): 220}
        self.model = Remarks(widths | {tr("Needs attention"): 100}, self._show_row)
        self.model.view.setAccessibleName(tr("Rows and files"))
        self.model.view.selectionModel().currentRowChanged.connect(self._show_details)
        self.summary, self.details = label(bold=True), self.model.details
        self.only_remarks = QCheckBox(tr("&Only what needs attention"))
        self.only_remarks.toggled.connect(self._filter)
        saving = button(tr("&Save the report…"), self._save)
        self.setLayout(
            column(self.summary, self.model.view, self.details, row(self.only_remarks, None, saving))
        )

    def show_report(self, report: ImportReport, advice: str = "") -> None:
        """Show the report with its errors first, or they would drown in a long table."""
        self._outcomes = report.outcomes
        remarked = {
            place: 0 if errors_in(outcome.problems) else 1
            for place, outcome in enumerate(report.outcomes)
            if outcome.problems
        }
        self._in_order = sorted(range(len(report.outcomes)), key=lambda place: remarked.get(place, 2))
        self._with_remarks = [place for place in self._in_order if place in remarked]
        self.summary.setText(f"{report.summary} {advice}".strip())
        self._filter()

    def _filter(self) -> None:
        self.model.show(self._with_remarks if self.only_remarks.isChecked() else self._in_order)

    def _show_row(self, place: int) -> tuple[Tone | None, list[str]]:
        outcome = self._outcomes[place]
        tone = Tone.ERROR if errors_in(outcome.problems) else Tone.WARNING
        return tone if outcome.problems else None, _cells(outcome, " ")

    def _show_details(self, index: QModelIndex) -> None:
        if index.isValid():
            place, _, identifier, title, remarks = _cells(self._outcomes[self.model.rows[index.row()]], "\n")
            heading = " – ".join(dict.fromkeys(filter(None, (place, identifier, title))))
            self.details.setPlainText(f"{heading}\n{remarks}")

    def _save(self) -> None:
        offered = Path.home() / tr("import-report.csv")
        title = tr("Save the report")
        if path := path_to_save(self, title, offered, "CSV (*.csv)"):
            with reporting(self):
                rows = (_cells(self._outcomes[place], "\n") for place in self._in_order)
                run_task(self, title, lambda _: write_file(path, write_csv([self.model.headings, *rows])))
