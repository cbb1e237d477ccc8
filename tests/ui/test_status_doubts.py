from datetime import date

import pypdf

from rinfo_desktop._model.legal_status import Standing, Stated
from rinfo_desktop._operations.review import review
from rinfo_desktop._operations.stated_status import state_status
from rinfo_desktop._register.doubts import status_doubts
from rinfo_desktop._register.regulation_list import register_on
from tests.regulations import amendment, decision, repeal, uri
from tests.workspaces import PUBL, publish, regulation, typed

DAY = date(2026, 1, 1)


def listed(workspace):
    return {e.head.identifier: (e.head.standing, e.head.remark) for e in register_on(workspace, DAY).entries}


def doubts(workspace):
    return [(doubt.act.identifier, doubt.message) for doubt in status_doubts(workspace, DAY)]


def test_an_amendment_after_the_repeal_is_a_doubt_until_staff_state_the_end(workspace):
    for record in (
        regulation(workspace),
        repeal(workspace, "2020:1"),
        amendment(workspace, "2020:1", year=2024),
    ):
        publish(workspace, record)
    assert doubts(workspace) == [
        ("EMFS 2020:1", "It is repealed by EMFS 2023:1, but EMFS 2024:1 amends it after that.")
    ]
    standing, remark = listed(workspace)["EMFS 2020:1"]
    assert standing is Standing.UNKNOWN and "därefter ändrats genom EMFS 2024:1" in remark
    state_status(workspace, uri("2020:1"), Stated(ends=date(2023, 3, 1)))
    assert (doubts(workspace), listed(workspace)) == ([], {})


def test_a_repeal_with_no_date_is_a_doubt(workspace):
    publish(workspace, regulation(workspace))
    undated = publish(workspace, repeal(workspace, "2020:1", ikrafttradandedatum=""))
    [doubt] = status_doubts(workspace, DAY)
    assert (doubt.act.identifier, doubt.record_id, doubt.prop) == (
        "EMFS 2020:1",
        undated.id,
        "rpubl:ikrafttradandedatum",
    )
    assert listed(workspace)["EMFS 2020:1"][0] is Standing.UNKNOWN


def test_a_repeal_of_an_own_number_that_is_missing_is_a_doubt_until_it_is_confirmed(desk):
    from tests.staff import answering, click

    def confirm(dialog):
        assert dialog.list.topLevelItemCount() == 2
        dialog.list.selectAll()
        click(dialog, "The number is right")
        assert dialog.list.topLevelItemCount() == 0
        dialog.reject()

    workspace = desk.workspace
    publish(workspace, regulation(workspace, upphaver="EMFS 1999:4; NFS 1999:4"))
    publish(workspace, repeal(workspace, "2002:1"))
    assert listed(workspace) == {
        "EMFS 2020:1": (Standing.IN_FORCE, "Upphäver EMFS 1999:4, som saknas i underlaget"),
        "EMFS 2023:1": (Standing.UNKNOWN, "Upphäver EMFS 2002:1, som saknas i underlaget"),
    }
    page = workspace.public / "forteckning" / "index.html"
    assert "saknas i underlaget" in page.read_text("utf-8")
    with answering(confirm):
        desk.window.action.doubts.trigger()
    assert listed(workspace) == {"EMFS 2020:1": (Standing.IN_FORCE, "")}
    assert "saknas i underlaget" not in page.read_text("utf-8")


def test_the_lists_pdf_is_tagged_and_prints_any_letter(workspace, rinfo, tmp_path):
    title = "Föreskrifter om halter ≥ 5 μg/m³ i Čohkkiras, Łódź och Москва → #let x = $1"
    publish(workspace, regulation(workspace, title=title))
    for name in ("a.pdf", "b.pdf"):
        rinfo("register", workspace.path, "-o", tmp_path / name)
    reader = pypdf.PdfReader(tmp_path / "a.pdf")
    assert "".join(title.split()) in "".join(reader.pages[0].extract_text().split())
    assert "/StructTreeRoot" in reader.root_object
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_a_name_means_the_act_of_the_documents_date_and_a_later_date_is_checked(workspace, rinfo):
    def cited(day):
        return decision(workspace, avgorandedatum=day, lagrum="25 § FL; 2 kap. 1 § dataskyddslagen")

    new, old = f"{PUBL}sfs/2017:900#p_25", f"{PUBL}sfs/1986:223#p_25"
    assert [value.uri for value in cited("2018-07-01").root.values("rpubl:lagrum")] == [
        new,
        f"{PUBL}sfs/2018:218#k_2-p_1",
    ]
    assert cited("2018-06-30").root.ref("rpubl:lagrum") == old
    redated = typed(workspace, cited("2020-01-01"), avgorandedatum="2010-01-01")
    [problem] = [p for p in review(workspace, 0, redated) if p.rule == "act-too-young"]
    assert "meant förvaltningslagen (1986:223)" in problem.message
    then = rinfo("cite", "--date", "2001-01-01", "25 § förvaltningslagen")
    assert (then.stdout.strip(), "Read as förvaltningslagen (1986:223)" in then.stderr) == (old, True)
