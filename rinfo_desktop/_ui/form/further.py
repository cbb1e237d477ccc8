"""Statements that the form has no field for. They are kept, shown, and can be added."""

from dataclasses import replace

from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import BILAGA
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import Statement
from rinfo_desktop._model.record import TYPE, Node, Ref
from rinfo_desktop._ui.form.chips import Chip, Chips
from rinfo_desktop._ui.form.sections import Section
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import Notices, button, row


class FurtherSection(Section):
    def __init__(self, session: Session) -> None:
        super().__init__(tr("Further properties"), folded=True)
        self._session = session
        self.chips = Chips(self.title)
        self.chips.removed.connect(self._remove)
        self.notices = Notices(boxed=False)
        self.content.addWidget(self.chips)
        self.content.addWidget(self.notices)
        self.add_button = button(tr("Add a property…"), self._add, "plus")
        self.content.addLayout(row(self.add_button, None))

    def statements(self) -> list[Statement]:
        record, form = self._session.record, self._session.form
        attached = {file.part for file in record.files if file.part}
        own = [
            (prop, value)
            for prop, value in record.root.statements
            if prop not in form.by_property
            and (prop, value) != (TYPE, Ref(form.rdf_class))
            and not (prop == BILAGA and isinstance(value, Node) and value.uri in attached)
        ]
        return own + [("", node) for node in record.others]

    def redraw(self) -> None:
        catalogue = self._session.workspace.catalogue
        other = tr("Other resource")
        self.chips.show_chips(
            [
                Chip(f"{catalogue.label_of(prop) or other}: {show_value(v, catalogue)}", prop)
                for prop, v in self.statements()
            ]
        )

    def _remove(self, chip: int) -> None:
        record, (prop, value) = self._session.record, self.statements()[chip]
        if prop:
            self._session.edit(record.with_values(prop, [v for v in record.root.values(prop) if v != value]))
        else:
            self._session.edit(replace(record, others=tuple(node for node in record.others if node != value)))

    def _add(self) -> None:
        from rinfo_desktop._ui.dialogs.further_property import PropertyDialog

        dialog = PropertyDialog(self, self._session.record, self._session.workspace.catalogue)
        if dialog.exec():
            root = self._session.record.root
            for prop, value in dialog.statements():
                root = root.adding(prop, value)
            self._session.edit(replace(self._session.record, root=root))
