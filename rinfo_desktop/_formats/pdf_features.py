"""What a PDF holds besides its pages: tags, language, attachments, comments, scripts and metadata."""

import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_NO_COMMENTS = ("/Link", "/Widget", "/Popup", "/FileAttachment")
_DISTILLERS = ".joboptions"  # Acrobat embeds the settings that it made the PDF with
_MOST_PAGES = 2000

# Without a handler, pypdf prints each oddity that it gets past.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


@dataclass(frozen=True, slots=True)
class PdfFeatures:
    is_tagged: bool
    language: str
    title: str
    author: str
    has_files: bool
    has_comments: bool
    has_scripts: bool
    is_encrypted: bool


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if hasattr(value, "get") else None
        value = value.get_object() if hasattr(value, "get_object") else value
    return value


def _runs_script(holder: Any) -> bool:
    actions = (_at(holder, "/A"), _at(holder, "/OpenAction"))
    return bool(_at(holder, "/AA")) or any(_at(one, "/S") in ("/JavaScript", "/Launch") for one in actions)


def is_portfolio(path: Path) -> bool:
    from pypdf import PdfReader

    try:
        with path.open("rb") as file:
            return "/Collection" in PdfReader(file).root_object
    except Exception:  # pdfium could open it, and has the last word on whether it is damaged.
        return False


def read_features(path: Path) -> PdfFeatures | None:
    """Return None for a PDF whose structure cannot be read."""
    from pypdf import PdfReader

    try:
        with path.open("rb") as file:
            reader = PdfReader(file)
            root, info, xmp = reader.root_object, reader.metadata, reader.xmp_metadata
            pages = reader.pages[:_MOST_PAGES]
            notes = [note.get_object() for page in pages for note in _at(page, "/Annots") or ()]
            kinds = {_at(note, "/Subtype") for note in notes}
            titles, authors = (xmp.dc_title or {}, xmp.dc_creator or []) if xmp else ({}, [])
            return PdfFeatures(
                is_tagged=bool(_at(root, "/StructTreeRoot", "/K")),
                language=str(_at(root, "/Lang") or ""),
                title=str((info and info.title) or next(iter(titles.values()), "")).strip(),
                author=str((info and info.author) or ", ".join(authors)).strip(),
                has_files=any(not name.endswith(_DISTILLERS) for name in reader.attachments)
                or "/FileAttachment" in kinds,
                has_comments=bool(kinds - {None, *_NO_COMMENTS}),
                has_scripts=bool(_at(root, "/Names", "/JavaScript"))
                or any(map(_runs_script, (root, *pages, *notes))),
                is_encrypted=reader.is_encrypted,
            )
    except Exception:  # A damaged structure can raise anything.
        return None
