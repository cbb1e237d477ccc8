"""Telling a regulation from documents that look like one, and one type of regulation from another."""

import re
from enum import StrEnum

from rinfo_desktop._language import tr
from rinfo_desktop._reading.pages import Pages
from rinfo_desktop._reading.values.heading import TitleBlock
from rinfo_desktop._reading.wording import KIND

_CONSOLIDATED = re.compile(
    r"(?i)(?:^\W*|\b(?:är en|denna) |[–(-] ?)(?:konsoliderad|sammanställd)(?: \w+)? "
    r"(?:version|utgåva|text|lydelse|form|\w*föreskrift|författning)(?!.*\b(?:finns|hittar))"
    r"|^\W*konsolider(?:ad|ing)\W*$|^konsoliderade? (?:t\.? ?o\.? ?m|till och med|den \d|\d)"
    r"|\b(?:ändring(?:ar)? (?:är )?(?:införda?|inarbetade?|gjorda?):?|ändrad:?|uppdaterad:?|med ändringar) "
    r"(?:t\.? ?o\.? ?m\b|till och med)"
    r"|\bsammanställ(?:ts|d|t) i informationssyfte|^senaste lydelse av [\w ]+s föreskrifter"
)
_CORRECTION = re.compile(
    r"(?i)^\W*rättelseblad\b|\bdetta (?:är ett )?rättelseblad|^rättelse(?: (?:av|till|i)\b.*\d:\d.*)?$"
)
_ABOUT_A_REGULATION = re.compile(
    r"(?i)(?:\w*promemoria|\w*-?PM|remiss\w*|missiv|konsekvensutredning|vägledning|handbok|förslag|utkast"
    r"|förteckning|yttrande|pressmeddelande)(?:$|:| (?:till|om|av|för|över|avseende|gällande|inför|–|\d))"
)
_SUBJECT = re.compile(r" (?:om|med|för|till|angående|avseende|rörande|vid|i) ")
_LAG = re.compile(r"[\w -]*(?:lag|balk)(?: \(.*\))?")
_BY_GOVERNMENT = re.compile(r"(?i)regeringen föreskriver|föreskriver regeringen")


class PdfKind(StrEnum):
    REGULATION = "regulation"
    CONSOLIDATED = "consolidated"
    CORRECTION = "correction sheet"
    DECISION = "decision"
    OTHER = "other document"
    SCAN = "scan without text"

    @property
    def notice(self) -> str:
        return {
            PdfKind.CONSOLIDATED: tr(
                "The PDF is a consolidated version, not the regulation as it was decided."
            ),
            PdfKind.CORRECTION: tr(
                "The PDF is a correction sheet (rättelseblad) for a regulation that is already printed."
            ),
            PdfKind.OTHER: tr(
                "The PDF does not look like a regulation or a decision, so no values were read from it."
            ),
            PdfKind.SCAN: tr(
                "The PDF is a scan with no readable text, so the values must be typed. Clear scans can be "
                "read if Tesseract is installed with Swedish."
            ),
        }.get(self, "")


def document_kind(pages: Pages, heading: TitleBlock | None) -> PdfKind:
    first = pages.page(0).runs
    cites = bool(heading) or re.search(r"fs \d{4}:\d|\(\d{4}:\d+\)", pages.text(0))
    # A memo may have the regulation, or a draft of it, as an annex.
    top = heading.title.lines[0].baseline if heading and heading.index == 0 else None
    before = [run for run in first[:25] if top is None or run.baseline <= top]
    if not cites or any(run.text[0].isupper() and _ABOUT_A_REGULATION.match(run.text) for run in before):
        return PdfKind.OTHER
    front = [*first, *(pages.page(heading.index).runs if heading else ())]
    for run in front:
        # Further down, the word is about something that the text cites.
        in_text = heading and run.page == heading.index and run.baseline > heading.bottom
        if (not in_text or run.text.startswith("Konsol")) and _CONSOLIDATED.search(run.text):
            return PdfKind.CONSOLIDATED
    if any(_CORRECTION.search(run.text) for run in front):
        return PdfKind.CORRECTION
    if heading and (heading.decision or heading.printed or "föreskriver" in pages.text(heading.index)):
        return PdfKind.REGULATION
    return PdfKind.OTHER


def regulation_type(title: str, preamble: str, in_sfs: bool) -> str:
    # "Myndigheten för ... föreskrifter och allmänna råd", up to the subject
    noun = re.search(rf"(?<!\w){KIND}", title)
    subject = _SUBJECT.search(title, noun.end() if noun else 0)
    name = title[: subject.start() if subject else None].lower()
    if name.startswith("tillkännagivande"):
        return ""
    by_riksdagen = re.match(r"(?i)(?:enligt|i enlighet med) riksdagens beslut", preamble)
    if (by_riksdagen and (in_sfs or not noun)) or _LAG.fullmatch(name):
        return "Lag"
    if re.search(r"förordning(?: \(.*\))?$", name) or _BY_GOVERNMENT.search(preamble):
        return "Forordning"
    if in_sfs:
        return "Forordning" if "kungörelse" in name else ""
    advice = re.search(r"allmän(?:na|t) råd", name) and not re.search(r"föreskrift|regler|kungörelse", name)
    return "AllmannaRad" if advice else "Myndighetsforeskrift"
