"""What a row's identifier and type say: which form it has, and the fields that its URI is made of."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from rinfo_desktop._errors import BadInput
from rinfo_desktop._importing.columns import DESIGNATION, DOCUMENT_TYPE, URI, label_key
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import modern_uri, read_references
from rinfo_desktop._model.forms import DocumentType, FieldKind
from rinfo_desktop._model.text import clean, shorten
from rinfo_desktop._model.uri_patterns import uri_pattern
from rinfo_desktop._model.uris import SERIE, segment
from rinfo_desktop._operations.new_drafts import usual_types
from rinfo_desktop._reading.values.pdf_kinds import regulation_type
from rinfo_desktop._workspace.workspace import Workspace

_NUMBERED = re.compile(r"(\D*?) ?(\d{4}(?:/\d\d)?) ?: ?0*(\d+(?: ?[A-Za-z])?)")
_TYPE_WORDS = {
    "Myndighetsforeskrift": "föreskrift, föreskrifter, myndighetsföreskrifter, grundföreskrift,"
    " ändringsföreskrift, föreskrifter och allmänna råd, regulation",
    "AllmannaRad": "allmänt råd, råd",
    "KonsolideradGrundforfattning": "konsolidering, konsoliderad version, konsoliderad",
    "VagledandeDomstolsavgorande": "dom, domstolsavgörande",
    "Rattsfallsreferat": "referat",
    "Rattsfallsnotis": "notis",
}
# They tell what a document does, and not what it is.
_ROLE_WORDS = ("grundforfattning", "andringsforfattning", "andring", "omtryck", "upphavande", "forfattning")
# A value goes to the second field in a form that lacks the first.
_TWINS = {
    "beslutsdatum": ("utfardandedatum", "avgorandedatum"),
    "utfardandedatum": ("beslutsdatum",),
    "referatrubrik": ("title",),
    "name": ("title",),
}
_IN_CAPITALS = ("malnummer", "notisserie", "celexNummer")


@dataclass(frozen=True)
class Designation:
    cells: Mapping[str, str] = field(default_factory=dict)
    types: tuple[str, ...] = ()  # those that can have such a URI; none if it does not tell


class Designations:
    def __init__(self, workspace: Workspace) -> None:
        catalogue = self._catalogue = workspace.catalogue
        self._own_series = next(iter(workspace.settings.series), "")
        self._forms = list(dict.fromkeys([*usual_types(workspace), *catalogue.offered_types()]))
        self._patterns = [
            (form, uri_pattern(template, form)) for form in self._forms for template in form.uris
        ]
        self._by_word = {
            label_key(word): catalogue.types[name]
            for name, words in _TYPE_WORDS.items()
            for word in words.split(",")
            if name in catalogue.types
        } | {
            label_key(word): form
            for form in catalogue.types.values()
            for word in (form.name, form.rdf_class, form.label.sv, form.label.en)
        }
        self._courts = {o.symbol: o.name for o in catalogue.registry.organisations.values() if o.symbol}

    def read(self, text: str) -> Designation:
        registry, text = self._catalogue.registry, clean(text)
        if re.fullmatch(r"\d+", text):
            return Designation({"lopnummer": text})
        if found := _NUMBERED.fullmatch(text):
            cells = {"arsutgava": found[2], "lopnummer": found[3]}
            if not found[1]:
                return Designation(cells)
            if series := registry.find_series(found[1]):
                return Designation(cells | {"forfattningssamling": series.abbreviation})
        cited = read_references(text, registry) if text else []
        if len(cited) != 1 or not isinstance(cited[0], str):
            return Designation()
        uri = modern_uri(cited[0], registry)
        matches = [(form, found) for form, pattern in self._patterns if (found := pattern.fullmatch(uri))]
        if not matches:
            return Designation()
        form, found = min(
            matches, key=lambda match: ("forfattningssamling" in (parts := match[1].groupdict()), -len(parts))
        )
        cells = {name: self._as_typed(form, name, part) for name, part in found.groupdict().items()}
        return Designation(cells, tuple(f.name for f, other in matches if other.re == found.re))

    def _as_typed(self, form: DocumentType, name: str, part: str) -> str:
        field = form.fields[name]
        if field.kind is FieldKind.SERIES:
            return self._catalogue.registry.label(f"{SERIE}{field.series}/{part}")
        if field.kind is FieldKind.ORGANISATION:
            return self._courts.get(part, part)
        text = part if field.kind is FieldKind.REFERENCE else part.replace("_", " ")
        return text.upper().replace("OE", "Ö").replace("AE", "Ä") if name in _IN_CAPITALS else text

    def stated_type(self, text: str) -> DocumentType | None:
        key = label_key(text.rpartition("#")[2])
        if key and key not in self._by_word and key not in _ROLE_WORDS:
            raise BadInput(
                tr(
                    "“{text}” is no document type. Write for example {example}.",
                    text=shorten(clean(text)),
                    example=self._forms[0].label,
                )
            )
        return self._by_word.get(key)

    def likely_type(self, cells: Mapping[str, str], named: Designation) -> DocumentType:
        """Choose the form with fields for most of the row. Among regulations, the title decides."""
        registry, given = self._catalogue.registry, {**cells, **named.cells}
        series = registry.find_series(given.get("forfattningssamling", ""))
        forms = [form for form in self._forms if form.name in named.types] or [
            form
            for form in self._forms
            if not series or any(f.series == series.kind for f in form.fields.values())
        ]
        keys = [key for key, text in given.items() if text and key != "forfattningssamling"]
        form = max(
            forms or self._forms,
            key=lambda form: sum(k in form.fields or _TWINS.get(k, ("",))[0] in form.fields for k in keys),
        )
        if "forfattningssamling" in form.fields and (not series or series.kind == "fs"):
            in_sfs = (series.uri if series else self._own_series) == f"{SERIE}fs/sfs"
            return self._catalogue.types.get(regulation_type(clean(cells.get("title", "")), "", in_sfs), form)
        return form

    def fitted(self, cells: Mapping[str, str], form: DocumentType, exported: bool) -> dict[str, str]:
        """Return the cells under the names that this form has for them."""
        fitted: dict[str, str] = {}
        for key, text in cells.items():
            known = form.fields.get(key)
            if key == "forfattningssamling" and (series := self._catalogue.registry.find_series(text)):
                key = next((f.name for f in form.fields.values() if f.series == series.kind), key)
            elif (
                key == "title"
                and "referatrubrik" in form.fields
                and not (exported or cells.get("referatrubrik"))
            ):
                key = "referatrubrik"
            elif not known and text:
                key = next(
                    (twin for twin in _TWINS.get(key, ()) if twin in form.fields and not cells.get(twin)), key
                )
            if key not in (DESIGNATION, URI, DOCUMENT_TYPE) and not fitted.get(key):
                fitted[key] = text
        return fitted

    def agree(self, first: str, second: str) -> bool:
        find = self._catalogue.registry.find_series
        return segment(first) == segment(second) or (find(first) or 1) == find(second)
