"""Warnings are worth reading: each is said once, and the gravest first."""

import pytest
from pypdf import PdfWriter
from pypdf.annotations import Text
from pypdf.generic import DictionaryObject
from pypdf.generic import NameObject as Name

from rinfo_desktop._model.attachments import with_document
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._workspace import records
from tests.reading import typesetting
from tests.regulations import amendment, repeal
from tests.workspaces import publish, publish_drafts, regulation, typed


def plan(workspace, *made):
    return publishing.plan(workspace, [records.create(workspace, record).id for record in made])


def rules_after(workspace, stored, **texts):
    records.save(workspace, records.load(workspace, stored.id), typed(workspace, stored.record, **texts))
    [planned] = publishing.plan(workspace, [stored.id])
    return [problem.rule for problem in planned.problems] + publishing.remarks_on([planned])


def test_gaps_are_one_remark_and_do_not_come_back(workspace):
    planned = plan(workspace, *(regulation(workspace, number) for number in (1, 3, 7)))
    assert not any(item.problems for item in planned)
    assert publishing.remarks_on(planned) == [
        "There is a gap in the numbers: the workspace lacks EMFS 2020:2, EMFS 2020:4–6."
    ]
    publishing.publish(workspace, planned)
    assert rules_after(workspace, records.load(workspace, planned[1].id), keywords="Hamnar") == []


def test_an_accepted_warning_stays_accepted_until_the_value_changes(workspace):
    stored = publish(workspace, regulation(workspace, utkomFranTryck="2020-01-09"))
    assert rules_after(workspace, stored, keywords="Hamnar") == []
    assert rules_after(workspace, stored, utkomFranTryck="2020-01-08") == ["printed-before-decided"]


def test_what_can_make_the_law_wrong_comes_first(workspace):
    publish(workspace, regulation(workspace))
    publish(workspace, repeal(workspace, "2020:1"))
    [planned] = plan(workspace, amendment(workspace, "2020:1", year=2024, utkomFranTryck="2024-01-09"))
    assert [problem.rule for problem in planned.problems] == ["already-repealed", "printed-before-decided"]


def test_the_same_pdf_again_changes_nothing(workspace, tmp_path):
    with Intake(workspace) as intake:
        [stored] = publish_drafts(
            workspace, intake.add(path := typesetting.regulation(tmp_path / "a.pdf")).stored
        )
        assert intake.add(path.rename(tmp_path / "b.pdf")).stored == stored


@pytest.mark.parametrize(
    ("alter", "told"),
    [
        (lambda pdf: pdf.add_attachment("löner.txt", b"1"), "embedded files"),
        (
            lambda pdf: pdf.root_object.update(
                {Name("/OpenAction"): DictionaryObject({Name("/S"): Name("/JavaScript")})}
            ),
            "scripts",
        ),
        (lambda pdf: pdf.add_annotation(0, Text(rect=(9, 9, 50, 50), text="Stryk?")), "comments"),
        (lambda pdf: pdf.encrypt("", "ägare"), "a password"),
        (lambda pdf: pdf.add_metadata({"/Author": "Anna Andersson"}), "a person's name"),
        (
            lambda pdf: pdf.add_metadata({"/Author": "Naturvårdsverket"}),
            "no tags for screen readers, no language. ",
        ),
    ],
)
def test_what_cannot_be_seen_in_a_pdf_is_told_and_the_pdf_left_alone(workspace, tmp_path, alter, told):
    alter(pdf := PdfWriter(clone_from=typesetting.regulation(path := tmp_path / "a.pdf")))
    pdf.write(path)
    with Intake(workspace) as intake:
        planned = plan(workspace, with_document(regulation(workspace), intake.store(path)))
    assert told in " ".join([*(p.message for p in planned[0].problems), *publishing.remarks_on(planned)])
    publishing.publish(workspace, planned)
    assert [file.read_bytes() for file in workspace.public.rglob("*.pdf")] == [path.read_bytes()]
