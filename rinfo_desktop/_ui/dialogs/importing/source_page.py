"""Choosing what to import."""

from collections.abc import Iterable

from PySide6.QtCore import QDir, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFileDialog, QLineEdit, QListWidget, QWidget

from rinfo_desktop._check.feed_source import typed_source
from rinfo_desktop._language import tr
from rinfo_desktop._ui.widgets import button, column, label, row


class SourcePage(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self._list = QListWidget()
        self._list.setAccessibleName(tr("Files and folders"))
        self.address = QLineEdit(placeholderText="https://…/index.atom")
        self.address.textChanged.connect(self.changed)
        caption = label(tr("Or a feed's &address:"), wrap=False)
        caption.setBuddy(self.address)
        self.address.setAccessibleName(tr("The feed's address"))
        self._remove = button(tr("&Remove"), self._remove_current)
        self._remove.setEnabled(False)
        self._list.currentRowChanged.connect(lambda place: self._remove.setEnabled(place >= 0))
        add_files = button(tr("Add &files…"), self._add_files)
        self.setFocusProxy(add_files)
        buttons = column(add_files, button(tr("Add a f&older…"), self._add_folder), self._remove, None)
        kinds = tr(
            "• A spreadsheet (XLSX or CSV) with a row per document, and the folder with their PDFs\n"
            "• A folder of PDF, RDF or XHTML files\n"
            "• The courts' tables Avgorande, Lagrum, Sokord and Rattsfall\n"
            "• An existing feed, from its folder or address"
        )
        hint = tr("Files and folders can also be dropped here. You get a preview before anything changes.")
        parts = (label(kinds), row(self._list, buttons), row(caption, self.address), label(hint, quiet=True))
        self.setLayout(column(*parts, spacing=10))

    @property
    def sources(self) -> list[str]:
        listed = [self._list.item(place).text() for place in range(self._list.count())]
        return list(filter(None, [*listed, typed_source(self.address.text())]))

    def add(self, sources: Iterable[str]) -> None:
        present = set(self.sources)
        written = (source if "://" in source else QDir.toNativeSeparators(source) for source in sources)
        self._list.addItems([source for source in dict.fromkeys(written) if source and source not in present])
        self.changed.emit()

    def _add_files(self) -> None:
        kinds = tr(
            "Tables, documents and feeds (*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt *.pdf *.rdf *.xml "
            "*.xhtml "
            "*.atom);;All files (*)"
        )
        self.add(QFileDialog.getOpenFileNames(self, tr("Add files"), "", kinds)[0])

    def _add_folder(self) -> None:
        self.add([QFileDialog.getExistingDirectory(self, tr("Add a folder"))])

    def _remove_current(self) -> None:
        self._list.takeItem(self._list.currentRow())
        self.changed.emit()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasUrls())

    def dropEvent(self, event: QDropEvent) -> None:
        self.add(url.toLocalFile() or url.toString() for url in event.mimeData().urls())
