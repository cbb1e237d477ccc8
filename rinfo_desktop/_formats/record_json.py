"""Records as the database stores them. docs/workspace.md gives the format."""

import json
from functools import lru_cache
from typing import Any

from rinfo_desktop._model.record import Attachment, FileRole, Node, Record, Ref, Text, Value

to_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def value_to_json(value: Value) -> Any:
    if isinstance(value, Ref):
        return value.uri
    if isinstance(value, Text):
        return [value.value, value.language, value.datatype]
    return {"uri": value.uri, "statements": [[prop, value_to_json(v)] for prop, v in value.statements]}


def value_from_json(stored: Any) -> Value:
    if isinstance(stored, str):
        return Ref(stored)
    return Text(*stored) if isinstance(stored, list) else _node(stored)


def _node(stored: dict[str, Any]) -> Node:
    return Node(
        tuple([(prop, value_from_json(value)) for prop, value in stored["statements"]]), stored["uri"]
    )


def dump_record(record: Record) -> str:
    return to_json(
        {
            "root": value_to_json(record.root),
            "files": [{name: getattr(file, name) for name in Attachment.__slots__} for file in record.files],
            "summary": record.summary,
            "others": [value_to_json(node) for node in record.others],
            "notes": dict(record.notes),
        }
    )


@lru_cache(maxsize=16)
def load_record(text: str) -> Record:
    stored = json.loads(text)
    return Record(
        _node(stored["root"]),
        tuple(Attachment(**file | {"role": FileRole(file["role"])}) for file in stored["files"]),
        stored["summary"],
        tuple(map(_node, stored["others"])),
        stored["notes"],
    )
