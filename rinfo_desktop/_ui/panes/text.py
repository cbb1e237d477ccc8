"""The Text tab: the document's text as it will look, whether it is approved, and the way to proofread it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMenu, QPushButton, QWidget

from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.regulation_text.approval import APPROVAL, document_key, has_provisions
from rinfo_desktop._model.regulation_text.blocks import RegulationText
from rinfo_desktop._model.regulation_text.wording import located_doubts
from rinfo_desktop._model.stamps import local_time
from rinfo_desktop._operations import text as texts
from rinfo_desktop._operations.text import RecordText, TextState
from rinfo_desktop._ui.background_tasks import Background, run_task
from rinfo_desktop._ui.messages import confirm, reporting
from rinfo_desktop._ui.proofreading.blocks_view import BlocksView
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import Notices, button, column, row


def _standing(shown: RecordText | None, is_publishable: bool) -> tuple[Tone, str]:
    if not shown:
        return Tone.INFO, str(texts.no_text())
    if not shown.text.blocks:
        return Tone.WARNING, " ".join(doubt.message for doubt in shown.text.doubts) or tr(
            "There is no text to approve."
        )
    if not is_publishable:
        return Tone.INFO, tr(
            "The text can be searched. Only the text of a regulation is published as a web page."
        )
    if shown.state is TextState.CHANGED:
        return Tone.WARNING, tr(
            "The text has been changed since it was approved. The approved wording is published."
        )
    if approval := shown.approval:
        return Tone.SUCCESS, tr("Approved by {name}, {time}.", name=approval.by, time=local_time(approval.at))
    count = len(located_doubts(shown.text))
    doubts = tr_count(
        count, "{n} doubt about the text is not settled.", "{n} doubts about the text are not settled."
    )
    return Tone.SUGGESTION, " ".join(
        [tr("The text is not published until it is approved."), doubts * bool(count)]
    ).strip()


class TextPane(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._seen = session, (0, "", object())
        self.shown: RecordText | None = None
        self.loading, self.notices, self.view = Background(self), Notices(), BlocksView()
        self.view.activated.connect(lambda index: self._perform(partial(self._proofread, at=index.row())))
        self.proofread_button = button(tr("Proofread…"), self.proofread, "edit")
        menu, more = QMenu(self), QPushButton(tr("More"))
        menu.addAction(tr("Read the text from a Word file…"), partial(self._perform, self._from_file))
        menu.addAction(tr("Read the document again"), partial(self._perform, self._read_again))
        self._take_back = menu.addAction(
            tr("Take the approval back"), partial(self._perform, self._unapprove)
        )
        more.setMenu(menu)
        self.setLayout(
            column(
                column(self.notices, row(self.proofread_button, more, None), margin=6), self.view, spacing=0
            )
        )

    def redraw(self) -> None:
        stored, workspace = self._session.stored, self._session.workspace
        seen = stored and (stored.id, document_key(stored.record), stored.record.notes.get(APPROVAL))
        if not (stored and seen) or seen == self._seen:
            return
        self._seen = seen
        self._show(None, tr("Reading the text…"))
        self.loading.start(
            partial(texts.open_text, workspace, stored.id),
            self._show,
            lambda error: self._show(None, str(error)),
        )

    def _show(self, shown: RecordText | None, instead: str = "") -> None:
        self.shown = shown
        tone, text = (Tone.INFO, instead) if instead else _standing(shown, has_provisions(self._session.form))
        self.notices.show_all([(tone, text, ())])
        self.view.show_text(shown.text if shown else RegulationText())
        self.proofread_button.setEnabled(bool(shown and shown.text.blocks))
        self._take_back.setEnabled(bool(shown and shown.approval))

    def _perform(self, command: Callable[[int], object]) -> None:
        with reporting(self):
            if stored := self._session.require_saved():
                command(stored.id)
        self._seen = (0, "", None)
        self._session.settle()

    def proofread(self) -> None:
        self._perform(self._proofread)

    def _proofread(self, record_id: int, at: int = 0) -> None:
        from rinfo_desktop._ui.proofreading.dialog import ProofreadingDialog

        session = self._session
        shown = run_task(
            self, tr("Reading the text…"), partial(texts.open_text, session.workspace, record_id)
        )
        if not shown:
            raise texts.no_text()
        dialog = ProofreadingDialog(self, session.workspace, session.record, shown, at)
        dialog.exec()
        dialog.deleteLater()

    def _from_file(self, record_id: int) -> None:
        kinds = tr("Texts (*.docx *.pdf *.xhtml)")
        if name := QFileDialog.getOpenFileName(self, tr("Read the text from a file"), "", kinds)[0]:
            self._read_again(record_id, Path(name))

    def _read_again(self, record_id: int, path: Path | None = None) -> None:
        question = tr("The text is replaced, and what has been mended in it by hand is lost.")
        if not (self.shown and self.shown.working.editor) or confirm(self, question, tr("Replace")):
            run_task(
                self,
                tr("Reading the text…"),
                partial(texts.read_again, self._session.workspace, record_id, path),
            )

    def _unapprove(self, record_id: int) -> None:
        run_task(self, "", lambda _: texts.take_back(self._session.workspace, record_id))
