"""Made-up regulations, set in the ways that agencies set theirs. "^1" is a footnote's mark."""

import re

from reportlab.lib.utils import simpleSplit
from reportlab.pdfgen.canvas import Canvas

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.record import Text
from rinfo_desktop._model.references import target_uri
from rinfo_desktop._reading.reading import read_pdf

FONT = "Times-Roman"
HEIGHT = 842
NEW_PAGE = "\f"
TITLE = "Naturvårdsverkets föreskrifter om mätning av buller från vindkraftverk och andra fasta anläggningar"
PREAMBLE = (
    "Naturvårdsverket föreskriver följande med stöd av 47 § "
    "förordningen (1998:899) om miljöfarlig verksamhet."
)
SECTION = (
    "1 § Dessa föreskrifter gäller för den som driver en anläggning som har fått tillstånd med stöd av 9 "
    "kap. "
    "6 § miljöbalken och som har tagits i drift efter den 1 januari 2010."
)
CLOSING = "Dessa föreskrifter träder i kraft den 1 juli 2021."


class Sheet:
    def __init__(self, path, left=70, width=340):
        self.canvas = Canvas(str(path), pagesize=(595, HEIGHT), invariant=True)
        self.left, self.width, self.y = left, width, 70

    def put(self, x, y, text, size=11):
        for part in re.split(r"(\^\d+)", text):
            raised = part.startswith("^")
            part, height = part.removeprefix("^"), size * (0.65 if raised else 1)
            self.canvas.setFont(FONT, height)
            self.canvas.drawString(x, HEIGHT - y + 0.35 * size * raised, part)
            x += self.canvas.stringWidth(part)

    def write(self, text, size=11):
        for line in simpleSplit(text, FONT, size, self.width):
            self.put(self.left, self.y, line, size)
            self.y += 1.2 * size
        self.y += 0.9 * size

    def notes(self, notes):
        self.y = 690
        for note in notes:
            self.write(note, 8)

    def turn(self, head=""):
        self.put(290, 810, str(self.canvas.getPageNumber()), 10)
        self.canvas.showPage()
        self.put(self.left, 45, head, 11)
        self.y = 70


def regulation(
    path,
    *,
    layout="margin",
    masthead="Naturvårdsverkets författningssamling",
    stamp=("NFS 2021:4", "Utkom från trycket", "den 12 maj 2021"),
    title=TITLE + ";",
    decision="beslutade den 6 maj 2021.",
    preamble=PREAMBLE,
    body=(SECTION,),
    closing=CLOSING,
    notes=(),
    front=(),
):
    sheet = Sheet(path, left=190 if layout == "left margin" else 70)
    for page in front:
        for paragraph in page:
            sheet.write(paragraph, 16 if page is front[0] else 11)
        sheet.turn()
    sheet.write(masthead, 18)
    sheet.write("Utgivare: Chefsjuristen, Box 100, 106 48 Stockholm, ISSN 1403-8234", 8)
    _heading(sheet, layout, stamp, title)
    for paragraph in (decision, preamble, *body, closing, "På myndighetens vägnar", "NAMN NAMNSSON"):
        if paragraph == NEW_PAGE:
            sheet.notes(notes)
            sheet.turn(stamp[0])
            notes = ()
        else:
            sheet.write(paragraph)
    sheet.notes(notes)
    sheet.canvas.save()
    return path


LAYOUTS = ("margin", "left margin", "tabbed", "above", "above right", "one line", "one size", "below")


def _heading(sheet, layout, stamp, title):
    top, size = sheet.y, 11 if layout == "one size" else 13
    if layout == "tabbed":
        # As from a word processor: each line of the margin follows a line of the title in the file.
        lines = simpleSplit(title, FONT, size, sheet.width)
        for row in range(max(len(lines), len(stamp))):
            sheet.put(sheet.left, sheet.y, "".join(lines[row : row + 1]), size)
            sheet.put(420, sheet.y, "".join(stamp[row : row + 1]), 9 if row else size)
            sheet.y += 1.2 * size
        sheet.y += size
        return
    if layout == "one line":
        sheet.write(" ".join(stamp), 10)
    elif layout in ("above", "above right"):
        for line in stamp:
            sheet.put(sheet.left + 260 * (layout == "above right"), sheet.y, line, 10)
            sheet.y += 12
        sheet.y += 12
    sheet.write(title, size)
    if layout in ("margin", "left margin", "one size", "below"):
        for row, line in enumerate(stamp):
            x, y = 60 if layout == "left margin" else 430, top + 12 * row + 45 * (layout == "below")
            sheet.put(x, y, line, size if layout == "one size" or not row else 8)


def read(path, **parts):
    return read_pdf(regulation(path / "regulation.pdf", **parts), builtin_registry())


def plain(reading, prop):
    """A property's values as short strings."""
    values = reading.values(prop if ":" in prop else f"rpubl:{prop}")
    return [
        value.value
        if isinstance(value, Text)
        else re.sub(r".*?/(publ|eur-lex|org|serie)/", "", target_uri(value))
        for value in values
    ]
