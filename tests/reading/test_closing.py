import pytest

from tests.reading.typesetting import CLOSING, NEW_PAGE, SECTION, plain, read

OLD = "Naturvårdsverkets föreskrifter (NFS 2004:15) om buller"
OLDER = "Statens naturvårdsverks kungörelse (SNFS 1994:7) med föreskrifter om rening"
AMENDING = "Föreskrifter om ändring i Naturvårdsverkets föreskrifter (NFS 2015:2) om buller;"


@pytest.mark.parametrize(
    "closing",
    [
        "1. Denna författning^4 träder ikraft den 1 juli 2021.",
        "^4 Denna författning träder i kraft den 1 juli 2021.",
        "14 § Föreskrifterna träder i kraft 2021-07-01.",
        "Dessa föreskrifter och allmänna råd trä-\nder i kraft den 1 juli\n2021 och tillämpas från den 1 "
        "januari 2022.",
        "Denna författning (NFS 2021:4) ska träda i kraft den 1 juli 2021.",
        "Denna kungörelse träder den 1 juli 2021 i kraft.",
        "Dessa allmänna råd gäller från och med den 1 juli 2021.",
        "Dessa allmänna råd börjar gälla den 1 juli 2021.",
        "De allmänna råden ska tillämpas fr.o.m. den 1 juli 2021.",
        "Denna författning träder i kraft den 1 juli 2021, utom i fråga om 3 § som träder i kraft den 1 "
        "maj 2022.",
        "Denna författning träder i kraft, med undantag för 3 §, den 1 juli 2021.",
        "Denna författning träder i kraft den 1 maj 2022 i fråga om 2 kap. 3 § och i övrigt den 1 juli 2021.",
        "Denna författning träder i kraft, såvitt avser 3 §, den 1 maj 2022 och i övrigt den 1 juli 2021.",
        "Denna författning träder i kraft den 1 maj 2022 såvitt avser 3 § och den 1 juli 2021 i övrigt.",
        "Denna författning träder i kraft\n1. den 1 maj 2022 i fråga om 3 §, och\n2. i övrigt den 1 juli "
        "2021.",
        "Denna författning träder i kraft den 1 maj 2022 i fråga om 3 §. I övrigt träder den i kraft den "
        "1 juli 2021.",
        "1. Denna författning träder i kraft den 1 juli 2021.\n2. Bestämmelserna i 3 § träder i kraft den "
        "1 maj 2022.",
    ],
)
def test_entry_into_force(tmp_path, closing):
    assert plain(read(tmp_path, closing=closing), "ikrafttradandedatum") == ["2021-07-01"]


@pytest.mark.parametrize(
    "closing",
    [
        "Denna författning träder i kraft två veckor efter den dag då avtalet undertecknas och gäller "
        "till den 1 juli 2025.",
        "Denna förordning träder i kraft den dag som regeringen bestämmer.",
        "Denna författning träder i kraft den 1 juli 2021 i fråga om 3 § och den 1 maj 2022 i fråga om 4 §.",
        "Denna författning träder i kraft den 31 juni 2021.",
        "Lagen (2020:1) om buller träder i kraft den 1 juli 2021.",
    ],
)
def test_no_date_is_better_than_a_wrong_one(tmp_path, closing):
    assert plain(read(tmp_path, closing=closing), "ikrafttradandedatum") == []


@pytest.mark.parametrize(
    ("closing", "expected"),
    [
        (f"{CLOSING[:-1]}, då {OLD} och {OLDER} ska upphöra att gälla.", "nfs/2004:15 snfs/1994:7"),
        (f"{CLOSING[:-1]} och ersätter {OLD}.", "nfs/2004:15"),
        (f"{CLOSING} Samtidigt upphävs verkets föreskrifter (2004:15) om buller.", "nfs/2004:15"),
        (f"{CLOSING} Samtidigt upphör NFS 2004:15 och NFS 2006:1.", "nfs/2004:15 nfs/2006:1"),
        (f"1. Genom dessa föreskrifter upphävs {OLD}.\n2. {CLOSING}", "nfs/2004:15"),
        (
            f"1. {CLOSING}\n2. Genom föreskrifterna upphävs\na) {OLD} enligt miljöbalken,\nb) {OLDER}.",
            "nfs/2004:15 snfs/1994:7",
        ),
        (
            f"{CLOSING} Genom föreskrifterna upphävs följande.\n1. {OLD}.\n2. {OLDER}.\nFöreskrifterna "
            "(NFS 2010:1) gäller än.",
            "nfs/2004:15 snfs/1994:7",
        ),
        (
            f"{CLOSING} Följande författningar upphör att gälla:\nNFS 2004:15\nSNFS 1994:7",
            "nfs/2004:15 snfs/1994:7",
        ),
        (f"{CLOSING} Då upphävs {OLD} m.m. Föreskrifterna (NFS 2010:1) gäller dock.", "nfs/2004:15"),
        (f"{CLOSING} Då upphävs {OLD}, senast ändrade genom NFS 2010:1.", "nfs/2004:15"),
        (f"{CLOSING} Då upphävs {OLD} och undantag från {OLDER}.", "nfs/2004:15"),
        (
            f"{CLOSING} Då upphävs {OLD} och tillsyn enligt lagen (2003:778) om skydd mot olyckor.",
            "nfs/2004:15",
        ),
        (f"{CLOSING} Då upphävs Statens räddningsverks föreskrifter (2006:11) om märkning.", "srvfs/2006:11"),
        (f"{CLOSING} Då upphävs 3 och 4 §§ {OLD}.", ""),
        (f"{CLOSING} Då upphävs bilaga 2 till {OLD}.", ""),
        (f"{CLOSING} Godkännanden som har meddelats enligt {OLD} upphör att gälla den 1 maj 2022.", ""),
        (f"{CLOSING} De upphävda föreskrifterna (NFS 2004:15) gäller för äldre ärenden.", ""),
    ],
)
def test_repeals(tmp_path, closing, expected):
    assert plain(read(tmp_path, closing=closing), "upphaver") == expected.split()


def test_a_list_of_repeals_runs_over_a_page_break(tmp_path):
    body = [SECTION, f"1. {CLOSING}\n2. Genom föreskrifterna upphävs\na. {OLD},", NEW_PAGE]
    reading = read(tmp_path, body=body, closing=f"b. {OLDER}.", notes=["^1 Senaste lydelse NFS 2010:1."])
    assert plain(reading, "upphaver") == ["nfs/2004:15", "snfs/1994:7"]
    assert [found.page for found in reading.suggestions if found.property == "rpubl:upphaver"] == [0, 1]


def test_a_regulation_that_only_repeals(tmp_path):
    reading = read(
        tmp_path,
        title="Föreskrifter om upphävande av vissa föreskrifter;",
        preamble="Verket föreskriver att följande föreskrifter ska upphöra att gälla den 1 juli 2021.",
        body=[f"1. {OLD}.", f"2. {OLDER}."],
        closing="",
    )
    assert plain(reading, "upphaver") == ["nfs/2004:15", "snfs/1994:7"]
    assert (plain(reading, "andrar"), plain(reading, "ikrafttradandedatum")) == ([], ["2021-07-01"])


FIRST = f"Dessa föreskrifter träder i kraft den 1 mars 2015, då {OLD} ska upphöra att gälla."
UNDATED = "Dessa föreskrifter träder i kraft två veckor efter tryckningen."


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ([FIRST, UNDATED, "NFS 2021:4", CLOSING], ["2021-07-01"]),
        ([CLOSING, UNDATED, FIRST], ["2021-07-01"]),
        ([FIRST, UNDATED], []),
        ([FIRST], []),
    ],
)
def test_a_reprint_shows_old_closing_provisions_that_are_not_its_own(tmp_path, clauses, expected):
    stamp = ("NFS 2021:4", "Utkom från trycket", "den 12 maj 2021", "Omtryck")
    reading = read(tmp_path, title=AMENDING, stamp=stamp, body=[SECTION, NEW_PAGE, *clauses], closing="")
    assert plain(reading, "ikrafttradandedatum") == expected
    assert plain(reading, "upphaver") == []
    assert plain(reading, "omtryckAv") == plain(reading, "andrar") == ["nfs/2015:2"]
