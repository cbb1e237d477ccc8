import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from rinfo_desktop._ecli import client as client_module
from rinfo_desktop._ecli.case_descriptions import tally
from rinfo_desktop._ecli.case_standing import CheckedCase, Standing, check_cases
from rinfo_desktop._ecli.client import Client, NotFound, service_root
from rinfo_desktop._ecli.search import Query, SearchResults, search
from rinfo_desktop._ecli.value_lists import ValueList, cached_values, identifiers, values
from rinfo_desktop._errors import BadInput, Cancelled, NetworkError
from rinfo_desktop._workspace.user import user_folder
from tests.rechtspraak_server import HOGE_RAAD, TAX_LAW, ecli, running_service  # noqa: F401


@pytest.fixture
def client(service):
    with Client(service.address) as client:
        yield client


def test_addresses():
    assert service_root(" ") == "https://data.rechtspraak.nl"
    assert service_root("http://127.0.0.1:1/proxy/uitspraken/") == "http://127.0.0.1:1/proxy"
    for wrong in ("localhost", "ftp://localhost", "http://[", "http://localhost/?id=1"):
        with pytest.raises(BadInput, match="not the address"):
            service_root(wrong)


def test_a_record_with_and_without_its_text(service, client):
    service.add(1)
    assert client.case(ecli(1).lower()).ecli == client.case(ecli(1), with_text=False).ecli == ecli(1)
    assert [query for _, query in service.requests] == [
        [("id", ecli(1))],
        [("id", ecli(1)), ("return", "META")],
    ]


@pytest.mark.parametrize(
    "body",
    [b"Onbekende waarde 'x'", b"<html><head><title>?</title></head><p>Onbekende waarde &#39;x&#39;</html>"],
)
def test_400_shows_the_services_explanation(service, client, body):
    service.script = [(400, body)]
    with pytest.raises(NetworkError, match=r"\(400\): Onbekende waarde 'x'$"):
        search(client, Query())
    assert len(service.requests) == 1


def test_404_names_the_case(client):
    with pytest.raises(NotFound, match=ecli(1)):
        client.case(ecli(1))


def test_403_is_retried_after_growing_pauses_or_the_one_asked_for(service, client, monkeypatch):
    pauses = []
    monkeypatch.setattr(client_module, "PAUSES_SECONDS", (1, 2, 4))
    monkeypatch.setattr(client, "_pause", pauses.append)
    service.add(1)
    service.script = [(403, b""), (403, b""), (429, b"", {"Retry-After": "9"})]
    assert client.case(ecli(1)).ecli == ecli(1)
    assert pauses == [1, 2, 9]


def test_a_lasting_403_is_reported(service, client):
    service.script = [(403, b"")] * 9
    with pytest.raises(NetworkError, match=r"busy.*403"):
        client.case(ecli(1))
    assert len(service.requests) == 4


def test_a_pause_can_be_cancelled(service):
    def cancel(*_):
        raise Cancelled

    service.script = [(503, b"", {"Retry-After": "50"})]
    with Client(service.address, cancel) as client, pytest.raises(Cancelled):
        client.case(ecli(1))


def test_a_second_time_out_is_reported(service):
    service.script = [None, None, (404, b"")]
    with Client(service.address, timeout=0.3) as client, pytest.raises(NetworkError, match="in time"):
        client.case(ecli(1))
    assert service.script[-1:] == [(404, b"")]


def test_a_redirect_is_named_but_not_followed(service, client):
    service.script = [(301, b"", {"Location": service.address + "/new"})]
    with pytest.raises(NetworkError, match=r"moved to .*/new"):
        client.case(ecli(1))
    assert len(service.requests) == 1


def test_requests_go_one_at_a_time(service):
    def ask(_):
        with Client(service.address) as client:
            return search(client, Query()).total

    service.delay = 0.05
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(4))) == [0] * 4
    assert service.most_active == 1


@pytest.mark.parametrize(("tied", "sort"), [(1, ""), (7, "DESC"), (450, "ASC"), (995, "")])
def test_paging_gets_every_entry_once_though_ties_change_order(service, client, tied, sort):
    service.fill_index(2100, tied)
    results = search(client, Query(limit=None, sort=sort))
    assert sorted(entry.ecli for entry in results.entries) == sorted(map(ecli, range(2100)))
    assert (results.total, results.missed) == (2100, 0)


def test_entries_lost_in_a_tie_longer_than_a_page_are_counted(service, client):
    service.fill_index(1600, 1600)
    results = search(client, Query(limit=None))
    assert results.missed == 1600 - len(results.entries) > 0
    assert f"left out {results.missed}" in tally(results)


def test_an_entry_that_changes_between_pages_hides_no_other(service, client):
    def change_the_first(done, *_):
        if done:
            service.index[:3] = [(number, 9999, "") for number in range(3)]

    service.fill_index(1100, 1)
    assert len(search(client, Query(limit=None), change_the_first).entries) == 1100


def test_from_and_max_reach_across_pages(service, client):
    service.fill_index(1500, 1)
    results = search(client, Query(start=5, limit=1200))
    assert [entry.ecli for entry in results.entries] == list(map(ecli, range(5, 1205)))


def test_a_service_that_ignores_from_does_not_keep_us_forever(service, client):
    page = b"<feed><subtitle>Aantal: 9000</subtitle><entry><id>ECLI:NL:HR:2020:1</id></entry></feed>"
    service.script = [(200, page)] * 9
    assert search(client, Query(limit=None)).missed == 8999
    assert len(service.requests) == 4


def test_both_kinds_of_deletion(service, client):
    service.index = [(1, 1, ""), (2, 2, "doc"), (3, 3, "ecli"), (4, 4, "eccli")]
    assert [entry.deleted for entry in search(client, Query()).entries] == ["", "doc", "ecli", "ecli"]


def test_a_login_page_is_not_an_empty_result(service, client):
    service.script = [(200, b"<html/>")]
    with pytest.raises(BadInput, match="not a list of cases"):
        search(client, Query())


def test_recorded_searches(service, client, samples):
    for name in ("empty", "three-entries"):
        service.script.append((200, (samples / "rechtspraak" / f"feed-2026-{name}.atom").read_bytes()))
    assert search(client, Query()) == SearchResults((), 0)
    _, entry, _ = search(client, Query()).entries
    assert (entry.ecli, entry.court, entry.date) == (
        "ECLI:NL:RBDHA:2026:12003",
        "Rechtbank Den Haag",
        "2026-04-15",
    )
    assert entry.case_numbers == ("C/09/703140 / FA RK 26-3601",)


def test_recorded_lists_and_records(service, client, samples):
    service.replay(samples / "rechtspraak")
    for name in set(ValueList) - {ValueList.FOREIGN_COURTS}:
        items = values(client, name)
        assert len(items) == service.lists[name].count(b"<Identifier>")
        assert all(item.name and item.identifier.startswith("http") for item in items)
    appeal = values(client, ValueList.RELATIONS)[0]
    assert (appeal.instances[0], appeal.outcomes[3]) == (("Rechtbank", "Gerechtshof"), "Niet bevoegd")
    assert identifiers(client, ValueList.COURTS, ["hr"]) == (
        client.case("ECLI:NL:HR:2024:309").court.identifier,
    )


def test_names_become_identifiers_and_the_list_is_fetched_once(service, client):
    assert identifiers(client, ValueList.SUBJECTS, ["belastingrecht", "Bestuursrecht; Belastingrecht"]) == (
        TAX_LAW,
    )
    with pytest.raises(BadInput, match="Did you mean Bestuursrecht; Belastingrecht"):
        identifiers(client, ValueList.SUBJECTS, ["belasting"])
    assert len(service.requests) == 1
    assert not cached_values(service.address + "/other", ValueList.SUBJECTS)


def test_an_old_list_is_renewed_but_serves_if_that_fails(service, client):
    courts = values(client, ValueList.COURTS)
    (cache,) = user_folder().rglob("*.xml")
    os.utime(cache, (1e9, 1e9))
    service.script = [(200, b"<html/>")]
    assert values(client, ValueList.COURTS) == courts
    assert len(service.requests) == 2
    cache.write_bytes(b"<Instan")
    assert values(client, ValueList.COURTS)[0].identifier == HOGE_RAAD


def test_checking_cited_cases(service, client):
    service.add(1)
    service.add(2, replaced_by=3)
    service.add(3, replaced_by=1)
    service.add(4, deleted="doc")
    service.add(5, deleted="ecli")
    service.add(6, replaced_by=99)
    assert check_cases(client, ["ECLI:EU:C:2014:317", *map(ecli, (1, 2, 4, 5, 6, 7))]) == [
        CheckedCase(ecli(2), Standing.REPLACED, ecli(1)),
        CheckedCase(ecli(6), Standing.REPLACED, ecli(99)),
        CheckedCase(ecli(5), Standing.WITHDRAWN),
        CheckedCase(ecli(4), Standing.TEXT_WITHDRAWN),
        CheckedCase(ecli(7), Standing.UNKNOWN),
        CheckedCase("ECLI:EU:C:2014:317", Standing.NOT_DUTCH),
        CheckedCase(ecli(1), Standing.CURRENT),
    ]
    assert "ECLI:EU" not in str(service.requests)


def test_replacements_in_a_circle_are_not_offered(service, client):
    service.add(1, replaced_by=2)
    service.add(2, replaced_by=1)
    assert [(one.standing, one.replacement) for one in check_cases(client, [ecli(1)])] == [
        (Standing.FAILED, "")
    ]


def test_an_outage_keeps_what_was_learnt_and_ends_the_asking(service, client):
    service.script = [(400, b"Fout"), (404, b""), *[(503, b"")] * 20]
    standings = {one.ecli: one.standing for one in check_cases(client, [*map(ecli, range(5))])}
    assert standings == {**dict.fromkeys(map(ecli, range(5)), Standing.FAILED), ecli(1): Standing.UNKNOWN}
    assert len(service.requests) == 2 + 4


def test_one_time_out_is_retried(service):
    service.add(1)
    service.script = [None]
    with Client(service.address, timeout=1) as client:
        assert client.case(ecli(1)).ecli == ecli(1)
