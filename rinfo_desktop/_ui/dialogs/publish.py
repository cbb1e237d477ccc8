"""The summary that is shown before anything is published."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QWidget,
)

from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import differences
from rinfo_desktop._model.problems import FILES, Problem
from rinfo_desktop._model.record import Record
from rinfo_desktop._publishing.operations import Planned
from rinfo_desktop._ui.differences import DifferencesTable
from rinfo_desktop._ui.form.files import file_facts
from rinfo_desktop._ui.form.rows import tone_of
from rinfo_desktop._ui.theme import Tone, icon, ink, mix, wash
from rinfo_desktop._ui.widgets import Notices, Shown, column, dialog_buttons, holding, label, row, tint
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.suggestions import UNREVIEWED
from rinfo_desktop._workspace.workspace import Workspace


def _what_happens(item: Planned) -> str:
    if item.blocked:
        return tr("It has errors, and stays a draft.")
    if item.moves:
        return tr(
            "The correction changes the URI. {old} is withdrawn, and {new} is published in its place.",
            old=item.live_uri,
            new=item.identity.uri,
        )
    if item.live_uri:
        return tr("The entry {uri} is corrected.", uri=item.identity.uri)
    return tr("It is added to the feed as {uri}", uri=item.identity.uri)


class PublishDialog(QDialog):
    """After it, `wanted` names the record and property of a problem that the user asked to see."""

    def __init__(self, parent: QWidget, workspace: Workspace, planned: Sequence[Planned]) -> None:
        super().__init__(parent)
        self._workspace, self._planned = workspace, planned
        self.wanted: tuple[int, str] | None = None
        self.setWindowTitle(tr("Publish"))
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Drafts"))
        self.list.setFixedWidth(230)
        # The usual highlight is too dark for the icons.
        tint(self.list, QPalette.ColorRole.Highlight, mix(ink(Tone.INFO), wash(Tone.INFO), 0.2))
        tint(self.list, QPalette.ColorRole.HighlightedText, self.palette().text().color())
        for item in planned:
            self._add_row(item)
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
        self.confirmed = QCheckBox(tr("I have read the warnings and want to publish"))
        buttons = dialog_buttons(self, "")
        self.publish_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.setLayout(
            column(
                row(self.list, scroll, spacing=12), row(self.confirmed, None, buttons), margin=14, spacing=10
            )
        )
        self.list.currentRowChanged.connect(self._show)
        self.list.itemChanged.connect(lambda: self._count())
        self.confirmed.toggled.connect(lambda: self._count())
        self.list.setCurrentRow(0)
        self._count()
        roomy = len(planned) > 1 or planned[0].live_uri
        self.resize(900 if roomy else 700, 540 if roomy else 260 + 50 * min(5, len(planned[0].problems)))

    def _add_row(self, item: Planned) -> None:
        tone = Tone.ERROR if item.blocked else Tone.WARNING if item.problems else Tone.SUCCESS
        entry = QListWidgetItem(
            icon(tone, ink(tone)), item.identity.identifier or item.title or f"#{item.id}", self.list
        )
        entry.setData(Qt.ItemDataRole.AccessibleDescriptionRole, " ".join(p.message for p in item.problems))
        if item.blocked:
            entry.setFlags(entry.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
        else:
            entry.setCheckState(Qt.CheckState.Checked)

    def chosen(self) -> list[Planned]:
        return [
            item
            for i, item in enumerate(self._planned)
            if self.list.item(i).checkState() == Qt.CheckState.Checked
        ]

    def _count(self) -> None:
        chosen = self.chosen()
        warned = any(item.problems for item in chosen)
        self.confirmed.setVisible(warned)
        self.publish_button.setEnabled(bool(chosen) and (not warned or self.confirmed.isChecked()))
        self.publish_button.setText(
            tr("Publish {n} documents", n=len(chosen)) if len(chosen) > 1 else tr("Publish")
        )

    def _problem(self, item: Planned, problem: Problem) -> Shown:
        def go_there() -> None:
            self.wanted = item.id, problem.prop
            self.reject()

        return tone_of(problem), problem.message, [(tr("Show"), go_there)]

    def _show(self, place: int) -> None:
        item = self._planned[place]
        stored = records.load(self._workspace, item.id)
        found = (
            differences(stored.live.record, stored.record, self._workspace.catalogue) if stored.live else []
        )
        self._name.setText(item.identity.identifier)
        self._title.setText(item.title)
        self.summary.setText(_what_happens(item))
        self._files.setText("\n".join(f"{file.name} · {file_facts(file)}" for file in stored.record.files))
        self._files.setVisible(bool(stored.record.files))
        notices = [self._problem(item, problem) for problem in item.problems[:30]]
        self.notices.show_all(
            [*notices, *_reminders(stored.record, [difference.key for difference in found])]
        )
        self.table.show_differences(found)
        self.table.setVisible(bool(found))


def _reminders(record: Record, changed: list[str]) -> list[Shown]:
    reminders: list[Shown] = []
    if changed:
        text = tr(
            "A correction is for metadata and faulty files. To change the legal text, publish an amendment "
            "or a correction sheet instead."
        )
        reminders.append((Tone.WARNING if FILES in changed else Tone.INFO, text, ()))
    if record.notes.get(UNREVIEWED):
        text = tr("Some values were read from the file and have not been looked at.")
        reminders.append((Tone.SUGGESTION, text, ()))
    return reminders
