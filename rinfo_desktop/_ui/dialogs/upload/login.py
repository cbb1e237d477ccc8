"""Asking for what a connection turns out to need: a confirmed host key, or a password."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QLabel, QLineEdit, QWidget

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._upload.secrets import (
    PasswordNeeded,
    UnknownHostKey,
    pin_host_key,
    store_password,
)
from rinfo_desktop._upload.targets import Target
from rinfo_desktop._workspace.workspace import Workspace

T = TypeVar("T")


class PasswordDialog(QDialog):
    def __init__(self, parent: QWidget | None, target: Target, reason: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Log in to the web server"))
        self.setMinimumWidth(440)
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.remember = QCheckBox(tr("&Remember it on this computer"))
        self.remember.setChecked(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        log_in = buttons.addButton(tr("Log in"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(QLabel(reason, textFormat=Qt.TextFormat.PlainText, wordWrap=True))
        if target.user:
            form.addRow(tr("User name:"), QLabel(target.user, textFormat=Qt.TextFormat.PlainText))
        form.addRow(tr("&Password:"), self.password)
        form.addRow("", self.remember)
        form.addRow(buttons)
        log_in.setDefault(True)


def remember_password(parent: QWidget | None, target: Target) -> None:
    if not store_password(target):
        messages.warn(
            parent,
            tr(
                "This computer has no keyring to keep the password in, so you will be asked for it each time."
            ),
        )


def logged_in(
    parent: QWidget | None,
    workspace: Workspace,
    target: Target,
    title: str,
    work: Callable[[Workspace, Target, Progress], T],
) -> T:
    remember = False
    while True:
        try:
            result = run_task(parent, title, partial(work, workspace, target))
        except UnknownHostKey as unknown:
            if not messages.confirm(parent, str(unknown), tr("It is the right server")):
                raise Cancelled from None
            pin_host_key(workspace, target, unknown.fingerprint)
        except PasswordNeeded as needed:
            dialog = PasswordDialog(parent, target, str(needed))
            accepted = dialog.exec()
            target, remember = replace(target, password=dialog.password.text()), dialog.remember.isChecked()
            dialog.deleteLater()
            if not accepted:
                raise Cancelled from None
        else:
            if remember:
                remember_password(parent, target)
            return result
