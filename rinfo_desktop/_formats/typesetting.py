"""Tagged PDFs, set by Typst from a template in resources/print."""

import json
from datetime import UTC, date, datetime, time
from typing import Any

from rinfo_desktop._bundled import RESOURCES


def typeset(template: str, values: object, day: date) -> bytes:
    """Return the PDF. The values reach the template as JSON, so nothing in them is taken for markup.

    Typst's own fonts give the same bytes everywhere. The system's are used only for letters that they lack.
    """
    import typst

    sources = {
        "main.typ": (RESOURCES / "print" / f"{template}.typ").read_bytes(),
        "values.json": json.dumps(values, ensure_ascii=False, default=str).encode(errors="replace"),
    }

    def compiled(**options: Any) -> bytes:
        made = typst.compile(sources, format="pdf", timestamp=datetime.combine(day, time(), UTC), **options)  # type: ignore[call-overload]
        return bytes(made)

    try:
        return compiled(pdf_standards=["ua-1"], ignore_system_fonts=True)
    except typst.TypstError:
        # PDF/UA allows no missing letter, and no heading that skips a rank. The PDF is tagged all the same.
        return compiled()
