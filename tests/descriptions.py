"""Made-up RDF/XML and XHTML+RDFa, as other programs write it."""

NAMESPACES = (
    'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dct="http://purl.org/dc/terms/"'
    ' xmlns:r="http://rinfo.lagrummet.se/ns/2008/11/rinfo/publ#" xmlns:xsd="http://www.w3.org/2001/XMLSchema#"'
)
RINFO = "http://rinfo.lagrummet.se/"
TITLE = "Riksarkivets föreskrifter om mätning"
DATE = 'rdf:datatype="http://www.w3.org/2001/XMLSchema#date"'


def description(number="1", title=TITLE, decided="2020-01-10", more=""):
    return f"""<?xml version="1.0" encoding="utf-8"?>
<rdf:RDF {NAMESPACES}>
  <r:Myndighetsforeskrift rdf:about="{RINFO}publ/ra-fs/2020:{number}">
    <dct:identifier>RA-FS 2020:{number}</dct:identifier>
    <r:forfattningssamling rdf:resource="{RINFO}serie/fs/ra-fs"/>
    <r:arsutgava>2020</r:arsutgava>
    <r:lopnummer>{number}</r:lopnummer>
    <dct:title xml:lang="sv">{title}</dct:title>
    <r:beslutsdatum {DATE}>{decided}</r:beslutsdatum>
    <dct:publisher rdf:resource="{RINFO}org/riksarkivet"/>
    {more}
  </r:Myndighetsforeskrift>
</rdf:RDF>
""".encode()


def web_page(title=TITLE):
    uri = f"{RINFO}publ/ra-fs/2020:1"
    return f"""<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML+RDFa 1.0//EN" "http://www.w3.org/MarkUp/DTD/xhtml-rdfa-1.dtd">
<html xmlns="http://www.w3.org/1999/xhtml" {NAMESPACES}>
<head><title>RA-FS&nbsp;2020:1</title></head>
<body about="{uri}" typeof="r:Myndighetsforeskrift">
  <h1 property="dct:title" xml:lang="sv">{title}</h1>
  <a rel="r:forfattningssamling" href="{RINFO}serie/fs/ra-fs">RA-FS</a>
  <span property="r:arsutgava">2020</span>:<span property="r:lopnummer">1</span>
  <div rel="r:kapitel"><div about="{uri}#k_1" typeof="r:Kapitel"><b property="r:kapitelnummer">1</b>
    <div rel="r:paragraf">
      <p about="{uri}#k_1-p_10" typeof="r:Paragraf"><b property="r:paragrafnummer">10</b></p>
      <p about="{uri}#k_1-p_2" typeof="r:Paragraf"><b property="r:paragrafnummer">2</b></p>
    </div>
  </div></div>
</body></html>""".encode()
