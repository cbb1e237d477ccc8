"""The set phrases by which the parts of a regulation's text are known."""

import re

from rinfo_desktop._reading.wording import DATE, STAMP

_SELF = (
    r"(?:(?:Denna|Dessa|Detta|De här) (?:\S+ ){1,5}?|(?:Föreskrifte(?:n|rna)|\w*[Ff]örfattningen"
    r"|Ändring\w+|Förordningen"
    r"|Lagen|De allmänna råden)\S* )"
)
ADVICE = re.compile(r"(?i:allmän+[at] råd)(?: till [^.]{1,40}(?:\.[^.]{1,30}){0,3})?(?: \([^()]*\))?[.:]?")
RUN_IN_ADVICE = re.compile(r"Allmän+[at] råd(?: till [\d §kap.a-z–,]+§)?(?:: | (?=[A-ZÅÄÖ][a-zåäö]))")
CLOSING = re.compile(
    rf"(?!.*följande lydelse)(?:⁽\S+⁾ ?)?(?:1\.? )?{_SELF}.{{0,250}}?(?:(?:träd(?:er|de"
    rf"|a)\b.{{0,120}}?i ?kraft)"
    rf"|(?:gäller|börjar gälla|tillämpas) (?:från och med|fr\. ?o\. ?m\.?|från|den) (?:den )?{DATE})"
)
CLOSING_HEADING = re.compile(
    r"(?i)(?:\d+\.? )?(?:ikraftträdande(?:bestämmelser?|-)?(?: och övergångs\w+| m\.m\.)?|övergångs"
    r"(?:bestämmelser?|regler)"
    r"(?: m\.m\.)?)"
)
CONTENTS = re.compile(r"(?i)innehåll(?:sförteckning)?:?")
DECIDED = re.compile(rf"(?i)(?:besluta|utfärda)(?:d|de|des|t)\b.{{0,110}}?{DATE}")
ENACTS = re.compile(
    r"\b(?:föreskriv(?:er|s)|beslutar|meddelar|lämnar följande|utfärdar|[Mm]ed stöd av"
    r"|riksdagens beslut|följande lydelse)\b"
)
AMENDMENT_NOTE = re.compile(r"\([A-ZÅÄÖ][\w-]+ ?\d{4}:\d+\)\.?|(?:Lag|Förordning) \(\d{4}:\d+\)\.")
IDENTIFIER = re.compile(STAMP)
RULE = re.compile(r"[_—―─=*-]{4,}|(?:[_*] ){3,}.?")
SIGNATURE = re.compile(
    r"På [\w -]+ vägnar|(?:[A-ZÅÄÖÉÜ][A-ZÅÄÖÉÜ.-]+ ){1,3}[A-ZÅÄÖÉÜ-]{2,}\b(?! \d)|GENERALDIREKTÖR"
)
_END = re.compile(
    r"(?:(?<!\bkap)(?<!\bbl\.a)(?<!\bt\.ex)(?<!\bresp)(?<!\bprop)(?<!\bnr)(?<!\bs\.k)[.:!?][”\")]?"
    r"|\. ?\([A-ZÅÄÖ][\w-]+ \d{4}:\d+\))$"
)


def ends_sentence(text: str) -> bool:
    return bool(_END.search(text[-32:]))


def opens_sentence(text: str) -> bool:
    """Tell whether words can open a provision. After "5 §", "miljöbalken" and "PBL" cannot."""
    words = re.sub(r"^(?:⁽\S+?⁾|[⁰¹²³⁴-⁹]+)\s*", "", text)
    is_citation = re.match(
        r"[A-ZÅÄÖ]\w?[A-ZÅÄÖ]+(?:[,.)]|$| (?:och|samt|om|ska|gäller|anger|följer|framgår)\b)", words
    )
    return not words or (not is_citation and bool(re.match(r"[A-ZÅÄÖÉ”\"/\[]|\d+\. |\(?[a-z]\) ", words)))
