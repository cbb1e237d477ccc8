"""The dialog that says where the feed is uploaded."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QDir
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QFormLayout, QLabel, QLineEdit, QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._language import tr
from rinfo_desktop._operations import uploading
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.dialogs.upload.login import WindowPrompts
from rinfo_desktop._ui.widgets import button, choice_box, column, holding, label, row
from rinfo_desktop._upload import targets
from rinfo_desktop._upload.targets import Target, TargetKind, checked_host_key
from rinfo_desktop._upload.trial import try_connection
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
        self._build(ping)
        self._show(saved or Target("", "sftp"))
        self.kind.currentIndexChanged.connect(self._show_what_applies)
        self.address.textChanged.connect(self._show_what_applies)
        self.address.editingFinished.connect(self._take_address_apart)
        self._show_what_applies()

    def _build(self, ping: str) -> None:
        self._form = QFormLayout()
        kinds: dict[str, str] = {
            TargetKind.SFTP: "SFTP",
            TargetKind.FTPS: "FTPS",
            TargetKind.WEBDAV: "WebDAV (HTTPS)",
            TargetKind.FOLDER: tr("Folder or network share"),
        }
        self.kind = choice_box({str(kind): name for kind, name in kinds.items()}, name=tr("Kind of server"))
        self._form.addRow(tr("Ki&nd of server:"), self.kind)
        self._browse = button(tr("Choose &folder…"), self._choose_folder)
        self.address = self._row(tr("&Server:"), "", "", self._browse)
        self.folder = self._row(tr("Fol&der on the server:"), "", "/var/www/rinfo")
        self.user = self._row(tr("&User name:"), "")
        kept = tr("Kept in your keyring. Empty leaves it as it is.")
        self.password = self._row(tr("&Password:"), "", kept)
        self.password.setEchoMode(QLineEdit.EchoMode.Password)
        optional = tr("Optional")
        browse = button(tr("Choose f&ile…"), self._choose_key)
        self.key_file = self._row(tr("&Key file:"), "", optional, browse)
        self.host_key = self._row(tr("Server's fin&gerprint:"), "", optional)
        self.ping = self._row(tr("&Collector to notify:"), ping, optional)

        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel
        )
        self.test_button = buttons.addButton(tr("&Test connection"), QDialogButtonBox.ButtonRole.ActionRole)
        self.test_button.clicked.connect(self._test)
        ask = buttons.addButton(tr("&Write to IT…"), QDialogButtonBox.ButtonRole.HelpRole)
        ask.clicked.connect(self._write_to_it)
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
        kind, address = self.kind.currentData(), self.address.text().strip()
        is_server, is_sftp = kind != TargetKind.FOLDER, kind == TargetKind.SFTP
        self._browse.setVisible(not is_server)
        hint = tr("Its name, or paste a whole address") if is_server else "\\\\server\\rinfo"
        self.address.setPlaceholderText(hint)
        shown = {
            self.folder: is_server,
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

    def _show(self, target: Target) -> None:
        self.kind.setCurrentIndex(self.kind.findData(str(target.kind)))
        if target.kind is TargetKind.FOLDER:
            self.address.setText(target.path)
            return
        self.address.setText("http://" * (target.scheme == "http") + (target.host and target.server))
        self.folder.setText(target.path)
        given = {self.user: target.user, self.password: target.password}
        for edit, text in (given | {self.key_file: target.key_file, self.host_key: target.host_key}).items():
            edit.setText(text or edit.text())

    def _assembled(self) -> Target:
        parts = TargetKind(self.kind.currentData()), self.address.text(), self.folder.text()
        return targets.assembled_target(*parts, self._workspace.path)

    def _take_address_apart(self) -> None:
        with suppress(BadInput):
            self._show(self._assembled())

    def _write_to_it(self) -> None:
        letter = uploading.request_to_it(self._workspace)
        if messages.confirm(self, letter, tr("Copy")):
            QGuiApplication.clipboard().setText(letter)

    def _choose_folder(self) -> None:
        title = tr("The web server's folder")
        if folder := QFileDialog.getExistingDirectory(self, title):
            self.address.setText(QDir.toNativeSeparators(folder))

    def _choose_key(self) -> None:
        if path := QFileDialog.getOpenFileName(self, tr("Private key"))[0]:
            self.key_file.setText(QDir.toNativeSeparators(path))

    def _target(self) -> Target:
        self._show(target := self._assembled())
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
                self,
                uploading.logged_in(
                    self._workspace, self._target(), prompts, partial(try_connection, publicly=True)
                ),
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
