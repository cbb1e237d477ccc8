"""The sequence that a document is numbered in."""

import re

from rinfo_desktop._model.forms import DocumentType, FieldKind
from rinfo_desktop._model.record import Node

YEAR, NUMBER = "rpubl:arsutgava", "rpubl:lopnummer"


def numbering_of(root: Node, form: DocumentType) -> tuple[str, str, int]:
    """The sequence, the year and the place in it (0 for none).

    All types in a series share its numbers, but a law report series counts referat and notiser apart.
    """
    fields = [
        field for field in form.fields.values() if field.kind is FieldKind.SERIES and root.ref(field.prop)
    ]
    series = root.ref(fields[0].prop) if fields else ""
    sequence = series if fields and fields[0].series != "rf" else f"{series} {form.name}"
    digits = re.match("[0-9]{1,9}", root.text(NUMBER).strip())
    return sequence, root.text(YEAR).strip(), int(digits[0]) if digits else 0
