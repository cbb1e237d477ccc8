"""The handbook's own examples, entered through the widgets."""

import feedparser
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from rinfo_desktop._model.stamps import instant
from rinfo_desktop._ui.panes.tabs import ATOM, HISTORY, RDF
from rinfo_desktop._workspace import records
from tests.atom_schema import schema_faults
from tests.graphs import graph_differences
from tests.pdfs import make_pdf
from tests.staff import answering, click, confirm_publishing, drop, keys, overtype, press
from tests.workspaces import BASE_URL, PUBL, files_in, make_workspace, publish, regulation

BEMYNDIGANDE = "11 och 12 §§ arkivförordningen (1991:446)"
SUBJECT = "om gallring och återlämnande av handlingar vid upphandling;"


def entries(workspace):
    feed = feedparser.parse((workspace.public / "index.atom").read_bytes())
    assert not feed.bozo
    return {entry.id.removeprefix(PUBL): entry for entry in feed.entries}


def linked(workspace, entry, media_type="application/rdf+xml"):
    [href] = [link.href for link in entry.links if link.type == media_type]
    return (workspace.public / href.removeprefix(BASE_URL + "/")).read_bytes()


def add_provisions(desk, numbers, effect="are in the document"):
    editor = desk.editor("provisions")
    editor.effect.setCurrentIndex(editor.effect.findText(effect))
    desk.type(provisions=numbers)


def test_ra_fs_2004_2_and_2006_6_are_entered_published_corrected_and_withdrawn(
    desk_for, tmp_path, samples, monkeypatch
):
    # Both PDFs are scans. Without Tesseract's Swedish they suggest nothing, so every value is typed.
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))
    official = samples / "official/documents/publ/Forfattningar/RA-FS"
    workspace = make_workspace(tmp_path / "ws", agency="Riksarkivet", series=["RA-FS"])
    desk = desk_for(workspace)

    desk.new()
    desk.type(arsutgava="2004", lopnummer="2", title=f"Riksarkivets föreskrifter och allmänna råd {SUBJECT}")
    desk.type(beslutsdatum="den 30 augusti 2004", utkomFranTryck="20040927", ikrafttradandedatum="1/11 2004")
    desk.type(bemyndigande=BEMYNDIGANDE)
    add_provisions(desk, "1-7 §§")
    drop(desk.form.files, official / "2004/RA-FS-2004_2.pdf")
    assert desk.window.record_pane.uri.text() == PUBL + "ra-fs/2004:2"
    desk.publish()

    desk.new()
    title = f"Föreskrifter om ändring av Riksarkivets föreskrifter och allmänna råd (RA-FS 2004:2) {SUBJECT}"
    desk.type(arsutgava="2006", lopnummer="6", title=title, andrar="RA-FS 2004:2", bemyndigande=BEMYNDIGANDE)
    desk.type(beslutsdatum="2007-02-09", utkomFranTryck="2007-02-09", ikrafttradandedatum="2007-03-01")
    add_provisions(desk, "1 §", "get new wording")
    drop(desk.form.files, official / "2006/RA-FS-2006_6.pdf")
    desk.publish("Cancel")

    first = entries(workspace)
    for name, example in (("ra-fs/2004:2", "2004/RA-FS-2004_2"), ("ra-fs/2006:6", "2006/RA-FS-2006_6")):
        handbook = (official / f"{example}.rdf").read_bytes()
        assert graph_differences(handbook, linked(workspace, first[name])) == [[], []]
        stored = first[name].content[0].src.removeprefix(BASE_URL + "/")
        assert (workspace.public / stored).read_bytes() == (official / f"{example}.pdf").read_bytes()

    desk.type(keywords="Gallring")
    assert "legal text" in desk.publish()
    corrected = entries(workspace)["ra-fs/2006:6"]
    assert corrected.published == first["ra-fs/2006:6"].published
    assert instant(corrected.updated) > instant(corrected.published)

    desk.open("RA-FS 2004:2")
    with answering("Withdraw") as seen:
        desk.window.action.withdraw.trigger()
    assert "not a repeal" in seen[0]
    assert list(entries(workspace)) == ["ra-fs/2006:6"]
    assert not [name for name in files_in(workspace.public) if name.startswith("dokument/2004")]

    assert schema_faults([workspace.public / "index.atom"], samples, tmp_path) == ""


def test_a_new_form_has_the_next_free_number_which_follows_the_year(desk):
    publish(desk.workspace, regulation(desk.workspace, number=7, year=2020))
    desk.new()
    assert desk.root.text("rpubl:lopnummer") == "1"
    assert desk.chips("beslutadAv") == ["Exempelmyndigheten"]
    desk.type(arsutgava="2020")
    assert desk.window.record_pane.identifier.text() == "EMFS 2020:8"
    desk.type(lopnummer="3", arsutgava="2021")
    assert desk.window.record_pane.identifier.text() == "EMFS 2021:3"


def test_the_previews_follow_each_key_and_are_the_bytes_that_get_published(desk):
    desk.new()
    desk.window.panes.setCurrentIndex(ATOM)
    keys(desk.editor("title").box, "Regler <b> & 😀")
    assert "<title>Regler &lt;b&gt; &amp; 😀</title>" in desk.window.panes.atom.toPlainText()
    desk.window.panes.setCurrentIndex(RDF)
    keys(desk.editor("bemyndigande").box, "3 § brottsbalken")
    preview = desk.window.panes.rdf.toPlainText()
    assert "sfs/1962:700" in preview
    desk.publish()
    [entry] = entries(desk.workspace).values()
    assert linked(desk.workspace, entry).decode() == preview


def test_warnings_must_be_confirmed_and_errors_stop_publication(desk):
    desk.new()

    def look(dialog):
        assert not dialog.publish_button.isEnabled()
        dialog.confirmed.setChecked(True)
        assert not dialog.publish_button.isEnabled()
        dialog.notices.notices[0].buttons[0].click()

    with answering(look) as seen:
        desk.window.action.publish.trigger()
    assert "The title is missing." in seen[0]
    assert desk.window.focusWidget() is desk.editor("title").box
    keys(desk.editor("title").box, "Exempelmyndighetens föreskrifter")

    def hesitate(dialog):
        assert not dialog.publish_button.isEnabled()
        dialog.reject()

    with answering(hesitate) as seen:
        desk.window.action.publish.trigger()
    assert "No PDF is attached." in seen[0]
    assert entries(desk.workspace) == {}


def test_only_the_drafts_that_are_left_ticked_are_published(desk):
    def choose(dialog):
        dialog.activateWindow()
        QApplication.processEvents()
        assert dialog.publish_button.text() == "Publish 3 documents"
        assert "stays a draft" in dialog.summary.text()
        for key in (Qt.Key.Key_Up, Qt.Key.Key_Space, Qt.Key.Key_Down, Qt.Key.Key_Space):
            press(dialog.list, key)
        assert "stays a draft" in dialog.summary.text()
        click(dialog, "Publish 2 documents")

    for number in (1, 2, 3, 4):
        texts = {"title": ""} if number == 3 else {}
        records.create(desk.workspace, regulation(desk.workspace, number, **texts))
    desk.window.watch()
    with answering(choose):
        desk.window.action.publish_all.trigger()
    assert sorted(entries(desk.workspace)) == ["emfs/2020:1", "emfs/2020:4"]


def test_a_correction_that_changes_the_uri_withdraws_the_old_one(desk):
    desk.session.open(publish(desk.workspace, regulation(desk.workspace, number=1)).id)
    desk.type(lopnummer="2")
    assert desk.listed() == [("EMFS 2020:2", "Correction pending")]

    def compare(dialog):
        assert [dialog.table.item(0, column).text() for column in range(3)] == ["Number", "1", "2"]
        confirm_publishing(dialog)

    with answering(compare) as seen:
        desk.window.action.publish.trigger()
    assert f"{PUBL}emfs/2020:1 is withdrawn" in seen[0]
    assert list(entries(desk.workspace)) == ["emfs/2020:2"]
    assert f'ref="{PUBL}emfs/2020:1"' in (desk.workspace.public / "index.atom").read_text()


def test_reverting_the_only_changed_field_leaves_no_correction(desk):
    desk.session.open(publish(desk.workspace, regulation(desk.workspace)).id)
    desk.type(beslutsdatum="2020-01-11")
    desk.form.row("beslutsdatum").revert_button.click()
    desk.session.settle()
    assert desk.editor("beslutsdatum").box.text() == "2020-01-10"
    assert desk.listed() == [("EMFS 2020:1", "Published, not uploaded")]


def test_an_earlier_version_is_restored_as_a_draft(desk):
    original = publish(desk.workspace, regulation(desk.workspace))
    desk.session.open(original.id)
    desk.type(title="Exempelmyndighetens föreskrifter om annat")
    desk.publish()
    desk.window.panes.setCurrentIndex(HISTORY)
    history = desk.window.panes.history
    assert [history.list.topLevelItem(i).text(1) for i in range(2)] == ["Corrected", "Published"]
    history.list.setCurrentItem(history.list.topLevelItem(1))
    click(history, "Restore as a draft")
    assert desk.editor("title").box.toPlainText() == original.record.title
    assert desk.listed() == [("EMFS 2020:1", "Correction pending")]
    assert entries(desk.workspace)["emfs/2020:1"].title.endswith("om annat")


def test_a_withdrawn_document_can_be_published_again(desk):
    desk.session.open(publish(desk.workspace, regulation(desk.workspace)).id)
    with answering("Withdraw"):
        desk.window.action.withdraw.trigger()
    assert desk.listed() == [("EMFS 2020:1", "Withdrawn, not uploaded")]
    desk.publish()
    assert list(entries(desk.workspace)) == ["emfs/2020:1"]
    assert "deleted-entry" not in (desk.workspace.public / "index.atom").read_text()


def test_dropped_bilagor_are_numbered_in_the_rdf_and_the_entry(desk, tmp_path):
    paths = [tmp_path / name for name in ("text.pdf", "karta.pdf", "tabell.pdf")]
    for pages, path in enumerate(paths, 1):
        path.write_bytes(make_pdf(path.stem, pages=pages))
    desk.new()
    overtype(desk.editor("title").box, "Exempelmyndighetens föreskrifter om kartor")
    drop(desk.form.files, *paths)
    for path in paths:
        path.unlink()
    summary = desk.publish()
    assert "tabell.pdf · 3 pages" in summary
    assert desk.session.record.files[2].md5 in summary
    [entry] = entries(desk.workspace).values()
    parts = [link["dct:isformatof"].partition("#")[2] for link in entry.links if link.rel == "enclosure"]
    assert parts == ["bilaga_1", "bilaga_2"]
    assert linked(desk.workspace, entry).count(b"<foaf:Document rdf:about") == 2
