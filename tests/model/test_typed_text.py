from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop._model.dates import parse_date, swedish_date
from rinfo_desktop._model.provisions import read_numbers
from rinfo_desktop._model.text import clean, fold, natural_key
from rinfo_desktop._model.titles import cited_title
from rinfo_desktop._model.uris import segment


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-01",
        "20260301",
        "1/3 2026",
        "den 1 mars 2026",
        "1:a Mars 2026.",
        "1.3.2026",
        "2026–03–01",
        "1 March 2026",
        "2026-03-01 00:00:00",
        "den\u00a01\u00a0mars 2026",
    ],
)
def test_a_date_is_read_as_people_type_it(text):
    assert parse_date(text) == date(2026, 3, 1)


@pytest.mark.parametrize(
    "text", ["2026-02-30", "01/02/03", "260301", "mars 2026", "1 ma 2026", "0000-01-01", ""]
)
def test_an_impossible_or_ambiguous_date_is_not_guessed(text):
    assert parse_date(text) is None


@given(st.dates(min_value=date(1600, 1, 1)))
def test_a_printed_date_reads_back(day):
    assert parse_date(swedish_date(day)) == parse_date(str(day)) == day


@pytest.mark.parametrize(
    ("pasted", "plain"),
    [
        ("före\u00adskrift", "föreskrift"),
        ("före\u00ad\r\nskrift", "föreskrift"),
        (" 11\u00a0§\t\u202farkiv\x00\x07\u200b", "11 § arkiv"),
        ("ra\u030ad", "råd"),
        ("RA\x1eFS", "RA-FS"),
        ("avgi\ufb00", "avgiff"),
    ],
)
def test_pasted_text_is_cleaned(pasted, plain):
    assert clean(pasted) == plain


@given(st.text())
def test_cleaning_twice_changes_nothing_and_leaves_only_what_xml_can_hold(text):
    assert clean(clean(text)) == clean(text)
    assert not [letter for letter in clean(text) if letter < " " or letter in "\ufffe\uffff"]


def test_search_ignores_case_and_accents_and_order_is_swedish():
    assert fold("FÖRESKRIFT") == "foreskrift"
    names = ["AFS 2004:2", "AFS 2004:10", "ZFS 2004:1", "ÅFS 2004:1", "ÄFS 2004:1", "ÖFS 2004:1"]
    assert sorted(set(names), key=natural_key) == names


def test_a_uri_segment_follows_the_principles():
    assert segment(" Åäö Æøüé 170-08 ") == "aaaeoe_aeoeuee_170-08"


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1-3 §§", [("", "1"), ("", "2"), ("", "3")]),
        ("2 kap. 3 a och 4 §§, 3 kap.", [("2", "3 a"), ("2", "4"), ("3", "")]),
        ("5-1 §§", None),
        ("1-9999 §§", None),
        ("bilagan", None),
    ],
)
def test_lists_of_provisions(text, numbers):
    assert read_numbers(text) == numbers


@pytest.mark.parametrize(
    ("title", "identifier", "cited"),
    [
        ("Lag (1982:80) om anställningsskydd;", "SFS 1982:80", "lagen (1982:80) om anställningsskydd"),
        ("Arkivförordning", "SFS 1991:446", "arkivförordningen (1991:446)"),
        ("Plan- och bygglag", "SFS 2010:900", "plan- och bygglagen (2010:900)"),
        (
            "Verkets föreskrifter och allmänna råd om tak",
            "XFS 2020:1",
            "Verkets föreskrifter och allmänna råd (XFS 2020:1) om tak",
        ),
    ],
)
def test_a_regulation_is_named_as_an_amendments_title_names_it(title, identifier, cited):
    assert cited_title(title, identifier) == cited
