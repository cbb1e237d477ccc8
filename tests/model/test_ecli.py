import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop._errors import BadInput
from rinfo_desktop._model.ecli import (
    as_ecli,
    cited_eclis,
    ecli_node,
    looks_like_ecli,
    parse_ecli,
    replace_ecli,
)
from rinfo_desktop._model.record import Node, Record, Text

CITES = "rpubl:rattsfallshanvisning"
OLD, NEW = "ECLI:NL:HR:2020:1", "ECLI:NL:HR:2020:2"


@given(st.from_regex(r"ECLI:[A-Z]{2}:[A-Z][A-Z0-9]{0,6}:[0-9]{4}:[A-Z0-9.]{1,25}", fullmatch=True))
def test_any_well_formed_ecli_is_accepted_in_any_case(ecli):
    assert parse_ecli(ecli.lower()) == as_ecli(ecli.title()) == ecli


def test_what_pasting_adds_is_removed():
    assert parse_ecli("\ufeff ECLI:EU:C:\n2014:\u200b317\u00a0") == "ECLI:EU:C:2014:317"


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("EU:C:2014:317", "starts with"),
        ("ECLI NL:HR:2020:1", "starts with"),
        ("ECLI:NLD:HR:2020:1", "country code “NLD”"),
        ("ECLI:NL:1HR:2020:1", "court code “1HR”"),
        ("ECLI:NL:ABCDEFGH:2020:1", "court code"),
        ("ECLI:SE:MÖD:2020:1", "court code “MÖD”"),
        ("ECLI:NL:HR:20:1", "year “20”"),
        ("ECLI:NL:HR:٢٠٢٠:1", "year"),
        ("ECLI:NL:HR:2020:1-2", "number “1-2”"),
        ("ECLI:NL:HR:2020:1:2", "number “1:2”"),
        ("ECLI:NL:HR:2020:ſ", "number"),
        ("ECLI:NL:HR:2020:" + "1" * 26, "number"),
        ("ECLI:NL:HR:2020", "number is missing"),
        ("ECLI:NL::2020:1", "court code is missing"),
    ],
)
def test_the_faulty_part_is_named(text, named):
    with pytest.raises(BadInput, match=named):
        parse_ecli(text)


def test_a_malformed_ecli_still_looks_like_one():
    assert all(map(looks_like_ecli, ["ecli", " ECLI:NL", "Ecli NL HR"]))
    assert not any(map(looks_like_ecli, ["", "Eclipse mot Skatteverket", "NJA 2009 s. 695"]))


def test_the_node_has_no_type_or_uri_and_is_described_in_swedish():
    identifier = ("dct:identifier", Text(OLD))
    assert ecli_node(OLD.lower(), " ") == Node((identifier,))
    assert ecli_node(OLD, " Hoge Raad ") == Node((identifier, ("dct:description", Text("Hoge Raad", "sv"))))


def citing(*nodes):
    return Record(Node((("dct:identifier", Text(OLD)), *((CITES, node) for node in nodes))))


def test_only_valid_eclis_in_nested_nodes_are_cited():
    typed = [Node((("dct:identifier", Text(text)),)) for text in (NEW.lower(), NEW, "ECLI:NL", "RH 2001:1")]
    assert cited_eclis(citing(*typed)) == [NEW]


def test_replacing_keeps_the_description_and_the_records_own_identifier():
    assert replace_ecli(citing(ecli_node(OLD, "Hoge Raad")), OLD, NEW) == citing(ecli_node(NEW, "Hoge Raad"))


def test_replacing_does_not_cite_a_case_twice():
    assert replace_ecli(citing(ecli_node(OLD), ecli_node(NEW)), OLD, NEW) == citing(ecli_node(NEW))
