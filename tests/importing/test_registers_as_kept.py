"""Registers as agencies really keep them: every cell is understood in full, or reported with its row."""

import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from rinfo_desktop._importing.cells import cells_of
from rinfo_desktop._importing.job import import_drafts, preview_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._model.legal_status import Standing
from rinfo_desktop._operations import publishing
from rinfo_desktop._register.status_wording import statuses
from rinfo_desktop._workspace.listing import draft_ids
from tests.foreign_feeds import FEED_ID
from tests.soundness import all_records
from tests.workspaces import PUBL, make_workspace, publish, regulation

TITLE = "Exempelmyndighetens föreskrifter om"


def imported(workspace, path, text=None):
    if text is not None:
        path.write_text(text, "utf-8")
    report = import_drafts(workspace, survey(workspace, [str(path)]))
    said = "\n".join(f"{line.place}: {p.message}" for line in report.outcomes for p in line.problems)
    rows = [cells_of(stored.record, workspace.catalogue) for stored in all_records(workspace)]
    return {row.get("@beteckning"): row for row in rows}, said


@pytest.fixture
def csv(workspace, tmp_path):
    return lambda *lines: imported(workspace, tmp_path / "t.csv", "\n".join(lines))


@pytest.fixture
def xlsx(workspace, tmp_path):
    def load(rows, change=lambda sheet: None):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        change(book.active)
        book.save(tmp_path / "t.xlsx")
        return imported(workspace, tmp_path / "t.xlsx")

    return load


def standings(workspace, *numbers):
    publishing.publish(workspace, publishing.plan(workspace, draft_ids(workspace)))
    found = statuses(workspace, [f"{PUBL}emfs/{number}" for number in numbers], date(2024, 1, 1))
    return [status.standing for status in found.values()]


def test_a_column_of_what_repeals_or_amends_the_row_is_written_in_those_documents(csv, workspace):
    rows, said = csv(
        "Nr;Rubrik;I kraft;Ändrad genom;Upphävd genom",
        f"1993:2;{TITLE} a;1993-07-01;1995:1;EMFS 2018:4",
        f"1993:3;{TITLE} b;1993-07-01;;EMFS 2017:9",
        f"1993:4;{TITLE} c;1993-07-01;;EMFS 2018:4 (delvis)",
        f"1995:1;{TITLE} ändring i a;1995-02-01;;",
        f"2018:4;{TITLE} d;2018-02-01;-;Nej",
    )
    assert (rows["EMFS 2018:4"]["upphaver"], rows["EMFS 1995:1"]["andrar"]) == ("EMFS 1993:2",) * 2
    assert "row 3: EMFS 2017:9 is not in the workspace" in said
    assert "row 4: “EMFS 2018:4 (delvis)” is not understood" in said
    ended, unknown, in_force = Standing.ENDED, Standing.UNKNOWN, Standing.IN_FORCE
    assert standings(workspace, "1993:2", "1993:3", "1993:4", "2018:4") == [ended, unknown, unknown, in_force]


def test_a_status_or_a_last_day_is_never_read_as_plainly_in_force(csv, workspace):
    csv(
        "Nr;Rubrik;I kraft;Status;Gäller t.o.m.",
        f"2001:1;{TITLE} a;2001-07-01;Gällande;",
        f"2001:2;{TITLE} b;2001-07-01;Upphävd;",
        f"2001:3;{TITLE} c;2001-07-01;;2010-12-31",
    )
    assert standings(workspace, "2001:1", "2001:2", "2001:3") == [
        Standing.IN_FORCE,
        Standing.UNKNOWN,
        Standing.ENDED,
    ]


@pytest.mark.parametrize(
    "lines",
    [
        ("Nr;Beteckning;Rubrik;Beslutad", f"1;EMFS 2020:7;{TITLE} a;2020-01-02"),
        ("Nr;År;Löpnummer;Rubrik;Beslutad", f"1;2020;7;{TITLE} a;2020-01-02"),
        ("EMFS;Rubrik;Beslutad", f"2020:7;{TITLE} a;2020-01-02"),
        ("Nr;EMFS nr;Rubrik;Beslutad", f"1.;2020:7;{TITLE} a;200102"),
        ("Nr;Rubrik;Datum;", ";;Beslutad;I kraft", f"2020:7¹;{TITLE} a;2020-01-02 *;2020-03-01"),
        ("Nr;Rubrik;I kraft;Beslutad", "2019:1;b;;", "Nr;Rubrik;Beslutad", f"2020:7;{TITLE} a;2020-01-02"),
    ],
)
def test_the_number_and_the_dates_are_found_under_any_header(csv, lines):
    row = csv(*lines)[0]["EMFS 2020:7"]
    assert (row["title"], row["beslutsdatum"]) == (f"{TITLE} a", "2020-01-02")


def test_a_cell_may_hold_several_values_or_say_that_it_has_none(csv):
    rows, said = csv(
        "Nr;Rubrik;I kraft;Ändrar;Upphäver;Ämnesord;Beslutad",
        f"2020:1;{TITLE} a;2020-02-01 och 1 juli 2021;Nej;Ej tillämpligt;Tull, Bygg-, plan- och markfrågor;?",
    )
    row = rows["EMFS 2020:1"]
    assert row["ikrafttradandedatum"] == "2020-02-01\n2021-07-01"
    assert row["keywords"] == "Tull\nBygg-, plan- och markfrågor"
    assert not row.keys() & {"andrar", "upphaver", "beslutsdatum"}
    assert "“?” is read as no value" in said


def test_merged_cells_marks_links_comments_and_struck_rows(xlsx, workspace):
    def change(sheet):
        for area in ("A1:A2", "B1:B2", "C1:D1", "E1:E2", "C3:C4"):
            sheet.merge_cells(area)
        sheet["E3"].hyperlink = "https://example.se/a"
        sheet["B4"].comment = Comment("Kolla med juristen", "")
        sheet["A5"].font = Font(strike=True)

    def raised(text, mark, rest=""):
        return CellRichText(text, TextBlock(InlineFont(vertAlign="superscript"), mark), rest)

    rows, said = xlsx(
        [
            ["Nr", "Rubrik", "Datum", None, "Länk"],
            [None, None, "Beslutad", "I kraft"],
            [raised("2019:4", "1"), raised(f"{TITLE} film", "2"), date(2019, 3, 2), "2019-04-01", "Läs här"],
            ["2019:5", raised(f"{TITLE} 5 m", "3", " vatten"), None, "2019-04-01"],
            ["2019:6", f"{TITLE} c", None, "2019-04-01"],
        ],
        change,
    )
    first, second = rows["EMFS 2019:4"], rows["EMFS 2019:5"]
    assert (first["title"], first["homepage"]) == (f"{TITLE} film", "https://example.se/a")
    assert (second["title"], second["beslutsdatum"]) == (f"{TITLE} 5 m³ vatten", "2019-03-02")
    assert "row 3: Nr: The footnote mark “1”" in said and "Kolla med juristen" in said
    assert standings(workspace, "2019:5", "2019:6") == [Standing.IN_FORCE, Standing.UNKNOWN]


def _xls(path):
    sheet = (book := xlwt.Workbook()).add_sheet("Lista")
    for place, (label, value) in enumerate([("Nr", "2020:7"), ("Rubrik", "Om å")]):
        sheet.write(0, place, label)
        sheet.write(1, place, value)
    sheet.write(0, 2, "Beslutad")
    sheet.write(1, 2, date(2020, 1, 2), xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    book.save(str(path))


def _ods(path):
    rows = [
        [f"<t:table-cell><x:p>{text}</x:p></t:table-cell>" for text in row]
        for row in (("Nr", "Rubrik", "Beslutad"), ("2020:7", "Om å"))
    ]
    rows[1].append(
        '<t:table-cell o:value-type="date" o:date-value="2020-01-02"><x:p>2 jan</x:p></t:table-cell>'
    )
    names = " ".join(
        f'xmlns:{p}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for p, n in zip("otx", ("office", "table", "text"), strict=True)
    )
    table = "".join(f"<t:table-row>{''.join(row)}</t:table-row>" for row in rows)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "content.xml", f"<o:document-content {names}><t:table>{table}</t:table></o:document-content>"
        )


def _strict(path):
    book = openpyxl.Workbook(iso_dates=True)
    book.active.append(["Nr", "Rubrik", "Beslutad"])
    book.active.append(["2020:7", "Om å", date(2020, 1, 2)])
    book.save(usual := path.with_suffix(".zip"))
    with zipfile.ZipFile(usual) as source, zipfile.ZipFile(path, "w") as archive:
        for name in source.namelist():
            data = source.read(name)
            for part in (b"spreadsheetml", b"officeDocument"):
                data = data.replace(
                    b"schemas.openxmlformats.org/%s/2006" % part, b"purl.oclc.org/ooxml/%s" % part
                )
            archive.writestr(name, data)


@pytest.mark.parametrize(("name", "write"), [("t.xls", _xls), ("t.ods", _ods), ("t.xlsx", _strict)])
def test_other_workbooks_open_like_xlsx(name, write, workspace, tmp_path):
    write(tmp_path / name)
    row = imported(workspace, tmp_path / name)[0]["EMFS 2020:7"]
    assert (row["title"], row["beslutsdatum"]) == ("Om å", "2020-01-02")


def test_a_word_file_is_named_as_one(rinfo, workspace, tmp_path):
    with zipfile.ZipFile(path := tmp_path / "beslut.xml", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    assert "This is a Word file" in rinfo("add", workspace.path, path).stderr


def test_old_numbers_in_sfs_keep_their_bihang_and_page(csv):
    rows, _ = csv(
        "Beteckning;Rubrik", "SFS 1897:bih. 12 s. 5;Förordning om a", "SFS 1864:41 s. 2;Förordning om b"
    )
    parts = [[row.get(key) for key in ("bihangsnummer", "lopnummer", "sidnummer")] for row in rows.values()]
    assert sorted(parts, key=str) == [["12", None, "5"], [None, "41", "2"]]


def test_a_decision_keeps_its_articles_and_diarienummer_and_odd_dates_are_warned_of(csv):
    cited = "Artikel 6 och 9 i Europaparlamentets och rådets förordning (EU) 2016/679"
    rows, said = csv(
        "Domstol;Målnummer;Diarienummer;Avgörandedatum;Utgiven;Rubrik;Lagrum",
        f"Högsta domstolen;T 5-21;2021-9;2022-03-01;2021-01-01;Fråga;{cited}",
    )
    assert rows["T 5-21"]["diarienummer"] == "2021-9"
    assert (
        rows["T 5-21"]["lagrum"].splitlines()[1:] == [cited]
        and "2016/679" in rows["T 5-21"]["lagrum"].splitlines()[0]
    )
    assert "made public 2021-01-01, before it was decided" in said


def test_a_referat_in_numbered_parts_reports_all_its_decisions(csv):
    rows, _ = csv(
        "AvgorandeIdNr;PublikationsBeteckning;Myndighetskod;MalNr;AvgorandeDatum;RubrikText",
        *(f"{n};RÅ 2003 ref. 7 {part};REG;{n}-01;2003-03-01;Rubrik" for n, part in ((1, "I"), (2, "(II)"))),
    )
    assert len(rows["RÅ 2003 ref. 7"]["referatAvDomstolsavgorande"].splitlines()) == 2


def test_a_file_that_describes_two_documents_gives_two_drafts(rinfo, workspace, tmp_path):
    from lxml import etree

    with make_workspace(tmp_path / "other") as other:
        both = [publish(other, regulation(other, 1)), publish(other, regulation(other, 2, andrar="2020:1"))]
    first, second = (etree.fromstring(stored.live.rdf) for stored in both)
    first.extend(second)
    (tmp_path / "both.rdf").write_bytes(etree.tostring(first))
    assert rinfo("add", workspace.path, tmp_path / "both.rdf").stdout.split() == [
        one.live.uri for one in both
    ]
    assert [stored.record.others for stored in all_records(workspace)] == [(), ()]
    assert all(len(list(stored.record.root.walk())) == 2 for stored in all_records(workspace))


def _feed(folder, stamp="2020-01-01T00:00:00Z", head="", entry=""):
    with make_workspace(folder / "other") as other:
        rdf = publish(other, regulation(other)).live.rdf.decode().partition("?>")[2]
    (folder / "index.atom").write_text(
        f'<feed xmlns="http://www.w3.org/2005/Atom"><id>{FEED_ID}</id><title>t</title><updated>{stamp}</updated>'
        f"{head}<entry><id>{PUBL}emfs/2020:1</id><updated>{stamp}</updated><title>t</title>{entry}"
        f'<content type="application/rdf+xml">{rdf}</content></entry></feed>',
        "utf-8",
    )
    return folder / "index.atom"


def test_a_summary_in_html_is_read_as_its_words(rinfo, workspace, tmp_path):
    summary = (
        "<summary type='html'>&lt;p&gt;F&amp;ouml;r &lt;i&gt;fiske&lt;/i&gt;&lt;/p&gt;1 &amp;lt; 2</summary>"
    )
    rinfo("import", workspace.path, _feed(tmp_path, entry=summary))
    assert all_records(workspace)[0].record.summary == "För fiske 1 < 2"


def test_a_stamp_in_the_future_is_warned_of(rinfo, workspace, tmp_path):
    assert (
        "in the future"
        in rinfo("import", workspace.path, _feed(tmp_path, "2088-01-01T00:00:00Z"), "--dry-run").stderr
    )


def test_a_feed_that_lacks_an_archive_is_taken_over_only_on_request(rinfo, workspace, tmp_path):
    feed = _feed(tmp_path, head='<link rel="prev-archive" href="arkiv/1.atom"/>')
    assert (rinfo("import", workspace.path, feed).exit_code, all_records(workspace)) == (1, [])
    assert (rinfo("import", workspace.path, feed, "--incomplete").exit_code, len(all_records(workspace))) == (
        0,
        1,
    )


CELLS = {
    "I kraft": ["2020-02-01", "snarast", "2020-02-01, 2021-03-04", "2020-02-01 (delvis)", "okänt"],
    "Upphäver": ["EMFS 2010:1", "EMFS 2010:1 (3 §)", "EMFS 2010:1 utom bilagan", "äldre regler", "Ja"],
    "Bemyndigande": ["3 § arkivlagen", "4 § tredje stycket arkivlagen", "regleringsbrevet", "5 § och 99"],
    "Upphävd genom": ["EMFS 2031:7", "beslut 7731", "Ja"],
    "Målnummer": ["B 4411-19"],
    "": ["anteckning"],
}


@settings(max_examples=40)
@given(st.fixed_dictionaries({}, optional={label: st.sampled_from(texts) for label, texts in CELLS.items()}))
def test_every_word_of_a_cell_is_kept_or_reported_with_its_row(tmp_path_factory, cells):
    folder = tmp_path_factory.mktemp("table")
    cells = {"Nr": "EMFS 2020:1", **cells, "Rubrik": f"{TITLE} a"}
    (folder / "t.csv").write_text(f"{';'.join(cells)}\n{';'.join(cells.values())}\n", "utf-8")
    with make_workspace(folder / "ws") as workspace:
        foreseen = preview_drafts(workspace, survey(workspace, [str(folder / "t.csv")])).counts
        rows, said = imported(workspace, folder / "t.csv")
    accounted = " ".join(
        [*rows["EMFS 2020:1"].values(), *(line for line in said.splitlines() if "row 2" in line)]
    )
    words = {word.strip("(),") for text in cells.values() for word in text.split()} - {"och"}
    assert foreseen and {word for word in words if word not in accounted} == set()
