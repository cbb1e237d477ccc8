"""The command line's contract: its results, messages and exit status."""

import json
import shutil

import pytest

from tests.descriptions import description
from tests.pdfs import make_pdf
from tests.workspaces import BASE_URL, PUBL, files_in

pytestmark = pytest.mark.windows

URI = PUBL + "ra-fs/2020:1"
INIT = ("--agency", "Riksarkivet", "--email", "registrator@rinfo.example", "--base-url", BASE_URL)


@pytest.fixture
def ws(rinfo, tmp_path):
    assert rinfo("init", tmp_path / "arbetsyta åäö", *INIT).exit_code == 0
    return tmp_path / "arbetsyta åäö"


@pytest.fixture
def add(rinfo, ws, tmp_path):
    def add_description(*options, **values):
        (tmp_path / "a.rdf").write_bytes(description(**values))
        return rinfo("add", ws, tmp_path / "a.rdf", *options)

    return add_description


def states(rinfo, ws):
    rows = map(json.loads, rinfo("list", ws, "--json").stdout.splitlines())
    return [(row["identifier"], row["state"]) for row in rows]


def feed(ws):
    return (ws / "public/index.atom").read_text("utf-8")


def test_a_document_is_added_published_corrected_and_withdrawn(rinfo, ws, add, tmp_path):
    for name in ("text", "bilaga"):
        (tmp_path / f"{name}.pdf").write_bytes(make_pdf(name))
    added = add("--document", tmp_path / "text.pdf", "--bilaga", tmp_path / "bilaga.pdf")
    assert (added.exit_code, added.stdout) == (0, URI + "\n")
    assert URI not in feed(ws)

    assert rinfo("publish", ws).stdout == URI + "\n"
    assert f'dct:isFormatOf="{URI}#bilaga_1"' in feed(ws)
    assert rinfo("show", ws, "ra-fs 2020:1").stdout_bytes in files_in(ws / "public").values()

    assert "draft correction" in add(title="Riksarkivets föreskrifter om annat").stderr
    assert states(rinfo, ws) == [("RA-FS 2020:1", "correction")]
    assert rinfo("publish", ws, URI).exit_code == 0
    assert "om annat" in feed(ws)
    assert "#bilaga_1" in feed(ws)

    assert rinfo("withdraw", ws, "RA-FS 2020:1").stdout == URI + "\n"
    assert states(rinfo, ws) == [("RA-FS 2020:1", "withdrawn")]
    assert not [name for name in files_in(ws / "public/dokument") if name.endswith(".pdf")]
    assert rinfo("withdraw", ws, URI).exit_code == 1
    assert rinfo("publish", ws, URI).stdout == URI + "\n"


def test_an_error_keeps_its_draft_back_and_a_warning_does_not(rinfo, ws, add):
    add(number="1")
    add(number="2", decided="2020-02-30")
    result = rinfo("publish", ws)
    assert (result.exit_code, result.stdout) == (1, URI + "\n")
    assert "RA-FS 2020:1: warning: No PDF is attached." in result.stderr
    assert "RA-FS 2020:2: error: “2020-02-30” is not a day" in result.stderr
    assert states(rinfo, ws) == [("RA-FS 2020:1", "published"), ("RA-FS 2020:2", "draft")]


def test_the_list_is_in_number_order(rinfo, ws, add):
    for number in ("10", "2", "1"):
        add(number=number)
    assert [line.split("\t")[0] for line in rinfo("list", ws).stdout.splitlines()] == [
        f"RA-FS 2020:{number}" for number in (1, 2, 10)
    ]


def test_adding_what_is_published_makes_no_draft(rinfo, ws, add):
    add()
    rinfo("publish", ws)
    assert "published already" in add().stderr
    assert states(rinfo, ws) == [("RA-FS 2020:1", "published")]


def test_discarding_a_correction_leaves_what_is_published(rinfo, ws, add):
    add()
    rinfo("publish", ws)
    add(title="Riksarkivets föreskrifter om annat")
    assert rinfo("discard", ws, URI).exit_code == 0
    assert "om annat" not in rinfo("show", ws, URI).stdout
    assert rinfo("discard", ws, URI).exit_code == 1


def test_a_lost_feed_folder_is_rebuilt_byte_for_byte(rinfo, ws, add):
    add()
    rinfo("publish", ws)
    before = files_in(ws / "public")
    shutil.rmtree(ws / "public")
    assert rinfo("rebuild", ws).exit_code == 0
    assert files_in(ws / "public") == before


def test_one_bad_file_does_not_stop_the_rest(rinfo, ws, tmp_path):
    (tmp_path / "bad.rdf").write_text("<rdf:RDF")
    (tmp_path / "good.rdf").write_bytes(description())
    result = rinfo("add", ws, *(tmp_path / name for name in ("bad.rdf", "absent.rdf", "good.rdf")))
    assert (result.exit_code, result.stdout) == (1, URI + "\n")
    assert "bad.rdf: It is not well-formed XML" in result.stderr
    assert "absent.rdf: There is no such file" in result.stderr


def test_init_takes_a_feed_id_and_the_complete_form(rinfo, tmp_path):
    rinfo("init", tmp_path / "ws", *INIT, "--feed-id", "tag:rinfo.example,2009:flode", "--complete")
    assert "<id>tag:rinfo.example,2009:flode</id>" in feed(tmp_path / "ws")
    assert "<fh:complete/>" in feed(tmp_path / "ws")


@pytest.mark.parametrize(
    "faulty", [("--email", "ingen"), ("--base-url", "ftp://rinfo.example"), ("--agency", " ")]
)
def test_init_refuses_a_bad_value_and_leaves_nothing(rinfo, tmp_path, faulty):
    result = rinfo("init", tmp_path / "ws", *INIT, *faulty)
    assert (result.exit_code, result.stdout) == (1, "")
    assert not (tmp_path / "ws").exists()


def test_refusals_exit_with_1_and_wrong_usage_with_2(rinfo, ws, tmp_path):
    refusals = [("init", ws, *INIT), ("list", tmp_path), ("show", ws, "RA-FS 1999:9"), ("publish", ws, URI)]
    assert {(result.exit_code, result.stdout) for result in (rinfo(*words) for words in refusals)} == {
        (1, "")
    }
    misuses = [("init", ws), ("add", ws), ("frobnicate",), ("add", ws, "a", "b", "--document", "c")]
    assert {rinfo(*words).exit_code for words in misuses} == {2}


def test_a_web_address_needs_no_scheme(rinfo, tmp_path):
    agency = ("--agency", "Riksarkivet", "--email", "a@example.se")
    made = rinfo("init", tmp_path / "ws", *agency, "--base-url", "www.example.se/fs")
    assert "https://www.example.se/fs/index.atom" in made.stderr
