"""An editor for each kind of field. Every keystroke reaches the record, so nothing typed is ever pending."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.act_names import names_of, with_typed_names
from rinfo_desktop._model.field_text import read_field, show_value
from rinfo_desktop._model.forms import Field, FieldKind, Statement
from rinfo_desktop._model.record import Ref, Value
from rinfo_desktop._model.references import target_uri
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._progress import Pausing
from rinfo_desktop._ui.form.chips import Chip, Chips
from rinfo_desktop._ui.form.inputs import Line, Prose
from rinfo_desktop._ui.form.offers import offers_for
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import ComboBox, button, column, row


class Editor(QWidget):
    edited = Signal(list)
    # Not a focus proxy: that would make the editor a second stop for the Tab key, out of order.
    box: QWidget

    def __init__(self, field: Field, session: Session) -> None:
        super().__init__()
        self.field, self.session = field, session
        self.statements: list[Statement] = []
        self.name = str(field.label)

    def load(self, statements: list[Statement]) -> None:
        """Show values that did not come from this editor."""
        self.statements = statements
        self.redraw()

    def redraw(self) -> None:
        raise NotImplementedError

    def follow_registry(self) -> None:
        """Take in series and organisations that have been added."""

    def _emit(self, statements: list[Statement]) -> None:
        self.statements = list(dict.fromkeys(statements))
        self.edited.emit(self.statements)

    def _commit(self, statements: list[Statement]) -> None:
        """A change that is a step of its own to undo."""
        self.session.end_typing()
        self._emit(statements)
        self._finish()

    def _finish(self) -> None:
        self.session.end_typing()
        self.redraw()

    def _read(self, text: str) -> list[Statement]:
        return read_field(self.field, text, self.session.record, self.session.workspace.catalogue)

    def _text(self, value: Value) -> str:
        return show_value(value, self.session.workspace.catalogue, names_of(self.session.record))

    def _chip(self, value: Value) -> Chip:
        inexact = self.field.kind is FieldKind.REFERENCE and not target_uri(value)
        why = tr("No URI can be computed, so it is published as text.")
        return Chip(self._text(value), why if inexact else target_uri(value), inexact)

    def _placeholder(self) -> str:
        if self.field.kind is FieldKind.DATE:
            return tr("YYYY-MM-DD")
        return self.field.example and tr("e.g. {example}", example=self.field.example)


class SingleEditor(Editor):
    """The value stands in the box. Any more, as an imported file may have, are chips below it."""

    def __init__(self, field: Field, session: Session) -> None:
        super().__init__(field, session)
        self._in_box = 0
        self.chips = Chips(self.name)
        self.chips.removed.connect(self._remove)
        self.box = self._make_box()
        self.setLayout(column(self.box, self.chips, spacing=0))

    def _make_box(self) -> QWidget:
        raise NotImplementedError

    def _put(self, values: list[Value]) -> None:
        raise NotImplementedError

    def redraw(self) -> None:
        values = [value for _, value in self.statements]
        self._in_box = (
            len(values) if self.field.kind is FieldKind.DATE and self.field.max != 1 else min(1, len(values))
        )
        self._put(values[: self._in_box])
        self.chips.show_chips([self._chip(value) for value in values[self._in_box :]])

    def _typed(self, text: str) -> None:
        typed, others = self._read(text), self.statements[self._in_box :]
        self._in_box = len(typed)
        self._emit(typed + others)

    def _remove(self, chip: int) -> None:
        self._commit([s for place, s in enumerate(self.statements) if place != self._in_box + chip])


class LineEditor(SingleEditor):
    box: Line

    def _make_box(self) -> Line:
        line = Line(self.name, self._placeholder())
        line.textEdited.connect(self._typed)
        line.finished.connect(self._finish)
        return line

    def _put(self, values: list[Value]) -> None:
        text = "; ".join(value.uri if isinstance(value, Ref) else self._text(value) for value in values)
        if text != self.box.text():
            self.box.setText(text)
            self.box.setCursorPosition(0)


class ProseEditor(SingleEditor):
    box: Prose
    _putting = False

    def _make_box(self) -> Prose:
        prose = Prose(self.name, self._placeholder())
        prose.textChanged.connect(lambda: None if self._putting else self._typed(prose.toPlainText()))
        prose.finished.connect(self._finish)
        return prose

    def _put(self, values: list[Value]) -> None:
        if (text := "".join(map(self._text, values))) != self.box.toPlainText():
            self._putting = True
            self.box.setPlainText(text)
            self._putting = False


class ChoiceEditor(SingleEditor):
    """A series or an organisation, from the registry."""

    box: ComboBox
    _listed: object = None

    def _make_box(self) -> ComboBox:
        combo = ComboBox(self.name, editable=True)
        combo.editTextChanged.connect(self._typed)
        if line := combo.lineEdit():
            line.setAcceptDrops(False)
            line.editingFinished.connect(self._finish)
        combo.activated.connect(lambda: self._finish())
        return combo

    def follow_registry(self) -> None:
        if (catalogue := self.session.workspace.catalogue) is not self._listed:
            self._listed, text = catalogue, self.box.currentText()
            with QSignalBlocker(self.box):
                self.box.clear()
                self.box.addItems(self._choices())
                self.box.setCurrentIndex(-1)
                self.box.setEditText(text)

    def _choices(self) -> list[str]:
        workspace = self.session.workspace
        if self.field.kind is FieldKind.ORGANISATION:
            return sorted((entry.name for entry in workspace.registry.organisations.values()), key=str.lower)
        series = [
            entry for entry in workspace.registry.series.values() if self.field.series in ("", entry.kind)
        ]
        series.sort(
            key=lambda entry: (entry.uri not in workspace.settings.series, natural_key(entry.abbreviation))
        )
        return [f"{entry.abbreviation} – {entry.name}" for entry in series]

    def _put(self, values: list[Value]) -> None:
        with QSignalBlocker(self.box):
            self.box.setEditText("".join(map(self._text, values)))


class ListEditor(Editor):
    """What is being typed is shown as chips at once. Enter keeps them and clears the box for more."""

    box: Line

    def __init__(self, field: Field, session: Session) -> None:
        super().__init__(field, session)
        self._kept: list[Statement] = []
        self.box = Line(self.name, self._placeholder(), self._offers)
        self.box.textChanged.connect(self._typed)
        self.box.finished.connect(self._keep)
        self.chips = Chips(self.name)
        self.chips.removed.connect(self._remove)
        self.chips.reopened.connect(self._reopen)
        extras = [button(tr("Look up…"), self._look_up, "search")] if field.case_law else []
        self.setLayout(column(row(self.box, *extras), self.chips, spacing=0))

    def _offers(self, text: str) -> Pausing[list[tuple[str, str]]]:
        stored = self.session.stored
        return offers_for(self.session.workspace, self.field, text, stored.id if stored else 0)

    def redraw(self) -> None:
        self._kept = self.statements
        with QSignalBlocker(self.box):
            self.box.clear()
        self._show_chips()

    def _show_chips(self) -> None:
        more = self.statements and self.field.max != 1
        self.box.setPlaceholderText(tr("Add more…") if more else self._placeholder())
        self.chips.show_chips([self._chip(value) for _, value in self.statements])

    def _typed(self, text: str) -> None:
        typed = self._read(text)
        self._emit(typed if typed and self.field.max == 1 else self._kept + typed)
        self._show_chips()

    def _keep(self) -> None:
        session = self.session
        named = with_typed_names(session.record, self.field, self.box.text(), session.workspace.catalogue)
        if named != session.record:
            session.annotate(named)
        self._finish()

    def _remove(self, chip: int) -> None:
        self._commit(self.statements[:chip] + self.statements[chip + 1 :])
        if not self.statements:
            self.box.setFocus()

    def _reopen(self, chip: int) -> None:
        self._kept = self.statements[:chip] + self.statements[chip + 1 :]
        # The value stays as it is until its text is changed: an imported one may hold more than its text.
        with QSignalBlocker(self.box):
            self.box.setText(self._text(self.statements[chip][1]))
        self.box.setFocus()

    def _look_up(self) -> None:
        from rinfo_desktop._ui.dialogs.ecli.lookup import look_up

        if node := look_up(self, self.session.workspace.settings.section("ecli").get("address", "")):
            self._commit([*self.statements, (self.field.prop, node)])
