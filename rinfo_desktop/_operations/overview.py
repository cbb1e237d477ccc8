"""What the window shows of the workspace as a whole."""

import os
from pathlib import Path
from typing import NamedTuple

from rinfo_desktop._feed.heading import INDEX, has_new_heading
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.forms import DocumentType
from rinfo_desktop._operations.location import synchronisation_warning
from rinfo_desktop._operations.new_drafts import usual_types
from rinfo_desktop._register.store import count_statements, has_due
from rinfo_desktop._site.store import DocumentStore, PageStore
from rinfo_desktop._workspace import meta, public_files
from rinfo_desktop._workspace.conflict_copies import find_copies
from rinfo_desktop._workspace.delivery import Delivery
from rinfo_desktop._workspace.history import last_seq
from rinfo_desktop._workspace.listing import draft_count, used_types, used_years
from rinfo_desktop._workspace.records import workspace_revision
from rinfo_desktop._workspace.workspace import Workspace


class Overview(NamedTuple):
    version: object  # differs whenever anything below may
    law_version: object  # differs whenever the legal status of some regulation may
    delivery: Delivery
    is_unfinished: bool  # a publication is recorded but not written to the feed folder
    location_warning: str
    conflict_copies: list[Path]
    drafts: int
    unreviewed: int
    usual_types: list[DocumentType]
    used_types: list[str]
    used_years: list[str]


def is_unfinished(workspace: Workspace) -> bool:
    """Tell whether the history or the settings hold changes that `public/` does not show yet."""
    database = workspace.database
    return (
        public_files.has_queue(database)
        or has_due(database)
        or DocumentStore(database).has_queue()
        or PageStore(database).has_queue()
        or bool(meta.WRITING.get(database))
        or has_new_heading(workspace)
        or not os.path.exists(workspace.public / INDEX)  # noqa: PTH110 (Path.exists raises if a drive is away)
    )


def overview_of(workspace: Workspace, earlier: Overview | None = None) -> Overview:
    """Take in what colleagues and scripts have changed. Return `earlier` itself if that is nothing."""
    workspace.refresh()
    revision, delivery, unfinished = (
        workspace_revision(workspace),
        Delivery.of(workspace),
        is_unfinished(workspace),
    )
    copies = find_copies(workspace.path)
    law_version = last_seq(workspace), count_statements(workspace.database), today()
    version = revision, law_version, delivery, unfinished, copies, workspace.catalogue
    if earlier and earlier.version == version:
        return earlier
    return Overview(
        version,
        law_version,
        delivery,
        unfinished,
        earlier.location_warning if earlier else synchronisation_warning(workspace.path),
        copies,
        draft_count(workspace),
        draft_count(workspace, only_unreviewed=True),
        usual_types(workspace),
        used_types(workspace),
        used_years(workspace),
    )
