"""An import never brings a withdrawn record back, and never gives its values to another."""

import pytest

from rinfo_desktop._importing.export import export_to
from rinfo_desktop._operations import publishing
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids
from tests.foreign_feeds import rdf
from tests.tables import HEADER, all_stored, imported, messages, row, write_table
from tests.workspaces import publish_drafts


def withdraw_all(workspace):
    [live] = publish_drafts(workspace, *all_stored(workspace).values())
    return publishing.withdraw(workspace, live)


@pytest.mark.parametrize("again", ["same", "edited", "number", "exported"])
def test_a_row_about_a_withdrawn_record_is_left_out(workspace, tmp_path, again):
    imported(workspace, table := write_table(tmp_path / "t.csv", [HEADER, row(1)]))
    if again == "exported":
        export_to(workspace, table)
        table.write_bytes(table.read_bytes().replace(b"gallring", b"papper"))
    elif again != "same":
        write_table(table, [HEADER[:3], [row(1)[0], row(1)[1] * (again == "edited"), "2020-01-05"]])
    withdrawn = withdraw_all(workspace)
    report = imported(workspace, table)
    assert (report.summary, "withdrawn" in messages(report)[0]) == ("Left out: 1.", True)
    assert (records.load(workspace, withdrawn.id), draft_ids(workspace)) == (withdrawn, [])


def test_a_file_of_a_withdrawn_record_is_left_out(workspace, tmp_path):
    (tmp_path / "a.rdf").write_text(rdf(1), "utf-8")
    imported(workspace, tmp_path / "a.rdf")
    withdraw_all(workspace)
    assert (imported(workspace, tmp_path / "a.rdf").summary, draft_ids(workspace)) == ("Left out: 1.", [])


def test_another_document_under_a_withdrawn_number_inherits_nothing(workspace, tmp_path):
    imported(workspace, table := write_table(tmp_path / "t.csv", [HEADER, row(1)]))
    withdrawn = withdraw_all(workspace)
    assert imported(workspace, write_table(table, [HEADER[:2], row(1, "Annat")[:2]])).summary == "New: 1."
    [new] = (records.load(workspace, record_id).record for record_id in draft_ids(workspace))
    assert (new.title, new.root.values("rpubl:bemyndigande")) == ("Annat", [])
    assert records.load(workspace, withdrawn.id) == withdrawn
