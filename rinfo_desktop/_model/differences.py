"""Old and new side by side, and merging what two people changed."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, replace

from rinfo_desktop._language import tr
from rinfo_desktop._model.attachments import BILAGA
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.problems import FILES
from rinfo_desktop._model.record import TYPE, Node, Record, Value

SUMMARY = "summary"
_OTHERS = "others"


@dataclass(frozen=True, slots=True)
class Difference:
    key: str  # a property, FILES or SUMMARY
    label: str
    old: str
    new: str


def _unordered(value: Value) -> Hashable:
    if not isinstance(value, Node):
        return value
    return value.uri, frozenset(Counter((prop, _unordered(v)) for prop, v in value.statements).items())


def _contents(record: Record) -> dict[str, Hashable]:
    values: dict[str, list[Hashable]] = {}
    for prop, value in record.root.statements:
        values.setdefault(prop, []).append(_unordered(value))
    return {
        **{prop: frozenset(found) for prop, found in values.items()},
        FILES: frozenset((f.sha256, f.media_type, f.role, f.part, f.language) for f in record.files),
        SUMMARY: record.summary,
        _OTHERS: frozenset(map(_unordered, record.others)),
    }


def changed_keys(old: Record, new: Record) -> list[str]:
    """What differs, of all that is published. The order of values and the names of files do not count."""
    before, after = _contents(old), _contents(new)
    return [key for key in {**after, **before} if before.get(key) != after.get(key)]


def _shown(record: Record, key: str, catalogue: Catalogue) -> str:
    if key == FILES:
        return "\n".join(f"{file.name} (MD5 {file.md5})" for file in record.files)
    if key == SUMMARY:
        return record.summary
    if key == TYPE:
        return str(catalogue.type_of(record.root).label)
    values = record.others if key == _OTHERS else record.root.values(key)
    return "\n".join(show_value(value, catalogue) for value in values)


def label_of_key(key: str, catalogue: Catalogue) -> str:
    labels = {
        FILES: tr("Files"),
        BILAGA: tr("Attachments"),
        SUMMARY: tr("Summary"),
        TYPE: tr("Document type"),
        _OTHERS: tr("Other resources"),
    }
    return labels.get(key) or catalogue.label_of(key)


def differences(old: Record, new: Record, catalogue: Catalogue) -> list[Difference]:
    return [
        Difference(
            key, label_of_key(key, catalogue), _shown(old, key, catalogue), _shown(new, key, catalogue)
        )
        for key in changed_keys(old, new)
    ]


def taking(record: Record, source: Record, key: str) -> Record:
    """`record` with one property, or its files or summary, as `source` has it."""
    if key == SUMMARY:
        return replace(record, summary=source.summary)
    if key == _OTHERS:
        return replace(record, others=source.others)
    if key in (FILES, "rpubl:bilaga"):
        return replace(record, files=source.files).with_values(
            "rpubl:bilaga", source.root.values("rpubl:bilaga")
        )
    return record.with_values(key, source.root.values(key))


def merge(base: Record, mine: Record, theirs: Record) -> tuple[Record, list[str]]:
    """Their changes added to mine, and the keys that we changed differently, where mine stand."""
    changed_by_me = set(changed_keys(base, mine))
    different = set(changed_keys(mine, theirs))
    merged, conflicts = mine, []
    for key in changed_keys(base, theirs):
        if key not in changed_by_me:
            merged = taking(merged, theirs, key)
        elif key in different:
            conflicts.append(key)
    return merged, conflicts
