"""Two colleagues do anything in any order. The test keeps its own account of what each record should say."""

import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from rinfo_desktop._errors import Cancelled
from rinfo_desktop._model.attachments import bilaga_title, with_bilaga, with_bilaga_title, with_document
from rinfo_desktop._model.numbering import NUMBER
from rinfo_desktop._operations import editing, publishing
from rinfo_desktop._operations.intake import file_draft
from rinfo_desktop._reading.suggestions import DEFAULTED, UNREVIEWED, marked
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace
from tests.soundness import all_records
from tests.workspaces import files_in, make_workspace, regulation, stored_pdf, typed

WHO, PICK = st.integers(0, 1), st.integers(0, 9)
PARTS = st.sampled_from(["title", "pdf", "bilaga"])
SLIP = "hammförordningen (2006:9001)"


def account_of(record):
    return {
        "number": record.root.text(NUMBER),
        "title": record.title,
        "pdf": record.document.sha256,
        "bilaga": bilaga_title(record, "#bilaga_1"),
    }


class TwoColleagues(RuleBasedStateMachine):
    @initialize()
    def start(self):
        self.folder = Path(tempfile.mkdtemp())
        first = make_workspace(self.folder / "ws")
        self.desks = [first, Workspace(first.path)]
        self.expected, self.live, self.withdrawn = {}, {}, set()
        self.edition = 0
        for who in (0, 1):
            self.add(who, who + 1)
        self.publish(0, None)

    def _fresh(self, words):
        self.edition += 1
        return f"{words} {self.edition}"

    def _stored(self, who, pick):
        return records.load(self.desks[who], sorted(self.expected)[pick % len(self.expected)])

    def _changed(self, workspace, record, part):
        if part == "title":
            return typed(workspace, record, title=self._fresh(f"Föreskrifter om {SLIP}"))
        if part == "pdf":
            return with_document(record, stored_pdf(workspace, self._fresh("Text")))
        return with_bilaga_title(record, "#bilaga_1", self._fresh("Blankett"))

    @rule(who=WHO, number=st.integers(1, 4))
    def add(self, who, number):
        """A file arrives, with a number that nobody has typed."""
        workspace = self.desks[who]
        taken = {account["number"] for key, account in self.expected.items() if key not in self.withdrawn}
        if str(number) in taken:
            return
        record = regulation(
            workspace, number, title=self._fresh("Föreskrifter"), bemyndigande="6 § SFS 2006:9001"
        )
        record = marked(with_bilaga(record, stored_pdf(workspace, "Bilaga")), DEFAULTED, [NUMBER])
        added = file_draft(workspace, marked(record, UNREVIEWED, ["dct:title"]), [], keep_values=True)
        assert added.stored.id not in self.withdrawn
        self.expected[added.stored.id] = account_of(record)

    @rule(who=WHO, pick=PICK, part=PARTS)
    def edit(self, who, pick, part):
        stored = self._stored(who, pick)
        record = self._changed(self.desks[who], stored.record, part)
        editing.save(self.desks[who], stored, record)
        self.expected[stored.id][part] = account_of(record)[part]

    @rule(pick=PICK, parts=st.tuples(PARTS, PARTS), keep_mine=st.booleans())
    def edit_at_once(self, pick, parts, keep_mine):
        base = self._stored(0, pick)
        theirs, mine = (self._changed(self.desks[0], base.record, part) for part in parts)
        editing.save(self.desks[0], base, theirs)
        self.expected[base.id][parts[0]] = account_of(theirs)[parts[0]]
        try:
            editing.save(self.desks[1], base, mine)
            assert parts[0] != parts[1], "a colleague's value was overwritten unasked"
        except editing.Clash as clash:
            assert parts[0] == parts[1]
            editing.save(self.desks[1], clash.theirs, clash.with_mine if keep_mine else clash.with_theirs)
            if not keep_mine:
                return
        self.expected[base.id][parts[1]] = account_of(mine)[parts[1]]

    @rule(who=WHO, pick=st.none() | PICK)
    def publish(self, who, pick):
        """All drafts, or the one record that is named."""
        workspace = self.desks[who]
        ids = draft_ids(workspace) if pick is None else [self._stored(who, pick).id]
        for item in publishing.publish(workspace, publishing.plan(workspace, ids)):
            assert pick is not None or item.id not in self.withdrawn
            self.withdrawn.discard(item.id)
            self.live[item.id] = dict(self.expected[item.id])

    @rule(who=WHO, pick=PICK)
    def plan_and_cancel(self, who, pick):
        def cancel(done, total, what):
            raise Cancelled

        workspace = self.desks[who]
        before = all_records(workspace), files_in(workspace.public)
        if planned := publishing.plan(workspace, [self._stored(who, pick).id]):
            with suppress(Cancelled):
                publishing.publish(workspace, planned, cancel)
        assert (all_records(workspace), files_in(workspace.public)) == before

    @rule(who=WHO, pick=PICK)
    def withdraw(self, who, pick):
        if (stored := self._stored(who, pick)).live:
            publishing.withdraw(self.desks[who], stored)
            self.withdrawn.add(stored.id)

    @rule(who=WHO, pick=PICK)
    def discard(self, who, pick):
        if (stored := self._stored(who, pick)).is_edited:
            if editing.discard(self.desks[who], stored):
                self.expected[stored.id] = dict(self.live[stored.id])
            else:
                del self.expected[stored.id]

    @rule(who=WHO)
    def rebuild(self, who):
        before = files_in(self.desks[who].public)
        publishing.rebuild(self.desks[who])
        assert files_in(self.desks[who].public) == before

    @invariant()
    def every_record_says_what_was_last_typed_and_only_what_was_published_is_live(self):
        found = all_records(self.desks[0])
        assert {stored.id: account_of(stored.record) for stored in found} == self.expected
        assert {stored.id for stored in found if stored.state is State.WITHDRAWN} == self.withdrawn
        live = {key: account for key, account in self.live.items() if key not in self.withdrawn}
        assert {stored.id: account_of(stored.live.record) for stored in found if stored.live} == live

    @invariant()
    def a_name_in_a_title_never_becomes_the_name_of_a_bemyndigande(self):
        assert f"§ {SLIP}" not in (self.desks[0].public / "forteckning/index.html").read_text("utf-8")

    def teardown(self):
        for workspace in self.desks:
            workspace.close()
        shutil.rmtree(self.folder)


TestTwoColleagues = TwoColleagues.TestCase
TestTwoColleagues.settings = settings(
    max_examples=100 if os.getenv("RINFO_THOROUGH") else 8, stateful_step_count=25
)
