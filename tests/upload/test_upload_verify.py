# ruff: noqa: F401, F811
import shutil

import pytest

from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.uploading import confirm_live
from rinfo_desktop._upload.targets import parse_target
from rinfo_desktop._upload.transfer import upload
from rinfo_desktop._upload.verification import verify
from rinfo_desktop._upload.zip_export import write_zip
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.delivery import Delivery, unsent_files
from tests.servers.fixtures import agency, own_logins, web
from tests.workspaces import publish, regulation


def put_up(agency, web, *numbers):
    for number in numbers:
        publish(agency, regulation(agency, number))
    upload(agency, parse_target(str(web.folder)))


def test_only_what_changed_is_fetched_and_then_counts_as_live(agency, web):
    put_up(agency, web, 1, 2, 3)
    assert meta.VERIFIED_SEQ.get(agency.database) == 0
    assert (verify(agency), len(web.fetched)) == ([], 8)
    put_up(agency, web, 4, 5)
    web.fetched.clear()
    assert verify(agency) == []
    assert sorted(name.rpartition(".")[2] for name in web.fetched) == ["atom"] * 2 + ["pdf"] * 2 + ["rdf"] * 2
    assert meta.VERIFIED_SEQ.get(agency.database) == 5
    next(web.folder.glob("dokument/*/*2020-1-*.pdf")).write_bytes(b"other")
    assert verify(agency) == []
    assert "contents differ" in verify(agency, everything=True)[0]
    assert meta.VERIFIED_SEQ.get(agency.database) == 0


@pytest.mark.parametrize(
    ("cause", "meddle"),
    [
        ("A cache", lambda name, body: (200, b"<old/>") if name == "index.atom" else None),
        ("A cache", lambda name, body: (404,) if name.endswith(".pdf") else None),
        ("line ends", lambda name, body: (200, body.replace(b"\n", b"\r\n")) if ".rdf" in name else None),
        ("IIS refuses .rdf", lambda name, body: (404,) if ".rdf" in name else None),
        ("IIS refuses .atom", lambda name, body: (404,) if ".atom" in name else None),
        ("not found", lambda name, body: (404,) if ".pdf" in name else None),
        ("without a login", lambda name, body: (401,)),
        ("error 503", lambda name, body: (503,)),
        ("a web page", lambda name, body: (200, b"<html>", {"Content-Type": "text/html"})),
        ("another version", lambda name, body: (200, b"<old/>")),
        (
            "on to https://annan.example/",
            lambda name, body: (302, b"", {"Location": "https://annan.example/"}),
        ),
        ("sends visitors on", lambda name, body: (302, b"", {"Location": "/runt"})),
        ("larger than the limit", lambda name, body: (200, b"", {"Content-Length": 10**12})),
    ],
)
def test_the_cause_is_named_and_nothing_is_live_or_pinged(cause, meddle, agency, web):
    agency.change_settings({"upload": {"ping": f"{web.url}/collector"}})
    put_up(agency, web, 1)
    web.meddle, web.software = meddle, "Microsoft-IIS/10.0"
    outcome = confirm_live(agency)
    assert not outcome.live and cause in outcome.lines[1]
    assert (meta.VERIFIED_SEQ.get(agency.database), web.pings) == (0, [])


def test_a_redirect_within_the_site_is_followed(agency, web):
    put_up(agency, web, 1)
    web.meddle = lambda name, body: None if "?" in name else (301, b"", {"Location": f"/{name}?ny"})
    assert verify(agency) == []


def test_the_collector_is_pinged_only_if_it_is_set(agency, web):
    put_up(agency, web, 1)
    assert confirm_live(agency).live and web.pings == []
    agency.change_settings({"upload": {"ping": f"{web.url}/collector"}})
    assert "has been notified" in confirm_live(agency).lines[-1]
    assert web.pings == [("/collector", {"feed": [f"{web.url}/index.atom"]})]
    web.ping_status = 403
    outcome = confirm_live(agency)
    assert outcome.live and "register the feed" in outcome.lines[-1]


def test_a_folder_copied_by_hand_waits_no_longer_once_it_is_verified(agency, web):
    publish(agency, regulation(agency))
    shutil.copytree(agency.public, web.folder, dirs_exist_ok=True)
    assert unsent_files(agency)
    assert confirm_live(agency).live
    assert not unsent_files(agency)


@pytest.mark.parametrize("site", [{"name": "Våra föreskrifter"}, {"enabled": False}])
def test_a_change_to_the_site_alone_waits_until_it_is_served(site, agency, web):
    put_up(agency, web, 1)
    agency.change_settings({"site": site})
    assert confirm_live(agency).live
    assert unsent_files(agency)
    shutil.rmtree(web.folder)
    shutil.copytree(agency.public, web.folder)
    assert confirm_live(agency).live
    assert not unsent_files(agency)


def test_a_later_change_that_is_served_does_not_hide_an_earlier_one(agency, web):
    put_up(agency, web, 1)
    agency.change_settings({"site": {"name": "Våra föreskrifter"}})
    publish(agency, regulation(agency, 2))
    old_start = (web.folder / "index.html").read_bytes()
    shutil.copytree(agency.public, web.folder, dirs_exist_ok=True)
    (web.folder / "index.html").write_bytes(old_start)
    assert f"still to be uploaded, such as {web.url}/index.html" in confirm_live(agency).lines[1]
    assert Delivery.of(agency).waiting == 1
    put_up(agency, web)
    assert (len(confirm_live(agency).lines), Delivery.of(agency).waiting) == (1, 0)


def test_a_zip_that_was_never_unpacked_leaves_the_change_waiting(agency, web, tmp_path):
    put_up(agency, web, 1)
    agency.change_settings({"site": {"name": "Våra föreskrifter"}})
    write_zip(agency, tmp_path / "till-it.zip")
    assert confirm_live(agency).live and Delivery.of(agency).waiting == 1


def test_a_server_error_is_no_proof_that_a_page_is_gone(agency, web):
    put_up(agency, web, 1)
    agency.change_settings({"site": {"enabled": False}})
    web.meddle = lambda name, body: None if name.endswith((".atom", ".rdf", ".pdf")) else (503,)
    assert confirm_live(agency).live and "index.html" in unsent_files(agency)


def test_a_rebuild_that_changes_nothing_leaves_nothing_waiting(agency, web):
    put_up(agency, web, 1)
    shutil.rmtree(agency.public)
    publishing.rebuild(agency)
    assert Delivery.of(agency).waiting == 0


def test_the_unsent_page_that_the_first_release_noted_still_waits(agency, web):
    put_up(agency, web, 1)
    meta.UNSENT.set(agency.database, "index.html")
    (web.folder / "index.html").write_bytes(b"old")
    assert confirm_live(agency).live and Delivery.of(agency).waiting == 1
    shutil.copy(agency.public / "index.html", web.folder)
    assert confirm_live(agency).live and Delivery.of(agency).waiting == 0
