"""The "Check cited cases" dialog."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QWidget

from rinfo_desktop._ecli.case_standing import CheckedCase, Standing, check_cases
from rinfo_desktop._ecli.client import Client
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import inform, reporting
from rinfo_desktop._ui.theme import OutlinedTicks
from rinfo_desktop._ui.widgets import column, label


def _verdict(one: CheckedCase) -> str:
    return {
        Standing.REPLACED: tr("Replaced by {ecli}", ecli=one.replacement),
        Standing.WITHDRAWN: tr("Withdrawn, with no replacement"),
        Standing.TEXT_WITHDRAWN: tr("Text withdrawn; the ECLI stands"),
        Standing.UNKNOWN: tr("Unknown to the service; check the ECLI"),
        Standing.FAILED: tr("Could not be checked"),
        Standing.NOT_DUTCH: tr("Not Dutch, so not checked"),
        Standing.CURRENT: tr("No change found"),
    }[one.standing]


def _summary(checked: Sequence[CheckedCase]) -> str:
    def count(*standings: Standing) -> int:
        return sum(one.standing in standings for one in checked)

    lines = [
        tr(
            "Replaced: {replaced}. Withdrawn: {withdrawn}. Unknown: {unknown}. Not checked: {rest}.",
            replaced=count(Standing.REPLACED),
            withdrawn=count(Standing.WITHDRAWN, Standing.TEXT_WITHDRAWN),
            unknown=count(Standing.UNKNOWN),
            rest=count(Standing.FAILED, Standing.NOT_DUTCH),
        ),
        *list(dict.fromkeys(one.reason for one in checked if one.reason))[:3],
    ]
    if count(Standing.REPLACED):
        lines.append(tr("The ticked replacements become draft corrections. Nothing is published."))
    return "\n".join(lines)


class CitedCasesDialog(QDialog):
    def __init__(
        self, parent: QWidget | None, checked: Sequence[CheckedCase], cited: Mapping[str, Sequence[str]]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Check cited cases"))
        self.resize(860, 440)
        self.summary = label(_summary(checked))
        self.cases = QTreeWidget()
        self.cases.setItemDelegate(OutlinedTicks(self.cases))
        self.cases.setRootIsDecorated(False)
        self.cases.setAccessibleName(tr("Cited cases"))
        self.cases.setHeaderLabels(["ECLI", tr("Result"), tr("Cited in")])
        self._offers: list[tuple[CheckedCase, QTreeWidgetItem]] = []
        for one in checked:
            row = QTreeWidgetItem(self.cases, [one.ecli, _verdict(one), ", ".join(cited[one.ecli])])
            if one.replacement:
                row.setCheckState(0, Qt.CheckState.Checked)
                self._offers.append((one, row))
        for index in range(3):
            self.cases.resizeColumnToContents(index)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.correct_button = buttons.addButton(
            tr("&Make draft corrections"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.correct_button.setVisible(bool(self._offers))
        self.cases.itemChanged.connect(lambda: self.correct_button.setEnabled(bool(self.replacements())))
        self.setLayout(column(self.summary, self.cases, buttons, margin=11))

    def replacements(self) -> dict[str, str]:
        return {
            one.ecli: one.replacement
            for one, row in self._offers
            if row.checkState(0) == Qt.CheckState.Checked
        }


def check_cited_cases(
    parent: QWidget | None, address: str, cited: Mapping[str, Sequence[str]]
) -> dict[str, str]:
    """Return the replacements that the user accepts, old ECLI to new. `cited` names each ECLI's records."""

    def check(progress: Progress) -> list[CheckedCase]:
        with Client(address, progress) as client:
            return check_cases(client, cited)

    accepted: dict[str, str] = {}
    if not cited:
        inform(parent, tr("No record cites a case by its ECLI."))
        return accepted
    with reporting(parent):
        dialog = CitedCasesDialog(parent, run_task(parent, tr("Check cited cases"), check), cited)
        if dialog.exec():
            accepted = dialog.replacements()
        dialog.deleteLater()
    return accepted
