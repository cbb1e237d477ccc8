from rinfo_desktop._workspace import history
from tests.feed_server import serving
from tests.foreign_feeds import ForeignFeed, stamp, uri
from tests.tables import HEADER, all_cells, all_stored, row, write_table
from tests.workspaces import PUBL, correct, publish, regulation


def test_import_prints_uris_and_names_the_bad_row(rinfo, workspace, tmp_path):
    table = write_table(tmp_path / "t.csv", [["Id", *HEADER[1:]], row(1), row(1, "Annan"), row(2)])
    preview = rinfo("import", workspace.path, table, "--map", "Id=Beteckning", "--dry-run")
    assert all_stored(workspace) == {}
    done = rinfo("import", workspace.path, table, "--map", "Id=Beteckning")
    assert done.stdout == preview.stdout == f"{PUBL}emfs/2020:1\n{PUBL}emfs/2020:2\n"
    assert (done.exit_code, "t.csv, row 3: error:" in done.stderr) == (1, True)


def test_exit_statuses(rinfo, workspace, tmp_path):
    table = write_table(tmp_path / "t.csv", [HEADER, row(1)])
    assert [rinfo("import", workspace.path, table).exit_code for _ in range(2)] == [0, 0]
    assert rinfo("import", workspace.path, table, "--map", "Rubrik").exit_code == 2
    assert rinfo("import", workspace.path, tmp_path / "borta.csv").exit_code == 1
    assert rinfo("import", workspace.path, write_table(table, [HEADER])).exit_code == 1


def test_a_feed_is_taken_over_and_a_conflict_needs_a_choice(rinfo, workspace, tmp_path):
    feed = ForeignFeed(tmp_path / "feed")
    feed.page(feed.entry(1))
    with serving(feed.folder) as server:
        assert rinfo("import", workspace.path, server.url).stdout == f"{uri(1)}\n"
        correct(workspace, all_stored(workspace)["RA-FS 2010:1"], title="Vår")
        feed.page(feed.entry(1, stamp(5), published=stamp(0)))
        refused = rinfo("import", workspace.path, server.url)
        assert (refused.exit_code, history.last_seq(workspace)) == (1, 2)
        assert "“Vår” here, “Föreskrifter om gallring” in the feed" in refused.stderr
        assert rinfo("import", workspace.path, server.url, "--keep", "theirs").exit_code == 0
    assert all_cells(workspace)["RA-FS 2010:1"]["title"] == "Föreskrifter om gallring"


def test_export_to_a_file_or_to_standard_output(rinfo, workspace, tmp_path):
    publish(workspace, regulation(workspace))
    assert rinfo("export", workspace.path).stdout.splitlines()[1].startswith("EMFS 2020:1;")
    assert rinfo("export", workspace.path, tmp_path / "t.xlsx").exit_code == 0
    assert rinfo("import", workspace.path, tmp_path / "t.xlsx").stderr == "Unchanged: 1.\n"


def test_backup_restore_and_verify(rinfo, workspace, tmp_path):
    stored = publish(workspace, regulation(workspace))
    backup = rinfo("backup", workspace.path, tmp_path).stdout.strip()
    assert rinfo("restore", backup, tmp_path / "new").exit_code == 0
    assert rinfo("list", tmp_path / "new").stdout.startswith("EMFS 2020:1\tPublished")
    workspace.store.path(stored.record.document.sha256).unlink()
    faulty = rinfo("backup", workspace.path, tmp_path / "faulty.zip")
    assert (faulty.exit_code, "Keep your older backups" in faulty.stderr) == (1, True)
    found = rinfo("verify", workspace.path)
    assert (found.exit_code, "is missing" in found.stdout) == (1, True)
    assert rinfo("verify", workspace.path, "--mend").exit_code == 0
    assert rinfo("verify", workspace.path).stderr == "The database and 1 stored file are whole.\n"
