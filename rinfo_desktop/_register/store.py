"""The register's tables: the index of legal facts, and the statuses that staff have stated."""

import json
from datetime import date

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.effects import Effect, Verb
from rinfo_desktop._model.legal_status import ActRole, Ending, Stated, Timing
from rinfo_desktop._register.acts import Act
from rinfo_desktop._workspace.database import Database


def topic_of(verb: str, target: str) -> str:
    """Name the question "what does this to the target?". A document's own topic is its URI."""
    return f"{verb} {target}"


def _dump_facts(act: Act) -> str:
    made, starts = act.timing.made and str(act.timing.made), list(map(str, act.timing.starts))
    effects = [(effect.target, effect.verb, effect.wording) for effect in act.effects]
    words = act.identifier, act.title, act.series, act.basis, act.celex
    return to_json([*words, made, starts, effects, act.underlag, act.unread, act.said_ended])


def _load_act(uri: str, record_id: int, role: ActRole, facts: str) -> Act:
    identifier, title, series, basis, celex, made, starts, listed, *lists = json.loads(facts)
    timing = Timing(made and date.fromisoformat(made), tuple(map(date.fromisoformat, starts)))
    effects = tuple(Effect(target, Verb(verb), wording) for target, verb, wording in listed)
    words = identifier, title, series, basis, celex
    return Act(uri, record_id, role, *words, timing, effects, *map(tuple, lists))


def find_act(database: Database, uri: str) -> tuple[Act, Stated] | None:
    """Return a live document's legal facts, with what staff last stated of it."""
    sql = (
        "SELECT a.record_id, role, facts, starts, ends, ending, note, author, stamp FROM acts a"
        " LEFT JOIN stated_statuses s USING (record_id) WHERE uri = ? ORDER BY s.id DESC LIMIT 1"
    )
    for record_id, role, facts, starts, ends, ending, *rest in database.rows(sql, uri):
        stated = Stated(iso_date(starts), iso_date(ends), Ending(ending), *rest) if ending else Stated()
        return _load_act(uri, record_id, ActRole(role), facts), stated
    return None


def uris_in_order(database: Database) -> list[str]:
    return database.column("SELECT uri FROM acts ORDER BY sort_key, uri")


def effects_on(database: Database, target: str) -> list[tuple[str, str]]:
    """Return the verb and the URI of each live document that bears on the target."""
    return database.rows("SELECT verb, uri FROM effects WHERE target = ?", target)


def replace_acts(database: Database, uris: list[str], acts: list[Act]) -> None:
    """Store the acts that were read from these due documents, and note the news for the site."""
    keys, sql = [(uri,) for uri in uris], "SELECT target, verb, uri FROM effects WHERE uri = ?"
    before = {row for uri in uris for row in database.rows(sql, uri)}
    after = {(effect.target, effect.verb, act.uri) for act in acts for effect in act.effects}
    database.run_many("DELETE FROM acts WHERE uri = ?", keys)
    database.run_many("DELETE FROM effects WHERE target = ? AND verb = ? AND uri = ?", before - after)
    database.run_many(
        "INSERT INTO acts VALUES (?, ?, ?, ?, ?)",
        [(act.uri, act.record_id, act.role, act.sort_key, _dump_facts(act)) for act in acts],
    )
    database.run_many("INSERT INTO effects VALUES (?, ?, ?)", after - before)
    topics = [(topic_of(verb, target),) for target, verb, _ in before ^ after]
    database.run_many("REPLACE INTO news VALUES (?)", keys + topics)
    database.run_many("DELETE FROM acts_due WHERE uri = ?", keys)


def add_stated(database: Database, act: Act, stated: Stated) -> None:
    with database.transaction():
        database.run(
            "INSERT INTO stated_statuses VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
            *(act.record_id, str(stated.starts or ""), str(stated.ends or ""), stated.ending),
            *(stated.note, stated.author, stated.stamp),
        )
        database.run("REPLACE INTO news VALUES (?)", act.uri)


def is_confirmed_absent(database: Database, uri: str) -> bool:
    return bool(database.value("SELECT 1 FROM absent_acts WHERE uri = ?", uri))


def add_absent(database: Database, uris: list[str], author: str, stamp: str) -> None:
    with database.transaction():
        database.run_many("REPLACE INTO absent_acts VALUES (?, ?, ?)", [(uri, author, stamp) for uri in uris])
        database.run_many("REPLACE INTO news VALUES (?)", [(uri,) for uri in uris])


def count_statements(database: Database) -> int:
    """Return how many times staff have stated a status or confirmed a number."""
    return int(
        database.value("SELECT (SELECT count(*) FROM stated_statuses) + (SELECT count(*) FROM absent_acts)")
    )


def queue_all(database: Database) -> None:
    database.run("REPLACE INTO acts_due SELECT uri FROM heads")


def queue_changed_since(database: Database, seq: int) -> None:
    database.run("REPLACE INTO acts_due SELECT uri FROM changes WHERE seq > ?", seq)


def has_due(database: Database) -> bool:
    return bool(database.value("SELECT 1 FROM acts_due LIMIT 1"))


def due_uris(database: Database) -> list[str]:
    return database.column("SELECT uri FROM acts_due")
