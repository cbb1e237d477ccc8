"""Checking a whole feed as the collector would, but going on after each fault."""

from collections import Counter
from collections.abc import Iterator

from rinfo_desktop._check.collecting import collect
from rinfo_desktop._check.feed_source import OutOfReach
from rinfo_desktop._check.findings import Finding, Level
from rinfo_desktop._check.page_rules import history_findings
from rinfo_desktop._check.walking import FeedWalk
from rinfo_desktop._errors import BadInput, NetworkError, StorageError
from rinfo_desktop._formats.atom import AtomEntry
from rinfo_desktop._language import tr
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._progress import Progress, silent, tracked


class Check:
    """A check of one feed. Its attributes count what `findings` has met so far."""

    def __init__(self, source: str, catalogue: Catalogue) -> None:
        self._source, self._catalogue = source, catalogue
        self.feed_id = ""
        self.entries = 0
        self.counts = Counter[Level]()

    def findings(self, progress: Progress = silent) -> Iterator[Finding]:
        for finding in self._findings(progress):
            self.counts[finding.severity] += 1
            yield finding

    def _findings(self, progress: Progress) -> Iterator[Finding]:
        try:
            with FeedWalk(self._source) as feed:
                yield from feed.walk(progress)
                self.feed_id = feed.head.id
                checking = tr("Checking entries…")
                for versions in tracked(feed.seen.histories(), feed.seen.size, checking, progress):
                    yield from history_findings(versions)
                    if isinstance(entry := versions[0].item, AtomEntry):
                        self.entries += 1
                        yield from collect(feed.source, entry, self._catalogue).findings
        except (BadInput, OutOfReach, NetworkError, StorageError) as reason:
            yield Finding(Level.ERROR, "", "unreadable-feed", str(reason))

    def summary(self) -> str:
        return tr(
            "Entries: {entries}. Errors: {errors}. Warnings: {warnings}. Not checked: {skipped}.",
            entries=self.entries,
            errors=self.counts[Level.ERROR],
            warnings=self.counts[Level.WARNING],
            skipped=self.counts[Level.INFO],
        )
