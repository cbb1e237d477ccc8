"""The form of one document type, drawn from its definition and kept in step with the open record."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import DocumentType, FieldKind
from rinfo_desktop._model.problems import FILES, Problem
from rinfo_desktop._model.text import clean_lines
from rinfo_desktop._reading.suggestions import DEFAULTED, UNREVIEWED, printed_properties
from rinfo_desktop._ui.file_intake import Filing
from rinfo_desktop._ui.form.files import FilesEditor
from rinfo_desktop._ui.form.further import FurtherSection
from rinfo_desktop._ui.form.inputs import Prose
from rinfo_desktop._ui.form.locking import lock
from rinfo_desktop._ui.form.rows import FieldRow, problem_notice
from rinfo_desktop._ui.form.sections import FieldSection, Section
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import Notices, column, holding

_NOT_YET_FILLED_IN = ("missing-value", "no-title", "no-uri", "no-document")
_WRONG_UNTIL_FINISHED = (FieldKind.DATE, FieldKind.URL)


class FormView(QScrollArea):
    source_wanted = Signal(object, bool)

    def __init__(self, form: DocumentType, session: Session, filing: Filing) -> None:
        super().__init__(widgetResizable=True)
        self.form, self._session = form, session
        self._focused: FieldRow | None = None
        self._is_locked = False
        self.files = FilesEditor(session, filing)
        self.file_notices = Notices(boxed=False)
        required = {name for name, field in form.fields.items() if field.min and not field.default}
        required |= set(form.uris[0].names) | {ways.fields[0].name for ways in form.alternatives if ways.min}
        self.sections = [FieldSection(group, session, required) for group in form.groups]
        self.further = FurtherSection(session)
        self._summary_section = Section(tr("Summary in the feed"), folded=True)
        self.summary = Prose(self._summary_section.title, line_breaks=True)
        self.summary.textChanged.connect(self._summarise)
        self.summary.finished.connect(session.end_typing)
        self._summary_section.content.addWidget(self.summary)
        parts = (self.files, self.file_notices, *self.sections, self._summary_section, self.further, None)
        self.setWidget(holding(column(*parts, margin=10, spacing=3)))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for section in self.sections:
            section.built.connect(self._connect_row)
        for foldable in (*self.sections, self._summary_section, self.further):
            foldable.opened.connect(self._reveal)
        application = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusChanged.connect(self._follow_focus)

    def adopt(self, form: DocumentType) -> bool:
        """Follow a definition that has been read again, if it draws the same form."""
        old = self.form
        if form is not old and (form.groups, form.uris, form.alternatives) == (
            old.groups,
            old.uris,
            old.alternatives,
        ):
            self.form = form
        return form is self.form

    def _connect_row(self, field_row: FieldRow) -> None:
        field_row.source_wanted.connect(self.source_wanted)
        field_row.follow(printed_properties(self._session.record), reload=True)
        lock(field_row, self._is_locked)

    def _reveal(self, section: Section) -> None:
        """As much of it as fits under its heading."""
        QApplication.sendPostedEvents()
        self.ensureVisible(0, section.geometry().bottom(), 0, 0)
        self.ensureVisible(0, section.y(), 0, 0)

    def _rows(self) -> list[FieldRow]:
        return [field_row for section in self.sections for field_row in section.rows.values()]

    def row(self, name: str) -> FieldRow:
        """The field's row, unfolded."""
        section = next(s for s in self.sections if any(field.name == name for field in s.group.fields))
        section.unfold()
        return section.rows[name]

    def go_to(self, prop: str) -> None:
        field = self.form.by_property.get(prop)
        target: QWidget = self.row(field.name) if field else self.files if prop == FILES else self.further
        if target is self.further:
            self.further.unfold()
        self._session.end_typing()
        self.show_problems()
        QApplication.sendPostedEvents()
        self.ensureWidgetVisible(target, 0, 80)
        (target.editor.box if isinstance(target, FieldRow) else target).setFocus()

    def _follow_focus(self, _: QWidget | None, now: QWidget | None) -> None:
        if now is None or now.window() is not self.window():
            return
        left, self._focused = self._focused, next((r for r in self._rows() if r.isAncestorOf(now)), None)
        if left is not self._focused:
            if left:
                left.looked_at()
            if self._focused:
                self.source_wanted.emit(self._focused.field, False)

    def _summarise(self) -> None:
        if (summary := clean_lines(self.summary.toPlainText())) != self._session.record.summary:
            self._session.edit(replace(self._session.record, summary=summary), ["summary"])

    def show_record(self) -> None:
        """Another record: unfold the groups that have something to show."""
        self._focused = None
        self.follow(reload=True)
        record = self._session.record
        routine = {*record.notes.get(DEFAULTED, ()), "dct:publisher", "rpubl:beslutadAv"}
        stated = {prop for prop, _ in record.root.statements} - routine
        for section in self.sections:
            section.unfold(not section.folded_at_first or bool(section.properties & stated))
        self._summary_section.unfold(bool(record.summary))
        self.further.unfold(bool(self.further.statements()))
        self.verticalScrollBar().setValue(0)

    def follow(self, reload: bool = False) -> None:
        record = self._session.record
        printed = printed_properties(record)
        for field_row in self._rows():
            field_row.follow(printed, reload)
        self.files.redraw()
        self.further.redraw()
        if clean_lines(self.summary.toPlainText()) != record.summary:
            self.summary.setPlainText(record.summary)
        if self._is_locked != self._session.is_locked:
            self._is_locked = self._session.is_locked
            for part in (*self._rows(), self._summary_section, self.further):
                lock(part, self._is_locked)

    def visible_problems(self) -> list[Problem]:
        session = self._session
        fields = filter(None, map(self.form.by_property.get, session.typing_in))
        half_typed = {field.prop for field in fields if field.kind in _WRONG_UNTIL_FINISHED}
        return [
            problem
            for problem in session.problems
            if problem.prop not in half_typed and not (session.fresh and problem.rule in _NOT_YET_FILLED_IN)
        ]

    def show_problems(self) -> None:
        problems = self.visible_problems()
        wanting = {problem.prop for problem in problems}.union(self._session.record.notes.get(UNREVIEWED, ()))
        for section in self.sections:
            if section.properties & wanting:
                section.unfold()
            section.show_problems(problems)
        self.file_notices.show_all([problem_notice(p, self._session) for p in problems if p.prop == FILES])
        elsewhere = [p for p in problems if p.prop != FILES and p.prop not in self.form.by_property]
        self.further.notices.show_all([problem_notice(problem, self._session) for problem in elsewhere[:20]])
        if elsewhere:
            self.further.unfold()
