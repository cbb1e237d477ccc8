"""Days that a regulation gives by counting: from its printing, or from the end of a month."""

import re
from datetime import date, timedelta

from rinfo_desktop._model.dates import MONTHS
from rinfo_desktop._reading.wording import DATE, day

_COUNTS = {"en": 1, "två": 2, "tre": 3, "fyra": 4, "fem": 5, "sex": 6, "sju": 7, "åtta": 8, "tio": 10}
_COUNTS |= {"fjorton": 14, "tjugo": 20, "trettio": 30}
_AFTER_PRINTING = re.compile(
    rf",? (?:(?P<count>\d\d?|{'|'.join(_COUNTS)}) (?P<unit>veck(?:a|or)|dag(?:ar)?) efter|"
    r"(?P<next>dagen efter)"
    r"|(?=(?:den|samma) dag\b)) ?(?:det att|de[nt](?: dag)?|samma dag|att)?,? ?(?:då|som|när)?"
    r"[^.,]{0,70}?(?:(?:utkom\w*|kom(?:mit)? ut) (?:från|av|ur) tryck(?:et)?|publicera[dt]\w*"
    r"|kungjo?r[dt]\w*)"
)
_ENDS = re.compile(
    r"\b(?:upphör(?:a|de)?|upphäv(?:s|as|er)|slutar?|ur kraft)\b(?P<between>.{0,400}?)"
    rf"(?:(?:vid|med|efter|från och med) utgången av (?:den (?P<last>{DATE})"
    rf"|(?:(?P<month>{'|'.join(MONTHS)}) (?:månad )?)?(?:år )?(?P<year>\d{{4}})(?![:\d]))"
    rf"|efter den (?P<after>{DATE})|(?P<word>från och med|fr\. ?o\. ?m\.?|från|per|gälla|upph\w+|ur kraft)?"
    rf" ?(?<!av )den (?P<first>{DATE}))"
)


def after_printing(text: str, start: int, printed: date) -> tuple[date, int] | None:
    """Read "två veckor efter den dag då ... utkom från trycket" at `start`. Return the day and the end."""
    if not (found := _AFTER_PRINTING.match(text, start)):
        return None
    count = int(_COUNTS.get(found["count"], found["count"] or bool(found["next"])))
    return printed + timedelta(count * (7 if (found["unit"] or "").startswith("veck") else 1)), found.end()


def _first_day_without(found: re.Match[str]) -> date | None:
    if found["year"]:
        month = MONTHS.index(found["month"]) + 1 if found["month"] else 12
        return date(int(found["year"]) + month // 12, month % 12 + 1, 1)
    if last := day(found["last"] or found["after"] or ""):
        return last + timedelta(1)
    # A date further on may be a part of a title: "upphävs kungörelsen den 3 maj 1974 om ...".
    is_bound = found["word"] or not found["between"].strip()
    return day(found["first"] or "") if is_bound else None


def repeal_days(text: str) -> dict[date, tuple[int, int]]:
    """Return each first day on which something no longer applies, with the place of the words."""
    found = ((_first_day_without(match), match) for match in _ENDS.finditer(text))
    return {first: (match.end("between"), match.end()) for first, match in found if first}
