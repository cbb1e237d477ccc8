from rinfo_desktop._model import attachments
from rinfo_desktop._model.attachments import PDF, XHTML
from rinfo_desktop._model.record import Attachment, FileRole, Node, Record


def file(name, media_type=PDF):
    return Attachment(name, media_type, sha256=name, md5=name, size=1)


def with_bilagor(*names):
    record = attachments.with_document(Record(Node()), file("text"))
    for name in names:
        record = attachments.with_bilaga(record, file(name))
    return record


def bilagor(record):
    assert len(record.root.values("rpubl:bilaga")) == len(record.files) - 1
    return [(f.name, f.part, attachments.bilaga_title(record, f.part)) for f in record.files[1:]]


def test_removing_a_bilaga_closes_the_gap_and_keeps_typed_titles():
    record = attachments.with_bilaga_title(with_bilagor("a", "b", "c"), "#bilaga_3", "Karta")
    record = attachments.without_file(record, record.files[1])
    assert bilagor(record) == [("b", "#bilaga_1", "Bilaga 1"), ("c", "#bilaga_2", "Karta")]


def test_a_bilaga_moves_up_but_never_past_the_document():
    record = with_bilagor("a", "b")
    record = attachments.moved_up(record, record.files[2])
    assert bilagor(record) == [("b", "#bilaga_1", "Bilaga 1"), ("a", "#bilaga_2", "Bilaga 2")]
    assert attachments.moved_up(record, record.files[1]) == record


def test_the_pdf_is_the_document_and_a_web_page_stands_beside_it():
    record = Record(Node())
    for attached in (file("page", XHTML), file("old"), file("new")):
        record = attachments.with_document(record, attached)
    assert [(f.name, f.role) for f in record.files] == [
        ("new", FileRole.DOCUMENT),
        ("page", FileRole.ALTERNATE),
    ]
