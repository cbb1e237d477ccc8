"""How one regulation names another in its own title."""

import re

_AGENCY_RULES = re.compile(
    r"(?i)\b(föreskrifter(?:na)?(?: och (?:de )?allmänna råd(?:en)?)?|föreskrift|allmänna råd)\b"
)
_STATUTE = re.compile(
    r"(?i)^((?:[\w-]+-(?:,| och) )*[\w-]*?)(lag|förordning|kungörelse|balk|stadga)(?:e?n)?\b"
)
_DEFINITE = {"kungörelse": "kungörelsen", "stadga": "stadgan"}


def subject_of(title: str) -> str:
    """Return the subject after "om", since all of an agency's titles begin alike."""
    kind, _, subject = title.partition(" om ")
    return subject[0].upper() + subject[1:] if subject and _AGENCY_RULES.search(kind) else title


def cited_title(title: str, identifier: str) -> str:
    """Return the title as it is cited: "lagen (1982:80) om anställningsskydd"."""
    number = identifier.removeprefix("SFS ")
    title = re.sub(rf" ?\((?:SFS )?{re.escape(number)}\)", "", title).strip().rstrip(";")
    if statute := _STATUTE.match(title):
        noun = statute[2].lower()
        return f"{statute[1].lower()}{_DEFINITE.get(noun, noun + 'en')} ({number}){title[statute.end() :]}"
    if rules := _AGENCY_RULES.search(title):
        name = title[: rules.end()] if rules.start() else rules[0].lower()
        return f"{name} ({number}){title[rules.end() :]}"
    return f"{title} ({number})".strip()
