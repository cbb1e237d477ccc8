import re

import pytest

from rinfo_desktop._check.check import Check
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._model.record import Ref
from rinfo_desktop._workspace import records
from tests.tables import all_cells, all_stored, imported, messages, results, write_table
from tests.workspaces import PUBL, make_workspace, publish_drafts

SITE = "http://rinfo.lagrummet.se/"
HEADER = ["AvgorandeIdNr", "Myndighetskod", "MalNr", "AvgorandeDatum", "RubrikText", "PublikationsBeteckning"]


@pytest.fixture
def courts(tmp_path):
    with make_workspace(tmp_path / "ws", "Domstolsverket") as made:
        yield made


@pytest.fixture
def bilaga_8(samples, tmp_path):
    """The handbook's four tables as files. It prints the first one turned, and two headers without a tab."""
    text = (samples.parent / "spec" / "handbok-avgoranden.txt").read_text("utf-8")
    text = re.sub(
        r"(?m)^(AvgorandeIdNr) ", "\\1\t", text.rpartition("\nBilaga 8:")[2].partition("\nBilaga 9:")[0]
    )
    (tmp_path / "tables").mkdir()
    for name, part in zip(
        ("Avgorande", "Lagrum", "Sokord", "Rattsfall"), text.split("i tabellen")[1:], strict=True
    ):
        rows = [line.split("\t") for line in part.splitlines() if "\t" in line]
        rows = zip(*rows, strict=True) if name == "Avgorande" else rows
        write_table(tmp_path / "tables" / f"{name}.csv", rows, ";", "cp1252")
    return tmp_path / "tables"


def refs(root, prop):
    return [value.uri.removeprefix(SITE) for value in root.values(prop) if isinstance(value, Ref)]


def test_the_rows_of_bilaga_8(courts, bilaga_8):
    assert imported(courts, bilaga_8).summary == "New: 3."
    stored, cells = all_stored(courts), all_cells(courts)
    published = dict(zip(stored, publish_drafts(courts, *stored.values()), strict=True))
    first, second, referat = (
        read_rdf(published[name].live.rdf).root for name in ("T 170-08", "Ö 2034-09", "NJA 2009 s. 695")
    )

    assert (first.type, first.uri) == (
        "rpubl:VagledandeDomstolsavgorande",
        f"{PUBL}dom/hd/t_170-08/2009-11-04",
    )
    assert refs(first, "dct:publisher") == ["org/hoegsta_domstolen"]
    assert (first.text("rpubl:domstolsavdelning"), first.values("dct:issued")) == ("2", [])
    sections = [f"publ/sfs/1970:485#p_{number}" for number in ("1", "1_a", "2", "5", "31", "32")]
    assert refs(first, "rpubl:lagrum") == [*sections, "ext/eur-lex/32002R0006"]
    assert len(first.values("dct:subject")) == 5

    assert second.uri == f"{PUBL}dom/hd/oe_2034-09/2010-03-31"
    assert refs(second, "rpubl:lagrum") == ["publ/sfs/1942:740#k_8-p_2"]
    cited = ("1951/not/c_58", "1998/s_22", "2000/s_135", "2007/not/n_72")
    assert refs(second, "rpubl:rattsfallshanvisning") == [f"publ/rf/nja/{case}" for case in cited]
    assert cells["Ö 2034-09"]["keywords"] == "Advokat\nDispens"

    assert (referat.type, referat.uri) == ("rpubl:Rattsfallsreferat", f"{PUBL}rf/nja/2009/s_695")
    assert refs(referat, "owl:sameAs") == ["publ/rf/nja/2009:68"]
    assert refs(referat, "rpubl:rattsfallspublikation") == ["serie/rf/nja"]
    assert refs(referat, "dct:publisher") == ["org/domstolsverket"]
    assert referat.ref("rpubl:referatAvDomstolsavgorande") == first.uri
    assert referat.text("rpubl:referatrubrik") == first.text("dct:title") != ""
    assert referat.text("dct:bibliographicCitation") == "NJA 2009:68"
    assert stored["NJA 2009 s. 695"].record.document.media_type == "text/html"

    assert [f for f in Check(str(courts.public), courts.catalogue).findings() if f.severity == "error"] == []
    revision = records.workspace_revision(courts)
    assert imported(courts, bilaga_8).summary == "Unchanged: 3."
    assert records.workspace_revision(courts) == revision


@pytest.mark.parametrize(
    ("code", "citation", "court", "referat"),
    [
        ("ADO", "AD 2012 nr 7", "ad", "ad/2012:7"),
        ("HFD", "HFD 2012 ref. 14", "hfd", "hfd/2012:14"),
        ("REGR", "RÅ 2010 ref. 14", "regr", "ra/2010:14"),
        ("MIOD", "MIG 2012:3", "mig", "mig/2012:3"),
        ("HSV", "RH 2012:9", "hsv", "rh/2012:9"),
    ],
)
def test_other_courts(workspace, tmp_path, code, citation, court, referat):
    table = write_table(tmp_path / "a.xlsx", [HEADER, [1, code, "12-11", "2012-05-04", "Fråga", citation]])
    uris = [outcome.uri.removeprefix(PUBL) for outcome in imported(workspace, table).outcomes]
    assert uris == [f"dom/{court}/12-11/2012-05-04", f"rf/{referat}"]
    assert all_cells(workspace)[citation]["publisher"] == "Domstolsverket"


def test_two_decisions_share_a_referat_and_bad_rows_are_named(courts, tmp_path):
    rows = [
        [1, "HDO", "B1-11", "2012-05-04", "Ett", "NJA 2012 s. 1"],
        [2, "HDO", "B2-11", "2012-05-04", "Två", "NJA 2012 s. 1"],
        [3, "XYZ", "B3-11", "2012-05-04", "Tre", ""],
        [4, "HDO", "B4-11", "2012-05-04", "Fyra", "kommer senare"],
    ]
    words = write_table(tmp_path / "s.csv", [["AvgorandeIdNr", "SokOrd"], [1, "Stöld"], [9, "Rån"]])
    assert "Avgorande is missing" in messages(imported(courts, words))[0]
    report = imported(courts, write_table(tmp_path / "a.csv", [HEADER, *rows]), words)
    refused = [place for place, result in results(report) if result == "refused"]
    assert refused == ["a.csv, row 4", "a.csv, row 5", "s.csv, row 3"]
    stored = all_stored(courts)
    assert set(stored) == {"B 1-11", "B 2-11", "B 4-11", "NJA 2012 s. 1"}
    reported = refs(stored["NJA 2012 s. 1"].record.root, "rpubl:referatAvDomstolsavgorande")
    assert reported == [f"publ/dom/hd/b_{number}-11/2012-05-04" for number in (1, 2)]
