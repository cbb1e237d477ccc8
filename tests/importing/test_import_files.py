import multiprocessing
import threading

import pytest

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._importing import reading_ahead
from rinfo_desktop._importing.job import import_drafts, preview_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._reading.isolation import PdfReader
from rinfo_desktop._workspace import records
from tests.foreign_feeds import rdf
from tests.pdfs import make_pdf
from tests.reading import typesetting
from tests.tables import all_cells, all_stored, imported, messages, results, write_table
from tests.workspaces import files_in


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "pdf" / "äldre").mkdir(parents=True)
    return tmp_path / "pdf"


def printing(path, identifier):
    return typesetting.regulation(path, stamp=(identifier, "Utkom från trycket", "den 12 maj 2021"))


def test_files_are_matched_by_a_column(workspace, tmp_path, folder):
    for name in ("ett.pdf", "äldre/Två.PDF", "tre.pdf", "b1.pdf", "b2.pdf", "över.pdf", "../../utanför.pdf"):
        (folder / name).write_bytes(make_pdf(name))
    (folder / "trasig.pdf").write_bytes(b"%PDF-1.4 avbruten")
    names = ["ett.pdf", r"G:\Gemensam\två.pdf", "tre", "borta.pdf", "trasig.pdf", "../../utanför.pdf"]
    rows = [
        [f"EMFS 2020:{n}", "Rubrik", name, "b1.pdf, b2.pdf" * (n == 1)] for n, name in enumerate(names, 1)
    ]
    table = write_table(tmp_path / "t.xlsx", [["Beteckning", "Rubrik", "Fil", "Bilagor"], *rows])
    imported(workspace, table, folder, operation=preview_drafts)
    assert files_in(workspace.store.folder) == {}
    report, cells = imported(workspace, table, folder), all_cells(workspace)
    attached = [cells[f"EMFS 2020:{n}"].get("@file") for n in range(1, 7)]
    assert attached == ["ett.pdf", "Två.PDF", "tre.pdf", None, None, None]
    assert cells["EMFS 2020:1"]["@bilagor"] == "b1.pdf\nb2.pdf"
    document = all_stored(workspace)["EMFS 2020:1"].record.document
    assert workspace.store.path(document.sha256).read_bytes() == make_pdf("ett.pdf")
    assert [name for name in names for message in messages(report) if name in message] == names[3:]
    assert results(report)[-1] == ("över.pdf", "skipped")

    (folder / "borta.pdf").write_bytes(make_pdf("Hittad"))
    assert imported(workspace, table, folder).summary == "Changed: 1. Unchanged: 5. Left out: 1."
    assert all_cells(workspace)["EMFS 2020:4"]["@file"] == "borta.pdf"


def test_files_are_matched_by_the_number_printed_in_them(workspace, folder):
    for name, number in (("a.pdf", 5), ("äldre/b.pdf", 4), ("c.pdf", 6), ("d.pdf", 6)):
        printing(folder / name, f"NFS 2021:{number}")
    rows = [[f"NFS 2021:{number}", "Tabellens rubrik"] for number in (4, 5, 6)]
    table = write_table(folder.parent / "t.csv", [["Beteckning", "Rubrik"], *rows])
    report, cells = imported(workspace, table, folder), all_cells(workspace)
    assert [cells[name].get("@file") for name, _ in rows] == ["b.pdf", "a.pdf", None]
    assert cells["NFS 2021:4"]["title"] == "Tabellens rubrik"
    assert messages(report) == [
        "Several files fit, so none is attached: pdf/c.pdf, pdf/d.pdf. Name the right one in the File column."
    ]


def test_a_folder_gives_a_draft_of_each_document_once(workspace, folder):
    printing(folder / "äldre" / "nfs.pdf", "NFS 2021:4")
    (folder / "ra.rdf").write_text(rdf(1), "utf-16")
    (folder / "ra.pdf").write_bytes(make_pdf("Text"))
    (folder / "trasig.rdf").write_text("<rdf:RDF")
    for name in ("läs mig.docx", "Thumbs.db"):
        (folder / name).write_text("annat")
    report, cells = imported(workspace, folder), all_cells(workspace)
    expected = {"nfs.pdf": "new", "ra.rdf": "new", "trasig.rdf": "refused", "läs mig.docx": "skipped"}
    assert dict(results(report)) == expected
    assert (cells["RA-FS 2010:1"]["@file"], cells["NFS 2021:4"]["title"]) == ("ra.pdf", typesetting.TITLE)
    revision = records.workspace_revision(workspace)
    assert imported(workspace, folder).summary == "Unchanged: 2. Left out: 1. Refused: 1."
    assert records.workspace_revision(workspace) == revision


@pytest.mark.windows
def test_pdfs_are_read_side_by_side_and_each_once(workspace, folder, monkeypatch):
    for number in range(1, 9):
        printing(folder / f"{number}.pdf", f"EMFS 2020:{number}")
    (folder / "5.pdf").write_bytes(b"%PDF-1.4 cut short")
    reads, read = [], PdfReader.read

    def noting(reader, path, progress):
        reads.append((path.stem, threading.get_ident()))
        return read(reader, path, progress)

    monkeypatch.setattr(reading_ahead, "cores", lambda: 3)
    monkeypatch.setattr(PdfReader, "read", noting)
    report = imported(workspace, folder)
    assert [line.identifier for line in report.outcomes] == [f"EMFS 2020:{n}" * (n != 5) for n in range(1, 9)]
    assert sorted(name for name, _ in reads if name != "5") == [*"1234678"]
    assert len({thread for _, thread in reads}) > 1


@pytest.mark.windows
def test_a_cancelled_import_leaves_no_pdf_being_read(workspace, folder, monkeypatch):
    for number in range(1, 9):
        printing(folder / f"{number}.pdf", f"EMFS 2020:{number}")

    def stop(done, total, what):
        if done:
            raise Cancelled

    monkeypatch.setattr(reading_ahead, "cores", lambda: 3)
    before = set(multiprocessing.active_children())
    with pytest.raises(Cancelled):
        import_drafts(workspace, survey(workspace, [str(folder)]), stop)
    assert set(multiprocessing.active_children()) <= before
