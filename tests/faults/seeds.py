"""Sound, made-up input for each parser, to be spoilt."""

from tests.foreign_feeds import RDF_XML, ForeignFeed, rdf, stamp, tombstone, uri, xhtml
from tests.workspaces import PUBL

ACT = f"{PUBL}sfs/1991:446"
CITATIONS = [
    "11 och 12 §§ arkivförordningen (1991:446)",
    "2 kap. 3 a–5 §§ och 9 kap. 6 § andra stycket 1 miljöbalken samt bilaga 2 till RA-FS 2004:2",
    "NJA 1998 s. 22, RÅ 2007 not. 72, HFD 2011 ref. 4 och HD:s dom den 4 november 2009 i mål T 170-08",
    "prop. 1996/97:85 s. 12, SOU 2002:14, Ds 2001:5, dir. 2007:33, bet. 1997/98:JuU3, rskr. 1997/98:12",
    "artikel 5.1 i Europaparlamentets och rådets direktiv 2006/48/EG, förordning (EU) 2016/679, mål C-131/12",
    f"lagen (1736:0123 2) om hamnar (HL), 3–6 §§ HL, 4 § samma lag, {ACT}#p_11, 32002R0006",
]
DATES = ["2026-03-01", "20260301", "1/3 2026", "den 1:a mars 2026", "2026-03-01T10:20:30.123456+01:00"]
FIELDS = [
    """Myndighetsforeskrift
forfattningssamling=RA-FS
arsutgava=2020
lopnummer=7
title=Föreskrifter om ändring i Riksarkivets föreskrifter (RA-FS 2004:2) om gallring
publisher=Riksarkivet
beslutsdatum=2020-01-10
utkomFranTryck=20 januari 2020
ikrafttradandedatum=1/3 2020
bemyndigande=11 och 12 §§ arkivförordningen (1991:446)
andrar=RA-FS 2004:2
upphaver=2 kap. 3 § RA-FS 2004:2
genomforDirektiv=direktiv 2006/48/EG
keywords=Hamnar; Åtgärder
homepage=www.rinfo.example/regler""",
    """VagledandeDomstolsavgorande
publisher=Högsta domstolen
malnummer=T 170-08
avgorandedatum=2009-11-04
title=Fråga om hamnavgift
lagrum=9 kap. 6 § miljöbalken
rattsfallshanvisning=NJA 1998 s. 22; ECLI:NL:HR:2014:309""",
]
PDF_TEXT = [
    """70 60 20|Naturvårdsverkets författningssamling
70 130 13|Naturvårdsverkets föreskrifter om ändring i
70 145 13|Naturvårdsverkets föreskrifter (NFS 2010:3) om buller;
450 130 13|NFS 2021:4
450 150 9|Utkom från trycket
450 161 9|den 12 maj 2021
70 170 11|beslutade den 6 maj 2021.

Naturvårdsverket föreskriver^1 med stöd av 47 § förordningen
(1998:899) om miljöfarlig verksamhet i fråga om NFS 2010:3
dels att 2 kap. 3–5 §§ ska upphöra att gälla,
dels att 1 § ska ha följande lydelse,
dels att nuvarande 7 § ska betecknas 8 §,
dels att det ska införas en ny paragraf, 6 a §, av följande lydelse.

1 § Dessa föreskrifter gäller för den som driver en anlägg-
ning som har tagits i drift efter den 1 januari 2010.
70 700 8|^1 Jfr Europaparlamentets och rådets direktiv 2002/49/EG om buller.
\f70 45 11|NFS 2021:4

1. Dessa föreskrifter träder i kraft den 1 juli 2021, då
Naturvårdsverkets föreskrifter (NFS 2004:15) upphör att gälla.
2. Äldre föreskrifter gäller för tillstånd som har getts.

NATURVÅRDSVERKET""",
    """70 60 20|Svensk författningssamling
70 130 14|Lag
70 146 14|om hamnavgifter
450 130 13|SFS 2019:12
450 150 9|Publicerad
450 161 9|den 5 februari 2019
70 170 11|Utfärdad den 31 januari 2019

Enligt riksdagens beslut^1 föreskrivs följande.

1 § Denna lag kompletterar förordning (EU) 2017/352.

Denna lag träder i kraft den dag som regeringen bestämmer.
70 700 8|^1 Prop. 2018/19:14, bet. 2018/19:TU3, rskr. 2018/19:90.""",
]
TABLES = [
    """Förteckning

Beteckning;Rubrik;Beslutsdatum;Ikraftträdande;Bemyndigande;Ändrar;Sammanfattning;Bilagor;Typ
EMFS 2020:1;"Föreskrifter om ""hamnar""\";2020-01-10;1/3 2020;11 § arkivförordningen (1991:446);;Kort;;
EMFS 2021:2;Föreskrifter om ändring;44206;20210301;;EMFS 2020:1;;saknas.txt;Myndighetsföreskrift
""",
    "Årsutgåva,Löpnummer,Rubrik,URI,Upphäver\n2020,3,Föreskrifter om kajer,,2 § EMFS 2019:1\n",
]
_PARTS = f"""
 <paragraf><Paragraf rdf:about="{uri(1)}#p_1"><paragrafnummer>1</paragrafnummer>
 <ersatter rdf:resource="{uri(2)}#p_1"/></Paragraf></paragraf>
 <andrar rdf:resource="{uri(2)}"/>
 <bemyndigande><Forfattningsreferens><angerGrundforfattning rdf:resource="{ACT}"/>
 <angerKapitelnummer>2</angerKapitelnummer><angerParagrafnummer>12</angerParagrafnummer>
 </Forfattningsreferens></bemyndigande>
 <dct:subject rdf:parseType="Resource"><dct:description xml:lang="sv">Ord</dct:description></dct:subject>
 <dct:relation rdf:nodeID="a"/><dct:references rdf:nodeID="a"/>
 <rdf:type rdf:resource="http://xmlns.com/foaf/0.1/Document"/>"""


def feed(foreign):
    """Writes it, and returns its first page."""
    enclosure = foreign.link("1b.pdf", "%PDF-", rel="enclosure", more=f'dct:isFormatOf="{uri(1)}#bilaga_1"')
    page = foreign.link("2.xhtml", xhtml(2), "application/xhtml+xml", "content", more='xml:lang="sv"')
    described = foreign.link("1.rdf", rdf(1), RDF_XML, more=f'length="{len(rdf(1).encode())}" hreflang="sv"')
    foreign.page(foreign.entry(1, stamp(1)), foreign.entry(3, stamp(2)), name="old.atom", updated=stamp(2))
    parts = (
        '<link rel="self" href="https://annan.example/index.atom"/>',
        tombstone(3, stamp(3)),
        foreign.entry(1, stamp(4), foreign.pdf(1), described, enclosure, published=stamp(1)),
        foreign.entry(2, stamp(5), page),
    )
    foreign.page(*(f"\n{part}" for part in parts), previous="old.atom", more='xml:base="./"')
    return (foreign.folder / "index.atom").read_text("utf-8")


def sound_inputs(folder):
    return {
        "citations": CITATIONS,
        "dates": DATES,
        "fields": FIELDS,
        "pdf_text": PDF_TEXT,
        "tables": TABLES,
        "rdf": [rdf(1, extra=_PARTS), xhtml(1)],
        "feeds": [feed(ForeignFeed(folder / "feed"))],
    }
