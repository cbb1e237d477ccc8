import unicodedata
from datetime import date, datetime, time, timedelta

import pytest

from rinfo_desktop._errors import BadInput, Cancelled
from rinfo_desktop._importing import row_saving
from rinfo_desktop._importing.columns import Columns
from rinfo_desktop._importing.job import import_drafts, preview_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.creation import create_workspace
from tests.tables import HEADER, all_cells, all_stored, imported, messages, results, row, write_table
from tests.workspaces import BASE_URL, make_workspace, publish, regulation, typed

ADVICE = "Allmänna råd om papper, pärmar och ”annat”"
ROWS = [HEADER, row(2), row(12, ADVICE)]
FIRST = {
    "@beteckning": "EMFS 2020:2",
    "@type": "Agency regulation",
    "forfattningssamling": "EMFS",
    "arsutgava": "2020",
    "lopnummer": "2",
    "title": "Föreskrifter om gallring och återlämnande",
    "beslutsdatum": "2020-01-13",
    "utkomFranTryck": "2020-02-14",
    "ikrafttradandedatum": "2020-03-15",
    "bemyndigande": "11 § arkivförordningen (1991:446)",
    "publisher": "Exempelmyndigheten",
    "beslutadAv": "Exempelmyndigheten",
}


@pytest.fixture
def workspace(tmp_path):
    """Without a feed folder, which takes longer to write than a table takes to import."""
    with create_workspace(tmp_path / "ws", "Exempelmyndigheten", "reg@rinfo.example", BASE_URL) as made:
        yield made


def each(change):
    return [[change(cell) for cell in cells] for cells in ROWS]


def dates(write):
    return each(lambda cell: write(date.fromisoformat(cell)) if cell.startswith("2020-") else cell)


def numbers(*cells):
    return [HEADER, *([cell, *rest] for cell, (_, *rest) in zip(cells, ROWS[1:], strict=True))]


def serial(day):
    return (day - date(1899, 12, 30)).days


ENGLISH = ["Identifier", "Title", "Decision date", "Date of printing", "Entry into force", "Legal basis"]
SAVED = {
    "plain.csv": (ROWS,),
    "plain.xlsx": (ROWS,),
    "windows.csv": (ROWS, ";", "cp1252"),
    "marked.csv": (ROWS, ";", "utf-8-sig"),
    "unicode-text.txt": (ROWS, "\t", "utf-16"),
    "stated-separator.csv": ([["sep=", ""], *ROWS], ";"),
    "title.csv": ([["Förteckning 2020"], [], *ROWS], ";"),
    "title.xlsx": ([["Förteckning 2020"], [], *([None, *cells] for cells in ROWS)],),
    "empty-rows.csv": ([HEADER, [], ROWS[1], [""] * 6, ROWS[2], []],),
    "header-again.csv": ([*ROWS[:2], HEADER, ROWS[2]],),
    "turned.xlsx": (list(zip(*ROWS, strict=True)),),
    "capitals.csv": ([[f" {label.upper()} " for label in HEADER], *ROWS[1:]],),
    "english.csv": ([ENGLISH, *ROWS[1:]],),
    "decomposed.csv": (each(lambda cell: unicodedata.normalize("NFD", cell)),),
    "hard-blanks.csv": (each(lambda cell: cell.replace(" ", "\xa0")),),
    "stray-null.csv": (each(lambda cell: cell.replace("gallring", "gall\0ring")),),
    "dates.xlsx": (dates(lambda day: datetime.combine(day, time())),),
    "serial-days.csv": (dates(serial),),
    "day-first.csv": (dates(lambda day: f"{day:%d/%m/%Y}"),),
    "month-first.csv": (dates(lambda day: f"{day.month}/{day.day}/{day.year} 12:00 AM"),),
    "durations.xlsx": (numbers(timedelta(hours=2020, minutes=2), timedelta(hours=2020, minutes=12)),),
    "durations.csv": (numbers("2020:02:00", "2020:12:00"),),
    "quoted-numbers.csv": (numbers('="2020:2"', "emfs 2020:012"),),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_gives_the_same_drafts_however_it_is_saved(workspace, tmp_path, name):
    report = imported(workspace, write_table(tmp_path / name, *SAVED[name]))
    first, second = (cells for _, cells in sorted(all_cells(workspace).items(), reverse=True))
    above = ["“Förteckning 2020” stands above the header, and is left out."] * name.startswith("title.")
    assert (report.summary, messages(report), first) == ("New: 2.", above, FIRST)
    assert (second["@beteckning"], second["@type"], second["title"]) == (
        "EMFS 2020:12",
        "General advice",
        ADVICE,
    )


def test_a_row_is_read_as_if_it_were_typed_into_the_form(workspace, tmp_path):
    texts = {
        "beslutsdatum": "den 3 maj 2020",
        "andrar": "2019:4",
        "bemyndigande": "2-4 §§ förordningen (1991:446)",
    }
    header = ["Nr", "Rubrik", "Beslutad", "Ändrar", "Bemyndigande"]
    imported(workspace, write_table(tmp_path / "t.csv", [header, [*row(1)[:2], *texts.values()]]))
    found, expected = all_stored(workspace)["EMFS 2020:1"].record.root, regulation(workspace, **texts).root
    for name in texts:
        assert found.values(f"rpubl:{name}") == expected.values(f"rpubl:{name}") != []


def test_every_column_that_can_be_exported_is_recognised(workspace):
    columns = Columns(workspace.catalogue)
    assert [key for key in columns.choices() if columns.key_for(columns.label_of(key)) != key] == []


def test_columns_can_be_mapped_by_hand(workspace, tmp_path):
    table = write_table(tmp_path / "t.csv", [["Vårt id", "Ärendemening", "Beslutad"], row(2)[:3]])
    imported(workspace, table, mapping={"vårt id": "Beteckning", "Ärendemening": "title", "Beslutad": ""})
    cells = all_cells(workspace)["EMFS 2020:2"]
    assert (cells["title"], "beslutsdatum" in cells) == (FIRST["title"], False)
    for mapping, cause in (({"Okänd": "title"}, "No table has a column"), ({"Beslutad": "x"}, "no field")):
        with pytest.raises(BadInput, match=cause):
            imported(workspace, table, mapping=mapping)


@pytest.mark.parametrize(
    ("line", "result", "cause"),
    [
        ("04:02:00;Rubrik", "refused", "turned the number into a time"),
        ("EMFS 2020:5;#REFERENS!", "refused", "spreadsheet's error"),
        ('EMFS 2020:5;"Rubrik', "refused", "never closed"),
        ("EMFS 2020:5;Rubrik; med semikolon;2020", "refused", "more cells than the header"),
        ("EMFS 2020:5;Rubrik;2021", "refused", "does not agree"),
        ("EMFS 2020:1;En annan;", "refused", "same document as in t.csv, row 2"),
        ("EMFS 2020:1;Ett;", "skipped", "same document as in t.csv, row 2"),
        ("Summa: 2 föreskrifter", "skipped", "not taken for a document"),
        ("2021;;", "skipped", "not taken for a document"),
    ],
)
def test_one_bad_row_is_named_and_does_not_stop_the_rest(workspace, tmp_path, line, result, cause):
    (tmp_path / "t.csv").write_text(
        f"Beteckning;Rubrik;År\nEMFS 2020:1;Ett;\n{line}\nEMFS 2020:2;Två;\n", "utf-8"
    )
    report = imported(workspace, tmp_path / "t.csv")
    assert dict(results(report)) == {"t.csv, row 2": "new", "t.csv, row 3": result, "t.csv, row 4": "new"}
    assert cause in messages(report)[0]
    assert {name: cells["title"] for name, cells in all_cells(workspace).items()} == {
        "EMFS 2020:1": "Ett",
        "EMFS 2020:2": "Två",
    }


def test_a_value_that_makes_no_sense_is_kept_and_reported(workspace, tmp_path):
    report = imported(workspace, write_table(tmp_path / "t.csv", [HEADER[:3], [*row(1)[:2], "i våras"]]))
    assert "invalid-date" in [problem.rule for problem in report.outcomes[0].problems]
    assert all_cells(workspace)["EMFS 2020:1"]["beslutsdatum"] == "i våras"


def test_dates_that_can_be_read_both_ways_are_remarked_on(workspace, tmp_path):
    report = imported(workspace, write_table(tmp_path / "t.csv", [HEADER[:3], [*row(1)[:2], "1/2/2020"]]))
    assert "day first" in messages(report)[0]
    assert all_cells(workspace)["EMFS 2020:1"]["beslutsdatum"] == "2020-02-01"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("t.csv", b"", "is empty"),
        ("t.csv", b"a;b\n1;2\n", "No column is recognised"),
        ("t.csv", bytes(range(256)) * 4, "cannot be read as a table"),
        ("t.xls", b"\xd0\xcf\x11\xe0 gammal", "Save it as XLSX or CSV"),
        ("t.xlsx", b"PK\x03\x04 avbruten", "may be damaged"),
    ],
)
def test_a_file_that_is_no_table_is_refused_with_the_cause(workspace, tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    report = imported(workspace, tmp_path / name)
    assert results(report) == [(name, "refused")]
    assert cause in messages(report)[0]


def test_the_preview_tells_what_the_import_does_and_changes_nothing(workspace, tmp_path):
    table = write_table(tmp_path / "t.csv", [*ROWS, row(2, "Dubblett")])
    before = workspace.database.path.read_bytes()
    preview = imported(workspace, table, operation=preview_drafts)
    assert workspace.database.path.read_bytes() == before
    report = imported(workspace, table)
    assert (results(preview), messages(preview)) == (results(report), messages(report))


def test_importing_twice_changes_nothing_even_for_a_row_without_a_number(workspace, tmp_path):
    table = write_table(tmp_path / "t.csv", [*ROWS, ["", *row(1)[1:]]])
    assert imported(workspace, table).summary == "New: 3."
    revision = records.workspace_revision(workspace)
    assert imported(workspace, table).summary == "Unchanged: 3."
    assert records.workspace_revision(workspace) == revision


def test_a_second_import_does_not_undo_what_was_mended_in_the_form(workspace, tmp_path):
    table = write_table(tmp_path / "t.csv", ROWS[:2])
    imported(workspace, table)
    stored = all_stored(workspace)["EMFS 2020:2"]
    records.save(workspace, stored, typed(workspace, stored.record, title="Rättad"))
    assert "stays “Rättad”" in messages(imported(workspace, table))[0]
    imported(workspace, write_table(table, [HEADER, [*row(2)[:2], "2020-01-02", *row(2)[3:]]]))
    assert all_cells(workspace)["EMFS 2020:2"] == FIRST | {"title": "Rättad", "beslutsdatum": "2020-01-02"}


def test_a_row_about_a_published_document_is_a_draft_correction(workspace, tmp_path):
    live = publish(workspace, regulation(workspace, 2))
    imported(workspace, write_table(tmp_path / "t.csv", [HEADER[:3], ["EMFS 2020:2", "Ny rubrik", ""]]))
    stored = records.load(workspace, live.id)
    assert (stored.state, stored.latest) == ("correction", live.latest)
    assert stored.record.root == typed(workspace, live.record, title="Ny rubrik").root


def test_a_stopped_import_is_finished_by_the_next(workspace, tmp_path, monkeypatch):
    monkeypatch.setattr(row_saving, "_BATCH_ROWS", 2)
    table = write_table(tmp_path / "t.csv", [HEADER, *map(row, range(1, 6))])

    def stop(done, total, what):
        if done == 3:
            raise Cancelled

    with pytest.raises(Cancelled):
        import_drafts(workspace, survey(workspace, [str(table)]), stop)
    assert imported(workspace, table).summary == "New: 3. Unchanged: 2."


def test_a_bare_number_is_in_the_agencys_own_series(tmp_path):
    rows = [["@type", "rattningAv", "utfardandedatum"], ["Rattelseblad", "2020:1", "2020-05-04"]]
    with make_workspace(tmp_path / "own", series=["EMFS"]) as workspace:
        imported(workspace, write_table(tmp_path / "t.csv", rows))
        [cells] = all_cells(workspace).values()
    assert cells["rattningAv"] == "EMFS 2020:1"


def test_a_number_that_a_colleague_takes_after_the_row_was_read_is_refused(workspace, tmp_path, monkeypatch):
    monkeypatch.setattr(row_saving, "_BATCH_ROWS", 2)
    table = write_table(tmp_path / "t.csv", [HEADER, *map(row, range(1, 6))])
    monkeypatch.setattr(row_saving, "shared", lambda work, items, count: [*work(items)])
    taken = []

    def take_the_last(done, total, what):
        if not taken:
            taken.append(records.create(workspace, regulation(workspace, 5)))

    report = import_drafts(workspace, survey(workspace, [str(table)]), take_the_last)
    assert report.summary == "New: 4. Refused: 1."
