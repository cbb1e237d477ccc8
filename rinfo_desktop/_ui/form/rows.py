"""A field in the form: its label, its editor, and the marks for a suggestion or a correction."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QToolButton, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import taking
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import Field, FieldKind, Statement
from rinfo_desktop._model.problems import Problem, Severity
from rinfo_desktop._model.record import Text
from rinfo_desktop._model.text import shorten
from rinfo_desktop._reading.suggestions import UNREVIEWED, unmarked
from rinfo_desktop._ui.form.editors import ChoiceEditor, Editor, LineEditor, ListEditor, ProseEditor
from rinfo_desktop._ui.form.provisions import ProvisionsEditor
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.theme import Tone, icon, ink, muted, wash
from rinfo_desktop._ui.widgets import Choice, Shown, column, icon_button, label, plain_tip, row, tint


def tone_of(problem: Problem) -> Tone:
    return Tone.ERROR if problem.severity is Severity.ERROR else Tone.WARNING


def problem_notice(problem: Problem, session: Session) -> Shown:
    choices: list[Choice] = []
    if fix := problem.fix:
        choices.append((shorten(fix.label, 60), lambda: session.edit(fix.apply(session.record))))
    field = session.form.by_property.get(problem.prop)
    if field and problem.rule in ("not-registered", "publisher-as-text") and not fix:
        choices.append((tr("Add it…"), partial(_register, field, session)))
    return tone_of(problem), problem.message, choices


def _register(field: Field, session: Session) -> None:
    from rinfo_desktop._ui.dialogs.registry import add_organisation, add_series

    workspace, parent = session.workspace, QApplication.activeWindow()
    values = session.record.root.values(field.prop)
    known = {*workspace.registry.series, *workspace.registry.organisations}
    for unknown in [value for value in values if isinstance(value, Text) or value.uri not in known][:1]:
        name = show_value(unknown, workspace.catalogue)
        added = (
            add_series(parent, workspace, name, field.series)
            if field.kind is FieldKind.SERIES
            else add_organisation(parent, workspace, name)
        )
        if added:
            session.edit(
                session.record.with_values(
                    field.prop, [added if value == unknown else value for value in values]
                )
            )


def _editor_for(field: Field, session: Session) -> Editor:
    if field.kind is FieldKind.PROVISIONS:
        return ProvisionsEditor(field, session)
    if field.kind is FieldKind.PROSE:
        return ProseEditor(field, session)
    if field.max == 1 and field.kind in (FieldKind.SERIES, FieldKind.ORGANISATION):
        return ChoiceEditor(field, session)
    if (
        field.kind is FieldKind.DATE
        or (field.max == 1 and field.kind is not FieldKind.REFERENCE)
        or field.kind is FieldKind.URL
    ):
        return LineEditor(field, session)
    return ListEditor(field, session)


class FieldRow(QWidget):
    source_wanted = Signal(object, bool)  # the field whose words the PDF should show, and whether asked for

    def __init__(self, field: Field, session: Session, required: bool) -> None:
        super().__init__()
        self.field, self._session = field, session
        self.editor = _editor_for(field, session)
        self.editor.edited.connect(self._assign)
        self._marks = (False, False, False)
        caption = label(
            f"{field.label} *" if required else str(field.label), size=0.93, quiet=True, wrap=False
        )
        self.source_button = self._mark("suggestion", tr("Show in the PDF"), self._show_source)
        self.reject_button = self._mark("close", tr("Remove the suggestion"), lambda: self._assign([]))
        self.revert_button = self._mark("undo", tr("Back to the published value"), self._revert)
        self.revert_button.setText(tr("Changed"))
        self.revert_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        caption.setFixedHeight(self.source_button.height())
        for widget in (caption, self.editor):
            widget.setToolTip(plain_tip(str(field.help)))
        self.editor.box.setAccessibleDescription(str(field.help))
        head = row(caption, self.source_button, self.reject_button, None, self.revert_button, spacing=2)
        self.setLayout(column(head, self.editor, None, spacing=1))

    def _mark(self, symbol: str, name: str, action: Callable[[], object]) -> QToolButton:
        mark = icon_button(symbol, name, action)
        mark.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        mark.setIconSize(QSize(14, 14))
        mark.setFixedHeight(self.fontMetrics().height() + 4)
        mark.setVisible(False)
        return mark

    def _assign(self, statements: list[Statement]) -> None:
        self._session.edit(self.field.assign(self._session.record, statements), self.field.properties)

    def _revert(self) -> None:
        record, stored = self._session.record, self._session.stored
        if stored and stored.live:
            for prop in self.field.properties:
                record = taking(record, stored.live.record, prop)
            self._session.edit(record)

    def _show_source(self) -> None:
        self.source_wanted.emit(self.field, True)
        self.looked_at()

    def looked_at(self) -> None:
        if self._marks[1]:
            self._session.annotate(unmarked(self._session.record, UNREVIEWED, self.field.properties))

    def follow(self, printed: set[str], reload: bool) -> None:
        record, stored, props = self._session.record, self._session.stored, set(self.field.properties)
        statements = self.field.statements(record.root)
        self.editor.follow_registry()
        if reload or set(statements) != set(self.editor.statements):
            self.editor.load(statements)
        suggested = bool(props.intersection(record.notes.get(UNREVIEWED, ())))
        changed = bool(
            stored and stored.live and set(self.field.statements(stored.live.record.root)) != set(statements)
        )
        marks = (bool(props & printed), suggested, changed)
        if marks != self._marks:
            self._marks = marks
            self._show_marks(*marks)

    def _show_marks(self, printed: bool, suggested: bool, changed: bool) -> None:
        self.source_button.setVisible(printed or suggested)
        self.source_button.setIcon(icon("suggestion", ink(Tone.SUGGESTION) if suggested else muted()))
        self.source_button.setText(tr("Suggested"))
        styles = Qt.ToolButtonStyle
        self.source_button.setToolButtonStyle(
            styles.ToolButtonTextBesideIcon if suggested else styles.ToolButtonIconOnly
        )
        tint(self.source_button, QPalette.ColorRole.ButtonText, ink(Tone.SUGGESTION))
        self.reject_button.setVisible(suggested and not is_narrow(self.field))
        self.revert_button.setVisible(changed)
        tint(
            self.editor,
            QPalette.ColorRole.Base,
            wash(Tone.SUGGESTION) if suggested else self.palette().base().color(),
        )


def is_narrow(field: Field) -> bool:
    """Such fields stand side by side."""
    return field.kind is FieldKind.DATE or (
        field.max == 1 and field.kind in (FieldKind.TEXT, FieldKind.SERIES)
    )
