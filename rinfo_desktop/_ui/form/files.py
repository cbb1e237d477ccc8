"""The document and its bilagor, with their hashes."""

from pathlib import Path

from PySide6.QtCore import QLocale, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMenu, QToolButton, QWidget

from rinfo_desktop._language import language, tr, tr_count
from rinfo_desktop._model import attachments
from rinfo_desktop._model.record import Attachment, FileRole
from rinfo_desktop._model.text import clean
from rinfo_desktop._reading.suggestions import is_read_from_pdf
from rinfo_desktop._ui.drop_zone import DropZone
from rinfo_desktop._ui.file_intake import Filing
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import (
    button,
    column,
    empty,
    follow_in_tab_order,
    icon_button,
    label,
    row,
    stretching,
)


def file_facts(file: Attachment) -> str:
    pages = tr_count(file.pages, "{n} page", "{n} pages") if file.pages else ""
    size = QLocale(language()).formattedDataSize(file.size, 1, QLocale.DataSizeFormat.DataSizeSIFormat)
    return " · ".join(filter(None, (pages, size, f"MD5 {file.md5}")))


class FilesEditor(DropZone):
    shown = Signal(object)  # the file to read

    def __init__(self, session: Session, filing: Filing) -> None:
        super().__init__()
        self._session, self._filing = session, filing
        self._listed: object = None
        self._invitation = (
            tr("Drop the PDF here, and the form fills itself.")
            if is_read_from_pdf(session.form)
            else tr("Drop the PDF here.")
        )
        self._cards = column(spacing=4)
        self._hint = stretching(label(quiet=True))
        self.document_button = button(tr("Choose PDF…"), self.choose_document, "pdf")
        self.bilaga_button = button(tr("Add bilaga…"), self.choose_bilagor, "attach")
        self.setLayout(
            column(self._cards, row(self._hint, self.document_button, self.bilaga_button), margin=8)
        )
        self.dropped.connect(filing.attach, Qt.ConnectionType.QueuedConnection)

    def choose_document(self) -> None:
        kinds = tr("Documents (*.pdf *.xhtml *.html *.htm)")
        if name := QFileDialog.getOpenFileName(self, tr("Attach the document"), "", kinds)[0]:
            self._filing.attach_document(Path(name))

    def choose_bilagor(self) -> None:
        names = QFileDialog.getOpenFileNames(self, tr("Attach bilagor"))[0]
        self._filing.attach_bilagor([Path(name) for name in names])

    def _replace(self, file: Attachment) -> None:
        if file.role is not FileRole.ENCLOSURE:
            self.choose_document()
        elif name := QFileDialog.getOpenFileName(self, tr("Replace the file"))[0]:
            self._filing.replace_bilaga(file, Path(name))

    def _rename(self, file: Attachment) -> None:
        record, prompt = self._session.record, tr("The bilaga's title")
        dialog = QInputDialog(self)
        dialog.setWindowTitle(prompt)
        dialog.setLabelText(prompt)
        dialog.setTextValue(attachments.bilaga_title(record, file.part))
        dialog.resize(560, dialog.sizeHint().height())
        if dialog.exec():
            self._session.edit(attachments.with_bilaga_title(record, file.part, clean(dialog.textValue())))

    def _save_copy(self, file: Attachment) -> None:
        if path := path_to_save(self, tr("Save a copy"), Path(file.name)):
            self._filing.save_copy(file, path)

    def _menu(self, file: Attachment, parent: QWidget) -> QMenu:
        session, menu = self._session, QMenu(parent)
        menu.addAction(tr("Save a copy…"), lambda: self._save_copy(file))
        if session.is_locked:
            return menu
        menu.addAction(tr("Replace…"), lambda: self._replace(file))
        if file.part:
            menu.addAction(tr("Change title…"), lambda: self._rename(file))
            up = menu.addAction(
                tr("Move up"), lambda: session.edit(attachments.moved_up(session.record, file))
            )
            up.setEnabled(file != next(attached for attached in session.record.files if attached.part))
        if file.role is FileRole.DOCUMENT:
            menu.addAction(tr("Add another format…"), self.choose_document)
        menu.addAction(tr("Remove"), lambda: session.edit(attachments.without_file(session.record, file)))
        return menu

    def _role(self, file: Attachment) -> str:
        if file.role is FileRole.ENCLOSURE:
            return attachments.bilaga_title(self._session.record, file.part) or tr("Bilaga")
        return tr("Document") if file.role is FileRole.DOCUMENT else tr("Other format")

    def _card(self, file: Attachment) -> tuple[QWidget, list[QToolButton]]:
        card = QWidget()
        name, facts = label(f"{self._role(file)}: {file.name}"), label(file_facts(file), size=0.9, quiet=True)
        facts.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        more = icon_button("more", tr("More for {name}", name=file.name))
        more.setMenu(self._menu(file, more))
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        buttons = [more]
        if file.media_type == attachments.PDF:
            buttons.insert(
                0,
                icon_button("search", tr("Show {name}", name=file.name), lambda: self.shown.emit(file)),
            )
        card.setLayout(row(column(name, facts, spacing=0), *buttons))
        return card, buttons

    def redraw(self) -> None:
        record, is_locked = self._session.record, self._session.is_locked
        listed = [(file, self._role(file)) for file in record.files], is_locked
        if listed == self._listed:
            return
        self._listed = listed
        empty(self._cards)
        last: QWidget = self
        for file in record.files:
            card, buttons = self._card(file)
            self._cards.addWidget(card)
            for made in buttons:
                follow_in_tab_order(last, made)
                last = made
        self.document_button.setHidden(is_locked or bool(record.document))
        self.bilaga_button.setHidden(is_locked)
        self._hint.setHidden(is_locked)
        self.setAcceptDrops(not is_locked)
        self.setHidden(is_locked and not record.files)
        if record.document:
            self._hint.setText(tr("Drop bilagor here."))
        else:
            self._hint.setText(self._invitation)
