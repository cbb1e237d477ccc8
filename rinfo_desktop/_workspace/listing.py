"""Finding records, from the index alone and a page at a time."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rinfo_desktop._errors import Refused
from rinfo_desktop._language import tr
from rinfo_desktop._model import citations
from rinfo_desktop._model.text import clean, fold
from rinfo_desktop._progress import Pausing, completed
from rinfo_desktop._workspace.database import STRETCH
from rinfo_desktop._workspace.records import State, identifier_key, unspaced
from rinfo_desktop._workspace.text_index import HAS_WORDS, candidates, match_for
from rinfo_desktop._workspace.workspace import Workspace

_COLUMNS = "id, state, type, uri, identifier, title, year, coalesce(seq, 0), unreviewed, sort_key"
_MOST_WORDS = 20
_HOLDING = (State.PUBLISHED, State.CORRECTION, State.DRAFT, State.WITHDRAWN)

# Where a record stands in the order of the list.
Place = tuple[str, int]
Conditions = list[tuple[str, Sequence[object]]]


class Row(NamedTuple):
    id: int
    state: State
    type: str
    uri: str
    identifier: str
    title: str
    year: str
    seq: int
    unreviewed: bool
    sort_key: str

    @property
    def place(self) -> Place:
        return self.sort_key, self.id


class Query(NamedTuple):
    text: str = ""
    type: str = ""
    year: str = ""
    state: str = ""
    oldest_first: bool = False
    in_texts: bool = True

    @property
    def words(self) -> list[str]:
        # "t170-08" finds "T 170-08".
        text = re.sub(r"\b([a-z]{1,4})(?=\d+-\d\d\b)", r"\1 ", fold(self.text))
        return sorted(text.split(), key=len, reverse=True)[:_MOST_WORDS]


def _row(found: Any) -> Row:
    record_id, state, kind, uri, identifier, title, year, seq, unreviewed, *index = found
    return Row(record_id, State(state), kind, uri, identifier, title, year, seq, bool(unreviewed), *index)


def _select(workspace: Workspace, clause: str, *values: object) -> list[Row]:
    return [
        _row(found) for found in workspace.database.rows(f"SELECT {_COLUMNS} FROM records {clause}", *values)
    ]


def _stretch(
    query: Query, after: Place | None, conditions: Conditions, index: str = "INDEXED BY records_in_order"
) -> tuple[str, list[object]]:
    order, beyond = ("sort_key, id", ">") if query.oldest_first else ("sort_key DESC, id DESC", "<")
    if after:
        conditions = [*conditions, (f"(sort_key, id) {beyond} (?, ?)", after)]
    where = " AND ".join(condition for condition, _ in conditions) or 1
    values = [value for _, values in conditions for value in values]
    return f"{index} WHERE {where} ORDER BY {order} LIMIT ?", values


def searching(
    workspace: Workspace, query: Query, limit: int, after: Place | None = None
) -> Pausing[list[Row]]:
    """Find a page of the records whose values or text hold every word, in any case and with any accents."""
    filters = {"type": query.type, "year": query.year, "state": query.state}
    wanted: Conditions = [(f"{name} = ?", [value]) for name, value in filters.items() if value]
    if words := query.words:
        in_values, in_text = (
            " AND ".join(["instr(search, ?)"] * len(words)),
            match_for(query.text * query.in_texts),
        )
        wanted.append((f"({in_values} OR {HAS_WORDS})", [*words, in_text]))
        if (ids := candidates(workspace.database, words, in_text)) is not None:
            wanted.append(("id IN (SELECT value FROM json_each(?))", [json.dumps(ids)]))
            clause, values = _stretch(query, after, wanted, "NOT INDEXED")
            return _select(workspace, clause, *values, limit)
    within, found = f"(sort_key, id) {'<=' if query.oldest_first else '>='} (?, ?)", list[Row]()
    while True:
        clause, values = _stretch(query, after, [])
        ends = workspace.database.rows(
            f"SELECT sort_key, id FROM records {clause} OFFSET ?", *values, 1, STRETCH
        )
        clause, values = _stretch(query, after, [*wanted, *((within, end) for end in ends)])
        found += _select(workspace, clause, *values, limit - len(found))
        if len(found) == limit or not ends:
            return found
        after = ends[0]
        yield


def search(workspace: Workspace, query: Query) -> Iterator[Row]:
    """Yield every record that the query finds."""
    after = None
    while rows := completed(searching(workspace, query, STRETCH, after)):
        yield from rows
        after = rows[-1].place


def rows_of(workspace: Workspace, record_ids: Sequence[int]) -> list[Row]:
    return [row for record_id in record_ids for row in _select(workspace, "WHERE id = ?", record_id)]


def types_of(workspace: Workspace, record_ids: Sequence[int]) -> list[str]:
    sql = "SELECT DISTINCT type FROM records WHERE id IN (SELECT value FROM json_each(?))"
    return workspace.database.column(sql, json.dumps(list(record_ids)))


def draft_ids(workspace: Workspace, only_unreviewed: bool = False) -> list[int]:
    sql = "SELECT id FROM records WHERE state IN (?, ?) AND unreviewed >= ? ORDER BY sort_key, id"
    return workspace.database.column(sql, State.DRAFT, State.CORRECTION, only_unreviewed)


def nameless_drafts_with(workspace: Workspace, sha256: str) -> list[int]:
    """Return the drafts that have no URI yet and hold the file with this digest."""
    sql = "SELECT id FROM records WHERE unspaced_uri = '' AND instr(draft, ?)"
    return workspace.database.column(sql, sha256)


def drafts_with(workspace: Workspace, text: str) -> list[int]:
    sql = "SELECT id FROM records WHERE state IN (?, ?) AND instr(draft, ?)"
    return workspace.database.column(sql, State.DRAFT, State.CORRECTION, text)


def mentioning(workspace: Workspace, text: str) -> list[tuple[int, str]]:
    """Return the id and identifier of each record whose stored values hold the text, withdrawn ones apart."""
    sql = "SELECT id, identifier FROM records LEFT JOIN changes USING (seq) WHERE state != ?"
    return workspace.database.rows(f"{sql} AND coalesce(draft, record) LIKE ?", State.WITHDRAWN, f"%{text}%")


def draft_count(workspace: Workspace, only_unreviewed: bool = False) -> int:
    sql = "SELECT count(*) FROM records WHERE state IN (?, ?) AND unreviewed >= ?"
    return int(workspace.database.value(sql, State.DRAFT, State.CORRECTION, only_unreviewed))


def _distinct(workspace: Workspace, column: str) -> list[str]:
    """Return a column's values by leaping through its index, all of which DISTINCT would read."""
    following = f"SELECT min({column}) FROM records WHERE {column} > "
    return workspace.database.column(
        f"WITH RECURSIVE found(value) AS ({following} '' UNION ALL SELECT ({following} value) FROM found"
        " WHERE value IS NOT NULL) SELECT value FROM found WHERE value IS NOT NULL"
    )


def used_types(workspace: Workspace) -> list[str]:
    return _distinct(workspace, "type")


def used_years(workspace: Workspace) -> list[str]:
    return _distinct(workspace, "year")[::-1]


def next_number(workspace: Workspace, numbering: str, year: str, ignored_id: int = 0) -> int:
    """Return the number after the highest in use. The number of a withdrawn document is free again."""
    sql = "SELECT number FROM records WHERE numbering = ? AND year = ? AND id != ? AND state != ?"
    highest = workspace.database.value(
        f"{sql} ORDER BY number DESC LIMIT 1", numbering, year, ignored_id, State.WITHDRAWN
    )
    return int(highest or 0) + 1


def namesakes(workspace: Workspace, uri: str) -> list[Row]:
    """Return the records whose draft, live version or second URI is `uri`, spacing apart."""
    return _select(
        workspace,
        "WHERE id IN (SELECT id FROM records WHERE unspaced_uri = ?1"
        " UNION ALL SELECT id FROM records WHERE alias = ?2 AND alias != ''"
        " UNION ALL SELECT record_id FROM heads JOIN changes USING (seq) WHERE heads.uri = ?2 AND live)",
        unspaced(uri),
        uri,
    )


def holders(workspace: Workspace, uri: str) -> list[Row]:
    """Return the records that go by exactly this URI: live ones first, withdrawn ones last."""
    found = namesakes(workspace, uri) if uri else []
    rows = [row for row in found if row.uri == uri or unspaced(row.uri) != unspaced(uri)]
    return sorted(rows, key=lambda row: (_HOLDING.index(row.state), -row.seq))


def find(workspace: Workspace, name: str) -> Row:
    """Return the record that a URI, an identifier or "#" and its id names."""
    name = clean(name)
    if re.fullmatch("#[0-9]{1,15}", name) and (numbered := _select(workspace, "WHERE id = ?", int(name[1:]))):
        return numbered[0]
    rows = holders(workspace, name) or holders(workspace, citations.modern_uri(name, workspace.registry))
    if not rows and name:
        rows = _select(workspace, "WHERE identifier_key = ?", identifier_key(name))
        rows = [row for row in rows if row.state is not State.WITHDRAWN] or rows
        if len(uris := sorted({row.uri for row in rows})) > 1:
            raise Refused(
                tr(
                    "Several documents are called {name}. Give one of their URIs: {uris}",
                    name=name,
                    uris=", ".join(uris),
                )
            )
    if not rows:
        cited = citations.read_references(name, workspace.registry)
        uris = citations.spellings(cited[0]) if len(cited) == 1 and isinstance(cited[0], str) else []
        rows = [row for uri in uris for row in holders(workspace, uri)]
    if not rows:
        raise Refused(tr("The workspace has no document {name}.", name=name))
    return rows[0]


def number_before(workspace: Workspace, numbering: str, year: str, number: int, own_id: int) -> int:
    """Return the highest number below this one that another record holds, withdrawn ones apart, or 0."""
    sql = (
        "SELECT number FROM records WHERE numbering = ? AND year = ? AND number < ?"
        " AND id != ? AND state != ? ORDER BY number DESC LIMIT 1"
    )
    return workspace.database.value(sql, numbering, year, number, own_id, State.WITHDRAWN) or 0
