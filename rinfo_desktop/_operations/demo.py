"""A workspace of made-up regulations to practise on."""

import tempfile
from pathlib import Path

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Frame, Paragraph

from rinfo_desktop._bundled import RESOURCES
from rinfo_desktop._errors import storage_errors
from rinfo_desktop._formats.toml import TomlTable, read_toml
from rinfo_desktop._model.field_text import read_field
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._reading.suggestions import UNREVIEWED
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.creation import create_workspace
from rinfo_desktop._workspace.disk import patiently
from rinfo_desktop._workspace.workspace import Workspace

_BODY = ParagraphStyle("body", fontName="Times-Roman", fontSize=13, leading=16.5, spaceAfter=11)
_TITLE = ParagraphStyle("title", fontName="Times-Bold", fontSize=16, leading=19.5, spaceAfter=11)


def print_regulation(document: TomlTable, path: Path) -> None:
    canvas = Canvas(str(path), pagesize=A4, invariant=True)
    canvas.setFont("Times-Bold", 24)
    canvas.drawString(50, 765, "Exempelmyndighetens författningssamling")
    canvas.line(50, 745, 545, 745)
    canvas.setFont("Times-Bold", 14)
    canvas.drawString(435, 708, f"EMFS {document.require('number')}")
    canvas.setFont("Times-Roman", 11)
    canvas.drawString(435, 690, "Utkom från trycket")
    canvas.drawString(435, 677, f"den {document.require('printed')}")
    sections = [
        f"<b>{number} §</b>&nbsp; {text}" for number, text in enumerate(document.texts("sections"), 1)
    ]
    paragraphs = [f"beslutade den {document.require('decided')}.", document.require("preamble"), *sections]
    story = [Paragraph(text, _BODY) for text in (*paragraphs, "____________", document.require("closing"))]
    Frame(44, 60, 365, 670).addFromList([Paragraph(f"{document.require('title')};", _TITLE), *story], canvas)
    canvas.save()


def _fill(workspace: Workspace, scratch: Path, progress: Progress) -> None:
    documents = list(read_toml((RESOURCES / "demo.toml").read_bytes()).tables("documents"))
    with Intake(workspace) as intake:
        for document in tracked(documents, len(documents), "", progress):
            path = scratch / f"EMFS {document.require('number').replace(':', '-')}.pdf"
            print_regulation(document, path)
            stored = intake.add(path).stored
            if not document.get("draft", False):
                field = workspace.catalogue.type_of(stored.record.root).fields["keywords"]
                keywords = read_field(field, document.get("keywords", ""), stored.record, workspace.catalogue)
                records.save(
                    workspace, stored, field.assign(stored.record, keywords).with_note(UNREVIEWED, None)
                )
                publishing.publish(workspace, publishing.plan(workspace, [stored.id]))


def create_demo(path: Path, progress: Progress = silent) -> None:
    """Make the demo aside and move it into place, so that a Cancel leaves no half of one."""
    with storage_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as scratch:
            made = Path(scratch) / "workspace"
            address = "https://exempelmyndigheten.example/rinfo"
            with create_workspace(
                made, "Exempelmyndigheten", "registrator@exempelmyndigheten.example", address
            ) as workspace:
                _fill(workspace, Path(scratch), progress)
            patiently(lambda: made.rename(path))
