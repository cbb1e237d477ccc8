"""The questions that a connection may raise: is it the right server, and what is the password?"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QLineEdit, QWidget

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.widgets import dialog_buttons, label
from rinfo_desktop._upload.credentials import PasswordNeeded, UnknownHostKey
from rinfo_desktop._upload.targets import Target

T = TypeVar("T")


class PasswordDialog(QDialog):
    def __init__(self, parent: QWidget | None, target: Target, reason: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Log in to the web server"))
        self.setMinimumWidth(440)
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.remember = QCheckBox(tr("&Remember it on this computer"))
        self.remember.setChecked(True)
        form = QFormLayout(self)
        form.addRow(label(reason))
        if target.user:
            form.addRow(tr("User name:"), label(target.user))
        form.addRow(tr("&Password:"), self.password)
        form.addRow("", self.remember)
        form.addRow(dialog_buttons(self, tr("Log in")))


@dataclass
class WindowPrompts:
    parent: QWidget | None
    title: str

    def run(self, work: Callable[[Progress], T]) -> T:
        return run_task(self.parent, self.title, work)

    def confirm_host_key(self, unknown: UnknownHostKey) -> None:
        if not messages.confirm(self.parent, str(unknown), tr("It is the right server")):
            raise Cancelled from None

    def ask_password(self, needed: PasswordNeeded, target: Target) -> tuple[str, bool]:
        dialog = PasswordDialog(self.parent, target, str(needed))
        accepted = dialog.exec()
        dialog.deleteLater()
        if not accepted:
            raise Cancelled from None
        return dialog.password.text(), dialog.remember.isChecked()

    def warn(self, message: str) -> None:
        messages.warn(self.parent, message)
