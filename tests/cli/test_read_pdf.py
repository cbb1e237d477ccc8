import json
import re
from pathlib import Path

from click.testing import CliRunner

from rinfo_desktop._cli.main import rinfo
from tests.reading.typesetting import TITLE, regulation


def run(*arguments):
    return CliRunner().invoke(rinfo, ["read-pdf", *map(str, arguments)])


def test_a_bad_file_does_not_stop_the_rest(tmp_path):
    (tmp_path / "empty.pdf").touch()
    result = run("--json", tmp_path / "empty.pdf", tmp_path / "gone.pdf", regulation(tmp_path / "a.pdf"))
    assert result.exit_code == 1
    assert "empty.pdf: The file is empty." in result.stderr
    assert "gone.pdf: There is no such file" in result.stderr
    assert json.loads(result.stdout) == {
        "file": str(tmp_path / "a.pdf"),
        "kind": "regulation",
        "type": "Myndighetsforeskrift",
        "identifier": "NFS 2021:4",
        "title": TITLE,
        "beslutsdatum": "2021-05-06",
        "utkomFranTryck": "2021-05-12",
        "ikrafttradandedatum": "2021-07-01",
        "beslutadAv": "http://rinfo.lagrummet.se/org/naturvaardsverket",
        "bemyndigande": ["http://rinfo.lagrummet.se/publ/sfs/1998:899#p_47"],
        "andrar": [],
        "upphaver": [],
        "genomforDirektiv": [],
    }


def test_the_default_is_for_people(tmp_path):
    amendment = regulation(
        tmp_path / "a.pdf",
        title="Föreskrifter om ändring i föreskrifterna (NFS 2015:2) om buller;",
        preamble="Naturvårdsverket föreskriver att 2 kap. 3 § ska upphöra att gälla.",
    )
    result = run(amendment, regulation(tmp_path / "b.pdf", decision="Konsoliderad version"))
    assert result.exit_code == 0
    for row in (
        "Identifier +NFS 2021:4",
        "Decided by +Naturvårdsverket",
        "Repeals +2 kap. 3 §",
        "Consolidates +NFS 2021:4",
    ):
        assert re.search(row, result.stdout)
    assert "b.pdf: The PDF is a consolidated version" in result.stderr


def comparable(value):
    return (
        sorted(value)
        if isinstance(value, list)
        else re.sub("[‐‑–—]", "-", value or "").casefold().rstrip(".")
    )


def test_real_regulations(samples):
    key = [json.loads(line) for line in (samples / "pdf" / "expected.jsonl").read_text("utf-8").splitlines()]
    result = run("--json", *(samples / "pdf" / expected["file"] for expected in key))
    for expected, line in zip(key, result.stdout.splitlines(), strict=True):
        found = json.loads(line)
        found["file"] = Path(found["file"]).name
        known = {name: comparable(value) for name, value in expected.items() if value is not None}
        assert {name: comparable(found.get(name)) for name in known} == known
