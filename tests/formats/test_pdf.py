import io
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from rinfo_desktop._errors import BadInput, StorageError
from rinfo_desktop._formats.pdf import count_pages
from tests.pdfs import make_pdf

PDF = make_pdf("Text", pages=3)


def docx():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr(zipfile.ZipInfo("word/document.xml"), "<document/>")
    return output.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        PDF,
        b"\xef\xbb\xbf\r\n" + PDF,
        PDF + b"\0" * 100_000,
        make_pdf("Text", pages=3, password=StandardEncryption("", ownerPassword="owner", canPrint=0)),
    ],
    ids=["plain", "bytes before", "padded", "owner password"],
)
def test_pages_are_counted(tmp_path, data):
    (path := tmp_path / "föreskrift å.pdf").write_bytes(data)
    assert count_pages(path) == 3


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (PDF[:-200], "damaged"),
        (PDF + b"9 0 obj\n<< /Type", "damaged"),
        (b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
        (make_pdf("Text", password="secret"), "password"),
        (docx(), "Word"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "Word"),
        (b"{\\rtf1 Text}", "Word"),
        (b"<html>Not found</html>", "not a PDF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_cause_is_named_but_not_the_file(tmp_path, data, cause):
    (path := tmp_path / "mine.pdf").write_bytes(data)
    with pytest.raises(BadInput, match=cause) as refusal:
        count_pages(path)
    assert "mine" not in str(refusal.value)


def test_a_missing_file(tmp_path):
    with pytest.raises(StorageError, match="no such file"):
        count_pages(tmp_path / "gone.pdf")


def test_threads_take_turns(tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(PDF)
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(count_pages, [path] * 200)) == {3}
