"""The list of regulations, set for A4."""

import io
import unicodedata
from collections.abc import Iterator
from html import escape
from itertools import groupby
from operator import attrgetter
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, HRFlowable, Paragraph, SimpleDocTemplate, Table

from rinfo_desktop._model.dates import swedish_date
from rinfo_desktop._model.legal_status import Standing
from rinfo_desktop._register.regulation_list import TITLE, Register, RegisterEntry, RegisterLine

_MARGIN, _NUMBERS = 22 * mm, 38 * mm
_FRAME_PADDING = 6
_WIDTH = A4[0] - 2 * _MARGIN
_MUTED, _RULE = HexColor("#4d5660"), HexColor("#c4cad0")


def _style(font: str, size: float, **more: Any) -> ParagraphStyle:
    return ParagraphStyle(font, fontName=font, fontSize=size, leading=size * 1.28, **more)


_NUMBER, _HEADING = _style("Helvetica-Bold", 9.5), _style("Times-Roman", 11)
_SUBNUMBER, _WORDING = _style("Helvetica", 9, leftIndent=4 * mm), _style("Times-Roman", 10)
_DETAIL = _style("Helvetica", 8, textColor=_MUTED, spaceBefore=2)


def _printable(text: str) -> str:
    """Fit the text to the standard fonts: a letter that they lack loses its accent, or else shows as "?"."""
    letters = (c if c.encode("cp1252", "ignore") else unicodedata.normalize("NFKD", c)[0] for c in text)
    return "".join(letters).encode("cp1252", "replace").decode("cp1252")


def _marked_up(text: str) -> str:
    return escape(text if text.isascii() else _printable(text), quote=False).replace(" §", "\xa0§")


def _line(line: RegisterLine, is_head: bool) -> Table:
    texts = [Paragraph(_marked_up(line.title), _HEADING)] if is_head else []
    if line.wording:
        texts.append(Paragraph(_marked_up(line.wording), _WORDING))
    for label, value in (("Bemyndigande:", line.basis), ("Celex:", line.celex)):
        if value:
            texts.append(Paragraph(f"{label} {_marked_up(value)}", _DETAIL))
    mark = "<b>Okänd status.</b> " if line.standing is Standing.UNKNOWN else ""
    if mark or line.remark:
        texts.append(Paragraph(mark + _marked_up(line.remark), _DETAIL))
    style: list[Any] = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (-1, -1), 0),
        ("TOPPADDING", (0, 0), (0, 0), 7.5 if is_head else 1),
        ("TOPPADDING", (1, 0), (1, 0), 6 if is_head else 0),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 6),
        *([("LINEABOVE", (0, 0), (-1, 0), 0.4, _RULE)] if is_head else []),
    ]
    number = Paragraph(_marked_up(line.identifier), _NUMBER if is_head else _SUBNUMBER)
    # Only a row that may be taller than a page is allowed to break.
    is_huge = len(line.title + line.wording + line.basis + line.celex + line.remark) > 2000
    return Table([[number, texts]], (_NUMBERS, _WIDTH - _NUMBERS), style=style, splitInRow=int(is_huge))


def _entries(entries: list[RegisterEntry], ink: str) -> Iterator[Flowable]:
    part_style = _style("Times-Bold", 14, spaceBefore=20)
    series_style = _style("Helvetica-Bold", 10.5, spaceBefore=14, spaceAfter=5, textColor=HexColor(ink))
    for part, in_part in groupby(entries, attrgetter("part")):
        yield CondPageBreak(60 * mm)
        yield Paragraph(part, part_style)
        for series, in_series in groupby(in_part, attrgetter("series")):
            yield CondPageBreak(40 * mm)
            yield Paragraph(_marked_up(series), series_style)
            for entry in in_series:
                yield _line(entry.head, is_head=True)
                yield from (_line(line, is_head=False) for line in entry.amendments)
    if not entries:
        yield Paragraph("Det finns inga gällande författningar.", _style("Times-Roman", 11, spaceBefore=14))


def write_pdf(register: Register, ink: str) -> bytes:
    """Return the list as a PDF with headings in the colour `ink`. The same list gives the same bytes."""
    name = f"{TITLE} {register.day}"

    def footer(canvas: Any, document: Any) -> None:
        canvas.setFont("Helvetica", 8)
        canvas.setFillColor(_MUTED)
        canvas.drawString(_MARGIN, 13 * mm, _printable(f"{register.agency} · {name}"))
        canvas.drawRightString(A4[0] - _MARGIN, 13 * mm, str(document.page))

    about = (
        "Enligt 18 c § författningssamlingsförordningen (1976:725). "
        f"Förteckningen avser läget den <b>{swedish_date(register.day)}</b>."
    )
    story = [
        Paragraph(_marked_up(register.agency), _style("Helvetica-Bold", 12, textColor=HexColor(ink))),
        Paragraph(TITLE, _style("Times-Bold", 22, spaceBefore=4, spaceAfter=6)),
        Paragraph(about, _style("Helvetica", 9, textColor=_MUTED, spaceAfter=8)),
        HRFlowable(width="100%", thickness=1.5, color=HexColor(ink), lineCap="butt"),
        *_entries(register.entries, ink),
    ]
    file, side = io.BytesIO(), _MARGIN - _FRAME_PADDING
    margins: dict[str, Any] = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), side)
    document = SimpleDocTemplate(
        file, pagesize=A4, title=name, author=register.agency, lang="sv", invariant=1, **margins
    )
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    return file.getvalue()
