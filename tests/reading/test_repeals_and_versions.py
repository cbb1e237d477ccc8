import pypdf
import pytest

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._reading.reading import PdfKind, read_pdf
from tests.reading.typesetting import CLOSING, NEW_PAGE, PREAMBLE, SECTION, Sheet, plain, read, regulation

OLD = "Naturvårdsverkets föreskrifter (NFS 2004:15) om buller"
REPEAL = {"title": f"Föreskrifter om upphävande av {OLD};", "body": (), "closing": ""}


@pytest.mark.parametrize(
    ("words", "day"),
    [
        ("ska upphöra att gälla den 1 april 2022.", "2022-04-01"),
        ("ska upphöra att gälla vid utgången av mars 2022.", "2022-04-01"),
        ("ska upphöra att gälla vid utgången av december månad 2021.", "2022-01-01"),
        ("skall upphöra att gälla vid utgången av år 2021.", "2022-01-01"),
        ("ska upphöra att gälla vid utgången av den 14 juni 2021.", "2021-06-15"),
        ("upphävs från och med den 1 april 2022.", "2022-04-01"),
        (f"ska upphöra att gälla. {CLOSING}", "2021-07-01"),
        (f"ska upphöra att gälla den 1 april 2022. {CLOSING}", "2022-04-01"),
        ("ska upphöra att gälla den dag regeringen bestämmer.", None),
        (
            "ska upphöra att gälla den 1 april 2022, och att NFS 2005:1 ska upphöra att gälla den 2 maj "
            "2023.",
            None,
        ),
    ],
)
def test_a_mere_repeal_enters_into_force_on_the_first_day_without_the_old_regulation(tmp_path, words, day):
    reading = read(tmp_path, preamble=f"Naturvårdsverket föreskriver att {OLD} {words}", **REPEAL)
    assert plain(reading, "ikrafttradandedatum") == [day] * bool(day)


@pytest.mark.parametrize(
    ("words", "day"),
    [
        ("fyra veckor efter den dag då författningen enligt uppgift på den utkom från trycket", "2021-06-09"),
        ("dagen efter den dag då den kom ut från trycket", "2021-05-13"),
        ("10 dagar efter att den har publicerats", "2021-05-22"),
    ],
)
def test_a_day_counted_from_the_printing_is_computed_and_said_to_be(tmp_path, words, day):
    reading = read(tmp_path, closing=f"Denna författning träder i kraft {words}.")
    assert (plain(reading, "ikrafttradandedatum"), "computed" in reading.notice) == ([day], True)


@pytest.mark.parametrize(
    ("words", "repealed"),
    [
        (f"2 § Genom dessa föreskrifter upphävs {OLD}.", "nfs/2004:15"),
        (
            "Detta allmänna råd ersätter Bokföringsnämndens allmänna råd (BFNAR 2002:1) om x.",
            "ar/bfnar/2002:1",
        ),
        ("Genom föreskrifterna upphävs verkets föreskrift (7/2009) om buller.", "nfs/2009:7"),
        ("Genom föreskrifterna upphävs Nuteks föreskrifter (1994:3) om el.", "nutfs/1994:3"),
        ("Genom föreskrifterna upphävs föreskrifterna (1998:899) om buller.", None),
    ],
)
def test_a_repeal_is_found_in_the_opening_text(tmp_path, words, repealed):
    reading = read(tmp_path, body=(SECTION, words, NEW_PAGE, SECTION))
    assert plain(reading, "upphaver") == [repealed] * bool(repealed)


@pytest.mark.parametrize(
    ("preamble", "body"),
    [
        (
            "Enligt 47 § förordningen (1998:899) om miljöfarlig verksamhet föreskriver verket följande.",
            SECTION,
        ),
        (
            "Naturvårdsverket föreskriver följande.",
            "1 § Dessa föreskrifter är meddelade med stöd av 47 § förordningen (1998:899) om x.",
        ),
    ],
)
def test_a_bemyndigande_outside_the_usual_formula(tmp_path, preamble, body):
    assert plain(read(tmp_path, preamble=preamble, body=(body,)), "bemyndigande") == ["sfs/1998:899#p_47"]


def test_an_act_named_alone_is_the_one_of_the_documents_time(tmp_path):
    preamble = "Naturvårdsverket föreskriver följande med stöd av 3 § avfallsförordningen."
    found = [
        read(tmp_path, preamble=preamble, decision=f"beslutade den 6 maj {year}.") for year in (2015, 2021)
    ]
    assert [plain(reading, "bemyndigande") for reading in found] == [
        ["sfs/2011:927#p_3"],
        ["sfs/2020:614#p_3"],
    ]


def test_headings_and_bilagor_are_changed_without_their_kapitel(tmp_path):
    preamble = (
        f"Naturvårdsverket föreskriver i fråga om {OLD} dels att rubriken närmast före 2 kap. 3 § ska utgå, "
        "dels "
        "att rubriken till 4 kap. och bilaga 2 ska ha följande lydelse."
    )
    reading = read(tmp_path, title=f"Föreskrifter om ändring i {OLD};", preamble=preamble)
    assert plain(reading, "upphaver") == ["nfs/2004:15#rubrik_k_2-p_3"]
    assert plain(reading, "ersatter") == ["nfs/2004:15#rubrik_k_4", "nfs/2004:15#bilaga_2"]
    assert reading.values("rpubl:kapitel") == []


def test_a_number_from_sfs_is_not_an_agencys_own(tmp_path):
    reading = read(tmp_path, stamp=("SFS 2021:899",), title="Naturvårdsverkets föreskrifter om buller;")
    assert reading.identifier == ""


def test_a_mention_of_riksdagen_makes_no_lag(tmp_path):
    preamble = "Med anledning av riksdagens beslut om en ny lag föreskriver Naturvårdsverket följande."
    assert read(tmp_path, preamble=preamble).type == "Myndighetsforeskrift"


def test_a_title_of_many_lines_is_read(tmp_path):
    listed = ", ".join(OLD.replace("15", str(number)) + " från fasta anläggningar" for number in range(1, 14))
    parts = REPEAL | {"title": f"Föreskrifter om upphävande av {listed};"}
    assert (
        len(read(tmp_path, preamble="Verket föreskriver följande.", **parts).values("rpubl:upphaver")) == 13
    )


@pytest.mark.parametrize(
    ("title", "decision"),
    [
        (f"Konsoliderad version av {OLD}", "Detta är en konsoliderad version."),
        (f"{OLD} – konsoliderad version", "Observera att den tryckta versionen gäller."),
        (f"{OLD};", "Ändring införd: t.o.m. NFS 2019:2"),
    ],
)
def test_a_consolidations_title_is_the_regulations(tmp_path, title, decision):
    reading = read(tmp_path, stamp=("NFS 2019:2",), title=title, decision=decision)
    assert (reading.kind, plain(reading, "dct:title")) == (PdfKind.CONSOLIDATED, [OLD])
    assert plain(reading, "konsoliderar") == ["nfs/2004:15"]


def test_a_portfolio_is_named_as_one(tmp_path):
    writer = pypdf.PdfWriter(clone_from=(inner := regulation(tmp_path / "inner.pdf")))
    writer.add_attachment("inner.pdf", inner.read_bytes())
    writer.root_object[pypdf.generic.NameObject("/Collection")] = pypdf.generic.DictionaryObject()
    writer.write(tmp_path / "portfolio.pdf")
    reading = read_pdf(tmp_path / "portfolio.pdf", builtin_registry())
    assert (reading.suggestions, "portfolio" in reading.notice) == ((), True)


def test_a_jamfor_footnote_is_followed_over_the_page_break(tmp_path):
    sheet = Sheet(tmp_path / "a.pdf")
    sheet.write("Naturvårdsverkets författningssamling", 18)
    sheet.put(430, sheet.y, "NFS 2021:4", 13)
    sheet.write("Naturvårdsverkets föreskrifter om buller;", 13)
    for text in ("beslutade den 6 maj 2021.", PREAMBLE.replace("föreskriver", "föreskriver^1"), SECTION):
        sheet.write(text)
    sheet.notes(
        ["^1 Jämför Europaparlamentets och rådets direktiv 2002/49/EG av den 25 juni 2002 och rådets"]
    )
    sheet.turn("NFS 2021:4")
    for text in (SECTION.replace("1 §", "2 §", 1), CLOSING):
        sheet.write(text)
    sheet.notes(["direktiv 92/43/EEG av den 21 maj 1992 om bevarande av livsmiljöer."])
    sheet.canvas.save()
    assert plain(read_pdf(tmp_path / "a.pdf", builtin_registry()), "genomforDirektiv") == [
        "32002L0049",
        "31992L0043",
    ]
