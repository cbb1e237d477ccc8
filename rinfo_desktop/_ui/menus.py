"""Where the actions stand in the menus and the toolbar, and the menus that are filled as they open."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMainWindow, QMenu, QToolButton

from rinfo_desktop._language import LANGUAGES, tr
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._model.identity import identify
from rinfo_desktop._ui.actions import Actions, Command
from rinfo_desktop._ui.commands import Commands
from rinfo_desktop._ui.preferences import preference, recent_workspaces
from rinfo_desktop._ui.watcher import Watcher

Groups = Iterable[Iterable[QAction | QMenu]]


def _fill(menu: QMenu, groups: Groups) -> None:
    for place, group in enumerate(groups):
        if place:
            menu.addSeparator()
        for item in group:
            if not item.parent():
                item.setParent(menu)
            menu.addAction(item.menuAction() if isinstance(item, QMenu) else item)


class Menus:
    def __init__(self, window: QMainWindow, action: Actions, commands: Commands, watcher: Watcher) -> None:
        self._window, self._action, self._commands = window, action, commands
        self._session, self._watcher = commands.session, watcher
        self.new = self._changing(tr("&New of another type"), self._new_documents)
        self.follow_ups = self._changing(tr("&New from this one"), lambda: [self._follow_ups()])
        self.types = self._changing(tr("Change &type"), self._other_types)
        self.more = self._changing(
            "",
            lambda: [
                self._follow_ups(),
                [action.consolidate, action.duplicate, self.types, action.discard, action.withdraw],
            ],
        )
        for title, groups in self._menu_bar().items():
            _fill(window.menuBar().addMenu(title), groups)
        self._add_toolbar()
        self._session.edited.connect(self._enable)
        self._enable()

    def _menu_bar(self) -> dict[str, Groups]:
        action = self._action
        languages = self._choices("Språk / &Language", "language", LANGUAGES)
        themes = self._choices(tr("Th&eme"), "theme", {"light": tr("Light"), "dark": tr("Dark")})
        return {
            tr("&File"): [
                [action.new_usual, self.new, action.add_files],
                [action.import_sources, action.export],
                [action.new_workspace, action.open_workspace, self._recent(), action.demo],
                [action.exit],
            ],
            tr("&Document"): [
                [action.undo, action.redo],
                [action.publish, action.correct, action.approve, action.first_problem],
                [action.proofread, action.consolidate],
                [self.follow_ups, action.duplicate, self.types],
                [action.discard, action.withdraw],
            ],
            tr("F&eed"): [
                [action.publish_all, action.upload, action.export_zip, action.verify, action.check],
                [action.register, action.doubts, action.preview, action.open_public],
                [action.rebuild, action.compact],
            ],
            tr("&Workspace"): [
                [action.settings, action.target, action.site],
                [action.keywords, action.act_names, action.add_series, action.add_organisation],
                [action.cited_cases, action.check_files, action.back_up, action.restore, action.move],
            ],
            tr("&View"): [
                [action.home, action.search, action.next_part, action.next_tab],
                [languages, themes],
            ],
            tr("&Help"): [[action.guide, action.about]],
        }

    def _add_toolbar(self) -> None:
        bar, action = self._window.addToolBar(tr("Toolbar")), self._action
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(18, 18))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for group in (
            (action.home,),
            (action.new_usual, action.add_files),
            (action.publish_all, action.upload),
            (action.register, action.preview, action.check),
        ):
            bar.addActions(group)
            bar.addSeparator()
        if isinstance(new := bar.widgetForAction(action.new_usual), QToolButton):
            new.setMenu(self.new)
            new.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

    def _item(self, text: str, command: Command, enabled: bool = True) -> QAction:
        item = QAction(text, enabled=enabled)
        item.triggered.connect(lambda: self._commands.perform(command))
        return item

    def _changing(self, title: str, contents: Callable[[], Groups]) -> QMenu:
        menu = QMenu(title, self._window)

        def refill() -> None:
            # Not clear(): PySide would take every action in the menu for deleted, even another menu's.
            for item in menu.actions():
                menu.removeAction(item)
                if item.parent() is menu:
                    item.deleteLater()
            _fill(menu, contents())

        menu.aboutToShow.connect(refill)
        return menu

    def _recent(self) -> QMenu:
        menu = QMenu(tr("&Recent workspaces"), self._window)
        switch, paths = self._commands.switch, recent_workspaces()
        _fill(menu, [[self._item(str(path).replace("&", "&&"), partial(switch, path)) for path in paths]])
        return menu

    def _choices(self, title: str, name: str, choices: dict[str, str]) -> QMenu:
        group = QActionGroup(menu := QMenu(title, self._window))
        for value, text in {"": tr("As the system"), **choices}.items():
            item = self._item(text, partial(self._commands.prefer, name, value))
            item.setCheckable(True)
            item.setChecked(preference(name) == value)
            item.setParent(menu)
            menu.addAction(group.addAction(item))
        return menu

    def _all_types(self) -> list[DocumentType]:
        return sorted(self._session.workspace.catalogue.offered_types(), key=lambda form: str(form.label))

    def _new_documents(self) -> Groups:
        usual = self._watcher.overview.usual_types if self._watcher.overview else []
        return [
            [self._item(str(form.label), partial(self._commands.new, form)) for form in forms]
            for forms in (usual, [form for form in self._all_types() if form not in usual])
        ]

    def _other_types(self) -> Groups:
        change, current = self._commands.change_type, self._session.form
        return [
            [
                self._item(str(form.label), partial(change, form), form != current)
                for form in self._all_types()
            ]
        ]

    def _follow_ups(self) -> list[QAction]:
        session, start = self._session, self._commands.follow_up
        has_uri = bool(identify(session.record.root, session.workspace.catalogue).uri)
        return [
            self._item(tr("New: {kind}", kind=str(kind.label).lower()), partial(start, kind), has_uri)
            for kind in session.form.follow_ups
        ]

    def _enable(self) -> None:
        self.types.setEnabled(bool(self._session.stored))
        self.follow_ups.setEnabled(bool(self._session.stored and self._session.form.follow_ups))
