"""Where the name of an act begins and where its title ends, in a sentence that goes on."""

from rinfo_desktop._model.citations.names import TITLE_OPENERS, head, is_statute
from rinfo_desktop._model.citations.tokens import JOINERS, Kind, Tokens

LONGEST_TITLE = 30
_LONGEST_OWNER = 9


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_ATTRIBUTES = _words(
    "den det de denna detta dessa samma nämnda sistnämnda nyssnämnda ovannämnda ovan angivna sagda förevarande"
    " nya gamla äldre numera nu då upphävda gällande nuvarande dåvarande tidigare kungl maj:ts svenska"
)
# What carries the sentence on. Titles are noun phrases, and seldom hold these.
_AFTER_TITLE = _words(
    "ska skall skulle får kan kunde må bör måste är var har hade finns fanns gäller gällde gälla att dels följande"
    " föreskriver föreskrivs föreskrivas meddelar meddelas beslutar beslutas framgår följer anges avses sägs stadgas"
    " tillämpas upphör upphävs träder innehåller innebär inte ej eftersom när där då men än också även samma denna"
    " dessa detta vad artikel artiklarna jämförd jämfört se jfr lämnar ges utgör äger krävs omfattar regleras"
    " döms utfärdad utfärdat beslutade beslutad"
)
_CANNOT_END = JOINERS | TITLE_OPENERS | _words("i av till enligt som den det de vid från stöd -")


def name_start(tokens: Tokens, index: int, floor: int) -> tuple[int, int]:
    """Where the phrase around the head word at `index` begins, and where the name proper does."""
    first = index
    while first - 2 >= max(floor, index - 8) and tokens.word(first - 1) in JOINERS:
        if not _is_half_word(tokens, first - 2):
            break
        first -= 2
    if first > floor and (_is_half_word(tokens, first - 1) or tokens.word(first - 1) == "allmänna"):
        first -= 1
    name_first = _owner_start(tokens, first, floor)
    first = name_first
    while first > max(floor, name_first - 4) and tokens.word(first - 1) in _ATTRIBUTES:
        first -= 1
    if first - 2 >= floor and tokens.word(first - 1) == "års":
        first -= 2
    _, kind = head(tokens.word(index)) or ("", "")
    is_owned = name_first < index and tokens.word(index - 1).endswith("s")
    return first, index if is_owned and is_statute(kind) else name_first


def _is_half_word(tokens: Tokens, index: int) -> bool:
    return tokens[index].kind is Kind.WORD and tokens.word(index).endswith("-")


def _owner_start(tokens: Tokens, index: int, floor: int) -> int:
    """As in "Myndigheten för samhällsskydd och beredskaps föreskrifter"."""
    if not tokens.word(index - 1).endswith("s"):
        return index
    for first in range(index - 1, max(floor, index - _LONGEST_OWNER) - 1, -1):
        word = tokens.word(first)
        if tokens[first].kind is not Kind.WORD or word in _AFTER_TITLE or word in ("i", "av", "enligt"):
            break
        if tokens[first].text[0].isupper():
            return first
    return index


def title_stop(tokens: Tokens, index: int, in_sentence: bool = True) -> int:
    """The end of a descriptive part such as "om anställningsskydd", or `index` if none begins there."""
    if tokens.word(index) not in TITLE_OPENERS:
        return index
    stop = index
    while stop < index + LONGEST_TITLE * (1 if in_sentence else 3) and _goes_on(tokens, stop, in_sentence):
        stop += 1
    while stop > index and tokens.word(stop - 1) in _CANNOT_END:
        stop -= 1
    return stop


def _goes_on(tokens: Tokens, index: int, in_sentence: bool) -> bool:
    word = tokens.word(index)
    if word in JOINERS:
        if word == "," and in_sentence:
            return tokens.word(index + 1).startswith("m.") or tokens.word(index + 3) in ("och", "eller")
        return not _begins_reference(tokens, index + 1)
    if in_sentence:
        is_numbered_act = head(word) and tokens[index + 2].kind in (Kind.ACT, Kind.BARE_NUMBER)
        is_another = is_numbered_act and is_statute((head(word) or ("", ""))[1])
        return tokens[index].kind is Kind.WORD and word not in _AFTER_TITLE and not is_another
    return word not in ("", ";") and not word.startswith("§") and not tokens[index].uri


def _begins_reference(tokens: Tokens, index: int) -> bool:
    token, word = tokens[index], tokens.word(index)
    if token.kind is not Kind.WORD:
        return True
    while _is_half_word(tokens, index) and tokens.word(index + 1) in ("och", "eller"):
        index += 2
        word = tokens.word(index)
    names_act = word.endswith(("en", "an")) and (head(word) or word.endswith(("konventionen", "fördragen")))
    return bool(names_act) or token.text[0].isupper() or word.startswith(("artik", "bilaga", "fördraget"))
