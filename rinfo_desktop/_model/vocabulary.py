"""The namespaces, and the properties and classes that the collector knows."""

import re
from difflib import get_close_matches
from functools import lru_cache

from rinfo_desktop._model.text import fold

NAMESPACES = {
    "rpubl": "http://rinfo.lagrummet.se/ns/2008/11/rinfo/publ#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "dct": "http://purl.org/dc/terms/",
    "dces": "http://purl.org/dc/elements/1.1/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "bibo": "http://purl.org/ontology/bibo/",
}


def _names(**by_prefix: str) -> frozenset[str]:
    return frozenset(f"{prefix}:{name}" for prefix, names in by_prefix.items() for name in names.split())


PROPERTIES = _names(
    rpubl="""
        allmannaRadSerie allmannaRadText andrar angerGrundforfattning angerKapitelnummer angerParagrafnummer
        arsutgava avgorandedatum avgorandehanvisning avkravtAvrapporteringsdatum bemyndigande beslutadAv
        beslutande beslutsdatum bihangsnummer bilaga bilagaTill celexNummer departement diarienummer
        domsnummer domstolsavdelning ersatter forarbete foredragande foreslarAndringAv
        foreslarUtredningAvAndringI forfattningssamling genomforDirektiv giltigaSprak
        ikrafttradandeanvisning ikrafttradandedatum ikrafttradandelagrum ikrafttradanderegel
        ikrafttradandetext inforsI kapitel kapitelnummer kompletterarForordning konsoliderar
        konsolideringsunderlag lagrum lopnummer malnummer notisserie omtryckAv overgangsbestammelse
        overgangsbestammelsehanvisning overgangsbestammelsetext paragraf paragrafnummer praxishanvisning
        publikationssamling radTill ratificeringsdatum rattelsebeskrivning rattningAv rattsfallshanvisning
        rattsfallspublikation referatAvDomstolsavgorande referatrubrik referatserie sidnummer tillaggTill
        upphaver utfardandedatum utgarFran utkomFranTryck utrSerie
    """,
    dct="""
        abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative audience available
        bibliographicCitation conformsTo contributor coverage created creator date dateAccepted
        dateCopyrighted dateSubmitted description educationLevel extent format hasFormat hasPart hasVersion
        identifier instructionalMethod isFormatOf isPartOf isReferencedBy isReplacedBy isRequiredBy
        isVersionOf issued language license mediator medium modified provenance publisher references
        relation replaces requires rights rightsHolder source spatial subject tableOfContents temporal title
        type valid
    """,
    dces="""
        contributor coverage creator date description format identifier language publisher relation rights
        source subject title type
    """,
    foaf="""
        account accountName accountServiceHomepage age aimChatID based_near birthday currentProject
        depiction depicts dnaChecksum familyName family_name firstName focus fundedBy geekcode gender
        givenName givenname holdsAccount homepage icqChatID img interest isPrimaryTopicOf jabberID knows
        lastName logo made maker mbox mbox_sha1sum member membershipClass msnChatID myersBriggs name nick
        openid page pastProject phone plan primaryTopic publications schoolHomepage sha1 skypeID status
        surname theme thumbnail tipjar title topic topic_interest weblog workInfoHomepage workplaceHomepage
        yahooChatID
    """,
    skos="""
        altLabel broadMatch broader broaderTransitive changeNote closeMatch definition editorialNote
        exactMatch example hasTopConcept hiddenLabel historyNote inScheme mappingRelation member memberList
        narrowMatch narrower narrowerTransitive notation note prefLabel related relatedMatch scopeNote
        semanticRelation topConceptOf
    """,
    rdfs="comment domain isDefinedBy label member range seeAlso subClassOf subPropertyOf",
    rdf="type value first rest subject predicate object",
)
DATE_PROPERTIES = _names(
    rpubl="""
        avgorandedatum avkravtAvrapporteringsdatum beslutsdatum ikrafttradandedatum ratificeringsdatum
        utfardandedatum utkomFranTryck
    """,
    dct="issued",
)
_CLASSES = _names(
    rpubl="""
        AllmannaRad AllmannaRadSerie AllmannaRadText Brev Cirkular FSDokument Forarbete Forfattning
        Forfattningsreferens Forfattningssamling Forordning Forordningsmotiv Grundlag
        InternationellOverenskommelse Kapitel Kommittedirektiv KonsolideradGrundforfattning Lag
        Myndighetsforeskrift Paragraf Proposition Publikationssamling Rattelseblad Rattsfallsnotis
        Rattsfallspublikation Rattsfallsrapport Rattsfallsreferat Rattsinformationsdokument Skrivelse
        Tillkannagivande Utredningsbetankande Utredningsserie VagledandeAvgorande
        VagledandeDomstolsavgorande VagledandeMyndighetsavgorande
    """
)
# Accepted whole, term by term unchecked.
_OPEN_PREFIXES = ("owl:", "bibo:")
# A namespace must be a URI by RFC 3986, and RDF/XML keeps some names for its own syntax.
_PLAIN = r"[\w.~!$&'()*+,;=-]|%[0-9A-Fa-f]{2}"
_PATH = rf"(?:{_PLAIN}|[:@/?])*"
_NAMESPACE = re.compile(
    rf"[A-Za-z][A-Za-z0-9+.-]*:(?://(?:{_PLAIN})*(?::\d{{1,5}})?(?=[/?#])|(?!//)){_PATH}(?:#{_PATH})?",
    re.ASCII,
)
_RESERVED = re.compile(
    re.escape(NAMESPACES["rdf"])
    + "(?:RDF|ID|about(?:Each(?:Prefix)?)?|bagID|parseType|resource|nodeID|datatype|li|Description)"
    + r"|http://www\.w3\.org/2000/xmlns/.*"
)
_LONGEST_NAME = 1000
_ELEMENT_NAME = re.compile(
    r"([a-z][a-z0-9+.-]*:[!#-;=?-Z_a-z~]+?)([A-Za-z_À-ÖØ-öø-ÿ][A-Za-z0-9_.À-ÖØ-öø-ÿ-]*)"
)


def compact(iri: str) -> str:
    for prefix, namespace in NAMESPACES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri[len(namespace) :]}"
    return iri


def expand(name: str) -> str:
    prefix, _, local = name.partition(":")
    return NAMESPACES[prefix] + local if prefix in NAMESPACES else name


def is_known_property(name: str) -> bool:
    return name in PROPERTIES or name.startswith(_OPEN_PREFIXES)


def is_known_class(name: str) -> bool:
    return name in _CLASSES if name.startswith("rpubl:") else name.partition(":")[0] in NAMESPACES


@lru_cache(maxsize=1024)
def intended_property(name: str) -> str:
    """Return the known property that `name` is a slip for ("rpubl:ändrar", a mistyped namespace), or ""."""
    namespace, local = split_iri(expand(name)) or ("", "")
    for near in get_close_matches(namespace, NAMESPACES.values(), 3, 0.9):
        prefix = compact(near)
        known = {fold(prop.removeprefix(prefix)): prop for prop in PROPERTIES if prop.startswith(prefix)}
        for match in get_close_matches(fold(local), known, 1, 0.88):
            return known[match]
    return ""


def split_iri(iri: str) -> tuple[str, str] | None:
    """Return the namespace and the local name, if XML can write the IRI as an element."""
    found = _ELEMENT_NAME.fullmatch(iri) if len(iri) <= _LONGEST_NAME else None
    is_writable = found and _NAMESPACE.fullmatch(found[1]) and not _RESERVED.fullmatch(iri)
    return (found[1], found[2]) if found and is_writable else None


def property_name(text: str) -> str:
    """Return a typed property or class as records name it, or "" if it has no known prefix and is no IRI."""
    iri = expand(text if ":" in text else f"rpubl:{text}")
    return compact(iri) if "://" in iri and split_iri(iri) else ""
