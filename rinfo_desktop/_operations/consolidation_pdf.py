"""The PDF of a consolidation that the program has worked together. It is set when the text is approved."""

from dataclasses import replace

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._model.amendments.working import with_working, working_of
from rinfo_desktop._model.attachments import PDF, with_document
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.dates import swedish_date, today
from rinfo_desktop._model.record import Attachment, Record
from rinfo_desktop._model.regulation_text.approval import document_key
from rinfo_desktop._model.regulation_text.blocks import RegulationText
from rinfo_desktop._model.text import clean
from rinfo_desktop._register.acts import UNDERLAG, uris_under
from rinfo_desktop._workspace.workspace import Workspace


def _heading(workspace: Workspace, record: Record) -> dict[str, str]:
    base, day = record.root.ref("rpubl:konsoliderar"), record.root.day("dct:issued")
    names = [describe(uri, workspace.registry) for uri in uris_under(record.root, UNDERLAG) if uri != base]
    wording = f"Lydelse den {swedish_date(day)}." if day else ""
    return {
        "identifier": describe(base, workspace.registry),
        "title": clean(record.title).rstrip(";"),
        "wording": wording + f" Ändringar är införda genom {', '.join(names)}." * bool(names),
    }


def gets_typeset_pdf(record: Record) -> bool:
    """Tell whether the program makes the record's PDF. One that staff have attached is left alone."""
    working = working_of(record)
    return bool(working and document_key(record) in ("", working.printed))


def has_outdated_pdf(workspace: Workspace, record: Record) -> bool:
    working = working_of(record)
    return bool(
        working and gets_typeset_pdf(record) and working.heading != to_json(_heading(workspace, record))
    )


def with_pdf(workspace: Workspace, record: Record, text: RegulationText) -> Record:
    from rinfo_desktop._formats.pdf import count_pages
    from rinfo_desktop._formats.text_markup import authenticity
    from rinfo_desktop._formats.text_pdf import write_text_pdf

    working, heading = working_of(record), _heading(workspace, record)
    assert working
    day = record.root.day("dct:issued") or today()
    shown = heading | {"agency": workspace.settings.agency, "authenticity": authenticity(record)}
    digest = workspace.store.add([write_text_pdf(text, shown, day)])
    name, pages = (
        f"{heading['identifier'].replace(':', '-')} {day}.pdf",
        count_pages(workspace.store.path(digest.sha256)),
    )
    record = with_document(record, Attachment(name, PDF, digest.sha256, digest.md5, digest.size, pages))
    return with_working(record, replace(working, printed=digest.sha256, heading=to_json(heading)))
