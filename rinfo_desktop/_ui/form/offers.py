"""What a field offers while one types in it."""

from contextlib import suppress

from rinfo_desktop._errors import StorageError
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.forms import Field, FieldKind
from rinfo_desktop._model.text import fold, shorten
from rinfo_desktop._progress import Pausing
from rinfo_desktop._workspace.listing import Query, searching
from rinfo_desktop._workspace.phrases import earlier_phrases
from rinfo_desktop._workspace.records import State
from rinfo_desktop._workspace.workspace import Workspace

_MOST = 8


def _documents(workspace: Workspace, typed: str, own_id: int) -> Pausing[list[tuple[str, str]]]:
    rows = yield from searching(workspace, Query(typed, in_texts=False), _MOST)
    return [
        (f"{row.identifier} – {shorten(row.title, 110)}", describe(row.uri, workspace.registry))
        for row in rows
        if row.uri and row.state is not State.WITHDRAWN and row.id != own_id
    ]


def offers_for(workspace: Workspace, field: Field, typed: str, own_id: int) -> Pausing[list[tuple[str, str]]]:
    listed = {
        FieldKind.ORGANISATION: (entry.name for entry in workspace.registry.organisations.values()),
        FieldKind.KEYWORD: iter(workspace.catalogue.keywords.values()),
    }
    wanted = fold(typed)
    texts = [text for text in listed.get(field.kind, ()) if wanted in fold(text)][:_MOST]
    documents = []
    with suppress(StorageError):
        texts += yield from earlier_phrases(workspace, field.prop, typed, _MOST)
        # A bemyndigande is a provision of someone else's act, never one of the agency's own documents.
        if field.kind is FieldKind.REFERENCE and field.provisions != "node":
            documents = yield from _documents(workspace, typed, own_id)
    named = {inserted for _, inserted in documents}
    return documents + [(text, text) for text in dict.fromkeys(texts) if text not in named]
