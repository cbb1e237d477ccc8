from PySide6.QtCore import Qt

from rinfo_desktop._model.regulation_text.blocks import BlockKind
from rinfo_desktop._model.regulation_text.wording import provisions
from rinfo_desktop._operations import text as texts
from rinfo_desktop._ui.panes.tabs import TEXT
from rinfo_desktop._workspace import records
from tests.reading import typesetting
from tests.regulations import amendment
from tests.sites import text_of
from tests.staff import answering, click, confirm_publishing, keys, overtype, press
from tests.texts import TEXT as EVERY_KIND
from tests.texts import amending, sections, with_text
from tests.workspaces import regulation


def approve(dialog):
    with answering("Approve"):
        click(dialog, "Approve the text…")


def proofread(desk, work):
    with answering(work):
        desk.window.action.proofread.trigger()


def test_from_pdf_to_approved_web_page(desk, tmp_path, qtbot):
    body = ("1 § Ett gäller.", "2 § Två gäller. Detta är nästa stycke.", "4 § Fyra gäller.")
    desk.window.filing.make_drafts([typesetting.regulation(tmp_path / "a.pdf", body=body)])

    def work(dialog):
        dialog.doubts.setCurrentRow(0)
        assert dialog.editor.number.text() == "2" and dialog.viewer.pages.places
        click(dialog, "It is right (Enter)")
        assert not dialog.doubts.count()
        dialog.view.choose(dialog.view.chosen + 1)
        overtype(dialog.editor.number, "3")
        dialog.view.choose(dialog.view.chosen - 1)
        assert dialog.editor.words.find("Detta")
        press(dialog.editor.words, Qt.Key.Key_Left)
        click(dialog, "&Split at the cursor")
        click(dialog, "Allmänna &råd")
        approve(dialog)

    proofread(desk, work)
    qtbot.waitUntil(lambda: any(notice.startswith("Approved by") for notice in desk.notices()))
    desk.publish()
    shown = text_of(desk.workspace, "visa/2021/nfs-2021-4.html")
    assert "2 § Två gäller. Allmänna råd Detta är nästa stycke. 3 § Fyra gäller." in shown


def test_every_block_can_be_shown_and_each_mending_undone(desk):
    stored = with_text(desk.workspace, regulation(desk.workspace), EVERY_KIND)
    desk.session.open(stored.id)

    def work(dialog):
        for row in range(len(EVERY_KIND.blocks)):
            dialog.view.choose(row)
            dialog.grab()
        assert dialog.draft.text == EVERY_KIND
        dialog.view.choose(17)
        dialog.editor.cells.item(1, 1).setText("200 kr")
        dialog.view.choose(10)
        keys(dialog.editor.words, "Obs ")
        dialog.editor.kind.activated.emit(dialog.editor.kind.findText("Not text"))
        assert dialog.draft.text.blocks[10].kind is BlockKind.NOT_TEXT
        for _ in range(2):
            dialog.draft.undo()
        assert dialog.draft.text.blocks[10] == EVERY_KIND.blocks[10]
        click(dialog, "Close")

    proofread(desk, work)
    saved = texts.stored_text(desk.workspace, stored.id)
    assert (saved.state, saved.text.blocks[17].rows[1][1].text) == (texts.TextState.CHANGED, "200 kr")


def test_publishing_an_amendment_offers_its_consolidation(desk):
    workspace = desk.workspace
    with_text(workspace, regulation(workspace), sections("Avgiften är 5 kr.", "Två."), approved=False)
    draft = records.create(workspace, amendment(workspace, "2020:1"))
    texts.set_text(workspace, draft.id, amending("att 1 § ska ha följande lydelse", {1: "Avgiften är 6 kr."}))
    desk.session.open(draft.id)

    def review(dialog):
        dialog.changes.setCurrentRow(0)
        assert "5 kr" in dialog.comparison.toPlainText() and "6 kr" in dialog.comparison.toPlainText()
        approve(dialog)

    with answering(confirm_publishing, "Work the amendments in", review):
        desk.window.action.publish.trigger()
    assert desk.window.panes.currentIndex() == TEXT
    assert "konsolidering/2021-03-01" in desk.publish()
    assert (
        provisions(texts.stored_text(workspace, desk.session.stored.id).text)[0].text == "Avgiften är 6 kr."
    )


def test_texts_become_searchable_in_the_background(desk, tmp_path, qtbot):
    desk.window.filing.make_drafts([typesetting.regulation(tmp_path / "a.pdf")])
    overtype(desk.window.list.search, "tillståndet")
    qtbot.waitUntil(lambda: not desk.listed())
    desk.window.indexer.start()
    qtbot.waitUntil(lambda: bool(desk.listed()), timeout=30_000)
