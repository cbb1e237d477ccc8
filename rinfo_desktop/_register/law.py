"""Looking up the published regulations, and how each stands given the others."""

from collections.abc import Iterator
from datetime import date

from rinfo_desktop._language import tr
from rinfo_desktop._model import citations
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
    with_amendments,
    with_bases,
)
from rinfo_desktop._model.uris import series_base
from rinfo_desktop._progress import Progress, tracked
from rinfo_desktop._register import store
from rinfo_desktop._register.acts import Act
from rinfo_desktop._register.index import update_index
from rinfo_desktop._workspace.history import is_live
from rinfo_desktop._workspace.workspace import Workspace

# How far amendments of amendments are followed. It also ends a circle of them.
DEPTH = 3
_ACTS_IN_MEMORY = 2000


class Law:
    """Answers questions about the published regulations. It caches, so make one for each job.

    `topics` gathers all that the answers rest on, which tells the site what to write again after a change.
    """

    def __init__(self, workspace: Workspace, ignored_record: int = 0) -> None:
        self.workspace = workspace
        self.topics: set[str] = set()
        self._ignored_record = ignored_record
        self._found: dict[str, tuple[Act, Stated] | None] = {}
        self._live: dict[str, bool] = {}
        self._sources: dict[str, list[tuple[str, str]]] = {}

    def _find(self, uri: str) -> tuple[Act | None, Stated]:
        self.topics.add(uri)
        if uri not in self._found:
            self._found[uri] = store.find_act(self.workspace.database, uri)
        found = self._found[uri]
        return found if found and found[0].record_id != self._ignored_record else (None, Stated())

    def act(self, uri: str) -> Act | None:
        return self._find(uri)[0]

    def is_live(self, uri: str) -> bool:
        """Tell whether any document, not only a regulation, is published under the URI."""
        if uri not in self._live:
            self._live[uri] = is_live(self.workspace, uri)
        return self._live[uri]

    def stated(self, uri: str) -> Stated:
        return self._find(uri)[1]

    def name(self, uri: str) -> str:
        act = self.act(uri)
        return act.identifier if act else citations.describe(uri, self.workspace.registry)

    def acting_on(self, uri: str, *verbs: Verb) -> list[Act]:
        """Return the documents that do one of these things to a regulation, in number order."""
        self.topics.update(store.topic_of(verb, uri) for verb in verbs)
        if uri not in self._sources:
            self._sources[uri] = store.effects_on(self.workspace.database, uri)
        acts = (self.act(source) for verb, source in self._sources[uri] if verb in verbs)
        return sorted(filter(None, acts), key=lambda act: (act.sort_key.split(" ", 2)[2], act.uri))

    def timing(self, act: Act) -> Timing:
        return as_stated(act.timing, self.stated(act.uri))

    def _repeals(self, uri: str) -> list[Repeal]:
        acts = self.acting_on(uri, *ENDING_VERBS)
        return [Repeal(act.uri, act.effect_on(uri).verb, self.timing(act)) for act in acts]

    def _never_applied(self, repeal: Repeal) -> bool:
        """Tell whether the repealing document was itself repealed before it entered into force."""
        life = life_of(repeal.timing, self.stated(repeal.uri), self._repeals(repeal.uri))
        return bool(life.starts and life.ends and life.ends <= life.starts)

    def life(self, uri: str, depth: int = DEPTH) -> Life:
        """Return when a regulation applies. Of one that is not published here, only its end can be told."""
        act = self.act(uri)
        repeals = [repeal for repeal in self._repeals(uri) if not self._never_applied(repeal)]
        life = life_of(act.timing if act else Timing(), self.stated(uri), repeals)
        if act and act.said_ended and not (life.ends or life.doubt or self.stated(uri).starts):
            ends = iso_date(act.said_ended[1])
            life = life._replace(ends=ends, ending=Ending.EXPIRED) if ends else life._replace(doubt=date.min)
        if act and life.ended_by and not self.stated(uri).ends:
            amendments = (one for one in self.acting_on(uri, Verb.AMENDS) if one.role is ActRole.AMENDMENT)
            life = with_amendments(life, [(one.uri, one.timing) for one in amendments])
        if act and act.role is ActRole.AMENDMENT and depth:
            return with_bases(life, [self.life(base, depth - 1) for base in act.targets(Verb.AMENDS)])
        return life

    def absent_targets(self, act: Act) -> list[str]:
        """Return what it repeals in the agency's own series that is neither published here nor confirmed."""
        own = {series_base(series) for series in (act.series, *self.workspace.settings.series) if series}
        return [
            uri
            for uri in act.targets(*ENDING_VERBS)
            if uri.startswith(tuple(own))
            and not self.act(uri)
            and not store.is_confirmed_absent(self.workspace.database, uri)
        ]

    def versions(self, base: str) -> list[Act]:
        """Return a regulation's consolidations, the oldest first."""
        found = self.acting_on(base, Verb.CONSOLIDATES)
        return sorted(found, key=lambda version: (version.timing.made or date.min, version.uri))

    def left_out(self, base: str, underlag: tuple[str, ...]) -> list[Act]:
        """Return the amendments that a consolidation with this underlag lacks."""
        return [act for act in self.acting_on(base, Verb.AMENDS) if act.uri not in underlag]

    def history(self, uri: str) -> list[tuple[date | None, Act]]:
        """Return the documents that bear on a regulation, by the day they took effect, undated last."""
        events = []
        for act in self.acting_on(uri, *Verb):
            is_version = act.effect_on(uri).verb in (Verb.CONSOLIDATES, Verb.CORRECTS)
            day = act.timing.made if is_version else min(self.timing(act).starts, default=None)
            events.append((day, act))
        return sorted(events, key=lambda event: event[0] or date.max)


def all_acts(workspace: Workspace, progress: Progress) -> Iterator[tuple[Law, Act]]:
    """Yield every published act in the list's order, with a `Law` to ask about it."""
    update_index(workspace, progress)
    law, uris = Law(workspace), store.uris_in_order(workspace.database)
    for uri in tracked(uris, len(uris), tr("Making the list…"), progress):
        if len(law.topics) > _ACTS_IN_MEMORY:
            law = Law(workspace)
        if act := law.act(uri):
            yield law, act
