"""An open-rechtspraak record. It only resembles RDF/XML, and any field may be absent or empty."""

import re
from dataclasses import dataclass

from rinfo_desktop._ecli.elements import attribute, content, local_name, text, texts
from rinfo_desktop._ecli.plain_text import image_id, keep_line_breaks, plain_text
from rinfo_desktop._errors import BadInput
from rinfo_desktop._formats.xml import Element, read_xml
from rinfo_desktop._language import tr
from rinfo_desktop._model.ecli import as_ecli

# A slash belongs to the number: "C/09/703140 / FA RK 26-3601" is one case.
_BETWEEN_CASE_NUMBERS = re.compile(r";|,\s|\sen\s")
_SOURCES = {
    "https://e-justice.europa.eu/ecli": "ecli",
    "bwb-dl": "bwb",
    "http://decentrale.regelgeving.overheid.nl/cvdr/": "cvdr",
    "http://publications.europa.eu/celex/": "eu",
}


@dataclass(frozen=True, slots=True)
class Term:
    name: str
    identifier: str = ""
    label: str = ""
    scheme: str = ""


@dataclass(frozen=True, slots=True)
class Relation:
    """The same matter in another instance, or the opinion that goes with a judgment."""

    text: str
    ecli: str
    type: str
    aanleg: str
    gevolg: str


@dataclass(frozen=True, slots=True)
class Reference:
    text: str
    identifier: str
    source: str
    label: str


@dataclass(frozen=True, slots=True)
class Publication:
    """What is said both of the register's entry and of the published text. Dates are as written."""

    identifier: str
    format: str
    access_rights: str
    modified: str
    issued: str
    publisher: Term | None
    language: str
    title: str


@dataclass(frozen=True, slots=True)
class Case:
    ecli: str
    court: Term | None
    division: str
    date: str
    case_numbers: tuple[str, ...]
    type: Term | None
    replaces: tuple[str, ...]
    replaced_by: str
    judges: tuple[Term, ...]
    alternative_names: tuple[str, ...]
    procedures: tuple[Term, ...]
    coverage: str
    period_start: str
    period_end: str
    place: str
    subjects: tuple[Term, ...]
    relations: tuple[Relation, ...]
    references: tuple[Reference, ...]
    published_in: tuple[str, ...]
    register: Publication
    document: Publication | None
    summary: str
    text: str
    images: tuple[str, ...]


def _filled(description: Element, name: str) -> list[Element]:
    found = description.iterfind("{*}" + name)
    return [element for element in found if content(element) or attribute(element, "resourceIdentifier")]


def _terms(description: Element, name: str) -> tuple[Term, ...]:
    return tuple(
        Term(
            content(element),
            attribute(element, "resourceIdentifier", "resourceId"),
            attribute(element, "label"),
            attribute(element, "scheme"),
        )
        for element in _filled(description, name)
    )


def _term(description: Element, name: str) -> Term | None:
    return next(iter(_terms(description, name)), None)


def _canonical(identifier: str) -> str:
    """Return an ECLI in upper case and without stray blanks. Anything else, such as an LJN, stays."""
    return as_ecli(identifier.replace(" ", "")) or identifier


def _relation(element: Element) -> Relation:
    return Relation(
        text=content(element),
        ecli=_canonical(attribute(element, "resourceIdentifier")),
        type=attribute(element, "type", "typeRelatie"),
        aanleg=attribute(element, "aanleg"),
        gevolg=attribute(element, "gevolg"),
    )


def _reference(element: Element) -> Reference:
    sources = (name for uri, name in _SOURCES.items() if f"{{{uri}}}resourceIdentifier" in element.attrib)
    identifier = attribute(element, "resourceIdentifier")
    return Reference(content(element), identifier, next(sources, ""), attribute(element, "label"))


def _publication(description: Element) -> Publication:
    return Publication(
        identifier=text(description, "identifier") or attribute(description, "about"),
        format=text(description, "format"),
        access_rights=text(description, "accessRights"),
        modified=text(description, "modified"),
        issued=text(description, "issued"),
        publisher=_term(description, "publisher"),
        language=text(description, "language"),
        title=text(description, "title"),
    )


def split_case_numbers(*written: str) -> tuple[str, ...]:
    numbers = (number.strip(" ,") for field in written for number in _BETWEEN_CASE_NUMBERS.split(field))
    return tuple(dict.fromkeys(number for number in numbers if number.lower() not in ("", "-", "onbekend")))


def _descriptions(root: Element) -> tuple[Element, Element | None]:
    """Return the register's description and the text's. Only the latter says what it is about."""
    found = sorted(root.iter("{*}Description", "{*}Descriptor"), key=lambda e: bool(attribute(e, "about")))
    bare = local_name(root) == "RDF" and found and as_ecli(text(found[0], "identifier"))
    if not found or not (bare or local_name(root) == "open-rechtspraak"):
        raise BadInput(tr("It is not a record of a case from the Dutch courts (open-rechtspraak)."))
    return found[0], found[1] if len(found) > 1 else None


def read_case(data: bytes) -> Case:
    root = read_xml(keep_line_breaks(data))
    register, document = _descriptions(root)
    body = next(root.iterchildren("{*}uitspraak", "{*}conclusie"), None)
    creator = register.find("{*}creator")
    return Case(
        ecli=_canonical(text(register, "identifier")),
        court=_term(register, "creator"),
        division="" if creator is None else attribute(creator, "afdeling"),
        date=text(register, "date"),
        case_numbers=split_case_numbers(*texts(register, "zaaknummer")),
        type=_term(register, "type"),
        replaces=tuple(map(_canonical, texts(register, "replaces"))),
        replaced_by=_canonical(text(register, "isReplacedBy")),
        judges=_terms(register, "contributor"),
        alternative_names=texts(register, "alternative"),
        procedures=_terms(register, "procedure"),
        coverage=text(register, "coverage"),
        period_start=text(register, "temporal/start"),
        period_end=text(register, "temporal/end"),
        place=text(register, "spatial"),
        subjects=_terms(register, "subject"),
        relations=tuple(map(_relation, _filled(register, "relation"))),
        references=tuple(map(_reference, _filled(register, "references"))),
        published_in=texts(register, "hasVersion/*/li"),
        register=_publication(register),
        document=None if document is None else _publication(document),
        summary=plain_text(root.find("{*}inhoudsindicatie")) or plain_text(root.find(".//{*}abstract")),
        text=plain_text(body),
        images=tuple(dict.fromkeys(filter(None, map(image_id, root.iter("{*}imagedata"))))),
    )
