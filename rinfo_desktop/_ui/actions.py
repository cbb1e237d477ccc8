"""Every action of the main window, declared once: its text, what it does, its keys, and when it applies."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.approval import has_provisions
from rinfo_desktop._ui import dialogs
from rinfo_desktop._ui.commands import Commands
from rinfo_desktop._ui.theme import icon
from rinfo_desktop._workspace.records import State, Stored

Command = Callable[[], object]
Condition = Callable[[Stored], object]
Keys = QKeySequence.StandardKey


def _any_record(stored: Stored) -> bool:
    return True


class Actions:
    """`menus.py` places them. One without a command is connected by the part of the window that it moves."""

    def __init__(self, window: QWidget, commands: Commands) -> None:
        self._window, self._commands = window, commands
        self._conditions: dict[QAction, Condition] = {}
        self._is_alone = True
        add, session, workspace = self._add, commands.session, commands.workspace

        def switch(choose: Callable[[], Path | None]) -> Command:
            return lambda: commands.switch(choose())

        self.new_usual = add(tr("New &document"), commands.new, Keys.New, "new")
        self.add_files = add(tr("New from &PDF…"), commands.add_files, Keys.Open, "pdf")
        self.import_sources = add(tr("&Import…"), commands.import_sources, "Ctrl+I")
        self.export = add(tr("&Export a table…"), lambda: dialogs.importing.export_table(window, workspace))
        self.new_workspace = add(tr("New &workspace…"), switch(lambda: dialogs.welcome.new_workspace(window)))
        self.open_workspace = add(
            tr("&Open a workspace…"), switch(lambda: dialogs.welcome.existing_workspace(window))
        )
        self.demo = add(tr("Open the de&mo"), switch(lambda: dialogs.welcome.demo_workspace(window)))
        self.exit = add(tr("E&xit"), keys="Ctrl+Q")

        self.undo = add(tr("&Undo"), keys=Keys.Undo, when=_any_record)
        self.redo = add(tr("&Redo"), keys=Keys.Redo, when=_any_record)
        self.publish = add(
            tr("&Publish…"),
            commands.publish_open,
            "Ctrl+P",
            "publish",
            when=lambda stored: stored.state is not State.PUBLISHED or session.unsaved,
        )
        self.approve = add(
            tr("&Confirm the suggestions and go on"), commands.approve, "Ctrl+Return", when=_any_record
        )
        self.correct = add(
            tr("C&orrect"), commands.correct, "Ctrl+E", "edit", when=lambda _: session.is_locked
        )
        self.proofread = add(tr("Proofread the te&xt…"), keys="Ctrl+T", when=_any_record)
        self.consolidate = add(
            tr("Make a consolidated &version…"),
            commands.consolidate_open,
            when=lambda _: has_provisions(session.form),
        )
        self.first_problem = add(
            tr("Go to the first pro&blem"), commands.show_problem, "F8", when=_any_record
        )
        self.duplicate = add(tr("Dup&licate"), commands.duplicate, "Ctrl+D", when=_any_record)
        self.discard = add(tr("&Delete the draft…"), commands.discard, when=lambda stored: stored.is_edited)
        self.withdraw = add(tr("&Withdraw…"), commands.withdraw, when=lambda stored: stored.live)

        self.publish_all = add(tr("&Publish all drafts…"), commands.publish_all, "Ctrl+Shift+P", "publish")
        self.upload = add(tr("&Upload"), commands.upload, "Ctrl+U", "upload")
        self.export_zip = add(
            tr("Export a &ZIP for IT…"), lambda: dialogs.upload.export_zip(window, workspace)
        )
        self.verify = add(
            tr("&Verify what is on the web"), lambda: dialogs.upload.verify_live(window, workspace)
        )
        self.check = add(tr("&Check a feed…"), commands.check_feed, symbol="check")
        self.register = add(
            tr("&List of regulations…"),
            lambda: dialogs.register.show_register(window, workspace),
            "Ctrl+L",
            "list",
        )
        self.doubts = add(tr("&Doubts about status…"), commands.show_doubts)
        self.preview = add(
            tr("Preview &site"), lambda: dialogs.site.preview_site(window, workspace), symbol="site"
        )
        self.open_public = add(tr("Open the feed &folder"), commands.open_public)
        self.rebuild = add(tr("&Rebuild the feed folder"), commands.rebuild)
        self.compact = add(tr("Compact the &archives…"), lambda: commands.rebuild(compact=True))

        self.settings = add(tr("&Settings…"), commands.edit_settings)
        self.target = add(tr("&Upload target…"), lambda: dialogs.upload.edit_target(window, workspace))
        self.site = add(tr("&Web site…"), lambda: dialogs.site.edit_site(window, workspace))
        self.keywords = add(tr("&Keyword list…"), commands.edit_keywords)
        self.act_names = add(
            tr("&Names of acts…"), lambda: dialogs.act_names.ActNamesDialog(window, workspace).exec()
        )
        self.add_series = add(tr("Add a s&eries…"), lambda: dialogs.registry.add_series(window, workspace))
        self.add_organisation = add(
            tr("Add an &organisation…"), lambda: dialogs.registry.add_organisation(window, workspace)
        )
        self.cited_cases = add(tr("Check &cited cases (ECLI)…"), commands.check_cited_cases)
        self.check_files = add(
            tr("Check stored &files"), lambda: dialogs.backups.verify_workspace(window, workspace)
        )
        self.back_up = add(tr("&Back up…"), lambda: dialogs.backups.back_up(window, workspace))
        self.move = add(tr("&Move the workspace…"), commands.move_workspace)
        self.restore = add(tr("&Restore a backup…"), switch(lambda: dialogs.backups.restore_backup(window)))

        self.home = add(tr("To &do"), session.close, "Ctrl+H", "home")
        self.search = add(tr("&Search"), keys=Keys.Find)
        self.next_part = add(tr("&Next part of the window"), keys="F6")
        self.next_tab = add(tr("Next &tab"), keys="F7")
        self.guide = add(tr("Staff &guide"), lambda: dialogs.guide.Guide(window).show(), "F1")
        self.about = add(tr("&About Rinfo Desktop"), commands.about)

        session.edited.connect(self._enable)
        session.settled.connect(self._enable)
        self._enable()

    def _add(
        self,
        text: str,
        command: Command | None = None,
        keys: str | Keys = "",
        symbol: str = "",
        when: Condition | None = None,
    ) -> QAction:
        """An action with a condition is enabled only while the open record meets it."""
        action = QAction(text, self._window)
        action.setShortcut(QKeySequence(keys))
        if command:
            action.triggered.connect(lambda: self._commands.perform(command))
        if symbol:
            action.setIcon(icon(symbol))
        if when:
            self._conditions[action] = when
        return action

    def enable(self, alone: bool) -> None:
        """The open record's actions rest while it is hidden behind a selection of several."""
        self._is_alone = alone
        self._enable()

    def _enable(self) -> None:
        stored = self._commands.session.stored if self._is_alone else None
        for action, applies in self._conditions.items():
            action.setEnabled(bool(stored and applies(stored)))
