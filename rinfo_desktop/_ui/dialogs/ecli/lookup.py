"""The "Look up" dialog: find a case, read it, and insert a reference to it."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QSplitter,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from rinfo_desktop._ecli.case_descriptions import citation, deletion, describe, names, tally
from rinfo_desktop._ecli.case_standing import current_case
from rinfo_desktop._ecli.client import Client
from rinfo_desktop._ecli.search import Query, SearchHit, SearchResults, search
from rinfo_desktop._ecli.value_lists import cached_values, values
from rinfo_desktop._errors import BadInput, Cancelled, RinfoError
from rinfo_desktop._language import tr
from rinfo_desktop._model.ecli import as_ecli, ecli_node, looks_like_ecli, parse_ecli
from rinfo_desktop._model.record import Node
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.ecli.criteria import Criteria
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.widgets import ENTER, button, column, label, own_keys, row

T = TypeVar("T")

_FIRST_RESULTS = 100


class LookupDialog(QDialog):
    def __init__(self, parent: QWidget | None, address: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Look up Dutch case law"))
        self.resize(1040, 620)
        self._address = address
        self._query = Query()
        self._entries: tuple[SearchHit, ...] = ()
        self._ecli = ""

        self.criteria = Criteria()
        self.search_button = button(tr("&Search"), self._search)
        self.lists_button = button(tr("Fetch the &lists of courts and areas"), self._fetch_lists)
        self.status = label()
        self.results = QTreeWidget()
        self.results.setRootIsDecorated(False)
        self.results.setAccessibleName(tr("Cases found"))
        self.results.setHeaderLabels(["ECLI", tr("Date"), tr("Court")])
        self.preview = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.preview.setAccessibleName(tr("Summary and text"))
        self.preview.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.read_button = button(tr("Show the te&xt"), self._read_selected)
        self.more_button = button(tr("Show &more cases"), self._more)
        self.chosen = label(wrap=False)
        self.description = QLineEdit()
        self.description.setAccessibleName(tr("Description"))
        self.insert_button = button(tr("&Insert the reference"), self.accept)
        self._lay_out()

        self.criteria.identifier.textChanged.connect(self._typed)
        self.results.currentItemChanged.connect(self._selected)
        self.results.itemDoubleClicked.connect(self._read_selected)
        own_keys(self.results, ENTER, self.read_button.click)
        own_keys(self.description, ENTER, self.insert_button.click)
        self._offer_lists()
        self._list((), more=False)
        self.search_button.setDefault(True)
        self.criteria.identifier.setFocus()

    def _lay_out(self) -> None:
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.results)
        splitter.addWidget(self.preview)
        splitter.setSizes([500, 520])
        reference = QFormLayout()
        reference.addRow(tr("Reference"), self.chosen)
        reference.addRow(tr("Descriptio&n"), self.description)
        box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        box.addButton(self.insert_button, QDialogButtonBox.ButtonRole.ActionRole)
        box.rejected.connect(self.reject)
        actions = row(self.search_button, self.lists_button, None)
        below = row(self.read_button, self.more_button, None)
        layout = column(self.criteria, actions, self.status, splitter, below, reference, box, margin=11)
        layout.setStretchFactor(splitter, 1)
        self.setLayout(layout)

    def reference(self) -> Node:
        return ecli_node(self._ecli, self.description.text())

    def _ask(self, work: Callable[[Client], T]) -> T:
        def task(progress: Progress) -> T:
            with Client(self._address, progress) as client:
                return work(client)

        return run_task(self, tr("Asking the Dutch courts' service…"), task)

    def _choose(self, ecli: str, description: str = "", preview: str = "") -> None:
        self._ecli = ecli
        self.chosen.setText(ecli or "–")
        self.description.setText(description)
        self.preview.setPlainText(preview)
        self.insert_button.setEnabled(bool(ecli))

    def _typed(self, text: str) -> None:
        """Offer a typed ECLI as it is, without asking the service."""
        self._list((), more=False)
        self.status.clear()
        self._choose(as_ecli(text))

    def _offer_lists(self) -> None:
        wanted = list(self.criteria.pickers)
        lists = run_task(
            self, self.windowTitle(), lambda _: [cached_values(self._address, n) for n in wanted]
        )
        self.criteria.offer(lists)

    def _fetch_lists(self) -> None:
        wanted = list(self.criteria.pickers)
        with reporting(self):
            self.criteria.offer(self._ask(lambda client: [values(client, n, refresh=True) for n in wanted]))
            self.status.setText(tr("The lists have been fetched."))

    def _search(self) -> None:
        typed = self.criteria.identifier.text()
        try:
            if looks_like_ecli(typed):
                self._read(parse_ecli(typed))
            else:
                self._find(self.criteria.query())
        except BadInput as error:
            self.status.setText(str(error))

    def _more(self) -> None:
        """Search from the start for more cases, since the order of equal times is not the same twice."""
        self._find(lambda _: self._query, seen=len(self._entries))

    def _find(self, make_query: Callable[[Client], Query], seen: int = 0) -> None:
        def work(client: Client) -> tuple[Query, SearchResults]:
            query = replace(make_query(client), limit=max(_FIRST_RESULTS, 2 * seen))
            return query, search(client, query, client.report)

        with reporting(self):
            self._query, results = self._ask(work)
            self._offer_lists()
            self._list(results.entries, more=len(results.entries) + results.missed < (results.total or 0))
            self.status.setText(tally(results))
            if first := self.results.topLevelItem(seen):
                self.results.setCurrentItem(first)
                self.results.setFocus()

    def _list(self, entries: tuple[SearchHit, ...], *, more: bool) -> None:
        self.results.clear()
        self._entries = entries
        self.results.addTopLevelItems(
            [
                QTreeWidgetItem([e.ecli, e.date, " – ".join(filter(None, (deletion(e), e.court)))])
                for e in entries
            ]
        )
        for index in (0, 1):
            self.results.resizeColumnToContents(index)
        self.more_button.setEnabled(more)
        self._selected()

    def _entry(self) -> SearchHit | None:
        index = self.results.currentIndex().row()
        return self._entries[index] if 0 <= index < len(self._entries) else None

    def _selected(self) -> None:
        entry = self._entry()
        self.read_button.setEnabled(entry is not None)
        if entry is None:
            self._choose("")
        elif entry.deleted == "ecli":
            hint = tr("This ECLI has been replaced. Show the text to get the new one.")
            self._choose("", preview=f"{entry.title}\n\n{hint}")
        else:
            preview = "\n\n".join(filter(None, (entry.title, deletion(entry), entry.summary)))
            self._choose(as_ecli(entry.ecli), citation(entry.court, entry.date, entry.case_numbers), preview)

    def _read_selected(self) -> None:
        if entry := self._entry():
            self._read(entry.ecli)

    def _read(self, ecli: str) -> None:
        try:
            current, case = self._ask(lambda client: current_case(client, ecli))
        except Cancelled:
            return
        except RinfoError as error:
            anyway = tr("You can still insert the reference.")
            self.status.setText(f"{error} {anyway}" if self._ecli else str(error))
            return
        own_words = self.description.text() if self.description.isModified() else ""
        suggested = citation("".join(names(case.court)), case.date, case.case_numbers)
        self._choose(current, own_words or suggested, describe(case))
        self.description.setModified(bool(own_words))
        if current != ecli:
            note = tr("{old} has been replaced by {new}.", old=ecli, new=current)
        else:
            note = "" if case.text else tr("The service has no text for this case.")
        self.status.setText(note)


def look_up(parent: QWidget | None, address: str) -> Node | None:
    dialog = LookupDialog(parent, address)
    reference = dialog.reference() if dialog.exec() else None
    dialog.deleteLater()
    return reference
