"""The dialog that says where the feed is uploaded."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QDir
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QFormLayout, QLabel, QLineEdit, QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._operations import uploading
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.dialogs.upload.login import WindowPrompts
from rinfo_desktop._ui.widgets import button, column, holding, label, row
from rinfo_desktop._upload import targets
from rinfo_desktop._upload.targets import Target, TargetKind, checked_host_key, parse_target
from rinfo_desktop._upload.transfer import try_connection
from rinfo_desktop._workspace.workspace import Workspace


class TargetDialog(QDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._prompts = WindowPrompts(self, tr("Upload settings"))
        saved, ping = None, ""
        # What is wrong in the settings file is mended by saving from here.
        with messages.reporting(parent):
            saved = self._prompts.run(lambda _: targets.saved_target(workspace))
        with messages.reporting(parent):
            ping = self._prompts.run(lambda _: targets.ping_address(workspace))
        self.setWindowTitle(tr("Upload settings"))
        self.setMinimumWidth(680)
        self._build(saved or Target(""), ping)
        self.address.textChanged.connect(self._show_what_applies)
        self.address.editingFinished.connect(self._move_login_out_of_address)
        self._show_what_applies()

    def _build(self, saved: Target, ping: str) -> None:
        self._form = QFormLayout()
        browse = button(tr("Choose &folder…"), self._choose_folder)
        self.address = self._row(tr("&Address or folder:"), saved.place, "", browse)
        examples = tr(
            "For example sftp://server/folder, ftps://server/folder,\n"
            "https://server/folder (WebDAV) or \\\\server\\folder."
        )
        self._form.addRow("", label(examples, wrap=False))
        self.user = self._row(tr("&User name:"), saved.user)
        kept = tr("Kept in your keyring. Empty leaves it as it is.")
        self.password = self._row(tr("&Password:"), "", kept)
        self.password.setEchoMode(QLineEdit.EchoMode.Password)
        optional = tr("Optional")
        browse = button(tr("Choose f&ile…"), self._choose_key)
        self.key_file = self._row(tr("&Key file:"), saved.key_file, optional, browse)
        self.host_key = self._row(tr("Server's fin&gerprint:"), saved.host_key, optional)
        self.ping = self._row(tr("&Collector to notify:"), ping, optional)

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
        self.setLayout(column(label(introduction), self._form, None, buttons, margin=11))

    def _row(self, text: str, value: str, hint: str = "", *beside: QWidget) -> QLineEdit:
        edit, name = QLineEdit(value, placeholderText=hint), QLabel(text)
        name.setBuddy(edit)
        edit.setAccessibleName(text.replace("&", "").rstrip(":"))
        self._form.addRow(name, holding(row(edit, *beside)))
        return edit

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
            if line := edit.parentWidget():
                line.setEnabled(applies)
                self._form.labelForField(line).setEnabled(applies)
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
        if target.kind is TargetKind.FOLDER:
            return target
        target = replace(target, user=self.user.text().strip(), password=self.password.text())
        if target.kind is not TargetKind.SFTP:
            return target
        key_file = self.key_file.text().strip().strip('"')
        return replace(target, key_file=key_file, host_key=checked_host_key(self.host_key.text()))

    def _test(self) -> None:
        with messages.reporting(self):
            prompts = WindowPrompts(self, tr("Test connection"))
            messages.inform(
                self, uploading.logged_in(self._workspace, self._target(), prompts, try_connection)
            )

    def accept(self) -> None:
        with messages.reporting(self):
            target, ping = self._target(), targets.checked_ping(self.ping.text())
            self._prompts.run(lambda _: uploading.save_settings(self._workspace, target, ping))
            if target.password:
                uploading.remember_password(target, self._prompts)
            super().accept()


def edit_target(parent: QWidget | None, workspace: Workspace) -> bool:
    """Show the dialog, and tell whether a target was saved."""
    dialog = TargetDialog(parent, workspace)
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted
