import re

import pytest
from lxml import etree

from rinfo_desktop._ecli.case_descriptions import describe
from rinfo_desktop._ecli.cases import Publication, Reference, Relation, Term, read_case
from rinfo_desktop._errors import BadInput
from tests.rechtspraak_server import ecli, record

FIELDS = """<d:format>text/xml</d:format><d:accessRights>public</d:accessRights>
<d:modified>2020-04-01T10:00:00</d:modified><d:issued>2020-03-06</d:issued><d:language>nl</d:language>
<d:publisher resourceIdentifier="http://example.org/">Raad</d:publisher>
<d:replaces>AB1234</d:replaces><d:replaces>ecli:nl:hr:2019:9</d:replaces>
<d:isReplacedBy> ECLI:NL:HR:\n2020:2 </d:isReplacedBy>
<d:creator psi:afdeling="Kamer" psi:resourceIdentifier=" urn:hof " scheme="psi.rechtspraak">Hof</d:creator>
<d:contributor rdfs:label="Raadsheer">Rechter Één</d:contributor><d:date>2020-03-05</d:date>
<psi:zaaknummer>1/20, 2/20 en 3/20</psi:zaaknummer><psi:zaaknummer>C/1 / FA 2;Onbekend</psi:zaaknummer>
<d:alternative>Kelder</d:alternative><d:type resourceId="urn:type">Uitspraak</d:type>
<psi:procedure resourceIdentifier="urn:cassatie">Cassatie</psi:procedure><d:coverage>NL</d:coverage>
<d:temporal><start>2015</start><end>2017</end></d:temporal><d:spatial>Breda</d:spatial>
<d:subject resourceIdentifier="urn:tax">Bestuursrecht; Belastingrecht</d:subject>
<d:relation ecli:resourceIdentifier="ECLI:NL:PHR:2020:3" psi:typeRelatie="t" psi:aanleg="a" psi:gevolg="g"/>
<d:relation psi:type="u" ecli:resourceIdentifier="">Eerder</d:relation>
<d:references rdfs:label="Wetsverwijzing" bwb:resourceIdentifier="jci:1">Wet</d:references>
<d:hasVersion><rdf:list><rdf:li>NJ 2020/1</rdf:li><rdf:li/></rdf:list></d:hasVersion>"""
DOCUMENT = """<rdf:Description rdf:about="http://example.org/1"><d:format>text/html</d:format>
<d:accessRights>public</d:accessRights><d:modified>2020-03-08</d:modified><d:issued>2020-03-07</d:issued>
<d:publisher scheme="s">Tucht</d:publisher><d:language>nl</d:language><d:title>Titel</d:title>
<d:abstract>Kort gezegd.</d:abstract></rdf:Description>"""
BODY = """<inhoudsindicatie><para>Eén.</para><para>Twee.</para></inhoudsindicatie>
<uitspraak xmlns="http://www.rechtspraak.nl/schema/rechtspraak-1.0">
<para>Kop<?linebreak?>regel</para><para/>
<section><title><nr>1</nr>Feiten</title>
<paragroup><nr>1.1</nr><para/>
<para>Het is <emphasis>on</emphasis>juist.<footnote-ref linkend="n"/> Dus.</para>
</paragroup><paragroup><nr>1.2</nr></paragroup>
<orderedlist numeration="loweralpha"><listitem><para>eerst</para></listitem>
<listitem><para>dan</para></listitem></orderedlist>
<itemizedlist><listitem><para>los</para></listitem></itemizedlist>
<informaltable><tgroup><tbody><row><entry><para>jaar</para></entry><entry><para>€ 5</para></entry></row>
</tbody></tgroup></informaltable>
<para><imagedata fileref="one"/><imagedata linkend="two"/></para></section>
<footnote id="n" label="7"><para>Zie boven.</para></footnote></uitspraak>"""
FULL = record(ecli(1), FIELDS, DOCUMENT, BODY)


def test_all_of_the_registers_metadata_is_read():
    case = read_case(FULL)
    publisher = Term("Raad", "http://example.org/")
    assert case.register == Publication(
        ecli(1), "text/xml", "public", "2020-04-01T10:00:00", "2020-03-06", publisher, "nl", ""
    )
    assert (case.ecli, case.replaces, case.replaced_by) == (ecli(1), ("AB1234", "ECLI:NL:HR:2019:9"), ecli(2))
    assert (case.court, case.division) == (Term("Hof", "urn:hof", scheme="psi.rechtspraak"), "Kamer")
    assert case.judges == (Term("Rechter Één", label="Raadsheer"),)
    assert (case.date, case.place, case.coverage) == ("2020-03-05", "Breda", "NL")
    assert case.case_numbers == ("1/20", "2/20", "3/20", "C/1 / FA 2")
    assert (case.alternative_names, case.type) == (("Kelder",), Term("Uitspraak", "urn:type"))
    assert case.procedures == (Term("Cassatie", "urn:cassatie"),)
    assert (case.period_start, case.period_end) == ("2015", "2017")
    assert case.subjects == (Term("Bestuursrecht; Belastingrecht", "urn:tax"),)
    assert case.relations == (
        Relation("", "ECLI:NL:PHR:2020:3", "t", "a", "g"),
        Relation("Eerder", "", "u", "", ""),
    )
    assert case.references == (Reference("Wet", "jci:1", "bwb", "Wetsverwijzing"),)
    assert case.published_in == ("NJ 2020/1",)


def test_the_texts_metadata_is_read():
    publisher = Term("Tucht", scheme="s")
    assert read_case(FULL).document == Publication(
        "http://example.org/1", "text/html", "public", "2020-03-08", "2020-03-07", publisher, "nl", "Titel"
    )


def test_the_text_keeps_numbers_lists_tables_notes_and_images():
    case = read_case(FULL)
    assert (case.summary, case.images) == ("Eén.\nTwee.", ("one", "two"))
    assert case.text.splitlines() == [
        *(
            "Kop",
            "regel",
            "",
            "1 Feiten",
            "1.1 Het is onjuist.[7] Dus.",
            "1.2",
            "a. eerst",
            "b. dan",
            "- los",
        ),
        *("jaar | € 5", "[image one] [image two]", "[7] Zie boven."),
    ]


def test_without_the_text_the_summary_is_in_the_metadata():
    assert read_case(record(ecli(1), document=DOCUMENT)).summary == "Kort gezegd."


def test_metadata_alone_and_the_manuals_element_name_are_read():
    bare = re.search(rb"<rdf:RDF.*</rdf:RDF>", FULL, re.DOTALL)[0].replace(b"Description", b"Descriptor")
    assert read_case(bare).register == read_case(FULL).register


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_saved_in_another_encoding_reads_the_same(encoding):
    assert read_case(FULL.decode().encode(encoding)) == read_case(FULL)


@pytest.mark.parametrize("damage", [lambda e: e.clear(), lambda e: e.getparent().remove(e)])
def test_any_field_may_be_empty_or_absent(damage):
    for place in range(3, len(list(etree.fromstring(FULL).iter("*")))):
        root = etree.fromstring(FULL)
        damage(list(root.iter("*"))[place])
        shown = describe(read_case(etree.tostring(root)))
        assert "Hof" in shown or "Breda" in shown
        assert "None" not in shown


@pytest.mark.parametrize(
    "data",
    [b"<html/>", b"<open-rechtspraak/>", b"<RDF><Description><identifier>X</identifier></Description></RDF>"],
)
def test_other_xml_is_refused(data):
    with pytest.raises(BadInput, match="not a record"):
        read_case(data)


def test_real_records_lose_no_text(samples):
    paths = list((samples / "rechtspraak").glob("ECLI_*.xml"))
    assert paths
    for path in paths:
        case = read_case(path.read_bytes())
        assert case.ecli == path.stem.replace("_", ":")
        assert case.court.identifier.startswith("http") and case.date
        rest = iter(case.summary + case.text)
        written = "".join("".join(part.itertext()) for part in etree.parse(path).getroot()[1:])
        assert all(letter in rest for letter in written if letter.isalnum())


@pytest.mark.parametrize(
    ("name", "numbers"), [("GHAMS_1915_1", ()), ("OGEAM_2025_155", ("SXM202600261", "SXM202600262"))]
)
def test_real_case_numbers(samples, name, numbers):
    assert read_case((samples / "rechtspraak" / f"ECLI_NL_{name}.xml").read_bytes()).case_numbers == numbers
