"""Which records cite which ECLIs."""

from collections.abc import Mapping

from rinfo_desktop._model.ecli import cited_eclis, replace_ecli
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import mentioning
from rinfo_desktop._workspace.workspace import Workspace

# For each ECLI, the id and identifier of each record that cites it.
Citing = dict[str, dict[int, str]]


def records_by_ecli(workspace: Workspace) -> Citing:
    citing: Citing = {}
    for record_id, identifier in mentioning(workspace, "ECLI:"):
        for ecli in cited_eclis(records.load(workspace, record_id).record):
            citing.setdefault(ecli, {})[record_id] = identifier
    return citing


def redraft_with_replacements(workspace: Workspace, citing: Citing, replacements: Mapping[str, str]) -> None:
    for old, new in replacements.items():
        for record_id in citing[old]:
            with workspace.database.transaction():
                stored = records.load(workspace, record_id)
                records.save(workspace, stored, replace_ecli(stored.record, old, new))
