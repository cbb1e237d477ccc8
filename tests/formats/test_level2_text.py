"""A text as XHTML+RDFa, and back."""

from dataclasses import replace

import pytest
import rdflib
from lxml import etree
from rdflib.compare import isomorphic

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.level2_reader import read_level2
from rinfo_desktop._formats.level2_writer import write_level2
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._model.identity import finish
from rinfo_desktop._model.provisions import new_row, rows_of, statements_of
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText
from rinfo_desktop._model.regulation_text.statements import stated_ids, with_parts
from rinfo_desktop._model.regulation_text.wording import provisions
from tests.texts import TEXT
from tests.workspaces import PUBL, regulation


def page(body):
    return f'<html xmlns="http://www.w3.org/1999/xhtml"><body>{body}</body></html>'.encode()


def wordings(data):
    return {provision.id: provision.text for provision in provisions(read_level2(data))}


def test_a_text_comes_back_as_it_was_written():
    assert read_level2(write_level2(TEXT)) == TEXT


def test_what_is_not_text_is_left_out_and_no_character_breaks_the_file():
    blocks = (Block(BlockKind.STYCKE, "A\x00 ]]> b\x0b"), Block(BlockKind.NOT_TEXT, "Hemligt"))
    assert read_level2(write_level2(RegulationText(blocks))).blocks == (Block(BlockKind.STYCKE, "A ]]> b"),)


def test_the_rdfa_states_just_what_the_rdf_xml_does(workspace):
    record = regulation(workspace, title='Om "hamnar" & <kajer>')
    typed = statements_of([new_row("2", "1 a", "rpubl:ersatter", f"{PUBL}emfs/2019:1")], record.root)
    record = replace(record, root=record.root._replace(statements=(*record.root.statements, *typed)))
    finished = finish(with_parts(record, stated_ids(TEXT)), workspace.catalogue)
    stated = read_rdf(write_level2(TEXT, finished))
    assert isomorphic(*(rdflib.Graph().parse(data=write_rdf(r), format="xml") for r in (finished, stated)))
    assert {row.node.uri: len(row.relations) for row in rows_of(stated.root)} == {
        **dict.fromkeys(["#k_1", "#k_1-p_1", "#k_1-p_2", "#k_2"], 0),
        "#k_2-p_1_a": 1,
    }


def test_a_repeated_number_gets_an_anchor_of_its_own_but_no_statement():
    text = RegulationText((Block(BlockKind.PARAGRAF, "Ett", "1"), Block(BlockKind.PARAGRAF, "Två", "1")))
    tree = etree.fromstring(write_level2(text))
    assert (tree.xpath("//@id"), tree.xpath("//*[@typeof]/@about")) == (["p_1", "p_1.2"], ["#p_1"])


def test_another_programs_file_is_read_by_its_rdfa():
    data = page(
        '<div typeof="x:Kapitel" about="#k_2"><h2>Avgifter</h2><div typeof="x:Paragraf" about="#k_2-p_3_a">'
        '<h3>Rubrik</h3>Avgift <i>tas</i>\n ut<ol start="2"><li><p>vid kaj,</p></li><li>b) på redd.</li></ol>'
        "<script>kod</script></div></div>"
    )
    assert wordings(data) == {"k_2-p_3_a": "Avgift tas ut 2. vid kaj, b) på redd."}


def test_unmarked_paragrafer_are_found_by_their_numbers_with_a_doubt():
    data = page("<pre>1 § Se\n\n2 § miljöbalken.\n\n2 § Slut.</pre>")
    assert wordings(data) == {"p_1": "Se 2 § miljöbalken.", "p_2": "Slut."}
    assert len(read_level2(data).doubts) == 1


def test_a_picture_outside_the_file_is_a_doubt():
    [block] = read_level2(page('<p><img src="bild.png"/></p>')).blocks
    assert block.kind is BlockKind.NOT_TEXT and block.doubts


def test_other_xml_is_refused():
    with pytest.raises(BadInput, match="not XHTML"):
        read_level2(b"<feed/>")
