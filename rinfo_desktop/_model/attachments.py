"""Functions that attach and detach files, and keep bilagor numbered alike in the RDF and the Atom entry."""

import re
from dataclasses import replace
from itertools import count

from rinfo_desktop._model.record import TYPE, Attachment, FileRole, Node, Record, Ref, Text, Value, typed_node
from rinfo_desktop._model.transform import rename

PDF = "application/pdf"
XHTML = "application/xhtml+xml"
HTML = "text/html"
RDF_XML = "application/rdf+xml"
DOCUMENT_TYPES = (PDF, XHTML, HTML)
BILAGA = "rpubl:bilaga"
_STANDARD_TITLE = re.compile(r"Bilaga (\d+)")


def is_level2(file: Attachment) -> bool:
    """Tell whether a file is the document's Swedish text as XHTML."""
    return file.media_type == XHTML and file.role is not FileRole.ENCLOSURE and file.language in ("", "sv")


def with_document(record: Record, file: Attachment) -> Record:
    """Attach the file in place of one of its format. A PDF is the document; other formats are alternates."""
    web_page = (XHTML, HTML)
    same = web_page if file.media_type in web_page else (file.media_type,)
    kept = [f for f in record.files if f.role is FileRole.ENCLOSURE or f.media_type not in same or f.language]
    return _with_files(record, [replace(file, role=FileRole.ALTERNATE, part=""), *kept])


def _with_files(record: Record, files: list[Attachment]) -> Record:
    versions = [file for file in files if file.role is not FileRole.ENCLOSURE]
    versions.sort(key=lambda file: (file.media_type != PDF, file.language not in ("", "sv")))
    roles = (
        replace(f, role=FileRole.ALTERNATE if place else FileRole.DOCUMENT)
        for place, f in enumerate(versions)
    )
    return replace(record, files=(*roles, *(file for file in files if file.role is FileRole.ENCLOSURE)))


def _part_of(value: Value) -> str:
    """Return the fragment that a described bilaga has, or would get from its title."""
    if isinstance(value, Text):
        return ""
    title = _STANDARD_TITLE.fullmatch(value.text("dct:title")) if isinstance(value, Node) else None
    if not value.uri:
        return f"#bilaga_{title[1]}" if title else ""
    return "#" + value.uri.partition("#")[2]


def _standard_title(part: str) -> Text:
    return Text(f"Bilaga {part.removeprefix('#bilaga_')}", "sv")


def with_bilaga(record: Record, file: Attachment) -> Record:
    """Attach the file under the first free number, and describe it unless the RDF already does."""
    taken = {attached.part for attached in record.files}
    part = next(part for number in count(1) if (part := f"#bilaga_{number}") not in taken)
    values = record.root.values(BILAGA)
    place = next((i for i, value in enumerate(values) if _part_of(value) == part), len(values))
    node = typed_node("foaf:Document", ("dct:title", _standard_title(part)), uri=part)
    if place < len(values) and isinstance(described := values[place], Node):
        typed = described if described.type else described.adding(TYPE, Ref("foaf:Document"))
        node = typed._replace(uri=part)
    values[place : place + 1] = [node]
    files = (*record.files, replace(file, role=FileRole.ENCLOSURE, part=part))
    return replace(record.with_values(BILAGA, values), files=files)


def replacing(record: Record, old: Attachment, new: Attachment) -> Record:
    new = replace(new, role=old.role, part=old.part, language=old.language)
    return _with_files(record, [new if file == old else file for file in record.files])


def without_file(record: Record, file: Attachment) -> Record:
    """Detach the file. Later bilagor move up, so that the numbers have no gap."""
    record_after = _with_files(record, [attached for attached in record.files if attached != file])
    if not file.part:
        return record_after
    kept = [value for value in record.root.values(BILAGA) if _part_of(value) != file.part]
    parts = [attached.part for attached in record.files if attached.part]
    remaining = [part for part in parts if part != file.part]
    return _renumbered(record_after.with_values(BILAGA, kept), dict(zip(remaining, parts, strict=False)))


def moved_up(record: Record, file: Attachment) -> Record:
    """Swap a bilaga's place and number with those of the bilaga before it."""
    files = list(record.files)
    place = files.index(file)
    if not (place and file.part and files[place - 1].part):
        return record
    before = files[place - 1]
    files[place - 1 : place + 1] = [file, before]
    return _renumbered(replace(record, files=tuple(files)), {file.part: before.part, before.part: file.part})


def _renumbered(record: Record, parts: dict[str, str]) -> Record:
    for old, new in parts.items():
        if bilaga_title(record, old) == _standard_title(old).value:
            record = with_bilaga_title(record, old, _standard_title(new).value)
    files = tuple(replace(file, part=parts.get(file.part, file.part)) for file in record.files)
    return replace(rename(record, parts), files=files)


def bilaga_title(record: Record, part: str) -> str:
    return next((node.text("dct:title") for node in record.root.nodes(BILAGA) if node.uri == part), "")


def with_bilaga_title(record: Record, part: str, title: str) -> Record:
    text = Text(title, "sv") if title else _standard_title(part)
    values = [
        value.with_values("dct:title", [text]) if isinstance(value, Node) and value.uri == part else value
        for value in record.root.values(BILAGA)
    ]
    return record.with_values(BILAGA, values)
