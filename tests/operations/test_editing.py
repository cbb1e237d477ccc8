"""Rules that the window and the command line share, each of which one of them once forgot."""

import pytest

from rinfo_desktop._model.attachments import bilaga_title, with_bilaga, with_bilaga_title, with_document
from rinfo_desktop._model.numbering import NUMBER
from rinfo_desktop._model.registry import NamedAct, Series
from rinfo_desktop._operations import editing, publishing, unsaved_typing
from rinfo_desktop._operations.act_names import correct_names, own_names
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._operations.new_drafts import new_record
from rinfo_desktop._reading.suggestions import DEFAULTED, UNREVIEWED, as_typed, marked
from rinfo_desktop._register.acts import uris_under
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.records import State
from tests.pdfs import make_pdf
from tests.soundness import all_records
from tests.workspaces import PUBL, files_in, publish, regulation, stored_pdf, typed

PORTS = f"{PUBL}sfs/2006:9001"


def new_draft(workspace):
    return records.create(workspace, new_record(workspace, workspace.catalogue.types["Myndighetsforeskrift"]))


def edited(workspace, stored, **texts):
    return editing.save(workspace, stored, typed(workspace, stored.record, **texts))


def test_a_number_that_staff_have_seen_stays_whatever_else_is_typed(workspace):
    first, _ = new_draft(workspace), new_draft(workspace)
    year = first.record.root.text("rpubl:arsutgava")
    for texts in ({"title": "F"}, {"arsutgava": year[:3]}, {"arsutgava": ""}, {"arsutgava": year}):
        first = edited(workspace, first, **texts)
    assert first.record.root.text(NUMBER) == "1"


def test_a_number_follows_the_year_until_anyone_has_typed_it(workspace):
    publish(workspace, regulation(workspace, 7, 2020))
    mine = edited(workspace, new_draft(workspace), arsutgava="2020")
    assert mine.record.root.text(NUMBER) == "8"
    editing.save(workspace, mine, as_typed(typed(workspace, mine.record, lopnummer="12"), [NUMBER]))
    mine = edited(workspace, mine, arsutgava="2021")
    assert mine.record.root.text(NUMBER) == "12" and NUMBER not in mine.record.notes[DEFAULTED]


def test_a_slip_in_an_acts_name_reaches_no_other_page(workspace, tmp_path):
    publish(workspace, regulation(workspace, 1, bemyndigande="6 § SFS 2006:9001"))
    public = files_in(workspace.public)
    slip = "Föreskrifter om hammförordningen (2006:9001)"
    (tmp_path / "a.pdf").write_bytes(make_pdf(slip, "med stöd av 1 § hammförordningen (2006:9001)"))
    with Intake(workspace) as intake:
        editing.discard(workspace, intake.add(tmp_path / "a.pdf").stored)
    editing.discard(workspace, records.create(workspace, regulation(workspace, 2, title=slip)))
    publishing.rebuild(workspace)
    assert files_in(workspace.public) == public and own_names(workspace) == []
    wrong = publish(workspace, regulation(workspace, 2, bemyndigande="1 § hammförordningen (2006:9001)"))
    register = (workspace.public / "forteckning/index.html").read_text("utf-8")
    assert "1 § hammförordningen (2006:9001)" in register and "6 § SFS 2006:9001" in register
    publishing.withdraw(workspace, wrong)
    assert not any(b"hammf" in data for data in files_in(workspace.public).values())


def test_staff_correct_and_forget_a_learnt_name(workspace):
    publish(workspace, regulation(workspace, 1, bemyndigande="1 § hammförordningen (2006:9001)"))
    by_name = publish(workspace, regulation(workspace, 2, bemyndigande="2 § hammförordningen"))
    assert uris_under(by_name.record.root, "rpubl:bemyndigande") == [f"{PORTS}#p_2"]
    [slip] = own_names(workspace)
    correct_names(workspace, {slip: "hamnförordningen"})
    assert own_names(workspace) == [NamedAct(PORTS, "hamnförordningen")]
    register = (workspace.public / "forteckning/index.html").read_text("utf-8")
    assert register.count("§ hamnförordningen (2006:9001)") == 2 and "hammf" not in register
    correct_names(workspace, {NamedAct(PORTS, "hamnförordningen"): ""})
    assert own_names(workspace) == []


@pytest.mark.parametrize("edit_first", [True, False])
def test_only_naming_a_withdrawn_record_publishes_it_again(workspace, rinfo, edit_first):
    stored = publish(workspace, regulation(workspace))
    if edit_first:
        stored = publishing.withdraw(workspace, edited(workspace, stored, title="Exempels föreskrifter"))
    else:
        stored = edited(workspace, publishing.withdraw(workspace, stored), title="Exempels föreskrifter")
    [planned] = publishing.plan(workspace, [stored.id])
    assert [problem.rule for problem in planned.problems] == ["was-withdrawn"]
    assert rinfo("publish", workspace.path).stdout == ""
    assert rinfo("publish", workspace.path, "EMFS 2020:1", "--strict").exit_code == 1
    assert records.load(workspace, stored.id) == stored and stored.state is State.WITHDRAWN
    assert rinfo("publish", workspace.path, "EMFS 2020:1").stdout == f"{PUBL}emfs/2020:1\n"
    assert records.load(workspace, stored.id).live.title == "Exempels föreskrifter"


def test_a_file_with_a_withdrawn_number_inherits_nothing(workspace, tmp_path):
    withdrawn = publishing.withdraw(workspace, publish(workspace, regulation(workspace)))
    lines = ("EMFS 2020:1", "Exempelmyndighetens föreskrifter om fyrar;", "beslutade den 3 mars 2020.")
    (tmp_path / "ny.pdf").write_bytes(make_pdf(*lines))
    with Intake(workspace) as intake:
        added = intake.add(tmp_path / "ny.pdf")
    assert added.uri == withdrawn.latest.uri and all_records(workspace) == [withdrawn, added.stored]
    assert "fyrar" in added.stored.record.title and not added.stored.record.root.values("rpubl:bemyndigande")


@pytest.mark.parametrize("rescued", [False, True])
@pytest.mark.parametrize("pdf_first", [False, True])
def test_a_new_pdf_and_a_bilagas_new_title_are_both_kept(workspace, rescued, pdf_first):
    base = records.create(workspace, with_bilaga(regulation(workspace), stored_pdf(workspace, "Bilaga")))
    pdf = stored_pdf(workspace, "Ny text")
    changes = [with_bilaga_title(base.record, "#bilaga_1", "Blankett"), with_document(base.record, pdf)]
    theirs, mine = changes[::-1] if pdf_first else changes
    editing.save(workspace, base, theirs)
    if rescued:
        unsaved_typing.keep(workspace, base.id, base.record, mine)
        unsaved_typing.recover(workspace)
    else:
        editing.save(workspace, base, mine)
    [merged] = (stored.record for stored in all_records(workspace))
    assert (merged.document, bilaga_title(merged, "#bilaga_1"), len(merged.files)) == (pdf, "Blankett", 2)


def test_the_command_prints_the_windows_warnings_and_stops_for_them_if_asked(workspace, rinfo):
    live = publish(workspace, regulation(workspace, 2))
    record = with_document(typed(workspace, live.record, lopnummer="1"), stored_pdf(workspace, "Ny"))
    editing.save(workspace, live, marked(record, UNREVIEWED, ["dct:title"]))
    [planned] = publishing.plan(workspace, [live.id])
    assert {problem.rule for problem in planned.problems} == {"changes-uri", "replaces-file", "unreviewed"}
    stopped = rinfo("publish", workspace.path, "--strict")
    assert (stopped.exit_code, stopped.stdout) == (1, "")
    done = rinfo("publish", workspace.path)
    assert (done.exit_code, done.stdout) == (0, f"{PUBL}emfs/2020:1\n")
    assert all(p.message in result.stderr for p in planned.problems for result in (stopped, done))


def test_the_pdf_reader_knows_a_series_as_soon_as_it_is_added(workspace, tmp_path):
    lines = ("HAMN 2020:4", "Exempelmyndighetens föreskrifter om fyrar;", "beslutade den 3 mars 2020.")
    (tmp_path / "a.pdf").write_bytes(make_pdf(*lines))
    with Intake(workspace) as intake:
        assert intake.document(tmp_path / "a.pdf").reading.identifier == ""
        workspace.register(Series.named("HAMN"))
        assert intake.document(tmp_path / "a.pdf").reading.identifier == "HAMN 2020:4"
