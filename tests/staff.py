"""Working the real window as a member of staff does: by keys, clicks and drops."""

from contextlib import contextmanager

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel

from rinfo_desktop._ui.background_tasks import is_busy
from rinfo_desktop._ui.widgets import Notice

NO_KEYS = Qt.KeyboardModifier.NoModifier


def keys(widget, text):
    """QTest.keyClicks takes ASCII only."""
    for letter in text:
        for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            QApplication.sendEvent(widget, QKeyEvent(kind, 0, NO_KEYS, letter))


def press(widget, key, modifier=NO_KEYS):
    QTest.keyClick(widget, key, modifier)


def overtype(widget, text):
    widget.setFocus()
    press(widget, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    press(widget, Qt.Key.Key_Delete)
    keys(widget, text)


def click(parent, text):
    QApplication.processEvents()
    [button] = [b for b in parent.findChildren(QAbstractButton) if b.text() == text and b.isVisible()]
    assert button.isEnabled(), text
    button.click()


def words_in(widget):
    return "\n".join(label.text() for label in widget.findChildren(QLabel) if label.isVisibleTo(widget))


def drop(widget, *paths, at=None):
    data, point = QMimeData(), at or QPoint(5, 5)
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    rest = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, NO_KEYS)
    QApplication.sendEvent(widget, QDragEnterEvent(QPointF(point), *rest))
    QApplication.sendEvent(widget, QDropEvent(QPointF(point), *rest))
    QApplication.processEvents()


@contextmanager
def answering(*answers, interval=5):
    """Each answer is called with the next dialog to open, or is the text of the button to press in it."""
    waiting, seen, failures = list(answers), [], []

    def answer():
        dialog = QApplication.activeModalWidget()
        if not dialog or is_busy() or type(dialog).__name__ == "_ProgressDialog":
            return
        try:
            seen.append(words_in(dialog))
            assert waiting, f"an unexpected dialog: {seen[-1]}"
            reply = waiting.pop(0)
            click(dialog, reply) if isinstance(reply, str) else reply(dialog)
        except Exception as failure:
            failures.append(failure)
            dialog.done(0)

    timer = QTimer(interval=interval, timeout=answer)
    timer.start()
    try:
        yield seen
    finally:
        timer.stop()
    if failures:
        raise failures[0]
    assert not waiting, "a dialog never opened"


def confirm_publishing(dialog):
    dialog.confirmed.setChecked(True)
    assert dialog.publish_button.isEnabled(), words_in(dialog)
    dialog.publish_button.click()


class Desk:
    def __init__(self, window):
        self.window, self.session, self.workspace = window, window.session, window.workspace

    @property
    def form(self):
        return self.window.record_pane.form

    @property
    def root(self):
        return self.session.record.root

    def choose(self, menu, text):
        menu.aboutToShow.emit()
        [action] = [action for action in menu.actions() if action.text() == text]
        action.trigger()

    def new(self, type_name="Myndighetsforeskrift"):
        self.choose(self.window.menus.new, str(self.workspace.catalogue.types[type_name].label))

    def open(self, identifier):
        listed = self.window.list
        [place] = [i for i, item in enumerate(listed.model.listed) if item.name == identifier]
        listed.view.setCurrentIndex(listed.model.index(place))

    def editor(self, name):
        return self.form.row(name).editor

    def type(self, **texts):
        self.window.action.correct.trigger()
        for name, text in texts.items():
            for line in [text] if isinstance(text, str) else text:
                box = self.editor(name).box
                overtype(box, line)
                press(box, Qt.Key.Key_Return)
        self.session.settle()

    def chips(self, name):
        chips = self.editor(name).chips
        return [chips.item(place).text() for place in range(chips.count())]

    def notices(self):
        return [notice.text for notice in self.window.findChildren(Notice) if notice.isVisible()]

    def listed(self):
        return [(item.name, item.state) for item in self.window.list.model.listed]

    def publish(self, *then):
        with answering(confirm_publishing, *then) as seen:
            self.window.action.publish.trigger()
        return seen[0]
