"""The workspace's settings."""

from PySide6.QtWidgets import QSpinBox, QWidget

from rinfo_desktop._feed.heading import feed_title
from rinfo_desktop._language import tr
from rinfo_desktop._operations.settings import TypedSettings, save_settings
from rinfo_desktop._ui.background_tasks import fetch
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.widgets import ComboBox, choice_box
from rinfo_desktop._workspace.workspace import Workspace


def paging_box(current: str = "count") -> ComboBox:
    pagings = {
        "count": tr("Archive older entries by count (recommended)"),
        "month": tr("Archive older entries by month"),
        "complete": tr("One complete feed (under 1,000 documents)"),
    }
    return choice_box(pagings, current)


class SettingsDialog(FieldsDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, tr("Workspace settings"), tr("Save"))
        self._workspace, settings, fields = workspace, workspace.settings, self.fields
        self.setMinimumWidth(660)
        self.agency = fields.line(tr("Agency"), settings.agency)
        own = ", ".join(map(workspace.registry.label, settings.series))
        self.series = fields.line(
            tr("Own series"),
            own,
            tr("With commas between them. New documents get the first."),
        )
        self.email = fields.line(tr("Contact address"), settings.email)
        self.website = fields.line(tr("The agency's web site"), settings.website)
        self.base_url = fields.line(
            tr("Public address"),
            settings.base_url,
            tr("If it is changed, the archives are written anew."),
        )
        self.title = fields.line(tr("The feed's title"), settings.title, placeholder=feed_title(workspace))
        self.paging = paging_box(settings.paging)
        fields.add(tr("Older entries"), self.paging)
        self.page_size = QSpinBox(minimum=1, maximum=max(2000, settings.page_size))
        self.page_size.setValue(settings.page_size)
        fields.add(tr("Entries per archive"), self.page_size)
        fields.line(
            tr("The feed's id"),
            fetch(parent, lambda: workspace.feed_id),
            tr("It never changes."),
        ).setReadOnly(True)
        self.ecli = fields.line(
            tr("ECLI service"),
            settings.section("ecli").get("address", ""),
            placeholder=tr("The Dutch courts' open data"),
        )
        self.lay_out()

    def apply(self) -> None:
        boxes = (self.agency, self.series, self.email, self.website, self.base_url, self.title)
        agency, series, email, website, base_url, title = (box.text() for box in boxes)
        paging, page_size = self.paging.currentData(), self.page_size.value()
        typed = TypedSettings(
            agency, series, email, website, base_url, title, paging, page_size, self.ecli.text()
        )
        self.run(lambda _: save_settings(self._workspace, typed))
