"""The words of a text as they are searched, and the forms that a Swedish word may take there.

resources/site/words.js does the same on the web site, and a test holds the two together.
"""

import re

from rinfo_desktop._model.text import fold

ENDINGS = (
    *("", "a", "an", "ans", "or", "ors", "orna", "ornas", "ar", "ars", "arna", "arnas", "na", "nas"),
    *("e", "en", "ens", "et", "ets", "er", "ers", "erna", "ernas", "ena", "enas"),
    *("as", "at", "ats", "ade", "ades", "es", "s", "t", "ts", "de", "des", "te", "tes"),
)
_WORD = re.compile(r"[0-9]+(?:[:/][0-9]+)+|[^\W_]+|§")
_SHORTEST_BEGINNING = 4


def words_in(text: str) -> list[str]:
    """Return the words without case or accents. A number such as 2020:1 is one word."""
    return _WORD.findall(fold(text))


def stems_of(word: str) -> set[str]:
    """Return all that the word may be an inflection of: "regl" and "regel" for "reglerna", among others."""
    stems = {word}
    for ending in ENDINGS if word.isalpha() else ():
        # An ending that starts with a consonant is more often a part of a short word itself.
        if word.endswith(ending) and len(word) - len(ending) >= (3 if ending[:1] in "aeo" else 4):
            stem = word.removesuffix(ending)
            stems |= {
                stem,
                re.sub("(?<=..[^aeiouy])e([lnr])$", r"\1", stem),
                re.sub("(?<=.[^aeiouylnr])([lnr])$", r"e\1", stem),
                re.sub("(?<=..)mm$", "m", stem) if stem.endswith("mm") else re.sub("m$", "mm", stem),
            }
    return stems


def forms_of(word: str) -> set[str]:
    endings = ENDINGS if word.isalpha() and len(word) > 2 else ("",)
    return {stem + ending for stem in stems_of(word) for ending in endings}


def finds_longer(word: str) -> bool:
    """Tell whether a word also finds those that begin with it, as compounds do."""
    return word.isalpha() and len(word) >= _SHORTEST_BEGINNING
