"""Looking up the published regulations, and how each stands given the others."""

from datetime import date

from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.effects import ENDING_VERBS, Verb
from rinfo_desktop._model.legal_status import (
    ActRole,
    Ending,
    Life,
    Repeal,
    Stated,
    Timing,
    as_stated,
    life_of,
    with_bases,
)
from rinfo_desktop._register.acts import Act, load_act
from rinfo_desktop._workspace.workspace import Workspace

# How far amendments of amendments are followed. It also ends a circle of them.
DEPTH = 3
_NOTHING_STATED = Stated()


def topic_of(verb: Verb, target: str) -> str:
    """Names the answer to "what does this to the target?". A document's own topic is its URI."""
    return f"{verb} {target}"


def stated_for(workspace: Workspace, record_id: int) -> Stated:
    columns = "starts, ends, ending, note, author, stamp"
    sql = f"SELECT {columns} FROM stated_statuses WHERE record_id = ? ORDER BY id DESC LIMIT 1"
    for starts, ends, ending, *rest in workspace.database.rows(sql, record_id):
        return Stated(iso_date(starts), iso_date(ends), Ending(ending), *rest)
    return _NOTHING_STATED


class Law:
    """It remembers what it has read, so make one for each job.

    `topics` gathers all that the answers rest on, which tells the site what to write again after a change.
    """

    def __init__(self, workspace: Workspace, ignored_record: int = 0) -> None:
        self.workspace = workspace
        self.topics: set[str] = set()
        self._ignored_record = ignored_record
        self._acts: dict[str, Act | None] = {}
        self._stated: dict[str, Stated] = {}
        self._sources: dict[str, list[tuple[str, str]]] = {}

    def act(self, uri: str) -> Act | None:
        self.topics.add(uri)
        if uri not in self._acts:
            rows = self.workspace.database.rows(
                "SELECT uri, record_id, role, facts, EXISTS (SELECT 1 FROM stated_statuses s"
                " WHERE s.record_id = a.record_id) FROM acts a WHERE uri = ? AND record_id != ?",
                uri,
                self._ignored_record,
            )
            self._acts[uri] = load_act(*rows[0][:-1]) if rows else None
            if rows and rows[0][-1]:
                self._stated[uri] = stated_for(self.workspace, rows[0][1])
        return self._acts[uri]

    def stated(self, uri: str) -> Stated:
        self.act(uri)
        return self._stated.get(uri, _NOTHING_STATED)

    def name(self, uri: str) -> str:
        act = self.act(uri)
        return act.identifier if act else describe(uri, self.workspace.registry)

    def acting_on(self, uri: str, *verbs: Verb) -> list[Act]:
        """In number order."""
        self.topics.update(topic_of(verb, uri) for verb in verbs)
        if uri not in self._sources:
            sql = "SELECT verb, uri FROM effects WHERE target = ?"
            self._sources[uri] = self.workspace.database.rows(sql, uri)
        acts = (self.act(source) for verb, source in self._sources[uri] if verb in verbs)
        return sorted(filter(None, acts), key=lambda act: (act.sort_key.split(" ", 2)[2], act.uri))

    def timing(self, act: Act) -> Timing:
        return as_stated(act.timing, self.stated(act.uri))

    def _repeals(self, uri: str) -> list[Repeal]:
        acts = self.acting_on(uri, *ENDING_VERBS)
        return [Repeal(act.uri, act.effect_on(uri).verb, self.timing(act)) for act in acts]

    def _never_applied(self, repeal: Repeal) -> bool:
        """It was itself repealed before its day came."""
        life = life_of(repeal.timing, self.stated(repeal.uri), self._repeals(repeal.uri))
        return bool(life.starts and life.ends and life.ends <= life.starts)

    def life(self, uri: str, depth: int = DEPTH) -> Life:
        """Also of a regulation that is not published here, as far as those that are can tell."""
        act = self.act(uri)
        repeals = [repeal for repeal in self._repeals(uri) if not self._never_applied(repeal)]
        life = life_of(act.timing if act else Timing(), self.stated(uri), repeals)
        if act and act.role is ActRole.AMENDMENT and depth:
            return with_bases(life, [self.life(base, depth - 1) for base in act.targets(Verb.AMENDS)])
        return life

    def left_out(self, base: str, underlag: tuple[str, ...]) -> list[Act]:
        """The amendments that a consolidation with this underlag lacks."""
        return [act for act in self.acting_on(base, Verb.AMENDS) if act.uri not in underlag]

    def history(self, uri: str) -> list[tuple[date | None, Act]]:
        """All that has been done to a regulation, by the day it took effect. Undated ones come last."""
        events = []
        for act in self.acting_on(uri, *Verb):
            is_version = act.effect_on(uri).verb in (Verb.CONSOLIDATES, Verb.CORRECTS)
            events.append(
                (act.timing.made if is_version else min(self.timing(act).starts, default=None), act)
            )
        return sorted(events, key=lambda event: event[0] or date.max)
