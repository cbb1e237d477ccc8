"""Comparing a feed with the history, and fetching what is new in it. No record changes here."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

from rinfo_desktop._check.collecting import collect
from rinfo_desktop._check.feed_source import is_url
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._check.folder_source import feed_file
from rinfo_desktop._check.page_rules import history_findings
from rinfo_desktop._check.store import EntryVersion
from rinfo_desktop._check.walking import FeedWalk
from rinfo_desktop._errors import Refused, RinfoError
from rinfo_desktop._feed.folder_writer import BULK
from rinfo_desktop._formats.atom import AtomEntry, Tombstone
from rinfo_desktop._formats.decoding import decode
from rinfo_desktop._importing.report import ImportResult
from rinfo_desktop._importing.takeover import comparing
from rinfo_desktop._importing.takeover.converting import entry_change, withdrawal
from rinfo_desktop._importing.takeover.plan import Clash, Takeover
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import differences
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.stamps import instant, local_time, write_stamp
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._workspace import history, meta
from rinfo_desktop._workspace.delivery import Delivery
from rinfo_desktop._workspace.history import Change
from rinfo_desktop._workspace.workspace import Workspace

_FEED_ELEMENT = re.compile(r"<(?:\w+:)?feed\s")
_DAY = 24 * 3600 * 10**9


def is_feed(source: str) -> bool:
    """Tell whether the source is a feed, also one that a browser has saved as .xml or with no suffix."""
    if is_url(source):
        return True
    with suppress(RinfoError, OSError):
        path = feed_file(Path(source))
        if path.suffix.lower() in ("", ".xml") and path.is_file():
            with path.open("rb") as file:
                return bool(_FEED_ELEMENT.search(decode(file.read(4096))))
        return path.suffix.lower() == ".atom"
    return False


def _require_same_feed(workspace: Workspace, feed_id: str) -> None:
    if not feed_id:
        raise Refused(
            tr("The feed has no id, so it cannot be taken over. Add the id that the collector knows it by.")
        )
    if feed_id != workspace.feed_id and history.last_seq(workspace):
        raise Refused(
            tr(
                "That is another feed ({theirs}) than the one that this workspace has published ({ours}). "
                "Take it over in a new workspace.",
                theirs=feed_id,
                ours=workspace.feed_id,
            )
        )


def _serious(findings: Iterable[Finding]) -> list[Finding]:
    """Leave out the warnings, which the form gives by itself."""
    return [finding for finding in findings if finding.severity is not Level.WARNING]


class _Comparison:
    def __init__(self, workspace: Workspace, feed: FeedWalk, takeover: Takeover) -> None:
        self._workspace, self._feed, self._takeover = workspace, feed, takeover
        database = workspace.database
        # Up to here the feed has had our changes. Up to `_shared`, at least a web server has.
        self._had = max(takeover.seen_seq, meta.TAKEN_SEQ.get(database))
        self._shared = max(self._had, Delivery.of(workspace).uploaded)

    def _fetch(
        self, versions: list[EntryVersion], ours: Change | None
    ) -> tuple[Change, Change | None, list[str]]:
        """Return their change, the same change in our history if it is there, and its faults."""
        workspace, entry = self._workspace, versions[0].item
        findings = _serious(history_findings(versions))
        if not isinstance(entry, AtomEntry):
            return withdrawal(versions, ours, workspace.catalogue), None, [f.message for f in findings]
        keep = partial(workspace.store.add, durable=self._feed.seen.size < BULK)
        collected = collect(self._feed.source, entry, workspace.catalogue, keep)
        faults = [finding.message for finding in findings + _serious(collected.findings)]
        if collected.lacks_files:
            self._feed.source.require_present()
            faults.append(
                tr(
                    "What could not be fetched is left out of the feed. Import again when it can be "
                    "reached, or complete the document in the form."
                )
            )
        theirs = entry_change(versions[0], collected.files, faults, workspace.catalogue)
        known = comparing.known_as_fetched(workspace, theirs, collected) if ours else None
        return theirs, known, faults

    def _clash(self, ours: Change, theirs: Change) -> Clash | None:
        catalogue = self._workspace.catalogue
        found = differences(ours.record, theirs.record, catalogue) if ours.live and theirs.live else []
        if ours.live == theirs.live and not found:
            return None
        mine, other = (f"{change.action.label} {local_time(change.updated)}" for change in (ours, theirs))
        identifier = identify(ours.record.root, catalogue).identifier or ours.uri
        return Clash(ours.uri, identifier, f"{mine} ({ours.author})", other, found)

    def _keep(self, ours: Change, known: Change | None) -> None:
        self._takeover.unchanged += 1
        if not known or known.seq != ours.seq:
            self._takeover.lacking.append(ours.seq)

    def compare(self, versions: list[EntryVersion]) -> None:
        takeover, current = self._takeover, versions[0]
        ours = history.head(self._workspace, current.item.id)
        if ours:
            known = comparing.known_as_listed(self._workspace, current)
            if known or (ours.seq <= self._had and current.instant < ours.instant):
                self._keep(ours, known)
                return
        theirs, known, faults = self._fetch(versions, ours)
        if ours and known:
            self._keep(ours, known)
            return
        takeover.incoming.add(theirs)
        takeover.remarks += [(theirs.uri, fault) for fault in faults]
        builds_on_ours = not ours or (ours.seq <= self._shared and current.instant >= ours.instant)
        if ours and not builds_on_ours and (clash := self._clash(ours, theirs)):
            takeover.conflicts.append(clash)
        result = ImportResult.CHANGED if ours and ours.live else ImportResult.NEW
        takeover.results.append((theirs.uri, theirs.title, result if theirs.live else ImportResult.WITHDRAWN))

    def miss(self, ours: Change) -> None:
        """Deal with a change of ours that the feed does not mention."""
        head, was_there = self._feed.head, ours.seq <= self._had
        moment = instant(head.updated) or 0
        if was_there and head.complete and self._feed.is_whole and moment > ours.instant:
            if ours.live:
                self.compare([EntryVersion(Tombstone(ours.uri, head.updated), head.updated, moment, 0)])
                message = tr(
                    "It is no longer in the feed, which is marked as complete, so it counts as withdrawn."
                )
                self._takeover.remarks.append((ours.uri, message))
        elif self._feed.is_whole or ours.seq > self._shared:
            self._takeover.lacking.append(ours.seq)


def prepare_takeover(workspace: Workspace, source: str, progress: Progress = silent) -> Takeover:
    """Work out what taking the feed over would do. Fetched files wait in the file store meanwhile."""
    last_seq = history.last_seq(workspace)
    with FeedWalk(source) as feed:
        remarks = [(finding.entry, finding.message) for finding in _serious(feed.walk(progress))]
        _require_same_feed(workspace, feed.head.id)
        seen, seen_seq = feed.seen, 0
        if last_seq:
            what = tr("Comparing with the history…")
            seen_seq = comparing.last_seen_seq(
                workspace, tracked(seen.histories(), seen.size, what, progress)
            )
        takeover = Takeover(source, feed.head, last_seq, seen_seq, seen.latest(), remarks=remarks)
        takeover.is_whole = feed.is_whole
        if takeover.latest > max(workspace.clock() + _DAY, instant(history.feed_updated(workspace)) or 0):
            takeover.warning = tr(
                "The feed has a change stamped {time}, which is in the future. Every later change must be "
                "stamped after that, or a collector would miss it. If no collector has read it, mend the "
                "stamp and take the feed over in a new workspace.",
                time=local_time(write_stamp(takeover.latest)),
            )
        comparison, what = _Comparison(workspace, feed, takeover), tr("Fetching entries…")
        for versions in tracked(seen.histories(), seen.size, what, progress):
            comparison.compare(versions)
        for ours in history.heads(workspace):
            if ours.uri not in seen:
                comparison.miss(ours)
    return takeover
