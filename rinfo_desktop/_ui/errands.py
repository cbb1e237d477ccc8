"""Menu commands that open a dialog of their own. Each is imported when asked for, to keep the start quick."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog

from rinfo_desktop import __version__
from rinfo_desktop._language import tr
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import inform
from rinfo_desktop._workspace.user import user_folder

if TYPE_CHECKING:
    from rinfo_desktop._ui.window import MainWindow


def add_files(window: "MainWindow") -> None:
    kinds = tr("Documents (*.pdf *.rdf *.xml *.xhtml)")
    if names := QFileDialog.getOpenFileNames(window, tr("Make drafts from files"), "", kinds)[0]:
        window.filing.make_drafts([Path(name) for name in names])


def import_sources(window: "MainWindow", sources: Sequence[str] = ()) -> None:
    from rinfo_desktop._ui.dialogs.importing import run_import

    run_import(window, window.workspace, sources)


def upload(window: "MainWindow") -> None:
    from rinfo_desktop._ui.dialogs.upload import upload

    if upload(window, window.workspace):
        import_sources(window, [window.workspace.settings.url("index.atom")])


def check(window: "MainWindow") -> None:
    from rinfo_desktop._ui.dialogs.check import check_feed

    if wanted := check_feed(window, window.workspace):
        window.go_to(*wanted)


def open_public(window: "MainWindow") -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(window.workspace.public))


def edit_settings(window: "MainWindow") -> None:
    from rinfo_desktop._ui.dialogs.settings import SettingsDialog

    if SettingsDialog(window, window.workspace).exec():
        window.commands.update_feed()


def edit_keywords(window: "MainWindow") -> None:
    from rinfo_desktop._ui.dialogs.keywords import KeywordsDialog

    if KeywordsDialog(window, window.workspace).exec():
        window.commands.update_feed()


def check_cited_cases(window: "MainWindow") -> None:
    from rinfo_desktop._operations.cited_cases import records_by_ecli, redraft_with_replacements
    from rinfo_desktop._ui.dialogs.ecli.cited import check_cited_cases

    workspace = window.workspace
    citing = run_task(window, tr("Looking for ECLIs…"), lambda _: records_by_ecli(workspace))
    names = {ecli: list(found.values()) for ecli, found in citing.items()}
    replaced = check_cited_cases(window, workspace.settings.section("ecli").get("address", ""), names)
    redraft_with_replacements(workspace, citing, replaced)


def show_guide(window: "MainWindow") -> None:
    from rinfo_desktop._ui.dialogs.guide import Guide

    Guide(window).show()


def about(window: "MainWindow") -> None:
    inform(
        window,
        tr(
            "Rinfo Desktop {version}\n\nWorkspace: {workspace}\nPreferences and log: {user}",
            version=__version__,
            workspace=window.workspace.path,
            user=user_folder(),
        ),
    )
