"""The proofreading window: what to look at on the left, the text in the middle, and the PDF on the right."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QSplitter, QTabWidget, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.changes import ChangeKind
from rinfo_desktop._model.amendments.working import working_of
from rinfo_desktop._model.attachments import PDF
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.problems import errors_in
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.regulation_text.proofreading import settle_doubt
from rinfo_desktop._operations import text as texts
from rinfo_desktop._operations.consolidating import check_against_chain
from rinfo_desktop._operations.text import RecordText
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.messages import confirm, inform, reporting, warn
from rinfo_desktop._ui.panes.pdf import PdfViewer
from rinfo_desktop._ui.proofreading.block_editor import BlockEditor
from rinfo_desktop._ui.proofreading.blocks_view import BlocksView
from rinfo_desktop._ui.proofreading.draft import TextDraft
from rinfo_desktop._ui.proofreading.lists import (
    Comparison,
    Lead,
    Leads,
    change_leads,
    doubt_leads,
    outline_leads,
)
from rinfo_desktop._ui.widgets import (
    ENTER,
    Notices,
    button,
    column,
    holding,
    icon_button,
    label,
    own_keys,
    row,
    stretching,
)
from rinfo_desktop._workspace.workspace import Workspace

DOUBTS, OUTLINE, CHANGES = range(3)


class ProofreadingDialog(QDialog):
    """Accepted if the text was approved. What is mended is saved as it is typed."""

    def __init__(
        self, parent: QWidget, workspace: Workspace, record: Record, shown: RecordText, at: int = 0
    ) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self._workspace, self._record, self._working = workspace, record, working_of(record)
        self.draft = TextDraft(self, workspace, shown)
        self.setWindowTitle(
            tr("Proofread {name}", name=identify(record.root, workspace.catalogue).identifier)
        )
        self.doubts, self.outline, self.changes = map(Leads, (tr("Doubts"), tr("Outline"), tr("Changes")))
        self.view, self.editor, self.comparison = BlocksView(), BlockEditor(self.draft), Comparison()
        self.viewer, self.notices, self.tabs = PdfViewer(), Notices(), QTabWidget(documentMode=True)
        self.settle_button = button(tr("It is right (Enter)"), self._settle, "check")
        self._undo = icon_button("undo", tr("Undo"), self.draft.undo)
        self._redo = icon_button("redo", tr("Redo"), self.draft.redo)
        self._listing = QTimer(self, singleShot=True, interval=300)
        self._lay_out()
        self._connect()
        self._follow_text()
        self._show_lists()
        self.resize(parent.window().size())
        self.view.choose(at)
        leads = next(filter(Leads.count, (self.changes, self.doubts, self.outline)), self.outline)
        self.tabs.setCurrentIndex((self.doubts, self.outline, self.changes).index(leads))
        leads.setFocus()
        QTimer.singleShot(0, self, lambda: None if at or leads is self.outline else leads.setCurrentRow(0))

    def _lay_out(self) -> None:
        self.tabs.addTab(holding(column(self.doubts, row(self.settle_button, None, margin=4))), "")
        self.tabs.addTab(self.outline, tr("Outline"))
        if self._working:
            self.tabs.addTab(self.changes, tr("Changes"))
        middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        parts = QSplitter(childrenCollapsible=False)
        for splitter, widgets, sizes in (
            (middle, (self.comparison, self.view, self.editor), [240, 480, 180]),
            (parts, (self.tabs, middle, self.viewer), [300, 560, 500]),
        ):
            for widget in widgets:
                splitter.addWidget(widget)
            splitter.setSizes(sizes)
        self.comparison.hide()
        self.outline.setWordWrap(False)
        help_text = label(
            tr("Choose a passage to see it in the PDF, and mend it below. F8 goes to the next doubt."),
            quiet=True,
        )
        is_version = self._record.root.values("rpubl:konsoliderar")
        checks = [button(tr("Check against the amendments"), self._check)] if is_version else []
        approve = button(tr("Approve the text…"), self._approve, "check")
        ways = row(
            self._undo, self._redo, stretching(help_text), *checks, approve, button(tr("Close"), self.reject)
        )
        self.setLayout(layout := column(self.notices, parts, ways, margin=8))
        layout.setStretch(1, 1)

    def _connect(self) -> None:
        self.draft.changed.connect(self._follow_text)
        self.draft.settled.connect(lambda: self.notices.show_error(self.draft.failure))
        self._listing.timeout.connect(self._show_lists)
        self.view.selectionModel().currentChanged.connect(self._show_chosen)
        for leads in (self.doubts, self.outline, self.changes):
            leads.followed.connect(self._follow)
        own_keys(self.doubts, ENTER, self._settle)
        own_keys(self.view, (*ENTER, Qt.Key.Key_F2), self.editor.words.setFocus)
        keys = QKeySequence.StandardKey
        for key, action in (
            (keys.Undo, self.draft.undo),
            (keys.Redo, self.draft.redo),
            (Qt.Key.Key_F8, self._next_doubt),
        ):
            QShortcut(QKeySequence(key), self).activated.connect(action)

    def _follow_text(self) -> None:
        count, chosen = self.view.model().rowCount(), self.view.chosen
        changed, added = self.view.show_text(self.draft.text), len(self.draft.text.blocks) - count
        if count and changed and (added or chosen not in changed):
            self.view.choose(changed[-1] if added == 1 else changed[0])
        self.editor.show_block(self.view.chosen)
        self._undo.setEnabled(bool(self.draft.earlier))
        self._redo.setEnabled(bool(self.draft.undone))
        if added or not self.editor.words.hasFocus():
            self._show_lists()
        else:
            self._listing.start()

    def _show_lists(self) -> None:
        text = self.draft.text
        self.doubts.show_leads(doubt_leads(text))
        self.outline.show_leads(outline_leads(text))
        self.changes.show_leads(change_leads(text, self._working.changes if self._working else ()))
        self.tabs.setTabText(DOUBTS, f"{tr('Doubts')} ({self.doubts.count()})")
        self.settle_button.setEnabled(any(lead.doubt for lead in self.doubts.leads))

    def _show_pdf(self, source: str) -> bool:
        """Show the PDF that printed a passage: the record's own, or in a consolidation an amendment's."""
        own = self._record.document
        if self._working:
            sha256, name = self._working.sources.get(source, ""), source or tr("Earlier wording")
        else:
            sha256, name = (own.sha256, own.name) if own and own.media_type == PDF else ("", "")
        if sha256:
            self.viewer.show_file(self._workspace.store.path(sha256), name)
        return bool(sha256)

    def _show_chosen(self) -> None:
        blocks, index = self.draft.text.blocks, self.view.chosen
        self.editor.show_block(index)
        places = blocks[index].places if 0 <= index < len(blocks) else ()
        source = places[0].source if places else ""
        is_shown = self._show_pdf(source)
        self.viewer.pages.highlight([(p.page, p.box) for p in places if is_shown and p.source == source])

    def _follow(self, lead: Lead) -> None:
        self.comparison.setVisible(bool(lead.change))
        if lead.change:
            self.comparison.show_change(lead.change)
        if lead.index is not None:
            self.view.choose(lead.index)
            self.view.scrollTo(self.view.currentIndex(), self.view.ScrollHint.PositionAtTop)
        if lead.change and lead.change.kind in (ChangeKind.REPEALED, ChangeKind.RENUMBERED):
            self._show_pdf(lead.change.amendment)
            self.viewer.pages.highlight([(0, (0, 0, 1, 1))])
        elif lead.page is not None and all(page != lead.page for page, _ in self.viewer.pages.places):
            self.viewer.pages.highlight([(lead.page, (0, 0, 1, 1))])

    def _next_doubt(self) -> None:
        self.tabs.setCurrentIndex(DOUBTS)
        self.doubts.setCurrentRow((self.doubts.currentRow() + 1) % max(1, self.doubts.count()))
        self.doubts.setFocus()
        self.doubts.follow()

    def _settle(self) -> None:
        self._show_lists()
        if (lead := self.doubts.current) and lead.doubt:
            self.draft.change(partial(settle_doubt, index=lead.index, message=lead.doubt))
            self.doubts.follow()
        elif lead:
            self.editor.words.setFocus()

    def _check(self) -> None:
        with reporting(self):
            check = partial(check_against_chain, self._workspace, self._record, self.draft.text)
            checked = run_task(self, tr("Reading the amendments…"), check)
            if checked == self.draft.text:
                inform(
                    self, tr("The amendments give the same wording, or the differences are listed already.")
                )
            self.draft.change(lambda _: checked)
            self.tabs.setCurrentIndex(DOUBTS)

    def _approve(self) -> None:
        with reporting(self):
            if not self.draft.settle():
                return
            shown = self.draft.saved
            problems = fetch(self, lambda: texts.approval_problems(self._workspace, shown))
            if errors := errors_in(problems):
                warn(self, errors[0].message)
                return
            question = tr(
                "Approve the text in your name? It goes public with the document's next publication."
            )
            if confirm(self, "\n\n".join([*(p.message for p in problems), question]), tr("Approve")):
                run_task(self, "", lambda _: texts.approve(self._workspace, shown))
                self.accept()

    def reject(self) -> None:
        with reporting(self):
            question = tr("What you typed last cannot be saved anywhere. Close all the same?")
            if self.draft.settle() or confirm(self, question, tr("Close")):
                super().reject()
