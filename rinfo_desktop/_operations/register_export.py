"""The list of regulations as a file."""

from collections.abc import Iterator

from rinfo_desktop._formats.table_writer import write_csv, write_xlsx
from rinfo_desktop._model.legal_status import Standing
from rinfo_desktop._register.regulation_list import TITLE, Register
from rinfo_desktop._workspace.workspace import Workspace

FORMATS = ("csv", "xlsx", "html", "pdf")
_HEADER = (
    *("Beteckning", "Slag", "Grundförfattning", "Rubrik", "Ändringar", "Bemyndigande", "Celex"),
    *("Ikraftträdande", "Status", "Anmärkning", "Del", "Avser dag", "URI"),
)


def table_of(register: Register) -> Iterator[tuple[str, ...]]:
    yield _HEADER
    for entry in register.entries:
        base = "" if entry.head.wording else entry.head.identifier
        for line in (entry.head, *entry.amendments):
            yield (
                line.identifier,
                "Ändringsförfattning" if line.wording else "Grundförfattning",
                *(base, line.title, line.wording, line.basis, line.celex, line.starts),
                "Okänd status" if line.standing is Standing.UNKNOWN else "Gäller",
                *(line.remark, entry.part, str(register.day), line.uri),
            )


def _html(workspace: Workspace, register: Register) -> bytes:
    from rinfo_desktop._site.look import read_look
    from rinfo_desktop._site.templates import Renderer
    from rinfo_desktop._site.views import entry_values

    entries = [entry_values(entry, linked=False) for entry in register.entries]
    values = {"title": TITLE, "day": str(register.day), "entries": entries}
    return Renderer(read_look(workspace)).page("printed.html", "", values)


def export(workspace: Workspace, register: Register, file_format: str) -> bytes:
    match file_format:
        case "csv":
            return write_csv(table_of(register))
        case "xlsx":
            return write_xlsx({f"Förteckning {register.day}": table_of(register)})
        case "html":
            return _html(workspace, register)
    from rinfo_desktop._register.pdf import write_pdf
    from rinfo_desktop._site.look import palette, read_look

    return write_pdf(register, palette(read_look(workspace).colour)["ink"])
