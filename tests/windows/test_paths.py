import os
import sys
from pathlib import Path

import pytest

from rinfo_desktop._cli.wildcards import expand
from rinfo_desktop._workspace.paths import ordinary, reachable
from tests.pdfs import make_pdf
from tests.workspaces import BASE_URL, publish, regulation

pytestmark = pytest.mark.windows
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="it is about Windows")
AGENCY = ("--agency", "Exempelmyndigheten", "--email", "registrator@rinfo.example", "--base-url", BASE_URL)
DEEP = Path(*["Avdelningen för rättsliga frågor och föreskrifter"] * 5)


@pytest.fixture
def downloads(tmp_path, monkeypatch):
    (folder := tmp_path / "Hämtat [2026]").mkdir()
    for name in ("beslut1.pdf", "beslut[1].pdf", "$HOME.txt"):
        (folder / name).write_bytes(make_pdf(name))
    monkeypatch.chdir(folder)
    return folder


@pytest.mark.parametrize(
    ("word", "files"),
    [
        ("beslut[1].pdf", ["beslut[1].pdf"]),
        ("beslut[12].pdf", ["beslut[12].pdf"]),
        ("*.pdf", ["beslut1.pdf", "beslut[1].pdf"]),
        ("beslut[?].*", ["beslut[1].pdf"]),
        ("*.docx", ["*.docx"]),
        ("$HOME.txt", ["$HOME.txt"]),
        ("", [""]),
    ],
)
def test_only_stars_and_question_marks_are_wildcards(downloads, word, files):
    assert expand(word) == files


@on_windows
def test_a_command_reads_the_file_that_is_named(rinfo, workspace, downloads):
    assert rinfo("add", workspace.path, "beslut[1].pdf").exit_code == 0
    assert [file.read_bytes() for file in workspace.store.folder.glob("*/*")] == [make_pdf("beslut[1].pdf")]
    assert len(rinfo("read-pdf", "--json", downloads / "*.pdf").stdout.splitlines()) == 2


@on_windows
@pytest.mark.parametrize("name", ["EMFS 2020:1.csv", "NUL.csv", "vad?.csv"])
def test_a_name_that_windows_cannot_give_a_file_is_refused(rinfo, workspace, tmp_path, name):
    result = rinfo("export", workspace.path, "-o", tmp_path / name)

    assert result.exit_code == 1
    assert "The name cannot be used" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["ws"]


@pytest.fixture(scope="module")
def path_limit():
    """Windows' limit as it is by default. Wine has none, and IT may have lifted it."""
    on = [True]

    def audit(event, arguments):
        if on and event in ("open", "os.mkdir", "os.rename", "os.remove", "os.scandir", "os.listdir"):
            for path in arguments[: 2 if event == "os.rename" else 1]:
                whole = str(Path(path).absolute()) if isinstance(path, str | os.PathLike) else ""
                if len(whole) > (247 if event == "os.mkdir" else 259) and not whole.startswith("\\\\?\\"):
                    raise FileNotFoundError(2, "The path is too long", path)

    sys.addaudithook(audit)
    yield
    on.clear()


@on_windows
@pytest.mark.parametrize("place", ["long", "share", "long share"])
def test_the_main_job_in_an_awkward_place(rinfo, workspace, tmp_path, path_limit, place):
    folder = tmp_path / "Åsa Öberg #1 100%"
    if "share" in place:
        folder = Path(rf"\\localhost\{tmp_path.drive[0]}$", *folder.parts[1:])
        if not folder.parent.is_dir():
            pytest.skip("this computer does not share its drives")
    if "long" in place:
        folder /= DEEP
    reachable(folder).mkdir(parents=True)
    publish(workspace, regulation(workspace))
    reachable(folder / "beslut.pdf").write_bytes(make_pdf("Ett beslut"))
    ws, web, backup = folder / "ws", folder / "webb", folder / "kopia.zip"

    for command in (
        ("init", ws, *AGENCY),
        ("import", ws, workspace.public),
        ("add", ws, folder / "beslut.pdf"),
        ("register", ws, "-o", folder / "lista.csv"),
        ("upload", ws, "--to", web),
        ("check", web),
        ("withdraw", ws, "EMFS 2020:1"),
        ("backup", ws, backup),
        ("restore", backup, folder / "återställd"),
        ("move", folder / "återställd", folder / "flyttad"),
        ("verify", folder / "flyttad"),
    ):
        result = rinfo(*command)
        assert result.exit_code == 0, result.output

    assert b"deleted-entry" in reachable(folder / "flyttad/public/index.atom").read_bytes()
    assert ordinary(reachable(folder)) == folder
    # A backup holds drafts, and must not get into the feed by another spelling of its path.
    assert "belongs to the workspace" in rinfo("backup", ws, ws / "public" / "kopia.zip").stderr
