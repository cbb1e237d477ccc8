import pytest

from rinfo_desktop._model.record import Text
from rinfo_desktop._reading.reading import PdfKind
from tests.reading.typesetting import LAYOUTS, TITLE, plain, read

PRINTED = ("Utkom från trycket", "den 12 maj 2021")


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("number", [("NFS 2021:4",), ("NFS", "2021:4"), ("NFS 2021:4", "Saknr M 16")])
def test_the_heading_is_read_wherever_the_number_stands(tmp_path, layout, number):
    reading = read(tmp_path, layout=layout, stamp=(*number, *PRINTED))
    assert (reading.kind, reading.type, reading.notice) == (PdfKind.REGULATION, "Myndighetsforeskrift", "")
    assert reading.identifier == "NFS 2021:4"
    assert reading.values("dct:title") == [Text(TITLE, "sv")]
    assert plain(reading, "beslutsdatum") == ["2021-05-06"]
    assert plain(reading, "utkomFranTryck") == ["2021-05-12"]
    assert plain(reading, "bemyndigande") == ["sfs/1998:899#p_47"]
    assert plain(reading, "ikrafttradandedatum") == ["2021-07-01"]


@pytest.mark.parametrize(
    ("printed", "identifier", "series"),
    [
        (["HSLF-FS", "2021:43"], "HSLF-FS 2021:43", "fs/hslf-fs"),
        (["SOSFS", "2021:9 (M och S)"], "SOSFS 2021:9", "fs/sosfs"),
        (["LIVSFS 2021:10", "(H 34)"], "LIVSFS 2021:10", "fs/livsfs"),
        (["SCB–FS 2021:12"], "SCB-FS 2021:12", "fs/scb-fs"),
        (["SJÖFS 2021: 3"], "SJÖFS 2021:3", "fs/sjoefs"),
        (["14 FS 2021:123"], "14FS 2021:123", "fs/14fs"),
        (["01FS 2021:7"], "01FS 2021:7", "fs/01fs"),
        (["MIGRFS 04/2021"], "MIGRFS 2021:4", "fs/migrfs"),
        (["SiSFS 2021:1"], "SiSFS 2021:1", "fs/sisfs"),
        (["NYMFS 2021:1"], "NYMFS 2021:1", "fs/nymfs"),
        (["NYM-FS", "2021:1"], "NYM-FS 2021:1", "fs/nym-fs"),
        (["NFS 2021:1AR"], "NFS 2021:1AR", "fs/nfs"),
        (["2021:4"], "NFS 2021:4", "fs/nfs"),
        (["NFS 2015:2", "NFS 2021:4"], "NFS 2021:4", "fs/nfs"),
        (["NFS 2021:4", "Upphävd genom", "NFS 2024:1"], "NFS 2021:4", "fs/nfs"),
    ],
)
def test_numbers(tmp_path, printed, identifier, series):
    reading = read(tmp_path, stamp=(*printed, *PRINTED))
    assert reading.identifier == identifier
    assert plain(reading, "forfattningssamling") == [series]
    assert plain(reading, "arsutgava") + plain(reading, "lopnummer") == identifier.split()[1].split(":")


def test_a_draft_has_no_number_and_does_not_borrow_its_bases(tmp_path):
    title = "Föreskrifter om ändring i Naturvårdsverkets föreskrifter (NFS 2015:2) om buller;"
    reading = read(tmp_path, stamp=("NFS 2021:xx",), title=title)
    assert (reading.kind, reading.identifier) == (PdfKind.REGULATION, "")
    assert plain(reading, "andrar") == ["nfs/2015:2"]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (["Publicerad", "den 12 maj 2021"], ["2021-05-12"]),
        (["Publicerad den", "12 maj 2021"], ["2021-05-12"]),
        (["Publicerad: 2021-05-12"], ["2021-05-12"]),
        (["Utkom från", "trycket den", "12 maj 2021"], ["2021-05-12"]),
        (["Utkom från trycket", "den 12 septem-", "ber 2021"], ["2021-09-12"]),
        (["Utkom från trycket", "12 sept. 2021", "SJÖFART"], ["2021-09-12"]),
        (["Utkom den 12 maj 2021"], ["2021-05-12"]),
        (["Utkom från trycket", "den 12 maj"], []),
        (["Utkom från trycket", "den 31 april 2021"], []),
    ],
)
def test_dates_of_printing(tmp_path, printed, expected):
    reading = read(tmp_path, stamp=("NFS 2021:4", *printed))
    assert plain(reading, "utkomFranTryck") == expected
    assert plain(reading, "dct:title") == [TITLE]


@pytest.mark.parametrize(
    "decision",
    [
        "beslutad den 6 maj 2021",
        "Beslutade den 6 maj 2021.^1",
        "beslutade 2021-05-06.",
        "Beslutade: 6 maj 2021",
        "beslutat den 6:e maj 2021.",
        "utfärdade den 6 maj 2021.",
        "beslutade i Norrköping den 6 maj 2021.",
        "beslutade av styrelsen för Myndigheten för samhällsskydd och beredskap vid sammanträde den 6 maj "
        "2021.",
    ],
)
def test_dates_of_decision(tmp_path, decision):
    reading = read(tmp_path, decision=decision)
    assert plain(reading, "beslutsdatum") == ["2021-05-06"]
    assert plain(reading, "dct:title") == [TITLE]


def test_the_decision_may_share_a_line_with_the_title_or_the_printing(tmp_path):
    reading = read(tmp_path, title="Föreskrifter om buller; beslutade den 6 maj 2021.", decision="")
    assert plain(reading, "dct:title") + plain(reading, "beslutsdatum") == [
        "Föreskrifter om buller",
        "2021-05-06",
    ]
    both = "Beslutade den 6 maj 2021. Utkom från trycket den 12 maj 2021."
    reading = read(tmp_path, stamp=("AFS 2021:4",), decision=both)
    assert plain(reading, "beslutsdatum") + plain(reading, "utkomFranTryck") == ["2021-05-06", "2021-05-12"]


@pytest.mark.parametrize(
    ("printed", "title"),
    [
        (
            "Föreskrifter om till-\nlämpning av bygg-\noch rivningsregler;",
            "Föreskrifter om tillämpning av bygg- och rivningsregler",
        ),
        (
            "Föreskrifter om CE-\nmärkning och e-\nhandel m.m.;^1",
            "Föreskrifter om CE-märkning och e-handel m.m.",
        ),
        ("Föreskrifter^1 om avgifter m.m.", "Föreskrifter om avgifter m.m."),
        (
            "Föreskrifter om ändring i föreskrifterna (SCB-\nFS 2016:7)1 om priser;",
            "Föreskrifter om ändring i föreskrifterna (SCB-FS 2016:7) om priser",
        ),
        ("Föreskrifter om konsoliderad situation;", "Föreskrifter om konsoliderad situation"),
        ("Föreskrifter om verkets\nförfattningssamling;", "Föreskrifter om verkets författningssamling"),
        ("Föreskrifter om intyg\nutfärdade av läkare;", "Föreskrifter om intyg utfärdade av läkare"),
        ("Läroplan för sameskolan;", "Läroplan för sameskolan"),
    ],
)
def test_titles(tmp_path, printed, title):
    reading = read(tmp_path, title=printed)
    assert (reading.kind, plain(reading, "dct:title")) == (PdfKind.REGULATION, [title])


@pytest.mark.parametrize(
    ("title", "preamble", "expected"),
    [
        ("Myndigheten för yrkeshögskolans allmänna råd om tillsyn", "", "AllmannaRad"),
        ("Naturvårdsverkets allmänna råd till miljöbalken och föreskrifterna om buller", "", "AllmannaRad"),
        ("Naturvårdsverkets föreskrifter och allmänna råd om buller", "", "Myndighetsforeskrift"),
        ("Kungörelse med föreskrifter om kontroll av utsläpp", "", "Myndighetsforeskrift"),
        ("Föreskrifter om ändring i verkets allmänna råd om buller", "", "Myndighetsforeskrift"),
        ("Förordning om läroplan för förskolan", "Regeringen föreskriver följande.", "Forordning"),
        ("Plan- och bygglag", "Enligt riksdagens beslut^1 föreskrivs följande.", "Lag"),
    ],
)
def test_types(tmp_path, title, preamble, expected):
    reading = read(tmp_path, title=title + ";", preamble=preamble)
    assert reading.type == expected
    dated = "utfardandedatum" if expected in ("Lag", "Forordning") else "beslutsdatum"
    assert plain(reading, dated) == ["2021-05-06"]


def test_cover_and_contents_are_passed_over(tmp_path):
    cover = ["NFS 2021:4", "Föreskrifter", "Buller från vindkraftverk"]
    preface = ["I Naturvårdsverkets författningssamling publiceras verkets föreskrifter och allmänna råd."]
    reading = read(tmp_path, front=[cover, preface, *[["Innehåll", "1 kap. Inledning 9"]] * 6])
    assert plain(reading, "dct:title") == [TITLE]
    assert {suggestion.page for suggestion in reading.suggestions} == {8}


@pytest.mark.parametrize(
    ("parts", "kind", "relation"),
    [
        ({"stamp": ("NFS 2021:4", "Konsoliderad version")}, PdfKind.CONSOLIDATED, "konsoliderar"),
        (
            {"body": ["Ändringar införda t.o.m. NFS 2022:1."], "preamble": ""},
            PdfKind.CONSOLIDATED,
            "konsoliderar",
        ),
        (
            {
                "stamp": ("NFS 2021:4", "Ändringar:", "NFS 2022:1"),
                "decision": "Konsoliderad elektronisk utgåva",
            },
            PdfKind.CONSOLIDATED,
            "konsoliderar",
        ),
        (
            {"decision": "Detta dokument har sammanställts i informationssyfte."},
            PdfKind.CONSOLIDATED,
            "konsoliderar",
        ),
        (
            {"notes": ["Obs! Detta rättelseblad ersätter tidigare utgivna NFS 2021:4."]},
            PdfKind.CORRECTION,
            "rattningAv",
        ),
        ({"stamp": ("NFS 2021:4", "Rättelseblad")}, PdfKind.CORRECTION, "rattningAv"),
    ],
)
def test_other_editions_point_to_the_regulation_and_do_not_pass_for_it(tmp_path, parts, kind, relation):
    reading = read(tmp_path, **parts)
    assert (reading.kind, reading.identifier) == (kind, "")
    assert reading.notice
    assert {found.property for found in reading.suggestions} == {"dct:title", f"rpubl:{relation}"}
    assert plain(reading, relation) == ["nfs/2021:4"]


@pytest.mark.parametrize(
    "note", ["En konsoliderad version finns på verkets webbplats.", "Se fördraget (konsoliderad version)."]
)
def test_a_note_about_a_consolidated_version_does_not_make_one(tmp_path, note):
    reading = read(tmp_path, notes=[f"^1 {note}"])
    assert reading.kind is PdfKind.REGULATION


@pytest.mark.parametrize(
    "parts",
    [
        {"front": [["Beslutspromemoria", "Nya föreskrifter (NFS 2021:4) om buller"]]},
        {"masthead": "Remiss", "title": "Förslag till föreskrifter om buller;"},
        {
            "masthead": "Nyhetsbrev",
            "stamp": ("Dnr 2021:4",),
            "decision": "",
            "preamble": "Nu finns NFS 2021:4.",
        },
    ],
)
def test_a_document_about_a_regulation_gives_nothing(tmp_path, parts):
    reading = read(tmp_path, **parts)
    assert (reading.kind, reading.type, reading.suggestions) == (PdfKind.OTHER, "", ())
