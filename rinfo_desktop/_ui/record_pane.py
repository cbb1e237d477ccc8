"""The middle of the window: the open record's identity, what to know about it, and its form."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QMenu, QPushButton, QStackedWidget, QWidget

from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.problems import errors_in
from rinfo_desktop._model.rules import apply_fixes
from rinfo_desktop._model.stamps import local_time
from rinfo_desktop._reading.suggestions import UNREVIEWED, without_suggestions
from rinfo_desktop._ui.actions import Actions
from rinfo_desktop._ui.file_intake import Filing
from rinfo_desktop._ui.form.view import FormView
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.state_labels import state_wording
from rinfo_desktop._ui.theme import Tone, ink
from rinfo_desktop._ui.watcher import Watcher
from rinfo_desktop._ui.widgets import Choice, Notices, Shown, button, column, label, row, stretching, tint
from rinfo_desktop._workspace.records import State, Stored


class RecordPane(QWidget):
    source_wanted = Signal(object, bool)
    file_wanted = Signal(object)
    form_built = Signal(object)  # its last stop for the Tab key

    def __init__(
        self, session: Session, watcher: Watcher, filing: Filing, action: Actions, more: QMenu
    ) -> None:
        super().__init__()
        self._session, self._filing, self._watcher, self._action = session, filing, watcher, action
        self._remark = ""
        self._shown: FormView | None = None
        self._forms: dict[str, FormView] = {}
        self._stack = QStackedWidget()
        self.identifier, self.uri = label(size=1.6, bold=True), label(size=0.93, quiet=True)
        self.uri.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.uri.setAccessibleName("URI")
        self._kind, self.state = label(quiet=True, wrap=False), label(bold=True, wrap=False)
        self.publish_button = button(tr("Publish…"), action.publish.trigger, "publish")
        self.publish_button.setDefault(True)
        self.correct_button = button(tr("Correct"), action.correct.trigger, "edit")
        more_button = QPushButton(tr("More"), autoDefault=True)
        more_button.setMenu(more)
        self.notices = Notices()
        head = column(
            row(stretching(self.identifier), self.correct_button, self.publish_button, more_button),
            row(self._kind, QLabel("·"), self.state, None),
            self.uri,
            self.notices,
            spacing=3,
        )
        head.setContentsMargins(12, 10, 12, 2)
        layout = column(head, spacing=0)
        layout.addWidget(self._stack, 1)
        self.setLayout(layout)
        session.edited.connect(self._edited)
        session.settled.connect(self.redraw)
        watcher.changed.connect(self.redraw)
        session.field_wanted.connect(lambda prop: self.form.go_to(prop))
        filing.noticed.connect(self._noticed)

    @property
    def form(self) -> FormView:
        """It is built anew only if its definition has changed, since that takes the focus from it."""
        form = self._session.form
        view = self._forms.get(form.name)
        if view and view.adopt(form):
            return view
        if view:
            self._stack.removeWidget(view)
            view.deleteLater()
        view = self._forms[form.name] = FormView(form, self._session, self._filing)
        self._stack.addWidget(view)
        view.source_wanted.connect(self.source_wanted)
        view.files.shown.connect(self.file_wanted)
        self.form_built.emit(view.further.add_button)
        return view

    def show_record(self) -> None:
        self._remark = ""
        self._shown = self.form
        self._stack.setCurrentWidget(self.form)
        self.form.show_record()

    def _noticed(self, text: str) -> None:
        self._remark = text
        self._session.save_soon()

    def _edited(self) -> None:
        if not self._session.stored:
            return
        if self.form is not self._shown:
            self.show_record()
        identity = identify(self._session.record.root, self._session.workspace.catalogue)
        self.identifier.setText(identity.identifier or tr("No number yet"))
        self.uri.setText(identity.uri or tr("The URI is computed from the fields marked *."))
        self._kind.setText(str(self._session.form.label))
        self.form.follow()

    def redraw(self) -> None:
        if not (stored := self._session.stored):
            return
        self._edited()
        self.form.show_problems()
        self.correct_button.setVisible(self._session.is_locked)
        self.publish_button.setHidden(self._session.is_locked)
        self.publish_button.setEnabled(stored.state is not State.PUBLISHED)
        if overview := self._watcher.overview:
            seq = stored.latest.seq if stored.latest else 0
            text, tone = state_wording(stored.state, seq, overview.delivery, unreviewed=False)
            self.state.setText(text)
            tint(self.state, QPalette.ColorRole.WindowText, ink(tone))
        waiting = overview.unreviewed if overview else 0
        found = (self._failure(), self._about_state(stored), self._suggestions(waiting), self._errors())
        remarks: list[Shown] = [(Tone.WARNING, text, ()) for text in self._remarks()]
        self.notices.show_all([*filter(None, found), *remarks])

    def _remarks(self) -> list[str]:
        stored = self._session.stored
        faults = (
            self._session.record.notes.get("import_faults", []) if stored and not stored.has_draft else []
        )
        imported = faults and tr("It was taken over with faults: {faults}", faults=" ".join(faults[:3]))
        return [text for text in (self._remark, imported) if text]

    def _failure(self) -> Shown | None:
        text = tr(
            "{reason}\nWhat you type is kept, and is saved as soon as that is possible.",
            reason=self._session.failure,
        )
        return (Tone.ERROR, text, ()) if self._session.failure else None

    def _about_state(self, stored: Stored) -> Shown | None:
        if stored.live and not self._session.is_locked:
            text = tr(
                "This correction goes out when you publish it. A change to the legal text itself needs a "
                "new document."
            )
        elif stored.state is State.WITHDRAWN and stored.latest:
            text = tr("Withdrawn {time}. It can be published again.", time=local_time(stored.latest.updated))
        else:
            return None
        return Tone.INFO, text, ()

    def _suggestions(self, waiting: int) -> Shown | None:
        session = self._session
        if not (count := len(session.record.notes.get(UNREVIEWED, ()))):
            return None
        text = tr_count(
            count,
            "{n} field was filled in from the file. Compare it with the page, and confirm (Ctrl+Enter).",
            "{n} fields were filled in from the file. Compare them with the page, and confirm (Ctrl+Enter).",
        )
        approve = tr("Confirm and go on ({count} more)", count=waiting - 1) if waiting > 1 else tr("Confirm")
        reject = tr("Undo"), lambda: session.edit(without_suggestions(session.record))
        return Tone.SUGGESTION, text, [(approve, self._action.approve.trigger), reject]

    def _errors(self) -> Shown | None:
        session, problems = self._session, self.form.visible_problems()
        errors = errors_in(problems)
        # While typing, a box that came and went up here would move the field under the cursor.
        if not errors or session.fresh or self._stack.isAncestorOf(self.focusWidget() or self):
            return None
        text = tr_count(len(errors), "{n} error stops publication.", "{n} errors stop publication.")
        choices: list[Choice] = [(tr("Show"), partial(self.form.go_to, errors[0].prop))]
        if sum(bool(problem.fix) for problem in errors) > 1:
            fix_all = lambda: session.edit(apply_fixes(session.record, session.workspace.catalogue))  # noqa: E731
            choices.append((tr("Fix all"), fix_all))
        return Tone.ERROR, text, choices
