import re

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLineEdit

from rinfo_desktop._language import set_language
from rinfo_desktop._ui.dialogs.guide import GUIDE, Guide
from tests.staff import overtype, press


def menus_of(window):
    return {action.text(): action.menu().actions() for action in window.menuBar().actions()}


def plain(text):
    return text.replace("&", "").removesuffix("…")


def test_f1_opens_the_guide_with_its_pictures(desk):
    assert desk.window.action.guide.shortcut() == QKeySequence("F1")
    desk.window.action.guide.trigger()
    guide = desk.window.findChild(Guide)
    guide.contents.setCurrentRow(1)
    assert guide.browser.toPlainText().startswith("Registrera en föreskrift")
    pictures = re.findall(r"\]\((\S+\.png)\)", GUIDE.read_text("utf-8"))
    assert sorted(pictures) == sorted(path.name for path in GUIDE.parent.glob("*.png"))
    assert not guide.browser.loadResource(2, pictures[0]).isNull()


def test_every_menu_command_that_the_guide_names_exists(desk_for, workspace):
    set_language("sv")
    menus = menus_of(desk_for(workspace).window)
    commands = {
        f"{plain(menu)} > {plain(action.text())}" for menu, actions in menus.items() for action in actions
    }
    named = set(re.findall(r"\*\*(\w+ > .+?)\*\*", GUIDE.read_text("utf-8")))
    assert named
    assert named - commands == set()


@pytest.mark.parametrize("language", ["sv", "en"])
def test_every_menu_command_has_a_letter_of_its_own(desk_for, workspace, language):
    set_language(language)
    menus = menus_of(desk_for(workspace).window)
    for texts in (list(menus), *([a.text() for a in actions if a.text()] for actions in menus.values())):
        letters = [text.partition("&")[2][:1].lower() for text in texts]
        assert all(letters) and len(set(letters)) == len(letters), texts


def test_the_more_menu_can_be_opened_again_and_again(desk):
    desk.new()
    for _ in range(3):
        desk.choose(desk.window.menus.more, "Dup&licate")
    assert len(desk.listed()) == 4


def test_no_text_box_keeps_a_key_that_the_menus_have(desk):
    """Offscreen, Qt binds keys as on Windows. A box that would take a key is put in X11's place."""

    class Greedy(QLineEdit):
        def event(self, event):
            if event.type() == QEvent.Type.ShortcutOverride:
                event.accept()
                return True
            return super().event(event)

    desk.new()
    desk.type(title="Om arv")
    box = Greedy(desk.window.list)
    box.show()
    box.setFocus()
    press(box, Qt.Key.Key_D, Qt.KeyboardModifier.ControlModifier)
    assert len(desk.listed()) == 2


def test_undo_in_the_search_box_leaves_the_record_alone(desk):
    desk.new()
    desk.type(title="Om arv")
    overtype(desk.window.list.search, "arv")
    press(desk.window.list.search, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (desk.window.list.search.text(), desk.session.record.title) == ("", "Om arv")
