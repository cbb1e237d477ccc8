"""Patterns that recognise the URIs which a form's templates give."""

import re

from rinfo_desktop._model.forms import DocumentType, FieldKind, Template
from rinfo_desktop._model.uris import BASE


def uri_pattern(template: Template, form: DocumentType) -> re.Pattern[str]:
    """Return a pattern with a named group for each field. A reference's group holds a whole URI."""
    parts = dict.fromkeys(template.names, "[^/:#]+?") | {"arsutgava": r"\d{4}(?:/\d\d)?"}
    parts |= {"lopnummer": r"\d[^/:#]*"}
    parts |= {name: ".+" for name in template.names if form.fields[name].kind is FieldKind.REFERENCE}
    path = template.pattern.format_map({name: f"(?P<{name}>{part})" for name, part in parts.items()})
    return re.compile(path if template.pattern.startswith("{") else re.escape(BASE) + path)
