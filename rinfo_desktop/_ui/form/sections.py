"""A group of fields under a heading. A folded one is not built until it is opened."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QToolButton, QWidget

from rinfo_desktop._model.forms import Field, Group
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._ui.form.rows import FieldRow, is_narrow, problem_notice
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.theme import Tone, icon, ink
from rinfo_desktop._ui.widgets import (
    ENTER,
    Notices,
    column,
    follow_in_tab_order,
    holding,
    own_keys,
    row,
    scaled,
    tab_stops,
    tint,
)

_SIDE_BY_SIDE = 3


class Section(QWidget):
    opened = Signal(object)  # by the user

    def __init__(self, title: str, folded: bool) -> None:
        super().__init__()
        self.title, self.folded_at_first = title, folded
        self.heading = QToolButton(autoRaise=True)
        self.heading.setText(title)
        self.heading.setFont(scaled(self.font(), 1, bold=True))
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setFocusPolicy(Qt.FocusPolicy.TabFocus if folded else Qt.FocusPolicy.NoFocus)
        self.heading.clicked.connect(self._toggle)
        own_keys(self.heading, ENTER, self._toggle)
        tint(self.heading, QPalette.ColorRole.ButtonText, ink(Tone.INFO))
        self.content = column(spacing=5)
        self.body: QWidget = holding(self.content)
        self.content.setContentsMargins(6, 0, 0, 6)
        self.setLayout(column(self.heading, self.body, spacing=1))

    def _toggle(self) -> None:
        self.unfold(self.body.isHidden())
        if not self.body.isHidden():
            self.opened.emit(self)

    def unfold(self, unfolded: bool = True) -> None:
        self.body.setVisible(unfolded)
        self.heading.setIcon(icon("unfolded" if unfolded else "folded", ink(Tone.INFO)))


def _lines(fields: Sequence[Field]) -> Iterator[list[Field]]:
    for narrow, run in groupby(fields, is_narrow):
        members = list(run)
        width = 1 if not narrow else 2 if len(members) == _SIDE_BY_SIDE + 1 else _SIDE_BY_SIDE
        yield from (members[start : start + width] for start in range(0, len(members), width))


class FieldSection(Section):
    built = Signal(object)  # each FieldRow, once it exists

    def __init__(self, group: Group, session: Session, required: set[str]) -> None:
        super().__init__(str(group.label), group.folded)
        self.group, self._session, self._required = group, session, required
        self.properties = {prop for field in group.fields for prop in field.properties}
        self.rows: dict[str, FieldRow] = {}
        self._notices: list[tuple[set[str], Notices]] = []

    def unfold(self, unfolded: bool = True) -> None:
        if unfolded and not self.rows:
            self._build()
        super().unfold(unfolded)

    def _build(self) -> None:
        for fields in _lines(self.group.fields):
            rows = {
                field.name: FieldRow(field, self._session, field.name in self._required) for field in fields
            }
            line, notices = row(spacing=10), Notices(boxed=False)
            for field_row in rows.values():
                line.addWidget(field_row, 1)
            if len(fields) == 1 and is_narrow(fields[0]):
                line.addStretch(_SIDE_BY_SIDE - 1)
            self.content.addLayout(line)
            self.content.addWidget(notices)
            self.rows |= rows
            self._notices.append(({prop for field in fields for prop in field.properties}, notices))
        self._put_in_tab_order()
        for field_row in self.rows.values():
            self.built.emit(field_row)

    def _put_in_tab_order(self) -> None:
        """The notices hold the place for buttons that they get later."""
        holders = self.body.findChildren(Notices)
        for notices in holders:
            notices.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for first, second in pairwise([self.heading, *tab_stops(self.body)]):
            follow_in_tab_order(first, second)
        for notices in holders:
            notices.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def show_problems(self, problems: Sequence[Problem]) -> None:
        for props, notices in self._notices:
            notices.show_all([problem_notice(p, self._session) for p in problems if p.prop in props][:8])
