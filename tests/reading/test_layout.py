from rinfo_desktop._formats.page_content import PageContent, Word
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._reading.layout import find_runs
from rinfo_desktop._reading.reading import read_pdf
from rinfo_desktop._reading.scans import MendedScan
from tests.reading.typesetting import CLOSING, FONT, PREAMBLE, SECTION, TITLE, Sheet, plain, read


def test_two_columns_are_read_one_after_the_other(tmp_path):
    sheet = Sheet(tmp_path / "a.pdf", width=330)
    sheet.put(440, 70, "NFS 2021:4")
    sheet.write(TITLE + ";", 13)
    sheet.write("beslutade den 6 maj 2021.")
    top, sheet.width = sheet.y, 215
    for left, paragraphs in ((70, [PREAMBLE, SECTION, SECTION]), (305, [CLOSING, SECTION, SECTION])):
        sheet.left, sheet.y = left, top
        for paragraph in paragraphs:
            sheet.write(paragraph)
    sheet.canvas.save()
    reading = read_pdf(tmp_path / "a.pdf", builtin_registry())
    assert (reading.identifier, plain(reading, "dct:title")) == ("NFS 2021:4", [TITLE])
    assert plain(reading, "bemyndigande") == ["sfs/1998:899#p_47"]
    assert plain(reading, "ikrafttradandedatum") == ["2021-07-01"]


def test_a_title_that_reaches_the_margin_is_parted_from_it(tmp_path):
    sheet = Sheet(tmp_path / "a.pdf")
    lines = [
        "Naturvårdsverkets föreskrifter om mätning av buller från",
        "vindkraftverk och fasta anläggningar;",
    ]
    edge = 74 + sheet.canvas.stringWidth(lines[0], FONT, 11)
    margin = ["NFS 2021:4", "Utkom från trycket", "den 12 maj 2021"]
    for row, pair in enumerate(zip([*lines, "beslutade den 6 maj 2021."], margin, strict=True)):
        for x, text in zip((70, edge), pair, strict=True):
            sheet.put(x, 70 + 13 * row, text)
    sheet.canvas.save()
    reading = read_pdf(tmp_path / "a.pdf", builtin_registry())
    assert (reading.identifier, plain(reading, "dct:title")) == ("NFS 2021:4", [" ".join(lines)[:-1]])
    assert plain(reading, "utkomFranTryck") == ["2021-05-12"]


def test_a_numbered_heading_is_no_footnote(tmp_path):
    reading = read(tmp_path, preamble="", body=["1 Inledning"])
    assert plain(reading, "ikrafttradandedatum") == ["2021-07-01"]


def test_a_scans_habitual_mistakes_are_mended():
    class Scan:
        def text(self, index):
            return (
                "Naturvårdsverkets författningssamling "
                "NES 2021:4 SNFS EES I $ och 4 8 lagen den I maj 2021 I dag"
            )

        def content(self, index):
            return PageContent([Word(text, 0, 0, 0, 10) for text in self.text(index).split()])

    mended = MendedScan(Scan(), builtin_registry()).text(0)
    assert mended.endswith("NFS 2021:4 SNFS EES 1 § och 4 § lagen den 1 maj 2021 I dag")


def test_a_blank_with_no_room_after_a_ligature_is_none():
    words = [Word("tra\ufb01", 70, 88, 100, 10), Word("k", 88, 93, 100, 10), Word("och", 96, 110, 100, 10)]
    assert [line.text for line in find_runs(0, PageContent(words))] == ["trafik och"]
