from datetime import date

import pytest

from rinfo_desktop._model.effects import effects_of
from rinfo_desktop._model.field_text import read_field, show_value
from rinfo_desktop._model.record import Node, Ref, Text
from rinfo_desktop._operations.review import review
from rinfo_desktop._register.regulation_list import register_on
from tests.regulations import uri
from tests.workspaces import publish, regulation

TYPED = {
    "EMFS 2020:1": "1 repeals",
    "EMFS 2020:1, 2020:2 och 2020:3": "1 repeals, 2 repeals, 3 repeals",
    "Verkets föreskrifter (EMFS 2020:1) om resor utom riket": "1 repeals",
    "EMFS 2020:1 Föreskrifter om gallring": "1 repeals",
    "EMFS 2020:1 (i sin helhet)": "1 repeals",
    "EMFS 2020:1 (3 §)": "1 upph. 3 §",
    "2020:1 (3 och 5 §§), 2020:2": "1 upph. 3, 5 §§, 2 repeals",
    "EMFS 2020:1: 2 kap.": "1 upph. 2 kap.",
    "EMFS 2020:1, 3 §": "1 upph. 3 §",
    "EMFS 2020:1 3 §": "1 upph. 3 §",
    "EMFS 2020:1; 3 § EMFS 2020:2": "1 repeals, 2 upph. 3 §",
    "EMFS 2020:1 och 3 § EMFS 2020:2": "1 repeals, 2 upph. 3 §",
    "EMFS 2020:1 (bilaga 2)": "1 upph. bil. 2",
    "bilaga 2 till EMFS 2020:1": "1 upph. bil. 2",
    "EMFS 2020:1 (delvis)\nEMFS 2020:2": "1 upph. delvis, 2 repeals",
    "EMFS 2020:1 (delvis) EMFS 2020:2": "1 upph. delvis, 2 repeals",
    "EMFS 2020:1, EMFS 2020:2 delvis": "1 repeals, 2 upph. delvis",
    "EMFS 2020:1\n(delvis)": "1 upph. delvis",
    "Delar av EMFS 2020:1 och 2020:2": "1 upph. delvis, 2 upph. delvis",
    "EMFS 2020:1 utom 3 §": "1 upph. delvis (”EMFS 2020:1 utom 3 §”)",
    "EMFS 2020:1 om tak, delvis": "1 upph. delvis (”EMFS 2020:1 om tak, delvis”)",
    "EMFS 2020:1 såvitt avser kommuner": "1 upph. delvis (”EMFS 2020:1 såvitt avser kommuner”)",
    "3 § andra stycket EMFS 2020:1": "1 upph. delvis (”3 § andra stycket EMFS 2020:1”)",
    "rubriken före 3 § EMFS 2020:1": "1 upph. rubr. närmast före 3 §",
    "rubriken till 2 kap. EMFS 2020:1": "1 upph. rubr. till 2 kap.",
    "bilagan till EMFS 2020:1": "1 upph. delvis (”bilagan till EMFS 2020:1”)",
    "2020:1 delvis": "1 upph. delvis",
    "EMFS 2020:1 (gäller kommuner)": "1 may-repeal",
    "ev. EMFS 2020:1": "1 may-repeal",
}


def effects(workspace, root):
    found = effects_of(root, "", workspace.registry)
    return ", ".join(f"{e.target[-1]} {e.wording if e.verb == 'amends' else e.verb}" for e in found)


def test_only_an_unqualified_act_is_repealed_whole(workspace):
    records = {text: regulation(workspace, 1, 2021, upphaver=text) for text in TYPED}
    assert {text: effects(workspace, record.root) for text, record in records.items()} == TYPED
    field = workspace.catalogue.field_for("rpubl:upphaver")
    for record in records.values():
        for value in record.root.values(field.prop):
            shown = show_value(value, workspace.catalogue)
            assert read_field(field, shown, record, workspace.catalogue) == [(field.prop, value)]


def test_a_regulation_that_is_repealed_in_part_stays_in_force(workspace):
    for number in (1, 2, 3):
        publish(workspace, regulation(workspace, number))
    cell = "EMFS 2020:1 (3 §)\nEMFS 2020:2 (delvis)\nEMFS 2020:3 utom 3 §"
    record = regulation(workspace, 1, 2021, upphaver=cell)
    assert review(workspace, 0, record) == []
    publish(workspace, record)
    entries = register_on(workspace, date(2025, 1, 1)).entries
    assert [entry.head.standing for entry in entries] == ["in-force"] * 4
    assert [len(entry.amendments) for entry in entries] == [1, 1, 1, 0]


@pytest.mark.parametrize("leftover", ["delvis", "3 §", "utom 3 §"])
def test_a_limit_that_was_stored_apart_from_its_act_is_a_doubt(workspace, leftover):
    words = Node((("dct:description", Text(leftover, "sv")),))
    root = Node((("rpubl:upphaver", Ref(uri("2020:1"))), ("rpubl:upphaver", words)))
    assert effects(workspace, root) == "1 may-repeal"


def test_a_title_that_announces_a_repeal_which_the_record_lacks_is_a_doubt(workspace):
    record = regulation(workspace, 1, 2021, title="Föreskrifter om upphävande av EMFS 2020:1")
    assert effects(workspace, record.root) == "1 may-repeal"
