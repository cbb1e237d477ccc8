import json
import shlex

import pytest
from click.testing import CliRunner

from rinfo_desktop._cli.main import rinfo
from tests.rechtspraak_server import HOGE_RAAD, TAX_LAW, ecli, record, running_service  # noqa: F401


@pytest.fixture
def run(service, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = CliRunner(env={"RINFO_ECLI_URL": service.address})
    return lambda line: runner.invoke(rinfo, ["ecli", *shlex.split(line)], catch_exceptions=False)


def test_show_from_the_service(service, run):
    service.add(1, body="<uitspraak><para>Verwerpt.</para></uitspraak>")
    assert "Court: Hoge Raad" in run(f"show {ecli(1).lower()}").stdout
    assert json.loads(run(f"show {ecli(1)} --json").stdout)["text"] == "Verwerpt."
    assert "Verwerpt." not in run(f"show {ecli(1)} --no-text").stdout
    assert ("return", "META") in service.requests[-1][1]


def test_show_a_file_named_after_its_ecli(service, run, tmp_path):
    (tmp_path / "ECLI_NL_HR_2020_1.xml").write_bytes(record(ecli(1)))
    assert json.loads(run("show ECLI_NL_HR_2020_1.xml --json").stdout)["case_numbers"] == ["19/001"]
    assert not service.requests


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("show ECLI:NL:HR:20:1", 1, "year “20”"),
        ("show ECLI:NL", 1, "court code is missing"),
        ("show ECLI_NL_1.xml", 1, "no such file"),
        ("show ECLI:NL:HR:2020:1", 1, "does not have"),
        ("search --court Hoge", 1, "Did you mean Hoge Raad (HR)?"),
        ("search --date 2020-02-30", 2, "Write the date"),
        ("search --modified yesterday", 2, "Write the time"),
        ("search --date 2020-01-01 --date 2020-01-02 --date 2020-01-03", 2, "two for a period"),
        ("search", 0, "No cases were found."),
    ],
)
def test_messages(run, line, code, message):
    result = run(line)
    assert (result.exit_code, result.stdout) == (code, "")
    assert message in result.stderr


def test_every_search_parameter_is_sent(service, run):
    run(
        "search --creator hr --creator http://example.org/a&b --type conclusie --date 2020-05-30"
        " --date 2020-05-01 --subject Belastingrecht --modified 2020-07-01T10:00:00Z --modified 2020-12-01"
        " --return doc --replaces 'ljn ab 1234' --replaces CD5678 --max 20 --from 40 --sort desc"
    )
    assert service.requests[-1][1] == [
        *(("creator", HOGE_RAAD), ("creator", "http://example.org/a&b"), ("type", "Conclusie")),
        *(("date", "2020-05-01"), ("date", "2020-05-30"), ("subject", TAX_LAW)),
        *(("modified", "2020-07-01T12:00:00"), ("modified", "2020-12-01T00:00:00"), ("return", "DOC")),
        *(("replaces", "AB1234"), ("replaces", "CD5678"), ("max", "20"), ("from", "40"), ("sort", "DESC")),
    ]


def test_search_prints_a_line_for_each_case(service, run):
    service.fill_index(1001, 1)
    service.index[0] = (0, 0, "doc")
    result = run("search --max 1")
    assert result.stdout == f"{ecli(0)}\t2020-03-05\tHoge Raad\t19/000\tText withdrawn\n"
    assert result.stderr == "Showing 1 of 1001.\n"
    assert json.loads(run("search --all --json").stdout.splitlines()[1000])["ecli"] == ecli(1000)


def test_lists_and_the_address_option(service, run):
    assert run("list courts").stdout.startswith(f"{HOGE_RAAD}\tHoge Raad (HR)\n")
    assert json.loads(run("list subjects --json").stdout.splitlines()[1])["parent"] == "Bestuursrecht"
    run("list courts --refresh")
    run(f"list foreign-courts --address {service.address}/other")
    assert [path for path, _ in service.requests[2:]] == [
        "/Waardelijst/Instanties",
        "/other/Waardelijst/InstantiesBuitenlands",
    ]


def test_downloads_are_saved_as_they_are(service, run, tmp_path):
    service.by_id["a b"] = b"\x89PNG\r\n"
    service.lists["/waardelijst/buitenlandseUitspraken"] = b"<lijst/>"
    run("image 'a b' -o one.png")
    run("foreign-cases -o list.xml")
    assert run("image none -o one.png").exit_code == 1
    assert [(tmp_path / name).read_bytes() for name in ("one.png", "list.xml")] == [
        b"\x89PNG\r\n",
        b"<lijst/>",
    ]


def test_the_list_of_foreign_cases_is_also_sought_where_it_seems_to_have_moved(service, run, tmp_path):
    service.lists["NietNederlandseUitspraken"] = b"<flyttad/>"
    run("foreign-cases -o list.xml")
    assert (tmp_path / "list.xml").read_bytes() == b"<flyttad/>"
