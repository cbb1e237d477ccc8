import csv
import io
from datetime import date

import openpyxl
import pypdfium2
import pytest
from lxml import html

from rinfo_desktop._errors import BadInput, Refused
from rinfo_desktop._model.legal_status import Ending, Stated
from rinfo_desktop._model.record import Ref
from rinfo_desktop._model.registry import Series
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.review import review
from rinfo_desktop._operations.stated_status import state_status
from rinfo_desktop._register.law import Law
from rinfo_desktop._register.regulation_list import register_on
from rinfo_desktop._register.status_wording import statuses
from rinfo_desktop._site.addresses import document_path
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import Query, search
from rinfo_desktop._workspace.user import user_name
from tests.regulations import amendment, consolidation, decision, other, publish_collection, repeal, uri
from tests.workspaces import correct, files_in, publish, regulation, typed


def listed(workspace, day):
    """ "2020:1(2021:1) 2020:3?" has an amendment under the first, and the second is unknown."""

    def name(line):
        return line.identifier.removeprefix("EMFS ") + ("?" if line.standing == "unknown" else "")

    entries = register_on(workspace, date.fromisoformat(day)).entries
    return " ".join(name(e.head) + "".join(f"({name(line)})" for line in e.amendments) for e in entries)


def test_the_list_follows_the_dates(workspace):
    publish_collection(workspace)
    assert listed(workspace, "2019-12-31") == ""
    assert listed(workspace, "2020-03-01") == "2020:1 2020:2 2020:3?"
    assert listed(workspace, "2023-02-28") == "2020:1(2021:1) 2020:2 2020:3?"
    assert listed(workspace, "2023-03-01") == "2020:1(2021:1) 2020:3?"


def test_drafts_and_withdrawn_records_do_not_count(workspace):
    first = publish(workspace, regulation(workspace, 1))
    records.create(workspace, regulation(workspace, 2))
    records.save(workspace, first, typed(workspace, first.record, ikrafttradandedatum="2090-01-01"))
    mistake = publish(workspace, repeal(workspace, "2020:1"))
    assert listed(workspace, "2025-01-01") == ""
    publishing.withdraw(workspace, mistake)
    assert listed(workspace, "2025-01-01") == "2020:1"


def test_number_order_and_the_two_parts(workspace):
    workspace.register(Series.named("AR", kind="ar"))
    advice = {"forfattningssamling": "", "allmannaRadSerie": "AR", "arsutgava": "2019", "lopnummer": "1"}
    publish(workspace, other(workspace, "AllmannaRad", title="Råd", **advice))
    for number in (10, 2):
        publish(workspace, regulation(workspace, number))
    assert listed(workspace, "2025-01-01") == "2020:2 2020:10 AR 2019:1?"
    assert register_on(workspace, date(2025, 1, 1)).entries[-1].part == "Övriga regler"


def test_a_new_regulation_that_repeals_an_old_one_is_a_grundforfattning(workspace):
    publish(workspace, regulation(workspace, 1))
    publish(workspace, regulation(workspace, 2))
    publish(workspace, regulation(workspace, 1, 2021, upphaver="EMFS 2020:1; 3 § EMFS 2020:2"))
    assert listed(workspace, "2025-01-01") == "2020:2(2021:1) 2021:1"
    publish(workspace, repeal(workspace, "2021:1"))
    assert listed(workspace, "2025-01-01") == "2020:2(2021:1)"


def test_amendments_of_amendments_and_of_what_is_not_here(workspace):
    publish(workspace, amendment(workspace, "2020:1"))
    publish(workspace, amendment(workspace, "2021:1", year=2022))
    assert listed(workspace, "2025-01-01") == "2021:1 2022:1"
    publish(workspace, regulation(workspace))
    assert listed(workspace, "2025-01-01") == "2020:1(2021:1)(2022:1)"


def test_amendments_in_a_circle_are_still_listed(workspace):
    publish(workspace, amendment(workspace, "2021:2"))
    publish(workspace, amendment(workspace, "2021:1", 2))
    assert listed(workspace, "2025-01-01") == "2021:1 2021:2"


def test_a_repeal_that_is_repealed_before_its_day_has_no_effect(workspace):
    publish(workspace, regulation(workspace))
    publish(workspace, repeal(workspace, "2020:1", ikrafttradandedatum="2025-01-01"))
    publish(workspace, repeal(workspace, "2023:1", year=2024))
    assert listed(workspace, "2026-01-01") == "2020:1"


def test_the_heading_is_in_its_latest_wording(workspace):
    publish_collection(workspace)
    titles = [register_on(workspace, date(year, 6, 1)).entries[0].head.title for year in (2021, 2022)]
    assert [title.rpartition(" om ")[2] for title in titles] == ["ämne 1", "hamnar"]


def test_an_undated_repeal_is_unknown_until_staff_state_its_day(workspace):
    publish(workspace, regulation(workspace))
    publish(workspace, repeal(workspace, "2020:1", ikrafttradandedatum=""))
    assert listed(workspace, "2025-01-01") == "2020:1?(2023:1?)"
    feed = files_in(workspace.public / "dokument"), (workspace.public / "index.atom").read_bytes()
    state_status(workspace, uri("2023:1"), Stated(starts=date(2025, 1, 2)))
    assert [listed(workspace, day) for day in ("2025-01-01", "2025-01-02")] == ["2020:1", ""]
    assert "Upphävd från 2025-01-02" in (workspace.public / "visa/2020/emfs-2020-1.html").read_text("utf-8")
    assert feed == (files_in(workspace.public / "dokument"), (workspace.public / "index.atom").read_bytes())
    assert Law(workspace).stated(uri("2023:1")).author == user_name()
    state_status(workspace, uri("2023:1"), Stated())
    assert listed(workspace, "2025-01-02") == "2020:1?(2023:1?)"


def test_a_statement_follows_a_renumbering_and_is_checked(workspace):
    stored = publish(workspace, regulation(workspace))
    state_status(workspace, uri("2020:1"), Stated(ends=date(2024, 1, 1), ending=Ending.REPEALED))
    correct(workspace, stored, lopnummer="2")
    assert [listed(workspace, day) for day in ("2023-12-31", "2024-01-01")] == ["2020:2", ""]
    with pytest.raises(Refused):
        state_status(workspace, uri("2020:1"), Stated(note="x"))
    with pytest.raises(BadInput):
        state_status(workspace, uri("2020:2"), Stated(date(2024, 1, 1), date(2023, 1, 1)))


def test_statuses_are_for_live_regulations_only(workspace):
    uris = [stored.live.uri for stored in publish_collection(workspace)]
    found = statuses(workspace, [*uris, uri("1999:1"), ""], date(2025, 1, 1))
    assert {key.rpartition("/")[2]: status.label for key, status in found.items()} == {
        "2020:1": "In force",
        "2020:2": "Repealed 2023-03-01",
        "2020:3": "Status unknown",
        "2021:1": "In force",
        "2022:1": "In force from 2099-01-01",
        "2023:1": "In force",
    }


def test_the_command_prints_csv(workspace, rinfo):
    publish_collection(workspace)
    result = rinfo("register", workspace.path, "--date", "2025-01-01")
    rows = list(csv.DictReader(io.StringIO(result.stdout_bytes.decode("utf-8-sig")), delimiter=";"))
    assert [(row["Beteckning"], row["Ändringar"], row["Celex"], row["Status"]) for row in rows] == [
        ("EMFS 2020:1", "", "32006L0048", "Gäller"),
        ("EMFS 2021:1", "upph. 3 §", "", "Gäller"),
        ("EMFS 2020:3", "", "", "Okänd status"),
    ]
    assert rows[0]["Bemyndigande"] == "11 § arkivförordningen (1991:446)"
    assert (result.exit_code, result.stderr) == (0, "Listed with unknown status: 1.\n")
    assert rinfo("register", workspace.path, "--date", "2025-02-30").exit_code == 2


def pdf_text(path):
    with pypdfium2.PdfDocument(path) as document:
        return " ".join(page.get_textpage().get_text_range() for page in document)


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("list.PDF", pdf_text),
        ("list.html", lambda path: html.parse(path).find("body").text_content()),
        ("list.xlsx", lambda path: str(list(openpyxl.load_workbook(path).active.values))),
    ],
)
def test_the_format_follows_the_suffix_and_text_stays_text(workspace, rinfo, tmp_path, name, read):
    title = "=1+1 <b>fet</b> & <img src=x> " + "mycket lång rubrik " * 500
    publish(workspace, regulation(workspace, title=title, ikrafttradandedatum=""))
    assert rinfo("register", workspace.path, "-o", tmp_path / name).exit_code == 0
    text = read(tmp_path / name)
    assert [part for part in ("EMFS 2020:1", title[:29], "Okänd status") if part not in text] == []


def warnings(workspace, record, record_id=0):
    return [problem.rule for problem in review(workspace, record_id, record)]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ({}, []),
        ({"title": "Boverkets administrativa föreskrifter om anvisningar för montage"}, []),
        ({"title": "Föreskrifter om hamnar"}, ["heading-agency"]),
        ({"title": "Exempelmyndighetens regler om hamnar"}, ["heading-foreskrifter"]),
        ({"title": "Exempelmyndighetens föreskrifter och anvisningar om hamnar"}, ["heading-anvisningar"]),
        ({"utkomFranTryck": "2020-01-09"}, ["printed-before-decided"]),
        ({"ikrafttradandedatum": "2020-01-19"}, ["in-force-before-printed"]),
        ({"utkomFranTryck": "2020-01-10", "ikrafttradandedatum": "2020-01-10"}, []),
    ],
)
def test_a_lawyers_warnings(workspace, texts, expected):
    assert warnings(workspace, regulation(workspace, **texts)) == expected


def test_warnings_that_depend_on_other_records(workspace):
    the_repeal = publish_collection(workspace)[6]
    records.create(workspace, regulation(workspace, 4))
    assert warnings(workspace, regulation(workspace, 5)) == []
    assert warnings(workspace, amendment(workspace, "2020:2", year=2024)) == ["already-repealed"]
    assert warnings(workspace, amendment(workspace, "2020:2", 2, 2022)) == []
    postponed = typed(workspace, the_repeal.record, ikrafttradandedatum="2024-01-01")
    assert warnings(workspace, postponed, the_repeal.id) == []
    for underlag, lacks in ((["2021:1"], True), (["2021:1", "2022:1"], False)):
        version = consolidation(workspace, "2020:1", *underlag, issued="2099-01-01")
        assert ("consolidation-lacks-amendment" in warnings(workspace, version)) is lacks


def test_the_list_never_replaces_a_part_of_the_workspace(workspace, rinfo):
    before = (start := workspace.public / "index.html").read_bytes()
    result = rinfo("register", workspace.path, "-o", start)
    assert (result.exit_code, start.read_bytes()) == (1, before)
    assert "belongs to the workspace" in result.stderr


def test_a_decision_is_found_and_linked_however_its_case_number_is_spaced(workspace, rinfo):
    spaced = publish(workspace, decision(workspace, 170)).live.uri
    unspaced = spaced.replace("t_170", "t170")
    for name in (unspaced, "HD t170-19, 2020-05-04"):
        assert spaced in rinfo("show", workspace.path, name).stdout
    assert [row.uri for row in search(workspace, Query("t170-19"))] == [spaced]
    publish(workspace, decision(workspace, 2).with_values("rpubl:rattsfallshanvisning", [Ref(unspaced)]))
    page = html.parse(workspace.public / document_path(spaced.replace("t_170", "t_2")))
    assert page.xpath("//a[contains(., 'T170-19')]/@href")[0].endswith(document_path(spaced).split("/")[-1])
