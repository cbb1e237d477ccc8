"""A made-up regulation's text that has every kind of block."""

from base64 import b64decode

from rinfo_desktop._model.regulation_text.blocks import Block, RegulationText, TableCell
from rinfo_desktop._model.regulation_text.blocks import BlockKind as Kind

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
