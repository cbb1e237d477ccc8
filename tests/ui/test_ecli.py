import pytest
from PySide6.QtCore import Qt

from rinfo_desktop._model.ecli import ecli_node
from rinfo_desktop._ui import messages
from rinfo_desktop._ui.dialogs.ecli import cited
from rinfo_desktop._ui.dialogs.ecli.lookup import LookupDialog, look_up
from tests.rechtspraak_server import HOGE_RAAD, TAX_LAW, ecli, running_service  # noqa: F401

TEXT = (
    "<inhoudsindicatie><para>Kort.</para></inhoudsindicatie><uitspraak><para>&lt;b>Lang.</para></uitspraak>"
)


@pytest.fixture(autouse=True)
def warnings(monkeypatch):
    shown = []
    monkeypatch.setattr(messages, "warn", lambda _, text: shown.append(text))
    return shown


@pytest.fixture
def dialog(qtbot, service):
    dialog = LookupDialog(None, service.address)
    qtbot.addWidget(dialog)
    dialog.show()
    return dialog


def find(dialog, text):
    dialog.criteria.identifier.setText(text)
    dialog.search_button.click()


def test_a_typed_ecli_is_inserted_with_nothing_fetched(qapp, service, monkeypatch):
    def type_and_insert(dialog):
        assert not dialog.insert_button.isEnabled()
        dialog.criteria.identifier.setText("ecli:eu:c:2014:317")
        dialog.insert_button.click()
        return dialog.result()

    monkeypatch.setattr(LookupDialog, "exec", type_and_insert)
    assert look_up(None, service.address) == ecli_node("ECLI:EU:C:2014:317")
    monkeypatch.setattr(LookupDialog, "exec", lambda _: 0)
    assert look_up(None, service.address) is None
    assert not service.requests


def test_an_ecli_shows_summary_and_text_and_is_described(service, dialog):
    service.add(1, body=TEXT)
    find(dialog, ecli(1))
    assert dialog.preview.toPlainText().endswith("Summary\nKort.\n\nText\n<b>Lang.")
    assert dialog.reference() == ecli_node(ecli(1), "Hoge Raad, 5 mars 2020, mål 19/001")


def test_the_users_own_description_survives_looking_up(qtbot, service, dialog):
    service.add(1)
    dialog.criteria.identifier.setText(ecli(1))
    qtbot.keyClicks(dialog.description, "Kelder")
    dialog.search_button.click()
    assert dialog.reference() == ecli_node(ecli(1), "Kelder")


def test_a_failed_look_up_still_lets_the_ecli_be_inserted(service, dialog):
    service.script = [(503, b"")] * 4
    find(dialog, ecli(1))
    assert "still insert" in dialog.status.text()
    assert dialog.insert_button.isEnabled()


@pytest.mark.parametrize(
    ("typed", "message"), [("ECLI:NL:HR:20:1", "year"), ("Kelder", "neither"), ("", "Fill in something")]
)
def test_faulty_input_is_explained_and_not_sent(service, dialog, typed, message):
    find(dialog, typed)
    assert message in dialog.status.text()
    assert not service.requests and not dialog.insert_button.isEnabled()


def test_an_ljn_leads_past_a_replaced_ecli_from_the_keyboard(qtbot, service, dialog):
    service.add(1, replaced_by=2, deleted="ecli")
    service.add(2, body=TEXT)
    find(dialog, "ab1234")
    assert ("replaces", "AB1234") in service.requests[0][1]
    assert not dialog.insert_button.isEnabled()
    qtbot.keyClick(dialog.results, Qt.Key.Key_Return)
    assert dialog.reference().text("dct:identifier") == ecli(2)
    assert "has been replaced" in dialog.status.text()


def test_search_by_court_area_and_date_and_show_more(service, dialog):
    service.fill_index(150, 1)
    dialog.lists_button.click()
    dialog.criteria.court.setCurrentIndex(1)
    dialog.criteria.subject.setEditText("belastingrecht")
    dialog.criteria.first_day.setText("1 mars 2020")
    dialog.criteria.last_day.setText("2020-03-31")
    dialog.search_button.click()
    sent = {("creator", HOGE_RAAD), ("subject", TAX_LAW), ("date", "2020-03-01"), ("date", "2020-03-31")}
    assert sent <= set(service.requests[-1][1])
    assert "Zaak 149" in dialog.preview.toPlainText()
    assert dialog.reference() == ecli_node(ecli(149), "Hoge Raad, 5 mars 2020, mål 19/149")
    dialog.more_button.click()
    assert dialog.results.topLevelItemCount() == 150
    assert dialog.results.currentIndex().row() == 100
    assert not dialog.more_button.isEnabled()


def test_a_400_is_shown(service, dialog, warnings):
    service.script = [(400, b"Onbekend LJN")]
    find(dialog, "AB1234")
    assert warnings == ["The service refused the request (400): Onbekend LJN"]


@pytest.mark.parametrize(("accepted", "expected"), [(True, {ecli(2): ecli(9)}), (False, {})])
def test_only_accepted_replacements_are_returned(qapp, service, monkeypatch, accepted, expected):
    def untick_the_first(dialog):
        assert "Replaced: 2. Withdrawn: 1. Unknown: 1." in dialog.summary.text()
        first = dialog.cases.topLevelItem(0)
        assert (first.text(1), first.text(2)) == (f"Replaced by {ecli(9)}", "A 1, B 2")
        first.setCheckState(0, Qt.CheckState.Unchecked)
        if accepted:
            dialog.correct_button.click()
        return dialog.result()

    service.add(1, replaced_by=9)
    service.add(2, replaced_by=9)
    service.add(3, deleted="doc")
    monkeypatch.setattr(cited.CitedCasesDialog, "exec", untick_the_first)
    citing = {ecli(number): ["A 1", "B 2"] for number in (1, 2, 3, 4)}
    assert cited.check_cited_cases(None, service.address, citing) == expected
