import pytest

from rinfo_desktop._model.amendments.clause import read_clause

OPENING = (
    "Naturvårdsverket föreskriver med stöd av 3 kap. 4 och 5 §§ förordningen (1998:899) om rätt att ta ut "
    "avgifter i fråga om verkets föreskrifter och allmänna råd (NFS 2015:2) om buller enligt 9 kap. 6 § "
    "miljöbalken "
)


def short(target):
    name = "" if target.kind.name == "PARAGRAF" else target.kind.name.lower()
    number = ":".join(filter(None, [target.chapter, "-".join(filter(None, [target.number, target.last]))]))
    piece = target.piece and "/" + "+".join([*(f"s{n}" for n in target.piece.stycken), *target.piece.punkter])
    return " ".join(filter(None, [name, number + (piece or ""), target.quoted]))


def orders(text):
    clause = read_clause(text)
    lines = [
        " ".join(
            filter(
                None,
                [
                    order.action.name.lower() + "?" * order.is_unclear,
                    ", ".join(map(short, order.targets)),
                    order.destinations and "to " + ", ".join(map(short, order.destinations)),
                    order.excepted and "but " + ", ".join(map(short, order.excepted)),
                    *(f"{old}>{new}" + "*" * order.inflected for old, new in order.swaps),
                    order.wording and f"= {order.wording}",
                ],
            )
        )
        for order in clause.orders
    ]
    return "; ".join([*lines, *["unread"] * len(clause.unread), *["reprint"] * clause.is_reprint])


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("att 3 och 5 a §§ ska ha följande lydelse.", "reword 3, 5 a"),
        ("att 1 – 2 §§, 4a-c §§ samt 7 till 9 §§ skall få ändrad lydelse.", "reword 1-2, 4 a-4 c, 7-9"),
        ("att 1 kap. 2 och 3 §§, 2 kap. 1–2, 5 §§ ska ha följande lydelse.", "reword 1:2, 1:3, 2:1-2, 2:5"),
        ("att 6 a kap. 7 § och 9 § samt 8 kap. ska ha följande lydelse.", "reword 6 a:7, 6 a:9, kapitel 8"),
        ("att 3 kap. och 4 kap. 2 § ska upphöra att gälla.", "repeal kapitel 3, 4:2"),
        ("att 3 och 4 kap. ska upphöra att gälla.", "repeal kapitel 3, kapitel 4"),
        ("att 4 § i 2 kap. ska ha följande lydelse.", "reword 2:4"),
        ("att kapitel 3 och § 5 ska ändras enligt följande.", "reword kapitel 3, 5"),
        (
            "dels att 12 § och bilaga 1 ska upphöra att gälla, dels att bilaga 2, 3 och 4 ska benämnas "
            "bilaga 1, 2 och 3, dels att föreskrifternas rubrik, 1, 14 – 18 §§, 25 § och rubriken före 5 "
            "och 14 §§ ska ha följande lydelse.",
            "repeal 12, bilaga 1; renumber bilaga 2, bilaga 3, bilaga 4 to bilaga 1, bilaga 2, bilaga 3; "
            "reword title, 1, 14-18, 25, heading 5, heading 14",
        ),
        ("att bilaga 2 och 3 § ska ha följande lydelse.", "reword bilaga 2, 3"),
        ("att bilagorna A och B till föreskrifterna ska ha följande lydelse.", "reword bilaga A, bilaga B"),
        ("att bilagan ska ersättas med en ny bilaga av följande lydelse.", "reword bilaga, bilaga"),
        ("att det ska införas en ny bilaga, bilaga 3, av följande lydelse.", "insert bilaga 3"),
        ("att punkt 3 i bilaga 2 ska ha följande lydelse.", "reword bilaga 2/3"),
        ("att avsnitt 4.2 i bilaga 2 ska upphöra att gälla.", "repeal bilaga 2/"),
        ("att 3 § i bilaga 2 ska upphöra att gälla.", "repeal bilaga 2/"),
        ("att tabell 3 i bilaga 1 ska utgå.", "repeal bilaga 1/"),
        (
            "att det i föreskrifterna ska införas tre nya paragrafer, 6 kap. 8 § och 7 kap. 3 a och 6 §§, "
            "och närmast före 6 kap. 8 § och 7 kap. 6 § nya rubriker av följande lydelse.",
            "insert 6:8, 7:3 a, 7:6, heading 6:8, heading 7:6",
        ),
        ("att det närmast efter 4 § ska införas en ny paragraf, 4 a §, av följande lydelse.", "insert 4 a"),
        (
            "att det närmast före 4 § ska införas en ny rubrik som ska lyda ”Avgifter”.",
            "insert heading 4 = Avgifter",
        ),
        ("att det ska införas ett nytt kapitel, 5 a kap., av följande lydelse.", "insert kapitel 5 a"),
        ("att det i föreskrifterna ska införas ett nytt 11 kap. av följande lydelse.", "insert kapitel 11"),
        (
            "ska dels rubriken före 10 § ha följande lydelse, dels en ny 11 § införas av följande lydelse.",
            "reword heading 10; insert 11",
        ),
        ("att dels 3 §, dels 5 § ska ha följande lydelse.", "reword 3; reword 5"),
        ("att 4 § ska upphöra att gälla och 5 § ha följande lydelse.", "repeal 4; reword 5"),
        ("följande. 4 § upphävs. 5 och 6 §§ får följande lydelse.", "repeal 4; reword 5, 6"),
        ("att nuvarande 2 kap. 2 och 3 §§ ska betecknas 3 och 4 §§.", "renumber 2:2, 2:3 to 2:3, 2:4"),
        ("att 5 § ska betecknas 6 § och ha följande lydelse.", "renumber 5 to 6; reword 6"),
        ("att nuvarande 11 kap. ska betecknas 12 kap.", "renumber kapitel 11 to kapitel 12"),
        ("att rubriken närmast före 5 § ska sättas närmast före 6 §.", "move heading 5 to heading 6"),
        (
            "att rubrikerna närmast före 3 kap. 1 § och 7 kap. 2 § ska utgå.",
            "repeal heading 3:1, heading 7:2",
        ),
        ("att rubriken närmast före 5 § och 7 § ska utgå.", "repeal? heading 5, 7"),
        ("att 5 § och rubriken närmast före paragrafen ska upphöra att gälla.", "repeal 5, heading 5"),
        ('att rubriken "Särskilda krav" i 3 kap. ska utgå.', "repeal heading 3 Särskilda krav"),
        ("att rubriken till 3 kap. ska utgå.", "repeal kapitel_heading 3"),
        (
            "att rubriken till 7 kap. ska lyda ”Tillsyn enligt 3 §”.",
            "reword kapitel_heading 7 = Tillsyn enligt 3 §",
        ),
        ("att 4 § andra stycket ska upphöra att gälla.", "repeal 4/s2"),
        ("att andra och tredje styckena i 4 § ska upphöra att gälla.", "repeal 4/s2+s3"),
        ("att 4 § första stycket 3 och 5 § ska ha följande lydelse.", "reword 4/s1+3, 5"),
        ("att 4 § 2 och 3 samt 6 § p. 4 ska upphöra att gälla.", "repeal 4/2+3, 6/4"),
        ("att 4 § andra stycket första meningen ska utgå.", "repeal 4/"),
        ("att det i 4 § ska införas ett nytt stycke av följande lydelse.", "insert 4/"),
        ("att det ska införas en ny punkt 5 i 4 § av följande lydelse.", "insert 4/5"),
        ("att bestämmelsen om avgifter i 2 § ska upphöra att gälla.", "repeal? 2/"),
        ("att de allmänna råden till 3 och 4 §§ ska upphöra att gälla.", "repeal advice 3, advice 4"),
        ("att 3 § och tillhörande allmänna råd ska ha följande lydelse.", "reword 3, advice 3"),
        ("att ett allmänt råd ska införas efter 11 §.", "insert advice 11"),
        (
            "att i 4 kap. 1–10 §§ och 8 kap. 5 § ordet ”styrelsen” i olika böjningsformer skall bytas ut "
            "mot ”verket” i motsvarande form.",
            "swap_words 4:1-10, 8:5 styrelsen>verket*",
        ),
        (
            "att ordet ”företag”, förutom i 3 kap., ska bytas ut mot ”institut”.",
            "swap_words regulation but kapitel 3 företag>institut",
        ),
        ("att orden ”a” och ”b” i 2 § ska ersättas med ”c” respektive ”d”.", "swap_words 2 a>c b>d"),
        ("att orden ”och 3 §” i 2 § ska utgå.", "unread"),
        ("att punkt 2 i övergångsbestämmelserna ska ha följande lydelse.", "reword transitional /2"),
        ("att avsnitt 5:2 ska ha följande lydelse.", "reword other 5:2"),
        ("att föreskrifterna ska ha följande lydelse.", "reword regulation"),
        (
            "att 3 § ska ha följande lydelse. Författningen kommer därför att ha följande lydelse från och "
            "med den dag då denna författning träder i kraft.",
            "reword 3; reprint",
        ),
        ("att 3 § inte längre behöver följas.", "unread"),
        ("att 3 § ska upphöra att gälla för fartyg.", "repeal? 3"),
    ],
)
def test_orders(wording, expected):
    assert orders(OPENING + wording) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Regeringen föreskriver att 9 och 14 §§ förordningen (1999:175) om bilagor skall ha följande "
            "lydelse.",
            "reword 9, 14",
        ),
        (
            "Regeringen föreskriver att rubriken till förordningen (2008:975) om uppgifter enligt "
            "socialtjänstlagen (2001:453) samt 1 § ska ha följande lydelse.",
            "reword title, 1",
        ),
        (
            "Med stöd av 5 § förordningen (2008:100) om provning föreskriver Statens jordbruksverk att 2 § "
            "i Statens jordbruksverks föreskrifter och allmänna råd (SJVFS 2009:26) om djur som ska "
            "slaktas m.m. ska upphöra att gälla.",
            "repeal 2",
        ),
        (
            "Verket föreskriver att verkets föreskrifter (NFS 2004:15) om buller ska upphöra att gälla.",
            "repeal regulation",
        ),
        ("Verket föreskriver följande med stöd av 5 § förordningen (2008:100) om provning.", ""),
    ],
)
def test_the_authority_and_the_name_of_the_regulation_are_no_targets(text, expected):
    assert orders(text) == expected


@pytest.mark.parametrize(
    ("named", "numbers"),
    [
        ("3–5", "3,4,5"),
        ("4 a–4 c", "4 a,4 b,4 c"),
        ("1–2 b", "1,2,2 a,2 b"),
        ("3 b–5", "3 b,4,5"),
        ("9–2", "9,2"),
    ],
)
def test_a_range_is_counted_out(named, numbers):
    (target,) = read_clause(f"att {named} §§ ska ha följande lydelse.").orders[0].targets
    assert target.numbers == numbers.split(",")
