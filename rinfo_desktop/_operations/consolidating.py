"""Drafting a regulation's consolidated version from its amendments in the workspace."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._model.amendments.amendment import Amendment
from rinfo_desktop._model.amendments.changes import TITLE_LABEL
from rinfo_desktop._model.amendments.consolidation import Consolidation, checked_against, consolidate
from rinfo_desktop._model.amendments.working import WorkedChange, Working, with_working, working_of
from rinfo_desktop._model.attachments import without_file
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.effects import ENDING_VERBS, Verb, effects_of
from rinfo_desktop._model.field_text import reference_value
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.legal_status import PARTLY_WORKED_IN, STARTS, days_of
from rinfo_desktop._model.record import Record, Text, date_value
from rinfo_desktop._model.regulation_text.approval import document_key, with_approval
from rinfo_desktop._model.regulation_text.blocks import (
    BlockKind,
    RegulationText,
    TextDoubt,
    without_references,
)
from rinfo_desktop._model.regulation_text.parts import outline
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._operations import text as texts
from rinfo_desktop._operations.new_drafts import blank, with_defaults
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._register.acts import UNDERLAG, uris_under, wholly_worked_in
from rinfo_desktop._register.index import update_index
from rinfo_desktop._register.law import Law
from rinfo_desktop._workspace import listing, records
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace

_DATED = re.compile(r"(?i)uppdaterad|ändr|införd|lydelse|t\.? ?o\.? ?m|till och med")
_TYPE, _CONSOLIDATES, _ISSUED = "KonsolideradGrundforfattning", "rpubl:konsoliderar", "dct:issued"


@dataclass(frozen=True, slots=True)
class _Document:
    uri: str
    name: str
    stored: Stored

    @property
    def record(self) -> Record:
        return self.stored.record

    @property
    def issued(self) -> date:
        return self.record.root.day(_ISSUED) or date.min

    @property
    def starts(self) -> date | None:
        days = days_of(self.record.root, STARTS)
        return days[0] if len(days) == 1 else None


class _Chain:
    """A regulation with all that bears on it, published or not."""

    def __init__(self, workspace: Workspace, uri: str) -> None:
        update_index(workspace, silent)
        self.workspace, self.uri, self.name = workspace, uri, describe(uri, workspace.registry)
        holders = [row for row in listing.holders(workspace, uri) if row.state is not records.State.WITHDRAWN]
        self.base = self._document(holders[0].id) if holders else None
        self.amendments = self.acting_on(uri, Verb.AMENDS)
        self.versions = sorted(self.acting_on(uri, Verb.CONSOLIDATES), key=lambda version: version.issued)

    def _document(self, record_id: int) -> _Document:
        stored = records.load(self.workspace, record_id)
        identity = identify(stored.record.root, self.workspace.catalogue)
        return _Document(identity.uri, identity.identifier, stored)

    def acting_on(self, uri: str, *verbs: Verb) -> list[_Document]:
        published = [act.record_id for act in Law(self.workspace).acting_on(uri, *verbs)]
        found = map(self._document, {*published, *listing.drafts_with(self.workspace, uri)})
        return sorted(
            (
                one
                for one in found
                if one.uri
                and any(e.target == uri and e.verb in verbs for e in effects_of(one.record.root, one.uri))
            ),
            key=lambda one: natural_key(one.uri),
        )

    def text_of(self, document: _Document, progress: Progress) -> RegulationText:
        opened = texts.open_text(self.workspace, document.stored.id, progress)
        if not (opened and opened.text.blocks):
            message = tr(
                "No text can be read from {name}. Attach its PDF, or read its text from Word.",
                name=document.name,
            )
            raise Refused(message)
        return opened.text

    def held_by(self, version: _Document) -> list[_Document]:
        return [one for one in self.amendments if one.uri in uris_under(version.record.root, UNDERLAG)]

    def work_in(self, start: _Document, day: date, progress: Progress) -> Consolidation:
        """Return the wording on a day, from that of the regulation itself or of an earlier version."""
        since, held = None if start is self.base else start.issued, self.held_by(start)
        due = (
            one
            for one in self.amendments
            if not (one.starts and one.starts > day and not one.record.document)
        )
        amendments = [
            Amendment(one.name, self.text_of(one, silent), one.starts)
            for one in tracked(due, len(self.amendments), tr("Reading the amendments…"), progress)
            if one.record.document or one not in held or texts.stored_text(self.workspace, one.stored.id)
        ]
        text, names = self.text_of(start, progress), [one.name for one in held]
        return consolidate(text, amendments, day, identifier=self.name, worked_in=names, since=since)

    def doubts(self, start: _Document, used: list[_Document], pending: Collection[str]) -> Iterator[str]:
        """Yield what the workspace knows of these documents, and their texts cannot tell."""
        for one in used:
            if one.name in pending:
                yield tr(
                    "A part of {name} enters into force later. Make another version for that day.",
                    name=one.name,
                )
            is_older = start is not self.base and one.starts and one.starts <= start.issued
            if is_older and not working_of(start.record) and one not in self.held_by(start):
                yield tr(
                    "{name} is older than {version}, which does not name it under Underlag. Check that it "
                    "is not worked in twice.",
                    name=one.name,
                    version=start.name,
                )
        for one in (start, *used):
            if not one.stored.live:
                yield tr("{name} is not published. Check that it is final.", name=one.name)
            also = () if one is start else (Verb.AMENDS, *ENDING_VERBS)
            for other in self.acting_on(one.uri, Verb.CORRECTS, *also):
                yield tr(
                    "{name} is changed by {other}. Work that in by hand.", name=one.name, other=other.name
                )
        for other in self.acting_on(self.uri, Verb.MAY_REPEAL):
            yield tr("{name} is changed by {other}. Work that in by hand.", name=self.name, other=other.name)


def regulation_of(workspace: Workspace, record: Record) -> str:
    """Return the URI of the first regulation that a record amends or consolidates, or else its own."""
    uri = identify(record.root, workspace.catalogue).uri
    effects = effects_of(record.root, uri)
    return next((effect.target for effect in effects if effect.verb in (Verb.AMENDS, Verb.CONSOLIDATES)), uri)


def likely_day(workspace: Workspace, uri: str) -> date | None:
    """Return the day of the wording that is lacking, or None if there is none or nothing to start from."""
    chain = _Chain(workspace, uri)
    latest = chain.versions[-1] if chain.versions else None
    lacking = [
        one for one in chain.amendments if not latest or one.uri not in wholly_worked_in(latest.record)
    ]
    if not lacking or not any(start and start.record.document for start in (chain.base, *chain.versions)):
        return None
    day = max(one.starts or today() for one in lacking)
    return day if not latest or day > latest.issued else max(today(), latest.issued)


def wordings_lacking(workspace: Workspace, amendment_id: int) -> list[tuple[str, date]]:
    """Return each regulation that a record amends and that can be consolidated, with the likely day."""
    root = records.load(workspace, amendment_id).record.root
    amended = [effect.target for effect in effects_of(root, "") if effect.verb is Verb.AMENDS]
    return [(uri, day) for uri in amended if (day := likely_day(workspace, uri))]


def _changes(worked: Consolidation) -> Iterator[WorkedChange]:
    for step in worked.steps:
        for change in step.changes:
            old, new = (
                without_references("\n".join(b.words for b in blocks if b.kind is not BlockKind.FOOTNOTE))
                for blocks in (change.old, change.new)
            )
            day = str(step.day or "")
            yield WorkedChange(
                step.amendment, day, change.kind, change.id, change.label, change.old_label, old, new
            )


def _described(chain: _Chain, start: _Document, worked: Consolidation, day: date) -> Record:
    workspace = chain.workspace
    form, source = workspace.catalogue.types[_TYPE], chain.base or start
    waiting = {*worked.pending, *(one.name for one in chain.amendments if one.starts and one.starts > day)}
    included = [one for one in chain.amendments if one.name in worked.amendments or one.name not in waiting]
    uris = {*uris_under(start.record.root, UNDERLAG), *(one.uri for one in included)}
    underlag = [chain.uri, *sorted(uris - {chain.uri}, key=lambda uri: natural_key(uri.rpartition("/")[2]))]
    record = blank(form).with_values(_ISSUED, [date_value(day)])
    for prop, targets in ((_CONSOLIDATES, [chain.uri]), (UNDERLAG, underlag)):
        record = record.with_values(prop, [reference_value(form.by_property[prop], uri) for uri in targets])
    retitled = [c.new for c in _changes(worked) if c.label == TITLE_LABEL and c.new]
    record = record.with_values(
        "dct:title", [Text(retitled[-1] if retitled else start.record.title or source.record.title, "sv")]
    )
    for prop in ("dces:subject", "dct:subject", "dct:publisher"):
        record = record.with_values(prop, source.record.root.values(prop))
    partly = [one.uri for one in included if one.name in worked.pending]
    return with_defaults(workspace, record.with_note(PARTLY_WORKED_IN, partly))


def _renewed(old: Record, new: Record) -> Record:
    """Return a version with what its new wording settles. What staff have typed or attached besides stays."""
    record = without_file(old, old.document) if old.document else old
    for prop in dict(new.root.statements):
        if prop in (UNDERLAG, "dct:title") or not record.root.values(prop):
            record = record.with_values(prop, new.root.values(prop))
    return with_approval(record, None).with_note(PARTLY_WORKED_IN, new.notes.get(PARTLY_WORKED_IN))


def _doubting_front(text: RegulationText) -> RegulationText:
    """An agency's own version opens with its date and amendments, which are not the new version's."""
    message = tr(
        "This was said of the earlier version. Mend it or mark it as not text, and add the amendments that "
        "it names under Underlag."
    )
    body = next((part.start for part in outline(text) if part.block.kind is not BlockKind.HEADING), 0)
    front = (
        block.doubted(message)
        if block.kind not in (BlockKind.TITLE, BlockKind.NOT_TEXT) and _DATED.search(block.words)
        else block
        for block in text.blocks[:body]
    )
    return text.spliced(0, body, front)


def draft_consolidation(workspace: Workspace, uri: str, day: date, progress: Progress = silent) -> Stored:
    """Draft the wording on a day from the latest version before it, so that what staff mended stays."""
    chain = _Chain(workspace, uri)
    earlier = [v for v in chain.versions if v.issued <= day and (v.record.document or working_of(v.record))]
    if not (start := earlier[-1] if earlier else chain.base):
        raise Refused(tr("The workspace has no document {name}.", name=chain.name))
    worked = chain.work_in(start, day, progress)
    same = next((version for version in chain.versions if version.issued == day), None)
    if not worked.steps and start is not chain.base:
        return start.stored
    if not worked.steps:
        raise Refused(tr("No amendment of {name} is in force on {day}.", name=chain.name, day=day))
    if same and same.record.document and not working_of(same.record):
        raise Refused(tr("{name} has that date already. Choose another day.", name=same.name))
    used = [one for one in chain.amendments if one.name in worked.amendments]
    doubts = dict.fromkeys([*worked.text.doubts, *map(TextDoubt, chain.doubts(start, used, worked.pending))])
    before = working_of(start.record) or Working((), {"": document_key(start.record)})
    sources = before.sources | {one.name: document_key(one.record) for one in used}
    changes = (*(before.changes if start is same else ()), *_changes(worked))
    record, working = _described(chain, start, worked, day), Working(changes, sources)
    with workspace.database.transaction():
        if same:
            stored = records.save(
                workspace, same.stored, with_working(_renewed(same.record, record), working)
            )
        else:
            stored = records.create(workspace, with_working(record, working))
        text = (
            worked.text if start is chain.base or working_of(start.record) else _doubting_front(worked.text)
        )
        texts.set_text(workspace, stored.id, replace(text, doubts=tuple(doubts)))
    return stored


def check_against_chain(
    workspace: Workspace, record: Record, text: RegulationText, progress: Progress = silent
) -> RegulationText:
    """Return a consolidation's text with a doubt wherever the regulation and its amendments give another."""
    chain = _Chain(workspace, record.root.ref(_CONSOLIDATES))
    if not chain.base:
        raise Refused(tr("The workspace has no document {name}.", name=chain.name))
    return checked_against(
        text, chain.work_in(chain.base, record.root.day(_ISSUED) or today(), progress).text
    )
