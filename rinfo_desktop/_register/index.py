"""Keeping the tables of legal facts in step with the history. It can be stopped anywhere and run again."""

import hashlib
from collections.abc import Iterator
from functools import lru_cache

from rinfo_desktop import __version__
from rinfo_desktop._language import tr
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._register.acts import dump_facts, read_act
from rinfo_desktop._register.law import topic_of
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.history import head, last_seq
from rinfo_desktop._workspace.workspace import Workspace

_BATCH = 1000


def batches(workspace: Workspace, queue: str, what: str, progress: Progress) -> Iterator[list[str]]:
    """The URIs in a table. The caller deletes each batch from it, in the transaction that deals with it."""
    database, done = workspace.database, 0
    total = database.value(f"SELECT count(*) FROM {queue}")
    while uris := database.column(f"SELECT uri FROM {queue} LIMIT {_BATCH}"):
        progress(done, total, what)
        yield uris
        done += len(uris)


@lru_cache(maxsize=2)
def _vocabulary(catalogue: Catalogue) -> str:
    """Changes with whatever could change the wording of any document."""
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
    said = (__version__, registry.organisations, registry.series, catalogue.keywords, types)
    return hashlib.sha256(repr(said).encode()).hexdigest()


def _wanted(workspace: Workspace) -> dict[meta.MetaKey[str], str]:
    return {
        meta.ACTS_SEQ: str(last_seq(workspace)),
        meta.ACTS_VOCABULARY: _vocabulary(workspace.catalogue),
        meta.ACTS_NAMED: str(len(workspace.registry.acts)),
    }


def _queue(workspace: Workspace) -> None:
    database = workspace.database
    changed = {key: value for key, value in _wanted(workspace).items() if key.get(database) != value}
    if meta.ACTS_VOCABULARY in changed:
        database.run("REPLACE INTO acts_due SELECT uri FROM heads")
    if meta.ACTS_SEQ in changed:
        seen = int(meta.ACTS_SEQ.get(database) or 0)
        database.run("REPLACE INTO acts_due SELECT uri FROM changes WHERE seq > ?", seen)
    if meta.ACTS_NAMED in changed:
        names = {(act.uri, act.name) for act in workspace.registry.acts}
        new = names - set(database.rows("SELECT uri, name FROM acts_named"))
        database.run_many("INSERT INTO acts_named VALUES (?, ?)", new)
        database.run_many(
            "REPLACE INTO acts_due SELECT uri FROM links WHERE target = ?", [(uri,) for uri, _ in new]
        )
    for key, value in changed.items():
        key.set(database, value)


def _read(workspace: Workspace, uris: list[str]) -> None:
    database, keys = workspace.database, [(uri,) for uri in uris]
    changes = filter(None, (head(workspace, uri) for uri in uris))
    acts = [act for change in changes if change.live and (act := read_act(change, workspace.catalogue))]
    sql = "SELECT target, verb, uri FROM effects WHERE uri = ?"
    before = {row for uri in uris for row in database.rows(sql, uri)}
    after = {(effect.target, effect.verb, act.uri) for act in acts for effect in act.effects}
    database.run_many("DELETE FROM acts WHERE uri = ?", keys)
    database.run_many("DELETE FROM effects WHERE target = ? AND verb = ? AND uri = ?", before - after)
    database.run_many(
        "INSERT INTO acts VALUES (?, ?, ?, ?, ?)",
        [(act.uri, act.record_id, act.role, act.sort_key, dump_facts(act)) for act in acts],
    )
    database.run_many("INSERT INTO effects VALUES (?, ?, ?)", after - before)
    topics = [(topic_of(Verb(verb), target),) for target, verb, _ in before ^ after]
    database.run_many("REPLACE INTO news VALUES (?)", keys + topics)
    database.run_many("DELETE FROM acts_due WHERE uri = ?", keys)


def update_index(workspace: Workspace, progress: Progress = silent) -> None:
    """When the index is current it only reads, so it serves a read-only workspace too."""
    database = workspace.database
    is_current = all(key.get(database) == value for key, value in _wanted(workspace).items())
    if is_current and not database.value("SELECT 1 FROM acts_due LIMIT 1"):
        return
    with workspace.locked(progress):
        with database.transaction():
            _queue(workspace)
        for uris in batches(workspace, "acts_due", tr("Reading documents…"), progress):
            with database.transaction():
                _read(workspace, uris)
