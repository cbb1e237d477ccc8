"""Writing a prepared take-over into the history."""

from collections.abc import Collection
from contextlib import nullcontext

from rinfo_desktop._errors import Refused
from rinfo_desktop._feed.heading import INDEX, feed_title
from rinfo_desktop._formats.atom import FeedPage
from rinfo_desktop._importing.takeover.plan import Remark, Takeover
from rinfo_desktop._language import tr
from rinfo_desktop._model.differences import changed_keys, label_of_key, merge
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.stamps import instant
from rinfo_desktop._operations.recording import remember, vocabulary_of
from rinfo_desktop._parallel import batched
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._public_folder import write_recorded
from rinfo_desktop._workspace import history, meta, records
from rinfo_desktop._workspace.delivery import Delivery, note_uploaded
from rinfo_desktop._workspace.history import Action, Change
from rinfo_desktop._workspace.listing import holders
from rinfo_desktop._workspace.records import Stored
from rinfo_desktop._workspace.workspace import Workspace

BATCH = 500


def _owner(workspace: Workspace, change: Change) -> Stored | None:
    """Return the record whose latest change this is, or None if the record has moved to another URI."""
    stored = records.load(workspace, change.record_id)
    return stored if stored.latest and stored.latest.seq == change.seq else None


def _append_to(workspace: Workspace, previous: Change, change: Change) -> Change:
    """Append a further change of the same record, and leave its draft as it is."""
    stored = _owner(workspace, previous)
    appended = history.append(workspace, change._replace(record_id=previous.record_id))
    if stored:
        records.put(workspace, stored.id, stored.record if stored.is_edited else None, appended)
    return appended


def _rebased_draft(
    workspace: Workspace, stored: Stored, theirs: Change, remarks: list[Remark]
) -> Record | None:
    """Merge their change into a pending correction, or publishing it would undo their change."""
    if not stored.has_draft or not stored.live or not theirs.live:
        return stored.record if stored.is_edited else None
    draft, contested = merge(stored.live.record, stored.record, theirs.record)
    if contested:
        message = tr(
            "Your draft correction is kept, but the feed has another change to: {labels}. Look it over "
            "before you publish.",
            labels=", ".join(label_of_key(key, workspace.catalogue) for key in contested),
        )
        remarks.append((theirs.uri, message))
    return draft if changed_keys(theirs.record, draft) else None


def _take(workspace: Workspace, theirs: Change, ours: Change | None, remarks: list[Remark]) -> Change:
    stored = ours and _owner(workspace, ours)
    # A draft of something that is not live may be quite another document under the same number.
    if stored and (stored.live or not stored.is_edited or not theirs.live):
        record_id, draft = stored.id, _rebased_draft(workspace, stored, theirs, remarks)
    else:
        if theirs.live and any(row.state is records.State.DRAFT for row in holders(workspace, theirs.uri)):
            message = tr(
                "A draft of yours has the same number. It is kept beside this one: renumber it or delete it."
            )
            remarks.append((theirs.uri, message))
        record_id, draft = records.next_id(workspace), None
    appended = history.append(workspace, theirs._replace(record_id=record_id))
    record = records.put(workspace, record_id, draft, appended).record
    if theirs.live:
        remember(workspace, [vocabulary_of(record, workspace.catalogue)])
    return appended


def _adopt(workspace: Workspace, head: FeedPage) -> None:
    """Take on the feed's id and heading. The settings file comes last, since it cannot be rolled back."""
    database, settings = workspace.database, workspace.settings
    meta.FEED_ID.set(database, head.id)
    if instant(head.updated) is not None:
        meta.FEED_UPDATED.set(database, head.updated)
    # Or the new heading would count as a change to the feed.
    meta.HEADING.clear(database)
    feed: dict[str, object] = {}
    if head.complete != (settings.paging == "complete"):
        feed["paging"] = "complete" if head.complete else "count"
    if head.title not in ("", feed_title(workspace)) and not settings.title:
        feed["title"] = head.title
    agency = {"website": head.website} if head.website and not settings.website else {}
    if feed or agency:
        workspace.change_settings({"feed": feed, "agency": agency})


class _Merge:
    def __init__(self, workspace: Workspace, takeover: Takeover, keep_theirs: Collection[str]) -> None:
        self._workspace, self._takeover = workspace, takeover
        self._kept_ours = {clash.uri for clash in takeover.conflicts} - set(keep_theirs)
        self._uploaded = Delivery.of(workspace).uploaded
        self._lacking = {seq: history.change_by_seq(workspace, seq).instant for seq in takeover.lacking}
        # A collector may have read our own feed up to here, and would miss anything stamped earlier.
        self._read_through = max(
            (at for seq, at in self._lacking.items() if seq <= self._uploaded), default=0
        )
        self._to_restamp: list[int] = []
        self.remarks = list(takeover.remarks)

    def take_theirs(self, incoming: list[Change]) -> None:
        workspace, clashing = self._workspace, {clash.uri for clash in self._takeover.conflicts}
        for theirs in incoming:
            ours, moment = history.head(workspace, theirs.uri), theirs.instant
            if ours and theirs.uri in self._kept_ours:
                _append_to(workspace, ours, theirs)
                self._to_restamp.append(ours.seq)
                continue
            taken = _take(workspace, theirs, ours, self.remarks)
            has_gone_out = ours and (ours.seq <= self._uploaded or theirs.uri not in clashing)
            if moment <= self._read_through or (ours and has_gone_out and moment <= ours.instant):
                self._to_restamp.append(taken.seq)
        meta.TAKEN_SEQ.set(workspace.database, history.last_seq(workspace))

    def restamp_ours(self) -> None:
        workspace, takeover = self._workspace, self._takeover
        if takeover.incoming or min(self._lacking.values(), default=takeover.latest + 1) <= takeover.latest:
            self._to_restamp += self._lacking
            self._lacking = {}
        for seq in sorted(self._to_restamp):
            ours = history.change_by_seq(workspace, seq)
            current = history.head(workspace, ours.uri) or ours
            action = Action.CORRECTED if ours.live and current.live and current.seq != seq else ours.action
            again = ours._replace(
                action=action,
                updated=history.next_stamp(workspace),
                published=current.published or ours.published,
            )
            _append_to(workspace, current, again)

    def note_uploaded(self, taken_through: int) -> None:
        through = min([max(taken_through, self._takeover.seen_seq), *(seq - 1 for seq in self._lacking)])
        address = self._takeover.source.strip().removesuffix(INDEX).rstrip("/")
        if address == self._workspace.settings.base_url and through > self._uploaded:
            note_uploaded(self._workspace, through)


def apply_takeover(
    workspace: Workspace, takeover: Takeover, keep_theirs: Collection[str] = (), progress: Progress = silent
) -> list[Remark]:
    """Record the feed's changes. Where both changed a record ours wins, unless it is in `keep_theirs`.

    A workspace with no history of its own takes a large feed in batches, so that colleagues can save.
    """
    database, incoming = workspace.database, takeover.incoming
    with workspace.locked(progress):
        workspace.refresh()
        if history.last_seq(workspace) != takeover.last_seq:
            raise Refused(
                tr(
                    "Something has been published since the feed was read. Nothing was changed. Import it "
                    "again."
                )
            )
        merging = _Merge(workspace, takeover, keep_theirs)
        is_first = not takeover.last_seq or meta.HALF_TAKEN_OVER.get(database)
        with nullcontext() if is_first and len(incoming) > BATCH else database.transaction():
            for some in batched(tracked(incoming, len(incoming), tr("Taking over…"), progress), BATCH):
                with database.transaction():
                    merging.take_theirs(some)
                    if is_first:
                        meta.FEED_ID.set(database, takeover.head.id)
                        meta.HALF_TAKEN_OVER.set(database, takeover.source)
            with database.transaction():
                taken_through = history.last_seq(workspace) if incoming else 0
                merging.restamp_ours()
                merging.note_uploaded(taken_through)
                if is_first:
                    meta.HALF_TAKEN_OVER.clear(database)
                    _adopt(workspace, takeover.head)
        write_recorded(workspace, progress)
    return merging.remarks
