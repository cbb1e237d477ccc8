import csv
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from rinfo_desktop._errors import Refused
from rinfo_desktop._importing.export import FORMATS, export_to
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.text import clean_lines
from rinfo_desktop._operations.new_drafts import new_record
from rinfo_desktop._workspace import records
from tests.foreign_feeds import rdf
from tests.tables import all_cells, all_stored, imported, messages, write_table
from tests.workspaces import make_workspace, publish, regulation, typed

FORMULAS = [
    "=1+1",
    "+46 8",
    "-3",
    "@SUM(A1)",
    "'=A1",
    '=HYPERLINK("x")',
    "2004:2",
    "007",
    "#N/A",
    '="a"',
    "-",
]
_TEXT = st.sampled_from(FORMULAS) | st.text(st.sampled_from("aÅö§=+-'\";,|\t\n 1:_x<&€😀"), max_size=10)
_CITATIONS = st.lists(
    st.sampled_from(
        ["3 kap. 2 a § SFS 1998:808", "RA-FS 2004:2", "NJA 1998 s. 22", "direktiv 2006/48/EG", "praxis"]
    ),
    max_size=2,
).map("; ".join)
_BY_KIND = {
    "date": st.dates().map(str),
    "reference": _CITATIONS,
    "organisation": st.sampled_from(["Högsta domstolen", "Boverket"]),
    "provisions": st.just(""),
    "series": st.nothing(),
    "url": st.just("https://rinfo.example/a?b=c"),
}


def draw_record(data, workspace, number):
    form = data.draw(st.sampled_from(list(workspace.catalogue.offered_types())))
    naming = {name for template in form.uris for name in template.names}
    free = [
        f for f in form.fields.values() if f.name not in naming and f.kind not in ("series", "provisions")
    ]
    chosen = data.draw(st.lists(st.sampled_from(free), max_size=6))
    texts = {field.name: data.draw(_BY_KIND.get(field.kind, _TEXT)) for field in chosen}
    texts |= {name: str(number) for name in ("lopnummer", "malnummer", "diarienummer") if name in form.fields}
    record = typed(workspace, new_record(workspace, form), **texts)
    return replace(record, summary=clean_lines(data.draw(_TEXT)))


@settings(max_examples=8)
@given(st.data(), st.sampled_from(FORMATS))
def test_export_and_import_is_a_round_trip(data, table_format):
    with (
        tempfile.TemporaryDirectory() as folder,
        make_workspace(Path(folder, "ours")) as ours,
        make_workspace(Path(folder, "new")) as new,
    ):
        with ours.database.transaction():
            made = [records.create(ours, draw_record(data, ours, number)) for number in range(1, 6)]
        export_to(ours, table := Path(folder, f"t.{table_format}"))
        assert imported(ours, table).summary == "Unchanged: 5."
        assert imported(new, table).summary == "New: 5."
        copies = [records.load(new, number).record for number in range(1, 6)]
        for stored in made:
            assert min((changed_keys(stored.record, copy) for copy in copies), key=len) == []


@pytest.mark.parametrize("table_format", FORMATS)
def test_exported_text_is_never_a_formula_and_comes_back_as_it_was(workspace, tmp_path, table_format):
    for number, text in enumerate(FORMULAS, 1):
        records.create(workspace, regulation(workspace, number, title=text))
    export_to(workspace, table := tmp_path / f"t.{table_format}")
    if table_format == "xlsx":
        assert {cell.data_type for cells in load_workbook(table).active for cell in cells if cell.value} == {
            "s"
        }
    else:
        assert not [
            cell for cells in read(table) for cell in cells.values() if cell.startswith(tuple("=+-@"))
        ]
    with make_workspace(tmp_path / "new") as new:
        imported(new, table)
        assert sorted(cells["title"] for cells in all_cells(new).values()) == sorted(FORMULAS)


def read(table):
    with table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=";"))


def exported(workspace):
    export_to(workspace, table := workspace.path.parent / "t.csv")
    return read(table)


def bring_back(workspace, *rows):
    table = workspace.path.parent / "edited.csv"
    return imported(workspace, write_table(table, [list(rows[0]), *(list(row.values()) for row in rows)]))


def test_edited_cells_become_draft_corrections(workspace):
    one, two = (publish(workspace, regulation(workspace, number)) for number in (1, 2))
    first, second = exported(workspace)
    edited = first | {"Title": "Ny rubrik", "Legal basis": ""}
    assert bring_back(workspace, edited, second).summary == "Changed: 1. Unchanged: 1."
    stored = records.load(workspace, one.id)
    assert (stored.state, records.load(workspace, two.id)) == ("correction", two)
    assert set(changed_keys(one.record, stored.record)) == {"dct:title", "rpubl:bemyndigande"}
    assert bring_back(workspace, edited, second).summary == "Unchanged: 2."


def test_what_the_table_does_not_show_survives(workspace, tmp_path):
    (tmp_path / "a.rdf").write_text(rdf(1, extra='<dct:rights xml:lang="en">Free</dct:rights>'), "utf-8")
    imported(workspace, tmp_path / "a.rdf")
    before = all_stored(workspace)["RA-FS 2010:1"]
    bring_back(workspace, exported(workspace)[0] | {"Title": "Ny rubrik"})
    assert list(changed_keys(before.record, records.load(workspace, before.id).record)) == ["dct:title"]


def test_changes_made_after_the_export_are_not_lost_silently(workspace):
    stored = records.create(workspace, regulation(workspace))
    [cells] = exported(workspace)
    records.save(
        workspace, stored, typed(workspace, stored.record, title="Kollegans", beslutsdatum="2020-01-02")
    )
    [message] = messages(bring_back(workspace, cells | {"Title": "Min"}))
    assert "“Kollegans” after the export" in message
    now = all_cells(workspace)["EMFS 2020:1"]
    assert (now["title"], now["beslutsdatum"]) == ("Min", "2020-01-02")


def test_a_copied_row_is_a_new_document_and_an_edited_one_is_renumbered(workspace):
    stored = records.create(workspace, regulation(workspace))
    [cells] = exported(workspace)
    bring_back(workspace, cells, cells | {"Identifier": "EMFS 2020:2"})
    assert set(all_stored(workspace)) == {"EMFS 2020:1", "EMFS 2020:2"}
    assert (
        "is taken" in messages(bring_back(workspace, cells | {"Identifier": "EMFS 2020:2", "Title": "x"}))[0]
    )
    bring_back(workspace, cells | {"Identifier": "EMFS 2020:3"})
    assert all_stored(workspace)["EMFS 2020:3"].id == stored.id


def test_drafts_are_not_exported_into_the_feed_folder(workspace):
    with pytest.raises(Refused):
        export_to(workspace, workspace.public / "t.csv")
