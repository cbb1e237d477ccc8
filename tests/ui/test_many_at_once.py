"""The list's selection, the view of what there is to do, and published records that stay as they are."""

from datetime import timedelta

import pytest
from PySide6.QtCore import Qt

from rinfo_desktop._model.dates import today
from rinfo_desktop._operations import bulk
from rinfo_desktop._ui.dialogs.importing import exporting
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import Conflict, State
from tests.soundness import all_records
from tests.staff import answering, click, confirm_publishing, keys, overtype, press
from tests.workspaces import publish, regulation, typed


@pytest.fixture
def selected(desk, qtbot):
    """One published record and more drafts than the list has fetched, all selected."""
    workspace = desk.workspace
    publish(workspace, regulation(workspace, keywords="Hamnar"))
    for number in range(2, 46):
        records.create(workspace, regulation(workspace, number))
    desk.window.watch()
    qtbot.waitUntil(lambda: bool(desk.listed()))
    press(desk.window.list.view, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    qtbot.waitUntil(lambda: len(desk.window.list.several) == 45)
    return desk.window.selection


def contents(workspace):
    return [(stored.id, stored.state, stored.record) for stored in all_records(workspace)]


def test_a_keyword_is_added_to_all_with_one_plan_and_one_undo(desk, selected):
    before = contents(desk.workspace)

    def fill_in(dialog):
        overtype(dialog.value, "Sjöfart")
        with answering("Change 45 documents"):
            click(dialog, "Show the changes…")

    with answering(fill_in):
        click(selected, "Set a field…")
    after = contents(desk.workspace)
    assert after[0][1] is State.CORRECTION
    assert [len(record.root.values("dces:subject")) for _, _, record in after] == [2] + [1] * 44
    click(desk.window.undo_notice, "Undo")
    assert contents(desk.workspace) == before


def test_deleting_the_drafts_can_be_undone(desk, selected):
    before = contents(desk.workspace)
    with answering("Delete"):
        click(selected, "Delete the drafts…")
    assert contents(desk.workspace) == before[:1]
    click(desk.window.undo_notice, "Undo")
    assert contents(desk.workspace) == before


def test_only_the_selected_are_exported_and_published(desk, selected, tmp_path, monkeypatch):
    monkeypatch.setattr(exporting, "path_to_save", lambda *_: tmp_path / "a.csv")
    desk.window.list.select([1, 2, 3])
    with answering("OK"):
        click(selected, "Export…")
    assert (tmp_path / "a.csv").read_text("utf-8").count("emfs/2020:") == 3
    with answering(confirm_publishing):
        click(selected, "Publish…")
    assert [number for number, state, _ in contents(desk.workspace) if state is State.PUBLISHED] == [1, 2, 3]


def test_a_colleagues_work_is_neither_overwritten_nor_undone(workspace):
    first, second = (records.create(workspace, regulation(workspace, number)) for number in (1, 2))
    steps = bulk.plan_setting(workspace, [first.id, second.id], "keywords", "Hamnar", adding=True)
    records.save(workspace, second, typed(workspace, second.record, title="Deras"))
    with pytest.raises(Conflict):
        bulk.carry_out(workspace, steps)
    assert records.load(workspace, first.id) == first
    done = bulk.carry_out(workspace, steps[:1])
    records.save(workspace, records.load(workspace, first.id), typed(workspace, first.record, title="Senare"))
    assert (bulk.undo(workspace, done), records.load(workspace, first.id).record.title) == (1, "Senare")


def test_each_thing_to_do_opens_its_work(desk, qtbot):
    workspace, home = desk.workspace, desk.window.home.list
    publish(workspace, regulation(workspace, ikrafttradandedatum=str(today() + timedelta(days=9))))
    publish(workspace, regulation(workspace, 2, upphaver="EMFS 2019:9"))
    records.create(workspace, regulation(workspace, 3))
    desk.window.watch()
    qtbot.waitUntil(lambda: home.topLevelItemCount() == 4)
    assert [home.topLevelItem(at).text(0) for at in range(4)] == [
        *("1 draft to publish", "2 changes are waiting to be uploaded"),
        *("1 doubt about status", "1 regulation enters into force soon"),
    ]
    home.setCurrentItem(line := home.topLevelItem(2).child(0))
    home.itemClicked.emit(line, 0)
    qtbot.waitUntil(lambda: bool(desk.session.stored))
    assert desk.window.record_pane.identifier.text() == "EMFS 2020:2"
    desk.window.action.home.trigger()
    assert home.isVisible()


def test_a_new_draft_is_not_hidden_by_the_search(desk, qtbot):
    overtype(desk.window.list.search, "finns inte")
    desk.new()
    qtbot.waitUntil(lambda: len(desk.listed()) == 1)


def test_a_published_record_is_only_read_until_a_correction_is_begun(desk):
    stored = publish(desk.workspace, regulation(desk.workspace))
    desk.session.open(stored.id)
    for name in ("title", "lopnummer", "forfattningssamling", "bemyndigande", "keywords"):
        keys(box := desk.editor(name).box, "x")
        press(box, Qt.Key.Key_Down)
    desk.editor("bemyndigande").chips.setCurrentRow(0)
    press(desk.editor("bemyndigande").chips, Qt.Key.Key_Delete)
    assert desk.session.record == stored.record
    click(desk.window.record_pane, "Correct")
    desk.type(title="Exempelmyndighetens föreskrifter om annat")
    desk.publish()
    assert desk.editor("title").box.isReadOnly()
