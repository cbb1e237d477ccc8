"""The head of a regulation: its title and the line that says when it was decided."""

import re
from dataclasses import dataclass
from datetime import date

from rinfo_desktop._model.record import Text
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._reading.layout import Line, Page
from rinfo_desktop._reading.pages import Pages
from rinfo_desktop._reading.passage import Passage, Suggestion
from rinfo_desktop._reading.values import identifier
from rinfo_desktop._reading.wording import DATE, KIND, STAMP, day

_FRONT_PAGES = 16
_VERB = r"(?i:(?:besluta|utfärda)(?:d|de|des|t)|fastställda?|meddelade?|antag(?:en|na)|given|beslutsdatum)"
_DECISION = re.compile(rf"(?:^|(?<=; )|(?<=;)){_VERB}\b(?=:? ?(?:den|\d|$)|.{{3,90}}(?:den|\d{{4}}|$))")
_DECIDED = re.compile(
    rf"{_VERB}:?(?: (?:av|i|vid|på|Stockholms) [^.;§(]{{2,110}}?)?,? ?(?:den ?)?(?P<date>{DATE})\.?"
)
_MASTHEAD = re.compile(
    r"(?i:författnings-? ?samling(?:en)?(?: \(?[\w-]+FS\)?)?$|^gemensamma författningssamlingen"
    r"|^(?:ansvarig )?utgivare|\bISSN\b|\bISBN\b|www\.|^prenumer"
    r"|^(?:omtryck|grundförfattning|ändringsförfattning|rättelseblad|konsoliderad \w+)$)"
)
_STAMP = re.compile(STAMP)
_MAY_OPEN = re.compile(
    r"beslut[as]d|beslutat|utfärda[dt]|utkom|författningssamling|publicerad|fastställd|antag"
)
_NAMES_KIND = re.compile(rf"(?<!\w){KIND}|(?i:tillkännagivande|beslut om)")
_ENACTS = re.compile(r"\b(?:föreskriv(?:er|s)|följande)\b")
_VERSION = r"(?i:konsolider|sammanställ|senaste lydelse|elektronisk (?:version|utgåva))"
_CHANGED = (
    r"(?i:(?:med )?ändring(?:ar)?:? (?:är )?(?:införd|inarbetad|gjord|t\.? ?o|till och)|(?:senast )?"
    r"(?:ändrad|uppdaterad)\b)"
)
_NOTE_LINE = re.compile(rf"\W*(?:{_CHANGED}|{_VERSION}(?!.* av\b)|Observera|OBS\b)")
_BARE_TITLE = re.compile(
    rf"(?:{_VERSION}[\w ]{{0,30}}? av:? )?(?P<title>.+?)(?:;|,? [–(-]? ?(?:{_VERSION}|{_CHANGED})"
    rf"|,? {_VERB} den|$)"
)
_SENTENCE = re.compile(
    r"^(?:Denna|Detta|Dessa|Den här)\b|\b(?:är|har|gäller|finns|föreskriver)\b|om ändring i"
)


@dataclass(frozen=True)
class TitleBlock:
    index: int  # of the page
    masthead: str
    title: Passage
    decision: Passage | None
    numbers: list[identifier.PrintedNumber]
    printed: Suggestion | None
    end: int  # the first line of the page's body after the heading
    bottom: float  # a baseline a few lines further down, for remarks that are set under the heading

    @property
    def number(self) -> identifier.PrintedNumber | None:
        """Return the document's own number, and not its base's or one that was stamped on it later."""
        latest = self.decided.year + 1 if self.decided else date.max.year
        numbers = [number for number in reversed(self.numbers) if int(number.year) <= latest]
        # An agency's head may also show the number of the förordning that it builds on.
        in_sfs = "svensk författningssamling" in self.masthead.lower()
        own = [number for number in numbers if (number.series.symbol == "sfs") == in_sfs]
        is_an_agencys = not in_sfs and re.search(
            r"(?i)föreskrift|allmänna råd", self.title_text.split(" om ")[0]
        )
        return next(iter(own if is_an_agencys else own or numbers), None)

    @property
    def title_text(self) -> str:
        text = re.split(rf"; ?{_VERB}", self.title.text)[0].rstrip(" ;,")
        return text if re.search(r"\bm\. ?(?:m|fl)\.$", text) else text.rstrip(".")

    @property
    def issuer(self) -> str:
        """Return the masthead and the start of the title, where the issuing agency is named."""
        return f"{self.masthead} {self.title_text.partition(' om ')[0]}"

    @property
    def decided(self) -> date | None:
        found = self.decision and _DECIDED.search(self.decision.text)
        return day(found["date"]) if found else None

    def suggest_title(self) -> Suggestion:
        return self.title.suggest("dct:title", Text(self.title_text, "sv"), 0, len(self.title_text))

    def suggest_decided(self, prop: str) -> Suggestion | None:
        return identifier.suggest_date(self.decision, prop, _DECIDED) if self.decision else None


def find_heading(pages: Pages, registry: Registry) -> TitleBlock | None:
    """Return the title block. A cover has a title too, so a page with a date of decision is preferred."""
    undated = None
    for index in pages.indexes[:_FRONT_PAGES]:
        if index > 0 and not _MAY_OPEN.search(pages.text(index)):
            continue
        heading = _heading(index, pages, registry)
        if heading and heading.decision:
            return heading
        if heading and heading.number and (not undated or (heading.printed and not undated.printed)):
            undated = heading
    return undated


def consolidated_title(
    pages: Pages, registry: Registry
) -> tuple[Suggestion | None, list[identifier.PrintedNumber]]:
    """Return a consolidation's title and the number in it. It stands among notes, and before amendments'."""
    for index in pages.indexes[:3]:
        lines = [line for line in pages.page(index).body[:40] if not _NOTE_LINE.match(line.text)]
        for block in _blocks(lines):
            passage = Passage(block)
            found = _BARE_TITLE.match(passage.text)
            title = found["title"] if found else ""
            is_own = _NAMES_KIND.search(title.split(" om ")[0]) and not _SENTENCE.search(
                title.split(" som ")[0]
            )
            if found and is_own and not title[0].islower() and len(title.split()) > 2:
                words = Text(title if title.endswith("m.m.") else title.rstrip(".–- "), "sv")
                numbers = identifier.number_in_title(passage, registry)
                return passage.suggest("dct:title", words, *found.span("title")), numbers
    return None, []


def _heading(index: int, pages: Pages, registry: Registry) -> TitleBlock | None:
    page = pages.page(index)
    title, decision, end = _dated_title(page) or _undated_title(page)
    if not title:
        return None
    passage = Passage(title)
    above = [run for run in page.runs if run.baseline < title[0].baseline - 1]
    outside = sorted({*above, *page.margin}, key=lambda run: (run.baseline, run.left))
    bottom = page.body[min(end + 3, len(page.body) - 1)].baseline
    head = [run for run in page.runs if run.baseline <= bottom or run in outside]
    on_cover = [run for run in pages.page(0).runs if index > 0 and len(run.text) < 25]
    numbers = (
        identifier.find_numbers(outside, registry)
        or identifier.number_in_title(passage, registry)
        or identifier.find_numbers([run for run in head if _STAMP.fullmatch(run.text)], registry)
        or identifier.find_numbers(on_cover, registry)
    )
    printed = identifier.find_printed(head)
    if not (numbers or printed or any(_MASTHEAD.search(run.text) for run in above)):
        return None
    return TitleBlock(index, Passage(above).text, passage, decision, numbers, printed, end, bottom)


def _dated_title(page: Page) -> tuple[list[Line], Passage | None, int] | None:
    for at, line in enumerate(page.body[:60]):
        if not (found := _DECISION.search(line.text)):
            continue
        # A line that names the decider may run over two.
        texts = {n: Passage(page.body[at : at + n]).text for n in (1, 2)}
        length = next((n for n, text in texts.items() if _DECIDED.match(text, found.start())), 0)
        if not length and not re.match(rf"{_VERB} den\b", line.text[found.start() :]):
            continue
        blocks = _blocks(page.body[: at + (found.start() > 0)])
        if blocks and len(blocks[-1]) > 1 and _ENACTS.search(Passage(blocks[-1]).text):
            continue
        if title := next((block for block in reversed(blocks[-3:]) if _is_title(block)), None):
            return title, Passage(page.body[at : at + (length or 1)]), at + (length or 1)
    return None


def _undated_title(page: Page) -> tuple[list[Line], Passage | None, int]:
    title = next((block for block in _blocks(page.body[:20]) if _is_title(block)), None)
    if not title:
        return [], None, 0
    margin = Passage(page.margin)
    return title, margin if _DECIDED.search(margin.text) else None, page.body.index(title[-1]) + 1


def _is_title(block: list[Line]) -> bool:
    text = Passage(block).text
    named = text.endswith(";") or bool(_NAMES_KIND.search(text))
    return (
        named
        and (len(block) <= 14 or text.endswith(";"))
        and not text[0].islower()
        and not _ENACTS.search(text)
    )


def _blocks(lines: list[Line]) -> list[list[Line]]:
    """Group the lines that are set together or read as one phrase, leaving out the masthead."""
    blocks: list[list[Line]] = []
    last = None
    for line in lines:
        if (_MASTHEAD.search(line.text) or _STAMP.fullmatch(line.text)) and not (
            last and _NAMES_KIND.search(Passage(blocks[-1]).text)
        ):
            last = None
            continue
        if last and _belongs(line, last, blocks[-1]):
            blocks[-1].append(line)
        else:
            blocks.append([line])
        last = line
    return blocks


def _belongs(line: Line, last: Line, block: list[Line]) -> bool:
    size, drop = max(line.size, last.size), line.baseline - last.baseline
    if last.text.endswith(";") and not line.text[0].islower():
        return False
    if line.text[0].islower() or line.text[0] == "(" or re.search(r"(?:-| om| i| av| och| för)$", last.text):
        return drop < 3.2 * size
    return abs(line.size - last.size) < 0.08 * size and drop < 1.75 * size
