"""A document's approved text as its page shows it: with a table of contents, and citations as links."""

from collections.abc import Iterable, Iterator
from typing import Any

from lxml import etree

from rinfo_desktop._formats.text_markup import authenticity, text_markup
from rinfo_desktop._model.act_names import registry_for
from rinfo_desktop._model.citations import find_citations
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.regulation_text.approval import approval_of
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText, without_references
from rinfo_desktop._model.regulation_text.parts import TextPart, outline, parts_by_id
from rinfo_desktop._model.uris import EUR_LEX, PUBL, Provision, numbered_act
from rinfo_desktop._register.law import Law
from rinfo_desktop._site.addresses import document_path
from rinfo_desktop._workspace.history import head

_OWN = f"{PUBL}denna/0000:0"
_SFS = "https://rkrattsbaser.gov.se/sfst?bet={}:{}"
_EUR_LEX = "https://eur-lex.europa.eu/legal-content/SV/TXT/?uri=CELEX:"


class _Links:
    def __init__(self, law: Law, record: Record, text: RegulationText) -> None:
        self._law, self._ids = law, parts_by_id(text).keys()
        self._record = record
        self._series = record.root.ref("rpubl:forfattningssamling")

    def _inside(self, fragment: str, within: str) -> str:
        """A bare paragraf is one of the same kapitel. In a bilaga it may be the bilaga's own."""
        here = Provision.parse(f"#{within}")
        if here and here.chapter and fragment.startswith("p_"):
            nearby = f"{Provision('', here.chapter).uri[1:]}-{fragment}"
            fragment = nearby if nearby in self._ids else fragment
        is_unsure = within.startswith("bilaga") and fragment.startswith(("p_", "k_"))
        return f"#{fragment}" if fragment in self._ids and not is_unsure else ""

    def _outside(self, document: str, fragment: str) -> str:
        self._law.topics.add(document)
        if (change := head(self._law.workspace, document)) and change.live:
            approval = approval_of(change.record)
            anchor = f"#{fragment}" if approval and fragment in approval.parts.split() else ""
            return f"../../{document_path(document)}{anchor}"
        if (act := numbered_act(document)) and act[0] == "sfs":
            return _SFS.format(*act[1:])
        return _EUR_LEX + document.removeprefix(EUR_LEX) if document.startswith(EUR_LEX) else ""

    def __call__(self, words: str, within: str) -> Iterator[tuple[int, int, str]]:
        done, names_another = 0, False
        if not any(map(str.isdigit, words)):
            return
        registry = registry_for(words, self._record, self._law.workspace.registry)
        for citation in find_citations(words, registry, _OWN, self._series):
            document, _, fragment = citation.uri.partition("#")
            if document != _OWN:
                address, names_another = self._outside(document, fragment), True
            else:
                # After another act's name, a bare paragraf may be that act's.
                address = "" if names_another else self._inside(fragment, within)
            if address and citation.start >= done:
                yield citation.start, citation.end, address
                done = citation.end


def _contents(parts: Iterable[TextPart]) -> list[dict[str, Any]]:
    entries = []
    for part in parts:
        block = part.block
        words = without_references(block.words)
        if block.kind is BlockKind.TRANSITIONAL:
            words = " ".join(
                filter(None, [block.text or "Ikraftträdande och övergångsbestämmelser", block.number])
            )
        if (
            words
            and block.kind is not BlockKind.PARAGRAF
            and not (block.kind is BlockKind.HEADING and block.level > 1)
        ):
            entries.append({"id": part.id, "text": words, "parts": _contents(part.children)})
    return entries


def text_values(law: Law, record: Record, text: RegulationText) -> dict[str, Any]:
    root = text_markup(text, _Links(law, record, text), top=2).root
    for table in root.iterfind(".//div[@class='tabell']"):
        table.set("tabindex", "0")  # so that a wide one can be scrolled from the keyboard
    return {
        "html": etree.tostring(root, method="html", encoding="unicode"),
        "contents": _contents(outline(text)),
        "authenticity": authenticity(record),
    }
