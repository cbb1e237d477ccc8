"""Identifiers of Swedish publications: acts, law reports and förarbeten."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from rinfo_desktop._model.citations.tokens import DATE, JOINER, Token, TokenKind
from rinfo_desktop._model.dates import parse_date
from rinfo_desktop._model.registry import Registry, Series
from rinfo_desktop._model.uris import BASE, PUBL, SERIE, segment, series_base

# The documents whose type stands for a series in their URI, by the abbreviation that they are written with.
TYPES = {"prop": "Prop.", "skr": "Skr.", "dir": "Dir.", "fm": "Fm", "so": "SÖ"}
_TYPE_WORDS = {
    **{abbreviation.lower().rstrip("."): symbol for symbol, abbreviation in TYPES.items()},
    **dict.fromkeys(("proposition", "propositionen", "propositionerna"), "prop"),
    **dict.fromkeys(("skrivelse", "skrivelsen"), "skr"),
    **dict.fromkeys(("kommittédirektiv", "kommittédirektiven", "direktiv"), "dir"),
    "förordningsmotiv": "fm",
}
# Until then several acts could share a number in SFS, and were told apart by page.
_LAST_YEAR_WITH_PAGES = 1924

_YEAR = r"(?:1[6-9]|20)\d\d"
_LEAD = re.compile(
    r"(?<![^\W_])(?P<lead>\d\d ?(?i:FS)|[A-ZÅÄÖ]{2,8} [FM]S|[^\W\d_]{2,18}+(?: ?- ?(?i:[FM]S))?)"
    r"(?:(?<=NJA) I|:s dom)?(?:[.:,]? ?|-)(?:n(?:r|:o)\.? ?)?\(?(?=\d)"
)
_ACT_NUMBER = re.compile(
    rf"(?<![\d/])(?P<year>{_YEAR}) ?: ?(?P<bihang>[Bb]ih(?:ang)?\.? ?)?(?P<number>\d{{1,5}}+)(?![:/]\d)"
    r"(?P<suffix>(?: ?(?![is])[A-Za-z](?: \d{1,2})?| \d)(?=[),;]|\.?$| i konsol)"
    r"| ?[a-e](?= [a-zåäö]{2}))?"
)
# After a series, the number may come first ("MIGRFS 5/2011") or have another sign than the colon.
_OTHER_ACT_NUMBERS = [
    re.compile(rf"(?P<number>\d{{1,3}}) ?/ ?(?P<year>{_YEAR})(?![:/]?\d)"),
    re.compile(rf"(?P<year>{_YEAR})[-/](?P<number>\d{{1,3}}+)(?![-:/]?\d)"),
]
_ACT_PAGE = re.compile(r",? ?s\.? ?(\d{1,4})\b")
_VERSION = re.compile(
    r",? (?:i )?(?:(?P<konsolidering>konsolider(?:ing|ad(?: lydelse| version)?))|rättelse(?:blad)?)"
    rf" (?:per |av )?(?P<date>{DATE})"
)
_SESSION = rf"(?P<year>{_YEAR}|\d\d(?=/))(?: ?[-/] ?(?P<next>\d{{4}}|\d\d))?"
_SERIAL = r"(?P<number>(?:[AB] ?)?\d{1,4}+)"
_PAPER_NUMBER = re.compile(
    rf"{_SESSION}(?: ?: ?|(?:,| års)? n(?:r|:o)\.? ?| (?=[AB] ?\d)|(?<=/\d\d)\.){_SERIAL}"
)
_PROPOSITION_NUMBERS = [
    re.compile(rf"(?P<year>{_YEAR}):(?P<next>\d\d):{_SERIAL}"),
    _PAPER_NUMBER,
    # The number once came first: "prop. nr 90/1971", "proposition nr 90 till 1971 års riksdag".
    re.compile(
        rf"(?P<number>\d{{1,3}})(?: ?/ ?|,? (?:år|för|för år|av år|till) )(?P<year>{_YEAR})(?P<next>)"
        r"(?![:/]?\d)(?: års(?: [a-zå]+tima)? riksdag)?"
    ),
]
_REPORT_NUMBER = re.compile(
    rf"(?:(?P<year>{_YEAR}|[78]\d(?= (?:[12]:|[AB][a-z] )))|(?=nr|ref|not))(?:"
    r"[,.:]? ?(?:s(?:id(?:an?)?)?[.:]?|S\.) ?(?P<page>\d{1,4}+)"
    r"|[,:]?[ -]?(?i:not(?:is)?)\.? ?(?:nr\.? ?)?(?:(?P<notes>[A-Za-zÅÄÖ]{1,3})\.? ?)?(?P<note>\d{1,4}+)"
    r"|(?: (?:ref\.? )?(?P<part>\d) ?: ?|[,:]?[ -]?(?i:nr|ref(?:erat)?)[.:]? ?| ?[-:] ?)(?P<number>\d{1,4}+)"
    r"| (?P<bare_notes>[A-Z][a-z]?)\.? ?(?P<bare_note>\d{1,4}+))"
)
_PAGE = r"\d{1,4}+(?![:/]\d|(?: ?[a-z])? ?(?:§|kap)|(?<=\d{4}) ?(?:s\b|ref|nr|not))(?: ?ff?\b\.?)?"
_ROMAN = r"(?:I{1,3}|IV|V)\b"
# What may follow an identifier without changing it: pages, a case's nickname, one of its parts.
PINPOINT = (
    r"(?>(?:,? \(?(?:(?:och|på|särskilt|särsk\.) )?"
    r"(?:s|ss|sid|sidan|sidorna|p|punkt|punkten|punkterna|avsnitt|del|bil|bilaga)\.? ?"
    rf"{_PAGE}(?>(?:(?: ?- ?|\.|{JOINER}){_PAGE}){{0,30}})| ff?\b\.?"
    r'|,? ["”“][^"”“\d]{1,80}["”“]'
    rf"| {_ROMAN}(?:(?:-|{JOINER}){_ROMAN}){{0,4}}(?! [a-zåäö]{{4}})){{0,8}})"
)
_TO_NEXT = re.compile(rf"{PINPOINT}(?: \(E[GU]T [^()]{{1,80}}\))?(?:{JOINER}|; )")
_NUMBER_FIRST = re.compile(
    rf"(?:föreskrift(?:en|er|erna)?|allmänna råd) \((?P<whole>(?P<number>\d{{1,3}})/(?P<year>{_YEAR}))\)"
)
_ADDRESS = re.compile(r"https?://[^\s<>\"]*[^\s<>\".,;:)]", re.IGNORECASE)

_Reader = Callable[[int], Token | None]


def swedish_identifiers(text: str, registry: Registry) -> Iterator[Token]:
    yield from listed(_LEAD, text, lambda lead: _reader_after(lead["lead"], text, registry))
    for found in _ACT_NUMBER.finditer(text):
        if bare := _act(text, TokenKind.BARE_NUMBER, "", found.start()):
            yield bare
    for found in _NUMBER_FIRST.finditer(text):
        start, end = found.span("whole")
        yield Token(
            TokenKind.BARE_NUMBER, text[start:end], start, end, f"{found['year']}:{int(found['number'])}"
        )


def addresses(text: str) -> Iterator[Token]:
    """Yield the web addresses. Those outside the rinfo space are words, so nothing is read into them."""
    for found in _ADDRESS.finditer(text):
        ours = found[0].replace("https:", "http:").startswith(BASE)
        yield Token.of(TokenKind.DOCUMENT if ours else TokenKind.WORD, found, found[0])


def listed(
    leads: re.Pattern[str], text: str, reader_for: Callable[[re.Match[str]], _Reader | None]
) -> Iterator[Token]:
    """Yield the identifiers after each lead, which several may share: "BFS 2011:6 och 2012:3"."""
    reached = 0
    for lead in leads.finditer(text):
        start, position = lead.span()
        read = reader_for(lead) if start >= reached else None
        while read and (token := read(position)):
            yield token._replace(start=start, text=text[start : token.end])
            reached = token.end
            joined = _TO_NEXT.match(text, reached)
            if not joined:
                break
            start = position = joined.end()


def series_named(abbreviation: str, registry: Registry) -> Series | None:
    """Return the series with this abbreviation. One that the registry lacks is known by its ending, FS."""
    if known := registry.find_series(abbreviation):
        return known
    if abbreviation.endswith("FS") and len(abbreviation) > 2 and not abbreviation[0].islower():
        return Series.named(re.sub(" ?- ?| ", "-", abbreviation))
    spelt_as_symbol = registry.series.get(f"{SERIE}rf/{abbreviation.lower()}")
    return spelt_as_symbol if abbreviation.isupper() else None


def _reader_after(lead: str, text: str, registry: Registry) -> _Reader | None:
    if symbol := _TYPE_WORDS.get(lead.lower()):
        return partial(_paper, text, f"{PUBL}{symbol}/")
    series = series_named(lead, registry)
    if not series:
        return None
    base = series_base(series.uri)
    if series.kind == "rf":
        return _ReportReader(text, base).read
    return partial(_paper, text, base) if series.kind == "utr" else partial(_act, text, TokenKind.ACT, base)


def _first_match(forms: list[re.Pattern[str]], text: str, position: int) -> re.Match[str] | None:
    return next(filter(None, (form.match(text, position) for form in forms)), None)


def _is_next_year(year: str, following: str) -> bool:
    return f"{int(year) + 1}"[-2:] == following[-2:]


def _act(text: str, kind: TokenKind, base: str, position: int) -> Token | None:
    found = _ACT_NUMBER.match(text, position)
    if not found:
        other = _first_match(_OTHER_ACT_NUMBERS, text, position) if base else None
        # "1999/00" and "2010-11" are years.
        if not other or (other.re is _OTHER_ACT_NUMBERS[1] and _is_next_year(other["year"], other["number"])):
            return None
        return Token.of(kind, other, f"{base}{other['year']}:{int(other['number'])}")
    old = int(found["year"]) <= _LAST_YEAR_WITH_PAGES
    suffix = found["suffix"] or ""
    end = found.end()
    if suffix.strip().isdigit() and not old:
        suffix, end = "", found.end("number")
    path = f"{found['year']}:{'bih_' if found['bihang'] else ''}{segment(found['number'] + suffix)}"
    if (old or found["bihang"]) and (page := _ACT_PAGE.match(text, end)):
        path, end = f"{path}_s_{page[1]}", page.end()
    if (version := _VERSION.match(text, end)) and (day := parse_date(version["date"])):
        path += f"/{'konsolidering' if version['konsolidering'] else 'rattelse'}/{day}"
        end = version.end()
    return Token(kind, text[position:end], position, end, base + path)


def _paper(text: str, base: str, position: int) -> Token | None:
    found = _first_match(_PROPOSITION_NUMBERS if base == f"{PUBL}prop/" else [_PAPER_NUMBER], text, position)
    if not found:
        return None
    year = found["year"]
    if len(year) == 2:
        year = ("19" if year >= "75" else "20") + year
    if following := found["next"]:
        if "/" not in found[0] and not _is_next_year(year, following):
            return None
        # A riksmöte is written 2002/03, but 1999/2000.
        year += "/2000" if year == "1999" and following.endswith("00") else f"/{following[-2:]}"
    return Token.of(TokenKind.DOCUMENT, found, f"{base}{year}:{segment(found['number'])}")


class _ReportReader:
    """This reads report numbers, and keeps the year that a list gives once: "AD 1999 nr 1 och nr 5"."""

    def __init__(self, text: str, base: str) -> None:
        self._text, self._base, self._year = text, base, ""

    def read(self, position: int) -> Token | None:
        found = _REPORT_NUMBER.match(self._text, position)
        if not found:
            return None
        self._year = ("19" + found["year"])[-4:] if found["year"] else self._year
        if found["page"]:
            path = f"/s_{found['page']}"
        elif found["number"]:
            path = f"_{found['part']}:{found['number']}" if found["part"] else f":{found['number']}"
        else:
            parts = found.group("notes", "note", "bare_notes", "bare_note")
            path = "/not/" + segment(" ".join(filter(None, parts)))
        return Token.of(TokenKind.DOCUMENT, found, self._base + self._year + path)
