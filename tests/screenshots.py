"""Takes the pictures of the staff guide and the README from the demo: python -m tests.screenshots"""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from rinfo_desktop._operations.demo import create_demo
from rinfo_desktop._ui.application import Application
from rinfo_desktop._ui.dialogs.guide import GUIDE
from rinfo_desktop._ui.dialogs.upload import edit_target
from rinfo_desktop._ui.dialogs.welcome import Welcome
from rinfo_desktop._ui.preferences import preferences
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.delivery import note_sent, unsent_files
from rinfo_desktop._workspace.history import last_seq
from tests.staff import Desk, answering


def wait(seconds):
    """Unlike QTest.qWait, this lets the other threads run."""
    QTimer.singleShot(int(1000 * seconds), (loop := QEventLoop()).quit)
    loop.exec()


def save(widget, name):
    wait(0.7)
    widget.grab().save(str(GUIDE.parent / f"{name}.png"))


def save_dialog(name, opening, size=None, prepare=lambda dialog: None):
    def look(dialog):
        dialog.resize(*size or dialog.size().toTuple())
        prepare(dialog)
        save(dialog, name)
        dialog.reject()

    with answering(look):
        opening()


def main(folder):
    preferences().setValue("language", "sv")
    preferences().setValue("theme", "light")
    application = Application()
    save_dialog("valkommen", Welcome().exec)
    create_demo(folder / "demo")
    application.start(folder / "demo")
    desk, window = Desk(application.window), application.window
    window.showNormal()
    window.resize(1366, 768)
    meta.VERIFIED_SEQ.set(desk.workspace.database, last_seq(desk.workspace))
    note_sent(desk.workspace, unsent_files(desk.workspace))
    window.watch()
    window.indexer.start()
    wait(4)
    save(window, "att-gora")
    desk.open("EMFS 2026:1")
    wait(0.5)
    window.session.go_to(desk.session.stored.id, "rpubl:bemyndigande")
    save(window, "granska")
    save_dialog(
        "korrektur", window.action.proofread.trigger, prepare=lambda dialog: dialog.outline.setCurrentRow(1)
    )
    save_dialog("uppladdning", lambda: edit_target(window, desk.workspace))
    save_dialog("forteckning", window.action.register.trigger, (1000, 340))
    desk.open("EMFS 2025:1")
    desk.type(keywords="Allmänna handlingar", title=desk.session.record.title + " m.m.")
    save_dialog("rattelse", window.action.publish.trigger, (860, 420))
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["RINFO_HOME"] = scratch
        qt = QApplication([])
        main(Path(scratch))
