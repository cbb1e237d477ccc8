"""The web site's settings, and looking at it before it is uploaded."""

from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QColor, QDesktopServices
from PySide6.QtWidgets import QCheckBox, QColorDialog, QFileDialog, QLineEdit, QPushButton, QWidget

from rinfo_desktop._feed.pages import feed_title
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean
from rinfo_desktop._progress import Progress
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._site.addresses import START
from rinfo_desktop._site.look import (
    LOGO_SUFFIXES,
    TEMPLATES,
    checked_colour,
    keep_logo,
    read_look,
)
from rinfo_desktop._site.site_writer import site_faults
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.messages import confirm, inform, reporting, warn
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import button, holding, label, row
from rinfo_desktop._workspace.workspace import Workspace


def _update_site(parent: QWidget | None, workspace: Workspace, changes: dict[str, object]) -> None:
    def work(progress: Progress) -> None:
        if changes:
            workspace.change_settings({"site": changes})
        write_public(workspace, progress)

    run_task(parent, tr("Web site"), work)
    if faults := site_faults(workspace):
        warn(parent, "\n\n".join(faults))


class SiteDialog(FieldsDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent, tr("Web site"), tr("Save"))
        self._workspace, look = workspace, read_look(workspace)
        self._logo_file, standard_name = look.logo_file, feed_title(workspace)
        self.enabled = QCheckBox(tr("Publish web pages beside the feed"))
        self.enabled.setChecked(look.enabled)
        self.fields.addRow(self.enabled)
        name = "" if look.name == standard_name else look.name
        self.name = self.fields.line(tr("Name"), name, placeholder=standard_name)
        self.logo = self._with_button(
            tr("Logo"),
            look.logo_file,
            tr("It stands on white, beside the name."),
            button(tr("Choose a picture…"), self._choose_logo),
        )
        self.colour = self._with_button(
            tr("Colour"),
            look.colour,
            tr("A light colour is darkened where text must be read."),
            button(tr("Choose a colour…"), self._choose_colour),
        )
        templates = tr(
            "IT can change the pages further, with templates in {folder}.", folder=workspace.path / TEMPLATES
        )
        self.fields.addRow(label(templates, size=0.9, quiet=True))
        self.notices.show_all([(Tone.WARNING, fault, ()) for fault in site_faults(workspace)])
        self.lay_out()

    def _with_button(self, name: str, text: str, hint: str, chooser: QPushButton) -> QLineEdit:
        box = QLineEdit(text)
        box.setAccessibleName(name)
        self.fields.add(name, both := holding(row(box, chooser)), hint)
        both.setFocusProxy(box)
        return box

    def _choose_logo(self) -> None:
        pictures = tr("Pictures ({patterns})", patterns=" ".join(f"*{suffix}" for suffix in LOGO_SUFFIXES))
        if name := QFileDialog.getOpenFileName(self, tr("Logo"), "", pictures)[0]:
            self.logo.setText(name)

    def _choose_colour(self) -> None:
        if (colour := QColorDialog.getColor(QColor(self.colour.text()), self)).isValid():
            self.colour.setText(colour.name())

    def apply(self) -> None:
        colour = checked_colour(self.colour.text()) if self.colour.text().strip() else None
        logo = self.logo.text().strip().strip('"')
        if logo and logo != self._logo_file:
            logo = keep_logo(self._workspace, self._workspace.path / Path(logo))
        changes: dict[str, object] = {"enabled": self.enabled.isChecked(), "colour": colour}
        _update_site(
            self, self._workspace, changes | {"name": clean(self.name.text()) or None, "logo": logo or None}
        )


def edit_site(parent: QWidget | None, workspace: Workspace) -> None:
    with reporting(parent):
        workspace.refresh()
        SiteDialog(parent, workspace).exec()


def preview_site(parent: QWidget | None, workspace: Workspace) -> None:
    with reporting(parent):
        workspace.refresh()
        is_off = not read_look(workspace).enabled
        question = tr("The web site is turned off.")
        if is_off and not confirm(parent, question, tr("Turn it on")):
            return
        _update_site(parent, workspace, {"enabled": True} if is_off else {})
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(start := workspace.public / START)):
            message = tr("No web browser could be started. Open {path} in one.", path=start)
            inform(parent, message)
