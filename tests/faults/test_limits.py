"""Each limit in docs/limits.md, at its real size where that is cheap. Files are sparse."""

import io
import zipfile

import pytest
from click.testing import CliRunner

from rinfo_desktop._cli.main import rinfo as command
from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats import limits, rdf_reader, sheets, table_reader
from rinfo_desktop._formats.atom import read_page
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._formats.skos import read_scheme
from rinfo_desktop._formats.toml import read_toml
from rinfo_desktop._formats.xml import read_xml
from rinfo_desktop._model.citations import Inexact, read_references
from rinfo_desktop._model.citations.typed_references import LONGEST_REFERENCES
from rinfo_desktop._site.look import read_look
from rinfo_desktop._workspace.workspace import Workspace
from tests.foreign_feeds import rdf, xhtml
from tests.soundness import all_records


def oversized(path, limit):
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        file.write(b"<")
        file.truncate(limit + 1)
    return path


def larger_than(limit):
    return f"larger than the limit of {limit // limits.MEGABYTE} MB"


@pytest.mark.parametrize(
    ("words", "name", "limit"),
    [
        ("add WS", "a.pdf", limits.ATTACHMENT_BYTES),
        ("add WS RDF --bilaga", "a.zip", limits.ATTACHMENT_BYTES),
        ("add WS", "a.rdf", limits.METADATA_BYTES),
        ("add WS", "a.xhtml", limits.METADATA_BYTES),
        ("uri", "a.rdf", limits.METADATA_BYTES),
        ("ecli show", "a.xml", limits.METADATA_BYTES),
        ("check", "index.atom", limits.FEED_PAGE_BYTES),
        ("import WS", "index.atom", limits.FEED_PAGE_BYTES),
        ("import WS", "a.pdf", limits.ATTACHMENT_BYTES),
        ("import WS", "a.csv", table_reader.TABLE_BYTES),
        ("import WS", "a.xlsx", table_reader.TABLE_BYTES),
    ],
)
def test_a_file_that_is_too_large_is_refused_by_name(rinfo, workspace, tmp_path, words, name, limit):
    (described := tmp_path / "sound.rdf").write_text(rdf(1), "utf-8")
    given = [{"WS": workspace.path, "RDF": described}.get(word, word) for word in words.split()]
    result = rinfo(*given, oversized(tmp_path / name, limit))
    assert result.exit_code == 1
    assert name in result.output and larger_than(limit) in result.output
    assert all_records(workspace) == []


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("registry.toml", limits.SETTINGS_BYTES),
        ("forms/Lag.toml", limits.SETTINGS_BYTES),
        ("keywords.rdf", limits.METADATA_BYTES),
    ],
)
def test_the_workspace_opens_without_an_own_file_that_is_too_large(workspace, name, limit):
    path = oversized(workspace.path / name, limit)
    with Workspace(workspace.path) as opened:
        [fault] = opened.faults
    assert path.name in fault and larger_than(limit) in fault


def test_settings_and_a_logo_that_are_too_large_are_named(workspace):
    oversized(workspace.path / "logo.png", 5 * limits.MEGABYTE)
    workspace.change_settings({"site": {"logo": "logo.png"}})
    [fault] = read_look(workspace).faults
    assert larger_than(5 * limits.MEGABYTE) in fault
    oversized(workspace.path / "settings.toml", limits.SETTINGS_BYTES)
    with pytest.raises(BadInput, match=f"settings.toml.*{larger_than(limits.SETTINGS_BYTES)}"):
        workspace.refresh()


def nested(depth, start="<a>", end="</a>", inside=""):
    return start * depth + inside + end * depth


@pytest.mark.parametrize("read", [read_rdf, read_page, read_scheme])
def test_xml_has_a_depth_and_a_longest_text(read):
    assert read_xml(nested(limits.XML_DEPTH).encode()).tag == "a"
    with pytest.raises(BadInput, match=f"nested more than {limits.XML_DEPTH} deep"):
        read(nested(limits.XML_DEPTH + 2).encode())
    with pytest.raises(BadInput, match=r"single text .* 10 MB"):
        read(nested(1, inside="x" * (limits.XML_TEXT_BYTES + 1)).encode())


def test_rdf_has_a_depth_whether_it_is_written_nested_or_flat():
    def written(depth):
        return rdf(1, extra=nested(depth, '<dct:relation rdf:parseType="Resource">', "</dct:relation>"))

    assert read_rdf(written(limits.RDF_DEPTH).encode()).title
    link = '<rdf:Description rdf:nodeID="n{}"><dct:relation rdf:nodeID="n{}"/></rdf:Description>'
    chain = "".join(link.format(number, number + 1) for number in range(2000))
    for text in (written(limits.RDF_DEPTH + 1), rdf(1).replace("</rdf:RDF>", chain + "</rdf:RDF>")):
        with pytest.raises(BadInput, match=f"nested more than {limits.RDF_DEPTH} deep"):
            read_rdf(text.encode())


def test_too_many_statements_are_refused_before_any_is_read(monkeypatch):
    monkeypatch.delattr(rdf_reader._Triples, "add")
    many = limits.RDF_STATEMENTS + 1
    page = xhtml(1).replace("</body>", '<p property="dct:relation"/>' * many + "</body>")
    for text in (rdf(1, extra="<dct:relation/>" * many), page):
        with pytest.raises(BadInput, match=f"more than {limits.RDF_STATEMENTS} statements"):
            read_rdf(text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "a = " + nested(limits.TOML_DEPTH + 1, "[", "]"),
        "a = " + nested(5000, "{a = ", "}", "1"),
        "a." * (limits.TOML_DEPTH + 1) + "a = 1",
        "a." * 400_000 + "a = 1",
    ],
    ids=["lists", "tables", "a key", "a very long key"],
)
def test_toml_has_a_depth(text):
    assert read_toml(("a = " + nested(limits.TOML_DEPTH, "[", "]")).encode()).values
    with pytest.raises(BadInput, match=f"nested more than {limits.TOML_DEPTH} deep"):
        read_toml(text.encode())


def packed(size):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(size))
    return data.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: b"\n" * (4 * sheets.ROWS + 1),
        lambda: b"a;" * sheets.COLUMNS + b"a",
        lambda: b";" * (sheets.CELLS + 1),
        lambda: packed(17 * limits.MEGABYTE),
    ],
    ids=["rows", "columns", "cells", "packing"],
)
def test_a_table_has_a_size(tmp_path, make):
    (path := tmp_path / "tabell").write_bytes(make())
    with pytest.raises(BadInput, match="over the limit"):
        table_reader.read_sheets(path, lambda cells: 0)


def test_a_text_too_long_for_a_list_of_references_is_kept_as_it_is(workspace):
    one = "11 § arkivförordningen (1991:446)"
    text = ", ".join([one] * (LONGEST_REFERENCES // len(one)))
    assert read_references(text, workspace.registry) == [Inexact(text)]


def test_running_text_has_a_size():
    result = CliRunner().invoke(command, ["cite", "-"], b" " * (limits.RUNNING_TEXT_BYTES + 1))
    assert result.exit_code == 1
    assert larger_than(limits.RUNNING_TEXT_BYTES) in result.output
