"""The form as it is worked from the keyboard."""

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QAbstractButton, QApplication

from rinfo_desktop._model.record import Ref
from rinfo_desktop._ui.panes.tabs import HISTORY
from tests.staff import answering, keys, overtype, press
from tests.workspaces import PUBL, publish, regulation

SECTIONS = [f"{number} § arkivförordningen (1991:446)" for number in (11, 12, 14)]


def press_chip(desk, name, place, key):
    chips = desk.editor(name).chips
    chips.setFocus()
    chips.setCurrentRow(place)
    press(chips, key)


def test_tab_takes_the_marked_offer(desk):
    publish(desk.workspace, regulation(desk.workspace, title="Exempelmyndighetens föreskrifter om gallring"))
    desk.new()
    box = desk.editor("andrar").box
    overtype(box, "gallr")
    press(box.offer_list.popup(), Qt.Key.Key_Down)
    press(box.offer_list.popup(), Qt.Key.Key_Tab)
    assert desk.root.values("rpubl:andrar") == [Ref(PUBL + "emfs/2020:1")]


def test_each_reference_added_or_removed_is_a_step_to_undo(desk):
    desk.new()
    desk.type(bemyndigande=SECTIONS)
    for _ in range(2):
        press_chip(desk, "bemyndigande", 0, Qt.Key.Key_Delete)
    for expected in (SECTIONS[1:], SECTIONS, SECTIONS[:2]):
        desk.window.action.undo.trigger()
        assert desk.chips("bemyndigande") == expected


def test_a_reopened_reference_changes_only_with_its_text(desk):
    desk.new()
    desk.type(bemyndigande=SECTIONS)
    box = desk.editor("bemyndigande").box
    press_chip(desk, "bemyndigande", 0, Qt.Key.Key_Return)
    assert box.text() == SECTIONS[0]
    press(box, Qt.Key.Key_Tab)
    assert (box.text(), desk.chips("bemyndigande")) == ("", SECTIONS)
    press_chip(desk, "bemyndigande", 0, Qt.Key.Key_Return)
    desk.type(bemyndigande="2 § arkivförordningen")
    assert desk.chips("bemyndigande") == [*SECTIONS[1:], "2 § arkivförordningen (1991:446)"]


def test_a_citation_can_be_finished_after_a_look_at_another_window(desk):
    desk.new()
    box = desk.editor("bemyndigande").box
    overtype(box, "11 och 12 §§ ")
    QApplication.sendEvent(box, QFocusEvent(QEvent.Type.FocusOut, Qt.FocusReason.ActiveWindowFocusReason))
    keys(box, "arkivförordningen (1991:446)")
    press(box, Qt.Key.Key_Return)
    assert desk.chips("bemyndigande") == SECTIONS[:2]


@pytest.mark.parametrize(("name", "text"), [("beslutsdatum", "den 1 ma"), ("homepage", "htt")])
def test_what_is_half_typed_is_no_error_until_the_box_is_left(desk, name, text):
    desk.new()
    box = desk.editor(name).box
    overtype(box, text)
    desk.session.settle()
    assert desk.notices() == []
    press(box, Qt.Key.Key_Tab)
    desk.session.settle()
    assert len(desk.notices()) == 1


def test_enter_unfolds_a_group_into_view(desk):
    desk.new()
    section = desk.form.sections[-2]
    section.heading.setFocus()
    press(section.heading, Qt.Key.Key_Return)
    QApplication.processEvents()
    assert section.body.visibleRegion().boundingRect().height() >= section.body.height() - 1 > 100


def test_enter_presses_the_focused_button_and_not_the_dialogs_default(desk):
    def add_a_row(dialog):
        dialog.activateWindow()
        QApplication.processEvents()
        [add] = [button for button in dialog.findChildren(QAbstractButton) if button.text() == "Add"]
        add.setFocus()
        press(add, Qt.Key.Key_Return)
        assert dialog.isVisible() and dialog.table.rowCount() == 1
        dialog.reject()

    [menu] = [action.menu() for action in desk.window.menuBar().actions() if action.text() == "&Workspace"]
    with answering(add_a_row):
        desk.choose(menu, "&Keyword list…")


def test_the_provisions_table_shows_every_column_and_keeps_to_its_record(desk):
    publish(desk.workspace, regulation(desk.workspace, title="Föreskrifter om " + "mycket långa ord " * 9))
    desk.new()
    editor = desk.editor("provisions")
    editor.effect.setCurrentIndex(editor.effect.findText("get new wording"))
    desk.type(andrar="2020:1", provisions="3 §")
    editor.table.item(0, 1).setText("ett mycket långt namn på en gammal bestämmelse " * 3)
    QApplication.processEvents()
    assert editor.table.horizontalHeader().length() <= editor.table.viewport().width()
    overtype(editor.box, "4 §")
    desk.new()
    assert editor.box.text() == ""


def test_the_tab_key_goes_from_the_head_through_the_form_to_the_tabs(desk):
    def after(widget):
        widget.setFocus()
        press(widget, Qt.Key.Key_Tab)
        return QApplication.focusWidget()

    panes = desk.window.panes
    panes.setCurrentWidget(panes.widget(HISTORY))
    for type_name in ("Myndighetsforeskrift", "Rattelseblad"):
        desk.new(type_name)
        QApplication.processEvents()
        assert after(after(desk.window.record_pane.publish_button)) is desk.form.files.document_button
        assert after(desk.form.further.heading) is panes.tabBar()
        assert after(panes.tabBar()) is panes.history.list


def test_the_tab_key_goes_round_the_whole_window_both_ways(desk):
    def round_trip(key):
        desk.window.list.search.setFocus()
        reached = []
        while (focused := QApplication.focusWidget()) not in reached:
            reached.append(focused)
            press(focused, key)
        assert focused is reached[0]
        return reached[1:]

    desk.new()
    desk.type(bemyndigande=SECTIONS, provisions="1 §", publisher="Riksarkivet")
    QApplication.processEvents()
    assert round_trip(Qt.Key.Key_Tab) == round_trip(Qt.Key.Key_Backtab)[::-1]


def test_a_bare_number_is_in_the_agencys_own_series(desk):
    desk.new("Rattelseblad")
    desk.type(rattningAv="2020:1")
    assert desk.chips("rattningAv") == ["EMFS 2020:1"]


def test_a_follow_up_starts_in_a_field_that_is_left_to_fill(desk):
    desk.new()
    desk.choose(desk.window.menus.more, "New: correction sheet")
    assert QApplication.focusWidget() is desk.editor("rattelsebeskrivning").box
