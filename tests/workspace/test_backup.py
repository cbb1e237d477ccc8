import shutil
import zipfile
from pathlib import Path

import pytest

from rinfo_desktop._errors import BadInput, Cancelled, Refused
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.backups import restore_workspace
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.backup import write_backup
from rinfo_desktop._workspace.integrity import verify
from rinfo_desktop._workspace.workspace import DATABASE, Workspace
from tests.importing.test_takeover import take_over
from tests.tables import all_stored
from tests.workspaces import correct, files_in, publish, regulation

pytestmark = pytest.mark.windows


@pytest.fixture
def backup(workspace, tmp_path):
    records.create(workspace, regulation(workspace, 9))
    write_backup(workspace, tmp_path / "kopia.zip")
    return tmp_path / "kopia.zip"


def test_a_restored_workspace_is_the_same(workspace, tmp_path):
    first, second = (publish(workspace, regulation(workspace, number)) for number in (1, 2))
    correct(workspace, first, title="Rättad")
    publishing.withdraw(workspace, second)
    records.create(workspace, regulation(workspace, 3))
    for name in ("äldre.zip", "kopia.zip"):
        write_backup(workspace, workspace.path / name)
    restore_workspace(workspace.path / "kopia.zip", tmp_path / "ny å")
    with Workspace(tmp_path / "ny å") as restored:
        assert (all_stored(restored), restored.settings) == (all_stored(workspace), workspace.settings)
        assert files_in(restored.public) == files_in(workspace.public)
        assert (verify(restored).checked, verify(restored).faults) == (3, [])
        assert not list(restored.path.glob("*.zip"))


def test_a_restored_workspace_catches_up_from_the_feed(workspace, tmp_path):
    first = publish(workspace, regulation(workspace, 1))
    write_backup(workspace, tmp_path / "kopia.zip")
    correct(workspace, first, title="Rättad")
    publish(workspace, regulation(workspace, 2))
    restore_workspace(tmp_path / "kopia.zip", tmp_path / "new")
    with Workspace(tmp_path / "new") as restored:
        assert take_over(restored, workspace.public).conflicts == []
        assert (restored.public / "index.atom").read_bytes() == (workspace.public / "index.atom").read_bytes()


def test_a_workspace_zipped_by_hand_can_be_restored(workspace, backup, tmp_path):
    by_hand = shutil.make_archive(str(tmp_path / "hand"), "zip", tmp_path, workspace.path.name)
    restore_workspace(Path(by_hand), tmp_path / "new")
    with Workspace(tmp_path / "new") as restored:
        assert all_stored(restored) == all_stored(workspace)


def stop(done, total, what):
    if done:
        raise Cancelled


def test_a_stopped_backup_or_restore_leaves_things_as_they_were(workspace, backup, tmp_path):
    before = files_in(tmp_path)
    with pytest.raises(Cancelled):
        write_backup(workspace, backup, stop)
    with pytest.raises(Cancelled):
        restore_workspace(backup, tmp_path / "new", stop)
    assert files_in(tmp_path) == before


def test_nothing_of_a_workspace_is_overwritten(workspace, backup):
    with pytest.raises(Refused, match="holds files already"):
        restore_workspace(backup, workspace.path)
    for target in (workspace.public / "kopia.zip", workspace.path / DATABASE):
        with pytest.raises(Refused, match="belongs to the workspace"):
            write_backup(workspace, target)


def holding(*names):
    def write(path):
        with zipfile.ZipFile(path, "w") as archive:
            for name in names:
                archive.writestr(name, "x")

    return write


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-200]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes().replace(b"%PDF", b"%pdf")), "damaged"),
        (holding("brev.txt"), "no backup"),
        (holding(DATABASE, "../utanför.txt"), "cannot be unpacked safely"),
    ],
)
def test_a_bad_backup_is_refused_and_leaves_nothing(backup, tmp_path, spoil, cause):
    spoil(backup)
    with pytest.raises(BadInput, match=cause):
        restore_workspace(backup, tmp_path / "new")
    assert {path.name for path in tmp_path.iterdir()} == {"ws", backup.name}


def test_missing_and_damaged_files_are_found_and_mended_from_the_feed_folder(workspace):
    live = publish(workspace, regulation(workspace, 1)).record.document
    draft = records.create(workspace, regulation(workspace, 2)).record.document
    workspace.store.path(live.sha256).write_bytes(b"annat")
    workspace.store.path(draft.sha256).unlink()
    verdict = verify(workspace)
    missing, damaged = verdict.faults
    assert missing.startswith("EMFS 2020:2: The stored copy of text.pdf is missing.")
    assert (damaged.startswith("EMFS 2020:1:"), "is damaged" in damaged, verdict.mendable) == (True, True, 1)
    assert verify(workspace, mend=True).faults == [missing]
    assert workspace.store.is_sound(live.sha256)
