"""Where the name of an act begins and where its title ends, in a sentence that goes on."""

from rinfo_desktop._model.citations.names import TITLE_OPENERS, head, is_statute
from rinfo_desktop._model.citations.tokens import JOINERS, TokenKind, Tokens, words

LONGEST_TITLE = 30
_LONGEST_OWNER = 9


_ATTRIBUTES = words(
    "den det de denna detta dessa samma nämnda sistnämnda nyssnämnda ovannämnda ovan angivna sagda"
    " förevarande nya gamla äldre numera nu då upphävda gällande nuvarande dåvarande tidigare kungl svenska"
)
# What carries the sentence on. Titles are noun phrases, and seldom hold these.
_AFTER_TITLE = words(
    "ska skall skulle får kan kunde må bör måste är var har hade finns fanns gäller gällde gälla att dels"
    " följande föreskriver föreskrivs föreskrivas meddelar meddelas beslutar beslutas framgår följer anges"
    " avses sägs stadgas tillämpas upphör upphävs träder innehåller innebär inte ej eftersom när där då men"
    " än också även samma denna dessa detta vad artikel artiklarna jämförd jämfört se jfr lämnar ges utgör"
    " äger krävs omfattar regleras döms utfärdad utfärdat beslutade beslutad"
)
LINKING_WORDS = (
    JOINERS
    | TITLE_OPENERS
    | words("i av till enligt som den det de vid från hos inom mellan under utan genom -")
)
_ATTRIBUTE_ENDINGS = tuple(words("a e s t d - ig sk ell al iv än bar sam annan"))
_VERB_ENDINGS = ("ar", "er", "ör", "år", "as", "gs")
_OTHER_SOURCES = tuple(words("konventionen avtalet stadgarna fördraget direktivet protokollet villkoren"))


def names_other_source(word: str) -> bool:
    """Tell whether the word names a text that has sections or articles but is no act, such as a treaty."""
    return word.endswith(_OTHER_SOURCES)


def name_start(tokens: Tokens, index: int, floor: int) -> tuple[int, int]:
    """Return where the phrase around the head word at `index` begins, and where the name proper begins."""
    first = index
    while first - 2 >= max(floor, index - 8) and tokens.word(first - 1) in JOINERS:
        if not _is_half_word(tokens, first - 2):
            break
        first -= 2
    if (
        first > floor
        and tokens.word(first - 1).endswith(("-", "och", "allmänna"))
        and _is_long(tokens, first - 1)
    ):
        first -= 1
    name_first = _owner_start(tokens, first, floor)
    first = name_first
    while first > max(floor, name_first - 4) and _is_attribute(tokens.word(first - 1)):
        first -= 1
    if first - 2 >= floor and tokens.word(first - 1) == "års":
        first -= 2
    _, kind = head(tokens.word(index)) or ("", "")
    is_owned = name_first < index and tokens.word(index - 1).endswith("s")
    return first, index if is_owned and is_statute(kind) else name_first


def _is_attribute(word: str) -> bool:
    return word in _ATTRIBUTES or word.endswith(("nala", "iska", "ella"))


def _is_half_word(tokens: Tokens, index: int) -> bool:
    return tokens[index].kind is TokenKind.WORD and tokens.word(index).endswith("-")


def _is_long(tokens: Tokens, index: int) -> bool:
    """Tell "planoch", which some programs make of "plan- och" at a line's end, from a plain "och"."""
    return tokens[index].kind is TokenKind.WORD and tokens.word(index) != "och"


def _owner_start(tokens: Tokens, index: int, floor: int) -> int:
    """Return where an owner's name begins, as in "Myndigheten för samhällsskydd och beredskaps regler"."""
    if not tokens.word(index - 1).endswith("s"):
        return index
    for first in range(index - 1, max(floor, index - _LONGEST_OWNER) - 1, -1):
        word = tokens.word(first)
        if tokens[first].kind is not TokenKind.WORD or word in _AFTER_TITLE or word in ("i", "av", "enligt"):
            break
        if tokens[first].text[0].isupper():
            return first
    return index - (index > floor and tokens.word(index - 1).endswith(("ets", "ens", "rnas")))


def title_stop(tokens: Tokens, index: int, in_sentence: bool = True) -> int:
    """Return the end of a descriptive part such as "om anställningsskydd", or `index` if none is there."""
    if tokens.word(index) not in TITLE_OPENERS:
        return index
    stop = index
    while stop < index + LONGEST_TITLE * (1 if in_sentence else 3) and _goes_on(tokens, stop, in_sentence):
        stop += 1
    while stop > index and tokens.word(stop - 1) in LINKING_WORDS:
        stop -= 1
    return stop


def may_go_on(tokens: Tokens, stop: int) -> bool:
    """Tell whether what follows could be more of the title as well as more of the sentence."""
    word = tokens.word(stop)
    return word == "att" or (word in LINKING_WORDS and _goes_on(tokens, stop, in_sentence=False))


def _goes_on(tokens: Tokens, index: int, in_sentence: bool) -> bool:
    token, word = tokens[index], tokens.word(index)
    if word in JOINERS:
        is_in_list = word != "," or any(
            tokens.word(at) in ("och", "eller", "samt", "m.m") for at in range(index + 1, index + 7)
        )
        is_new_clause = in_sentence and tokens.word(index + 1) in ("i", "som", "till", "enligt", "av")
        return is_in_list and not is_new_clause and not _begins_reference(tokens, index + 1)
    if not in_sentence:
        is_place = token.kind in (TokenKind.NUMBER, TokenKind.PAIR) and not (
            word.isdigit() and len(word) == 4
        )
        return word not in ("", ";") and not word.startswith("§") and not token.uri and not is_place
    if token.kind is not TokenKind.WORD or word in _AFTER_TITLE:
        return False
    if tokens.word(index + 1) == "(" and tokens[index + 2].uri and is_statute((head(word) or ("", ""))[1]):
        return False
    previous = tokens.word(index - 1)
    if previous in LINKING_WORDS or word in LINKING_WORDS:
        return True
    follows_noun = not previous.endswith(_ATTRIBUTE_ENDINGS)
    return not (word.endswith(_VERB_ENDINGS) and follows_noun) and not tokens.has_capital(index)


def _begins_reference(tokens: Tokens, index: int) -> bool:
    if tokens[index].kind is not TokenKind.WORD or tokens.has_capital(index):
        return True
    if _is_half_word(tokens, index) and tokens.word(index + 1) in ("och", "eller"):
        index += 2
    word = tokens.word(index)
    names_act = word.endswith(("en", "an")) and head(word) is not None
    return names_act or names_other_source(word) or word.startswith(("artik", "bilaga", "jfr"))
