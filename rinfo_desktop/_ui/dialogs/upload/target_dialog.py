"""The dialog that says where the feed is uploaded."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QDir, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.dialogs.upload.login import logged_in, remember_password
from rinfo_desktop._ui.widgets import ENTER, own_keys
from rinfo_desktop._upload.remote import require_outside
from rinfo_desktop._upload.sending import try_connection
from rinfo_desktop._upload.targets import (
    Kind,
    Target,
    checked_host_key,
    checked_ping,
    parse_target,
    ping_address,
    save_target,
    saved_target,
)
from rinfo_desktop._workspace.workspace import Workspace


class TargetDialog(QDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._saved: Target | None = None
        self._saved_ping: str | None = None
        # What is wrong in the settings file is mended by saving from here.
        with messages.reporting(parent):
            self._saved = saved_target(workspace)
        with messages.reporting(parent):
            self._saved_ping = ping_address(workspace)
        self.setWindowTitle(tr("Upload settings"))
        self.setMinimumWidth(680)
        self._build(self._saved or Target(""))
        self.address.textChanged.connect(self._show_what_applies)
        self.address.editingFinished.connect(self._move_login_out_of_address)
        self._show_what_applies()

    def _build(self, saved: Target) -> None:
        self._form = QFormLayout()
        self.address = self._row(tr("&Address or folder:"), saved.place)
        self._browse(self.address, tr("Choose &folder…")).clicked.connect(self._choose_folder)
        examples = tr(
            "For example sftp://server/folder, ftps://server/folder,\n"
            "https://server/folder (WebDAV) or \\\\server\\folder."
        )
        self._form.addRow("", QLabel(examples, textFormat=Qt.TextFormat.PlainText))
        self.user = self._row(tr("&User name:"), saved.user)
        kept = tr("Kept in your keyring. Empty leaves it as it is.")
        self.password = self._row(tr("&Password:"), "", kept)
        self.password.setEchoMode(QLineEdit.EchoMode.Password)
        optional = tr("Optional")
        self.key_file = self._row(tr("&Key file:"), saved.key_file, optional)
        self._browse(self.key_file, tr("Choose f&ile…")).clicked.connect(self._choose_key)
        self.host_key = self._row(tr("Server's fin&gerprint:"), saved.host_key, optional)
        self.ping = self._row(tr("&Collector to notify:"), self._saved_ping or "", optional)

        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel
        )
        self.test_button = buttons.addButton(tr("&Test connection"), QDialogButtonBox.ButtonRole.ActionRole)
        self.test_button.clicked.connect(self._test)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        introduction = tr(
            "Give the folder on the web server that is shown at {url}. IT has the details.",
            url=self._workspace.settings.base_url,
        )
        layout = QVBoxLayout(self)
        layout.addWidget(QLabel(introduction, textFormat=Qt.TextFormat.PlainText, wordWrap=True))
        layout.addLayout(self._form)
        layout.addStretch()
        layout.addWidget(buttons)

    def _row(self, text: str, value: str, hint: str = "") -> QLineEdit:
        edit, label, row = QLineEdit(value, placeholderText=hint), QLabel(text), QWidget()
        label.setBuddy(edit)
        edit.setAccessibleName(text.replace("&", "").rstrip(":"))
        line = QHBoxLayout(row)
        line.setContentsMargins(0, 0, 0, 0)
        line.addWidget(edit)
        self._form.addRow(label, row)
        return edit

    @staticmethod
    def _browse(edit: QLineEdit, text: str) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        own_keys(button, ENTER, button.click)
        if (row := edit.parentWidget()) and (line := row.layout()):
            line.addWidget(button)
        return button

    def _show_what_applies(self) -> None:
        address = self.address.text().strip().lower()
        is_server, is_sftp = "://" in address and not address.startswith("file:"), address.startswith("sftp:")
        shown = {
            self.user: is_server,
            self.password: is_server,
            self.key_file: is_sftp,
            self.host_key: is_sftp,
        }
        for edit, applies in shown.items():
            if row := edit.parentWidget():
                row.setEnabled(applies)
                self._form.labelForField(row).setEnabled(applies)
        self.test_button.setEnabled(bool(address))

    def _move_login_out_of_address(self) -> None:
        with suppress(BadInput):
            typed = parse_target(self.address.text(), self._workspace.path)
            if typed.user or typed.password:
                self.address.setText(typed.place)
                self.user.setText(typed.user)
                self.password.setText(typed.password or self.password.text())

    def _choose_folder(self) -> None:
        title = tr("The web server's folder")
        if folder := QFileDialog.getExistingDirectory(self, title):
            self.address.setText(QDir.toNativeSeparators(folder))

    def _choose_key(self) -> None:
        if path := QFileDialog.getOpenFileName(self, tr("Private key"))[0]:
            self.key_file.setText(QDir.toNativeSeparators(path))

    def _target(self) -> Target:
        self._move_login_out_of_address()
        target = parse_target(self.address.text(), self._workspace.path)
        if target.kind is Kind.FOLDER:
            require_outside(self._workspace, Path(target.path))
            return target
        target = replace(target, user=self.user.text().strip(), password=self.password.text())
        if target.kind is not Kind.SFTP:
            return target
        key_file = self.key_file.text().strip().strip('"')
        return replace(target, key_file=key_file, host_key=checked_host_key(self.host_key.text()))

    def _test(self) -> None:
        with messages.reporting(self):
            title = tr("Test connection")
            messages.inform(self, logged_in(self, self._workspace, self._target(), title, try_connection))

    def accept(self) -> None:
        """Only what was changed is written, so that the workspace goes on following IT's preset."""
        with messages.reporting(self):
            target, ping = self._target(), checked_ping(self.ping.text())
            if target != self._saved:
                save_target(self._workspace, target)
            if ping != self._saved_ping:
                self._workspace.change_settings({"upload": {"ping": ping}})
            if target.password:
                remember_password(self, target)
            super().accept()


def edit_target(parent: QWidget | None, workspace: Workspace) -> bool:
    """True if a target was saved."""
    dialog = TargetDialog(parent, workspace)
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted
