import os
import subprocess
import sys

import pytest

from rinfo_desktop._importing.job import import_drafts, preview_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._language import set_language
from rinfo_desktop._operations import publishing
from rinfo_desktop._parallel import shared, using_all_cores
from rinfo_desktop._workspace import meta
from rinfo_desktop._workspace.listing import draft_ids
from tests.benchmarks import collection
from tests.cores import dying_at_seven, inverted, other_cores, slowly_touching, with_process
from tests.workspaces import files_in, make_workspace

pytestmark = pytest.mark.windows


def test_results_come_in_order_from_another_process_that_speaks_the_users_language():
    set_language("sv")
    with other_cores(), using_all_cores():
        items, processes, languages = zip(*shared(with_process, range(100), 100), strict=True)
    assert (items, set(languages)) == (tuple(range(100)), {"sv"})
    assert os.getpid() not in processes


def test_what_is_taken_back_is_done_once_and_in_order():
    with other_cores(taking_back=True), using_all_cores():
        assert [item for item, _, _ in shared(with_process, range(500), 500)] == [*range(500)]


def test_little_work_starts_no_process():
    with using_all_cores():
        assert {process for _, process, _ in shared(with_process, range(99), 99)} == {os.getpid()}


def test_the_work_of_a_process_that_dies_is_done_here():
    with other_cores(), using_all_cores():
        assert [*shared(dying_at_seven, range(100), 100)] == [*range(100)]


def test_an_error_is_raised_after_the_results_before_it():
    found = []
    with other_cores(), using_all_cores(), pytest.raises(ZeroDivisionError):
        found += shared(inverted, [1, 2, 4, 5, 0, 8], 6)
    assert found == [1, 0.5, 0.25, 0.2]


def test_no_work_goes_on_after_its_block(tmp_path):
    paths = [tmp_path / str(number) for number in range(60)]
    with other_cores(), using_all_cores():
        with using_all_cores():
            next(shared(slowly_touching, paths, 60))
        touched = len([*tmp_path.iterdir()])
    assert touched == len([*tmp_path.iterdir()]) < 60


def test_the_other_processes_end_when_the_program_is_killed():
    script = (
        "from tests.cores import *; from rinfo_desktop._parallel import *\n"
        "with other_cores(), using_all_cores(): print(*shared(inverted, [1], 1), flush=True); time.sleep(99)"
    )
    program = subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    assert program.stdout.readline().strip() == b"1.0"
    program.kill()
    # The pipe is open for as long as any of them lives.
    program.communicate(timeout=30)


def test_an_import_and_a_publication_give_the_same_on_several_cores_as_on_one(tmp_path):
    table = collection.write_table(tmp_path, 45)
    with table.open("a", encoding="utf-8") as file:
        file.write(table.read_text("utf-8").splitlines()[2] + "\nNo such type,Högsta domstolen\n")

    def outcome(name):
        with make_workspace(tmp_path / name, collection.AGENCY) as workspace:
            workspace.clock = lambda: 1_800_000_000 * 10**9
            meta.FEED_ID.set(workspace.database, "tag:rinfo.example,2026:feed")
            sources = survey(workspace, [str(table)])
            reports = [[*job(workspace, sources).outcomes] for job in (preview_drafts, import_drafts)]
            planned = publishing.publish(workspace, publishing.plan(workspace, draft_ids(workspace)))
            return reports, [*planned], files_in(workspace.public)

    alone = outcome("alone")
    with other_cores() as given:
        assert outcome("shared") == alone
    assert len(alone[1]) == 45
    assert len(given) > 45 and not any(future.exception() for future in given)
