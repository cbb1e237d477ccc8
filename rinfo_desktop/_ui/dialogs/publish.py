"""The summary that is shown before anything is published."""

from collections.abc import Iterator
from itertools import compress
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QListView,
    QScrollArea,
    QWidget,
)

from rinfo_desktop._language import tr
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._operations.publishing import Planned, correction_advice, remarks_on
from rinfo_desktop._packed import PackedList
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.form.files import file_facts
from rinfo_desktop._ui.form.rows import tone_of
from rinfo_desktop._ui.theme import OutlinedTicks, Tone, icon, ink
from rinfo_desktop._ui.widgets import (
    Notices,
    Shown,
    column,
    dialog_buttons,
    holding,
    label,
    row,
    select_palely,
)

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class _Drafts(QAbstractListModel):
    """Each that has no errors has a tick, which can be taken away."""

    def __init__(self, planned: PackedList[Planned]) -> None:
        super().__init__()
        self._planned = planned
        self.tones = [
            Tone.ERROR if p.blocked else Tone.WARNING if p.problems else Tone.SUCCESS for p in planned
        ]
        self.ticks = [tone is not Tone.ERROR for tone in self.tones]

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.tones)

    def flags(self, index: Index) -> Qt.ItemFlag:
        may_be_ticked = index.isValid() and self.tones[index.row()] is not Tone.ERROR
        return (
            super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable if may_be_ticked else super().flags(index)
        )

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        item, tone = self._planned[index.row()], self.tones[index.row()]
        match role:
            case Qt.ItemDataRole.DisplayRole:
                return item.identity.identifier or item.title or f"#{item.id}"
            case Qt.ItemDataRole.DecorationRole:
                return icon(tone, ink(tone))
            case Qt.ItemDataRole.AccessibleDescriptionRole:
                return " ".join(problem.message for problem in item.problems)
            case Qt.ItemDataRole.CheckStateRole if tone is not Tone.ERROR:
                return Qt.CheckState.Checked if self.ticks[index.row()] else Qt.CheckState.Unchecked
        return None

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.ticks[index.row()] = Qt.CheckState(value) is Qt.CheckState.Checked
        self.dataChanged.emit(index, index)
        return True


class PublishDialog(QDialog):
    """After it, `wanted` names the record and property of a problem that the user asked to see."""

    def __init__(self, parent: QWidget, planned: PackedList[Planned]) -> None:
        super().__init__(parent)
        self._planned = planned
        self.wanted: tuple[int, str] | None = None
        self.setWindowTitle(tr("Publish"))
        self._drafts = _Drafts(planned)
        self.list = QListView(uniformItemSizes=True)
        self.list.setModel(self._drafts)
        self.list.setItemDelegate(OutlinedTicks(self.list))
        self.list.setAccessibleName(tr("Drafts"))
        self.list.setFixedWidth(230)
        select_palely(self.list)
        self.list.setHidden(len(planned) == 1)
        self._name, self._title, self.summary, self._files = (
            label(size=1.4, bold=True),
            label(),
            label(),
            label(quiet=True),
        )
        self.notices = Notices()
        self.table = DifferencesTable(tr("As published"), tr("After the correction"))
        self.table.setMinimumHeight(170)
        details = column(
            self._name, self._title, self.summary, self._files, self.notices, margin=4, spacing=8
        )
        details.addWidget(self.table, 100)
        details.addStretch(1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(holding(details))
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.confirmed = QCheckBox(tr("I have &read the warnings and want to publish"))
        buttons = dialog_buttons(self, "")
        self.publish_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.remarks = Notices()
        self.remarks.show_all([(Tone.INFO, remark, ()) for remark in remarks_on(planned)])
        self.setLayout(
            column(
                row(self.list, scroll, spacing=12),
                self.remarks,
                row(self.confirmed, None, buttons),
                margin=14,
                spacing=10,
            )
        )
        self.list.selectionModel().currentRowChanged.connect(lambda index: self._show(index.row()))
        self._drafts.dataChanged.connect(lambda: self._recount())
        self.confirmed.toggled.connect(lambda: self._recount())
        self.list.setCurrentIndex(
            self._drafts.index(
                next((at for at, tone in enumerate(self._drafts.tones) if tone is not Tone.SUCCESS), 0)
            )
        )
        self._recount()
        roomy = len(planned) > 1 or planned[0].live_uri
        self.resize(
            900 if roomy else 700,
            540 if roomy else 260 + 50 * min(5, len(planned[0].problems) + len(self.remarks.notices)),
        )

    def chosen(self) -> Iterator[Planned]:
        return compress(self._planned, self._drafts.ticks)

    @property
    def count(self) -> int:
        return sum(self._drafts.ticks)

    def _recount(self) -> None:
        count, warned = self.count, Tone.WARNING in compress(self._drafts.tones, self._drafts.ticks)
        self.confirmed.setVisible(warned)
        self.publish_button.setEnabled(count > 0 and (not warned or self.confirmed.isChecked()))
        self.publish_button.setText(tr("Publish {n} documents", n=count) if count > 1 else tr("Publish"))

    def _problem(self, item: Planned, problem: Problem) -> Shown:
        def go_there() -> None:
            self.wanted = item.id, problem.prop
            self.reject()

        return tone_of(problem), problem.message, [(tr("Show"), go_there)]

    def _show(self, place: int) -> None:
        item = self._planned[place]
        self._name.setText(item.identity.identifier)
        self._title.setText(item.title)
        self.summary.setText(item.summary)
        self._files.setText("\n".join(f"{file.name} · {file_facts(file)}" for file in item.files))
        self._files.setVisible(bool(item.files))
        notices = [self._problem(item, problem) for problem in item.problems[:30]]
        if item.differences and not any(correction_advice() in problem.message for problem in item.problems):
            notices.append((Tone.INFO, correction_advice(), ()))
        self.notices.show_all(notices)
        self.table.show_differences(list(item.differences))
        self.table.setVisible(bool(item.differences))
