"""New drafts, and finding records again."""

from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.record import Ref
from rinfo_desktop._operations import new_drafts
from rinfo_desktop._workspace.listing import Query, search
from tests.workspaces import PUBL, make_workspace, publish, regulation, typed


def started_from(workspace, source, label):
    [kind] = [k for k in workspace.catalogue.type_of(source.root).follow_ups if str(k.label) == label]
    return new_drafts.follow_up(workspace, source, kind)


def test_a_consolidation_has_the_regulation_and_its_amendments_as_underlag(workspace):
    base = publish(workspace, regulation(workspace, 1)).record
    for number, amended in ((10, "2020:1"), (2, "2020:1"), (3, "2019:1")):
        publish(workspace, regulation(workspace, number, andrar=amended))
    record = typed(workspace, started_from(workspace, base, "Consolidated version"), issued="2021-01-01")
    assert record.root.values("rpubl:konsolideringsunderlag") == [
        Ref(f"{PUBL}emfs/2020:{n}") for n in (1, 2, 10)
    ]
    assert identify(record.root, workspace.catalogue).uri == PUBL + "emfs/2020:1/konsolidering/2021-01-01"


def test_a_repeal_and_a_correction_sheet_get_the_relation_and_the_customary_title(workspace):
    base, target = regulation(workspace), PUBL + "emfs/2020:1"
    repeal, sheet = (started_from(workspace, base, label) for label in ("Repeal", "Correction sheet"))
    assert (
        repeal.title
        == "Föreskrifter om upphävande av Exempelmyndighetens föreskrifter (EMFS 2020:1) om ämne 1"
    )
    assert sheet.title == "Rättelseblad till EMFS 2020:1"
    assert repeal.root.ref("rpubl:upphaver") == sheet.root.ref("rpubl:rattningAv") == target


def test_a_duplicate_has_no_dates_or_files_of_the_original(workspace):
    original = regulation(workspace)
    copy = new_drafts.duplicate(workspace, original)
    assert (copy.title, copy.files, copy.root.text("rpubl:beslutsdatum")) == (original.title, (), "")


def test_a_court_is_offered_decisions_first(tmp_path):
    with make_workspace(tmp_path / "ws", agency="Högsta domstolen") as court:
        assert new_drafts.usual_types(court)[0].name == "VagledandeDomstolsavgorande"


def test_search_takes_numbers_words_without_accents_and_signs_as_text(workspace):
    for number in (10, 2):
        publish(workspace, regulation(workspace, number, year=2004))

    def found(text):
        return [row.identifier for row in search(workspace, Query(text, oldest_first=True))]

    assert found("FORESKRIFT amne") == ["EMFS 2004:2", "EMFS 2004:10"]
    assert found("2004:2") == ["EMFS 2004:2"]
    assert found("%") == found("_") == found("' OR 1 --") == []
