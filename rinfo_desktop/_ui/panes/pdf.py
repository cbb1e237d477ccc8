"""The attached PDF, with the words that a value came from highlighted."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QMargins, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPaintEvent, QPalette
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import QFrame, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._ui.background_tasks import Background
from rinfo_desktop._ui.theme import rule
from rinfo_desktop._ui.widgets import button, column, icon_button, label, row, tint
from rinfo_desktop._workspace.file_store import chunks_of

Place = tuple[int, Sequence[float]]  # a page, and x, y, width and height in points
_MARKER = QColor(255, 232, 110)
_ZOOM_STEP = 1.25


class _Pages(QPdfView):
    def __init__(self, document: QPdfDocument) -> None:
        super().__init__()
        self._pdf = document
        self.places: Sequence[Place] = ()
        self.setAccessibleName(tr("The PDF"))
        self.setDocument(document)
        self.setPageMode(QPdfView.PageMode.MultiPage)
        self.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self.setDocumentMargins(QMargins(6, 6, 6, 6))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        tint(self, QPalette.ColorRole.Dark, rule())

    def _pixels_per_point(self) -> float:
        return QGuiApplication.primaryScreen().logicalDotsPerInch() / 72

    def _page_box(self, page: int) -> QRect:
        """Where QPdfView has laid the page out, which it does not tell."""
        margins, width = self.documentMargins(), self.viewport().width()
        fitting = self.zoomMode() == QPdfView.ZoomMode.FitToWidth
        scale = self._pixels_per_point() * (1 if fitting else self.zoomFactor())
        sizes = [(self._pdf.pagePointSize(number) * scale).toSize() for number in range(page + 1)]
        if fitting:
            sizes = [
                size * ((width - margins.left() - margins.right()) / max(1, size.width())) for size in sizes
            ]
        top = margins.top() + sum(size.height() + self.pageSpacing() for size in sizes[:-1])
        left = (width + self.horizontalScrollBar().maximum() - sizes[-1].width()) // 2
        return QRect(left, top, sizes[-1].width(), sizes[-1].height())

    def boxes(self) -> list[QRectF]:
        pages = {page: self._page_box(page) for page, _ in self.places if page < self._pdf.pageCount()}
        boxes = []
        for page, (x, y, width, height) in self.places:
            if box := pages.get(page):
                scale = box.width() / max(1, self._pdf.pagePointSize(page).width())
                boxes.append(QRectF(box.x() + x * scale, box.y() + y * scale, width * scale, height * scale))
        return boxes

    def highlight(self, places: Sequence[Place]) -> None:
        self.places = places
        for box in self.boxes()[:1]:
            bars = (self.horizontalScrollBar(), self.verticalScrollBar())
            for bar, start, end in zip(
                bars, (box.left(), box.top()), (box.right(), box.bottom()), strict=True
            ):
                if not bar.value() <= start < end <= bar.value() + bar.pageStep():
                    bar.setValue(int(start - bar.pageStep() / 4))
        self.viewport().update()

    def zoom(self, factor: float) -> None:
        if self._pdf.pageCount():
            natural = max(1, self._pdf.pagePointSize(0).width()) * self._pixels_per_point()
            self.setZoomFactor(min(5, max(0.2, factor * self._page_box(0).width() / natural)))
            self.setZoomMode(QPdfView.ZoomMode.Custom)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.translate(-self.horizontalScrollBar().value(), -self.verticalScrollBar().value())
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
            painter.setPen(_MARKER.darker(130))
            painter.setBrush(_MARKER)
            for box in self.boxes():
                painter.drawRect(box.adjusted(-1.5, -1, 1.5, 1))


class PdfViewer(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._path: Path | None = None
        self.document = QPdfDocument(self)
        self._bytes, self._reading = QBuffer(self), Background(self)
        self.pages = _Pages(self.document)
        self._caption = label(size=0.9, quiet=True)
        fit = button(tr("Fit"), lambda: self.pages.setZoomMode(QPdfView.ZoomMode.FitToWidth))
        fit.setFlat(True)
        tools = row(
            self._caption,
            icon_button("minus", tr("Zoom out"), lambda: self.pages.zoom(1 / _ZOOM_STEP)),
            icon_button("plus", tr("Zoom in"), lambda: self.pages.zoom(_ZOOM_STEP)),
            fit,
            margin=3,
            spacing=2,
        )
        tools.setStretch(0, 1)
        self.setLayout(column(tools, self.pages, spacing=0))

    def show_file(self, path: Path, name: str) -> None:
        if path == self._path:
            return
        self._path, self.pages.places = path, ()
        self.document.close()
        self._caption.setText(name)
        self._reading.start(
            lambda _: b"".join(chunks_of(path)), partial(self._show, name), lambda _: self._show(name, b"")
        )

    def _show(self, name: str, data: bytes) -> None:
        """Show it from memory, so that painting never waits for the drive and the file is not held open."""
        self._bytes.close()
        self._bytes.setData(data)
        if data and self._bytes.open(QBuffer.OpenModeFlag.ReadOnly):
            self.document.load(self._bytes)
        if not data:
            self._path = None
        if self.document.status() != QPdfDocument.Status.Ready:
            self._caption.setText(tr("{name} cannot be shown.", name=name))
        self.pages.verticalScrollBar().setValue(0)
        self.pages.highlight(self.pages.places)
