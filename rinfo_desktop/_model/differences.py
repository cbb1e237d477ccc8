"""Old and new side by side, and merging what two people changed."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from typing import Any, NamedTuple

from rinfo_desktop._language import tr
from rinfo_desktop._model.act_names import names_of
from rinfo_desktop._model.attachments import BILAGA
from rinfo_desktop._model.field_text import show_value
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.problems import FILES
from rinfo_desktop._model.record import TYPE, Attachment, FileRole, Node, Record, Value
from rinfo_desktop._model.regulation_text.approval import APPROVAL, approval_of, noted_approval, with_approval
from rinfo_desktop._model.stamps import local_time

SUMMARY = "summary"
_OTHERS = "others"


class Difference(NamedTuple):
    key: str  # a property, FILES or SUMMARY
    label: str
    old: str
    new: str


def _unordered(value: Value) -> Hashable:
    if not isinstance(value, Node):
        return value
    return value.uri, frozenset(Counter((prop, _unordered(v)) for prop, v in value.statements).items())


def _files(record: Record, key: str) -> list[Attachment]:
    """Return the document in its formats for FILES, and the files of the bilagor for BILAGA."""
    return [file for file in record.files if key == (BILAGA if file.role is FileRole.ENCLOSURE else FILES)]


def _file_contents(record: Record, key: str) -> Hashable:
    return frozenset((f.sha256, f.media_type, f.role, f.part, f.language) for f in _files(record, key))


def replaces_files(old: Record, new: Record) -> bool:
    """Tell whether the old record has a file that the new one lacks."""
    return bool({file.sha256 for file in old.files} - {file.sha256 for file in new.files})


def _contents(record: Record) -> dict[str, Hashable]:
    values: dict[str, list[Hashable]] = {}
    for prop, value in record.root.statements:
        values.setdefault(prop, []).append(_unordered(value))
    return {
        **{prop: frozenset(found) for prop, found in values.items()},
        FILES: _file_contents(record, FILES),
        # A bilaga's title and its file are held together by a number that can change, so they are one value.
        BILAGA: (frozenset(values.get(BILAGA, ())), _file_contents(record, BILAGA)),
        SUMMARY: record.summary,
        APPROVAL: (approval := approval_of(record)) and approval.digest,
        _OTHERS: frozenset(map(_unordered, record.others)),
    }


def changed_keys(old: Record, new: Record) -> list[str]:
    """Return the keys whose published content differs. The order of values and file names do not count."""
    before, after = _contents(old), _contents(new)
    return [key for key in {**after, **before} if before.get(key) != after.get(key)]


def _shown(record: Record, key: str, catalogue: Catalogue) -> str:
    if key == SUMMARY:
        return record.summary
    if key == APPROVAL:
        approval = approval_of(record)
        return f"{approval.by}, {local_time(approval.at)}" if approval else ""
    if key == TYPE:
        return str(catalogue.type_of(record.root).label)
    values = record.others if key == _OTHERS else record.root.values(key)
    files = [f"{file.name} (MD5 {file.md5})" for file in _files(record, key)]
    return "\n".join([*(show_value(value, catalogue, names_of(record)) for value in values), *files])


def label_of_key(key: str, catalogue: Catalogue) -> str:
    labels = {
        FILES: tr("Files"),
        BILAGA: tr("Attachments"),
        SUMMARY: tr("Summary"),
        APPROVAL: tr("Approved text"),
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
    """Return the record with one property, or its document, bilagor or summary, as `source` has it."""
    if key == SUMMARY:
        return replace(record, summary=source.summary)
    if key == APPROVAL:
        return with_approval(record, noted_approval(source))
    if key == _OTHERS:
        return replace(record, others=source.others)
    if key == FILES:
        return replace(record, files=(*_files(source, FILES), *_files(record, BILAGA)))
    if key == BILAGA:
        record = replace(record, files=(*_files(record, FILES), *_files(source, BILAGA)))
    return record.with_values(key, source.root.values(key))


def _merged_note(base: Any, mine: Any, theirs: Any) -> Any:
    if mine == base:
        return theirs
    if not isinstance(mine or base, list):
        return mine
    base, mine, theirs = base or [], mine or [], theirs or []
    added = [item for item in theirs if item not in base and item not in mine]
    return [*added, *(item for item in mine if item in theirs or item not in base)]


def merge(base: Record, mine: Record, theirs: Record) -> tuple[Record, list[str]]:
    """Return mine with their changes added, and the keys that we changed differently, where mine stand."""
    if theirs == base:
        return mine, []
    changed_by_me, different = changed_keys(base, mine), changed_keys(mine, theirs)
    merged, conflicts = mine, []
    for key in changed_keys(base, theirs):
        if key not in changed_by_me:
            merged = taking(merged, theirs, key)
        elif key in different:
            conflicts.append(key)
    for name in {**mine.notes, **theirs.notes}:
        merged = merged.with_note(name, _merged_note(*(r.notes.get(name) for r in (base, mine, theirs))))
    return merged, conflicts
