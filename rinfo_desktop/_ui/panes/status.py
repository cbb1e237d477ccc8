"""A regulation's status today, its timeline, and the dialog in which staff state what the records cannot."""

from datetime import date

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import parse_date, today
from rinfo_desktop._model.legal_status import ActRole, Ending, Standing, Stated
from rinfo_desktop._model.stamps import local_time
from rinfo_desktop._operations.stated_status import state_status
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.law import Law
from rinfo_desktop._register.status_wording import Status, explanation, timeline
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import ComboBox, Notices, button, column, label, row
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace

_RECORD = Qt.ItemDataRole.UserRole
_TONES = {Standing.IN_FORCE: Tone.SUCCESS, Standing.UNKNOWN: Tone.WARNING}


def typed_day(box: QLineEdit) -> date | None:
    """Return the date in the box, or None if it is empty. Other text is refused."""
    day = parse_date(box.text())
    if box.text().strip() and not day:
        box.setFocus()
        raise BadInput(tr("“{text}” is not a date. Write for example 2026-07-01.", text=box.text().strip()))
    return day


class StatusDialog(FieldsDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace, act: Act) -> None:
        title = tr("Status of {name}", name=act.identifier)
        super().__init__(parent, title, tr("Save"))
        self._workspace, self._uri = workspace, act.uri
        stated, pattern = Law(workspace).stated(act.uri), tr("YYYY-MM-DD")
        about = tr(
            "This changes the list of regulations and the web site, but not the feed. Empty the boxes to "
            "go by the records again."
        )
        self.fields.addRow(label(about))
        self.starts = self.fields.line(
            tr("In force from"),
            str(stated.starts or ""),
            tr("If the record has no date, or it has been changed."),
            pattern,
        )
        self.ends = self.fields.line(
            tr("No longer in force from"),
            str(stated.ends or ""),
            tr("If it applies until the end of June, write 1 July."),
            pattern,
        )
        self.ending = ComboBox(why := tr("Because"))
        self.ending.addItem(tr("It expires"), Ending.EXPIRED.value)
        self.ending.addItem(tr("It is repealed, as by another agency"), Ending.REPEALED.value)
        self.ending.setCurrentIndex(self.ending.findData(stated.ending.value))
        self.ending.setEnabled(bool(stated.ends))
        self.ends.textChanged.connect(lambda text: self.ending.setEnabled(bool(text.strip())))
        self.fields.add(why, self.ending)
        self.note = self.fields.line(
            tr("Note"),
            stated.note,
            tr("It is shown to the public."),
            tr("For example: Upphävd genom MSBFS 2026:4."),
        )
        self.lay_out()

    def apply(self) -> None:
        ending = Ending(self.ending.currentData())
        stated = Stated(typed_day(self.starts), typed_day(self.ends), ending, self.note.text())
        run_task(
            self,
            self.windowTitle(),
            lambda progress: state_status(self._workspace, self._uri, stated, progress),
        )


class StatusPanel(QWidget):
    open_record = Signal(int)
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._stored: Stored | None = None
        self._act: Act | None = None
        self.status, self.details = Notices(), label()
        self.state = button(tr("State the status…"), self._state)
        self._heading = label(tr("Timeline"), bold=True)
        self.timeline = QListWidget()
        self.timeline.setAccessibleName(self._heading.text())
        self.timeline.setWordWrap(True)
        self.timeline.setSpacing(3)
        self.timeline.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.timeline.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.timeline.itemActivated.connect(lambda item: self.open_record.emit(item.data(_RECORD)))
        layout = column(self.status, self.details, row(self.state, None), self._heading, margin=10, spacing=8)
        layout.addWidget(self.timeline, stretch=1000)
        layout.addStretch(1)
        self.setLayout(layout)
        self.show_record(None)

    def show_record(self, stored: Stored | None) -> None:
        law = Law(self._workspace)
        self._stored, self._act = stored, law.act(stored.live.uri) if stored and stored.live else None
        is_regulation = self._act is not None and self._act.role is not ActRole.OTHER
        self.state.setVisible(is_regulation)
        if self._act and is_regulation:
            self._show_status(law, self._act.uri)
        else:
            self.status.show_all([])
            self.details.setText(tr("Only a published regulation has a status."))
        self.timeline.clear()
        for event in timeline(law, self._act) if self._act else ():
            day = event.day or tr("Date unknown")
            item = QListWidgetItem(f"{day}   {event.act.identifier}\n{event.what}", self.timeline)
            item.setData(_RECORD, event.act.record_id)
            if event.act == self._act:
                item.setFont(self._heading.font())
        for widget in (self._heading, self.timeline):
            widget.setVisible(self.timeline.count() > 0)

    def _show_status(self, law: Law, uri: str) -> None:
        life, stated = law.life(uri), law.stated(uri)
        status, lines = Status(life.on(today()), life), explanation(law, life)
        if stated.starts or stated.ends or stated.note:
            when = local_time(stated.stamp)
            who = tr("Stated by {name}, {when}.", name=stated.author, when=when)
            lines += [stated.note, who]
        self.status.show_all([(_TONES.get(status.standing, Tone.INFO), status.label, ())])
        self.details.setText("\n".join(filter(None, lines)))

    def _state(self) -> None:
        if self._act:
            StatusDialog(self, self._workspace, self._act).exec()
            # Also after Cancel: the statement may be saved although the site could not be finished.
            self.show_record(self._stored)
            self.changed.emit()
