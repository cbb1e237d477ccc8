import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._formats.record_json import dump_record, load_record
from rinfo_desktop._formats.skos import read_scheme, write_scheme
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.record import Node, Record, Ref, Text, typed_node
from rinfo_desktop._model.text import clean
from tests.descriptions import NAMESPACES, description
from tests.graphs import graph_differences

CLEAN = description().decode()
texts = st.builds(Text, st.text().map(clean), st.sampled_from(["", "sv", "en"]), st.just(""))
refs = st.from_regex(r"https://rinfo\.example/[a-z&=?]{0,6}", fullmatch=True).map(Ref)
properties = st.sampled_from(["dct:title", "rpubl:andrar", "foaf:name", "http://example.org/ns#färg"])


def statements_about(values):
    return st.lists(st.tuples(properties, values), max_size=4, unique=True).map(tuple)


values = st.recursive(texts | refs, lambda inner: statements_about(inner).map(Node), max_leaves=8)


@given(statements_about(values))
def test_a_record_survives_rdf_and_the_database(statements):
    record = Record(typed_node("rpubl:Lag", *statements, uri="http://rinfo.lagrummet.se/publ/sfs/2020:1"))
    assert changed_keys(record, read_rdf(write_rdf(record))) == []
    assert load_record(dump_record(record)) == record


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("cp1252"),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("utf-8", "iso-8859-1").encode(),
        f"\r\n\r\n{CLEAN}".replace("\n", "\r\n").encode(),
    ],
    ids=["ansi", "bom", "utf-16", "utf-16 unmarked", "wrong declaration", "blank lines"],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(saved):
    assert read_rdf(saved) == read_rdf(description())


def test_an_entity_never_reads_a_file(tmp_path):
    (secret := tmp_path / "secret").write_text("hemligt")
    doctype = f'<!DOCTYPE x [<!ENTITY e SYSTEM "{secret.as_uri()}">]><rdf:RDF'
    with pytest.raises(BadInput, match="declares XML entities"):
        read_rdf(description(title="&e;").replace(b"<rdf:RDF", doctype.encode()))


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b" ", "empty"),
        (b"<a><b></a>", "line 1"),
        (b"<a/>", "neither RDF"),
        (f"<rdf:RDF {NAMESPACES}/>".encode(), "no document"),
    ],
)
def test_a_file_that_is_no_description_says_why(data, said):
    with pytest.raises(BadInput, match=said):
        read_rdf(data)


def test_editing_a_keyword_keeps_the_rest_of_the_list():
    listed = f"""<rdf:RDF {NAMESPACES} xmlns="http://www.w3.org/2004/02/skos/core#">
      <ConceptScheme rdf:about="https://rinfo.example/ord"/>
      <Concept rdf:about="https://rinfo.example/ord#vaag">
        <prefLabel xml:lang="en">Scales</prefLabel><prefLabel xml:lang="sv">Våg</prefLabel>
        <broader rdf:resource="https://rinfo.example/ord#maetdon"/>
      </Concept></rdf:RDF>"""
    scheme = read_scheme(listed.encode())
    assert [concept.label for concept in scheme.concepts] == ["Våg"]
    scheme.concepts[0] = scheme.concepts[0].with_texts("skos:prefLabel", ["Vågar"])
    assert graph_differences(listed.replace("Våg", "Vågar"), write_scheme(scheme)) == [[], []]
