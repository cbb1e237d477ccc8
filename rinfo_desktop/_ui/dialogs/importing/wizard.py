"""The import wizard: source, columns, conflicts, preview and report."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._importing.feeds import import_feed, prepare_feed
from rinfo_desktop._importing.job import import_drafts, preview_drafts
from rinfo_desktop._importing.report import ImportReport, ImportResult
from rinfo_desktop._importing.sources import Sources, survey
from rinfo_desktop._importing.takeover import Takeover
from rinfo_desktop._importing.takeover.plan import partial_feed
from rinfo_desktop._language import tr
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.dialogs.importing.columns_page import ColumnsPage
from rinfo_desktop._ui.dialogs.importing.conflicts_page import ConflictsPage
from rinfo_desktop._ui.dialogs.importing.report_page import ReportPage
from rinfo_desktop._ui.dialogs.importing.source_page import SourcePage
from rinfo_desktop._ui.messages import confirm, inform, reporting
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.workspace import Workspace


class ImportWizard(QDialog):
    _sources: Sources
    has_imported = False

    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._feeds: list[Takeover] = []
        self._feed_faults = ImportReport()
        self.setWindowTitle(tr("Import"))
        self.resize(980, 600)
        self.source, self.columns, self.conflicts = SourcePage(), ColumnsPage(), ConflictsPage()
        self.preview, self.report = ReportPage(), ReportPage()
        self._headings: dict[QWidget, str] = {
            self.source: tr("What do you want to import?"),
            self.columns: tr("Columns"),
            self.conflicts: tr("Changed in both places"),
            self.preview: tr("Preview: nothing has changed yet"),
            self.report: tr("The import is finished"),
        }
        self._route: list[QWidget] = [self.source]
        self._heading, self._pages = label(size=1.3, bold=True), QStackedWidget()
        for page in self._headings:
            self._pages.addWidget(page)
        self.back = button(tr("< &Back"), lambda: self._show(self._beside(-1)))
        self.forward = button("", self.advance)
        self.forward.setDefault(True)
        self._cancel = button(tr("Cancel"), self.reject)
        buttons = row(None, self.back, self.forward, self._cancel)
        self.setLayout(column(self._heading, self._pages, buttons, margin=14, spacing=10))
        self.source.changed.connect(lambda: self.forward.setEnabled(bool(self.source.sources)))
        self._show(self.source)
        self.source.setFocus()

    @property
    def page(self) -> QWidget:
        return self._pages.currentWidget() or self.source

    def _beside(self, step: int) -> QWidget:
        return self._route[self._route.index(self.page) + step]

    def _show(self, page: QWidget) -> None:
        self._pages.setCurrentWidget(page)
        self._heading.setText(self._headings[page])
        last_steps: dict[QWidget, str] = {self.preview: tr("&Import"), self.report: tr("Close")}
        self.forward.setText(last_steps.get(page) or tr("&Next >"))
        self.forward.setEnabled(bool(self.source.sources))
        self.back.setVisible(page not in (self.source, self.report))
        self._cancel.setVisible(page is not self.report)

    def advance(self) -> None:
        if self.page is self.report:
            self.accept()
            return
        with reporting(self):
            if self.page is self.source:
                self._read_sources()
            following = self._beside(1)
            if following is self.preview:
                self.preview.show_report(run_task(self, self.windowTitle(), partial(self._import, True)))
            elif following is self.report:
                self._carry_out()
            self._show(following)

    def _read_sources(self) -> None:
        workspace, given, faults = self._workspace, self.source.sources, ImportReport()

        def read(progress: Progress) -> tuple[Sources, list[Takeover]]:
            sources = survey(workspace, given, progress)
            feeds = [prepare_feed(workspace, feed, faults, progress) for feed in sources.feeds]
            return sources, [feed for feed in feeds if feed]

        self._sources, self._feeds = run_task(self, self.windowTitle(), read)
        self._feed_faults = faults
        for feed in self._feeds:
            doubts = "\n\n".join(filter(None, [feed.warning, "" if feed.is_whole else partial_feed()]))
            if doubts and not confirm(self, doubts, tr("Go on")):
                raise Cancelled
        clashes = [clash for feed in self._feeds for clash in feed.conflicts]
        self.columns.show_tables(self._sources)
        self.conflicts.show_clashes(clashes)
        optional = ((self.columns, self._sources.tables), (self.conflicts, clashes))
        self._route = [self.source, *(page for page, needed in optional if needed), self.preview, self.report]

    def _import(self, preview: bool, progress: Progress) -> ImportReport:
        workspace, report = self._workspace, ImportReport()
        report.extend(self._feed_faults)
        for feed in list(self._feeds):
            report.extend(import_feed(workspace, feed, self.conflicts.keep_theirs, preview, progress))
            if not preview:
                self._feeds.remove(feed)
        report.extend((preview_drafts if preview else import_drafts)(workspace, self._sources, progress))
        return report

    def _carry_out(self) -> None:
        self.has_imported = True
        try:
            report = run_task(self, self.windowTitle(), partial(self._import, False))
        except Cancelled:
            stopped = tr(
                "The import was stopped. What it had saved stays, and importing again does the rest."
            )
            inform(self, stopped)
            raise
        drafts = tr(
            "What came from tables and files is saved as drafts. Look them over, and then publish them."
        )
        has_drafts = self._sources.make_drafts and (
            report.counts[ImportResult.NEW] or report.counts[ImportResult.CHANGED]
        )
        self.report.show_report(report, drafts if has_drafts else "")


def run_import(parent: QWidget | None, workspace: Workspace, sources: Sequence[str] = ()) -> bool:
    """Return whether anything may have been imported. With `sources`, the first page is passed over."""
    wizard = ImportWizard(parent, workspace)
    if sources:
        wizard.source.add(sources)
        wizard.advance()
    wizard.exec()
    wizard.deleteLater()
    return wizard.has_imported
