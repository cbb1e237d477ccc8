"""Workspaces and records for tests, made through the product's own operations."""

from rinfo_desktop._model.act_names import with_typed_names
from rinfo_desktop._model.attachments import PDF, with_document
from rinfo_desktop._model.field_text import read_field
from rinfo_desktop._model.record import Attachment
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.new_drafts import new_record
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.creation import create_workspace
from tests.pdfs import make_pdf

BASE_URL = "https://rinfo.example/flode"
PUBL = "http://rinfo.lagrummet.se/publ/"


def make_workspace(path, agency="Exempelmyndigheten", base_url=BASE_URL, **options):
    workspace = create_workspace(path, agency, "registrator@rinfo.example", base_url, **options)
    write_public(workspace)
    return workspace


def typed(workspace, record, **texts):
    """The record after typing each text into the field of that name."""
    form = workspace.catalogue.type_of(record.root)
    for name, text in texts.items():
        field = form.fields[name]
        record = field.assign(record, read_field(field, text, record, workspace.catalogue))
        record = with_typed_names(record, field, text, workspace.catalogue)
    return record


def stored_pdf(workspace, *lines, name="text.pdf"):
    digest = workspace.store.add([make_pdf(*lines)], durable=False)
    return Attachment(name, PDF, digest.sha256, digest.md5, digest.size, pages=1)


def regulation(workspace, number=1, year=2020, **texts):
    """A myndighetsföreskrift with nothing to warn of, and a PDF."""
    usual = {
        "arsutgava": str(year),
        "lopnummer": str(number),
        "title": f"Exempelmyndighetens föreskrifter om ämne {number}",
        "beslutsdatum": f"{year}-01-10",
        "utkomFranTryck": f"{year}-01-20",
        "ikrafttradandedatum": f"{year}-03-01",
        "bemyndigande": "11 § arkivförordningen (1991:446)",
    }
    record = new_record(workspace, workspace.catalogue.types["Myndighetsforeskrift"])
    return with_document(
        typed(workspace, record, **usual | texts), stored_pdf(workspace, f"Text {year}:{number}")
    )


def publish_drafts(workspace, *drafts):
    planned = publishing.plan(workspace, [draft.id for draft in drafts])
    assert [p.message for item in planned if item.blocked for p in item.problems] == []
    publishing.publish(workspace, planned)
    return [records.load(workspace, draft.id) for draft in drafts]


def publish(workspace, record):
    return publish_drafts(workspace, records.create(workspace, record))[0]


def correct(workspace, stored, **texts):
    return publish_drafts(
        workspace, records.save(workspace, stored, typed(workspace, stored.record, **texts))
    )[0]


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
