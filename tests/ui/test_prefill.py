"""Dropping PDFs on the window."""

import pytest
from PySide6.QtCore import QPointF

from rinfo_desktop._formats.toml import TomlTable
from rinfo_desktop._operations.demo import print_regulation
from tests.staff import answering, click, drop


@pytest.fixture
def printed(tmp_path):
    def make(number):
        path = tmp_path / "in" / f"{number.replace(':', '-')}.pdf"
        path.parent.mkdir(exist_ok=True)
        regulation = {
            "number": number,
            "title": "Exempelmyndighetens föreskrifter om mätdon",
            "decided": "2 mars 2026",
            "printed": "9 mars 2026",
            "preamble": "Exempelmyndigheten föreskriver med stöd av 11 § arkivförordningen (1991:446).",
            "sections": ["Ett mätdon ska kontrolleras varje år av den som använder det i sin verksamhet."],
            "closing": "Dessa föreskrifter träder i kraft den 1 april 2026.",
        }
        print_regulation(TomlTable(regulation), path)
        return path

    return make


def test_a_dropped_pdf_becomes_a_draft_whose_values_are_marked_until_looked_at(desk, printed):
    drop(desk.window, printed("2026:4"))
    assert desk.listed() == [("EMFS 2026:4", "Draft, to review")]
    assert desk.chips("bemyndigande") == ["11 § arkivförordningen (1991:446)"]
    row = desk.form.row("beslutsdatum")
    assert (row.editor.box.text(), row.reject_button.isHidden(), row.source_button.text()) == (
        "2026-03-02",
        True,
        "Suggested",
    )
    row.source_button.click()
    viewer = desk.window.panes.viewer
    [(page, (x, y, width, height))] = viewer.pages.places

    marked = viewer.document.getSelection(
        page, QPointF(x + 1, y + height / 2), QPointF(x + width, y + height / 2)
    )
    assert "2 mars 2026" in marked.text()
    assert "rpubl:beslutsdatum" not in desk.session.record.notes["unreviewed"]


def test_suggestions_replace_defaults_but_never_what_was_typed_and_can_be_undone(desk, printed):
    desk.new()
    desk.type(title="Min egen rubrik", beslutsdatum="2026-03-03")
    before = desk.session.record
    drop(desk.form.files, printed("2026:4"))
    assert (desk.session.record.title, desk.root.text("rpubl:lopnummer")) == ("Min egen rubrik", "4")
    assert any("2026-03-03 in the form but 2026-03-02 in the PDF" in text for text in desk.notices())
    desk.window.action.undo.trigger()
    assert desk.session.record == before


def test_rejecting_the_suggestions_keeps_the_file(desk, printed):
    drop(desk.window, printed("2026:4"))
    click(desk.window.record_pane, "Undo")
    assert (desk.session.record.title, desk.session.record.document.name) == ("", "2026-4.pdf")


def test_a_folder_becomes_a_queue_that_is_worked_through_from_the_keyboard(desk, printed):
    [folder] = {printed(f"2026:{number}").parent for number in (1, 2, 10)}
    (folder / "trasig.pdf").write_bytes(b"%PDF-1.4 no more")
    with answering("OK") as seen:
        drop(desk.window, folder)
    assert "trasig.pdf" in seen[0]
    visited = []
    for _ in range(3):
        desk.window.activateWindow()
        visited.append(desk.window.record_pane.identifier.text())
        desk.window.action.approve.trigger()
    assert visited == ["EMFS 2026:1", "EMFS 2026:2", "EMFS 2026:10"]
    assert desk.window.action.approve.shortcut().toString() == "Ctrl+Return"
    assert desk.listed() == [(name, "Draft") for name in reversed(visited)]
