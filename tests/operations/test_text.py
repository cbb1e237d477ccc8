"""From a text to the feed, the site and the search."""

import json
from io import BytesIO

import pytest
from pyRdfa import pyRdfa
from rdflib import Graph
from rdflib.compare import isomorphic

from rinfo_desktop._model.attachments import XHTML, with_document
from rinfo_desktop._model.regulation_text.proofreading import reword
from rinfo_desktop._operations import editing, publishing
from rinfo_desktop._operations import text as texts
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import Conflict, State
from tests.reading import typesetting
from tests.sites import assert_whole, page, text_of
from tests.soundness import assert_feed_is_true
from tests.texts import TEXT, sections, with_text
from tests.workspaces import files_in, publish, publish_drafts, regulation, stored_pdf

PAGE = "visa/2020/emfs-2020-1.html"


def is_public(workspace, word):
    return any(word.encode() in data for data in files_in(workspace.public).values())


def test_only_an_approved_text_goes_public(workspace, rinfo):
    stored = with_text(workspace, regulation(workspace), approved=False)
    assert not is_public(workspace, "pollare")
    texts.approve(workspace, texts.open_text(workspace, stored.id))
    assert records.load(workspace, stored.id).state is State.CORRECTION
    assert not is_public(workspace, "pollare")
    [stored] = publish_drafts(workspace, stored)
    [level2] = [file for file in stored.live.files if file.media_type == XHTML]
    assert level2.rel == "alternate"
    rdfa = pyRdfa(media_type=XHTML).graph_from_source(BytesIO((workspace.public / level2.path).read_bytes()))
    assert isomorphic(rdfa, Graph().parse(data=stored.live.rdf, format="xml"))
    assert b"2020:1#k_2-p_1_a" in stored.live.rdf
    assert_feed_is_true(workspace)
    assert_whole(workspace)
    assert rinfo("check", workspace.public).exit_code == rinfo("verify", workspace.path).exit_code == 0
    written = files_in(workspace.public)
    publishing.rebuild(workspace)
    assert files_in(workspace.public) == written
    texts.take_back(workspace, stored.id)
    publish_drafts(workspace, stored)
    assert not is_public(workspace, "pollare")


def test_the_page_has_anchors_and_links_and_keeps_text_as_text(workspace):
    with_text(workspace, regulation(workspace))
    with_text(workspace, regulation(workspace, 2), sections("Ett.", "Två.", "Tre."))
    tree = page(workspace, PAGE)
    assert "gäller <b>kajer</b> & bryggor" in tree.get_element_by_id("k_1-p_1").text_content()
    assert {link.text: link.get("href") for link in tree.xpath("//*[@id='k_1-p_1']//a")} == {
        "2 §": "#k_1-p_2",
        "2 kap. 1 a §": "#k_2-p_1_a",
        "3 § EMFS 2020:2": "../../visa/2020/emfs-2020-2.html#p_3",
    }
    assert all(tree.xpath("//*[@id=$id]", id=href[1:]) for href in tree.xpath("//@href") if href[0] == "#")
    assert "är det PDF-filen som gäller" in text_of(workspace, PAGE)


def test_a_new_pdf_takes_the_approval_back_until_the_correction_is_discarded(workspace):
    stored = with_text(workspace, regulation(workspace))
    replaced = records.save(workspace, stored, with_document(stored.record, stored_pdf(workspace, "Ny")))
    [planned] = publishing.plan(workspace, [stored.id])
    assert "text-not-approved" in [problem.rule for problem in planned.problems]
    editing.discard(workspace, replaced)
    assert texts.open_text(workspace, stored.id).state is texts.TextState.APPROVED


def test_colleagues_mendings_are_merged_and_what_was_not_seen_is_not_approved(workspace):
    shown = texts.set_text(workspace, publish(workspace, regulation(workspace)).id, sections("Ett.", "Två."))
    texts.save_text(workspace, shown, reword(shown.text, 1, "Deras."))
    with pytest.raises(Conflict):
        texts.approve(workspace, shown)
    with pytest.raises(texts.TextClash):
        texts.save_text(workspace, shown, reword(shown.text, 1, "Min."))
    assert texts.save_text(workspace, shown, reword(shown.text, 2, "Min.")).text == sections("Deras.", "Min.")


@pytest.mark.parametrize(
    ("words", "is_found"),
    [
        ("anläggningarna", True),
        ("VILLKOR tillstånd", False),
        ("tillstand föreskrift", True),
        ('" OR *', False),
    ],
)
def test_a_draft_pdf_is_searched_in_any_form_of_its_words(workspace, rinfo, tmp_path, words, is_found):
    rinfo("add", workspace.path, typesetting.regulation(tmp_path / "a.pdf"))
    assert rinfo("search", workspace.path, words).stdout == "NFS 2021:4\n" * is_found


def test_the_command_prints_and_approves(workspace, rinfo):
    with_text(workspace, regulation(workspace), TEXT, approved=False)
    assert 'id="k_1-p_1"' in rinfo("text", workspace.path, "EMFS 2020:1").stdout
    assert json.loads(rinfo("text", workspace.path, "EMFS 2020:1", "--approve", "--json").stdout)["approved"]
    rinfo("publish", workspace.path)
    assert is_public(workspace, "pollare")
