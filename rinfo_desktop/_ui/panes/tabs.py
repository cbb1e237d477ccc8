"""The tabs. Only the one in view is built and kept up to date, so that the others cost typing nothing."""

from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from rinfo_desktop._feed.entries import Rendered, entry_of, render, render_with_text
from rinfo_desktop._formats.atom import write_entry
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import PDF
from rinfo_desktop._model.forms import Field
from rinfo_desktop._model.record import Attachment
from rinfo_desktop._model.regulation_text.approval import approval_of
from rinfo_desktop._reading.suggestions import printed_values
from rinfo_desktop._ui.background_tasks import Background
from rinfo_desktop._ui.panes.xml import XmlView
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.widgets import column, holding, label, tab_stops
from rinfo_desktop._workspace.history import Change

if TYPE_CHECKING:
    from rinfo_desktop._ui.panes.history import HistoryPane
    from rinfo_desktop._ui.panes.pdf import PdfViewer
    from rinfo_desktop._ui.panes.status import StatusPanel
    from rinfo_desktop._ui.panes.text import TextPane

DOCUMENT, TEXT, RDF, ATOM, HISTORY, STATUS = range(6)


class Panes(QTabWidget):
    record_wanted = Signal(int)
    status_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(documentMode=True)
        self._session = session
        self._chosen: Attachment | None = None
        self._loading = Background(self)
        self._layouts = [column() for _ in range(6)]
        names = ("PDF", tr("Text"), "RDF/XML", "Atom", tr("History"), tr("Validity"))
        for layout, name in zip(self._layouts, names, strict=True):
            self.addTab(holding(layout), name)
        # Only the bar is a stop, so that it can be moved in the order.
        self.setFocusProxy(None)  # type: ignore[arg-type]
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabBar().setAccessibleName(tr("Tabs"))
        self._no_pdf = label(tr("No PDF is attached."), quiet=True)
        self._no_pdf.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._layouts[DOCUMENT].addWidget(self._no_pdf)
        self.rdf, self.atom = XmlView("RDF/XML"), XmlView("Atom")
        self._layouts[RDF].addWidget(self.rdf)
        self._layouts[ATOM].addWidget(self.atom)
        self.currentChanged.connect(lambda: self._redraw(settled=True))
        session.edited.connect(lambda: self._redraw(settled=False))
        session.settled.connect(lambda: self._redraw(settled=True))

    @cached_property
    def viewer(self) -> "PdfViewer":
        from rinfo_desktop._ui.panes.pdf import PdfViewer

        self._layouts[DOCUMENT].addWidget(viewer := PdfViewer())
        return viewer

    @cached_property
    def text(self) -> "TextPane":
        from rinfo_desktop._ui.panes.text import TextPane

        self._layouts[TEXT].addWidget(pane := TextPane(self._session))
        return pane

    def proofread(self) -> None:
        self.setCurrentIndex(TEXT)
        self.text.proofread()

    @cached_property
    def history(self) -> "HistoryPane":
        from rinfo_desktop._ui.panes.history import HistoryPane

        self._layouts[HISTORY].addWidget(pane := HistoryPane(self._session))
        return pane

    @cached_property
    def status(self) -> "StatusPanel":
        from rinfo_desktop._ui.panes.status import StatusPanel

        self._layouts[STATUS].addWidget(panel := StatusPanel(self._session.workspace))
        panel.open_record.connect(self.record_wanted)
        panel.changed.connect(self.status_changed)
        return panel

    def follow_in_tab_order(self, last: QWidget) -> None:
        """The tabs come after the form, which is built later than they are."""
        pages = filter(None, map(self.widget, range(self.count())))
        stops = [last, self.tabBar(), *(stop for page in pages for stop in tab_stops(page))]
        for first, second in pairwise(stops):
            QWidget.setTabOrder(first, second)

    def _published(self) -> Change | None:
        """The live change, if the form shows just that."""
        stored = self._session.stored
        return stored.live if stored and not stored.has_draft and not self._session.unsaved else None

    def _redraw(self, settled: bool) -> None:
        if not self._session.stored:
            return
        at_each_key = {DOCUMENT: self._show_pdf, RDF: self._show_rdf, ATOM: self._show_entry}
        if redraw := at_each_key.get(self.currentIndex()):
            redraw()
        elif settled and self.currentIndex() == TEXT:
            self.text.redraw()
        elif settled and self.currentIndex() == HISTORY:
            self.history.redraw()
        elif settled:
            self.status.show_record(self._session.stored)

    def _show_pdf(self) -> None:
        pdfs = [file for file in self._session.record.files if file.media_type == PDF]
        self._no_pdf.setVisible(not pdfs)
        if pdfs:
            file = self._chosen if self._chosen in pdfs else pdfs[0]
            self.viewer.show_file(self._session.workspace.store.path(file.sha256), file.name)
        if "viewer" in vars(self):
            self.viewer.setVisible(bool(pdfs))

    def _show_rdf(self) -> None:
        published = self._published()
        rdf = (published and published.rdf) or render(
            self._session.record, self._session.workspace.catalogue
        ).rdf
        self.rdf.show_xml(decode(rdf).replace("\r", ""))

    def _show_entry(self) -> None:
        workspace, record = self._session.workspace, self._session.record
        if published := self._published():
            self._loading.stop()
            self.atom.show_xml(
                write_entry(entry_of(published, workspace.settings, published.updated, published.published))
            )
        elif approval_of(record):
            self._loading.start(lambda _: render_with_text(workspace, record), self._show_rendered)
        else:
            self._loading.stop()
            self._show_rendered(render(record, workspace.catalogue))

    def _show_rendered(self, rendered: Rendered) -> None:
        stored, later = self._session.stored, tr("(set when published)")
        kept = (
            stored.latest.published
            if stored and stored.latest and stored.latest.uri == rendered.uri
            else later
        )
        self.atom.show_xml(write_entry(entry_of(rendered, self._session.workspace.settings, later, kept)))

    def show_file(self, file: Attachment | None) -> None:
        self._chosen = file
        self.setCurrentIndex(DOCUMENT)
        self._show_pdf()

    def show_source(self, field: Field, insist: bool = False) -> None:
        """Moving through the form leaves another tab in view; asking for the source does not."""
        printed = [
            found for found in printed_values(self._session.record) if found.property in field.properties
        ]
        if printed and (insist or self.currentIndex() == DOCUMENT):
            self.show_file(self._session.record.document)
        if "viewer" in vars(self):
            self.viewer.pages.highlight([(found.page, box) for found in printed for box in found.boxes])
