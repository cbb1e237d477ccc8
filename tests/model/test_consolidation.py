from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop._model.amendments.amendment import Amendment
from rinfo_desktop._model.amendments.consolidation import consolidate
from rinfo_desktop._model.regulation_text.wording import located_doubts, provisions
from tests.texts import amending, sections

BASE = sections(*(f"Verket prövar fråga {number}." for number in range(1, 9)))


def worked_in(clause, printed):
    text = consolidate(BASE, [Amendment("EMFS 2021:1", amending(clause, printed))]).text
    before = {one.id: one.text for one in provisions(BASE)}
    changed = {one.id: one.text for one in provisions(text) if one.text != before.get(one.id)}
    return changed, {doubt.id for doubt in located_doubts(text)}


@pytest.mark.parametrize(
    ("clause", "printed", "changed"),
    [
        ("att 3 och 5 §§ ska ha följande lydelse", {3: "Ny.", 5: "Nyare."}, {"p_3": "Ny.", "p_5": "Nyare."}),
        ("att det ska införas en ny paragraf, 4 a §, av följande lydelse", {"4 a": "Ny."}, {"p_4_a": "Ny."}),
        ("att 2–3 §§ ska upphöra att gälla", {}, {"p_2": "", "p_3": ""}),
        ("att nuvarande 8 § ska betecknas 9 §", {}, {"p_9": "Verket prövar fråga 8."}),
        ("att ordet ”Verket” i 2 § ska bytas ut mot ”Nämnden”", {}, {"p_2": "Nämnden prövar fråga 2."}),
    ],
)
def test_each_kind_of_order(clause, printed, changed):
    assert worked_in(clause, printed) == (changed, set())


@pytest.mark.parametrize(
    ("clause", "printed", "doubted"),
    [
        ("att 3 § ska ha följande lydelse", {3: "Ny.", 8: "Inte nämnd."}, "p_8"),
        ("att 3 och 4 §§ ska ha följande lydelse", {3: "Ny."}, "p_4"),
        ("att det ska införas en ny paragraf, 4 §, av följande lydelse", {4: "Ny."}, "p_4"),
    ],
)
def test_what_disagrees_is_a_doubt_on_its_provision(clause, printed, doubted):
    assert doubted in worked_in(clause, printed)[1]


@given(
    st.lists(st.tuples(st.integers(1, 8), st.integers(2021, 2026)), max_size=8),
    st.integers(2020, 2027),
    st.randoms(),
)
def test_each_provision_has_its_latest_wording_and_the_untouched_never_change(orders, year, random):
    chain, expected = [], {one.id: one.text for one in provisions(BASE)}
    for serial, (number, starts) in sorted(enumerate(orders, 2), key=lambda order: order[1][1]):
        text = amending(
            f"att {number} § ska ha följande lydelse", {number: f"Lydelse {serial}."}, f"1 mars {starts}"
        )
        chain.append(Amendment(f"EMFS 2020:{serial}", text))
        expected |= {f"p_{number}": f"Lydelse {serial}."} if starts <= year else {}
    random.shuffle(chain)
    text = consolidate(BASE, chain, date(year, 3, 1)).text
    assert {one.id: one.text for one in provisions(text)} == expected
    touched = {str(number) for number, _ in orders}
    assert all(block in text.blocks for block in BASE.blocks if block.number not in touched)
