"""The wizard that makes a workspace."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget, QWizard, QWizardPage

from rinfo_desktop._errors import BadInput, RinfoError
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._language import tr
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._operations.location import synchronisation_warning
from rinfo_desktop._operations.settings import abbreviations_in
from rinfo_desktop._operations.setup import check_agency, set_up, usual_series
from rinfo_desktop._ui.background_tasks import fetch, run_task
from rinfo_desktop._ui.dialogs.fields_dialog import Fields
from rinfo_desktop._ui.dialogs.location import FolderBox
from rinfo_desktop._ui.dialogs.settings import paging_box
from rinfo_desktop._ui.messages import confirm
from rinfo_desktop._ui.widgets import ComboBox, Notices, column, label
from rinfo_desktop._workspace.settings import checked_base_url, checked_email, derive_feed_id


class _Page(QWizardPage):
    def __init__(self, title: str, text: str, check: Callable[[], object]) -> None:
        super().__init__()
        self._check = check
        self.setTitle(title)
        self.fields, self.notices = Fields(), Notices()
        self.setLayout(column(label(text), self.fields, self.notices, None, margin=6, spacing=14))

    def validatePage(self) -> bool:
        try:
            self._check()
        except RinfoError as error:
            self.notices.show_error(str(error))
            return False
        self.notices.show_error("")
        return True


class SetupWizard(QWizard):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._registry = builtin_registry()
        self.setWindowTitle(tr("New workspace"))
        self.setWizardStyle(QWizard.WizardStyle.ClassicStyle)
        self.setButtonText(QWizard.WizardButton.FinishButton, tr("Create"))
        for page in (self._agency_page(), self._address_page(), self._folder_page()):
            self.addPage(page)
        self.resize(660, 420)

    @property
    def path(self) -> Path:
        return self.folder.path

    def _agency_page(self) -> _Page:
        text = tr("Choose from the lists, or type your own if it is missing.")
        page = _Page(tr("Who publishes?"), text, self._check_agency)
        self.agency, self.series = ComboBox("", editable=True), ComboBox("", editable=True)
        self.agency.addItems(
            sorted((entry.name for entry in self._registry.organisations.values()), key=natural_key)
        )
        self.series.addItems(
            [f"{entry.abbreviation} – {entry.name}" for entry in self._registry.series.values()]
        )
        for box in (self.agency, self.series):
            box.setCurrentIndex(-1)
        self.agency.editTextChanged.connect(self._suggest_series)
        page.fields.add(tr("Agency"), self.agency)
        hint = tr("Its abbreviation, such as RA-FS. Leave it empty if you publish only decisions.")
        page.fields.add(tr("Series"), self.series, hint)
        return page

    def _suggest_series(self, name: str) -> None:
        series = usual_series(name, self._registry)
        self.series.setEditText(f"{series.abbreviation} – {series.name}" if series else "")

    def _own_series(self) -> list[str]:
        return abbreviations_in(self.series.currentText().partition(" – ")[0])

    def _check_agency(self) -> None:
        check_agency(self.agency.currentText(), self._own_series(), self._registry)

    def _address_page(self) -> _Page:
        text = tr("Ask IT if you are unsure. All of this can be changed later.")
        page = _Page(tr("Where will the feed be?"), text, self._check_address)
        hint = tr("Shown in the feed. Use a shared mailbox, not a person's.")
        self.email = page.fields.line(tr("Contact address"), "", hint, "registrator@myndigheten.se")
        hint = tr("The folder on your web server that you will upload to.")
        self.base_url = page.fields.line(tr("Public address"), "", hint, "https://www.myndigheten.se/rinfo")
        self.paging = paging_box()
        page.fields.add(tr("Older entries"), self.paging)
        return page

    def _check_address(self) -> None:
        checked_email(self.email.text())
        self.feed_id.setPlaceholderText(derive_feed_id(checked_base_url(self.base_url.text())))

    def _folder_page(self) -> _Page:
        text = tr(
            "The workspace is a folder that holds your documents and their history. Put it on a shared "
            "drive that is backed up, and colleagues can work in it too."
        )
        page = _Page(tr("Where should the workspace be kept?"), text, self._create)
        self.folder = FolderBox(self)
        page.fields.addRow(tr("Folder"), self.folder.row)
        hint = tr("It never changes. Fill it in only if your feed has an id already.")
        self.feed_id = page.fields.line(tr("The feed's id"), hint=hint)
        return page

    def _create(self) -> None:
        if (warning := fetch(self, partial(synchronisation_warning, self.path))) and not confirm(
            self, warning, tr("Use it all the same")
        ):
            raise BadInput(warning)
        details = self.agency.currentText(), self.email.text(), self.base_url.text(), self._own_series()
        path, feed_id, paging = self.path, self.feed_id.text().strip(), self.paging.currentData()
        run_task(self, self.windowTitle(), lambda _: set_up(path, *details, feed_id, paging))
