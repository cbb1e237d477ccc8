"""The phrases that amending clauses are made of."""

import re
from collections.abc import Iterator
from typing import NamedTuple

ORDINALS = (
    *("sista", "första", "andra", "tredje", "fjärde", "femte"),
    *("sjätte", "sjunde", "åttonde", "nionde", "tionde"),
)
_DASH = r" ?[-–—−] ?"
_NUMBER = r"\d{1,4}(?: ?(?:[a-hj-z]\b|i(?= ?§| kap|,|[-–])))?"
_AND = r"(?:,? (?:och|samt|respektive|resp\.) |, ?)"
_RANGE = rf"{_NUMBER}(?:(?:{_DASH}| till(?: och med)? | t\.o\.m\. )(?:{_NUMBER}|[a-z]\b))?"
_LIST = rf"{_RANGE}(?:{_AND}{_RANGE}){{0,200}}"
_KAP = r"\.? ?kap(?:itlet|itlen|itel)?\b\.?"
_SIGN = r" ?§(?: ?§)?"
# The numbers of bilagor and punkter stop short of a number that belongs to a paragraf or kapitel.
_OWN = rf"(?![\d.:]?\d|(?: ?[a-z]\b)?(?:{_DASH}{_NUMBER})?(?:{_SIGN}|{_KAP}))"
_LABEL = rf"(?:\d{{1,3}}(?:[.:]\d+)*(?: ?[a-hj-zA-Z]\b)?{_OWN}|[IVX]+\b|[A-Z]\d?\b)"
_LABELS = rf"{_LABEL}(?:(?:{_AND}|{_DASH}){_LABEL})*"
_POINT = rf"(?:\d{{1,3}}(?:\.\d+)*(?: ?[a-hj-z]\b)?{_OWN}|[a-hj-z]\b)\)?"
_POINTS = rf"{_POINT}(?:(?:{_AND}|{_DASH}){_POINT})*"
_ORDINAL = rf"(?:{'|'.join(ORDINALS)}|\d\d?(?::[ae])?)"
_ORDINALS = rf"{_ORDINAL}(?:(?:{_AND}|{_DASH}){_ORDINAL})*"
_PROVISIONS = rf"(?:(?:{_AND}| )?{_LIST}(?:{_SIGN}|{_KAP}))+"

_WORDING = (
    r"(?:den )?(?:följande|nedanstående|nya?|ändrade?|nedan angiv\w+)(?: \w+)?? (?:lydelser?|ordalydelse)"
)
_VERBS = {
    "reprint": r"kommer (?:\w+ ){0,2}att (?:ha|få) följande lydelse|omtryck\w*|tryck(?:a?s) om",
    "insert": r"inför(?:as|s)?|för(?:as|s) in|tillför(?:as|s)|lägg(?:as|s) till|tillkomm(?:a|er)|infogas"
    r"|tillfogas|kompletteras med|skjut(?:as|s) in",
    "repeal": r"upphör(?:a)?(?: att gälla)?|upphäv(?:as|s|er|a)|utgår?|tas bort|stryk(?:as|s)",
    "renumber": r"betecknas|benämnas|benämns|omnumreras|numreras(?: om)?"
    r"|(?:ha|få) (?:beteckning\w+|numre\w+)|(?:byta|ändra) (?:beteckning|nummer)",
    "move": r"sätt(?:as|s)|placeras|flyttas",
    "swap": r"byt(?:as|s)(?: ut)?|utbyt(?:as|s)|ersätt(?:as|s)",
    "reword": (
        rf"(?:har?|får?|ges|erhåll(?:a|er)) {_WORDING}|(?:ha|få) (?:den )?lydelsen?|lyd(?:a|er)|ändra[sr]"
    ),
}
VERBS = frozenset(_VERBS)
_VERB = rf"\b(?:{'|'.join(_VERBS.values())})\b"
_NOUNS = r"\w*rubrik|bilag|punkt|avsnitt|övergångs|ikraftträdande|ord(?:et|en)\b|uttrycke|närmast|nuvarande"
_OPENS = (
    rf"(?:{_LIST}(?:{_SIGN}|{_KAP})|§|{_NOUNS}|i (?:\d|bilag)|de[nt]? (?:nya|ska|i|till|efter|före)\b"
    r"|(?:en|ett|\w+) ny(?:a|tt)? (?:\d|para|kap|bil|rub|allm)|(?:de |det )?allmänna råd(?:en|et) till)"
)
_FULL_STOP = r"(?<!\bkap)(?<!\bst)(?<!\bp)(?<!bl\.a)(?<!\bresp)\.(?= [A-ZÅÄÖ\d]|$)"
# A title may hold "att" too, but then before an infinitive: "om rätt att ta ut avgifter".
_NO_VERBS = rf"{_NOUNS}|{_ORDINAL}|denna|dessa|detta|hela|nya|alla|samtliga|vissa|allmänna|\w+(?:ar|er|or)na"
_THAT = rf"\batt\b(?! (?!{_NO_VERBS})(?:[a-zåäö]+[aå]|ge|se|bli)\b)"
_CITED = rf"(?:enligt|avses i|anges i) {_PROVISIONS}"
_TITLE_ENDS = rf"{_VERB}|\bdels\b|{_THAT}|{_FULL_STOP}|(?:[,:]|\b(?:och|samt|ska|skall|följande)) {_OPENS}"
_AUTHORITY_ENDS = (
    rf"\b(?:dels|i ?fråga om|beträffande|föreskriv(?:er|s)|beslutar)\b|{_THAT}|{_VERB}|{_FULL_STOP}"
    rf"|\bska(?:ll)? {_OPENS}"
)
_ACT = (
    rf"(?:(?!{_NOUNS}|{_VERB}|(?:att|dels|ska|skall|ny|nya|nytt|stycke\w+"
    rf"|föreskriver)\b)[^\W\d][\w-]*,? ){{0,14}}?"
    r"\(?(?:[A-ZÅÄÖ][\w-]* ?){0,2}(?:\d{4} ?: ?\d+\w*|\d{1,3}/\d{4})\)?"
)
_FILLER = (
    r"ska|skall|det|den|de|denna|dessa|detta|en|ett|två|tre|fyra|fem|sex|sju|åtta|nio|tio|elva|tolv|\w+ton"
    r"|tjugo\w*|nuvarande|tidigare|hela|följande|närmast|omedelbart|direkt|paragraf(?:en|er|erna)?|kapit(?:el|let|len)"
    r"|\w*(?:föreskrift|författning|förordning|kungörelse)(?:e?n|er|erna)?s?|\w*(?:lagen|balken)s?"
    r"|(?:verkets|myndighetens|styrelsens|inspektionens)|samma|nämnda|även|också|vidare|dessutom|därför"
    r"|härigenom|samtidigt|i ?fråga om|i stället|istället|innehållsförteckning\w*|tillhörande|med|mot|som"
    rf"|(?:av|med) {_WORDING}|enligt (?:följande|nedan)|på följande sätt|i motsvarande "
    r"(?:böjnings)?form(?:er)?"
    r"|ord(?:et|en)|uttrycke[nt]|begreppe[nt]|term(?:en|erna)|benämning\w+|beteckning\w+|genomgående"
)
_PHRASES = {
    "quote": r"[”“\"»„][^”“\"»«]{1,300}[”“\"»«]",
    "authority": rf"(?i:med stöd av|i kraft av)(?:(?!{_AUTHORITY_ENDS}).)*|{_CITED}",
    "worded": r"som (?:ska(?:ll)? )?lyd(?:a|er)\b|med lydelsen\b",
    **{name: rf"(?:{verb})\b" for name, verb in _VERBS.items()},
    "stop": _FULL_STOP,
    "opening": r"(?:(?:\d\.|[a-z]\)) )?(?:[Dd]els|att)\b|föreskriv(?:er|s)\b|beslutar\b|;",
    "day": r"(?:från och med )?(?:den )?\d\d? [a-z]+ \d{4}\b|vid utgången av (?:\w+ )?\d{4}",
    "punkt": rf"(?:[Pp]unkt(?:erna|en|er)?|p\.?),? {_POINTS}|{_ORDINALS} (?:punkt(?:en|erna)\b|p\b\.?)"
    rf"|(?:(?<=§ )|(?<=stycket )){_POINTS}",
    "kapitel": rf"{_LIST}{_KAP}|[Kk]ap(?:itel|itlen|\.) {_LABELS}",
    "paragraf": rf"{_LIST}{_SIGN}|§§? ?{_LIST}",
    "bilaga": rf"[Bb]ilag(?:orna|or|an|a)\b(?:,? (?:nr )?{_LABELS})?",
    "stycke": rf"{_ORDINALS} (?:stycke[tn]a?\b|st\b\.?)|stycke(?:t|na)? {_LABELS}",
    "piece": (
        rf"(?:{_ORDINALS} )?(?:\w*mening|strecksats|stycke|punkt|tabell|figur|definition)\w*(?: {_LABELS})?"
    ),
    "other": rf"(?:[Aa]vdelning|[Aa]vd\.|[Aa]vsnitt)\w*(?:,? {_LABELS})?",
    "transitional": r"(?:ikraftträdande- och )?(?:[Öö]vergångs|[Ii]kraftträdande)bestämmelse\w*",
    "heading": r"(?:\w*[Rr]ubrik|[Öö]verskrift)(?:erna|en|er)?\b|titeln?\b",
    "act": rf"{_ACT}(?:{_CITED}|(?!{_TITLE_ENDS}).)*",
    "regulation": (
        r"\w*(?:[Ff]öreskrifter(?:na)?|[Ff]örfattningen) och (?:de |det )?allmänna råd(?:en|et)?\b(?! till)"
    ),
    "advice": r"[Aa]llmän(?:na|t) råd(?:en|et)?\b",
    "inflected": r"i (?:olika|alla|samtliga|sina olika) (?:böjnings)?former",
    "except": r"(?:för)?utom\b|med undantag (?:av|för)\b",
    "before": r"(?:före|framför|ovanför|över)\b",
    "after": r"efter\b",
    "new": r"ny(?:a|tt)?\b",
    "filler": rf"(?i:{_FILLER})\b",
    "of": r"(?:i|till|för|av|under|vid)\b",
    "and": r",|(?:och|samt|respektive)\b",
    "unknown": r"\w+",
}
_PHRASE = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PHRASES.items()))
_RANGES = re.compile(
    rf"(?P<first>\d+(?:[.:]\d+)*(?: ?[a-zA-Z]\b)?|\b(?:[IVX]+|[A-Z]\d?|[a-hj-oq-z]|{'|'.join(ORDINALS)})\b)"
    rf"(?:(?:{_DASH}| till(?: och med)? | t\.o\.m\. )(?P<last>\d+(?:[.:]\d+)*(?: ?[a-zA-Z]\b)?|\w+))?"
)


class Token(NamedTuple):
    kind: str  # a key of _PHRASES
    text: str
    start: int
    end: int

    def ranges(self) -> list[tuple[str, str]]:
        """Return the first and last number of each range in the phrase. A lone number has "" as its last."""
        found = []
        for item in _RANGES.finditer(re.sub(r"(?<=\d):[ae]\b", "", self.text)):
            first, last = (re.sub(r"(?<=\d) ?(?=[a-z]$)", " ", item[end] or "") for end in ("first", "last"))
            if len(last) == 1 and last.islower() and first[0].isdigit():
                last = f"{first.split()[0]} {last}"
            found.append((first, last))
        return found


def tokens(text: str) -> Iterator[Token]:
    for found in _PHRASE.finditer(text):
        yield Token(found.lastgroup or "", found[0], *found.span())
