"""XHTML+RDFa as the document."""

import pytest

from rinfo_desktop._feed.entries import render
from rinfo_desktop._model.provisions import rows_of
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._operations.review import review
from tests.descriptions import TITLE, web_page
from tests.workspaces import typed


@pytest.fixture
def stored(workspace, tmp_path):
    (tmp_path / "text.xhtml").write_bytes(web_page())
    with Intake(workspace) as intake:
        return intake.add(tmp_path / "text.xhtml").stored


def content_type(workspace, record):
    return render(record, workspace.catalogue).files[0].media_type


def test_metadata_and_structure_fill_the_form(workspace, stored):
    assert stored.record.title == TITLE
    assert [row.label for row in rows_of(stored.record.root) if row.section] == ["1 kap. 2 §", "1 kap. 10 §"]
    assert content_type(workspace, stored.record) == "application/xhtml+xml"


def test_a_disagreement_is_shown_and_the_files_value_offered(workspace, stored):
    record = typed(workspace, stored.record, title="Riksarkivets föreskrifter om annat")
    [problem] = [p for p in review(workspace, stored.id, record) if p.rule == "disagrees-with-xhtml"]
    assert TITLE in problem.message
    assert problem.fix.apply(record).title == TITLE


def test_a_page_that_lacks_some_of_the_metadata_is_published_as_html(workspace, stored):
    record = typed(workspace, stored.record, beslutsdatum="2020-01-10")
    assert content_type(workspace, record) == "text/html"
    assert "incomplete-xhtml" in [problem.rule for problem in review(workspace, stored.id, record)]
