import pickle
from contextlib import closing
from dataclasses import replace
from datetime import date

import pypdfium2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from rinfo_desktop._formats.pdf_ocr import find_tesseract
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.record import Node, Record, Ref, Text, date_value
from rinfo_desktop._model.uris import SERIE
from rinfo_desktop._reading import pages
from rinfo_desktop._reading.comparison import disagreements
from rinfo_desktop._reading.reading import PdfKind, read_pdf
from tests.pdfs import make_pdf
from tests.reading.typesetting import CLOSING, NEW_PAGE, PREAMBLE, SECTION, TITLE, plain, read, regulation


def turned(path, degrees):
    """The same look, from a cropped page that is stored on its side or upside down."""
    with pypdfium2.PdfDocument(path) as source, pypdfium2.PdfDocument.new() as document:
        drawn = source.page_as_xobject(0, document).as_pageobject()
        drawn.transform(pypdfium2.PdfMatrix().rotate(degrees, ccw=True).translate(1000, 1000))
        page = document.new_page(2000, 2000)
        page.insert_obj(drawn)
        page.set_cropbox(
            *pypdfium2.PdfMatrix().rotate(degrees, ccw=True).translate(1000, 1000).on_rect(0, 0, 595, 842)
        )
        page.set_rotation(degrees)
        page.gen_content()
        document.save(target := path.with_name("turned.pdf"))
    return target


def test_a_box_holds_the_words_that_the_value_came_from(tmp_path):
    reading = read(tmp_path, body=[SECTION, NEW_PAGE])
    assert pickle.loads(pickle.dumps(reading)) == reading
    with pypdfium2.PdfDocument(tmp_path / "regulation.pdf") as document:
        for found in reading.suggestions:
            text = document[found.page].get_textpage()
            boxed = [
                text.get_text_bounded(x, 842 - y - height + 2, x + width, 842 - y - 2)
                for x, y, width, height in found.boxes
            ]
            assert " ".join(boxed).rstrip(";").split() == found.words.split()


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_boxes_follow_the_page_as_it_is_displayed(tmp_path, degrees):
    upright = read(tmp_path)
    reading = read_pdf(turned(tmp_path / "regulation.pdf", degrees), builtin_registry())
    for found, expected in zip(reading.suggestions, upright.suggestions, strict=True):
        assert found.value == expected.value
        assert sum(found.boxes, ()) == pytest.approx(sum(expected.boxes, ()), abs=1)


def test_only_both_ends_of_a_long_document_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(pages, "TEXT_PAGES", (2, 2))
    middle = [NEW_PAGE, NEW_PAGE, "Denna författning träder i kraft den 1 maj 2022.", *[NEW_PAGE] * 3]
    assert plain(read(tmp_path, body=middle), "ikrafttradandedatum") == ["2021-07-01"]


@pytest.fixture
def scan(tmp_path):
    with pypdfium2.PdfDocument(regulation(tmp_path / "text.pdf")) as document, closing(document[0]) as page:
        canvas = Canvas(str(tmp_path / "scan.pdf"), pagesize=page.get_size())
        canvas.drawImage(ImageReader(page.render(scale=3, grayscale=True).to_pil()), 0, 0, *page.get_size())
    canvas.save()
    return tmp_path / "scan.pdf"


def test_a_scan_says_so_without_tesseract(scan, monkeypatch):
    for name in ("PATH", "PROGRAMFILES", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(scan.parent))
    reading = read_pdf(scan, builtin_registry())
    assert (reading.kind, reading.suggestions) == (PdfKind.SCAN, ())
    assert "Tesseract" in reading.notice


def test_a_scan_is_read_with_tesseract(scan):
    if not find_tesseract():
        pytest.skip("Tesseract is not installed with Swedish")
    reading = read_pdf(scan, builtin_registry())
    assert (reading.identifier, plain(reading, "dct:title")) == ("NFS 2021:4", [TITLE])
    assert plain(reading, "bemyndigande") == ["sfs/1998:899#p_47"]
    assert plain(reading, "ikrafttradandedatum") == ["2021-07-01"]
    assert "scan" in reading.notice


@pytest.mark.parametrize("lines", [(), ("Bilaga",)])
def test_a_page_with_little_on_it_is_no_scan(tmp_path, lines):
    (path := tmp_path / "a.pdf").write_bytes(make_pdf(*lines))
    assert read_pdf(path, builtin_registry()).kind is PdfKind.OTHER


PHRASES = ("dels att", "ska upphöra", "betecknas", "om ändring i", "(NFS 2015:2)", "^1", "Jfr", "-", "\n")
WORDS = [*f"{TITLE} {PREAMBLE} {CLOSING}".split(), *PHRASES]
JUMBLE = st.lists(st.sampled_from(WORDS), max_size=25).map(" ".join)


@settings(max_examples=60)
@given(title=JUMBLE, preamble=JUMBLE, closing=JUMBLE, note=JUMBLE, margin=JUMBLE)
def test_whatever_is_suggested_can_be_shown(tmp_path, title, preamble, closing, note, margin):
    stamp = ("NFS 2021:4", margin[:20])
    reading = read(
        tmp_path,
        title=f"Föreskrifter {title};",
        preamble=preamble,
        closing=closing,
        notes=[note],
        stamp=stamp,
    )
    assert all(found.words and found.boxes for found in reading.suggestions)


def test_the_form_is_compared_with_the_pdf(tmp_path):
    reading = read(tmp_path)
    record = Record(Node(tuple((found.property, found.value) for found in reading.suggestions)))
    assert disagreements(record, reading) == []
    assert disagreements(Record(Node()), reading) == []
    assert disagreements(record.with_values("rpubl:lopnummer", [Text("04")]), reading) == []
    other = (
        record.with_values("rpubl:forfattningssamling", [Ref(SERIE + "fs/afs")])
        .with_values("rpubl:lopnummer", [Text("5")])
        .with_values("rpubl:beslutsdatum", [date_value(date(2021, 5, 7))])
    )
    found = dict(disagreements(other, reading))
    assert list(found) == ["rpubl:forfattningssamling", "rpubl:lopnummer", "rpubl:beslutsdatum"]
    assert "is 2021-05-07 in the form but 2021-05-06 in the PDF" in found["rpubl:beslutsdatum"]
    assert disagreements(other, replace(reading, suggestions=())) == []


@pytest.mark.parametrize(
    ("name", "kind", "prop", "values"),
    [
        ("consolidated", PdfKind.CONSOLIDATED, "konsoliderar", ["fffs/2007:5"]),
        ("correction-sheet", PdfKind.CORRECTION, "rattningAv", ["affs/2008:8"]),
        ("not-a-regulation", PdfKind.OTHER, "dct:title", []),
    ],
)
def test_real_documents_that_are_not_the_regulation(samples, name, kind, prop, values):
    reading = read_pdf(samples / "pdf" / "odd" / f"{name}.pdf", builtin_registry())
    assert (reading.kind, reading.identifier, plain(reading, prop)) == (kind, "", values)
