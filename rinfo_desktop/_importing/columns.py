"""Which field a column's label stands for."""

import re
from collections.abc import Sequence

from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import OTHER, Catalogue, Field
from rinfo_desktop._model.text import fold

# A column's key is a field's name or one of these, which no field can have.
DESIGNATION = "@beteckning"
URI = "@uri"
DOCUMENT_TYPE = "@type"
DOCUMENT = "@file"
BILAGOR = "@bilagor"
SUMMARY = "@summary"
STATE = "@state"
ROW_KEY = "@mark"
REPEALED_BY, AMENDED_BY = "@repealed_by", "@amended_by"
ENDED, LAST_DAY = "@ended", "@last_day"

_OWN_LABELS = {
    DESIGNATION: "beteckning, identifier, dct:identifier, nummer, nr, no, författningsnummer, författningsnr,"
    " föreskriftsnummer, föreskriftsnr, fs-nummer, fs-nr, sfs-nummer, sfs-nr, dokumentnummer, identifierare,"
    " designation, grundbeteckning",
    URI: "uri, rdf:about",
    DOCUMENT_TYPE: "typ, type, dokumenttyp, document type, rdf:type, författningstyp, slag",
    DOCUMENT: "fil, file, pdf, pdf-fil, pdf file, filnamn, file name, dokument, document,"
    " dokumentfil, sökväg, path",
    BILAGOR: "bilagor, bilaga, rpubl:bilaga, attachments, attachment, appendices, appendix, annexes, annex",
    SUMMARY: "sammanfattning, summary, beskrivning, description",
    STATE: "status i rinfo, state in rinfo",
    ROW_KEY: "radnyckel, row key",
    REPEALED_BY: "upphävd genom, upphävd av, upphävs av, upphävs genom, upphävda genom, upphävts genom,"
    " upphört genom, ersatt av, ersatt genom, ersätts av, repealed by, replaced by",
    AMENDED_BY: "ändrad genom, ändrad av, ändras av, ändrats genom, senast ändrad genom,"
    " ändringsförfattningar, ändringsföreskrifter, amended by",
    ENDED: "upphävd, upphävd den, upphävd från, upphävd datum, upphävandedatum, upphör, upphörde, upphört,"
    " upphör att gälla, upphörde att gälla, status, repealed",
    LAST_DAY: "gäller till och med, gäller t.o.m., gäller till, giltig till, giltig t.o.m., in force until",
}
_OTHER_LABELS = {
    "forfattningssamling": "samling, serie, fs",
    "arsutgava": "årtal, utgivningsår",
    "lopnummer": "löpnr, serial number",
    "sidnummer": "sida, sidnr",
    "title": "titel, författningsrubrik",
    "beslutsdatum": "beslutad den, beslutat, beslut, decision date, date of decision",
    "utfardandedatum": "utfärdad den, utfärdat",
    "utkomFranTryck": "utkom, utkom från trycket den, tryckdatum, tryckt, utkom från tryck datum,"
    " date of printing",
    "issued": "utgivningsdatum, publiceringsdatum, publicerad, published",
    "ikrafttradandedatum": "ikraftträdande, i kraft, ikraftdatum, gäller från, gäller från och med,"
    " trädde i kraft, entry into force, in force, effective date",
    "bemyndigande": "bemyndiganden, med stöd av",
    "andrar": "ändring av, ändring i",
    "forarbete": "förarbete",
    "genomforDirektiv": "direktiv, eu-direktiv, eg-direktiv, celex",
    "malnummer": "målnr, mål",
    "diarienummer": "dnr, diarienr",
    "publisher": "myndighet, utgiven av",
    "keywords": "nyckelord, sökord, ämne, subject, dct:subject, keyword",
    "homepage": "länk, url, webbadress, hemsida, webbplats, link",
}
_LONGEST_LABEL = 120


def label_key(label: str) -> str:
    return re.sub(r"[\W_]", "", fold(label))


def _own_names() -> dict[str, str]:
    return {
        DESIGNATION: tr("Identifier"),
        DOCUMENT_TYPE: tr("Document type"),
        DOCUMENT: tr("File"),
        BILAGOR: tr("Attachments"),
        SUMMARY: tr("Summary"),
        URI: "URI",
        STATE: tr("State in Rinfo"),
        ROW_KEY: tr("Row key"),
        REPEALED_BY: tr("Repealed by"),
        AMENDED_BY: tr("Amended by"),
        ENDED: tr("Repealed"),
        LAST_DAY: tr("In force until"),
    }


class Columns:
    def __init__(self, catalogue: Catalogue) -> None:
        forms = sorted(catalogue.types.values(), key=lambda form: (form.name == OTHER, -len(form.fields)))
        every = [field for form in forms for field in form.fields.values()]
        self._registry = catalogue.registry
        self.keywords = {label.casefold() for label in catalogue.keywords.values()}
        self.fields: dict[str, Field] = {}
        for field in every:
            self.fields.setdefault(field.name, field)
        # The first claim to a label stands.
        claims = [(label, key) for key, labels in _OWN_LABELS.items() for label in labels.split(",")]
        claims += [(label, f.name) for f in every for label in (f.label.sv, f.label.en)]
        claims += [(label, f.name) for f in every for label in (f.name, f.prop, f.prop.partition(":")[2])]
        claims += [(label, key) for key, labels in _OTHER_LABELS.items() for label in labels.split(",")]
        self._keys = {label_key(label): key for label, key in reversed(claims) if label_key(label)}

    def key_for(self, label: str) -> str:
        """Return the label's key, or "". A number or a hint after it is ignored: "Bilaga 2 (PDF)"."""
        if len(label) > _LONGEST_LABEL:
            return ""
        bare = re.sub(r"\(.*?\)|\[.*?\]", "", label)
        ways = (label, bare, re.sub(r"(?<=[^\W\d]) ?\d\s*$", "", bare))
        known = next((self._keys[key] for key in map(label_key, ways) if key in self._keys), "")
        return known or (DESIGNATION if self.series_in(label) else "")

    def series_in(self, label: str) -> str:
        """Return the abbreviation in a label such as "RA-FS" or "RA-FS nr", or ""."""
        series = self._registry.find_series(re.sub(r"(?i)[ -]?(?:nr\.?|nummer)$", "", label))
        return series.abbreviation if series and series.kind in ("fs", "ar") else ""

    def count_known(self, labels: Sequence[str]) -> int:
        return len({self.key_for(label) for label in labels} - {""})

    def label_of(self, key: str) -> str:
        """Return a label from which `key_for` gives the key back."""
        if key not in self.fields:
            return _own_names()[key]
        label = str(self.fields[key].label)
        return label if self.key_for(label) == key else key

    def choices(self) -> list[str]:
        return [*_own_names(), *sorted(self.fields, key=lambda key: fold(self.label_of(key)))]
