"""A short seeded run of each fuzzing target, and what longer searches have found."""

from random import Random

import pytest

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._formats.rdf_writer import write_rdf
from rinfo_desktop._model.record import Text
from rinfo_desktop._model.stamps import instant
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


def test_a_stamp_past_the_last_that_can_be_stored_is_refused(workspace):
    workspace.clock = lambda: instant("2262-04-11T23:47:15.854Z")
    publish(workspace, regulation(workspace, 1))
    with pytest.raises(Refused, match="too far ahead"):
        publish(workspace, regulation(workspace, 2))
    assert_feed_is_true(workspace)
