"""The staff guide."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from rinfo_desktop._bundled import RESOURCES
from rinfo_desktop._language import tr
from rinfo_desktop._ui.widgets import row

GUIDE = RESOURCES / "guide" / "handledning.md"
_PICTURE_WIDTH = 680


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        picture = QImage(str(GUIDE.parent / QUrl(name).fileName()))
        width = round(min(picture.width(), _PICTURE_WIDTH) * self.devicePixelRatioF())
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        return picture


class Guide(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Staff guide (in Swedish)"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.browser, self.contents = _Browser(openLinks=False), QListWidget()
        self.browser.setAccessibleName(self.windowTitle())
        self.browser.document().setDocumentMargin(16)
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.setFixedWidth(240)
        self._chapters = GUIDE.read_text("utf-8").split("\n## ")[1:]
        self.contents.addItems([chapter.partition("\n")[0] for chapter in self._chapters])
        self.contents.currentRowChanged.connect(
            lambda place: self.browser.setMarkdown(f"## {self._chapters[place]}")
        )
        self.contents.setCurrentRow(0)
        self.setLayout(row(self.contents, self.browser, margin=8))
        self.resize(1020, 660)
