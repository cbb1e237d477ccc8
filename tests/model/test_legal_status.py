from datetime import date

import pytest

from rinfo_desktop._model.effects import Verb, effects_of, is_about_another
from rinfo_desktop._model.legal_status import Ending, Repeal, Standing, Stated, Timing, life_of, with_bases
from rinfo_desktop._model.provisions import new_row, statements_of
from rinfo_desktop._model.record import Node, Ref, Text
from rinfo_desktop._model.references import provision_node
from rinfo_desktop._model.uris import PUBL, Provision

BASE = f"{PUBL}emfs/2020:1"
MADE = Timing(date(2020, 1, 10), (date(2020, 3, 1),))


def effect(*statements, rows=()):
    (found,) = effects_of(Node((*statements, *statements_of(rows, Node()))), f"{PUBL}emfs/2021:1")
    return found.verb, found.wording


def rows(relation, *sections, chapter=""):
    return [new_row(chapter, section, f"rpubl:{relation}", BASE) for section in sections]


def test_the_short_form_is_in_the_customary_order():
    moved = new_row("", "6").related([("rpubl:ersatter", provision_node(Provision(BASE, "", "2")))])
    listed = [
        *rows("inforsI", "4", "5"),
        *rows("ersatter", "3", "1"),
        moved,
        *rows("upphaver", "7", "8", "9"),
    ]
    wording = "upph. 7–9 §§; nuvarande 2 § betecknas 6 §; ändr. 1, 3 §§; nya 4, 5 §§"
    assert effect(("rpubl:andrar", Ref(BASE)), rows=listed) == (Verb.AMENDS, wording)


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ([("rpubl:upphaver", Ref(BASE))], (Verb.REPEALS, "upph.")),
        ([("rpubl:upphaver", provision_node(Provision(BASE)))], (Verb.REPEALS, "upph.")),
        ([("rpubl:upphaver", Ref(f"{BASE}#p_3"))], (Verb.AMENDS, "upph. 3 §")),
        ([("rpubl:upphaver", provision_node(Provision(BASE, "2")))], (Verb.AMENDS, "upph. 2 kap.")),
        ([("rpubl:upphaver", Ref(f"{BASE}#bilaga_2"))], (Verb.AMENDS, "upph. bil. 2")),
        ([("rpubl:upphaver", Ref(f"{BASE}#p_3-s_2"))], (Verb.AMENDS, "ändr. 3 §")),
        ([("rpubl:upphaver", Ref(f"{BASE}#rubrik"))], (Verb.AMENDS, "ändr.")),
        ([("rpubl:andrar", Ref(BASE)), ("rpubl:omtryckAv", Ref(BASE))], (Verb.AMENDS, "omtryck")),
        ([("rpubl:ersatter", Ref(BASE))], (Verb.REPLACES, "ersätter författningen")),
        ([("rpubl:ersatter", Ref(BASE)), ("dct:title", Text("Lag om ändring i X"))], (Verb.AMENDS, "ändr.")),
    ],
)
def test_only_a_repeal_of_the_whole_repeals_the_whole(statements, expected):
    assert effect(*statements) == expected


def test_a_paragraf_that_names_only_the_act():
    repealing = [new_row("", "9").related([("rpubl:upphaver", Ref(BASE))])]
    assert effect(rows=repealing) == (Verb.REPEALS, "upph.")
    assert effect(("rpubl:andrar", Ref(BASE)), rows=repealing) == (Verb.AMENDS, "upph. 9 §")
    assert effect(rows=[new_row("2", "4 a").related([("rpubl:inforsI", Ref(BASE))])])[1] == "ny 2 kap. 4 a §"


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Föreskrifter om ändring i verkets föreskrifter (EMFS 2020:1) om hamnar", True),
        ("Verkets föreskrifter om upphävande av vissa föreskrifter", True),
        ("Förordning om fortsatt giltighet av förordningen (2020:1)", True),
        ("Verkets föreskrifter om anmälan av ändring i verksamheten", False),
    ],
)
def test_headings_that_are_about_other_rules(title, expected):
    assert is_about_another(title) is expected


def standings(life, *days):
    return [life.on(date.fromisoformat(day)).value for day in days]


def repeal(*starts, verb=Verb.REPEALS):
    return Repeal("r", verb, Timing(date(2022, 1, 10), tuple(map(date.fromisoformat, starts))))


def test_in_force_from_the_first_day_until_the_repeal_enters_into_force():
    life = life_of(MADE, Stated(), [repeal("2023-01-01")])
    days = ("2020-02-29", "2020-03-01", "2022-12-31", "2023-01-01")
    assert standings(life, *days) == ["coming", "in-force", "in-force", "ended"]


def test_what_the_records_cannot_tell_is_unknown():
    days = ("2020-01-09", "2022-01-09", "2022-01-10", "2023-06-01", "2030-01-01")
    for timing, repeals, expected in [
        (Timing(MADE.made), [], "coming unknown unknown unknown unknown"),
        (MADE, [repeal()], "coming in-force unknown unknown unknown"),
        (MADE, [repeal("2023-01-01", "2024-01-01")], "coming in-force in-force unknown ended"),
        (MADE, [repeal("2023-01-01", verb=Verb.REPLACES)], "coming in-force in-force unknown unknown"),
    ]:
        assert standings(life_of(timing, Stated(), repeals), *days) == expected.split()


def test_a_statement_settles_it():
    life = life_of(Timing(MADE.made), Stated(date(2021, 1, 1), date(2025, 1, 1)), [repeal()])
    assert standings(life, "2020-12-31", "2024-12-31", "2025-01-01") == ["coming", "in-force", "ended"]
    assert life.ending is Ending.EXPIRED


def test_an_amendment_ends_with_the_last_of_its_bases():
    own, day = life_of(MADE, Stated(), []), date(2030, 1, 1)
    ended, doubtful = (life_of(MADE, Stated(), [one]) for one in (repeal("2023-01-01"), repeal()))
    assert with_bases(own, [ended]).on(day) is Standing.ENDED
    assert with_bases(own, [ended, own]).on(day) is Standing.IN_FORCE
    assert with_bases(own, [ended, doubtful]).on(day) is Standing.UNKNOWN
