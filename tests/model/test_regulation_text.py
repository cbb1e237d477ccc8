from dataclasses import replace

import pytest

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.text_json import dump_text, load_text, text_summary
from rinfo_desktop._model.regulation_text import parts, proofreading
from rinfo_desktop._model.regulation_text.blocks import (
    Block,
    Place,
    RegulationText,
    TableCell,
    TextDoubt,
    footnote_reference,
    split_at_references,
)
from rinfo_desktop._model.regulation_text.blocks import BlockKind as K
from rinfo_desktop._model.regulation_text.labels import follows, split_label
from rinfo_desktop._model.regulation_text.wording import provisions, undescribed_pictures

TEXT = RegulationText(
    (
        Block(K.TITLE, "Föreskrifter om arkiv"),
        Block(K.KAPITEL, "Inledning", "1"),
        Block(K.HEADING, "Tillämpning"),
        Block(K.PARAGRAF, f"Dessa gäller{footnote_reference('1')} för", "1"),
        Block(K.FOOTNOTE, "Jfr direktivet.", "1"),
        Block(K.ITEM, "arkiv om", "1."),
        Block(K.ITEM, "10 m², och", "a)", level=2),
        Block(K.ITEM, "museer.", "2."),
        Block(K.STYCKE, "De gäller alltid.", places=(Place(6, (1.0, 2.0, 3.0, 4.0)),)).doubted("Se efter."),
        Block(K.HEADING, "Allmänna råd", advice=True),
        Block(K.STYCKE, "Man bör gallra.", advice=True),
        Block(K.PARAGRAF, "Avgiften är", "1 a"),
        Block(K.TABLE, rows=((TableCell("Kopia"), TableCell("2 kr")),)),
        Block(K.PICTURE, picture=b"\x89PNG"),
        Block(K.TRANSITIONAL),
        Block(K.STYCKE, "Denna författning träder i kraft i dag."),
        Block(K.SIGNATURE, "Anna Berg"),
        Block(K.BILAGA, "Villkor", "1"),
        Block(K.PARAGRAF, "Ett villkor.", "1"),
    ),
    (TextDoubt("En sida är tom.", 2),),
)


def test_the_summary_has_the_binding_words_and_each_doubts_provision_and_page():
    assert text_summary(TEXT) == {
        "provisions": [
            {
                "id": "k_1-p_1",
                "text": "Dessa gäller för 1. arkiv om a) 10 m2, och 2. museer. De gäller alltid.",
            },
            {"id": "k_1-p_1_a", "text": "Avgiften är Kopia 2 kr"},
        ],
        "doubts": [
            {"id": None, "page": 3, "message": "En sida är tom."},
            {"id": "k_1-p_1", "page": 7, "message": "Se efter."},
        ],
    }


def test_parts_nest_and_have_ids():
    assert [(part.id, part.start, part.end) for part in parts.all_parts(TEXT)] == [
        ("k_1", 1, 14),
        ("k_1-rubrik_1", 2, 3),
        ("k_1-p_1", 3, 11),
        ("k_1-p_1_a", 11, 14),
        ("overgang", 14, 16),
        ("bilaga_1", 17, 19),
        ("bilaga_1-p_1", 18, 19),
    ]
    twice = RegulationText((Block(K.PARAGRAF, "A", "1"),) * 2)
    assert list(parts.parts_by_id(twice)) == ["p_1", "p_1.2"]


def test_stycken_punkter_and_headings_are_found():
    first = parts.parts_by_id(TEXT)["k_1-p_1"]
    assert parts.stycken(TEXT, first) == [range(3, 8), range(8, 9)]
    assert parts.punkter(TEXT, range(3, 8)) == [range(5, 7), range(7, 8)]


def test_a_repealed_paragraf_leaves_a_stub_and_a_renumbered_kapitel_moves_its_ids():
    found = parts.parts_by_id(TEXT)
    changed = parts.renumbered(parts.repealed(TEXT, found["k_1-p_1"], "RA-FS 2020:1"), found["k_1"], "2")
    assert [(p.id, p.repealed) for p in provisions(changed)] == [("k_2-p_1", True), ("k_2-p_1_a", False)]


def test_a_stored_text_comes_back_whole():
    assert load_text(dump_text(TEXT)) == TEXT


def test_a_reference_to_a_footnote_is_told_from_an_exponent():
    assert split_at_references(f"2 m²{footnote_reference('12')}.") == [("2 m²", "12"), (".", "")]


def test_joining_and_splitting_lose_no_word():
    joined = proofreading.join(TEXT, 5)
    assert joined.blocks[3].text.endswith("för 1. arkiv om")
    again = proofreading.split(joined, 3, joined.blocks[3].text.index("1. arkiv"))
    assert again.blocks[4] == TEXT.blocks[5]
    with pytest.raises(Refused):
        proofreading.join(TEXT, 12)


def test_a_block_that_changes_kind_keeps_its_words():
    stycke = proofreading.set_kind(TEXT, 11, K.STYCKE)
    assert stycke.blocks[11].text == "1 a § Avgiften är"
    assert proofreading.set_kind(stycke, 11, K.PARAGRAF) == TEXT
    for index in (12, 13):
        aside = proofreading.set_kind(TEXT, index, K.NOT_TEXT)
        assert proofreading.set_kind(aside, index, TEXT.blocks[index].kind) == TEXT
    with pytest.raises(Refused, match="3 §"):
        proofreading.set_kind(TEXT, 8, K.PARAGRAF)


def test_staff_mend_describe_and_settle():
    text = proofreading.reword_cell(proofreading.set_advice(TEXT, 8, True), 12, 0, 1, " 3  kr")
    assert [p.text[-10:] for p in provisions(text)] == ["2. museer.", "Kopia 3 kr"]
    assert undescribed_pictures(text) == [13]
    assert undescribed_pictures(proofreading.reword(text, 13, "En karta")) == []
    settled = proofreading.settle_doubt(
        proofreading.settle_doubt(TEXT, 8, "Se efter."), None, "En sida är tom."
    )
    assert settled == replace(TEXT, doubts=()).with_block(8, replace(TEXT.blocks[8], doubts=()))


@pytest.mark.parametrize(
    ("kind", "words", "expected"),
    [
        (K.PARAGRAF, "4a§ Den som", ("4 a", "Den som")),
        (K.PARAGRAF, "4 §§ gäller", None),
        (K.KAPITEL, "2 Kap. Avgifter", ("2", "Avgifter")),
        (K.KAPITEL, "Kapitel 2 – Avgifter", ("2", "Avgifter")),
        (K.AVDELNING, "ANDRA AVDELNINGEN", ("2", "")),
        (K.BILAGA, "Bilaga 2 a", ("2 a", "")),
        (K.BILAGA, "Bilaga till föreskrifterna", ("", "till föreskrifterna")),
        (K.ITEM, "b) museer", ("b)", "museer")),
    ],
)
def test_labels_are_split_from_the_words(kind, words, expected):
    assert split_label(kind, words) == expected


def test_numbers_follow_each_other():
    assert all(follows(*pair) for pair in [("", "1"), ("4", "4 a"), ("4 a", "4 b"), ("4 b", "5")])
    assert not any(follows(*pair) for pair in [("", "2"), ("4", "4 b"), ("4", "6"), ("4", "4")])
