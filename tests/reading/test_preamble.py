import pytest

from rinfo_desktop._model.record import Node, Text
from rinfo_desktop._model.references import provision_node, target_uri
from rinfo_desktop._model.uris import PUBL, Provision
from tests.reading.typesetting import NEW_PAGE, SECTION, plain, read

AMENDING = "Föreskrifter om ändring i Naturvårdsverkets föreskrifter (NFS 2015:2) om buller;"
OPENING = (
    "Naturvårdsverket föreskriver med stöd av 47 § förordningen (1998:899) om miljöfarlig verksamhet "
    "i fråga om verkets föreskrifter (NFS 2015:2) om buller "
)


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        (
            "Med stöd av 5–7 §§ livsmedelsförordningen (2006:813) föreskriver^1 Livsmedelsverket följande.",
            "2006:813#p_5 2006:813#p_6 2006:813#p_7",
        ),
        (
            "Verket meddelar med stöd av 18 § arbetsmiljöförordningen (SFS 1977:1166) följande föreskrifter.",
            "1977:1166#p_18",
        ),
        (
            "Verket föreskriver1 med stöd av 1 § 32 och 35 förordningen (2009:956)1 om avgifter följande.",
            "2009:956#p_1",
        ),
        (
            "Verket föreskriver följande med stöd av 3 §^2 och 12 § förord-\nningen (2009:956)^3.",
            "2009:956#p_3 2009:956#p_12",
        ),
        (
            "Verket föreskriver följande med stöd av 2 kap.\n1 § och 3 kap. 2 och 4 §§ "
            "fartygssäkerhetsförordningen (2003:438) och beslutar följande allmänna råd.",
            "2003:438#k_2-p_1 2003:438#k_3-p_2 2003:438#k_3-p_4",
        ),
        (
            "Verket föreskriver följande med stöd av\n1. 3 § förordningen (2001:100) om statistik,\n2. 4 "
            "§ förordningen (2002:200) om rätt att ta ut avgifter m.m., och\n3. 5 § förordningen "
            "(2003:300) om tillsyn.",
            "2001:100#p_3 2002:200#p_4 2003:300#p_5",
        ),
        (
            "Verket föreskriver följande med stöd av 3 § förordningen (2006:816) om husdjur m.m.\noch 9 § "
            "förordningen (2006:815) om provtagning.",
            "2006:816#p_3 2006:815#p_9",
        ),
        (
            "Verket föreskriver följande med stöd av 3 § förordningen (2007:1) om tillsyn enligt lagen "
            "(2006:2) om foder.",
            "2007:1#p_3",
        ),
        (
            "Verket föreskriver följande med stöd av förordningen (1992:1575) med bemyndigande att "
            "meddela föreskrifter om verkställighet av lagen (1992:1574).",
            "1992:1575",
        ),
        (
            "Verket föreskriver, med stöd av 31a § totalförsvarets folkrättsförordning (1990:12) och "
            "efter samråd med Försvarsmakten, följande.",
            "1990:12#p_31_a",
        ),
        (
            "Länsstyrelsen föreskriver med stöd av 7 kap. 5 § miljöbalken och 10 kap. 1 § andra stycket "
            "15 och 3 § trafikförordningen (1998:1276) följande.",
            "1998:808#k_7-p_5 1998:1276#k_10-p_1 1998:1276#k_10-p_3",
        ),
        (
            "Verket föreskriver följande med stöd av 4 § förordningen (2001:100).\nVerket föreskriver "
            "också följande med stöd av 2 § förordningen (2002:200).",
            "2001:100#p_4 2002:200#p_2",
        ),
        (
            "Verket föreskriver följande med stöd av 4 § förordningen (2001:100).\nAllmänt\nTillstånd som "
            "meddelas med stöd av 2 § lagen (2002:200) gäller i ett år.",
            "2001:100#p_4",
        ),
        (
            "Verket föreskriver med stöd av 4 § förordningen (2001:100) att avgiften enligt 2 § lagen "
            "(2002:200) ska vara 100 kronor.",
            "2001:100#p_4",
        ),
        (
            "Verket föreskriver med stöd av 4 § förordningen (2001:100) följande om tillämpningen av 2 § "
            "lagen (2002:200).",
            "2001:100#p_4",
        ),
        (
            "Verket föreskriver följande med stöd av 4 § förordningen (2001:100) och beslutar följande "
            "allmänna råd till 2 § lagen (2002:200).",
            "2001:100#p_4",
        ),
        ("Verket lämnar följande allmänna råd till 2 § lagen (2002:200).", ""),
    ],
)
def test_bemyndigande(tmp_path, preamble, expected):
    assert plain(read(tmp_path, preamble=preamble), "bemyndigande") == [
        f"sfs/{uri}" for uri in expected.split()
    ]


def test_the_preamble_may_run_over_a_page_break_past_a_footnote(tmp_path):
    reading = read(
        tmp_path,
        preamble="Naturvårdsverket föreskriver^1 följande med stöd av 3 § förordningen (2001:100) och",
        body=[NEW_PAGE, "4 § förordningen (2002:200) om avgifter.", SECTION],
        notes=["^1 Jfr 9 § lagen (1999:9) om kungörande."],
    )
    assert plain(reading, "bemyndigande") == ["sfs/2001:100#p_3", "sfs/2002:200#p_4"]


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        (
            "Med stöd av 5 § förordningen (2006:813) föreskriver Livsmedelsverket följande.",
            ["livsmedelsverket"],
        ),
        ("Statistiska centralbyrån (SCB) föreskriver följande.", ["statistiska_centralbyraan"]),
        ("Länsstyrelsen i Stockholms län föreskriver följande.", ["lansstyrelsen_stockholms_laen"]),
        ("Nya nämnden föreskriver efter samråd med Boverket följande.", []),
    ],
)
def test_who_decided(tmp_path, preamble, expected):
    assert plain(read(tmp_path, title="Föreskrifter om buller;", preamble=preamble), "beslutadAv") == expected


@pytest.mark.parametrize(
    ("title", "preamble", "expected"),
    [
        (AMENDING, OPENING + "att 3 § ska ha följande lydelse.", ["nfs/2015:2"]),
        (
            "Naturvårdsverkets föreskrifter om ändring av verkets föreskrifter (2015:2) om buller;",
            "",
            ["nfs/2015:2"],
        ),
        ("Naturvårdsverkets ändring av verkets allmänna råd (2015:2) om buller;", "", ["nfs/2015:2"]),
        (
            "Boverkets föreskrifter om ändring i verkets byggregler (2015:2) – föreskrifter och allmänna "
            "råd;",
            "",
            ["nfs/2015:2"],
        ),
        ("Föreskrifter om ändring i föreskrifterna (SLVFS 2001:30) om dricksvatten;", "", ["slvfs/2001:30"]),
        (
            "Föreskrifter om ändring i föreskrifter (NFS 2020:1) om ändring i föreskrifter (NFS 2015:2);",
            "",
            ["nfs/2020:1"],
        ),
        (
            "Föreskrifter om ändring i föreskrifterna om buller;",
            OPENING + "att 3 § ska ha följande lydelse.",
            ["nfs/2015:2"],
        ),
        (
            "Naturvårdsverkets föreskrifter om buller;",
            OPENING + "dels att 3 § ska upphöra att gälla.",
            ["nfs/2015:2"],
        ),
        (
            "Föreskrifter om ändring av fordon enligt fordonslagen (2002:574);",
            "Verket föreskriver följande.",
            [],
        ),
        ("Föreskrifter om ändring i Nedlagda nämndens föreskrifter (1999:2) om buller;", "", []),
    ],
)
def test_what_is_amended(tmp_path, title, preamble, expected):
    reading = read(tmp_path, title=title, preamble=preamble)
    assert (plain(reading, "andrar"), plain(reading, "upphaver")) == (expected, [])


def changes(node, place=""):
    for prop, value in node.statements:
        if isinstance(value, Text):
            place += f"{value.value} {'kap.' if prop == 'rpubl:kapitelnummer' else '§'} "
        elif prop in ("rpubl:kapitel", "rpubl:paragraf"):
            yield from changes(value, place)
        else:
            fragment = target_uri(value).removeprefix(PUBL + "nfs/2015:2#")
            yield f"{place}{prop.removeprefix('rpubl:')} {fragment}"


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("att 3 och 5 a §§ ska ha följande lydelse.", ["3 § ersatter p_3", "5 a § ersatter p_5_a"]),
        (
            "\ndels att 4 § och bilaga 1 ska upphöra att gälla,\ndels att rubriken närmast före 7 § ska utgå,"
            "\ndels att nuvarande 2 § ska betecknas 6 §,\ndels att det ska införas en ny paragraf, 9 a §, "
            "och "
            "närmast före 10 § en ny rubrik av följande lydelse.",
            ["4 § upphaver p_4", "6 § ersatter p_2", "9 a § inforsI p_9_a"],
        ),
        (
            "dels att 3 kap. ska upphöra att gälla, dels att 1 kap. 2 § och 2 kap. 1 § ska ha följande "
            "lydelse, "
            "dels att det ska införas en ny paragraf, 1 kap. 3 §, av följande lydelse.",
            [
                "3 kap. upphaver k_3",
                "1 kap. 2 § ersatter k_1-p_2",
                "1 kap. 3 § inforsI k_1-p_3",
                "2 kap. 1 § ersatter k_2-p_1",
            ],
        ),
        ("att nuvarande 2 och 3 §§ ska betecknas 3 och 4 §§.", ["3 § ersatter p_2", "4 § ersatter p_3"]),
        ("att 4 § andra stycket ska upphöra att gälla.", ["4 § ersatter p_4"]),
        (
            "att 4 § ska upphöra att gälla och att 5 § ska ha följande lydelse.",
            ["4 § upphaver p_4", "5 § ersatter p_5"],
        ),
        ("att bilaga 2 och 3 § ska ha följande lydelse.", ["3 § ersatter p_3"]),
        ("att ordet ”företag”, förutom i 3 kap., ska bytas ut mot ”institut”.", []),
        (
            "att 4 § ska upphöra att gälla och 5 § ha följande lydelse.",
            ["4 § upphaver p_4", "5 § ersatter p_5"],
        ),
    ],
)
def test_changed_provisions(tmp_path, wording, expected):
    reading = read(tmp_path, title=AMENDING, preamble=OPENING + wording)
    parts = [
        (one.property, one.value)
        for one in reading.suggestions
        if one.property in ("rpubl:kapitel", "rpubl:paragraf")
    ]
    assert list(changes(Node(tuple(parts)))) == expected
    assert plain(reading, "bemyndigande") == ["sfs/1998:899#p_47"]


def test_a_section_sits_in_its_chapter_and_names_are_learnt(tmp_path):
    reading = read(tmp_path, title=AMENDING, preamble=OPENING + "att 1 kap. 2 § ska ha följande lydelse.")
    target = provision_node(Provision(PUBL + "nfs/2015:2", "1", "2"))
    section = Node((("rpubl:paragrafnummer", Text("2")), ("rpubl:ersatter", target)))
    assert reading.values("rpubl:kapitel") == [
        Node((("rpubl:kapitelnummer", Text("1")), ("rpubl:paragraf", section)))
    ]
    assert reading.act_names[0].name == "förordningen om miljöfarlig verksamhet"


WATER = "Europaparlamentets och rådets direktiv 2000/60/EG av den 23 oktober 2000 om vatten"
WASTE = "Europaparlamentets och rådets direktiv 2008/98/EG av den 19 november 2008 om avfall"


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        (f"^1 Jfr {WATER} och {WASTE}.", "32000L0060 32008L0098"),
        (f"1) Jmf. {WATER} (EGT L 327, 22.12.2000, s. 1, Celex 32000L0060).", "32000L0060"),
        (
            f"1 Jämför {WATER}, i lydelsen enligt kommissionens direktiv 2014/101/EU, och {WASTE}, i den "
            "ursprungliga lydelsen.",
            "32000L0060 32008L0098",
        ),
        (
            f"^1 Jfr {WATER} och om upphävande av direktiven 75/440/EEG och 79/869/EEG samt {WASTE}.",
            "32000L0060 32008L0098",
        ),
        (f"^1 Jfr {WATER} (EGT L 327, s. 1), senast ändrat genom {WASTE} (EUT L 312, s. 3).", "32000L0060"),
        (f"^1 Jfr {WATER}. Se även Europaparlamentets och rådets direktiv (EU) 2015/1535.", "32000L0060"),
        (f"^1 Anmälan har gjorts enligt direktiv 2006/123/EG. Jfr {WATER}.", "32000L0060"),
        (f"^1 Jfr {WATER}. Anmälan har gjorts enligt direktiv 2006/123/EG.", "32000L0060"),
        (f"^1 Genom dessa föreskrifter genomförs {WATER}.", "32000L0060"),
        ("^1 Jfr rådets direktiv 91/271/EEG, 91/676/EEG och 98/83/EG.", "31991L0271 31991L0676 31998L0083"),
        ("^1 Jfr rådets direktiv 2013/59/Euratom av den 5 december 2013 om strålning.", "32013L0059"),
        ("^1 Jfr rådets förordning (EG) nr 1/2005 om djur och om ändring av direktiv 64/432/EEG.", ""),
        ("^1 Jfr direktiv 98/34/EG om ett informationsförfarande, ändrat genom direktiv 2006/96/EG.", ""),
    ],
)
def test_directives(tmp_path, note, expected):
    assert plain(read(tmp_path, notes=[note]), "genomforDirektiv") == expected.split()


def test_a_regulation_that_is_supplemented(tmp_path):
    section = (
        "1 § Dessa föreskrifter kompletterar Europaparlamentets och rådets förordning (EU) 2016/429 om "
        "djursjukdomar "
        "och om ändring av förordning (EG) nr 999/2001. Avgifter regleras i förordning (EU) 2017/625."
    )
    assert plain(read(tmp_path, body=[section]), "kompletterarForordning") == ["32016R0429"]


def test_an_act_of_parliament(tmp_path):
    reading = read(
        tmp_path,
        masthead="Svensk författningssamling",
        stamp=("SFS 2021:400", "Publicerad", "den 12 maj 2021"),
        title="Lag\nom ändring i brottsbalken",
        decision="Utfärdad den 6 maj 2021",
        preamble="Enligt riksdagens beslut^1 föreskrivs att 3 kap. 6 § brottsbalken^2 ska upphävas.",
        notes=[
            f"^1 Prop. 2020/21:43, bet. 2020/21:JuU12, rskr. 2020/21:250. Jfr {WATER}.",
            "^2 Senaste lydelse 2017:332.",
        ],
    )
    assert (reading.type, plain(reading, "andrar")) == ("Lag", ["sfs/1962:700"])
    assert "prop/2020/21:43" in plain(reading, "forarbete")
    assert plain(reading, "genomforDirektiv") == ["32000L0060"]
