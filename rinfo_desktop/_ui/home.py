"""What stands in the place of the form while no record is open: what needs doing, and where to drop files."""

import time
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.dates import today
from rinfo_desktop._operations.agenda import Matter, Topic, state_of_the_law, work_in_hand
from rinfo_desktop._operations.overview import Overview
from rinfo_desktop._progress import Progress
from rinfo_desktop._ui.background_tasks import Background
from rinfo_desktop._ui.theme import Tone, icon, ink
from rinfo_desktop._ui.widgets import ENTER, column, label, own_keys, plain_tip, scaled, select_palely
from rinfo_desktop._workspace.workspace import Workspace


def _heading(matter: Matter) -> tuple[Tone, str]:
    n = matter.count
    return {
        Topic.TO_REVIEW: (Tone.SUGGESTION, tr_count(n, "{n} draft to review", "{n} drafts to review")),
        Topic.TO_PUBLISH: (Tone.INFO, tr_count(n, "{n} draft to publish", "{n} drafts to publish")),
        Topic.TO_UPLOAD: (
            Tone.WARNING,
            tr_count(n, "{n} change is waiting to be uploaded", "{n} changes are waiting to be uploaded"),
        ),
        Topic.DOUBTS: (Tone.WARNING, tr_count(n, "{n} doubt about status", "{n} doubts about status")),
        Topic.BEHIND: (
            Tone.WARNING,
            tr_count(n, "{n} consolidated version is behind", "{n} consolidated versions are behind"),
        ),
        Topic.STARTING: (
            Tone.INFO,
            tr_count(n, "{n} regulation enters into force soon", "{n} regulations enter into force soon"),
        ),
        Topic.TEXTS: (Tone.SUGGESTION, tr_count(n, "{n} text to approve", "{n} texts to approve")),
    }[matter.topic]


class Home(QWidget):
    wanted = Signal(object, object)  # a matter, and one of its lines or None

    def __init__(self, workspace: Workspace, invitation: QWidget) -> None:
        super().__init__()
        self._workspace = workspace
        self._matters: dict[Topic, Matter] = {}
        self._shown: list[Matter] = []
        self._law_version: object = None
        self.reading, self.judging = Background(self), Background(self)
        self._title = label(tr("To do"), size=1.6, bold=True)
        self.list = QTreeWidget(columnCount=2)
        self.list.setHeaderHidden(True)
        self.list.setRootIsDecorated(False)
        self.list.setItemsExpandable(False)
        self.list.setAccessibleName(self._title.text())
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        select_palely(self.list)
        self.list.itemClicked.connect(self._open)
        own_keys(self.list, ENTER, self._open)
        self.setLayout(layout := column(self._title, self.list, invitation, margin=20, spacing=10))
        layout.setStretch(1, 3)
        layout.setStretch(2, 1)
        self._show([])

    def _open(self) -> None:
        if item := self.list.currentItem():
            parent = item.parent()
            matter = self._shown[self.list.indexOfTopLevelItem(parent or item)]
            self.wanted.emit(matter, matter.lines[parent.indexOfChild(item)] if parent else None)

    def refresh(self, overview: Overview) -> None:
        self._show([Matter(Topic.TO_UPLOAD, overview.delivery.waiting)])
        self.reading.start(lambda _: work_in_hand(self._workspace), self._show)
        if overview.law_version != self._law_version:
            self.judging.start(self._judge, partial(self._show_law, overview.law_version))

    def _judge(self, progress: Progress) -> list[Matter]:
        def giving_way(done: int, total: int, what: str) -> None:
            time.sleep(0)  # lets the window's thread in at once
            progress(done, total, what)

        return state_of_the_law(self._workspace, today(), giving_way)

    def _show_law(self, version: object, matters: list[Matter]) -> None:
        self._law_version = version
        self._show(matters)

    def _show(self, matters: list[Matter]) -> None:
        self._matters |= {matter.topic: matter for matter in matters}
        shown = [matter for topic in Topic if (matter := self._matters.get(topic)) and matter.count]
        self._title.setVisible(bool(shown))
        self.list.setVisible(bool(shown))
        if shown == self._shown:
            return
        self._shown = shown
        self.list.clear()
        for matter in shown:
            tone, heading = _heading(matter)
            top = QTreeWidgetItem(self.list, [heading])
            top.setIcon(0, icon(tone, ink(tone)))
            top.setFont(0, scaled(self.font(), 1.05, bold=True))
            top.setSizeHint(0, QSize(0, 2 * self.fontMetrics().height()))
            top.setFirstColumnSpanned(True)
            for line in matter.lines:
                QTreeWidgetItem(top, [f"{line.name}   ", line.text]).setToolTip(1, plain_tip(line.text))
        self.list.expandAll()
