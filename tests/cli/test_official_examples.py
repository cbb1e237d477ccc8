"""Domstolsverket's own examples, through the commands."""

from lxml import etree

from tests.descriptions import NAMESPACES, description
from tests.graphs import graph_differences
from tests.workspaces import PUBL

ATOM = "{http://www.w3.org/2005/Atom}"


def test_uri_gives_every_official_case(rinfo, samples, tmp_path):
    expected, computed = [], []
    for entry in etree.parse(samples / "official/uri-cases.atom").iterfind(f"{ATOM}entry"):
        inner = b"".join(etree.tostring(node) for node in entry.find(f"{ATOM}content").iterchildren("*"))
        (tmp_path / "case.rdf").write_bytes(b"<rdf:RDF %s>%s</rdf:RDF>" % (NAMESPACES.encode(), inner))
        base, celex, number = entry.findtext(f"{ATOM}id").strip().partition("/eur-lex/")
        expected.append(base + celex + number.upper())
        computed.append(rinfo("uri", tmp_path / "case.rdf").stdout.strip())
    assert len(expected) == 44
    assert computed == expected


def test_uri_is_computed_and_not_read(rinfo, tmp_path):
    (tmp_path / "a.rdf").write_bytes(description().replace(b"ra-fs/2020:1", b"sfs/1999:9"))
    assert rinfo("uri", tmp_path / "a.rdf").stdout == PUBL + "ra-fs/2020:1\n"
    (tmp_path / "a.rdf").write_bytes(description(number=""))
    result = rinfo("uri", tmp_path / "a.rdf")
    assert (result.exit_code, result.stderr) == (1, "a.rdf: No URI can be computed. Missing: Number.\n")


def test_no_statement_of_an_official_description_is_lost(rinfo, workspace, samples):
    paths = sorted((samples / "official/documents").rglob("*.rdf"))
    assert len(paths) > 20
    lost = {}
    for path in paths:
        uri = rinfo("add", workspace.path, path).stdout.strip()
        stated = etree.parse(path).getroot().xpath("string(*/@*[local-name() = 'about'])")
        original = path.read_bytes().replace(f'"{stated}'.encode(), f'"{uri}'.encode())
        if missing := graph_differences(original, rinfo("show", workspace.path, uri).stdout_bytes)[0]:
            lost[path.name] = missing
    # The two URIs of an NJA referat change places, so its owl:sameAs points the other way.
    page = f"<{PUBL}rf/nja/2009/s_695>"
    assert lost == {"NJA-2009_68.rdf": [f"{page} <http://www.w3.org/2002/07/owl#sameAs> {page}"]}


def test_the_suggested_fixes_make_the_official_descriptions_publishable(rinfo, workspace, samples):
    paths = sorted((samples / "official/documents").rglob("*.rdf"))
    errors = [
        line for line in rinfo("add", workspace.path, *paths).stderr.splitlines() if ": error: " in line
    ]
    assert len(errors) > 1
    assert [line for line in errors if not line.endswith("]")] == [
        "fm-2005_2.rdf: error: The title is missing."
    ]
    rinfo("add", workspace.path, *paths, "--fix")
    assert len(rinfo("publish", workspace.path).stdout.split()) == len(paths)


def test_the_official_web_pages_are_read(rinfo, workspace, samples):
    added = rinfo("add", workspace.path, *(samples / "official/documents").rglob("*.xhtml"))
    assert {uri.removeprefix(PUBL) for uri in added.stdout.split()} == {
        "dir/2009:71",
        "dom/hoesta_domstolen/t_170-08/2009-11-04",  # the page misspells its publisher
        "sfs/1999:175",
        "rf/nja/2009/s_695",
        "dvfs/2000:5/konsolidering/2006-03-15",
        "sfs/1999:175/konsolidering/2009-11-20",
        "sfs/2000:585/konsolidering/2007-01-01",
        "sfs/2000:1335/konsolidering/2006-12-22",
    }
