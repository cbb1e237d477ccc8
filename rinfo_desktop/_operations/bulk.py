"""Changing or discarding many records at once, with one plan and one undo."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rinfo_desktop._errors import BadInput
from rinfo_desktop._model.act_names import with_typed_names
from rinfo_desktop._model.differences import Difference, differences
from rinfo_desktop._model.field_text import read_field
from rinfo_desktop._model.forms import Field, FieldKind
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.problems import errors_in
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.rules import record_problems
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._reading.suggestions import as_typed
from rinfo_desktop._workspace import listing, records
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True, slots=True)
class Step:
    before: Stored
    record: Record | None  # None discards the draft
    name: str
    differences: tuple[Difference, ...] = ()


# What each record was, and the revision that it got. None is a record that was deleted.
Done = list[tuple[Stored, int | None]]


def common_fields(workspace: Workspace, record_ids: Sequence[int]) -> list[Field]:
    """Return the fields that all these records have, apart from those that number a document."""
    forms = [workspace.catalogue.types.get(name) for name in listing.types_of(workspace, record_ids)]
    if not (forms and forms[0]):
        return []
    return [
        field
        for name, field in forms[0].fields.items()
        if all(form and name in form.fields for form in forms)
        and field.kind is not FieldKind.PROVISIONS
        and field.default != "next-number"
    ]


def _loaded(
    workspace: Workspace, record_ids: Sequence[int], progress: Progress
) -> Iterator[tuple[Stored, str]]:
    for record_id in tracked(record_ids, len(record_ids), "", progress):
        if stored := records.load_if_present(workspace, record_id):
            yield stored, identify(stored.record.root, workspace.catalogue).identifier or f"#{record_id}"


def plan_setting(
    workspace: Workspace,
    record_ids: Sequence[int],
    name: str,
    text: str,
    adding: bool,
    progress: Progress = silent,
) -> list[Step]:
    """Plan to give a field what is typed, in place of its values or beside them, in all but the withdrawn."""
    catalogue, steps = workspace.catalogue, list[Step]()
    for stored, identifier in _loaded(workspace, record_ids, progress):
        old = stored.record
        if stored.state is records.State.WITHDRAWN or not (
            field := catalogue.type_of(old.root).fields.get(name)
        ):
            continue
        kept = field.statements(old.root) if adding and field.max != 1 else []
        new = field.assign(old, list(dict.fromkeys([*kept, *read_field(field, text, old, catalogue)])))
        new = as_typed(with_typed_names(new, field, text, catalogue), field.properties)
        if changed := differences(old, new, catalogue):
            faults = [
                p.message for p in errors_in(record_problems(new, catalogue)) if p.prop in field.properties
            ]
            if faults and not steps:
                raise BadInput(faults[0])
            steps.append(Step(stored, new, identifier, tuple(changed)))
    return steps


def plan_discarding(
    workspace: Workspace, record_ids: Sequence[int], progress: Progress = silent
) -> list[Step]:
    return [
        Step(stored, None, name)
        for stored, name in _loaded(workspace, record_ids, progress)
        if stored.is_edited
    ]


def carry_out(workspace: Workspace, steps: Sequence[Step], progress: Progress = silent) -> Done:
    """Take all the steps, or none if a colleague has changed one of the records."""
    done: Done = []
    with workspace.database.transaction():
        for step in tracked(steps, len(steps), "", progress):
            after = (
                records.save(workspace, step.before, step.record)
                if step.record
                else records.discard(workspace, step.before)
            )
            done.append((step.before, after.revision if after else None))
    return done


def undo(workspace: Workspace, done: Done) -> int:
    """Put the records back as they were. Return how many are left as they are, having been changed since."""
    with workspace.database.transaction():
        untouched = [
            before for before, revision in done if records.revision_of(workspace, before.id) == revision
        ]
        for before in untouched:
            records.put(workspace, before.id, before.record if before.is_edited else None, before.latest)
    return len(done) - len(untouched)
