"""Citations as lawyers write them, read into URIs and written back as Swedish text."""

from rinfo_desktop._model.citations.old_forms import modern_uri, spellings
from rinfo_desktop._model.citations.parser import Citation, act_names, find_citations
from rinfo_desktop._model.citations.typed_references import Inexact, read_references
from rinfo_desktop._model.citations.wording import describe, describe_all, describe_provisions

__all__ = [
    "Citation",
    "Inexact",
    "act_names",
    "describe",
    "describe_all",
    "describe_provisions",
    "find_citations",
    "modern_uri",
    "read_references",
    "spellings",
]
