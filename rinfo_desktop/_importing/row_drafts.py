"""From a row to a draft: a new record, or the one that the row is about with the cells that were edited."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from rinfo_desktop._errors import BadInput, Refused, RinfoError
from rinfo_desktop._importing.cells import cells_of, losses, with_cell
from rinfo_desktop._importing.columns import (
    BILAGOR,
    DESIGNATION,
    DOCUMENT,
    DOCUMENT_TYPE,
    SUMMARY,
    URI,
    Columns,
)
from rinfo_desktop._importing.designation import Designation, Designations
from rinfo_desktop._importing.report import LeftOut, left_withdrawn
from rinfo_desktop._importing.row_files import Attacher, with_row_bilagor, with_row_document
from rinfo_desktop._importing.row_keys import CellDigests, digest, imported_as
from rinfo_desktop._importing.said_of_others import with_ending
from rinfo_desktop._importing.tables import RowValues
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import changed_keys
from rinfo_desktop._model.forms import DocumentType, FieldKind, template_names
from rinfo_desktop._model.identity import Identity, identify
from rinfo_desktop._model.record import TYPE, Record, Ref
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._model.text import clean, clean_lines, fold, shorten
from rinfo_desktop._operations.new_drafts import blank, with_defaults
from rinfo_desktop._progress import Progress
from rinfo_desktop._reading.suggestions import as_typed
from rinfo_desktop._workspace import meta, records
from rinfo_desktop._workspace.listing import holders
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace

# A record's note of the row that it was last imported from: the row key's digest, and the cells' prints.
_LAST_ROW = "imported_row"
_FILES = (DOCUMENT, BILAGOR)


@dataclass
class RowDraft:
    entry: RowValues
    source: str  # the row's digest
    record: Record
    existing: Stored | None = None
    remarks: list[str] = field(default_factory=list)
    file_cells: Mapping[str, str] = field(default_factory=dict)  # those in which to look for files
    baseline: CellDigests | None = None


class Drafter:
    def __init__(
        self,
        workspace: Workspace,
        columns: Columns,
        marked: Counter[int],
        names: list[NamedAct],
    ) -> None:
        """`marked` counts the rows that carry each record's row key."""
        self._workspace, self._columns, self._marked = workspace, columns, marked
        registry = workspace.registry.extended(
            acts=(act._replace(learnt=True) for act in dict.fromkeys(names))
        )
        self._catalogue, self._names = (
            replace(workspace.catalogue, registry=registry),
            Designations(workspace),
        )
        self._origin = meta.EXPORT_ORIGIN.get(workspace.database)

    def drafts(self, entries: Iterable[RowValues]) -> Iterator[RowDraft | tuple[str, RinfoError]]:
        """Yield each row's draft, which has no files yet, or else the row's place and why it gives none."""
        for entry in entries:
            try:
                yield self._draft(entry)
            except (BadInput, Refused) as error:
                yield entry.place, error

    def _draft(self, entry: RowValues) -> RowDraft:
        cells = dict(entry.cells)
        if ":" in cells.get("lopnummer", "") and not cells.get(DESIGNATION) and not entry.mark:
            cells[DESIGNATION] = cells.pop("lopnummer")
        entry, source = entry._replace(cells=cells), digest(f"{CellDigests.of(cells)} {entry.mark or ''}")
        if not any(cells.values()):
            raise BadInput(tr("The row has nothing in the chosen columns."))
        exported = self._exported_record(entry)
        known = imported_as(self._workspace, source)
        existing = exported or (records.load(self._workspace, known) if known else None)
        if not existing:
            new = self._described(entry, source)
            identity, filled = identify(new.record.root, self._catalogue), [*filter(None, cells.values())]
            if not identity.uri and len(filled) == 1 < len(cells):
                text = shorten(clean(filled[0]))
                raise LeftOut(
                    tr("The row holds only “{text}”, so it is not taken for a document.", text=text)
                )
            existing = self.holder(identity, new.record.title)
            if not existing:
                new.file_cells = cells
                return new
        if existing.latest and not existing.live:
            raise left_withdrawn()
        baseline = self._baseline(entry, existing, bool(exported))
        edited = {k: text for k, text in cells.items() if not (baseline and baseline.holds(k, text))}
        edited = {key: text for key, text in edited.items() if text or exported}
        draft = RowDraft(entry, source, existing.record, existing, list(entry.remarks))
        self._correct(draft, entry, edited)
        if baseline:
            self._remark_on_later_changes(draft, entry, edited, baseline, existing.record)
        draft.file_cells, draft.baseline = edited if exported else cells, baseline
        return draft

    def holder(self, identity: Identity, title: str | None = None) -> Stored | None:
        """Return the record that has the URI. A withdrawn one has given it up to all with another title."""
        rows = (row for uri in (identity.uri, identity.alias) for row in holders(self._workspace, uri))
        found = [records.load(self._workspace, row.id) for row in rows]
        twins = (s for s in found if title is not None and fold(title) in ("", fold(s.record.title)))
        return next((s for s in found if s.live or not s.latest), None) or next(twins, None)

    def _exported_record(self, entry: RowValues) -> Stored | None:
        """Return the record that the row key names, unless the row is a copy with another number."""
        mark = entry.mark
        if not (mark and mark.origin and mark.origin == self._origin):
            return None
        if (records.revision_of(self._workspace, mark.record_id) or 0) < max(mark.revision, 1):
            return None
        stored = records.load(self._workspace, mark.record_id)
        if self._marked[mark.record_id] > 1:
            form = self._catalogue.type_of(stored.record.root)
            naming = {DESIGNATION, *(name for template in form.uris for name in template.names)}
            if not all(mark.prints.holds(key, entry.cells[key]) for key in naming & entry.cells.keys()):
                return None
        return stored

    @staticmethod
    def _baseline(entry: RowValues, existing: Stored, exported: bool) -> CellDigests | None:
        """Return the row's cells as they were when it was last exported or imported."""
        row_key, prints = existing.record.notes.get(_LAST_ROW, (None, ""))
        if row_key == digest(str(entry.mark or "")):
            return CellDigests.parse(prints)
        return entry.mark.prints if entry.mark and exported else None

    def _designation(self, entry: RowValues, cells: Mapping[str, str]) -> tuple[str, Designation]:
        """Read the row's identifier. In an exported row it counts only if it has been edited."""
        text = cells.get(DESIGNATION, "")
        if entry.mark and entry.mark.prints.holds(DESIGNATION, text):
            text = ""
        named = self._names.read(text)
        return text, named if named.cells else self._names.read(cells.get(URI, ""))

    def _field_cells(
        self, entry: RowValues, cells: Mapping[str, str], form: DocumentType, record: Record
    ) -> dict[str, str]:
        """Return the cells, with the identifier taken apart into the fields that it is made of."""
        names, mark = self._names, entry.mark
        (text, named), fitted = self._designation(entry, cells), names.fitted(cells, form, bool(mark))
        whole = [template_names(t.pattern)[0] for t in form.identifiers if t.pattern.count("{") == 1]
        if text and (whole or not named.cells):
            key = whole[0] if whole else "identifier"
            if text != named.cells.get(key) and not (whole and named.types) and not fitted.get(key):
                return fitted | {key: text}
        shown = cells_of(record, self._catalogue) if named.cells and len(record.root.statements) > 1 else {}
        for key, part in names.fitted(named.cells, form, False).items():
            given = fitted.get(key, "")
            if given and not (mark and mark.prints.holds(key, given)):
                if form.fields.get(key) and form.fields[key].kind in (FieldKind.TEXT, FieldKind.SERIES):
                    self._require_agreement(text or cells[URI], part, key, given)
            elif not names.agree(part, shown.get(key, "")):
                fitted[key] = part
        return fitted

    def _require_agreement(self, designation: str, part: str, key: str, given: str) -> None:
        if not self._names.agree(part, given):
            raise BadInput(
                tr(
                    "“{identifier}” does not agree with {label}, which is “{text}”.",
                    identifier=shorten(designation),
                    label=self._columns.label_of(key),
                    text=shorten(given),
                )
            )

    def _described(self, entry: RowValues, source: str) -> RowDraft:
        stated = self._names.stated_type(entry.cells.get(DOCUMENT_TYPE, ""))
        form = stated or self._names.likely_type(entry.cells, self._designation(entry, entry.cells)[1])
        draft = RowDraft(entry, source, blank(form), remarks=list(entry.remarks))
        cells = {
            k: text for k, text in self._field_cells(entry, entry.cells, form, draft.record).items() if text
        }
        # The series comes first: the publisher follows from it, and a bare number is cited within it.
        series = {
            key: cells.pop(key)
            for key, f in form.fields.items()
            if f.kind is FieldKind.SERIES and key in cells
        }
        self._fill(draft, form, series)
        if not entry.mark:
            draft.record = with_defaults(
                self._workspace, draft.record, (FieldKind.SERIES, FieldKind.ORGANISATION)
            )
        self._fill(draft, form, cells)
        return draft

    def _correct(self, draft: RowDraft, entry: RowValues, edited: Mapping[str, str]) -> None:
        before = draft.record
        old_form = self._catalogue.type_of(before.root)
        form = self._names.stated_type(edited.get(DOCUMENT_TYPE, "")) or old_form
        if form is not old_form:
            others = [value for value in before.root.values(TYPE) if value != Ref(before.root.type)]
            draft.record = before.with_values(TYPE, [Ref(form.rdf_class), *others])
        cells = self._field_cells(entry, edited, form, before)
        first = [key for key, f in form.fields.items() if f.kind is FieldKind.SERIES and key in cells]
        self._fill(draft, form, {key: cells[key] for key in (*first, *cells)})
        if not edited:
            return
        old, new = (identify(record.root, self._catalogue) for record in (before, draft.record))
        if (
            new.uri != old.uri
            and (rival := self.holder(new))
            and draft.existing
            and rival.id != draft.existing.id
        ):
            raise BadInput(
                tr("{identifier} is taken by another document.", identifier=new.computed_identifier)
            )
        if old.uri not in ("", new.uri):
            draft.remarks.append(tr("The document gets another URI. It was {uri}.", uri=old.uri))

    def _fill(self, draft: RowDraft, form: DocumentType, cells: Mapping[str, str]) -> None:
        record, typed = draft.record, list[str]()
        for key, text in cells.items():
            if known := form.fields.get(key):
                filled = with_cell(record, known, text, self._catalogue)
                if not draft.existing or changed_keys(record, filled):
                    record = filled
                    draft.remarks += losses(known, text, record, self._catalogue)
                    typed += known.properties
            elif key == SUMMARY and clean_lines(text) != clean_lines(record.summary):
                record = replace(record, summary=clean_lines(text))
            elif text and key in self._columns.fields:
                draft.remarks.append(
                    tr(
                        "{type} has no field {label}, so “{text}” is left out.",
                        type=form.label,
                        label=self._columns.label_of(key),
                        text=shorten(clean(text)),
                    )
                )
        draft.record = as_typed(record, typed)

    def _remark_on_later_changes(
        self,
        draft: RowDraft,
        entry: RowValues,
        edited: Mapping[str, str],
        baseline: CellDigests,
        before: Record,
    ) -> None:
        """Report each field that was changed in the workspace after the row was exported or imported."""
        form = self._catalogue.type_of(before.root)
        for key in entry.cells.keys() & {*form.fields, SUMMARY}:
            text, trial = entry.cells[key], RowDraft(entry, "", before, draft.existing)
            if bool(entry.mark) != (key in edited) or not (text or entry.mark):
                continue
            self._fill(trial, form, {key: text})
            if trial.record.root is before.root and trial.record.summary == before.summary:
                continue
            label, shown = self._columns.label_of(key), cells_of(before, self._catalogue).get(key, "")
            if not entry.mark:
                message = tr(
                    "{label} has been changed in the workspace since the row was imported, and stays "
                    "“{text}”.",
                    label=label,
                    text=shorten(clean(shown)),
                )
                draft.remarks.append(message)
            elif not baseline.holds(key, shown):
                message = tr(
                    "{label} was changed to “{text}” after the export. The table's value replaces that.",
                    label=label,
                    text=clean(shown),
                )
                draft.remarks.append(message)


def complete(draft: RowDraft, identifier: str, attacher: Attacher, progress: Progress) -> None:
    """Give the draft its files, and a note of the row as it now is."""
    entry, cells, baseline = draft.entry, draft.file_cells, draft.baseline
    record, doubts = with_ending(draft.record, entry.cells)
    draft.remarks += doubts
    files = attacher.fetch(entry, cells, record, identifier, progress)
    draft.remarks += files.remarks
    contents = {f"{key} bytes": content for key, content in files.contents.items()}
    fresh = {key for key in _FILES if not (baseline and baseline.holds(f"{key} bytes", files.contents[key]))}
    removing = bool(entry.mark and baseline and not files.remarks)
    if (files.document and DOCUMENT in fresh) or (removing and cells.get(DOCUMENT) == ""):
        record = with_row_document(record, files.document)
    if BILAGOR in cells and (BILAGOR in fresh or removing):
        record = with_row_bilagor(record, files.bilagor, removing)
    # A file that was not found is looked for again the next time.
    seen = {key: text for key, text in entry.cells.items() if not (files.remarks and key in _FILES)}
    draft.record = record.with_note(
        _LAST_ROW, [digest(str(entry.mark or "")), str(CellDigests.of(seen | contents))]
    )
