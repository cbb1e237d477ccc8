import io
import zipfile

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog

from rinfo_desktop._feed.entries import render
from rinfo_desktop._formats.form_files import builtin_catalogue
from rinfo_desktop._model.record import Ref, Text
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._ui.widgets import Notice
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.creation import series_for
from tests.graphs import graph_differences
from tests.pdfs import make_pdf
from tests.staff import answering, click, drop, keys, overtype, press, words_in
from tests.workspaces import PUBL, make_workspace, publish, regulation


def saved(desk):
    return records.load(desk.workspace, desk.session.stored.id).record


def rdf(desk):
    return render(desk.session.record, desk.workspace.catalogue).rdf


def test_an_impossible_date_is_kept_and_explained_at_its_field(desk):
    desk.new()
    desk.type(beslutsdatum="30 februari 2026")
    assert desk.editor("beslutsdatum").box.text() == "30 februari 2026"
    assert saved(desk).root.text("rpubl:beslutsdatum") == "30 februari 2026"
    assert any("“30 februari 2026” is not a day" in text for text in desk.notices())


def test_a_taken_number_is_refused_with_a_free_one_to_take(desk):
    publish(desk.workspace, regulation(desk.workspace, number=4))
    desk.new()
    desk.type(arsutgava="2020", lopnummer="4")
    assert any("EMFS 2020:4 is taken" in text for text in desk.notices())
    click(desk.form, "Use number 5")
    assert desk.editor("lopnummer").box.text() == "5"


def test_references_are_shown_back_as_text_and_say_which_are_inexact(desk):
    desk.new()
    desk.type(bemyndigande=["11 och 12 §§ arkivförordningen (1991:446)", "regeringsbeslut om saken"])
    assert desk.chips("bemyndigande") == [
        "11 § arkivförordningen (1991:446)",
        "12 § arkivförordningen (1991:446)",
        "regeringsbeslut om saken (inexact)",
    ]
    chips = desk.editor("bemyndigande").chips
    chips.setCurrentRow(2)
    press(chips, Qt.Key.Key_Delete)
    desk.type(bemyndigande="14 § arkivförordningen")
    assert desk.chips("bemyndigande")[2:] == ["14 § arkivförordningen (1991:446)"]


def test_what_is_amended_is_picked_by_words_of_its_title(desk):
    publish(desk.workspace, regulation(desk.workspace, title="Exempelmyndighetens föreskrifter om gallring"))
    desk.new()
    box = desk.editor("andrar").box
    overtype(box, "gallr")
    press(box.offer_list.popup(), Qt.Key.Key_Down)
    press(box.offer_list.popup(), Qt.Key.Key_Return)
    assert desk.root.values("rpubl:andrar") == [Ref(PUBL + "emfs/2020:1")]
    assert box.text() == ""


def test_text_left_in_a_box_is_saved_when_another_record_is_opened(desk):
    other = publish(desk.workspace, regulation(desk.workspace))
    desk.new()
    draft = desk.session.stored.id
    overtype(desk.editor("keywords").box, "Arkiv")
    desk.session.open(other.id)
    assert records.load(desk.workspace, draft).record.root.values("dces:subject") == [Text("Arkiv", "sv")]
    assert (desk.chips("keywords"), desk.editor("keywords").box.text()) == ([], "")
    assert not records.load(desk.workspace, other.id).has_draft


def test_a_draft_saves_itself(desk, qtbot):
    desk.new()
    keys(desk.editor("title").box, "Fo\u0308re\u00adskrifter\u00a0om\u200b ting")
    qtbot.waitUntil(lambda: saved(desk).title == "Föreskrifter om ting")


def test_undo_takes_back_a_run_of_typing(desk):
    desk.new()
    desk.type(title="Rubrik", beslutsdatum="2026-01-02")
    press(desk.editor("beslutsdatum").box, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (desk.editor("beslutsdatum").box.text(), desk.session.record.title) == ("", "Rubrik")
    desk.window.action.redo.trigger()
    assert desk.editor("beslutsdatum").box.text() == "2026-01-02"


def word_file():
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "<w/>")
    return output.getvalue()


@pytest.mark.parametrize(
    ("contents", "said"),
    [
        (b"", "empty"),
        (make_pdf("x")[:300], "damaged"),
        (make_pdf("x", password="s"), "password"),
        (word_file(), "Word"),
    ],
    ids=["empty", "damaged", "password", "word"],
)
def test_a_bad_pdf_is_named_and_nothing_is_attached(desk, tmp_path, contents, said):
    (tmp_path / "text.pdf").write_bytes(contents)
    desk.new()
    desk.type(title="Rubrik")
    with answering("OK") as seen:
        drop(desk.form.files, tmp_path / "text.pdf")
    assert "text.pdf" in seen[0]
    assert said in seen[0]
    assert (desk.session.record.files, desk.session.record.title) == ((), "Rubrik")


def test_provisions_in_chapters_point_to_the_amended_regulation(desk):
    desk.new()
    editor = desk.editor("provisions")
    editor.effect.setCurrentIndex(editor.effect.findText("are repealed"))
    desk.type(provisions="2 kap. 3 a och 4 §§")
    assert editor.box.text() == "2 kap. 3 a och 4 §§"
    desk.type(andrar="2019:5", provisions="2 kap. 3 a och 4 §§")
    editor.table.item(1, 1).setText("7 §")
    cells = [[editor.table.item(row, column).text() for column in range(3)] for row in range(2)]
    assert cells == [
        ["2 kap. 3 a §", "", "2 kap. 3 a § EMFS 2019:5"],
        ["2 kap. 4 §", "7 § EMFS 2019:5", "2 kap. 4 § EMFS 2019:5"],
    ]
    [chapter] = desk.root.nodes("rpubl:kapitel")
    assert len(chapter.nodes("rpubl:paragraf")) == 2


def test_a_series_that_the_registry_lacks_is_added_from_the_field(desk):
    desk.new()
    desk.type(forfattningssamling="NÄFS", arsutgava="2026", lopnummer="1")
    with answering("Add"):
        click(desk.form, "Add it…")
    assert desk.window.record_pane.uri.text() == PUBL + "naefs/2026:1"
    assert "NÄFS" in (desk.workspace.path / "registry.toml").read_text("utf-8")


def test_a_further_property_is_added_with_a_warning_if_unknown(desk):
    desk.new()
    desk.form.further.unfold()

    def fill(dialog):
        dialog.name.setEditText("http://example.org/ns#farg")
        assert "does not know" in dialog.notices.notices[0].text
        dialog.name.setEditText("dct:audience")
        assert dialog.notices.notices == []
        keys(dialog.value, "Kommuner")
        dialog.accept()

    with answering(fill):
        click(desk.form, "Add a property…")
    assert b'<dct:audience xml:lang="sv">Kommuner</dct:audience>' in rdf(desk)


def test_changing_type_says_which_values_would_go(desk):
    desk.new()
    desk.type(beslutsdatum="2026-01-02", genomforDirektiv="direktiv 2006/48/EG")
    desk.choose(desk.window.menus.types, "Ordinance")
    assert desk.editor("utfardandedatum").box.text() == "2026-01-02"
    with answering("Change type") as seen:
        desk.choose(desk.window.menus.types, "Circular")
    assert "Implements directive" in seen[0]
    assert (desk.root.type, desk.root.values("rpubl:genomforDirektiv")) == ("rpubl:Cirkular", [])


def test_one_click_starts_an_amendment(desk):
    desk.session.open(publish(desk.workspace, regulation(desk.workspace)).id)
    desk.choose(desk.window.menus.more, "New: amendment")
    title = "Föreskrifter om ändring i Exempelmyndighetens föreskrifter (EMFS 2020:1) om ämne 1"
    assert (desk.editor("title").box.toPlainText(), desk.chips("andrar")) == (title, ["EMFS 2020:1"])


def test_keywords_come_from_the_agencys_published_list(desk):
    def add_keyword(dialog):
        dialog.add_row()
        dialog.table.item(0, 0).setText("Mätdon")
        dialog.accept()

    with answering(add_keyword):
        desk.window.action.keywords.trigger()
    desk.new()
    desk.type(keywords="mätdon; Vågar")
    assert desk.chips("keywords") == ["Mätdon", "Vågar"]
    assert desk.root.ref("dct:subject") == "https://rinfo.example/flode/amnesord.rdf#maetdon"
    assert "Mätdon" in (desk.workspace.public / "amnesord.rdf").read_text("utf-8")


def test_the_handbooks_decisions_and_referat_are_entered_from_what_is_printed(desk_for, tmp_path, samples):
    official = samples / "official/documents/publ"
    desk = desk_for(make_workspace(tmp_path / "hd", agency="Högsta domstolen"))
    title = "Överföring av mönsterregistrering på grund av bättre rätt till formgivarrätt"

    desk.new("VagledandeDomstolsavgorande")
    desk.type(
        malnummer="T 170-08",
        avgorandedatum="2009-11-04",
        domstolsavdelning="2",
        title=title,
        issued="2009-11-05",
    )
    desk.type(keywords="Formgivarrätt; Formgivning; Mönsterrätt; Godtrosförvärv; Dubbelöverlåtelse")
    desk.type(lagrum="1 §, 1 a §, 2 §, 5 §, 31 § och 32 § mönsterskyddslagen (1970:485)")
    desk.type(
        lagrum="Artikel 3, artikel 4 och artikel 27 Rådets förordning (EG) nr 6/2002 av den 12 december 2001"
    )
    lost, added = graph_differences((official / "Domslut/HD/2009/T_170-08.rdf").read_bytes(), rdf(desk))
    # The example repeats its two exact references as inexact ones, and lacks the identifier that is required.
    assert ["#lagrum> [<http://purl.org/dc/terms/description>" in line for line in lost] == [True, True]
    identifier, articles = sorted(line.split(" ", 1)[1] for line in added)
    assert (
        identifier == '<http://purl.org/dc/terms/identifier> "T 170-08"'
        and "Artikel 3, artikel 4" in articles
    )
    desk.publish()
    assert b"<content/>" in (desk.workspace.public / "index.atom").read_bytes()

    desk.choose(desk.window.menus.more, "New: report of the decision")
    desk.type(lopnummer="68", sidnummer="695", issued="2009-11-05")
    assert desk.window.record_pane.identifier.text() == "NJA 2009 s. 695"
    assert desk.root.ref("rpubl:referatAvDomstolsavgorande") == PUBL + "dom/hd/t_170-08/2009-11-04"
    for expected in (
        f'<owl:sameAs rdf:resource="{PUBL}rf/nja/2009:68"/>',
        ">NJA 2009:68<",
        title,
        "org/domstolsverket",
    ):
        assert expected in rdf(desk).decode()

    desk.new("VagledandeDomstolsavgorande")
    desk.type(
        malnummer="Ö 2034-09", avgorandedatum="2010-03-31", lagrum="8 kap. 2 § rättegångsbalken (1942:740)"
    )
    desk.type(
        rattsfallshanvisning=["NJA 1951 C 58", "NJA 1998 s. 22", "NJA 2007 N 72", "ecli:nl:hr:2024:309"]
    )
    assert desk.window.record_pane.uri.text() == PUBL + "dom/hd/oe_2034-09/2010-03-31"
    assert desk.root.ref("rpubl:lagrum") == PUBL + "sfs/1942:740#k_8-p_2"
    cited = [value.uri.removeprefix(PUBL) for value in desk.root.values("rpubl:rattsfallshanvisning")]
    assert cited == ["rf/nja/1951/not/c_58", "rf/nja/1998/s_22", "rf/nja/2007/not/n_72", ""]
    assert b"<dct:identifier>ECLI:NL:HR:2024:309</dct:identifier>" in rdf(desk)


def test_every_official_example_opens_in_its_form_and_is_left_unchanged(desk, samples):
    with Intake(desk.workspace) as intake:
        for path in sorted((samples / "official/documents").rglob("*.rdf")):
            stored = intake.add(path).stored
            desk.session.open(stored.id)
            for name in desk.session.form.fields:
                desk.editor(name).setFocus()
            assert desk.session.record == stored.record, path.name


@pytest.mark.parametrize("type_name", [form.name for form in builtin_catalogue().offered_types()])
def test_every_form_is_named_for_screen_readers_and_tabbed_through_in_order(desk, type_name):
    desk.new(type_name)
    boxes = [desk.editor(name).box for name in desk.session.form.fields]
    boxes[0].setFocus()
    reached = []
    while (focused := QApplication.focusWidget()) not in reached:
        reached.append(focused)
        press(focused, Qt.Key.Key_Tab)
    assert [widget for widget in reached if widget in boxes] == boxes
    unnamed = [
        w for w in reached if not (w.accessibleName() or (isinstance(w, QAbstractButton) and w.text()))
    ]
    assert unnamed == []
    assert desk.form.horizontalScrollBar().maximum() == 0


def test_a_message_at_a_field_is_no_taller_than_its_text(desk):
    desk.new()
    desk.type(beslutsdatum="30 februari 2026")
    QApplication.processEvents()
    [notice] = [n for n in desk.form.findChildren(Notice) if n.isVisible() and "30 februari" in n.text]
    assert notice.height() <= 3 * notice.fontMetrics().lineSpacing()


def test_bilagor_are_reordered_renamed_and_replaced(desk, tmp_path, monkeypatch):
    def rename(dialog):
        dialog.setTextValue("Blankett")
        dialog.accept()

    def commands(name):
        buttons = desk.form.files.findChildren(QAbstractButton)
        *_, more = (button for button in buttons if button.accessibleName() == f"More for {name}")
        return {action.text(): action for action in more.menu().actions()}

    publish(desk.workspace, regulation(desk.workspace))
    desk.window.watch()
    desk.open("EMFS 2020:1")
    desk.window.action.correct.trigger()
    for name in ("a.csv", "b.csv"):
        (tmp_path / name).write_text(name)
        drop(desk.form.files, tmp_path / name)
    assert not commands("a.csv")["Move up"].isEnabled()
    commands("b.csv")["Move up"].trigger()
    with answering(rename):
        commands("b.csv")["Change title…"].trigger()
    (other := tmp_path / "c.csv").write_text("c")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(other), ""))
    commands("b.csv")["Replace…"].trigger()
    QApplication.processEvents()
    assert "Blankett: c.csv\n" in (words := words_in(desk.form.files)) and "Bilaga 2: a.csv" in words
    desk.window.panes.history.redraw()
    table = desk.window.panes.history.table
    assert [table.item(row, 0).text() for row in range(table.rowCount())] == ["Attachments"]
    assert "c.csv" in table.item(0, 2).text()


@pytest.mark.parametrize(
    ("type_name", "name", "is_remarked"),
    [
        ("VagledandeDomstolsavgorande", "odd/not-a-regulation.pdf", True),
        ("Rattelseblad", "odd/correction-sheet.pdf", False),
        ("Myndighetsforeskrift", "odd/consolidated.pdf", True),
        ("KonsolideradGrundforfattning", "doc-01.pdf", False),
    ],
)
def test_an_attached_pdf_is_judged_by_the_form_it_is_attached_to(desk, samples, type_name, name, is_remarked):
    desk.new(type_name)
    assert "fills itself" in words_in(desk.form.files)
    drop(desk.form.files, samples / "pdf" / name)
    QApplication.processEvents()
    assert desk.session.record.document
    assert any(text.startswith("The PDF ") for text in desk.notices()) == is_remarked
    assert desk.form.further.statements() == []


def test_a_finding_about_no_field_opens_the_record_at_its_top(desk):
    desk.window.session.go_to(publish(desk.workspace, regulation(desk.workspace)).id, "")
    assert desk.form.further.body.isHidden() and desk.form.verticalScrollBar().value() == 0


def test_looking_for_a_further_property_draws_no_warning(desk):
    def look(dialog):
        dialog.name.setEditText("builds")
        assert dialog.notices.notices == []
        dialog.name.setCurrentIndex(dialog.name.findText("Builds on", Qt.MatchFlag.MatchStartsWith))
        assert dialog.kind.isHidden()
        dialog.reject()

    desk.new()
    with answering(look):
        desk.form.further.add_button.click()


def test_an_added_series_is_in_the_list_of_a_form_that_is_open(desk):
    desk.new()
    desk.workspace.register(series_for("NYFS", desk.workspace.registry, desk.workspace.settings.organisation))
    desk.window.watch()
    assert desk.editor("forfattningssamling").box.findText("NYFS", Qt.MatchFlag.MatchStartsWith) >= 0
