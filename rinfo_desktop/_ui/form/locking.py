"""Making a part of the form read-only, while its values can still be read, reached and copied."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLineEdit, QPushButton, QTableWidget, QTextEdit, QWidget

from rinfo_desktop._ui.form.chips import Chips
from rinfo_desktop._ui.widgets import ComboBox


def lock(part: QWidget, locked: bool) -> None:
    greyed = QPalette()
    greyed.setColor(QPalette.ColorRole.Base, part.palette().window().color())
    greyed.setColor(QPalette.ColorRole.PlaceholderText, Qt.GlobalColor.transparent)
    for widget in part.findChildren(QWidget):
        if isinstance(widget, QLineEdit | QTextEdit | Chips | ComboBox):
            widget.setReadOnly(locked)
            widget.setPalette(greyed if locked else QPalette())
        elif isinstance(widget, QPushButton | QTableWidget):
            widget.setEnabled(not locked)
