"""Starting, searching, and sharing a workspace."""

import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QLineEdit, QWizard

from rinfo_desktop._ui.application import Application
from rinfo_desktop._ui.dialogs.settings import SettingsDialog
from rinfo_desktop._ui.unexpected_errors import catch_mishaps
from rinfo_desktop._upload.targets import parse_target
from rinfo_desktop._upload.transfer import upload
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import Query, search
from rinfo_desktop._workspace.paths import ordinary
from rinfo_desktop._workspace.user import user_folder
from rinfo_desktop._workspace.workspace import Workspace
from tests.staff import Desk, answering, click, keys, overtype, words_in
from tests.workspaces import publish, regulation, typed


@pytest.fixture
def application(qapp):
    started = Application()
    yield started
    if started.window:
        started.window.close()


def test_the_wizard_sets_up_a_workspace_that_opens_next_time(application, tmp_path):
    def set_up(wizard):
        keys(wizard.agency, "Riksarkivet")
        assert wizard.series.currentText().startswith("RA-FS")
        wizard.next()
        keys(wizard.email, "ingen adress")
        keys(wizard.base_url, "https://www.ra.example/rinfo/")
        wizard.next()
        assert "not an e-mail address" in words_in(wizard.currentPage())
        overtype(wizard.email, "rinfo@ra.example")
        wizard.next()
        overtype(wizard.folder, str(tmp_path / "Min arbetsyta"))
        wizard.button(QWizard.WizardButton.FinishButton).click()

    def begin(welcome):
        with answering(set_up):
            welcome.new_button.click()

    with answering(begin):
        assert application.start(None)
    workspace = application.window.workspace
    assert workspace.feed_id.startswith("tag:ra.example,")
    assert 'href="https://www.ra.example/rinfo/index.atom"' in (workspace.public / "index.atom").read_text(
        "utf-8"
    )
    again = Application()
    assert again.start(None)
    assert ordinary(again.window.workspace.path) == tmp_path / "Min arbetsyta"
    again.window.close()


def test_the_demo_has_published_documents_and_a_draft_to_review(application):
    with answering(lambda welcome: welcome.demo_button.click()):
        assert application.start(None)
    states = [state for _, state in Desk(application.window).listed()]
    assert states == ["Draft, to review", *["Published, not uploaded"] * 4]


def test_a_workspace_from_a_newer_version_is_refused_with_a_message(application, workspace):
    workspace.database.run("PRAGMA user_version = 99")
    with answering("OK", lambda welcome: welcome.reject()) as seen:
        assert not application.start(workspace.path)
    assert "newer version" in seen[0]


def test_a_preset_workspace_opens_without_a_question(application, workspace, tmp_path, monkeypatch):
    (tmp_path / "presets.toml").write_text(f"workspace = '{workspace.path}'")
    monkeypatch.setenv("RINFO_PRESETS", str(tmp_path))
    assert application.start(None)
    assert application.window.workspace.path == workspace.path


def test_switching_language_keeps_the_open_draft(application, workspace, qtbot):
    application.open(workspace.path)
    english = Desk(application.window)
    english.new()
    keys(english.editor("title").box, "Halvskriven")
    english.window.commands.prefer("language", "sv")
    qtbot.waitUntil(lambda: application.window is not english.window)
    assert application.window.session.record.title == "Halvskriven"
    assert "Rubrik *" in words_in(application.window)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("display", [{}, {"QT_QPA_PLATFORM": "no-such-plugin"}])
def test_with_no_display_it_says_so_instead_of_aborting(display):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in unset} | display
    command = [sys.executable, "-c", "from rinfo_desktop._ui.launch import main; main()"]
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert "The window cannot be opened" in result.stderr


def test_search_ignores_accents_and_sorts_by_number(desk):
    for number, subject in ((2, "mätdon"), (10, "vågar"), (1, "mätglas")):
        title = f"Exempelmyndighetens föreskrifter om {subject}"
        publish(desk.workspace, regulation(desk.workspace, number, 2004, title=title))
    desk.window.watch()
    for typed_text, found in (
        ("foreskrift", [10, 2, 1]),
        ("2004:2", [2]),
        ("MAT fore", [2, 1]),
        ("100%", []),
    ):
        overtype(desk.window.list.search, typed_text)
        assert [name for name, _ in desk.listed()] == [f"EMFS 2004:{number}" for number in found]


def test_a_colleagues_changes_appear_and_are_merged_with_ours(desk):
    desk.new()
    with Workspace(desk.workspace.path) as colleague:
        theirs = records.load(colleague, desk.session.stored.id)
        records.save(colleague, theirs, typed(colleague, theirs.record, beslutsdatum="2026-01-02"))
        publish(colleague, regulation(colleague))
    keys(desk.editor("title").box, "Min rubrik")
    desk.window.watch()
    saved = records.load(desk.workspace, desk.session.stored.id).record
    assert (saved.title, saved.root.text("rpubl:beslutsdatum")) == ("Min rubrik", "2026-01-02")
    assert desk.editor("beslutsdatum").box.text() == "2026-01-02"
    assert len(desk.listed()) == 2


@pytest.mark.parametrize(("choice", "title"), [("Keep mine", "Min"), ("Take the colleague's", "Deras")])
def test_two_who_change_one_field_are_asked(desk, choice, title):
    desk.new()
    keys(desk.editor("title").box, "Min")
    with Workspace(desk.workspace.path) as colleague:
        theirs = records.load(colleague, desk.session.stored.id)
        records.save(colleague, theirs, typed(colleague, theirs.record, title="Deras"))
    with answering(choice):
        desk.session.settle()
    assert records.load(desk.workspace, desk.session.stored.id).record.title == title
    assert desk.editor("title").box.toPlainText() == title


def unplug(desk):
    desk.workspace.close()
    away = desk.workspace.path.rename(desk.workspace.path.with_name("away"))
    return lambda: away.rename(desk.workspace.path)


def test_the_form_is_kept_while_the_drive_is_away_and_saved_when_it_is_back(desk):
    desk.new()
    plug_in = unplug(desk)
    desk.type(title="Skrivet utan enhet", bemyndigande="5 § avgiftsförordningen (1992:191)")
    desk.window.watch()
    assert any("What you type is kept" in text for text in desk.notices())
    plug_in()
    desk.window.watch()
    assert records.load(desk.workspace, desk.session.stored.id).record.title == "Skrivet utan enhet"
    assert not any("What you type is kept" in text for text in desk.notices())


def test_typing_survives_closing_while_the_drive_is_away(desk, desk_for):
    desk.new()
    plug_in = unplug(desk)
    desk.type(title="Räddad")
    assert desk.window.close()
    plug_in()
    later = desk_for(Workspace(desk.workspace.path))
    later.window.commands.resume()
    assert later.session.stored.record.title == "Räddad"


def test_a_faulty_form_in_the_workspace_is_named_and_the_rest_works(desk):
    (desk.workspace.path / "forms").mkdir()
    (desk.workspace.path / "forms" / "Lag.toml").write_text('[groups]\ndates = ["nonesuch"]')
    desk.window.watch()
    assert any("Lag.toml: groups.dates" in text for text in desk.notices())
    desk.new("Lag")
    assert "utfardandedatum" in desk.session.form.fields


def test_an_overridden_form_keeps_the_focus_until_its_own_definition_changes(desk):
    (desk.workspace.path / "forms").mkdir()
    (own := desk.workspace.path / "forms" / "_fields.toml").write_text('[fields.title]\nexample = "Ett"')
    desk.window.watch()
    desk.new()
    box = desk.editor("title").box
    overtype(box, "Halv")
    desk.workspace.change_settings({"feed": {"title": "Nytt namn"}})
    desk.window.watch()
    keys(box, "skriven")
    assert desk.window.focusWidget() is box is desk.editor("title").box
    own.write_text('[fields.title]\nexample = "Ett annat"')
    desk.window.watch()
    box = desk.editor("title").box
    assert (box.toPlainText(), box.placeholderText()) == ("Halvskriven", "e.g. Ett annat")


def test_bad_settings_stay_in_the_dialog_and_good_ones_keep_the_feed_id(desk):
    feed_id = desk.workspace.feed_id
    dialog = SettingsDialog(desk.window, desk.workspace)
    dialog.show()
    overtype(dialog.base_url, "www")
    click(dialog, "Save")
    assert dialog.isVisible()
    overtype(dialog.base_url, "https://ny.example/rinfo")
    click(dialog, "Save")
    assert (desk.workspace.settings.base_url, desk.workspace.feed_id) == ("https://ny.example/rinfo", feed_id)


def test_an_unexpected_error_is_calm_and_its_log_holds_no_secret(desk, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    kept, secret = [], "hem" + "ligt"
    catch_mishaps(lambda: kept.append(True))
    with answering("OK") as seen:
        try:
            raise ValueError(secret)
        except ValueError:
            sys.excepthook(*sys.exc_info())
    log = (user_folder() / "errors.log").read_text("utf-8")
    assert kept
    assert "errors.log" in seen[0]
    assert "ValueError" in log
    assert secret not in log


def test_typing_on_finds_what_a_fresh_search_does_past_the_first_page(desk):
    with desk.workspace.database.transaction():
        model = regulation(desk.workspace)
        for number in range(1, 131):
            records.create(desk.workspace, typed(desk.workspace, model, lopnummer=str(number)))
    desk.window.watch()
    listed = desk.window.list
    for text in ("e", "emfs 2020:1", "emfs 2020:10", "emfs 2020:10x", "2020:1", "2020:", "2020:5"):
        listed.search.setText(text)
        if text != "e":
            while listed.model.canFetchMore(QModelIndex()):
                listed.model.fetchMore(QModelIndex())
            assert [item.row for item in listed.model.listed] == list(search(desk.workspace, Query(text)))
    assert len(listed.model.listed) == 11


def test_a_change_to_the_site_alone_waits_to_be_uploaded(desk, tmp_path):
    def backlog():
        desk.window.watch()
        return desk.window.backlog.text()

    target = parse_target(str(tmp_path / "www"))
    publish(desk.workspace, regulation(desk.workspace))
    upload(desk.workspace, target)
    desk.window.commands.rebuild()
    assert backlog() == ""
    desk.workspace.change_settings({"site": {"name": "Våra föreskrifter"}})
    desk.window.commands.update_feed()
    assert backlog() == "1 change is waiting to be uploaded"
    upload(desk.workspace, target)
    assert backlog() == ""


def test_a_learnt_name_of_an_act_can_be_corrected(desk):
    def correct(dialog):
        item = dialog.list.topLevelItem(0)
        assert item.text(0) == "provlagen"
        dialog.list.setCurrentItem(item)
        click(dialog, "Correct the name")
        overtype(editor := dialog.list.findChild(QLineEdit), "provningslagen")
        dialog.list.commitData(editor)
        click(dialog, "Save")

    publish(desk.workspace, regulation(desk.workspace, bemyndigande="3 § provlagen (2001:77)"))
    desk.window.watch()
    with answering(correct):
        desk.window.action.act_names.trigger()
    assert "provningslagen" in (desk.workspace.public / "visa/2020/emfs-2020-1.html").read_text("utf-8")


def test_the_start_leaves_the_form_the_rules_and_the_feed_for_later(workspace):
    code = (
        "import os, sys; from pathlib import Path; from PySide6.QtWidgets import QApplication;"
        "from rinfo_desktop._ui.application import Application; qt = QApplication([]);"
        "Application().start(Path(sys.argv[1])); print(*sys.modules, flush=True); os._exit(0)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, workspace.path], text=True).split()
    assert "rinfo_desktop._ui.home" in loaded
    assert not {"lxml", "jinja2", "rinfo_desktop._ui.form", "rinfo_desktop._model.rules"} & set(loaded)
