"""The courts' old database tables, mapped as in bilaga 7 of the handbook for avgöranden."""

import re
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain

from rinfo_desktop._errors import BadInput
from rinfo_desktop._importing.columns import DESIGNATION, DOCUMENT, DOCUMENT_TYPE, label_key
from rinfo_desktop._importing.designation import Designations
from rinfo_desktop._importing.report import ImportReport
from rinfo_desktop._importing.spreadsheet_text import as_number
from rinfo_desktop._importing.store import Spool
from rinfo_desktop._importing.tables import RowReader, RowValues, Table
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import read_references
from rinfo_desktop._model.citations.old_forms import spaced_case_number
from rinfo_desktop._model.field_text import read_field
from rinfo_desktop._model.forms import FieldKind
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.registry import Organisation
from rinfo_desktop._model.text import clean, fold
from rinfo_desktop._operations.new_drafts import blank
from rinfo_desktop._workspace.workspace import Workspace

_DECISION, _REFERAT = "VagledandeDomstolsavgorande", "Rattsfallsreferat"
_ID, _COURT, _CASE = "avgorandeidnr", "myndighetskod", "malnr"
_CITATION, _SECOND_CITATION = "publikationsbeteckning", "publikationsbeteckning2"
_DECISION_FIELDS = {
    "avdelning": "domstolsavdelning",
    "domsnr": "domsnummer",
    "avgorandedatum": "avgorandedatum",
    "rubriktext": "title",
    "publiceringsdatum": "issued",
}
_LINKED_FIELDS = {
    "lagrumsreferens": "lagrum",
    "sokord": "keywords",
    "rattsfallsreferens": "rattsfallshanvisning",
}
_LABELS = {
    *(_ID, _COURT, _CASE, _CITATION, _SECOND_CITATION, "referatfinns", "referatdok", "sfsnr"),
    *_DECISION_FIELDS,
    *_LINKED_FIELDS,
}
_KINDS = {"avgorandedatum": FieldKind.DATE, "publiceringsdatum": FieldKind.DATE}
# The other courts' codes are their URI symbols.
_SYMBOLS = {"hdo": "hd", "ado": "ad", "mdo": "md", "miod": "mig", "mmod": "mmd", "reg": "regr"}
_NO = ("n", "nej", "no", "0", "false", "falskt")


def legacy_keys(labels: Sequence[str]) -> list[str]:
    keys = (label_key(label[:120].rpartition(".")[2]) for label in labels)
    return [key if key in _LABELS else "" for key in keys]


def is_legacy(labels: Sequence[str]) -> bool:
    keys = set(legacy_keys(labels))
    return {_COURT, _CASE} <= keys or (_ID in keys and bool(keys & _LINKED_FIELDS.keys()))


def decision_count(tables: Sequence[Table]) -> int:
    return sum(len(table.rows) for table in tables if _COURT in table.keys)


class CourtTables:
    def __init__(self, workspace: Workspace, tables: Sequence[Table], report: ImportReport) -> None:
        self._catalogue, self._tables, self._report = workspace.catalogue, tables, report
        self._names = Designations(workspace)
        self._courts = {
            court.symbol: court for court in workspace.registry.organisations.values() if court.symbol
        }

    def _rows(self, decisions: bool) -> Iterator[RowValues]:
        for table in self._tables:
            if (_COURT in table.keys) == decisions:
                yield from RowReader(table, _KINDS, self._report).entries()

    def entries(self) -> Iterator[RowValues]:
        """Yield the decisions first and the referat last, since one may report several decisions."""
        linked, reports = Spool[RowValues](), Spool[RowValues]()
        for row in self._rows(decisions=False):
            linked.add(row, _id_of(row))
        for row in self._rows(decisions=True):
            try:
                decision = self._decision(row, linked.take(_id_of(row)))
                yield decision
                if referat := self._referat(row, decision):
                    reports.add(referat, fold(referat.cells[DESIGNATION]))
            except BadInput as error:
                self._report.refuse(row.place, error)
        yield from (reduce(_also_reporting, group) for group in reports.untaken())
        for row in chain.from_iterable(linked.untaken()):
            message = tr("No row in the table Avgorande has the id {number}.", number=_id_of(row))
            self._report.refuse(row.place, message)

    def _court(self, code: str) -> Organisation:
        symbol = _SYMBOLS.get(fold(code), fold(code))
        if court := self._courts.get(symbol) or self._catalogue.registry.find_organisation(code):
            return court
        raise BadInput(
            tr(
                "“{code}” is no known Myndighetskod. Write the court's name instead, or add the court with "
                "that symbol.",
                code=code,
            )
        )

    def _decision(self, row: RowValues, linked: list[RowValues]) -> RowValues:
        cells = {name: row.cells.get(key, "") for key, name in _DECISION_FIELDS.items()}
        cells |= {DOCUMENT_TYPE: _DECISION, "publisher": self._court(row.cells[_COURT]).uri}
        cells["malnummer"] = spaced_case_number(clean(row.cells.get(_CASE, "")))
        for key, name in _LINKED_FIELDS.items():
            texts = (self._with_act(clean(r.cells[key]), r) for r in (row, *linked) if r.cells.get(key))
            cells[name] = "\n".join(texts)
        return row._replace(cells=cells)

    def _with_act(self, text: str, row: RowValues) -> str:
        """Add the row's SfsNr to a citation whose words alone do not tell which act is meant."""
        try:
            number = as_number(row.cells.get("sfsnr", ""))
        except BadInput:
            return text
        if number and number not in text:
            for candidate in (text, f"{text} ({number})", f"{text} SFS {number}"):
                cited = read_references(candidate, self._catalogue.registry)
                if cited and all(isinstance(uri, str) and f"/sfs/{number}#" in f"{uri}#" for uri in cited):
                    return candidate
        return text

    def _uri_of(self, decision: RowValues) -> str:
        form = self._catalogue.types[_DECISION]
        record = blank(form)
        for field in (form.fields[name] for name in form.uris[0].names):
            record = field.assign(
                record, read_field(field, decision.cells[field.name], record, self._catalogue)
            )
        return identify(record.root, self._catalogue).uri

    def _referat(self, row: RowValues, decision: RowValues) -> RowValues | None:
        citation = row.cells.get(_CITATION) or row.cells.get(_SECOND_CITATION, "")
        # One referat may report several decisions, which it numbers I, II and so on.
        citation = re.sub(r"(?<=\d)[ ,:]*\(?[IVX]+(?:(?:[-–,]| och) ?[IVX]+)*\)?$", "", citation)
        exists = fold(row.cells.get("referatfinns", ""))
        if exists in _NO or not (exists or citation):
            return None
        named, second = self._names.read(citation), self._names.read(row.cells.get(_SECOND_CITATION, ""))
        if "arsutgava" not in named.cells:
            raise BadInput(
                tr(
                    "The referat is left out: PublikationsBeteckning “{text}” is no citation such as NJA "
                    "2009 s. 695.",
                    text=citation,
                )
            )
        document = row.cells.get("referatdok", "")
        page = document if document.startswith("<") else ""
        cells = {
            DOCUMENT_TYPE: named.types[0] if named.types else _REFERAT,
            DESIGNATION: citation,
            DOCUMENT: "" if page else document,
            "referatrubrik": decision.cells["title"],
            "issued": decision.cells["issued"],
            "referatAvDomstolsavgorande": self._uri_of(decision),
        }
        cells |= {
            k: second.cells[k] for k in ("lopnummer", "sidnummer") if k in second.cells.keys() - named.cells
        }
        if not named.cells.keys() & {"forfattningssamling", "rattsfallspublikation"}:
            cells["rattsfallspublikation"] = self._court(row.cells[_COURT]).reports
        cut = tr("ReferatDok seems to be cut short. Check the attached page.")
        is_cut = "<html" in page[:500].lower() and "</html" not in page[-500:].lower()
        return row._replace(cells=cells, page=page, remarks=(cut,) if is_cut else ())


def _id_of(row: RowValues) -> str:
    return re.sub(r"\s|[.,]0+$", "", row.cells.get(_ID, ""))


def _also_reporting(first: RowValues, second: RowValues) -> RowValues:
    key = "referatAvDomstolsavgorande"
    cells = {**first.cells, key: f"{first.cells[key]}\n{second.cells[key]}"}
    return first._replace(cells=cells, page=first.page or second.page)
