"""The web site's settings, and looking at it before it is uploaded."""

from functools import partial

from PySide6.QtCore import QUrl
from PySide6.QtGui import QColor, QDesktopServices
from PySide6.QtWidgets import QCheckBox, QColorDialog, QFileDialog, QLineEdit, QPushButton, QWidget

from rinfo_desktop._feed.heading import feed_title
from rinfo_desktop._language import tr
from rinfo_desktop._operations.site_settings import (
    SiteSettings,
    save_site_settings,
    site_settings,
    turn_site_on,
    write_site,
)
from rinfo_desktop._site.addresses import START
from rinfo_desktop._site.look import LOGO_SUFFIXES, TEMPLATES
from rinfo_desktop._site.site_writer import site_faults
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.messages import confirm, inform, reporting, warn
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import button, holding, label, row
from rinfo_desktop._workspace.workspace import Workspace


def _tell_faults(parent: QWidget | None, faults: list[str]) -> None:
    if faults:
        warn(parent, "\n\n".join(faults))


class SiteDialog(FieldsDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent, tr("Web site"), tr("Save"))
        look, faults = fetch(parent, lambda: (site_settings(workspace), site_faults(workspace)))
        self._workspace, standard_name = workspace, feed_title(workspace)
        self.enabled = QCheckBox(tr("Publish web pages beside the feed"))
        self.enabled.setChecked(look.enabled)
        self.fields.addRow(self.enabled)
        name = "" if look.name == standard_name else look.name
        self.name = self.fields.line(tr("Name"), name, placeholder=standard_name)
        self.logo = self._with_button(
            tr("Logo"),
            look.logo,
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
        self.notices.show_all([(Tone.WARNING, fault, ()) for fault in faults])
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
        typed = SiteSettings(self.enabled.isChecked(), self.name.text(), self.logo.text(), self.colour.text())
        _tell_faults(self, self.run(partial(save_site_settings, self._workspace, typed)))


def edit_site(parent: QWidget | None, workspace: Workspace) -> None:
    with reporting(parent):
        SiteDialog(parent, workspace).exec()


def preview_site(parent: QWidget | None, workspace: Workspace) -> None:
    with reporting(parent):
        if not fetch(parent, lambda: site_settings(workspace)).enabled:
            if not confirm(parent, tr("The web site is turned off."), tr("Turn it on")):
                return
            run_task(parent, tr("Web site"), lambda _: turn_site_on(workspace))
        _tell_faults(parent, run_task(parent, tr("Web site"), partial(write_site, workspace)))
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(start := workspace.public / START)):
            message = tr("No web browser could be started. Open {path} in one.", path=start)
            inform(parent, message)
