import json
import re
from collections import Counter

import pytest

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.dates import MONTHS
from rinfo_desktop._model.regulation_text.blocks import BlockKind
from rinfo_desktop._model.regulation_text.wording import located_doubts, provisions
from rinfo_desktop._progress import silent
from rinfo_desktop._reading.text.reader import read_text
from tests.reading.typesetting import LAYOUTS, NEW_PAGE, regulation
from tests.word_files import paragraph, run, table, word_file

FIRST = "Den som driver en anläggning ska mäta bullret varje år och anmäla resultatet enligt"
BODY = (
    f"1 § {FIRST}",
    "5 § miljöbalken till tillsynsmyndigheten.",
    "2 § Anmälan ska innehålla",
    "1. mätvärden, och",
    "2. en karta.",
    NEW_PAGE,
    "2 a § Verket får medge undantag.",
)


def read(path):
    return read_text(path, builtin_registry(), silent)


def worded(text):
    return {one.id: one.text for one in provisions(text)}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_provisions_are_found_without_the_furniture(tmp_path, layout):
    text = read(regulation(tmp_path / "a.pdf", layout=layout, body=BODY))
    assert worded(text) == {
        "p_1": f"{FIRST} 5 § miljöbalken till tillsynsmyndigheten.",
        "p_2": "Anmälan ska innehålla 1. mätvärden, och 2. en karta.",
        "p_2_a": "Verket får medge undantag.",
    }
    assert BlockKind.TRANSITIONAL in {block.kind for block in text.blocks}


def test_a_gap_in_the_numbers_is_a_doubt_with_its_provision_and_page(tmp_path):
    text = read(
        regulation(
            tmp_path / "a.pdf", body=("1 § Ett gäller.", "2 § Två gäller.", NEW_PAGE, "4 § Fyra gäller.")
        )
    )
    assert ("p_2", 0) in [(doubt.id, doubt.page) for doubt in located_doubts(text)]


def test_a_word_file_with_automatic_numbers_and_tracked_changes(tmp_path):
    changed = f"<w:del>{run('aldrig', 'delText')}</w:del><w:ins>{run('alltid.')}</w:ins>"
    path = word_file(
        tmp_path / "a.docx",
        paragraph("Tillämpning", "Rubrik1"),
        paragraph("Reglerna gäller ", numbering=1, more=changed),
        paragraph("Avgift tas ut för", numbering=1),
        paragraph("färjor, och", numbering=2),
        paragraph("pråmar.", numbering=2),
        table(("Färja", "100 kr"), ("Pråm", "50 kr")),
    )
    text = read(path)
    assert worded(text) == {
        "p_1": "Reglerna gäller alltid.",
        "p_2": "Avgift tas ut för a) färjor, och b) pråmar. Färja 100 kr Pråm 50 kr",
    }
    assert any("tracked changes" in doubt.message for doubt in text.doubts)


@pytest.mark.parametrize("name", ["doc-01.pdf", "doc-45.pdf", "odd/consolidated.pdf"])
def test_no_word_of_a_real_pdf_is_lost_but_the_furniture(samples, name):
    from pypdfium2 import PdfDocument

    path = samples / "pdf" / name
    kept = re.sub(r"[\W\d]", "", " ".join(block.words for block in read(path).blocks))
    pages = [page.get_textpage().get_text_range() for page in PdfDocument(path)]
    printed = Counter(word for page in pages for word in set(re.findall(r"[^\W\d_]{3,}", page)))
    stamp = {"Utkom", "från", "trycket", "den", *MONTHS}
    assert {word for word, count in printed.items() if word not in kept and count < len(pages) / 2} <= stamp


def test_the_command_prints_json(rinfo, tmp_path):
    printed = json.loads(rinfo("read-text", "--json", regulation(tmp_path / "a.pdf", body=BODY)).stdout)
    assert [one["id"] for one in printed["provisions"]] == ["p_1", "p_2", "p_2_a"]
