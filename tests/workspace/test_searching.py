"""A search that pauses finds what one pass would, wherever the pauses fall."""

from itertools import product

import pytest

from rinfo_desktop._progress import completed
from rinfo_desktop._workspace import listing, phrases, records, text_index
from rinfo_desktop._workspace.listing import Query
from tests.workspaces import regulation, typed

SUBJECTS = ["hamn", "vågar", "hamn", "hamn", "mätdon", "mätdon", "mätdon", "vågar", "mätdon", "hamn"]


@pytest.fixture(params=[1, 2, 3, 9, 10])
def stretch(request, monkeypatch):
    for module in (listing, phrases):
        monkeypatch.setattr(module, "STRETCH", request.param)
    monkeypatch.setattr(text_index, "MOST_CANDIDATES", request.param)


def test_records_are_found_once_each_and_in_order(workspace, stretch):
    model = regulation(workspace)
    with workspace.database.transaction():
        for place, subject in enumerate(SUBJECTS):
            # Pairs share a number, so that a stretch can end between two with the same sort key.
            records.create(workspace, typed(workspace, model, lopnummer=str(place // 2 + 1), title=subject))
    for text, oldest_first in product(
        ("", "hamn", "vågar", "finns inte", "mn", "r", "do", "zz"), (True, False)
    ):
        query = Query(text, oldest_first=oldest_first)
        wanted = [place for place, subject in enumerate(SUBJECTS, 1) if text in subject]
        wanted.sort(reverse=not oldest_first)
        assert [row.id for row in listing.search(workspace, query)] == wanted
        assert [row.id for row in completed(listing.searching(workspace, query, 3))] == wanted[:3]


def test_earlier_phrases_are_found_once_each_and_in_order(workspace, stretch):
    texts = [f"{place} {subject}" for place, subject in enumerate(SUBJECTS)]
    phrases.remember_phrases(workspace, product(("dct:subject", "dct:creator"), texts))
    for text, limit in product(("hamn", "mätdon", "finns inte"), (2, 8)):
        found = completed(phrases.earlier_phrases(workspace, "dct:subject", text, limit))
        assert found == [each for each in texts if text in each][:limit]
