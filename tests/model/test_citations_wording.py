import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.citations import (
    act_names,
    describe,
    describe_all,
    describe_provisions,
    modern_uri,
    read_references,
)
from rinfo_desktop._model.uris import BASE, EUR_LEX, PUBL, Provision

REGISTRY = builtin_registry().extended(
    acts=act_names("arkivförordningen (1991:446), lagen (1982:80) om anställningsskydd")
)


def joined(*parts):
    strategies = [st.just(part) if isinstance(part, str) else part for part in parts]
    return st.tuples(*strategies).map(lambda values: "".join(map(str, values)))


def maybe(*parts):
    return st.just("") | joined(*parts)


def one_of(words):
    return st.sampled_from(words.split())


def series(kind):
    return st.sampled_from([one.symbol for one in REGISTRY.series.values() if one.kind == kind])


year, serial = st.integers(1900, 2040), st.integers(1, 2999)
day = st.dates().filter(lambda date: date.year >= 1000)
number = joined(year, ":", serial)
ordinal = joined(st.integers(1, 120), maybe("_", st.sampled_from("abcdefghijklmnopqrstuvwxyz")))
fragment = joined("#", joined("k_", ordinal) | joined(maybe("k_", ordinal, "-"), "p_", ordinal))
deciders = st.sampled_from([REGISTRY.symbol(uri) for uri in REGISTRY.organisations])
acts = joined(
    PUBL,
    joined(series("fs") | st.just("nyfs"), "/", number, maybe("_", one_of("a b c")))
    | joined("ar/", series("ar"), "/", number)
    | joined("sfs/", st.integers(1700, 1924), ":", maybe("bih_"), serial, maybe("_s_", serial)),
) | st.sampled_from([act.uri for act in REGISTRY.acts])
documents = joined(
    PUBL,
    joined(one_of("prop skr dir fm so utr/sou utr/ds"), "/", number)
    | joined(one_of("prop skr"), "/", one_of("1975/76 1999/2000 2002/03"), ":", serial)
    | joined("rf/", series("rf"), "/", year, one_of(": /s_ _2: /not/ /not/c_ /not/fi_ /not/s_"), serial)
    | joined("dom/", deciders, "/", maybe(one_of("t_ b oe_ oeae_ um_")), serial, "-08/", day)
    | joined("avg/", deciders, "/", serial, one_of("-05-30 /2010 -2011")),
)
celex = joined(
    EUR_LEX,
    joined("3", st.integers(1952, 2040), one_of("L R D F H X"))
    | joined("6", st.integers(1954, 2040), one_of("CJ TJ FJ J CC")),
    st.integers(1, 2999).map("{:04}".format),
) | st.sampled_from([EUR_LEX + "32002R0006R%2801%29", EUR_LEX + "12012E/TXT"])
uris = st.one_of(
    joined(acts, maybe("/", one_of("konsolidering rattelse"), "/", day), maybe(fragment)),
    joined(acts | documents, maybe("#bilaga_", one_of("1 12 2_a b iv"))),
    celex,
    st.sampled_from([*REGISTRY.organisations, *REGISTRY.series]),
)


@settings(max_examples=600)
@given(uris)
def test_reference_to_text_to_reference_is_the_identity(uri):
    text = describe(uri, REGISTRY)
    assert "http" not in text
    assert read_references(text, REGISTRY) == [uri]


@given(
    st.sampled_from([BASE, PUBL, EUR_LEX, "https://example.org/"]), st.text("sfrdom/:#_-19kp", max_size=20)
)
def test_a_uri_with_no_wording_still_comes_back(base, path):
    assert read_references(describe(base + path, REGISTRY), REGISTRY) == [base + path]


@given(st.lists(uris, max_size=3), acts, st.lists(fragment, max_size=12))
def test_a_list_comes_back_whole(others, act, fragments):
    cited = [*others, *(act + part for part in fragments)]
    assert set(read_references(describe_all(cited, REGISTRY), REGISTRY)) == set(cited)


@pytest.mark.parametrize(
    ("paths", "text"),
    [
        ("sfs/1991:446", "SFS 1991:446"),
        ("sfs/1991:447#p_11", "11 § SFS 1991:447"),
        ("sfs/1991:446#p_12 sfs/1991:446#p_11", "11 och 12 §§ arkivförordningen (1991:446)"),
        ("sfs/1982:80#p_5 sfs/1982:80#p_6 sfs/1982:80#p_7", "5–7 §§ lagen (1982:80) om anställningsskydd"),
        ("bfs/2007:4#k_2-p_1 bfs/2007:4#k_10", "2 kap. 1 § och 10 kap. BFS 2007:4"),
        ("bfs/2007:4#bilaga_1 rf/ad/2010:14", "bilaga 1 till BFS 2007:4; AD 2010 nr 14"),
        ("dom/hd/oe_2034-09/2010-03-31", "Högsta domstolen Ö 2034-09, 2010-03-31"),
        ("sfs/1999:175/konsolidering/1999-03-25", "SFS 1999:175 i konsoliderad lydelse 1999-03-25"),
    ],
)
def test_wording(paths, text):
    assert describe_all([PUBL + path for path in paths.split()], REGISTRY) == text


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ("31995L0046", "direktiv 95/46/EG"),
        ("32013L0059", "direktiv 2013/59/Euratom"),
        ("32002R0006", "förordning (EG) nr 6/2002"),
        ("32016R0679", "förordning (EU) 2016/679"),
        ("62009CJ0176", "mål C-176/09"),
    ],
)
def test_wording_of_eu_law(number, text):
    assert describe(EUR_LEX + number, REGISTRY) == text


@pytest.mark.parametrize(
    ("places", "text"),
    [
        ([("", "8"), ("", "6"), ("", "7")], "6–8 §§"),
        ([("", "1"), ("", "3"), ("", "3 a")], "1, 3, 3 a §§"),
        ([("2", "4"), ("3", ""), ("", "")], "2 kap. 4 §, 3 kap."),
        ([], ""),
    ],
)
def test_short_form_of_the_list_of_regulations(places, text):
    assert describe_provisions(Provision("", *place) for place in places) == text


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("publ/rf/nja/1998s22", "publ/rf/nja/1998/s_22"),
        ("ext/eur-lex/32001r1049", "ext/eur-lex/32001R1049"),
        ("ext/eur-lex/395L0046", "ext/eur-lex/31995L0046"),
        ("publ/ds/1998:10", "publ/utr/ds/1998:10"),
        ("publ/sfs/1970:485#P_1a", "publ/sfs/1970:485#p_1_a"),
        ("publ/sfs/1970:485#K1P2", "publ/sfs/1970:485#k_1-p_2"),
        ("publ/sfs/1970:485#K1a-P2", "publ/sfs/1970:485#k_1_a-p_2"),
        ("org/mark-_och_miljoeoverdomstolen", "org/mark-_och_miljoeoeverdomstolen"),
    ],
)
def test_old_forms(old, new):
    assert modern_uri(BASE + old, REGISTRY) == BASE + new
    assert modern_uri(BASE.replace("http", "https") + old, REGISTRY) == BASE + new


@given(uris | st.just("https://example.org/publ/ds/1998:10#K1"))
def test_a_modern_or_foreign_uri_is_unchanged(uri):
    assert modern_uri(uri, REGISTRY) == uri


def test_every_official_uri_has_a_wording(samples):
    cases = (samples / "official" / "uri-cases.atom").read_text("utf-8")
    official = set(re.findall(rf'{BASE}(?:publ|ext)/[^"<]+', cases))
    assert len(official) > 40
    assert [uri for uri in official if "http" in describe(modern_uri(uri, REGISTRY), REGISTRY)] == []
