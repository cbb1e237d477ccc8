"""URIs as Swedish text. Every wording is read back, so none is shown that would mean something else."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from urllib.parse import unquote

from rinfo_desktop._model.citations.decisions import organisation_with_symbol
from rinfo_desktop._model.citations.european import describe_celex
from rinfo_desktop._model.citations.identifiers import TYPES
from rinfo_desktop._model.citations.names import names_in, with_number
from rinfo_desktop._model.citations.old_forms import spaced_case
from rinfo_desktop._model.citations.ranges import LONGEST_RANGE
from rinfo_desktop._model.citations.typed_references import read_references
from rinfo_desktop._model.registry import NamedAct, Registry
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._model.uris import EUR_LEX, PUBL, SERIE, Provision, document_of

_VERSIONS = {"konsolidering": " i konsoliderad lydelse ", "rattelse": ", rättelseblad "}
# How each law report joins year and number, where it is not with a colon.
_REPORT_WORDS = {"ad": " nr ", "ra": " ref. ", "hfd": " ref. "}


@lru_cache(maxsize=4096)
def describe(uri: str, registry: Registry, names: tuple[NamedAct, ...] = ()) -> str:
    """Return Swedish text that `read_references` reads as `uri`, or the URI itself if there is none."""
    return _first_exact(_wordings([uri], registry, names), [uri], registry) or uri


def describe_all(uris: Iterable[str], registry: Registry, names: tuple[NamedAct, ...] = ()) -> str:
    """Return the URIs as Swedish text, with the chapters and sections of each act gathered in order."""
    groups: dict[tuple[str, bool], list[str]] = {}
    for uri in dict.fromkeys(uris):
        provision = Provision.parse(uri) if "#" in uri else None
        groups.setdefault((provision.act, True) if provision else (uri, False), []).append(uri)
    return "; ".join(_describe_group(group, registry, names) for group in groups.values())


def _describe_group(uris: list[str], registry: Registry, names: tuple[NamedAct, ...]) -> str:
    gathered = _first_exact(_wordings(uris, registry, names), uris, registry) if len(uris) > 1 else ""
    return gathered or "; ".join(describe(uri, registry, names) for uri in uris)


def describe_provisions(provisions: Iterable[Provision]) -> str:
    """Return the short form that the list of regulations uses: "1, 3, 6–8 §§", "2 kap. 4 §"."""
    return _places(provisions, ", ")


def heading_place(fragment: str) -> str:
    """Return where a heading stands: "närmast före 4 §" for "rubrik_p_4", and "" for the title."""
    place = Provision.parse("#" + fragment.removeprefix("rubrik_"))
    if not place:
        return ""
    return f"{'närmast före' if place.section else 'till'} {describe_provisions([place])}"


def _first_exact(wordings: Iterable[str], uris: list[str], registry: Registry) -> str:
    wanted = set(map(spaced_case, uris))
    return next((text for text in wordings if set(read_references(text, registry)) == wanted), "")


def _wordings(uris: list[str], registry: Registry, names: tuple[NamedAct, ...]) -> Iterator[str]:
    """Yield ways to write one document, or several places in one act, with the best first."""
    document = document_of(uris[0])
    identifier = _identifier(document, registry)
    fragment = uris[0].partition("#")[2]
    if not identifier or not fragment:
        yield identifier
        return
    if fragment.startswith("bilaga_"):
        label = fragment.removeprefix("bilaga_").replace("_", " ")
        place = f"bilaga {label if label[:1].isdigit() else label.upper()} till"
    elif fragment.startswith("rubrik"):
        place = f"rubriken {heading_place(fragment) or 'till'}"
    else:
        place = _places(filter(None, map(Provision.parse, uris)), " och ")
    given = next((act.name for act in names if act.uri == document), "")
    if name := names_in(registry).by_uri.get(document, given):
        yield f"{place} {with_number(name, identifier.removeprefix('SFS '))}"
    yield f"{place} {identifier}"


def _places(provisions: Iterable[Provision], last_joiner: str) -> str:
    places = sorted(
        {(one.chapter, one.section) for one in provisions if one.chapter or one.section},
        key=lambda place: (natural_key(place[0]), natural_key(place[1])),
    )
    parts = []
    for (chapter, has_sections), group in groupby(places, key=lambda place: (place[0], bool(place[1]))):
        sections = [section for _, section in group]
        listed = f"{_joined(_ranges(sections), last_joiner)} {'§§' if len(sections) > 1 else '§'}"
        parts.append(" ".join(filter(None, (chapter and f"{chapter} kap.", listed if has_sections else ""))))
    return _joined(parts, " samt " if any(" och " in part for part in parts) else last_joiner)


def _ranges(numbers: list[str]) -> list[str]:
    runs: list[list[str]] = []
    for number in numbers:
        last = runs[-1][-1] if runs and len(runs[-1]) < LONGEST_RANGE else ""
        if last.isdecimal() and len(last) < 5 and number == str(int(last) + 1):
            runs[-1].append(number)
        else:
            runs.append([number])
    return [text for run in runs for text in ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else run)]


def _joined(parts: list[str], last_joiner: str) -> str:
    return last_joiner.join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def _identifier(uri: str, registry: Registry) -> str:
    if uri.startswith(EUR_LEX):
        return describe_celex(unquote(uri.removeprefix(EUR_LEX)))
    if uri in registry.organisations or uri in registry.series:
        return f"{registry.label(uri)} ({'serie' if uri in registry.series else 'organisation'})"
    return _publication(uri.removeprefix(PUBL).split("/"), registry) if uri.startswith(PUBL) else ""


def _publication(path: list[str], registry: Registry) -> str:
    match path:
        case [symbol, *number] if symbol in TYPES:
            return f"{TYPES[symbol]} {_printed('/'.join(number))}"
        case ["rf", symbol, *number]:
            return f"{registry.label(f'{SERIE}rf/{symbol}')} {_report_number(symbol, number)}"
        case ["dom", symbol, *number, day] if court := organisation_with_symbol(symbol, registry):
            return f"{court.name} {_printed('/'.join(number))}, {day}"
        case ["avg", symbol, *number] if agency := organisation_with_symbol(symbol, registry):
            return f"{agency.name} dnr {_printed('/'.join(number))}"
        case [*document, version, day] if version in _VERSIONS:
            return _publication(document[-3:], registry) + _VERSIONS[version] + day
        case ["ar" | "utr" as kind, symbol, number]:
            return f"{registry.label(f'{SERIE}{kind}/{symbol}')} {_act_number(number)}"
        case [symbol, number]:
            return f"{registry.label(f'{SERIE}fs/{symbol}')} {_act_number(number)}"
    return ""


def _printed(number: str) -> str:
    return number.replace("aa", "å").replace("ae", "ä").replace("oe", "ö").replace("_", " ").upper()


def _act_number(number: str) -> str:
    printed = number.replace("bih_", "bih. ").replace("_s_", " s. ").replace("_", " ")
    return re.sub(r" [a-z] \d+$", lambda letter: letter[0].upper(), printed)


def _report_number(symbol: str, path: list[str]) -> str:
    match path:
        case [year, "not", number]:
            is_bare = symbol == "nja" and number[1:2] == "_"
            return f"{year} {'' if is_bare else 'not. '}{_printed(number).capitalize()}"
        case [year, page]:
            return f"{year} {page.replace('s_', 's. ')}"
        case [number] if "_" in number:
            return number.replace("_", " ")
    return "/".join(path).replace(":", _REPORT_WORDS.get(symbol, ":"))
