import pytest

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.rules.personal_data import has_personnummer
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._operations.review import review
from rinfo_desktop._reading.reading import read_pdf
from tests.reading.typesetting import Sheet, plain
from tests.regulations import decision
from tests.word_files import paragraph, table, word_file
from tests.workspaces import PUBL


def printed(path, head, *body):
    sheet = Sheet(path)
    for x, y, text in head:
        sheet.put(x, y, text)
    sheet.y = 200
    for text in body:
        sheet.write(text)
    sheet.canvas.save()
    return path


COURT = [(70, 60, "KAMMARRÄTTEN I"), (70, 73, "STOCKHOLM"), (260, 60, "DOM"), (260, 75, "2021-05-06")]
COURT += [(430, 60, "Mål nr 1234-20")]
AGENCY = [(70, 60, "Justitiekanslern"), (260, 60, "BESLUT"), (260, 90, "Datum"), (260, 104, "2020-02-03")]
AGENCY += [(430, 90, "Dnr"), (430, 104, "512-19-4.3")]


def test_a_judgment_gives_its_own_values_and_not_those_of_the_one_appealed(tmp_path):
    body = (
        "ÖVERKLAGAT AVGÖRANDE",
        "Förvaltningsrättens dom den 1 mars 2020",
        "Mål nr 99-19",
        "SAKEN",
        "Rätt att ta del av allmän handling",
    )
    cites = ("SKÄL", "Enligt 11 § arkivförordningen (1991:446) och HFD 2015 ref. 45 gäller detta.")
    reading = read_pdf(printed(tmp_path / "a.pdf", COURT, *body, *cites), builtin_registry())
    assert reading.type == "VagledandeDomstolsavgorande"
    props = ("dct:publisher", "malnummer", "avgorandedatum", "dct:title", "lagrum", "rattsfallshanvisning")
    assert [value for prop in props for value in plain(reading, prop)] == [
        *("kammarraetten_i_stockholm", "1234-20", "2021-05-06", "Rätt att ta del av allmän handling"),
        *("sfs/1991:446#p_11", "rf/hfd/2015:45"),
    ]


def test_an_agencys_decision_with_a_personnummer_is_warned_of(tmp_path, workspace):
    path = printed(
        tmp_path / "a.pdf",
        AGENCY,
        "Sammanfattning",
        "Staten ska betala.",
        "SKÄL",
        "Sökanden, 19121212-1212, har rätt.",
    )
    with Intake(workspace) as intake:
        added = intake.add(path)
    assert (added.uri, added.stored.record.title) == (f"{PUBL}avg/jk/512-19-4.3", "Staten ska betala.")
    assert "personal-data" in [
        problem.rule for problem in review(workspace, added.stored.id, added.stored.record)
    ]


def test_a_personnummer_in_a_field_is_warned_of(workspace):
    problems = review(workspace, 0, decision(workspace, title="Fråga om 121212-1212"))
    assert [problem.prop for problem in problems if problem.rule == "personal-data"] == ["dct:title"]


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        *(
            (number, True)
            for number in ("121212-1212", "191212121212", "121212+1212", "121212-\n1212", "701063-2391")
        ),
        *((number, False) for number in ("121212-1213", "556509-6673", "T 170-08", "91212121212345")),
    ],
)
def test_what_is_a_personnummer(text, holds):
    assert has_personnummer(f"se {text}.") is holds


def test_the_supreme_courts_judgment(samples):
    reading = read_pdf(samples / "official/documents/publ/Domslut/HD/2009/T_170-08.pdf", builtin_registry())
    values = [plain(reading, prop) for prop in ("dct:publisher", "malnummer", "avgorandedatum", "dct:title")]
    assert values == [
        ["hoegsta_domstolen"],
        ["T 170-08"],
        ["2009-11-04"],
        ["Överföring av mönsterregistrering"],
    ]


def test_a_referat_in_another_order_with_page_and_number(tmp_path, workspace):
    rows = table(
        ("Högsta Domstolen", "NJA 2009 s. 695 (NJA 2009:68)"),
        ("Avgörandedatum", "2009-11-04", "Målnr.:", "T170-08"),
        ("Lagrum :", "• 11 § arkivförordningen (1991:446)\n• 6 § räntelagen (1975:635)"),
        ("Rubrik:", "Fråga om\nmönster."),
        ("REFERAT",),
        ("Rubrik: i texten",),
        ("Litteratur:", "Levin, Formskydd, 1984; Hessler, Sakrätt"),
    )
    with Intake(workspace) as intake:
        added = intake.add(
            word_file(tmp_path / "a.docx", rows, paragraph("Sökord: Mönsterrätt, Formgivning."))
        )
        with pytest.raises(BadInput, match="no referat"):
            intake.add(word_file(tmp_path / "b.docx", paragraph("Ett brev")))
    [ruling] = added.more
    assert (added.uri, ruling.uri) == (f"{PUBL}rf/nja/2009/s_695", f"{PUBL}dom/hd/t_170-08/2009-11-04")
    report, root = added.stored.record, ruling.stored.record.root
    assert (report.title, report.root.text("rpubl:lopnummer")) == ("Fråga om mönster.", "68")
    assert report.root.ref("rpubl:referatAvDomstolsavgorande") == ruling.uri
    shown = {
        prop: [show_value(v, workspace.catalogue) for v in root.values(prop)] for prop, _ in root.statements
    }
    assert shown["dct:subject"] == ["Mönsterrätt", "Formgivning"]
    assert shown["dct:relation"] == ["Levin, Formskydd, 1984", "Hessler, Sakrätt"]
    assert len(shown["rpubl:lagrum"]) == 2


def test_the_labour_courts_referat(samples, workspace, rinfo):
    printed = rinfo("add", workspace.path, samples / "decisions" / "AD-2013-63.docx").stdout
    assert printed.split() == [f"{PUBL}rf/ad/2013:63", f"{PUBL}dom/ad/b-114-2012/2013-08-21"]
