"""A regulation's text as JSON: in full for storing, and as provisions and doubts for scripts."""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable
from dataclasses import astuple, fields
from typing import Any

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._model.regulation_text.blocks import (
    Block,
    BlockKind,
    Place,
    RegulationText,
    TableCell,
    TextDoubt,
)
from rinfo_desktop._model.regulation_text.wording import located_doubts, provisions

_WRITERS: dict[str, Callable[[Any], Any]] = {
    "rows": lambda rows: [[astuple(cell) for cell in row] for row in rows],
    "picture": lambda picture: b64encode(picture).decode(),
    "places": lambda places: [(place.page, place.box, place.source) for place in places],
    "doubts": lambda doubts: [astuple(doubt) for doubt in doubts],
}
_READERS: dict[str, Callable[[Any], Any]] = {
    "kind": BlockKind,
    "rows": lambda rows: tuple(tuple(TableCell(*cell) for cell in row) for row in rows),
    "picture": b64decode,
    "places": lambda places: tuple(Place(page, tuple(box), source) for page, box, source in places),
    "doubts": lambda doubts: tuple(TextDoubt(*doubt) for doubt in doubts),
}
_DEFAULTS = {field.name: field.default for field in fields(Block)}


def dump_text(text: RegulationText) -> str:
    """Return the whole text as JSON. Equal texts give equal strings."""
    return to_json({"blocks": list(map(_stored, text.blocks)), "doubts": _WRITERS["doubts"](text.doubts)})


def load_text(stored: str) -> RegulationText:
    whole = json.loads(stored)
    blocks = tuple(Block(**_converted(block, _READERS)) for block in whole["blocks"])
    return RegulationText(blocks, _READERS["doubts"](whole["doubts"]))


def _stored(block: Block) -> dict[str, Any]:
    stated = {name: getattr(block, name) for name in _DEFAULTS if getattr(block, name) != _DEFAULTS[name]}
    return _converted(stated, _WRITERS)


def _converted(values: dict[str, Any], converters: dict[str, Callable[[Any], Any]]) -> dict[str, Any]:
    return {name: converters[name](value) if name in converters else value for name, value in values.items()}


def text_summary(text: RegulationText) -> dict[str, Any]:
    """Return what `--json` prints of a text. Its pages are counted from 1."""
    return {
        "provisions": [
            {"id": provision.id, "text": provision.text} | ({"repealed": True} if provision.repealed else {})
            for provision in provisions(text)
        ],
        "doubts": [
            {"id": doubt.id, "page": None if doubt.page is None else doubt.page + 1, "message": doubt.message}
            for doubt in located_doubts(text)
        ],
    }
