"""Made-up texts of regulations. `TEXT` has every kind of block."""

from base64 import b64decode

from rinfo_desktop._model.regulation_text.blocks import Block, RegulationText, TableCell
from rinfo_desktop._model.regulation_text.blocks import BlockKind as Kind
from rinfo_desktop._operations import text as texts
from rinfo_desktop._workspace import records
from tests.workspaces import publish_drafts

PNG = b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg=="
)
ROWS = (
    (TableCell("Fartyg"), TableCell("Avgift", columns=2)),
    (TableCell("Färja\nPråm"), TableCell("100 kr"), TableCell("per anlöp")),
)
TEXT = RegulationText(
    (
        Block(Kind.TITLE, "Exempelmyndighetens föreskrifter om hamnar;"),
        Block(Kind.PREAMBLE, "Myndigheten föreskriver⁽¹⁾ med stöd av 11 § arkivförordningen (1991:446)."),
        Block(Kind.FOOTNOTE, "Jfr rådets direktiv 2006/112/EG.", "1"),
        Block(Kind.AVDELNING, "Allmänt", "I"),
        Block(Kind.KAPITEL, "Inledning", "1"),
        Block(Kind.HEADING, "Tillämpning"),
        Block(Kind.PARAGRAF, "Föreskrifterna gäller <b>kajer</b> & bryggor som", "1"),
        Block(Kind.ITEM, "är allmänna och", "1."),
        Block(Kind.ITEM, "har pollare, eller", "a)", level=2),
        Block(Kind.ITEM, "avses i 2 §.", "2."),
        Block(Kind.STYCKE, "Undantag finns i 2 kap. 1 a § och i 3 § EMFS 2020:2, men inte i 9 §."),
        Block(Kind.STYCKE, "Pollarna bör målas.", advice=True),
        Block(Kind.ITEM, "helst gula", "–", advice=True),
        Block(Kind.HEADING, "Äldre regler", level=2),
        Block(Kind.PARAGRAF, number="2", repealed=True, changed_by="EMFS 2021:4"),
        Block(Kind.KAPITEL, "Avgifter", "2"),
        Block(Kind.PARAGRAF, "Avgift tas ut enligt tabellen.", "1 a", changed_by="EMFS 2021:4"),
        Block(Kind.TABLE, rows=ROWS, header_rows=1),
        Block(Kind.PICTURE, "En kaj sedd från sidan", picture=PNG),
        Block(Kind.TRANSITIONAL),
        Block(Kind.STYCKE, "Denna författning träder i kraft den 1 mars 2020."),
        Block(Kind.SIGNATURE, "På myndighetens vägnar"),
        Block(Kind.BILAGA, "Mätning", "1"),
        Block(Kind.PARAGRAF, "Djupet mäts med lod.", "1"),
    )
)


def sections(*wordings):
    """A regulation with a paragraf for each wording."""
    body = (Block(Kind.PARAGRAF, words, str(number)) for number, words in enumerate(wordings, 1))
    closing = (
        Block(Kind.TRANSITIONAL),
        Block(Kind.STYCKE, "Denna författning träder i kraft den 1 mars 2020."),
    )
    return RegulationText((Block(Kind.TITLE, "Föreskrifter om hamnar"), *body, *closing))


def amending(clause, printed, day="1 mars 2021"):
    """An amendment of EMFS 2020:1. `printed` gives the wording of each paragraf that it prints."""
    return RegulationText(
        (
            Block(Kind.TITLE, "Föreskrifter om ändring i föreskrifterna (EMFS 2020:1) om hamnar"),
            Block(
                Kind.PREAMBLE,
                f"Myndigheten föreskriver i fråga om föreskrifterna (EMFS 2020:1) om hamnar {clause}.",
            ),
            *(Block(Kind.PARAGRAF, words, str(number)) for number, words in printed.items()),
            Block(Kind.TRANSITIONAL),
            Block(Kind.STYCKE, f"Denna författning träder i kraft den {day}."),
        )
    )


def with_text(workspace, record, text=TEXT, approved=True):
    """Publish the record with this text."""
    stored = records.create(workspace, record)
    shown = texts.set_text(workspace, stored.id, text)
    if approved:
        texts.approve(workspace, shown)
    return publish_drafts(workspace, stored)[0]
