"""The agency's list of keywords, which is published beside the feed as SKOS."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from rinfo_desktop._errors import naming
from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._formats.skos import Concept, Scheme, read_scheme, write_scheme
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._model.uris import segment
from rinfo_desktop._public_folder import KEYWORD_LIST
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.workspace import KEYWORDS, Workspace

_LABEL, _SYNONYM, _DEFINITION = "skos:prefLabel", "skos:altLabel", "skos:definition"


class KeywordRow(NamedTuple):
    label: str = ""
    synonyms: str = ""  # with semicolons between them
    definition: str = ""
    uri: str = ""  # none yet for a new keyword


def list_address(workspace: Workspace) -> str:
    return workspace.settings.url(KEYWORD_LIST)


def _read(path: Path) -> Scheme:
    data = read_limited(path, METADATA_BYTES)
    with naming(path.name):
        return read_scheme(data)


def saved_keywords(workspace: Workspace) -> Scheme:
    if (path := workspace.path / KEYWORDS).exists():
        return _read(path)
    return Scheme.new(list_address(workspace), f"Ämnesord – {workspace.settings.agency}")


def rows_of(scheme: Scheme) -> list[KeywordRow]:
    return [
        KeywordRow(c.label, "; ".join(c.texts(_SYNONYM)), "; ".join(c.texts(_DEFINITION)), c.uri)
        for c in sorted(scheme.concepts, key=lambda concept: natural_key(concept.label))
    ]


def with_rows(workspace: Workspace, scheme: Scheme, rows: Iterable[KeywordRow]) -> Scheme:
    """Return the list as the rows have it. A keyword keeps its URI, and all that the rows do not show."""
    known, concepts = {concept.uri: concept for concept in scheme.concepts}, []
    for row in rows:
        if not (name := clean(row.label)):
            continue
        if not (concept := known.get(row.uri)):
            wanted = f"{list_address(workspace)}#{quote(segment(name), safe='')}"
            uri = next(uri for n in count(1) if (uri := wanted if n == 1 else f"{wanted}_{n}") not in known)
            concept = known[uri] = Concept.new(uri)
        typed = {_LABEL: [name], _SYNONYM: row.synonyms.split(";"), _DEFINITION: [row.definition]}
        for prop, texts in typed.items():
            if concept.texts(prop) != (wording := list(filter(None, map(clean, texts)))):
                concept = concept.with_texts(prop, wording)
        concepts.append(concept)
    return replace(scheme, concepts=concepts)


def with_file(scheme: Scheme, path: Path) -> Scheme:
    """Return the list in a SKOS file, with the keywords of `scheme` that the file lacks."""
    loaded = _read(path)
    concepts = {concept.uri: concept for concept in (*scheme.concepts, *loaded.concepts)}
    return replace(loaded, concepts=list(concepts.values()))


def save_keywords(workspace: Workspace, scheme: Scheme) -> None:
    write_file(workspace.path / KEYWORDS, write_scheme(scheme), anchor=workspace.path)
    workspace.refresh()
