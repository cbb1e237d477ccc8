"""Where a record and its attached PDF disagree, which most often means that the wrong file is attached."""

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.record import Record, Text, Value
from rinfo_desktop._reading.reading import Reading

_DECIDED = ("rpubl:beslutsdatum", "rpubl:utfardandedatum")


def disagreements(record: Record, reading: Reading) -> list[tuple[str, str]]:
    """Return each property that differs, with a message. A value that either side lacks is passed over."""
    found = []
    for prop, name in _compared().items():
        typed = record.root.values(prop)
        alike = _DECIDED if prop in _DECIDED else [prop]
        printed = [value for same in alike for value in reading.values(same)]
        if not (typed and printed and _shown(typed[0])) or _key(typed[0]) == _key(printed[0]):
            continue
        message = tr(
            "{name} is {typed} in the form but {printed} in the PDF. Check that the right file is attached.",
            name=name,
            typed=_shown(typed[0]),
            printed=_shown(printed[0]),
        )
        found.append((prop, message))
    return found


def _compared() -> dict[str, str]:
    return {
        "rpubl:forfattningssamling": tr("The series"),
        "rpubl:arsutgava": tr("The year"),
        "rpubl:lopnummer": tr("The number"),
        "rpubl:beslutsdatum": tr("The date of decision"),
        "rpubl:avgorandedatum": tr("The date of decision"),
        "rpubl:malnummer": tr("The number"),
        "rpubl:utfardandedatum": tr("The date of issue"),
        "rpubl:utkomFranTryck": tr("The date of printing"),
        "rpubl:ikrafttradandedatum": tr("The date of entry into force"),
    }


def _shown(value: Value) -> str:
    return value.value.strip() if isinstance(value, Text) else value.uri.rpartition("/")[2].upper()


def _key(value: Value) -> object:
    if not isinstance(value, Text):
        return _shown(value).replace("-", "").replace("_", "")
    return iso_date(value.value) or _shown(value).lstrip("0")
