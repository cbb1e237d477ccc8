import json
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.citations import Inexact, act_names, find_citations, read_references
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._model.uris import EUR_LEX, PUBL, SERIE

REGISTRY = builtin_registry()
SFS = PUBL + "sfs/"


def short(reference):
    if isinstance(reference, Inexact):
        return f"«{reference.text}»"
    return reference.removeprefix(SFS).removeprefix(PUBL).removeprefix(EUR_LEX)


def found(text, registry=REGISTRY, **context):
    return " ".join(short(citation.uri) for citation in find_citations(text, registry, **context))


def typed(text, registry=REGISTRY, **context):
    return " ".join(map(short, read_references(text, registry, **context)))


def examples(table):
    return [tuple(map(str.strip, line.split("=>"))) for line in table.strip().splitlines()]


PLACES = """
11 och 12 §§ => p_11 p_12
3-5 §§ => p_3 p_4 p_5
3 till 5 §§ => p_3 p_4 p_5
3 § – 5 § => p_3 p_4 p_5
2, 4–6 och 9 §§ i => p_2 p_4 p_5 p_6 p_9
5 a-c §§ => p_5_a p_5_b p_5_c
5 a och b §§ => p_5_a p_5_b
14-15 b §§ => p_14 p_15 p_15_a p_15_b
7 i § => p_7_i
31a§ => p_31_a
4 kap. => k_4
2 och 3 kap. => k_2 k_3
tredje kapitlet => k_3
2 a kap 1§ 1st => k_2_a-p_1
1 kap. 3 §, 2 kap. och 4 kap. 5 eller 6 § => k_1-p_3 k_2 k_4-p_5 k_4-p_6
2 kap. 1 § 1 st. 2 p., 3 § 2 st och 4 kap. 1 § => k_2-p_1 k_2-p_3 k_4-p_1
4 § första och andra styckena samt 5 § tredje stycket 2 => p_4 p_5
3 § första-tredje styckena => p_3
3 § 2:a st. => p_3
3 § 1 och 2 samt 4 och 5 §§ => p_3 p_4 p_5
2 § 1-3, 5 § 2 och 7-8 §§ => p_2 p_5 p_7 p_8
6 kap. 1 § 3, 4, 8–10 och 36 => k_6-p_1
6 § 1 st. a) och b) => p_6
4, 5 första stycket och 6 §§ => p_4 p_5 p_6
3 § 1 mom. 2 st. => p_3
3 § jämförd med 8 § => p_3 p_8
3 § (i lydelse före den 1 juli 2001) => p_3
3 § i dess lydelse före den 1 juli 2001 => p_3
punkt 2 av anvisningarna till 22 § => p_22
andra stycket i 22 § => p_22
7 § 8 mom. och anvisningspunkt 2 till 24 § => p_7 p_24
2 kap. 3 och 4 kap. 1 §§ => k_2-p_3 k_4-p_1
3 och 5 §§ i 4 kap. => k_4-p_3 k_4-p_5
2 § (1) => p_2
kap. 3 § 5 => k_3-p_5
§§ 3-4 => p_3 p_4
bilaga 1 och 2 till => bilaga_1 bilaga_2
"""
REFERENCES = """
MIGRFS 5/2011 och 07/2012 => migrfs/2011:5 migrfs/2012:7
3 § MIGRFS 05/2011 => migrfs/2011:5#p_3
HSLF-FS-2020:23 => hslf-fs/2020:23
AFS 2001-1 => afs/2001:1
ESVFA 2022:1 => esvfa/2022:1
Kungl. Maj:ts proposition nr 90 år 1971 => prop/1971:90
prop. nr 90 till 1971 års riksdag => prop/1971:90
prop. 90/1971 => prop/1971:90
prop. 1958 B 23 => prop/1958:b_23
prop. 1997-98:45 => prop/1997/98:45
prop. 1997:98:45 => prop/1997/98:45
HD t170-08, 2009-11-04 => dom/hd/t_170-08/2009-11-04
Högsta domstolens dom 2009-11-04 i mål Ö170-08 => dom/hd/oe_170-08/2009-11-04
BrB 3:1 och 3:2, RB 42:18-19 => 1962:700#k_3-p_1 1962:700#k_3-p_2 1942:740#k_42-p_18 1942:740#k_42-p_19
BrB 3:1 RB 42:18 => 1962:700#k_3-p_1 1942:740#k_42-p_18
3 kap. 1 § BrB, TF 2:3 st 2 => 1962:700#k_3-p_1 1949:105#k_2-p_3
12:24 a JB => 1970:994#k_12-p_24_a
Brb 3:1:2 => 1962:700#k_3-p_1
3 § PBL (2010:900) => 2010:900#p_3
3 § kommunala vallagen [1930:253] => 1930:253#p_3
3 § lagen, (1982:80) om anställningsskydd, LAS, 4 § LAS => 1982:80#p_3 1982:80#p_4
06FS 1971:96 b om vägar => 06fs/1971:96_b
NJA I 1994 s. 12, AD:s dom 1999 nr 13 => rf/nja/1994/s_12 rf/ad/1999:13
prop 1975/76:105 bil. 1 s. 23 => prop/1975/76:105
rådets direktiv av den 5 april 1993 om oskäliga villkor (93/13/EEG) => 31993L0013
brottsbalkens 3 kap. 1 § => 1962:700#k_3-p_1
Miljöbalken => 1998:808
lagen (1982:80) om anställningsskydd 7 § => 1982:80#p_7
7 § lagen om anställningsskydd (1982:80) => 1982:80#p_7
7 § lag (SFS 1982:80) om anställningsskydd andra stycket => 1982:80#p_7
2 § plan- och bygglagen (2010:900) => 2010:900#p_2
2 § planoch bygglagen (2010:900) => 2010:900#p_2
31 § totalförsvarets folkrättsförordning (1990:12) => 1990:12#p_31
1 § mönsterskyddslagen, 1970:485 => 1970:485#p_1
3 § lagen den 8 april 1927 (nr 77) om försäkringsavtal => 1927:77#p_3
1 § lagen (1845:50 s.1) om handel med lösören => 1845:50_s_1#p_1
3 § förordningen (2001:1) om taxor och 7 § samma förordning => 2001:1#p_3 2001:1#p_7
2 kap. 1 § miljöbalken och 3 § samma kapitel => 1998:808#k_2-p_1 1998:808#k_2-p_3
förordningarna (2001:1) och (2002:2) => 2001:1 2002:2
3 § Boverkets föreskrifter (BFS 2011:6) => bfs/2011:6#p_3
3 § Boverkets föreskrifter och allmänna råd (2011:6) om hissar => bfs/2011:6#p_3
3 § Post- och telestyrelsens föreskrifter om avgifter (PTSFS 2011:6) => ptsfs/2011:6#p_3
Boverkets byggregler (BFS 2011:6) – föreskrifter och allmänna råd => bfs/2011:6
BFS 2011:6 och 2012:3 => bfs/2011:6 bfs/2012:3
ra-fs 2004:2, RAFS 2006:6, NYÅFS 2030:1 => ra-fs/2004:2 ra-fs/2006:6 nyaafs/2030:1
SFS 1899:bih. 40 s. 3; 06FS 1971:96 b => 1899:bih_40_s_3 06fs/1971:96_b
SFS 2009:400 s. 3 => 2009:400
FKAR 2010:22, Fm 2005:2, SÖ 2005:60 => ar/fkar/2010:22 fm/2005:2 so/2005:60
SFS 1999:189, rättelseblad den 31 maj 1999 => 1999:189/rattelse/1999-05-31
prop. 1997/98:44 s. 12 ff. och 1999/00:1 => prop/1997/98:44 prop/1999/2000:1
Regeringens proposition 1972 nr 5, skr. 2010/2011:3 => prop/1972:5 skr/2010/11:3
SOU 1997:39 s. 3 f., Ds 1998:10, dir. 2009:71 => utr/sou/1997:39 utr/ds/1998:10 dir/2009:71
bilaga 2 till SOU 1997:39 => utr/sou/1997:39#bilaga_2
NJA 1951 C 58, NJA 2007 N 72 => rf/nja/1951/not/c_58 rf/nja/2007/not/n_72
NJA 1998 s. 22 ”Brunnen” och 2000 s 135 I och II => rf/nja/1998/s_22 rf/nja/2000/s_135
RÅ 83 2:5, RÅ 1933 not. Fi 655, HFD 2011 ref. 3 => rf/ra/1983_2:5 rf/ra/1933/not/fi_655 rf/hfd/2011:3
AD 1999 nr 1 och nr 5 MÖD 2003-3 MD 2007 :1 => rf/ad/1999:1 rf/ad/1999:5 rf/mod/2003:3 rf/md/2007:1
Högsta domstolen T 170-08, 2009-11-04 => dom/hd/t_170-08/2009-11-04
Högsta domstolens dom den 4 november 2009 i mål nr T 170-08 => dom/hd/t_170-08/2009-11-04
HD:s beslut 2010-03-31, Ö 2034-09 => dom/hd/oe_2034-09/2010-03-31
Kammarrätten i Göteborgs dom 2012-01-02 i mål 123-11 => dom/kgg/123-11/2012-01-02
JK:s beslut 2005-06-01, dnr 874-05-30 => avg/jk/874-05-30
Artikel 3, artikel 4.1 a och 27 i Rådets förordning (EG) nr 6/2002 av den 12 december 2001 om x => 32002R0006
förordning (EU) 2016/679 (allmän dataskyddsförordning), artikel 6 => 32016R0679
kommissionens genomförandeförordning (EU) nr 540/2011 => 32011R0540
förordning (EG) nr 2006/2004 och förordning (EU) 2019/2020 => 32004R2006 32019R2020
förordning 1408/71, förordning (EEG) nr 2026/92 => 31971R1408 31992R2026
direktiven 91/155/EEG och 2000/21/EG, direktiv (EU) 2015/849 => 31991L0155 32000L0021 32015L0849
tjänstedirektivet (2006/123/EG), rådets rambeslut 2002/584/RIF => 32006L0123 32002F0584
beslut nr 1082/2013/EU, beslut nr 768/2008/EG => 32013D1082 32008D0768
395L0046, Celex 32002l0019 => 31995L0046 32002L0019
mål C-176/09, T-201/04, mål 26/62 => 62009CJ0176 62004TJ0201 61962CJ0026
förenade målen C‑6/90 och C‑9/90 Francovich, EU:C:1991:428, punkt 3 => 61990CJ0006 61990CJ0009
"""
LEFTOVERS = """
FFFS 2010-2012 => «FFFS 2010-2012»
FFFS 2010-05-03 => «FFFS 2010-05-03»
AFS 2010/11 => «AFS 2010/11»
rubriken närmast före 3 kap. 4 § AFS 2001:1 => afs/2001:1#rubrik_k_3-p_4
3 § provlagen och 4 § arkivförordningen (1991:446) => «3 § provlagen» 1991:446#p_4
lagen (1982:80) om anställningsskydd och artikel 6 EKMR => 1982:80 «artikel 6 EKMR»
lagen (1982:80) om anställningsskydd, allmänna rättsprinciper => 1982:80 «allmänna rättsprinciper»
lagen (1982:80) om anställningsskydd brottsbalken => 1982:80 1962:700
EKMR artikel 6, direktiv 95/46/EG => «EKMR artikel 6» 31995L0046
artikel 5 och 3 § miljöbalken => «artikel 5» 1998:808#p_3
JO 1999:12 och 2000:3; bet. 2002/03:KU12 => «JO 1999:12 och 2000:3» «bet. 2002/03:KU12»
NJA II 1943 s. 421, se även NJA 1998 s. 22 => «NJA II 1943 s. 421» rf/nja/1998/s_22
arkivförordningen (1991:446), 3 § provlagen => 1991:446 «3 § provlagen»
3 § BBR (2011:6) => «3 § BBR (2011:6)»
3 § => «3 §»
95/46/EG => «95/46/EG»
1–999 §§ brottsbalken => «1–999 §§ brottsbalken»
5-3 §§ brottsbalken => «5-3 §§ brottsbalken»
3 § gamla riksdagsordningen => «3 § gamla riksdagsordningen»
3 § Nämndens föreskrifter (2011:6) => «3 § Nämndens föreskrifter (2011:6)»
Högsta domstolen T 170-08, 2009-02-30 => «Högsta domstolen T 170-08, 2009-02-30»
1 § räntelagen (1975:635), 2 § provlagen, 3 § samma lag => 1975:635#p_1 «2 § provlagen, 3 § samma lag»
3 § förordningen (2008:975) om uppgifter enligt socialtjänstlagen (2001:453) => 2008:975#p_3
förordning (EU) 2016/679 om skydd och om upphävande av rådets direktiv 95/46/EG => 32016R0679
1991:446, 1991:446 och 11 § 1991:446 => 1991:446 1991:446#p_11
Boverkets föreskrifter (BFS 2011:6) och (2012:3) => bfs/2011:6 bfs/2012:3
https://example.org/SFS-1999:175?a=1, BrB => https://example.org/SFS-1999:175?a=1 1962:700
, och =>
"""
SENTENCES = """
Enligt 5 § räntelagen (1975:635) och 6 § räntelagen utgår ränta. => 1975:635#p_5 1975:635#p_6
I plan- och bygglagen (2010:900), PBL, och särskilt 9 kap. 2 § PBL => 2010:900 2010:900#k_9-p_2
Lagen (1982:80) om anställningsskydd gäller. Se 7 § lagen om anställningsskydd. => 1982:80 1982:80#p_7
Lagen (2006:1371) om kapital (kapitallagen) gäller. Se 3 § kapitallagen. => 2006:1371 2006:1371 2006:1371#p_3
3 § gäller inte om lagen (1982:80) är tillämplig. => 1982:80
FFFS 2011:1 5 § Ett företag ska ha en policy. => fffs/2011:1
Se förordningen (2001:1). 2 § Förordningen ska tillämpas. => 2001:1
2 § kungörelsen (1974:152) om beslutad ny regeringsform => 1974:152#p_2
direktiv 90/427/EEG (EGT L 224, 18.8.1990, s. 55) och 90/428/EEG => 31990L0427 31990L0428
Klockan 12:30 gav bolagen (2001:1) enligt SS-EN 14604:2005 och EUT C 176/09 sitt svar om RF. =>
"""


@pytest.mark.parametrize(("text", "fragments"), examples(PLACES))
def test_places_in_an_act(text, fragments):
    expected = " ".join(f"2001:1#{fragment}" for fragment in fragments.split())
    assert found(f"Enligt {text} lagen (2001:1) om avgifter gäller detta.") == expected
    assert typed(f"{text} lagen (2001:1) om avgifter") == expected


@pytest.mark.parametrize(("text", "expected"), examples(REFERENCES))
def test_a_reference_is_found_in_text_and_leaves_nothing_over_in_a_field(text, expected):
    assert found(f"Det följer av {text}.") == expected
    assert typed(text) == expected


@pytest.mark.parametrize(("text", "expected"), examples(LEFTOVERS))
def test_a_field_neither_guesses_nor_drops(text, expected):
    assert typed(text) == expected


@pytest.mark.parametrize(("text", "expected"), examples(SENTENCES))
def test_running_text(text, expected):
    assert found(text) == expected


def test_real_citations(samples):
    for line in (samples / "citations.jsonl").read_text("utf-8").splitlines():
        case = json.loads(line)
        assert {citation.uri for citation in find_citations(case["text"], REGISTRY)} == set(case["uris"])


def test_bare_sections_belong_to_the_given_act_unless_another_is_named():
    text = "3 §; 4 § provlagen, 5 § XYL, 6 § i avtalet och 7 § denna förordning"
    assert found(text, act=SFS + "2001:1") == "2001:1#p_3 2001:1#p_7"
    assert found(text) == ""


def test_bare_numbers_belong_to_the_given_series_but_statutes_stay_in_sfs():
    text = "2004:2, verkets föreskrifter (2006:6) och 11 § arkivförordningen (1991:446)"
    assert typed(text, series=SERIE + "fs/ra-fs") == "ra-fs/2004:2 ra-fs/2006:6 1991:446#p_11"
    assert found("Boverkets föreskrifter (2011:6)", series=SERIE + "fs/ra-fs") == "bfs/2011:6"


def test_spans_point_into_the_text_as_given():
    cited = unicodedata.normalize("NFD", "11\u00a0§\r\n   arkiv\u00adför-\nordningen (1991:446)")
    text = f"ﬁnns\u200b  här: {cited} och\n\nNJA 1998 s. 22."
    assert [text[one.start : one.end] for one in find_citations(text, REGISTRY)] == [cited, "NJA 1998 s. 22"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("11 § Arkivförordning (1991:446)", ["arkivförordningen"]),
        ("3 § lagen (1982:80) om anställningsskydd och 4 § BrB", ["lagen om anställningsskydd"]),
        ("enligt lagen (1962:381) om allmän försäkring vilar på honom", ["lagen om allmän försäkring"]),
        ("offentlighets- och sekretesslagen (2009:400)", ["offentlighets- och sekretesslagen"]),
        ("Boverkets föreskrifter (BFS 2011:6) om hissar", ["Boverkets föreskrifter om hissar"]),
        ("lagen (2001:1) om skyldighet att lämna uppgifter", []),
        ("Lag (2001:1). Lag (2002:2) om ändring i brottsbalken. 3 § provlagen", []),
    ],
)
def test_names_that_a_text_gives(text, names):
    assert [act.name for act in act_names(text)] == names


def test_a_remembered_name_resolves_unless_it_is_ambiguous_or_only_begins_the_name():
    registry = REGISTRY.extended(acts=act_names("provlagen (1985:1100), lagen (1990:1) om skatt"))
    assert typed("3 § provlagen, 4 § lagen om skatt", registry) == "1985:1100#p_3 1990:1#p_4"
    assert typed("4 § lagen om skatt på energi", registry) == "«4 § lagen om skatt på energi»"
    ambiguous = registry.extended(acts=[NamedAct(SFS + "2010:800", "provlagen")])
    assert typed("3 § provlagen", ambiguous) == "«3 § provlagen»"


def test_ranges_cannot_multiply_a_text():
    text = "1-100, " * 2000 + "1 §§ brottsbalken"
    assert len(find_citations(text, REGISTRY)) < 2 * len(text)


PIECES = sorted({word for line in (PLACES + REFERENCES + LEFTOVERS).splitlines() for word in line.split()})


@given(
    st.lists(st.sampled_from([*PIECES, *"§()-,.;:\n\u00ad\u0308²٣İ"]), max_size=25),
    st.sampled_from(["", " "]),
)
def test_any_text_gets_an_answer_with_spans_inside_it(pieces, separator):
    text = separator.join(pieces)
    for citation in find_citations(text, REGISTRY, act=SFS + "2001:1"):
        assert 0 <= citation.start < citation.end <= len(text)
    assert all(reference != Inexact("") for reference in read_references(text, REGISTRY))
