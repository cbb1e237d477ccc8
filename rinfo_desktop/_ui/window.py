"""The main window: the records, the form and the tabs, kept in step with the workspace."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QSplitter, QStackedWidget

from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._operations.agenda import Line, Matter, Topic
from rinfo_desktop._operations.overview import Overview
from rinfo_desktop._ui import dialogs
from rinfo_desktop._ui.actions import Actions
from rinfo_desktop._ui.background_tasks import Background, is_busy
from rinfo_desktop._ui.commands import Commands
from rinfo_desktop._ui.drop_zone import dropped_paths, invitation
from rinfo_desktop._ui.file_intake import Filing
from rinfo_desktop._ui.home import Home
from rinfo_desktop._ui.menu_keys import MenuKeys
from rinfo_desktop._ui.menus import Menus
from rinfo_desktop._ui.messages import confirm
from rinfo_desktop._ui.preferences import preferences
from rinfo_desktop._ui.record_list import RecordList
from rinfo_desktop._ui.session import Session
from rinfo_desktop._ui.theme import Tone
from rinfo_desktop._ui.watcher import Indexer, Watcher
from rinfo_desktop._ui.widgets import Notices, Shown, column, holding, label, scaled
from rinfo_desktop._workspace.workspace import Workspace

if TYPE_CHECKING:
    from rinfo_desktop._ui.panes.tabs import Panes
    from rinfo_desktop._ui.record_pane import RecordPane
    from rinfo_desktop._ui.selection_pane import SelectionPane

_CLOSING_SECONDS = 2
_FIRST_SIZE = QSize(1366, 860)
_IMPORTED = (".csv", ".xlsx", ".xls", ".ods", ".atom")


def _restore(name: str, restore: Callable[[QByteArray], object]) -> None:
    if isinstance(state := preferences().value(f"layout/{name}"), QByteArray):
        restore(state)


class MainWindow(QMainWindow):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.setWindowTitle("Rinfo Desktop")
        self.session = Session(self, workspace)
        self.watcher = Watcher(self, workspace)
        self.indexer = Indexer(self, workspace)
        self.filing = Filing(self, self.session)
        self.commands = Commands(self, self.session, self.filing)
        self.action = Actions(self, self.commands)
        self.menus = Menus(self, self.action, self.commands, self.watcher)
        self._lay_out()
        self._connect()
        MenuKeys(self, self._inner)
        self.setAcceptDrops(True)
        self._restore_layout()
        self.watch()

    def _lay_out(self) -> None:
        self.notices, self.undo_notice = Notices(), Notices()
        for notices in (self.notices, self.undo_notice):
            notices.setContentsMargins(6, 6, 6, 0)
        self.list = RecordList(self.workspace)
        self._inner, self._outer = (QSplitter(childrenCollapsible=False) for _ in range(2))
        self._stack, action = QStackedWidget(), self.action
        ways = action.add_files.trigger, action.new_usual.trigger, action.import_sources.trigger
        self.home = Home(self.workspace, invitation(*ways))
        self._stack.addWidget(self.home)
        self._stack.addWidget(self._inner)
        self._outer.addWidget(self.list)
        self._outer.addWidget(self._stack)
        self._outer.setStretchFactor(1, 1)
        layout = column(self.notices, self.undo_notice, spacing=0)
        layout.addWidget(self._outer, 1)
        self.setCentralWidget(holding(layout))
        self.backlog = label(wrap=False)
        self.waiting = label(tr("Waiting for the workspace. What you type is kept."), wrap=False)
        self.statusBar().addWidget(self.waiting)
        self.waiting.hide()
        self.statusBar().addPermanentWidget(self.backlog)

    @cached_property
    def _editing(self) -> "tuple[RecordPane, Panes]":
        """Built when a record is first opened, to keep the start quick."""
        from rinfo_desktop._ui.panes.tabs import Panes
        from rinfo_desktop._ui.record_pane import RecordPane

        pane = RecordPane(self.session, self.watcher, self.filing, self.action, self.menus.more)
        panes = Panes(self.session)
        pane.source_wanted.connect(panes.show_source)
        pane.file_wanted.connect(panes.show_file)
        pane.form_built.connect(panes.follow_in_tab_order)
        panes.record_wanted.connect(self.session.browse)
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

    def _show_opened(self) -> None:
        if self.session.stored:
            self.record_pane.show_record()
        self._mark_open()
        self.list.select([])

    @cached_property
    def selection(self) -> "SelectionPane":
        from rinfo_desktop._ui.selection_pane import SelectionPane

        self._stack.addWidget(pane := SelectionPane(self.commands))
        return pane

    def _show_place(self) -> None:
        """Show the selected records, or else the open one, or else what there is to do."""
        if self.list.several:
            self.selection.show_selection(self.list.several)
            self._stack.setCurrentWidget(self.selection)
        else:
            self._stack.setCurrentWidget(self._inner if self.session.stored else self.home)
        self.action.enable(alone=not self.list.several)
        self._refresh_home()

    def _refresh_home(self) -> None:
        if self._stack.currentWidget() is not self.home:
            self.home.judging.stop()
        elif self.watcher.overview:
            self.home.refresh(self.watcher.overview)

    def _take_up(self, matter: Matter, line: Line | None) -> None:
        action = self.action
        for_all = {
            Topic.TO_PUBLISH: action.publish_all,
            Topic.TO_UPLOAD: action.upload,
            Topic.DOUBTS: action.doubts,
        }
        if not line and matter.topic in for_all:
            for_all[matter.topic].trigger()
            return
        line = line or matter.lines[0]
        self.commands.perform(partial(self.session.go_to, line.record_id, line.prop))
        if then := {Topic.TEXTS: action.proofread, Topic.BEHIND: action.consolidate}.get(matter.topic):
            then.trigger()

    def _offer_undo(self, done: str, undo: Callable[[], object] | None) -> None:
        close = tr("Close"), partial(self._offer_undo, "", None)
        self.undo_notice.show_all([(Tone.SUCCESS, done, [(tr("Undo"), undo), close])] if undo else [])

    def _connect(self) -> None:
        self.list.chosen.connect(self.session.browse)
        self.list.several_chosen.connect(self._show_place)
        self.session.created.connect(self.list.show_everything)
        self.home.wanted.connect(self._take_up, Qt.ConnectionType.QueuedConnection)
        self.commands.undo_offered.connect(self._offer_undo)
        self.commands.proofreading_wanted.connect(self.action.proofread.trigger)
        self.action.proofread.triggered.connect(lambda: self.panes.proofread())
        self.commands.performing.connect(self.indexer.pause)
        self.commands.performed.connect(self.indexer.start_soon)
        self.watcher.changed.connect(self.indexer.start_soon)
        self.indexer.indexed.connect(self._refresh_home)
        self.indexer.indexed.connect(self.list.refresh)
        self.list.entered.connect(self._focus_form)
        self.session.opened.connect(self._show_opened)
        self.commands.performed.connect(self.watch)
        self.action.exit.triggered.connect(self.close)
        self.action.undo.triggered.connect(self.session.undo)
        self.action.redo.triggered.connect(self.session.redo)
        self.action.search.triggered.connect(self._focus_search)
        self.action.next_part.triggered.connect(self._focus_next_part)
        self.action.next_tab.triggered.connect(self._show_next_tab)
        self.session.settled.connect(self._mark_open)
        self.session.saved.connect(self.watch)
        self.session.waiting.connect(self.waiting.setVisible)
        self.watcher.changed.connect(self._show_overview)
        self.watcher.looked.connect(self._catch_up)

    def _restore_layout(self) -> None:
        room = self.screen().availableSize()
        self.resize(room.boundedTo(_FIRST_SIZE))
        if room.height() <= _FIRST_SIZE.height():
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self._outer.setSizes([290, 1076])
        _restore("window", self.restoreGeometry)
        _restore("outer", self._outer.restoreState)

    def watch(self) -> None:
        self.watcher.look()

    def _mark_open(self) -> None:
        self.list.mark(self.session.wanted_id or (self.session.stored.id if self.session.stored else 0))

    def _show_overview(self) -> None:
        if not (overview := self.watcher.overview):
            return
        self.setWindowTitle(f"{self.workspace.settings.agency} – Rinfo Desktop")
        self.list.offer_filters(overview)
        self.list.refresh()
        self._refresh_home()
        drafts, waiting = overview.drafts, overview.delivery.waiting
        parts = {
            tr_count(drafts, "{n} draft", "{n} drafts"): drafts,
            tr_count(
                waiting, "{n} change is waiting to be uploaded", "{n} changes are waiting to be uploaded"
            ): waiting,
        }
        self.backlog.setText("  ·  ".join(text for text, count in parts.items() if count > 0))
        self.action.upload.setFont(scaled(self.font(), 1, bold=waiting > 0))
        self.session.save_soon()

    def _catch_up(self) -> None:
        """Try again what has failed, and say what is wrong with the workspace."""
        if self.session.failure:
            self.session.save_soon()
        if self.list.is_stale and not self.list.loading.is_pending:
            self.list.refresh()
        notices: list[Shown] = [(Tone.WARNING, fault, ()) for fault in self.workspace.faults]
        if self.watcher.failure:
            notices = [] if self.session.failure else [(Tone.ERROR, self.watcher.failure, ())]
        elif self.watcher.overview:
            notices += self._to_mend(self.watcher.overview)
        self.notices.show_all(notices)

    def _to_mend(self, overview: Overview) -> Iterator[Shown]:
        perform, commands = self.commands.perform, self.commands
        if overview.is_unfinished:
            text = tr("A publication is recorded but not yet written to the feed folder.")
            yield Tone.WARNING, text, [(tr("Finish it"), partial(perform, commands.update_feed))]
        if overview.location_warning:
            yield Tone.WARNING, overview.location_warning, [(tr("Move it…"), self.action.move.trigger)]
        if overview.conflict_copies:
            text = tr(
                "The folder holds a second version of the database, which may have work that is missing here."
            )
            recover = partial(dialogs.location.recover, self, self.workspace)
            yield Tone.ERROR, text, [(tr("Look into it…"), partial(perform, recover))]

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
        elif (
            on_record
            and not (record.document or self.session.is_locked)
            and len(paths) == 1
            and paths[0].suffix.lower() == ".pdf"
        ):
            command = partial(self.filing.attach, paths)
        else:
            command = partial(self.filing.make_drafts, paths)
        # Explorer waits for the drop to return.
        QTimer.singleShot(0, self, lambda: self.commands.perform(command))

    def closeEvent(self, event: QCloseEvent) -> None:
        question = tr("What you typed last cannot be saved anywhere. Close all the same?")
        if is_busy():
            event.ignore()
            return
        is_saved = not self.session.unsaved or self.session.settle(_CLOSING_SECONDS)
        if not (is_saved or self.session.keep_locally() or confirm(self, question, tr("Close"))):
            event.ignore()
            return
        self.watcher.stop()
        self.indexer.pause()
        self.session.stop()
        for background in self.findChildren(Background):
            background.stop()
        saved = preferences()
        saved.setValue("layout/window", self.saveGeometry())
        saved.setValue("layout/outer", self._outer.saveState())
        if self._inner.count():
            saved.setValue("layout/inner", self._inner.saveState())
        self.filing.close()
        Background(self).start(lambda _: self.workspace.close(), lambda _: None)
