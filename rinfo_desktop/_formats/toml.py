"""TOML files that people edit, with errors that name the key."""

import tomllib
from collections.abc import Collection, Iterator
from typing import Any, TypeVar

from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._formats.limits import TOML_DEPTH, too_deep
from rinfo_desktop._language import tr

T = TypeVar("T")
_MOST_DOTS = 1000


class TomlTable:
    def __init__(self, values: dict[str, Any], where: str = "") -> None:
        self.values = values
        self.where = where

    def fault(self, key: str, message: str) -> BadInput:
        return BadInput(f"{self.where}{key}: {message}")

    def get(self, key: str, default: T) -> T:
        """Return the value, which must have the default's type."""
        value: T = self.values.get(key, default)
        if type(value) is not type(default):
            raise self.fault(key, _expected(type(default)))
        return value

    def require(self, key: str) -> str:
        if not (value := self.get(key, "")):
            raise self.fault(key, tr("A value is missing."))
        return value

    def choice(self, key: str, choices: Collection[str], default: str) -> str:
        value = self.get(key, default).strip().lower()
        if value not in choices:
            raise self.fault(key, tr("Use one of: {choices}.", choices=", ".join(choices)))
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        items: list[object] = self.get(key, [])
        if not all(isinstance(item, str) for item in items):
            raise self.fault(key, _expected(str))
        return tuple(map(str, items))

    def table(self, key: str) -> "TomlTable":
        return TomlTable(self.get(key, dict[str, Any]()), f"{self.where}{key}.")

    def tables(self, key: str) -> Iterator["TomlTable"]:
        for number, item in enumerate(self.get(key, list[object]()), 1):
            if not isinstance(item, dict):
                raise self.fault(key, _expected(dict))
            yield TomlTable(item, f"{self.where}{key}[{number}].")

    def named_tables(self) -> Iterator[tuple[str, "TomlTable"]]:
        return ((name, self.table(name)) for name in self.values)

    def allow_only(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys:
                raise self.fault(key, tr("Unknown key. Known: {keys}.", keys=", ".join(keys)))


def _expected(kind: type) -> str:
    return {
        str: tr("Write text in quotation marks."),
        int: tr("Write a whole number."),
        bool: tr("Write true or false."),
        list: tr("Write a list in square brackets."),
        dict: tr("Write a table."),
    }[kind]


def toml_text(data: bytes) -> str:
    return decode(data).replace("\r\n", "\n").replace("\r", "\n")


def _require_shallow(value: object, depth: int = 0) -> None:
    if isinstance(value, dict | list):
        if depth > TOML_DEPTH:
            raise too_deep(TOML_DEPTH)
        for inner in value.values() if isinstance(value, dict) else value:
            _require_shallow(inner, depth + 1)


def read_toml(data: bytes) -> TomlTable:
    text = toml_text(data)
    # tomllib's time grows with the square of a dotted key's length.
    if any(line.count(".") > _MOST_DOTS for line in text.splitlines()):
        raise too_deep(TOML_DEPTH)
    try:
        _require_shallow(values := tomllib.loads(text))
        return TomlTable(values)
    except RecursionError as error:
        raise too_deep(TOML_DEPTH) from error
    except ValueError as error:
        raise BadInput(tr("It is not valid TOML: {reason}", reason=error)) from error
