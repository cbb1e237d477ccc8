"""Document types from TOML: the program's own, overridden or added to by a workspace's."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from rinfo_desktop._bundled import FORMS
from rinfo_desktop._errors import BadInput, naming
from rinfo_desktop._formats.limits import SETTINGS_BYTES, read_limited
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._formats.toml import TomlTable, read_toml
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import (
    Alternatives,
    Catalogue,
    DocumentType,
    Field,
    FieldKind,
    FollowUp,
    Group,
    Template,
    Wording,
)
from rinfo_desktop._model.vocabulary import property_name

_SHARED = "_fields"
_Values = dict[str, Any]
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def _merged(base: _Values, override: _Values) -> _Values:
    return base | {
        key: _merged(base[key], value)
        if isinstance(value, dict) and isinstance(base.get(key), dict)
        else value
        for key, value in override.items()
    }


def _unknown(table: TomlTable, key: str, name: str) -> BadInput:
    return table.fault(key, tr("“{name}” is not defined.", name=name))


def _wording(table: TomlTable) -> Wording:
    return Wording(table.require("sv"), table.get("en", ""))


def _term(table: TomlTable, key: str) -> str:
    if not (name := property_name(table.require(key))):
        raise _unknown(table, key, table.require(key))
    return name


def _field(name: str, table: TomlTable) -> Field:
    plain = {"example": "", "min": 0, "max": 0, "language": "", "pattern": "", "default": "", "series": ""}
    plain |= {"case_law": False, "own_series": False}
    table.allow_only("property", "kind", "label", "help", "provisions", "inexact", *plain)
    try:
        re.compile(table.get("pattern", ""))
    except re.error as error:
        raise table.fault("pattern", str(error)) from error
    values: _Values = {key: table.get(key, default) for key, default in plain.items()}
    return Field(
        name,
        _term(table, "property"),
        FieldKind(table.choice("kind", list(FieldKind), "text")),
        _wording(table.table("label")),
        _wording(table.table("help")) if "help" in table.values else Wording(),
        provisions=table.choice("provisions", ("uri", "node", "section-node"), "uri"),
        inexact=table.choice("inexact", ("dct:description", "dct:identifier"), "dct:description"),
        **values,
    )


def _pattern(table: TomlTable, key: str, pattern: str, names: Mapping[str, object]) -> str:
    for name in _PLACEHOLDER.findall(pattern):
        if name not in names:
            raise _unknown(table, key, name)
    if set("{}") & set(_PLACEHOLDER.sub("", pattern)):
        raise table.fault(key, tr("A brace is unmatched."))
    return pattern


def _uri_template(table: TomlTable, fields: Mapping[str, Field]) -> Template:
    table.allow_only("template", "preferred", "same_as")
    return Template(
        _pattern(table, "template", table.require("template"), fields),
        table.get("preferred", False),
        _pattern(table, "same_as", table.get("same_as", ""), fields),
    )


def _follow_up(table: TomlTable, own_type: str, names: Mapping[str, object]) -> FollowUp:
    table.allow_only("label", "type", "relation", "title", "copy", "underlag")
    if (target := table.get("type", own_type)) not in names:
        raise _unknown(table, "type", target)
    copy = table.table("copy")
    return FollowUp(
        _wording(table.table("label")),
        target,
        table.require("relation"),
        _pattern(table, "title", table.get("title", ""), {"cited": "", "identifier": ""}),
        {name: copy.require(name) for name in copy.values},
        table.get("underlag", ""),
    )


class _Sources:
    def __init__(self, files: Mapping[str, _Values]) -> None:
        self.files = files
        self.shared = TomlTable(files[_SHARED])
        self.shared.allow_only("groups", "alternatives", "fields")
        self.fields = {
            name: _field(name, table) for name, table in self.shared.table("fields").named_tables()
        }

    def _inherited(self, name: str, seen: tuple[str, ...] = ()) -> _Values:
        table = TomlTable(self.files[name])
        parent = table.get("extends", "")
        if parent and (parent not in self.files or parent in seen):
            raise _unknown(table, "extends", parent)
        return _merged(self._inherited(parent, (*seen, name)), table.values) if parent else table.values

    def _groups(self, form: TomlTable) -> list[Group]:
        shared = self.shared.table("fields").values
        fields = self.fields | {
            name: _field(name, TomlTable(_merged(shared.get(name, {}), table.values), table.where))
            for name, table in form.table("fields").named_tables()
        }
        layout, labels, groups = form.table("groups"), self.shared.table("groups"), []
        for name in layout.values:
            if name not in labels.values:
                raise _unknown(layout, name, name)
            if unknown := [field for field in layout.texts(name) if field not in fields]:
                raise _unknown(layout, name, unknown[0])
            members = tuple(fields[field] for field in layout.texts(name))
            groups.append(
                Group(_wording(labels.table(name)), members, labels.table(name).get("folded", False))
            )
        return [group for group in groups if group.fields]

    def _alternatives(self, form: TomlTable, name: str, fields: Mapping[str, Field]) -> Alternatives:
        table = self.shared.table("alternatives").table(name)
        if not (members := tuple(fields[field] for field in table.texts("fields") if field in fields)):
            raise _unknown(form, "alternatives", name)
        return Alternatives(_wording(table.table("label")), members, table.get("min", 0), table.get("max", 0))

    def document_type(self, name: str) -> DocumentType:
        form = TomlTable(self._inherited(name))
        form.allow_only(
            *("class", "label", "extends", "uri", "identifier", "alternatives"),
            *("needs_document", "groups", "fields", "follow_ups"),
        )
        groups = self._groups(form)
        fields = {field.name: field for group in groups for field in group.fields}
        if not (uris := tuple(_uri_template(table, fields) for table in form.tables("uri"))):
            form.require("uri")
        return DocumentType(
            name,
            _term(form, "class"),
            _wording(form.table("label")),
            tuple(groups),
            uris,
            tuple(Template(_pattern(form, "identifier", text, fields)) for text in form.texts("identifier")),
            tuple(self._alternatives(form, ways, fields) for ways in form.texts("alternatives")),
            tuple(
                _follow_up(table, name, self.files) for _, table in form.table("follow_ups").named_tables()
            ),
            form.get("needs_document", True),
        )


def _read(path: Path) -> _Values:
    data = read_limited(path, SETTINGS_BYTES)
    with naming(path):
        return read_toml(data).values


def _types(files: Mapping[str, _Values]) -> dict[str, DocumentType]:
    sources = _Sources(files)
    return {name: sources.document_type(name) for name in files if not name.startswith("_")}


@cache
def _builtin_files() -> dict[str, _Values]:
    return {path.stem: _read(path) for path in sorted(FORMS.glob("*.toml"))}


@cache
def builtin_catalogue() -> Catalogue:
    return Catalogue(builtin_registry(), _types(_builtin_files()))


def load_types(folder: Path) -> tuple[Mapping[str, DocumentType], list[str]]:
    """Return the built-in types with the folder's files laid over them, and why any file was left out."""
    files, types = _builtin_files(), builtin_catalogue().types
    waiting, faults = sorted(folder.glob("*.toml")), dict[Path, str]()
    # A file may build on one that comes later, so go round until nothing more can be taken in.
    while waiting:
        for path in waiting:
            try:
                tried = files | {path.stem: _merged(files.get(path.stem, {}), _read(path))}
                with naming(path):
                    files, types = tried, _types(tried)
                faults.pop(path, None)
            except BadInput as error:
                faults[path] = str(error)
        waiting = list(faults) if len(faults) < len(waiting) else []
    return types, list(faults.values())
