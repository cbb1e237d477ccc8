"""What the rest of the program uses of citations."""

from rinfo_desktop._model.citations.old_forms import modern_uri, spellings
from rinfo_desktop._model.citations.parser import Citation, act_names, find_citations
from rinfo_desktop._model.citations.repeals import PartOf, acts_in, names_a_part, read_repeals
from rinfo_desktop._model.citations.typed_references import Inexact, read_references
from rinfo_desktop._model.citations.wording import describe, describe_all, describe_provisions, heading_place

__all__ = [
    "Citation",
    "Inexact",
    "PartOf",
    "act_names",
    "acts_in",
    "describe",
    "describe_all",
    "describe_provisions",
    "find_citations",
    "heading_place",
    "modern_uri",
    "names_a_part",
    "read_references",
    "read_repeals",
    "spellings",
]
