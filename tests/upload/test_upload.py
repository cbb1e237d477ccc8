# ruff: noqa: F401, F811
import shutil
import threading
import time
import zipfile

import pytest

from rinfo_desktop._errors import Cancelled, Refused, StorageError
from rinfo_desktop._feed.folder_writer import PublicFolder
from rinfo_desktop._importing.takeover.applying import apply_takeover
from rinfo_desktop._importing.takeover.preparing import prepare_takeover
from rinfo_desktop._operations import publishing
from rinfo_desktop._upload.server_feed import ServerAhead
from rinfo_desktop._upload.targets import parse_target, save_target
from rinfo_desktop._upload.transfer import upload
from rinfo_desktop._upload.zip_export import write_zip
from rinfo_desktop._workspace import history, meta, records
from rinfo_desktop._workspace.workspace import Workspace
from tests.servers.fixtures import agency, collect, copy_of, own_logins, web
from tests.workspaces import correct, files_in, make_workspace, publish, regulation

pytestmark = pytest.mark.windows

TITLE = "Exempelmyndighetens föreskrifter om annat"


@pytest.fixture
def site(web):
    return web.folder


@pytest.fixture
def target(site):
    return parse_target(str(site))


@pytest.fixture
def five(agency, target):
    published = [publish(agency, regulation(agency, number)) for number in range(1, 6)]
    upload(agency, target)
    return published


def put_page(workspace, path, data):
    folder = PublicFolder(workspace, durable=False)
    folder.put(path, data) if data else folder.remove([path])
    folder.flush()


def feed_files(paths):
    return [
        path.rpartition(".")[2] for path in paths if path.startswith(("dokument/", "arkiv/", "index.atom"))
    ]


def test_only_changes_are_sent_and_only_our_files_removed(agency, five, site, target):
    assert upload(agency, target).sent == []
    theirs = {"web.config": b"it", "dokument/2020/annat.pdf": b"pdf"}
    for name, data in theirs.items():
        (site / name).write_bytes(data)
    correct(agency, five[4], title=TITLE)
    uploaded = upload(agency, target)
    assert (feed_files(uploaded.sent), feed_files(uploaded.removed)) == (["rdf", "atom"], ["rdf"])
    assert files_in(site) == files_in(agency.public) | theirs
    assert len(upload(agency, target, resend=True).sent) == len(files_in(agency.public))


def test_pages_that_change_in_place_go_between_the_documents_and_the_index(agency, site, target):
    put_page(agency, "a/gammal.html", b"old")
    put_page(agency, "b.html", b"one")
    upload(agency, target)
    put_page(agency, "a/gammal.html", None)
    put_page(agency, "b.html", b"two")
    publish(agency, regulation(agency))
    uploaded = upload(agency, target)
    assert uploaded.sent[0].startswith("dokument/")
    assert 2 <= uploaded.sent.index("b.html") < uploaded.sent.index("index.atom") == len(uploaded.sent) - 1
    assert files_in(site) == files_in(agency.public)
    assert not (site / "a").exists()


def test_a_page_that_was_there_before_us_is_left_alone(agency, site, target):
    site.mkdir(parents=True)
    (site / "start.html").write_bytes(b"theirs")
    put_page(agency, "start.html", b"ours")
    for _ in range(2):
        assert "somebody else's" in upload(agency, target).warnings[0]
        assert (site / "start.html").read_bytes() == b"theirs"
    (site / "start.html").unlink()
    assert upload(agency, target).sent == ["start.html"]


@pytest.mark.parametrize("lost", ["", "arkiv", "dokument"])
def test_an_emptied_server_is_refilled(lost, agency, five, site, target):
    publish(agency, regulation(agency, 6))
    publishing.rebuild(agency, compact=True)
    shutil.rmtree(site / lost)
    upload(agency, target)
    assert files_in(site) == files_in(agency.public)


def test_a_rolled_back_server_is_refilled_and_its_rows_are_no_longer_live(
    agency, five, site, target, tmp_path
):
    save_target(agency, target)
    put_page(agency, "a.html", b"old")
    put_page(agency, "b.html", b"one")
    upload(agency, target)
    shutil.copytree(site, tmp_path / "backup")
    put_page(agency, "a.html", None)
    publishing.withdraw(agency, five[4])
    put_page(agency, "b.html", b"two")
    upload(agency, target)
    meta.VERIFIED_SEQ.set(agency.database, 6)
    shutil.rmtree(site)
    shutil.copytree(tmp_path / "backup", site)
    upload(agency, target)
    assert files_in(site) == files_in(agency.public)
    assert (meta.UPLOADED_SEQ.get(agency.database), meta.VERIFIED_SEQ.get(agency.database)) == (6, 5)


@pytest.mark.parametrize("compact", [False, True])
def test_a_workspace_without_a_ledger_takes_over_what_is_there(compact, agency, five, site, target):
    put_page(agency, "b.html", b"one")
    upload(agency, target)
    agency.database.run("DELETE FROM uploaded_files")
    assert upload(agency, target).sent == []
    agency.database.run("DELETE FROM uploaded_files")
    publishing.withdraw(agency, five[0])
    if compact:
        publishing.rebuild(agency, compact=True)
    upload(agency, target)
    assert files_in(site) == files_in(agency.public)


def test_what_was_damaged_or_left_unwritten_in_public_is_mended_first(agency, site, target, web):
    stored = publish(agency, regulation(agency))
    next(agency.public.glob("dokument/*/*.pdf")).write_bytes(b"edited")

    def stop(done, total, what):
        if what == "Writing files…":
            raise Cancelled

    draft = records.create(agency, regulation(agency, 2))
    with pytest.raises(StorageError, match="The change is recorded"):
        publishing.publish(agency, publishing.plan(agency, [stored.id, draft.id]), stop)
    upload(agency, target)
    assert collect(web.url) == ["1", "2"]


def test_a_colleague_publishes_only_after_the_upload(agency, five, site, target, web):
    correct(agency, five[0], title=TITLE)
    waiting = threading.Event()

    def withdraw():
        with Workspace(agency.path) as same:
            publishing.withdraw(same, records.load(same, five[0].id), lambda *_: waiting.set())

    colleague = threading.Thread(target=withdraw)

    def meanwhile(done, total, what):
        if what == "Sending files…" and not done:
            colleague.start()
            assert waiting.wait(20)

    upload(agency, target, meanwhile)
    colleague.join()
    assert collect(web.url) == list("12345")
    assert (meta.UPLOADED_SEQ.get(agency.database), history.last_seq(agency)) == (6, 7)


def refusal(workspace, target, site):
    before = files_in(site)
    with pytest.raises(Refused) as refused:
        upload(workspace, target)
    assert files_in(site) == before
    return refused.value


def test_another_feed_or_something_else_is_not_overwritten(five, site, target, tmp_path):
    with make_workspace(tmp_path / "other", feed_id="tag:other.example,2020:feed") as other:
        error = refusal(other, target, site)
        assert "another feed" in str(error) and not isinstance(error, ServerAhead)
        (site / "index.atom").write_text("<html>Kommer snart</html>")
        assert "cannot be read as a feed" in str(refusal(other, target, site))


@pytest.mark.parametrize("change", ["publish", "correct", "withdraw"])
def test_changes_that_we_have_not_seen_are_not_lost(change, agency, five, site, target, tmp_path):
    with copy_of(agency, tmp_path / "backup") as restored:
        {
            "publish": lambda: publish(agency, regulation(agency, 6)),
            "correct": lambda: correct(agency, five[0], title=TITLE),
            "withdraw": lambda: publishing.withdraw(agency, five[0]),
        }[change]()
        upload(agency, target)
        error = refusal(restored, target, site)
        assert isinstance(error, ServerAhead) and "has not seen" in str(error)


def take_in(workspace, colleague, *seqs):
    with workspace.database.transaction():
        for seq in seqs:
            history.append(workspace, history.change_by_seq(colleague, seq))
    shutil.copytree(colleague.path / "files", workspace.path / "files", dirs_exist_ok=True)


def test_an_unseen_change_is_found_in_an_archive(agency, five, site, target, tmp_path):
    with copy_of(agency, tmp_path / "colleague") as colleague:
        for number in (6, 7):
            publish(colleague, regulation(colleague, number))
        upload(colleague, target)
        take_in(agency, colleague, 7)
    assert b"2020:6" not in (site / "index.atom").read_bytes()
    assert "2020:6" in str(refusal(agency, target, site))


def test_a_change_that_a_collector_would_miss_is_refused_until_it_is_stamped_anew(
    agency, five, site, target, web, tmp_path
):
    with copy_of(agency, tmp_path / "colleague") as colleague:
        ours = publish(agency, regulation(agency, 6))
        colleague.clock = lambda: time.time_ns() + 10**10
        publish(colleague, regulation(colleague, 7))
        upload(colleague, target)
        take_in(agency, colleague, 6)
    error = refusal(agency, target, site)
    assert isinstance(error, ServerAhead) and "stamped earlier" in str(error) and "2020:6" in str(error)
    correct(agency, ours, title=TITLE)
    upload(agency, target)
    assert collect(web.url) == list("1234567")


def fetch_changes(workspace, web):
    apply_takeover(workspace, prepare_takeover(workspace, f"{web.url}/index.atom"))


def test_the_upload_goes_through_once_the_colleagues_changes_are_fetched(
    agency, five, site, target, web, tmp_path
):
    with copy_of(agency, tmp_path / "colleague") as colleague:
        publish(agency, regulation(agency, 6))
        publish(colleague, regulation(colleague, 7))
        publishing.withdraw(colleague, five[0])
        upload(colleague, target)
    assert isinstance(refusal(agency, target, site), ServerAhead)
    fetch_changes(agency, web)
    upload(agency, target)
    assert collect(web.url) == list("234567")


def test_a_workspace_restored_from_the_web_sends_no_document_again(agency, five, site, target, web, tmp_path):
    correct(agency, five[0], title=TITLE)
    publishing.withdraw(agency, five[1])
    upload(agency, target)
    with make_workspace(tmp_path / "restored", base_url=web.url) as restored:
        fetch_changes(restored, web)
        assert not [path for path in upload(restored, target).sent if path.startswith("dokument/")]
        assert feed_files(sorted(files_in(site))) == feed_files(sorted(files_in(restored.public)))
    assert collect(web.url) == list("1345")


def test_a_new_public_address_is_no_obstacle(agency, five, site, target):
    agency.change_settings({"feed": {"base_url": "https://ny.example/flode"}})
    upload(agency, target)
    assert files_in(site) == files_in(agency.public)


def test_only_the_saved_target_counts_as_uploaded(agency, five, target, tmp_path):
    assert meta.UPLOADED_SEQ.get(agency.database) == 5
    save_target(agency, target)
    publish(agency, regulation(agency, 6))
    upload(agency, parse_target(str(tmp_path / "copy")))
    assert meta.UPLOADED_SEQ.get(agency.database) == 5
    upload(agency, target)
    assert meta.UPLOADED_SEQ.get(agency.database) == 6


def test_the_workspace_is_no_target_but_public_itself_may_be(agency, five):
    for inside in (agency.path, agency.public / "kopia", agency.path / "files"):
        with pytest.raises(Refused, match="part of the workspace"):
            upload(agency, parse_target(str(inside)))
    assert upload(agency, parse_target(str(agency.public))).sent == []


def test_zip_files_whole_and_changed_add_up_to_the_feed(agency, five, tmp_path):
    def unpack(exported):
        with zipfile.ZipFile(exported.path) as archive:
            archive.extractall(tmp_path / "it")
            return archive.namelist()

    unpack(write_zip(agency, tmp_path / "1.zip"))
    assert files_in(tmp_path / "it") == files_in(agency.public)
    assert "Nothing has changed" in write_zip(agency, tmp_path / "2.zip", changed=True).summary
    assert not (tmp_path / "2.zip").exists()
    correct(agency, five[4], title=TITLE)
    exported = write_zip(agency, tmp_path / "2.zip", changed=True)
    assert feed_files(unpack(exported)) == ["rdf", "atom"]
    for name in exported.removals.read_text().split():
        (tmp_path / "it" / name).unlink()
    assert files_in(tmp_path / "it") == files_in(agency.public)
