"""What the collector demands of a literal: a known datatype, and a value of that type."""

import re
from collections.abc import Iterator
from datetime import datetime

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import iso_date, parse_date, today
from rinfo_desktop._model.forms import Statement
from rinfo_desktop._model.problems import Fix, Problem, error, warning
from rinfo_desktop._model.record import DATE, Text, Value, date_value
from rinfo_desktop._model.text import shorten
from rinfo_desktop._model.transform import substitute
from rinfo_desktop._model.vocabulary import DATE_PROPERTIES

_DECIMAL = r"[+-]?(\d+\.?\d*|\.\d+)"
_FLOAT = rf"{_DECIMAL}([eE][+-]?\d+)?|-?INF|NaN"
_LEXICAL_FORMS = {
    "xsd:string": r"(?s).*",
    "xsd:boolean": r"true|false|0|1",
    "xsd:integer": r"[+-]?\d+",
    "xsd:decimal": _DECIMAL,
    "xsd:float": _FLOAT,
    "xsd:double": _FLOAT,
    "xsd:dateTime": r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?",
}
_YEARS_AHEAD = 30


def change_to(label: str, old: Statement, new: Statement) -> Fix:
    return Fix(tr("Change to {value}", value=label), lambda record: substitute(record, old, new))


def removal(old: Statement) -> Fix:
    return Fix(tr("Remove the value"), lambda record: substitute(record, old, None))


def _is_valid(text: Text) -> bool:
    if not re.fullmatch(_LEXICAL_FORMS[text.datatype], text.value.strip(), re.ASCII):
        return False
    try:
        return text.datatype != "xsd:dateTime" or bool(datetime.fromisoformat(text.value.strip()))
    except ValueError:
        return False


def _date_problems(top: str, prop: str, value: Value) -> Iterator[Problem]:
    written = value.value if isinstance(value, Text) else value.uri
    day = iso_date(written)
    if day and isinstance(value, Text) and value.datatype == DATE:
        is_issue_date = prop in ("dct:issued", "rpubl:utkomFranTryck")
        if is_issue_date and not 1600 <= day.year <= today().year + _YEARS_AHEAD:
            message = tr("{day} is unlikely. Check the year.", day=day)
            yield warning("unlikely-date", top, message)
    elif meant := day or parse_date(written[:10]) or parse_date(written):
        message = tr("“{text}” is not marked as a date (xsd:date).", text=written)
        yield error(
            "date-datatype", top, message, change_to(str(meant), (prop, value), (prop, date_value(meant)))
        )
    else:
        message = tr(
            "“{text}” is not a day in the calendar. Write for example 2026-03-01 or 1 mars 2026.",
            text=shorten(written),
        )
        month = parse_date(f"{written}-01") if isinstance(value, Text) and value.datatype != DATE else None
        fix = change_to(str(month), (prop, value), (prop, date_value(month))) if month else None
        yield error("invalid-date", top, message, fix)


def _datatype_problems(top: str, prop: str, text: Text) -> Iterator[Problem]:
    as_text = change_to(tr("plain text"), (prop, text), (prop, Text(text.value)))
    if text.datatype not in _LEXICAL_FORMS:
        message = tr("The collector does not accept the datatype {datatype}.", datatype=text.datatype)
        yield error("unknown-datatype", top, message, as_text)
    elif not _is_valid(text):
        message = tr(
            "“{text}” is not a value of the type {datatype}.",
            text=shorten(text.value),
            datatype=text.datatype,
        )
        yield error("invalid-value", top, message, as_text)


def literal_problems(top: str, prop: str, value: Value) -> Iterator[Problem]:
    if prop in DATE_PROPERTIES or (isinstance(value, Text) and value.datatype == DATE):
        yield from _date_problems(top, prop, value)
    elif isinstance(value, Text) and value.datatype:
        yield from _datatype_problems(top, prop, value)
    if not isinstance(value, Text):
        return
    if prop == "dct:created" and (day := iso_date(value.value[:10])) and day > today():
        yield warning("unlikely-date", top, tr("{day} is in the future.", day=day))
    if value.language and not re.fullmatch("[a-z]{2}", value.language):
        code = value.language[:2].lower()
        message = tr("The language code {code} should have two letters.", code=value.language)
        yield warning(
            "language-code", top, message, change_to(code, (prop, value), (prop, Text(value.value, code)))
        )
