import pytest

from rinfo_desktop._formats.form_files import builtin_catalogue
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._model.identity import loosen
from rinfo_desktop._model.rules import apply_fixes, record_problems
from tests.descriptions import DATE, RINFO, description

XSD = "http://www.w3.org/2001/XMLSchema#"


def draft(more=""):
    return loosen(read_rdf(description(more=more)), builtin_catalogue())


def findings(record):
    return {(p.rule, p.severity.value) for p in record_problems(record, builtin_catalogue())}


def test_what_real_documents_lack_is_only_a_warning():
    assert findings(draft()) == {("missing-value", "warning"), ("no-document", "warning")}


@pytest.mark.parametrize(
    ("more", "rule", "severity", "mended"),
    [
        (f'<r:ändrar rdf:resource="{RINFO}publ/ra-fs/2004:2"/>', "unknown-property", "error", True),
        ("<r:paahittad>x</r:paahittad>", "unknown-property", "error", True),
        ("<r:utkomFranTryck>2020-01-20</r:utkomFranTryck>", "date-datatype", "error", True),
        (f"<r:utkomFranTryck {DATE}>2020-13-01</r:utkomFranTryck>", "invalid-date", "error", False),
        (f'<dct:extent rdf:datatype="{XSD}gYear">2020</dct:extent>', "unknown-datatype", "error", True),
        (f'<dct:extent rdf:datatype="{XSD}integer">tre</dct:extent>', "invalid-value", "error", True),
        ('<dct:source rdf:resource="https://rinfo.example/a(1)"/>', "invalid-iri", "error", True),
        ('<dct:source rdf:resource="mailto:a@rinfo.example"/>', "invalid-iri", "error", False),
        (f"<r:beslutsdatum {DATE}>2020-01-11</r:beslutsdatum>", "too-many-values", "error", False),
        (f"<dct:issued {DATE}>1500-01-01</dct:issued>", "unlikely-date", "warning", False),
        ("<dct:description>Om mätning</dct:description>", "no-swedish", "warning", True),
        ('<dct:alternative xml:lang="sv-SE">Mätning</dct:alternative>', "language-code", "warning", True),
        (f'<r:andrar rdf:resource="{RINFO}publ/utr/sou/2004:2"/>', "target-outside-series", "warning", False),
        (f'<r:upphaver rdf:resource="{RINFO}publ/ra-fs/2020:1"/>', "refers-to-itself", "warning", False),
        (f'<dct:references rdf:resource="{RINFO}publ/rf/nja/1998s22"/>', "outdated-uri", "warning", True),
    ],
)
def test_each_fault_is_found_and_a_suggested_fix_mends_it(more, rule, severity, mended):
    faulty, usual = draft(more), findings(draft())
    assert findings(faulty) - usual == {(rule, severity)}
    assert (findings(apply_fixes(faulty, builtin_catalogue())) == usual) is mended


def test_a_record_needs_a_title_and_a_uri():
    record = draft().with_values("dct:title", []).with_values("rpubl:lopnummer", [])
    assert {("no-title", "error"), ("no-uri", "error")} <= findings(record)
