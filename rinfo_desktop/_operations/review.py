"""Everything that is wrong with a draft, the rest of the workspace considered."""

from collections.abc import Iterator

from rinfo_desktop._formats.attached_rdfa import rdfa_disagreements
from rinfo_desktop._language import tr
from rinfo_desktop._model.accepted_warnings import unaccepted
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.numbering import NUMBER
from rinfo_desktop._model.problems import Fix, Problem, by_weight, error, warning
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.rules import record_problems
from rinfo_desktop._model.rules.personal_data import personal_data
from rinfo_desktop._operations.new_drafts import free_number
from rinfo_desktop._reading.suggestions import pdf_disagreements
from rinfo_desktop._register.draft_warnings import lawyers_warnings
from rinfo_desktop._workspace.history import head
from rinfo_desktop._workspace.listing import holders, namesakes
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace


def review(workspace: Workspace, record_id: int, record: Record) -> list[Problem]:
    """Return a draft's problems, errors first. It follows the typing, so it reads only indexed rows."""
    problems = [
        *_uri_clashes(workspace, record_id, record),
        *record_problems(record, workspace.catalogue),
        *lawyers_warnings(workspace, record_id, record),
        *personal_data(record, workspace.catalogue.type_of(record.root)),
        *pdf_disagreements(record),
        *rdfa_disagreements(record, workspace.catalogue),
    ]
    return by_weight(unaccepted(problems, record))


def _uri_clashes(workspace: Workspace, record_id: int, record: Record) -> Iterator[Problem]:
    identity, form = identify(record.root, workspace.catalogue), workspace.catalogue.type_of(record.root)
    uris = filter(None, (identity.uri, identity.alias))
    if all(row.id == record_id for uri in uris for row in namesakes(workspace, uri)):
        return
    naming = [form.fields[name].prop for template in form.uris for name in template.names]
    prop = next((p for p in (NUMBER, "rpubl:malnummer") if p in naming), naming[-1] if naming else "")
    live = head(workspace, identity.uri)
    owns_it = bool(live and live.live and live.record_id == record_id)
    rivals = [
        row
        for uri in (identity.uri, identity.alias)
        for row in holders(workspace, uri)
        if row.id != record_id and row.state is not State.WITHDRAWN
    ]
    if rivals and not owns_it:
        fix = None
        if prop == NUMBER and not identity.alias:
            free = free_number(workspace, record, record_id)
            label = tr("Use number {number}", number=free.value)
            fix = Fix(label, lambda draft: draft.with_values(NUMBER, [free]))
        message = tr(
            "{identifier} is taken by another document: “{title}” ({state}).",
            identifier=identity.identifier,
            title=rivals[0].title or "…",
            state=rivals[0].state.label.lower(),
        )
        yield error("uri-taken", prop, message, fix)
    for row in namesakes(workspace, identity.uri):
        if row.id != record_id and row.state is not State.WITHDRAWN and row not in rivals:
            message = tr(
                "{identifier} differs from this only in spacing. Is it the same document?",
                identifier=row.identifier,
            )
            yield warning("differs-in-spacing", prop, message)
