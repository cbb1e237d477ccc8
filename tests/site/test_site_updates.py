"""A site that is kept up to date, step by step, is the site that would be made from nothing."""

import shutil
import tempfile
from contextlib import contextmanager
from datetime import UTC, date, datetime
from itertools import count
from pathlib import Path
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from rinfo_desktop._errors import Cancelled, RinfoError
from rinfo_desktop._feed.folder_writer import FileWriter
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.legal_status import Stated
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._operations.stated_status import state_status
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._site import layout
from rinfo_desktop._site.store import PageKind
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.listing import holders
from tests.regulations import amendment, consolidation, decision, repeal, uri
from tests.sites import assert_whole, text_of
from tests.workspaces import PUBL, files_in, make_workspace, publish, regulation

DERIVED = "acts effects site_documents site_reads site_shelves site_pages site_copies"
YEAR = 365 * 86400 * 10**9

numbers = st.tuples(st.sampled_from([2019, 2020]), st.sampled_from([1, 2, 101]))
days = st.sampled_from(["", "2020-03-01", "2101-06-01", "2103-01-01"])
steps = st.tuples(
    st.sampled_from(
        [
            "base",
            "base",
            "base",
            "amend",
            "amend",
            "repeal",
            "repeal",
            "consolidate",
            "decide",
            "decide",
            "withdraw",
            "state",
            "name",
            "wait",
        ]
    ),
    numbers,
    numbers,
    days,
    st.lists(st.sampled_from(["hamn", "Hamn", "Hamnar", "HAMN", "Åska", "3D"]), max_size=2).map("; ".join),
    st.none() | st.integers(0, 12),
)


@contextmanager
def small_pages():
    with patch.dict(layout.MOST, {PageKind.LIST: 1, PageKind.SEARCH: 2}), patch("os.fsync"):
        yield


def stopping_after(reports):
    made = count()

    def progress(*_):
        if next(made) == reports:
            raise Cancelled

    return progress


def take(workspace, action, own, another, day, keywords, reports):
    (year, number), target, progress = own, "{}:{}".format(*another), stopping_after(reports)
    texts = {"keywords": keywords, "ikrafttradandedatum": day}
    live = [row for row in holders(workspace, uri(target)) if row.state in ("published", "correction")]
    makers = {
        "base": lambda: regulation(workspace, number, year, **texts),
        "amend": lambda: amendment(workspace, target, number, year, **texts),
        "repeal": lambda: repeal(workspace, target, number, year, **texts),
        "consolidate": lambda: consolidation(workspace, target, issued=day or "2020-01-01"),
        "decide": lambda: decision(workspace, number, keywords=keywords, lagrum=f"2 § EMFS {target}"),
    }
    if action in makers:
        record = makers[action]()
        present = holders(workspace, identify(record.root, workspace.catalogue).uri)
        if present:
            draft = records.save(workspace, records.load(workspace, present[0].id), record)
        else:
            draft = records.create(workspace, record)
        publishing.publish(workspace, publishing.plan(workspace, [draft.id]), progress)
    elif action == "withdraw" and live:
        publishing.withdraw(workspace, records.load(workspace, live[0].id), progress)
    elif action == "state" and live:
        state_status(workspace, uri(target), Stated(ends=date.fromisoformat(day) if day else None), progress)
    elif action == "name":
        workspace.register(NamedAct(uri(target), "hamnföreskrifterna"))
    elif action == "wait":
        now = workspace.clock()
        workspace.clock = lambda: now + 2 * YEAR


def made_from_nothing(workspace):
    for table in DERIVED.split():
        workspace.database.run(f"DELETE FROM {table}")
    workspace.database.run("DELETE FROM meta WHERE name GLOB 'acts_*' OR name GLOB 'site_*'")
    shutil.rmtree(workspace.public)
    publishing.rebuild(workspace)
    return files_in(workspace.public)


@settings(max_examples=8)
@given(st.lists(steps, min_size=8, max_size=16))
def test_an_updated_site_equals_one_made_from_nothing(taken):
    with (
        tempfile.TemporaryDirectory() as folder,
        small_pages(),
        make_workspace(Path(folder, "w")) as workspace,
    ):
        workspace.database.run("PRAGMA synchronous = OFF")
        workspace.clock = lambda: 130 * YEAR
        for step in taken:
            try:
                take(workspace, *step)
            except RinfoError as error:
                assert isinstance(error.__cause__ or error, Cancelled)
        write_public(workspace)
        assert not is_unfinished(workspace)
        assert_whole(workspace)
        updated = files_in(workspace.public)
        shutil.rmtree(workspace.public)
        publishing.rebuild(workspace)
        assert updated == files_in(workspace.public) == made_from_nothing(workspace)


def test_the_list_is_for_the_swedish_day_of_the_latest_publication(workspace):
    def at(*moment):
        workspace.clock = lambda: int(datetime(*moment, tzinfo=UTC).timestamp()) * 10**9

    at(2099, 12, 31, 22, 59)
    publish(workspace, regulation(workspace))
    publish(workspace, repeal(workspace, "2020:1", ikrafttradandedatum="2100-01-01"))
    text = text_of(workspace, "forteckning/index.html")
    assert "läget 2099-12-31" in text
    assert "Upphävd från 2100-01-01" in text
    at(2099, 12, 31, 23, 0)
    publish(workspace, decision(workspace))
    text = text_of(workspace, "forteckning/index.html")
    assert "läget 2100-01-01" in text
    assert "2020:1" not in text


def test_a_name_in_the_registry_reaches_the_pages_that_cite_the_act(workspace):
    publish(workspace, regulation(workspace, bemyndigande="6 § SFS 2006:1213"))
    workspace.register(NamedAct(f"{PUBL}sfs/2006:1213", "förordningen om hamnskydd"))
    write_public(workspace)
    assert "6 § förordningen (2006:1213) om hamnskydd" in text_of(workspace, "forteckning/index.html")


def test_long_lists_are_divided_by_what_readers_know(workspace):
    with small_pages():
        for number, day in enumerate(("2019-03-01", "2019-05-04", "2019-05-04"), 1):
            publish(workspace, decision(workspace, number, avgorandedatum=day))
        for number in (1, 101):
            publish(workspace, regulation(workspace, number))
    assert text_of(workspace, "ar/2019.html").endswith("2019 Maj 2019 Mars 2019")
    assert text_of(workspace, "ar/2019-m05.html").count("4 maj 2019, del ") == 2
    assert text_of(workspace, "forteckning/index.html").endswith("EMFS 2020:1–99 EMFS 2020:100–199")


def test_a_new_part_of_a_list_is_written_with_the_page_that_names_it_and_none_above(workspace):
    with small_pages():
        for number, day in enumerate(("2019-03-01", "2019-05-04", "2019-05-04"), 1):
            publish(workspace, decision(workspace, number, avgorandedatum=day))
        with patch.object(FileWriter, "put", autospec=True, side_effect=FileWriter.put) as put:
            publish(workspace, decision(workspace, 4, avgorandedatum="2019-05-04"))
    lists = sorted(path for (_, path, *_), _ in put.call_args_list if path.startswith("ar/"))
    assert lists == ["ar/2019-m05-04-1.html", "ar/2019-m05.html"]
