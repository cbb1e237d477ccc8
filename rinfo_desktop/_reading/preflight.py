"""Looking a PDF over for what does not show on its pages."""

import re
from pathlib import Path

from rinfo_desktop._formats.pdf import open_pdf
from rinfo_desktop._formats.pdf_features import read_features
from rinfo_desktop._formats.pdf_text import TextLayer
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.rules.personal_data import has_personnummer
from rinfo_desktop._model.rules.preflight import Flaw

_MOST_PAGES = 400
_ORGANISATION = re.compile(
    r"(?i)(?:verket|styrelsen?|inspektion(?:en)?|myndighet(?:en)?|nämnd(?:en)?|kansliet|departementet|rätt(?:en)?|"
    r"domstol(?:en)?|institutet|arkivet|kollegium|kollegiet|kassan|rådet|banken|län|\bab)s?\b"
)


def _is_person(author: str, registry: Registry) -> bool:
    """Word writes the user's name or login there, so all that names no organisation is taken for one."""
    known = {organisation.name.casefold() for organisation in registry.organisations.values()}
    is_placeholder = author.casefold() in ("", "anonymous", "unknown", "okänd", "författare", "author")
    return not (is_placeholder or author.casefold() in known or _ORGANISATION.search(author))


def flaws_of(path: Path, registry: Registry) -> str:
    """Return the flaws' names with blanks between."""
    with open_pdf(path) as document:
        layer = TextLayer(document)
        has_number = any(
            has_personnummer(layer.text(page)) for page in range(min(len(document), _MOST_PAGES))
        )
    if not (features := read_features(path)):
        return Flaw.PERSONNUMMER * has_number
    found = {
        Flaw.PERSONNUMMER: has_number,
        Flaw.NO_TAGS: not features.is_tagged,
        Flaw.NO_LANGUAGE: not features.language,
        Flaw.NO_TITLE: not features.title,
        Flaw.EMBEDDED_FILES: features.has_files,
        Flaw.COMMENTS: features.has_comments,
        Flaw.SCRIPTS: features.has_scripts,
        Flaw.PASSWORD: features.is_encrypted,
        Flaw.PERSON: _is_person(features.author, registry),
    }
    return " ".join(flaw for flaw, holds in found.items() if holds)
