"""Keeping the tables of legal facts in step with the history. It can be stopped anywhere and run again."""

import hashlib
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial

from rinfo_desktop import __version__
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._parallel import batched, shared
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._register import store
from rinfo_desktop._register.acts import Act, read_act
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import heads_of, last_seq
from rinfo_desktop._workspace.workspace import Workspace

_BATCH = 1000


@lru_cache(maxsize=2)
def _vocabulary(catalogue: Catalogue) -> str:
    """Return a digest of everything in the forms and registries that a document's wording depends on."""
    registry = catalogue.registry
    types = [
        (
            form.rdf_class,
            form.label.sv,
            form.identifiers,
            [(f.prop, f.label.sv) for f in form.fields.values()],
        )
        for form in catalogue.types.values()
    ]
    acts = [act for act in registry.acts if not act.learnt]
    said = (__version__, registry.organisations, registry.series, acts, catalogue.keywords, types)
    return hashlib.sha256(repr(said).encode()).hexdigest()


def _wanted(workspace: Workspace) -> dict[meta.MetaKey[str], str]:
    return {
        meta.ACTS_SEQ: str(last_seq(workspace)),
        meta.ACTS_VOCABULARY: _vocabulary(workspace.catalogue),
    }


def _queue(workspace: Workspace) -> None:
    database = workspace.database
    changed = {key: value for key, value in _wanted(workspace).items() if key.get(database) != value}
    if meta.ACTS_VOCABULARY in changed:
        store.queue_all(database)
    if meta.ACTS_SEQ in changed:
        store.queue_changed_since(database, int(meta.ACTS_SEQ.get(database) or 0))
    for key, value in changed.items():
        key.set(database, value)


def _read(workspace: Workspace, uris: Iterable[str]) -> Iterator[tuple[str, Act | None]]:
    for change in heads_of(workspace, uris):
        yield change.uri, read_act(change, workspace.catalogue) if change.live else None


def update_index(workspace: Workspace, progress: Progress = silent) -> None:
    """Bring the index up to date. A current index is only read, so a read-only workspace works too."""
    database = workspace.database
    is_current = all(key.get(database) == value for key, value in _wanted(workspace).items())
    if is_current and not store.has_due(database):
        return
    with workspace.locked(progress):
        with database.transaction():
            _queue(workspace)
        uris = store.due_uris(database)
        read = shared(partial(_read, workspace), uris, len(uris))
        for some in batched(tracked(read, len(uris), tr("Reading documents…"), progress), _BATCH):
            with database.transaction():
                store.replace_acts(database, [uri for uri, _ in some], [act for _, act in some if act])
