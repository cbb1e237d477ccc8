"""URIs as earlier tools wrote them."""

import re
from urllib.parse import unquote

from rinfo_desktop._model.citations.european import long_celex
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.uris import BASE, EUR_LEX, ORG, PUBL, SERIE, Provision, celex_uri

_SECURE_BASE = BASE.replace("http:", "https:")
_PAGE = re.compile(r"(/rf/[^/]+/\d{4})/?s_?(\d+)$")
_FRAGMENT = re.compile(r"(?:k_?(\d+)_?([a-oq-z]?))?[-_]?(?:p_?(\d+)_?([a-z]?))?", re.IGNORECASE)
_CASE_LETTERS = re.compile(rf"^({re.escape(PUBL)}dom/[^/]+/[a-z]+)_?(?=\d)")


def spaced_case(uri: str) -> str:
    """Return a decision's URI with the blank after its case number's letters: t170-08 becomes t_170-08."""
    return _CASE_LETTERS.sub(r"\1_", uri)


def spaced_case_number(number: str) -> str:
    """Return a case number as the court and the URI have it. The courts' system writes T170-08."""
    return re.sub(r"^([^\W\d]+)(?=\d)", r"\1 ", number)


def spellings(uri: str) -> list[str]:
    """Return the URI, and for a decision also the one that differs from it only by that blank."""
    return list(dict.fromkeys((uri, spaced_case(uri), _CASE_LETTERS.sub(r"\1", uri))))


def modern_uri(uri: str, registry: Registry) -> str:
    """Return today's form of a URI that an earlier tool wrote, and any other URI unchanged."""
    if uri.startswith(_SECURE_BASE):
        uri = BASE + uri.removeprefix(_SECURE_BASE)
    if uri.startswith(ORG):
        return uri.replace("miljoeoverdomstolen", "miljoeoeverdomstolen")
    document, mark, fragment = uri.partition("#")
    if uri.startswith(EUR_LEX):
        return celex_uri(long_celex(unquote(document.removeprefix(EUR_LEX)))) + mark + fragment
    if not uri.startswith(PUBL):
        return uri
    path = document.removeprefix(PUBL)
    if f"{SERIE}utr/{path.partition('/')[0]}" in registry.series:
        document = f"{PUBL}utr/{path}"
    elif path.startswith("rf/"):
        document = _PAGE.sub(r"\1/s_\2", document)
    if fragment and (found := _FRAGMENT.fullmatch(fragment)) and found.lastindex:
        chapter, chapter_letter, section, letter = found.groups("")
        return Provision(document, f"{chapter} {chapter_letter}".strip(), f"{section} {letter}".strip()).uri
    return document + mark + fragment
