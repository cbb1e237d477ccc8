"""A short seeded run of each fuzzing target, and what longer searches have found."""

from random import Random

import pytest

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._model.record import Text
from rinfo_desktop._model.rules import record_problems
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._model.vocabulary import NAMESPACES, property_name
from tests.faults import seeds
from tests.faults.fuzzing import Bench, spoil
from tests.foreign_feeds import rdf
from tests.soundness import assert_feed_is_true
from tests.workspaces import publish, regulation

RUNS = {"citations": 100, "dates": 1000, "pdf_text": 20, "fields": 8, "tables": 6, "rdf": 8, "feeds": 6}


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    return Bench(tmp_path_factory.mktemp("bench"))


@pytest.mark.parametrize(("target", "runs"), RUNS.items())
def test_spoilt_input_is_read_or_refused(bench, target, runs):
    sound, random = seeds.sound_inputs(bench.folder)[target], Random(target)
    for _ in range(runs):
        getattr(bench, target)(spoil(random.choice(sound), random))


def test_a_long_xml_literal_is_read_whole_and_written_back():
    inner = 'a &amp; <b xmlns="">fet</b>, ' * 5000
    record = read_rdf(rdf(1, extra=f'<dct:abstract rdf:parseType="Literal">{inner}</dct:abstract>').encode())
    assert record.root.values("dct:abstract") == [Text("a &amp; <b>fet</b>, " * 5000, "", "rdf:XMLLiteral")]
    assert read_rdf(write_rdf(record)) == record


UNWRITABLE = [
    *("http://a.example/b#c#", "http://a.example/å/", "http://a.example/%z/", "http://a:b/", "http://a@b@c/"),
    "http://www.w3.org/2000/xmlns/",
    f"http://a.example/{'a' * 1000}/",
]


@pytest.mark.parametrize("name", [*(f"{start}Name" for start in UNWRITABLE), NAMESPACES["rdf"] + "about"])
def test_a_name_that_xml_cannot_write_is_kept_as_a_class_and_refused_as_a_property(name):
    typed = f'<dct:relation rdf:parseType="Resource"><rdf:type rdf:resource="{name}"/></dct:relation>'
    record = read_rdf(rdf(1, extra=typed).encode())
    assert read_rdf(write_rdf(record)) == record
    assert property_name(name) == ""


def test_an_address_is_never_taken_for_a_blank_node(workspace):
    record = read_rdf(rdf(1, extra='<dct:relation rdf:resource="_:http://a.example/b"/>').encode())
    assert "invalid-iri" in [problem.rule for problem in record_problems(record, workspace.catalogue)]
    assert read_rdf(write_rdf(record)) == record


def test_a_stamp_past_the_last_that_can_be_stored_is_refused(workspace):
    workspace.clock = lambda: instant("2262-04-11T23:47:15.854Z")
    publish(workspace, regulation(workspace, 1))
    with pytest.raises(Refused, match="too far ahead"):
        publish(workspace, regulation(workspace, 2))
    assert_feed_is_true(workspace)
