"""Small real PDFs for tests."""

import io

from reportlab.pdfgen.canvas import Canvas


def make_pdf(*lines, pages=1, password=None):
    output = io.BytesIO()
    canvas = Canvas(output, invariant=True, encrypt=password)
    for _ in range(pages):
        for number, line in enumerate(lines):
            canvas.drawString(70, 780 - 16 * number, line)
        canvas.showPage()
    canvas.save()
    return output.getvalue()
