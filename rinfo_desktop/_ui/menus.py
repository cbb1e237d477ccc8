"""The menus and the toolbar."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QToolButton

from rinfo_desktop._language import LANGUAGES, tr
from rinfo_desktop._model.identity import identify
from rinfo_desktop._operations.new_drafts import usual_types
from rinfo_desktop._ui import errands
from rinfo_desktop._ui.preferences import preference, recent_workspaces
from rinfo_desktop._ui.theme import icon
from rinfo_desktop._workspace.records import State

if TYPE_CHECKING:
    from rinfo_desktop._ui.window import MainWindow

Keys = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._commands, self._session = window, window.commands, window.session
        self.new = QMenu(tr("&New"), window)
        self.new.aboutToShow.connect(self._fill_new)
        self.more = QMenu(window)
        self.more.aboutToShow.connect(self._fill_more)
        self._file_menu()
        self._document_menu()
        self._feed_menu()
        self._workspace_menu()
        self._view_menu()
        self._toolbar()

    def _add(
        self, menu: QMenu, text: str, command: Callable[[], object], keys: str | Keys = "", symbol: str = ""
    ) -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: self._window.perform(command))
        if symbol:
            action.setIcon(icon(symbol))
        return action

    def _errand(self, errand: Callable[["MainWindow"], object]) -> Callable[[], object]:
        return partial(errand, self._window)

    def _dialog(self, name: str) -> Callable[[], object]:
        """A function of (parent, workspace), named "module:function" under `_ui` and imported when used."""
        module, function = name.split(":")
        return lambda: getattr(import_module(f"rinfo_desktop._ui.{module}"), function)(
            self._window, self._window.workspace
        )

    def _switch(self, function: str) -> Callable[[], object]:
        return lambda: self._window.switch(
            getattr(import_module("rinfo_desktop._ui.dialogs.welcome"), function)(self._window)
        )

    def _file_menu(self) -> None:
        menu = self._window.menuBar().addMenu(tr("&File"))
        self.new_usual = self._add(menu, tr("New &document"), self._new_usual, Keys.New, "new")
        self.new.setTitle(tr("&New of another type"))
        menu.addMenu(self.new)
        self.add_files = self._add(
            menu, tr("New from &PDF…"), self._errand(errands.add_files), Keys.Open, "pdf"
        )
        menu.addSeparator()
        self.bring_in = self._add(menu, tr("&Import…"), self._errand(errands.import_sources), "Ctrl+I")
        self._add(menu, tr("&Export a table…"), self._dialog("dialogs.importing:export_table"))
        menu.addSeparator()
        self._add(menu, tr("New &workspace…"), self._switch("new_workspace"))
        self._add(menu, tr("&Open a workspace…"), self._switch("existing_workspace"))
        recent = menu.addMenu(tr("&Recent workspaces"))
        for path in recent_workspaces():
            self._add(recent, str(path).replace("&", "&&"), partial(self._window.switch, path))
        self._add(menu, tr("Open the de&mo"), self._switch("demo_workspace"))
        menu.addSeparator()
        menu.addAction(tr("E&xit"), QKeySequence("Ctrl+Q"), self._window.close)

    def _new_usual(self) -> None:
        self._commands.new(usual_types(self._window.workspace)[0])

    def _fill_new(self) -> None:
        self.new.clear()
        usual = usual_types(self._window.workspace)
        rest = sorted(
            set(self._window.workspace.catalogue.offered_types()) - set(usual),
            key=lambda form: str(form.label),
        )
        for form in (*usual, *rest):
            self._add(self.new, str(form.label), partial(self._commands.new, form))
            if form is usual[-1]:
                self.new.addSeparator()

    def _document_menu(self) -> None:
        menu, commands, window = (
            self._window.menuBar().addMenu(tr("&Document")),
            self._commands,
            self._window,
        )
        self.undo = menu.addAction(tr("&Undo"), QKeySequence(Keys.Undo), self._session.undo)
        self.redo = menu.addAction(tr("&Redo"), QKeySequence(Keys.Redo), self._session.redo)
        menu.addSeparator()
        self.publish = self._add(menu, tr("&Publish…"), commands.publish_open, "Ctrl+P", "publish")
        self.approve = self._add(
            menu,
            tr("&Confirm the suggestions and go on"),
            commands.approve,
            "Ctrl+Return",
        )
        self._next_problem = self._add(menu, tr("Go to the first pro&blem"), window.go_to_problem, "F8")
        menu.addSeparator()
        self.follow_ups = menu.addMenu(tr("&New from this one"))
        self.follow_ups.aboutToShow.connect(lambda: self._fill_follow_ups(self.follow_ups))
        self.duplicate = self._add(menu, tr("Dup&licate"), commands.duplicate, "Ctrl+D")
        self.types = menu.addMenu(tr("Change &type"))
        self.types.aboutToShow.connect(self._fill_types)
        menu.addSeparator()
        self.discard = self._add(menu, tr("&Delete the draft…"), commands.discard)
        self.withdraw = self._add(menu, tr("&Withdraw…"), commands.withdraw)

    def _fill_follow_ups(self, menu: QMenu) -> None:
        menu.clear()
        has_uri = bool(identify(self._session.record.root, self._window.workspace.catalogue).uri)
        for kind in self._session.form.follow_ups:
            text = tr("New: {kind}", kind=str(kind.label).lower())
            self._add(menu, text, partial(self._commands.follow_up, kind)).setEnabled(has_uri)

    def _fill_more(self) -> None:
        shared = [self.duplicate, self.types.menuAction(), self.discard, self.withdraw]
        # PySide takes every action in a menu that is cleared for deleted, even another menu's.
        for action in shared:
            self.more.removeAction(action)
        self._fill_follow_ups(self.more)
        self.more.addSeparator()
        self.more.addActions(shared)

    def _fill_types(self) -> None:
        self.types.clear()
        for form in sorted(
            self._window.workspace.catalogue.offered_types(), key=lambda form: str(form.label)
        ):
            action = self._add(self.types, str(form.label), partial(self._commands.change_type, form))
            action.setEnabled(form is not self._session.form)

    def _feed_menu(self) -> None:
        menu, commands = self._window.menuBar().addMenu(tr("F&eed")), self._commands
        self.publish_all = self._add(
            menu,
            tr("&Publish all drafts…"),
            commands.publish_all,
            "Ctrl+Shift+P",
            "publish",
        )
        self.upload = self._add(menu, tr("&Upload"), self._errand(errands.upload), "Ctrl+U", "upload")
        self._add(
            menu,
            tr("Export a &ZIP for IT…"),
            self._dialog("dialogs.upload:export_zip"),
        )
        self._add(
            menu,
            tr("&Verify what is on the web"),
            self._dialog("dialogs.upload:verify_live"),
        )
        self.check = self._add(menu, tr("&Check a feed…"), self._errand(errands.check), "", "check")
        menu.addSeparator()
        self.register = self._add(
            menu,
            tr("&List of regulations…"),
            self._dialog("dialogs.register:show_register"),
            "Ctrl+L",
            "list",
        )
        self.preview = self._add(
            menu,
            tr("Preview &site"),
            self._dialog("dialogs.site:preview_site"),
            "",
            "site",
        )
        self._add(menu, tr("Open the feed &folder"), self._errand(errands.open_public))
        menu.addSeparator()
        self._add(menu, tr("&Rebuild the feed folder"), commands.rebuild)
        self.compact = self._add(
            menu,
            tr("Compact the &archives…"),
            partial(commands.rebuild, compact=True),
        )

    def _workspace_menu(self) -> None:
        menu = self._window.menuBar().addMenu(tr("&Workspace"))
        self._add(menu, tr("&Settings…"), self._errand(errands.edit_settings))
        self._add(menu, tr("&Upload target…"), self._dialog("dialogs.upload:edit_target"))
        self._add(menu, tr("&Web site…"), self._dialog("dialogs.site:edit_site"))
        self._add(menu, tr("&Keyword list…"), self._errand(errands.edit_keywords))
        self._add(menu, tr("Add a s&eries…"), self._dialog("dialogs.registry:add_series"))
        self._add(
            menu,
            tr("Add an &organisation…"),
            self._dialog("dialogs.registry:add_organisation"),
        )
        menu.addSeparator()
        self._add(
            menu,
            tr("Check &cited cases (ECLI)…"),
            self._errand(errands.check_cited_cases),
        )
        self._add(
            menu,
            tr("Check stored &files"),
            self._dialog("dialogs.backups:verify_workspace"),
        )
        self._add(menu, tr("&Back up…"), self._dialog("dialogs.backups:back_up"))
        self._add(
            menu,
            tr("&Restore a backup…"),
            self._switch("restored_workspace"),
        )

    def _choices(self, menu: QMenu, name: str, choices: dict[str, str]) -> None:
        group = QActionGroup(menu)
        for value, text in {"": tr("As the system"), **choices}.items():
            action = self._add(menu, text, partial(self._window.prefer, name, value))
            action.setCheckable(True)
            action.setChecked(preference(name) == value)
            group.addAction(action)

    def _view_menu(self) -> None:
        window = self._window
        menu = window.menuBar().addMenu(tr("&View"))
        menu.addAction(tr("&Search"), QKeySequence(Keys.Find), window.focus_search)
        menu.addAction(
            tr("&Next part of the window"),
            QKeySequence("F6"),
            window.focus_next_part,
        )
        menu.addAction(tr("Next &tab"), QKeySequence("F7"), window.show_next_tab)
        menu.addSeparator()
        self._choices(menu.addMenu("Språk / &Language"), "language", LANGUAGES)
        self._choices(
            menu.addMenu(tr("Th&eme")),
            "theme",
            {"light": tr("Light"), "dark": tr("Dark")},
        )
        menu = window.menuBar().addMenu(tr("&Help"))
        self.guide = self._add(menu, tr("Staff &guide"), self._errand(errands.show_guide), "F1")
        self._add(menu, tr("&About Rinfo Desktop"), self._errand(errands.about))

    def _toolbar(self) -> None:
        bar = self._window.addToolBar(tr("Toolbar"))
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(18, 18))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for group in (
            (self.new_usual, self.add_files),
            (self.publish_all, self.upload),
            (self.register, self.preview, self.check),
        ):
            bar.addActions(group)
            bar.addSeparator()
        if isinstance(new := bar.widgetForAction(self.new_usual), QToolButton):
            new.setMenu(self.new)
            new.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

    def follow(self) -> None:
        """Offer only what can be done with the open record."""
        stored = self._session.stored
        for action in (
            self.undo,
            self.redo,
            self.duplicate,
            self.approve,
            self._next_problem,
            self.types.menuAction(),
        ):
            action.setEnabled(stored is not None)
        self.follow_ups.setEnabled(bool(stored and self._session.form.follow_ups))
        self.publish.setEnabled(
            bool(stored and (stored.state is not State.PUBLISHED or self._session.unsaved))
        )
        self.discard.setEnabled(bool(stored and stored.has_draft))
        self.withdraw.setEnabled(bool(stored and stored.live))
