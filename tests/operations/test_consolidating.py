from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

from rinfo_desktop._errors import Refused
from rinfo_desktop._formats.pdf_features import read_features
from rinfo_desktop._formats.text_pdf import write_text_pdf
from rinfo_desktop._model.attachments import with_bilaga
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.regulation_text.proofreading import reword
from rinfo_desktop._model.regulation_text.wording import located_doubts, provisions
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations import text as texts
from rinfo_desktop._operations.agenda import Topic, state_of_the_law
from rinfo_desktop._operations.consolidating import check_against_chain, draft_consolidation, likely_day
from rinfo_desktop._progress import silent
from rinfo_desktop._site.addresses import document_path
from rinfo_desktop._workspace import records
from tests.regulations import amendment, consolidation, uri
from tests.sites import assert_whole, page, text_of
from tests.texts import TEXT, amending, sections, with_text
from tests.workspaces import publish_drafts, regulation, stored_pdf, typed

BASE = uri("2020:1")


def amend(workspace, year, number, words):
    text = amending(f"att {number} § ska ha följande lydelse", {number: words}, f"1 mars {year}")
    return with_text(workspace, amendment(workspace, "2020:1", year=year), text, approved=False)


@pytest.fixture
def amended(workspace):
    with_text(workspace, regulation(workspace), sections("Ett.", "Två.", "Tre."))
    amend(workspace, 2021, 2, "Nya två.")
    return workspace


def wordings(workspace, stored):
    return [provision.text for provision in provisions(texts.open_text(workspace, stored.id).text)]


def approved(workspace, year):
    stored = draft_consolidation(workspace, BASE, date(year, 3, 1))
    texts.approve(workspace, texts.open_text(workspace, stored.id))
    return publish_drafts(workspace, stored)[0]


def test_it_is_published_only_once_it_is_approved_and_then_has_a_pdf(amended, rinfo):
    made = rinfo("consolidate", amended.path, "EMFS 2020:1", "--date", "2021-03-01")
    assert made.stdout == f"{BASE}/konsolidering/2021-03-01\n"
    assert rinfo("publish", amended.path).exit_code == 1
    stored = approved(amended, 2021)
    assert wordings(amended, stored) == ["Ett.", "Nya två.", "Tre."]
    assert [value.uri for value in stored.record.root.values("rpubl:konsolideringsunderlag")] == [
        BASE,
        uri("2021:1"),
    ]
    printed = PdfReader(amended.store.path(stored.record.document.sha256)).pages[0].extract_text()
    assert "Nya två." in printed and "ingen rättslig verkan" in " ".join(printed.split())
    assert rinfo("check", amended.public).exit_code == 0
    retitled = records.save(amended, stored, typed(amended, stored.record, title="En annan rubrik"))
    assert publishing.plan(amended, [retitled.id])[0].blocked
    texts.approve(amended, texts.open_text(amended, stored.id))
    assert publish_drafts(amended, stored)[0].record.document != stored.record.document


def test_what_was_mended_by_hand_survives_the_next_amendment(amended):
    shown = texts.open_text(amended, draft_consolidation(amended, BASE, date(2021, 3, 1)).id)
    texts.save_text(amended, shown, reword(shown.text, 1, "Lagat."))
    approved(amended, 2021)
    assert likely_day(amended, BASE) is None
    amend(amended, 2022, 3, "Nya tre.")
    assert likely_day(amended, BASE) == date(2022, 3, 1)
    later = approved(amended, 2022)
    assert wordings(amended, later) == ["Lagat.", "Nya två.", "Nya tre."]
    checked = check_against_chain(amended, later.record, texts.open_text(amended, later.id).text)
    assert [doubt.id for doubt in located_doubts(checked)] == ["p_1"]


def test_the_site_leads_to_the_current_wording_and_says_what_it_lacks(amended):
    first = document_path(approved(amended, 2021).live.uri)
    amend(amended, 2022, 3, "Nya tre.")
    assert "Den saknar ändringar genom EMFS 2022:1" in text_of(amended, document_path(BASE))
    assert "saknar ändringar genom EMFS 2022:1" in text_of(amended, first)
    behind = {matter.topic: matter.count for matter in state_of_the_law(amended, date(2023, 1, 1), silent)}
    assert behind[Topic.BEHIND] == 1
    current = document_path(approved(amended, 2022).live.uri)
    amend(amended, 2099, 1, "Framtid.")
    approved(amended, 2099)
    assert page(amended, document_path(BASE)).xpath("//*[@class='panel current']//@href") == [
        f"../../{current}"
    ]
    told = text_of(amended, document_path(BASE))
    assert "Från 2099-03-01 gäller en annan lydelse" in told and "ursprungliga lydelsen" in told
    assert "Genom EMFS 2022:1 Ny lydelse: 3 §" in text_of(amended, current)
    assert_whole(amended)


def test_a_version_lacks_an_amendment_until_its_last_part_is_worked_in(amended):
    days = "1 mars 2023 i fråga om 1 § och i övrigt den 1 mars 2022"
    text = amending("att 1 och 3 §§ ska ha följande lydelse", {1: "Nya ett.", 3: "Nya tre."}, days)
    with_text(amended, amendment(amended, "2020:1", year=2022), text, approved=False)
    shown = texts.open_text(amended, draft_consolidation(amended, BASE, date(2022, 3, 1)).id)
    texts.approve(amended, texts.save_text(amended, shown, replace(shown.text, doubts=())))
    [first] = publish_drafts(amended, records.load(amended, shown.record_id))
    assert wordings(amended, first) == ["Ett.", "Nya två.", "Nya tre."]
    assert "saknar ändringar genom EMFS 2022:1" in text_of(amended, document_path(first.live.uri))
    behind = {matter.topic: matter.count for matter in state_of_the_law(amended, date(2023, 1, 1), silent)}
    assert behind[Topic.BEHIND] == 1
    assert likely_day(amended, BASE)
    second = approved(amended, 2023)
    assert wordings(amended, second) == ["Nya ett.", "Nya två.", "Nya tre."]
    assert "saknar ändringar" not in text_of(amended, document_path(second.live.uri))
    assert likely_day(amended, BASE) is None


def test_a_further_amendment_of_the_same_day_keeps_what_was_typed_and_attached(amended):
    first = approved(amended, 2021)
    own = with_bilaga(typed(amended, first.record, keywords="Eget ord"), stored_pdf(amended, "Karta"))
    records.save(amended, first, own)
    text = amending("att 3 § ska ha följande lydelse", {3: "Nya tre."}, "1 mars 2021")
    with_text(amended, amendment(amended, "2020:1", year=2021, number=2), text, approved=False)
    again = draft_consolidation(amended, BASE, date(2021, 3, 1))
    assert (again.id, wordings(amended, again)) == (first.id, ["Ett.", "Nya två.", "Nya tre."])
    assert changed_keys(own, again.record).count("rpubl:konsolideringsunderlag") == 1
    assert (again.record.root.text("dces:subject"), again.record.files) == ("Eget ord", own.files[1:])
    assert publishing.plan(amended, [again.id])[0].blocked


def test_an_earlier_day_leaves_later_amendments_out(amended):
    amend(amended, 2022, 3, "Nya tre.")
    stored = draft_consolidation(amended, BASE, date(2021, 12, 31))
    assert wordings(amended, stored) == ["Ett.", "Nya två.", "Tre."]
    assert len(stored.record.root.values("rpubl:konsolideringsunderlag")) == 2
    with pytest.raises(Refused, match="No amendment"):
        draft_consolidation(amended, BASE, date(2020, 6, 1))


def test_an_agencys_own_version_can_be_the_starting_point(amended):
    own = consolidation(amended, "2020:1", "2021:1", issued="2021-06-01")
    with_text(
        amended, replace(own, files=regulation(amended, 7).files), sections("Egen.", "Nya två.", "Tre.")
    )
    amend(amended, 2022, 3, "Nya tre.")
    assert wordings(amended, approved(amended, 2022)) == ["Egen.", "Nya två.", "Nya tre."]


def test_an_amendment_that_is_itself_amended_is_a_doubt(amended):
    records.create(amended, amendment(amended, "2021:1", number=2))
    stored = draft_consolidation(amended, BASE, date(2021, 3, 1))
    [doubt] = texts.open_text(amended, stored.id).text.doubts
    assert "EMFS 2021:1 is changed by EMFS 2021:2" in doubt.message


def test_the_pdf_is_tagged_and_holds_every_word_as_text(tmp_path):
    heading = dict.fromkeys(("agency", "identifier", "title", "wording", "authenticity"), "#panic() *x*")
    (path := tmp_path / "a.pdf").write_bytes(write_text_pdf(TEXT, heading, date(2021, 3, 1)))
    features = read_features(path)
    assert (features.is_tagged, features.language, features.title) == (True, "sv", "#panic() *x*")
    printed = "".join("".join(page.extract_text().split()) for page in PdfReader(path).pages)
    worded = [block for block in TEXT.blocks[2:] if not block.picture]
    assert [word for block in worded for word in block.words.split() if word not in printed] == []


def test_an_older_amendment_that_the_starting_point_does_not_name_is_a_doubt(amended):
    own = replace(consolidation(amended, "2020:1", issued="2021-06-01"), files=regulation(amended, 7).files)
    with_text(amended, own, sections("Ett.", "Ännu nyare två.", "Tre."))
    [doubt] = texts.open_text(amended, draft_consolidation(amended, BASE, date(2022, 1, 1)).id).text.doubts
    assert "not worked in twice" in doubt.message


def test_a_part_that_enters_into_force_later_waits_and_is_a_doubt(amended):
    days = "1 januari 2023 i fråga om 3 § och i övrigt den 1 mars 2022"
    text = amending("att 1 och 3 §§ ska ha följande lydelse", {1: "Nu.", 3: "Sedan."}, days)
    with_text(amended, amendment(amended, "2020:1", year=2022), text, approved=False)
    first = approved(amended, 2022)
    assert wordings(amended, first) == ["Nu.", "Nya två.", "Tre."]
    assert "enters into force later" in texts.open_text(amended, first.id).text.doubts[0].message
    assert wordings(amended, approved(amended, 2023)) == ["Nu.", "Nya två.", "Sedan."]
