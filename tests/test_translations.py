import os
import re
import runpy
import subprocess
import sys
from pathlib import Path
from string import Formatter

import polib
import pytest

from rinfo_desktop._bundled import FORMS, RESOURCES
from rinfo_desktop._language import LOCALE, set_language, tr, tr_count

SCRIPT = runpy.run_path(str(Path(__file__).parents[1] / "packaging" / "translations.py"))
CATALOGUES = SCRIPT["CATALOGUES"]


def placeholders(*texts):
    return {name for text in texts for _, name, _, _ in Formatter().parse(text) if name}


def test_every_message_has_its_swedish_with_the_same_values():
    catalogue = SCRIPT["updated_catalogue"]()
    assert [entry.msgid for entry in catalogue.untranslated_entries()] == []
    assert len(catalogue) == len(polib.pofile(str(CATALOGUES / "rinfo.po")))
    differing = [
        entry.msgid
        for entry in catalogue
        if placeholders(entry.msgid, entry.msgid_plural)
        != placeholders(entry.msgstr, *entry.msgstr_plural.values())
    ]
    assert differing == []


@pytest.mark.parametrize("name", ["rinfo", "click"])
def test_the_compiled_catalogue_is_current(name):
    assert (
        polib.pofile(str(CATALOGUES / f"{name}.po")).to_binary() == (CATALOGUES / f"{name}.mo").read_bytes()
    )


def test_counts_and_braces_in_swedish():
    set_language("sv")
    assert [tr_count(n, "{n} page", "{n} pages") for n in (1, 2)] == ["1 sida", "2 sidor"]
    assert tr("{name} has no draft.", name="{0}") == "{0} har inget utkast."


def test_wrong_usage_is_explained_in_swedish():
    command = [sys.executable, "-c", "from rinfo_desktop._cli.main import main; main()", "publish"]
    result = subprocess.run(
        command, env=os.environ | {"RINFO_LANG": "sv"}, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 2
    assert result.stderr.startswith("Användning: rinfo publish")
    assert "Fel: Det saknas ett argument: 'WS'." in result.stderr


# Each word that is used, with those that would say the same.
SYNONYMS = {
    "it-avdelningen": r"\bIT\b",
    "Retur": r"\bEnter\b",
    "insamlingen": "insamlare",
    "serverns mapp": r"\b[Mm]ålet\b|[Uu]ppladdningsmål",
    "kollegor": "olleger",
    "förbockad": "ikryssad",
    "räknas fram": r"[Rr]äkna[rs]? ut\b|uträknad|uträknat",
    "utelämnas": "(?:tas|togs) inte med",
    "Träder i kraft": "Gäller från|Ikraftträdandedatum",
    "Utkom från trycket": "[Tt]ryckdatum",
}


@pytest.mark.parametrize("word", SYNONYMS)
def test_the_swedish_has_one_word_for_one_thing(word):
    catalogue = polib.pofile(str(LOCALE / "sv" / "LC_MESSAGES" / "rinfo.po"))
    texts = [text for entry in catalogue for text in (entry.msgstr, *entry.msgstr_plural.values())]
    texts += [
        text for path in FORMS.glob("*.toml") for text in re.findall('sv = "(.*?)"', path.read_text("utf-8"))
    ]
    texts += (RESOURCES / "guide" / "handledning.md").read_text("utf-8").splitlines()
    assert [text for text in texts if re.search(SYNONYMS[word], text.replace("&", ""))] == []
    assert any(word.lower() in text.lower() for text in texts)
