"""Each job is stopped at each of its steps. The feed stays sound, and the next start puts the rest right."""

import os
import shutil
from dataclasses import replace
from itertools import count

import pytest

from rinfo_desktop._errors import StorageError
from rinfo_desktop._importing.job import import_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._importing.takeover import apply_takeover, prepare_takeover
from rinfo_desktop._model.attachments import with_document
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import draft_ids
from rinfo_desktop._workspace.workspace import Workspace
from tests.collector import Collector
from tests.faults.breaking import (
    FINISHED,
    KILLED,
    UNTOUCHED,
    DriveAway,
    FullDisk,
    HeldOpen,
    Kill,
    Scanned,
    strike,
)
from tests.soundness import DAY, NEW_YEAR_2020, all_records, live_in, next_format
from tests.workspaces import (
    BASE_URL,
    correct,
    files_in,
    make_workspace,
    publish,
    regulation,
    stored_pdf,
    typed,
)

THOROUGH = bool(os.getenv("RINFO_THOROUGH"))
LATER = NEW_YEAR_2020 + 30_000 * DAY


def saving(workspace, inputs):
    stored = records.load(workspace, 1)
    records.save(workspace, stored, with_document(stored.record, stored_pdf(workspace, "Ny text")))


def publishing_all(workspace, inputs):
    publishing.publish(workspace, publishing.plan(workspace, draft_ids(workspace)))


def withdrawing(workspace, inputs):
    publishing.withdraw(workspace, records.load(workspace, 1))


def compacting(workspace, inputs):
    publishing.rebuild(workspace, compact=True)


def changing_settings(workspace, inputs):
    workspace.change_settings({"feed": {"title": "Ny rubrik"}})
    write_public(workspace)


def importing_a_table(workspace, inputs):
    report = import_drafts(workspace, survey(workspace, [str(inputs / "tabell.csv")]))
    if remarks := [p.message for outcome in report.outcomes for p in outcome.problems if p.rule == "import"]:
        raise StorageError(remarks[0])


def taking_over(workspace, inputs):
    apply_takeover(workspace, prepare_takeover(workspace, str(inputs / "other" / "public")))


def migrating(workspace, inputs):
    """Opening it is what does that."""


JOBS = [
    *(saving, publishing_all, withdrawing, compacting, changing_settings),
    *(importing_a_table, taking_over, migrating),
]


def new_workspace(folder):
    workspace = make_workspace(folder)
    workspace.change_settings({"feed": {"page_size": 1}, "site": {"enabled": False}})
    write_public(workspace)
    return workspace


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    with new_workspace(folder / "usual") as workspace:
        correct(workspace, publish(workspace, regulation(workspace, 1)), title="Rättad")
        published = publish(workspace, regulation(workspace, 2))
        records.save(workspace, published, typed(workspace, published.record, title="Rättas nu"))
        records.create(workspace, replace(regulation(workspace, 3), files=()))
    with Workspace(shutil.copytree(folder / "usual", folder / "with site")) as workspace:
        workspace.change_settings({"site": {"enabled": True}})
        write_public(workspace)
    with new_workspace(folder / "other") as workspace:
        workspace.change_settings({"feed": {"title": "Den övertagna samlingen"}})
        publishing.withdraw(workspace, publish(workspace, regulation(workspace, 1)))
        publish(workspace, regulation(workspace, 2))
    new_workspace(folder / "empty").close()
    (folder / "bilaga.txt").write_text("En bilaga")
    rows = "Beteckning;Rubrik;Bilagor\nEMFS 2021:1;Första;bilaga.txt\nEMFS 2021:2;Andra;\n"
    (folder / "tabell.csv").write_text(rows, "utf-8")
    return folder


def opened(folder):
    return Workspace(folder, lambda: LATER)


def contents(workspace):
    """All that must never be found half changed."""
    return (
        [(stored.state, stored.record, stored.latest) for stored in all_records(workspace)],
        workspace.database.column("SELECT path FROM archives"),
        workspace.database.value("PRAGMA user_version"),
        workspace.feed_id,
    )


def collected(folder):
    return Collector(folder / "public", BASE_URL).poll()


def assert_whole(workspace):
    assert not is_unfinished(workspace)
    assert workspace.database.value("PRAGMA integrity_check") == "ok"
    assert collected(workspace.path) == live_in(workspace)
    # The list is what an upload sends.
    listed = workspace.database.column("SELECT path FROM public_files")
    assert sorted(listed) == sorted(files_in(workspace.public))
    files = [file for stored in all_records(workspace) for file in stored.record.files]
    assert all(workspace.store.is_sound(file.sha256) for file in files)


class Trial:
    def __init__(self, job, inputs, folder):
        self.job, self.inputs, self.folder = job, inputs, folder
        self.start = inputs / {taking_over: "empty", withdrawing: "with site"}.get(job, "usual")
        self.reset()
        with opened(folder) as workspace:
            self.before, self.feed_before = contents(workspace), collected(folder)
            job(workspace, inputs)
            assert_whole(workspace)
            self.after, self.feed_after = contents(workspace), collected(folder)
        self.public_after = files_in(folder / "public")

    def reset(self):
        shutil.rmtree(self.folder, ignore_errors=True)
        # Only the database is changed in place.
        shutil.copytree(
            self.start, self.folder, copy_function=os.link, ignore=lambda *_: ["workspace.sqlite"]
        )
        shutil.copy(self.start / "workspace.sqlite", self.folder)

    def run(self, folder):
        with opened(folder) as workspace:
            self.job(workspace, self.inputs)

    def check(self, ending):
        assert collected(self.folder) in (self.feed_before, self.feed_after)
        with opened(self.folder) as workspace:
            if is_unfinished(workspace):
                write_public(workspace)
            assert_whole(workspace)
            is_done = contents(workspace) == self.after and files_in(workspace.public) == self.public_after
            if not is_done:
                assert ending != FINISHED and "is recorded" not in ending
                # A row whose file cannot be stored comes in without it, and the report says so.
                is_partial = self.job is importing_a_table and ending != KILLED
                assert is_partial or contents(workspace) == self.before
                self.job(workspace, self.inputs)
                assert (contents(workspace), files_in(workspace.public)) == (self.after, self.public_after)


ENDINGS = {
    Kill: lambda ending: ending in (KILLED, FINISHED),
    FullDisk: lambda ending: ending == FINISHED or "full" in ending,
    HeldOpen: lambda ending: ending == FINISHED or "has the file open" in ending,
    DriveAway: lambda ending: ending != KILLED and "read-only" not in ending,
}
# With RINFO_THOROUGH=1 every job meets every fault at every step.
USUAL = {
    Kill: JOBS,
    FullDisk: [saving, publishing_all, compacting, importing_a_table, taking_over, migrating],
    HeldOpen: [saving, publishing_all, importing_a_table, migrating],
    DriveAway: [saving, compacting, changing_settings],
}


@pytest.fixture
def trial(job, inputs, tmp_path, monkeypatch):
    if job is migrating:
        next_format(tmp_path, monkeypatch)
    return Trial(job, inputs, tmp_path / "ws")


@pytest.mark.parametrize(
    ("fault", "job"),
    [(fault, job) for fault, jobs in USUAL.items() for job in (JOBS if THOROUGH else jobs)],
)
def test_a_fault_at_any_step_loses_nothing(trial, fault):
    endings = set()
    at_every_step = THOROUGH or (fault is Kill and trial.job not in (withdrawing, changing_settings))
    for number in count(1, 1 if at_every_step else 3):
        trial.reset()
        step, ending = strike(trial.run, fault(trial.folder), number)
        if ending == UNTOUCHED:
            break
        print(f"step {number}: {step}: {ending}")
        assert ENDINGS[fault](ending)
        trial.check(ending)
        endings.add(ending)
    assert endings - {FINISHED}


@pytest.mark.parametrize("job", [saving, publishing_all, changing_settings, migrating])
def test_a_virus_scanner_is_waited_for(trial):
    trial.reset()
    assert strike(trial.run, Scanned(trial.folder), 1)[1] == FINISHED
    trial.check(FINISHED)
