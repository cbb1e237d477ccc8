"""The workspace's settings."""

from PySide6.QtWidgets import QSpinBox, QWidget

from rinfo_desktop._errors import BadInput
from rinfo_desktop._feed.pages import feed_title
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import clean
from rinfo_desktop._model.uris import is_web_address
from rinfo_desktop._ui.dialogs.fields_dialog import FieldsDialog
from rinfo_desktop._ui.widgets import ComboBox
from rinfo_desktop._workspace.creation import series_for
from rinfo_desktop._workspace.settings import checked_base_url, checked_email
from rinfo_desktop._workspace.workspace import Workspace


def paging_box(current: str = "count") -> ComboBox:
    box = ComboBox("")
    box.addItem(
        tr("Archive older entries by count (recommended)"),
        "count",
    )
    box.addItem(tr("Archive older entries by month"), "month")
    box.addItem(
        tr("One complete feed (under 1,000 documents)"),
        "complete",
    )
    box.setCurrentIndex(box.findData(current))
    return box


def abbreviations_in(text: str) -> list[str]:
    return [name for part in text.replace(";", ",").split(",") if (name := clean(part.partition(" – ")[0]))]


def _optional_address(text: str) -> str | None:
    if clean(text) and not is_web_address(clean(text)):
        raise BadInput(tr("“{text}” must start with https:// or http://.", text=text))
    return clean(text) or None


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
            workspace.feed_id,
            tr("It never changes."),
        ).setReadOnly(True)
        self.ecli = fields.line(
            tr("ECLI service"),
            settings.section("ecli").get("address", ""),
            placeholder=tr("The Dutch courts' open data"),
        )
        self.lay_out()

    def apply(self) -> None:
        workspace = self._workspace
        series = [
            series_for(name, workspace.registry, workspace.settings.organisation)
            for name in abbreviations_in(self.series.text())
        ]
        agency = {
            "name": clean(self.agency.text()) or workspace.settings.agency,
            "email": checked_email(self.email.text()),
            "website": _optional_address(self.website.text()),
            "series": [entry.uri for entry in series],
        }
        feed = {
            "base_url": checked_base_url(self.base_url.text()),
            "title": clean(self.title.text()) or None,
            "paging": self.paging.currentData(),
            "page_size": self.page_size.value(),
        }
        ecli = {"address": _optional_address(self.ecli.text())}
        workspace.register(*(entry for entry in series if entry.uri not in workspace.registry.series))
        workspace.change_settings({"agency": agency, "feed": feed, "ecli": ecli})
