"""Staff do anything in any order, the clock jumps, and collectors poll whenever they like."""

import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from rinfo_desktop._errors import Cancelled, RinfoError
from rinfo_desktop._model.attachments import with_bilaga, with_document, without_file
from rinfo_desktop._model.problems import errors_in
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.workspace import Workspace
from tests.collector import Page, moment
from tests.soundness import DAY, SECOND, all_records, assert_feed_is_true, collector_of, live_in
from tests.workspaces import BASE_URL, PUBL, files_in, make_workspace, regulation, stored_pdf, typed

NUMBERS = st.integers(1, 7)
PICK = st.integers(0, 99)
PAGINGS = st.sampled_from(["count", "month", "complete"])
JUMPS = st.sampled_from([0, 1, SECOND // 2000, SECOND, -SECOND, 32 * DAY, 70 * DAY, -400 * DAY])
SECRET = "hemligtutkast"


def uri_of(record):
    return f"{PUBL}exfs/2020:{record.root.text('rpubl:lopnummer')}"


class Publishing(RuleBasedStateMachine):
    @initialize(paging=PAGINGS, size=st.integers(1, 3), site=st.sampled_from([False, False, True]))
    def start(self, paging, size, site):
        self.folder = Path(tempfile.mkdtemp())
        self.workspace = make_workspace(self.folder / "ws", series=["EXFS"], paging=paging)
        self.now = self.workspace.clock()
        self.workspace.clock = lambda: self.now
        self.workspace.change_settings({"feed": {"page_size": size}, "site": {"enabled": site}})
        self.collectors = [collector_of(self.workspace), collector_of(self.workspace)]
        # What ought to be live, kept by the test alone: record id to URI, title and files.
        self.expected = {}
        self.bytes_at = {}
        self.archives = {}
        self.index = None
        self.edition = 0
        for number in (1, 2, 3):
            self.publish_new(number, 32 * DAY)

    def _pick(self, pick, wanted=lambda stored: True):
        found = [stored for stored in all_records(self.workspace) if wanted(stored)]
        return found[pick % len(found)] if found else None

    def _new_text(self):
        self.edition += 1
        return f"Föreskrifter i utgåva {self.edition}"

    def _publish(self, *drafts, progress=lambda *_: None):
        planned = publishing.plan(self.workspace, [draft.id for draft in drafts])
        assert {p.rule for item in planned for p in errors_in(item.problems)} <= {"uri-taken"}
        for item in planned:
            stored = records.load(self.workspace, item.id)
            others = {uri for key, (uri, *_) in self.expected.items() if key != item.id}
            assert item.blocked or uri_of(stored.record) not in others, "a live number was offered again"
        ready = [records.load(self.workspace, item.id) for item in planned if not item.blocked]
        for stored in ready:
            record = stored.record
            self.expected[stored.id] = (uri_of(record), record.title, {file.md5 for file in record.files})
        publishing.publish(self.workspace, planned, progress)
        for item in planned:
            if item.blocked:
                records.discard(self.workspace, records.load(self.workspace, item.id))

    @rule(number=NUMBERS, jump=JUMPS)
    def publish_new(self, number, jump):
        self.now += jump
        self._publish(records.create(self.workspace, regulation(self.workspace, number)))

    def _changed(self, record, what, number):
        workspace = self.workspace
        match what:
            case "title":
                return typed(workspace, record, title=self._new_text())
            case "number":
                return typed(workspace, record, lopnummer=str(number))
            case "summary":
                return replace(record, summary=self._new_text())
            case "document":
                return with_document(record, stored_pdf(workspace, f"Text {number % 2}"))
            case "bilaga":
                return with_bilaga(record, stored_pdf(workspace, f"Bilaga {number % 2}"))
        return without_file(record, record.files[-1]) if record.files else record

    @rule(
        pick=PICK,
        what=st.sampled_from(["title", "number", "number", "summary", "document", "bilaga", "detach"]),
        number=NUMBERS,
        at_once=st.booleans(),
        jump=JUMPS,
    )
    def correct(self, pick, what, number, at_once, jump):
        self.now += jump
        if stored := self._pick(pick):
            draft = records.save(self.workspace, stored, self._changed(stored.record, what, number))
            if at_once:
                self._publish(draft)

    @rule(backwards=st.booleans())
    def publish_all_drafts(self, backwards):
        drafts = [stored for stored in all_records(self.workspace) if stored.has_draft]
        self._publish(*(drafts[::-1] if backwards else drafts))

    @rule(pick=PICK, jump=JUMPS)
    def withdraw(self, pick, jump):
        self.now += jump
        if stored := self._pick(pick, lambda stored: stored.live):
            publishing.withdraw(self.workspace, stored)
            del self.expected[stored.id]

    @rule(pick=PICK)
    def republish(self, pick):
        if stored := self._pick(pick, lambda stored: stored.latest and not stored.live):
            self._publish(records.save(self.workspace, stored, stored.record))

    @rule(pick=PICK)
    def correct_and_cancel_while_files_are_written(self, pick):
        def cancel(done, total, what):
            if what == "Writing files…":
                raise Cancelled

        if stored := self._pick(pick, lambda stored: stored.live and not stored.has_draft):
            draft = records.save(self.workspace, stored, self._changed(stored.record, "title", 0))
            try:
                self._publish(draft, progress=cancel)
            except RinfoError:
                assert is_unfinished(self.workspace)

    @rule()
    def keep_a_draft_secret(self):
        record = regulation(self.workspace, 99, title=SECRET)
        draft = records.create(self.workspace, with_document(record, stored_pdf(self.workspace, SECRET)))
        write_public(self.workspace)
        secrets = (SECRET.encode(), self.workspace.store.path(draft.record.document.sha256).read_bytes())
        assert not any(s in data for data in files_in(self.workspace.public).values() for s in secrets)
        records.discard(self.workspace, draft)

    @rule(
        change=st.one_of(
            PAGINGS.map(lambda paging: {"feed": {"paging": paging}}),
            st.integers(1, 3).map(lambda size: {"feed": {"page_size": size}}),
            NUMBERS.map(lambda n: {"agency": {"email": f"registrator{n}@rinfo.example"}}),
            NUMBERS.map(lambda n: {"feed": {"title": f"Samling {n}"}}),
            st.sampled_from([BASE_URL, BASE_URL + "2"]).map(lambda url: {"feed": {"base_url": url}}),
        )
    )
    def change_settings(self, change):
        old_address = self.workspace.settings.base_url
        self.workspace.change_settings(change)
        write_public(self.workspace)
        if self.workspace.settings.base_url != old_address or self.workspace.settings.paging == "complete":
            self.archives.clear()
        for collector in self.collectors:
            collector.base_url = self.workspace.settings.base_url

    @precondition(lambda self: self.archives)
    @rule()
    def compact(self):
        publishing.rebuild(self.workspace, compact=True)
        assert not any((self.workspace.public / name).exists() for name in self.archives)
        self.archives.clear()
        ids = [item.id for page in collector_of(self.workspace).pages() for item in page.items]
        assert len(ids) == len(set(ids))

    @rule()
    def restart(self):
        self.workspace.close()
        self.workspace = Workspace(self.workspace.path, lambda: self.now)

    @rule(which=st.integers(0, 1), at_most=st.sampled_from([None, None, 1]))
    def poll(self, which, at_most):
        entries = self.collectors[which].poll(at_most)
        assert at_most or is_unfinished(self.workspace) or entries == live_in(self.workspace)

    @invariant()
    def the_workspace_holds_what_was_asked_for(self):
        live = {stored.id: stored.live for stored in all_records(self.workspace) if stored.live}
        assert {
            key: (change.uri, change.title, {file.md5 for file in change.files if file.sha256})
            for key, change in live.items()
        } == self.expected

    @invariant()
    def a_new_collector_finds_what_is_live(self):
        entries = collector_of(self.workspace).poll()
        assert is_unfinished(self.workspace) or entries == live_in(self.workspace)

    @invariant()
    def every_change_is_stamped_later_than_all_before(self):
        stamps = [
            moment(s) for s in self.workspace.database.column("SELECT updated FROM changes ORDER BY seq")
        ]
        assert stamps == sorted(set(stamps))

    @invariant()
    def a_name_keeps_its_bytes_and_a_sealed_page_is_never_touched(self):
        public = self.workspace.public
        for name, data in (files_in(public / "arkiv") | files_in(public / "dokument")).items():
            assert self.bytes_at.setdefault(name, data) == data
        found = {f"arkiv/{p.name}": (p.stat().st_ino, p.stat().st_mtime_ns) for p in public.glob("arkiv/*")}
        assert self.archives.items() <= found.items()
        self.archives = found

    @invariant()
    def a_changed_index_is_never_older(self):
        page = Page((self.workspace.public / "index.atom").read_bytes())
        assert not self.index or moment(page.updated) >= moment(self.index.updated)
        self.index = page

    def teardown(self):
        try:
            write_public(self.workspace)
            for collector in self.collectors:
                assert collector.poll() == live_in(self.workspace)
            written = files_in(self.workspace.public)
            shutil.rmtree(self.workspace.public)
            publishing.rebuild(self.workspace)
            assert files_in(self.workspace.public) == written
            assert_feed_is_true(self.workspace)
        finally:
            self.workspace.close()
            shutil.rmtree(self.folder)


TestPublishing = Publishing.TestCase
TestPublishing.settings = settings(
    max_examples=60 if os.getenv("RINFO_THOROUGH") else 8, stateful_step_count=30
)
