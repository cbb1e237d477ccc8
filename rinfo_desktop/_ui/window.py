"""The main window: the records, the form and the tabs, kept in step with the workspace."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QSplitter, QStackedWidget

from rinfo_desktop._errors import RinfoError
from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.record import Record
from rinfo_desktop._operations import unsaved_typing
from rinfo_desktop._public_folder import is_unfinished
from rinfo_desktop._ui import dialogs
from rinfo_desktop._ui.actions import Actions
from rinfo_desktop._ui.background_tasks import is_busy
from rinfo_desktop._ui.commands import Commands
from rinfo_desktop._ui.drop_zone import dropped_paths, invitation
from rinfo_desktop._ui.file_intake import Filing
from rinfo_desktop._ui.menu_keys import MenuKeys
from rinfo_desktop._ui.menus import Menus
from rinfo_desktop._ui.messages import confirm, reporting
from rinfo_desktop._ui.preferences import preferences
from rinfo_desktop._ui.record_list import RecordList
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.widgets import Notices, Shown, column, holding, label
from rinfo_desktop._workspace.delivery import Delivery
from rinfo_desktop._workspace.listing import draft_count
from rinfo_desktop._workspace.records import Stored, workspace_revision
from rinfo_desktop._workspace.workspace import Workspace

if TYPE_CHECKING:
    from rinfo_desktop._ui.panes.tabs import Panes
    from rinfo_desktop._ui.record_pane import RecordPane

_WATCH_MILLISECONDS = 2000
_FIRST_SIZE = QSize(1366, 860)
_IMPORTED = (".csv", ".xlsx", ".atom")


def _restore(name: str, restore: Callable[[QByteArray], object]) -> None:
    if isinstance(state := preferences().value(f"layout/{name}"), QByteArray):
        restore(state)


class MainWindow(QMainWindow):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.session = Session(workspace, self._keeps_own_values)
        self.session.setParent(self)
        self.filing = Filing(self, self.session)
        self.commands = Commands(self, self.session, self.filing)
        self.action = Actions(self, self.commands)
        self.menus = Menus(self, self.action, self.commands)
        self._seen: object = None
        self._watcher = QTimer(self, interval=_WATCH_MILLISECONDS)
        self._lay_out()
        self._connect()
        MenuKeys(self, self.record_pane)
        self.setAcceptDrops(True)
        self._restore_layout()
        self.watch()

    def _lay_out(self) -> None:
        self.notices = Notices()
        self.notices.setContentsMargins(6, 6, 6, 0)
        self.list = RecordList(self.workspace)
        self._inner, self._outer = (QSplitter(childrenCollapsible=False) for _ in range(2))
        self._stack, action = QStackedWidget(), self.action
        self._stack.addWidget(
            invitation(action.add_files.trigger, action.new_usual.trigger, action.import_sources.trigger)
        )
        self._stack.addWidget(self._inner)
        self._outer.addWidget(self.list)
        self._outer.addWidget(self._stack)
        self._outer.setStretchFactor(1, 1)
        layout = column(self.notices, spacing=0)
        layout.addWidget(self._outer, 1)
        self.setCentralWidget(holding(layout))
        self.backlog = label(wrap=False)
        self.statusBar().addPermanentWidget(self.backlog)

    @cached_property
    def _editing(self) -> "tuple[RecordPane, Panes]":
        """Built when a record is first opened, to keep the start quick."""
        from rinfo_desktop._ui.panes.tabs import Panes
        from rinfo_desktop._ui.record_pane import RecordPane

        pane = RecordPane(
            self.session, self.filing, self.action.publish, self.action.approve, self.menus.more
        )
        panes = Panes(self.session)
        pane.source_wanted.connect(panes.show_source)
        pane.file_wanted.connect(panes.show_file)
        pane.form_built.connect(panes.follow_in_tab_order)
        panes.record_wanted.connect(self._open)
        panes.status_changed.connect(self.list.refresh)
        self._inner.addWidget(pane)
        self._inner.addWidget(panes)
        self._inner.setSizes([590, 486])
        _restore("inner", self._inner.restoreState)
        return pane, panes

    @property
    def record_pane(self) -> "RecordPane":
        return self._editing[0]

    @property
    def panes(self) -> "Panes":
        return self._editing[1]

    def _open(self, record_id: int) -> None:
        self.commands.perform(lambda: self.session.open(record_id))

    def _show_opened(self) -> None:
        if self.session.stored:
            self.record_pane.show_record()
        self._stack.setCurrentIndex(bool(self.session.stored))

    def _connect(self) -> None:
        self.list.chosen.connect(self._open)
        self.list.entered.connect(self._focus_form)
        self.session.opened.connect(self._show_opened)
        self.commands.performed.connect(lambda: self.watch() if self._watcher.isActive() else None)
        self.action.exit.triggered.connect(self.close)
        self.action.undo.triggered.connect(self.session.undo)
        self.action.redo.triggered.connect(self.session.redo)
        self.action.search.triggered.connect(self._focus_search)
        self.action.next_part.triggered.connect(self._focus_next_part)
        self.action.next_tab.triggered.connect(self._show_next_tab)
        self.session.settled.connect(self._refresh)
        self._watcher.timeout.connect(
            lambda: None if is_busy() or QApplication.activeModalWidget() else self.watch()
        )
        self._watcher.start()

    def _restore_layout(self) -> None:
        room = self.screen().availableSize()
        self.resize(room.boundedTo(_FIRST_SIZE))
        if room.height() <= _FIRST_SIZE.height():
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self._outer.setSizes([290, 1076])
        _restore("window", self.restoreGeometry)
        _restore("outer", self._outer.restoreState)

    def resume(self) -> None:
        """Finish what the last run left: typing that could not be saved, and an interrupted publication."""
        with reporting(self):
            if record_id := unsaved_typing.recover(self.workspace):
                self.session.open(record_id)
            if is_unfinished(self.workspace):
                self.commands.update_feed()
        self.watch()

    def watch(self) -> None:
        """Take in what colleagues, scripts and our own dialogs have changed."""
        try:
            reloaded = self.workspace.refresh()
            if reloaded or self.session.failure or self._state() != self._seen:
                self.session.settle()
            self._refresh()
        except RinfoError as error:
            self.notices.show_all([] if self.session.failure else [(Tone.ERROR, str(error), ())])

    def _state(self) -> object:
        return workspace_revision(self.workspace), Delivery.of(self.workspace), self.workspace.catalogue

    def _refresh(self) -> None:
        self.setWindowTitle(f"{self.workspace.settings.agency} – Rinfo Desktop")
        with suppress(RinfoError):
            if (state := self._state()) != self._seen:
                self._seen = state
                self.list.refresh()
                self._show_backlog()
            self.notices.show_all(self._workspace_notices())
        self.list.mark(self.session.stored.id if self.session.stored else 0)

    def _show_backlog(self) -> None:
        drafts = draft_count(self.workspace)
        waiting = Delivery.of(self.workspace).waiting
        parts = (
            drafts and tr_count(drafts, "{n} draft", "{n} drafts"),
            waiting > 0
            and tr_count(
                waiting, "{n} change is waiting to be uploaded", "{n} changes are waiting to be uploaded"
            ),
        )
        self.backlog.setText("  ·  ".join(str(part) for part in parts if part))
        font = self.font()
        font.setBold(waiting > 0)
        self.action.upload.setFont(font)

    def _workspace_notices(self) -> list[Shown]:
        notices: list[Shown] = [(Tone.WARNING, fault, ()) for fault in self.workspace.faults]
        if is_unfinished(self.workspace):
            text = tr("A publication is recorded but not yet written to the feed folder.")
            notices.append(
                (
                    Tone.WARNING,
                    text,
                    [(tr("Finish it"), lambda: self.commands.perform(self.commands.update_feed))],
                )
            )
        return notices

    def _keeps_own_values(self, theirs: Stored, ours: Record, keys: list[str]) -> bool:
        return bool(dialogs.clash.ClashDialog(self, theirs, ours, keys, self.workspace.catalogue).exec())

    def _focus_search(self) -> None:
        self.list.search.setFocus()
        self.list.search.selectAll()

    def _focus_form(self) -> None:
        if self.session.stored:
            self.record_pane.form.go_to(next(iter(self.session.form.by_property)))

    def _focus_next_part(self) -> None:
        focused = QApplication.focusWidget() or self
        if self.list.isAncestorOf(focused):
            self._focus_form()
        elif self.record_pane.isAncestorOf(focused):
            self.panes.tabBar().setFocus()
        else:
            self.list.view.setFocus()

    def _show_next_tab(self) -> None:
        self.panes.setCurrentIndex((self.panes.currentIndex() + 1) % self.panes.count())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        paths, record = dropped_paths(event.mimeData()), self.session.record
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        on_record = self.session.stored and self._inner.isAncestorOf(
            self.childAt(event.position().toPoint()) or self
        )
        if any(path.suffix.lower() in _IMPORTED for path in paths):
            command = partial(self.commands.import_sources, list(map(str, paths)))
        elif on_record and not record.document and len(paths) == 1 and paths[0].suffix.lower() == ".pdf":
            command = partial(self.filing.attach, paths)
        else:
            command = partial(self.filing.make_drafts, paths)
        # Explorer waits for the drop to return.
        QTimer.singleShot(0, self, lambda: self.commands.perform(command))

    def closeEvent(self, event: QCloseEvent) -> None:
        question = tr("What you typed last cannot be saved anywhere. Close all the same?")
        if is_busy() or not (
            self.session.settle() or self.session.keep_locally() or confirm(self, question, tr("Close"))
        ):
            event.ignore()
            return
        self._watcher.stop()
        saved = preferences()
        saved.setValue("layout/window", self.saveGeometry())
        saved.setValue("layout/outer", self._outer.saveState())
        if self._inner.count():
            saved.setValue("layout/inner", self._inner.saveState())
        self.filing.close()
        self.workspace.close()
