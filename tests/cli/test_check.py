import json

from rinfo_desktop._model.registry import Organisation
from rinfo_desktop._operations.new_drafts import new_record
from tests.foreign_feeds import ForeignFeed, rdf, stamp, uri
from tests.workspaces import publish, regulation, typed


def test_our_own_feed_passes_in_silence(rinfo, workspace):
    publish(workspace, regulation(workspace))
    for source in (workspace.path, workspace.public, workspace.public / "index.atom"):
        result = rinfo("check", source, "--json")
        assert (result.exit_code, result.stdout) == (0, "")
        assert "Entries: 1. Errors: 0." in result.stderr


def test_a_workspaces_own_symbols_decide_its_uris(rinfo, workspace, tmp_path):
    workspace.register(Organisation.named("Provnämnden", "pn"))
    record = new_record(workspace, workspace.catalogue.types["VagledandeDomstolsavgorande"])
    values = {
        "publisher": "Provnämnden",
        "malnummer": "1-20",
        "avgorandedatum": "2020-01-02",
        "title": "Prov",
    }
    assert "/pn/" in publish(workspace, typed(workspace, record, **values)).live.uri
    assert rinfo("check", workspace.public).exit_code == 0
    copy = workspace.public.rename(tmp_path / "copy")
    assert "id-differs" in rinfo("check", copy).stdout
    assert rinfo("check", copy, "--workspace", workspace.path).exit_code == 0


def test_only_errors_give_exit_status_1(rinfo, tmp_path):
    feed = ForeignFeed(tmp_path / "feed")
    warned = feed.entry(1, stamp(0), feed.rdf(1, rdf(1, title="Blank ")), feed.pdf(1, href="../1.pdf"))
    assert rinfo("check", feed.page(warned)).exit_code == 0
    result = rinfo("check", feed.page(warned, feed.entry(2, stamp(1), feed.pdf(2))), "--json")
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.exit_code == 1
    assert [(line["severity"], line["entry"], line["rule"]) for line in lines] == [
        ("info", uri(1), "not-checked"),
        ("warning", uri(1), "title-blanks"),
        ("error", uri(2), "no-rdf"),
    ]
    assert f"{uri(2)}: error: {lines[2]['message']} (no-rdf)" in rinfo("check", feed.folder).stdout


def test_a_source_that_cannot_be_read(rinfo, tmp_path):
    result = rinfo("check", tmp_path / "none.atom", "--json")
    assert (result.exit_code, json.loads(result.stdout)["rule"]) == (1, "unreadable-feed")
    result = rinfo("check", tmp_path / "none.atom")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "no such file" in result.stderr
