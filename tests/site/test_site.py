import json
import re
import shutil
from datetime import date
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyRdfa import pyRdfa
from rdflib import Literal, Namespace, URIRef

from rinfo_desktop._language import set_language
from rinfo_desktop._model.legal_status import Stated
from rinfo_desktop._model.record import Ref
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._operations.stated_status import state_status
from rinfo_desktop._public_folder import write_public
from rinfo_desktop._site.addresses import document_path
from rinfo_desktop._site.look import contrast, palette
from rinfo_desktop._site.site_writer import site_faults
from rinfo_desktop._workspace import meta, records
from tests.regulations import decision, publish_collection, repeal, uri
from tests.sites import assert_whole, page, text_of
from tests.workspaces import PUBL, files_in, publish, regulation

ELI = Namespace("http://data.europa.eu/eli/ontology#")
FIRST = "visa/2020/emfs-2020-1.html"
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>'


def test_a_page_says_what_the_document_does_and_what_was_done_to_it(workspace):
    stored = publish_collection(workspace)
    assert_whole(workspace)
    for path, parts in {
        FIRST: ["I kraft från 2020-03-01", "11 § arkivförordningen (1991:446)", "genom EMFS 2021:1upph. 3 §"],
        "visa/2020/emfs-2020-2.html": ["Upphävd från 2023-03-01 genom EMFS 2023:1"],
        "visa/2020/emfs-2020-3.html": ["Okänd status", "Den dag regeringen bestämmer."],
        "visa/2021/emfs-2021-1.html": ["Ändrar EMFS 2020:1: upph. 3 §"],
        document_path(stored[4].live.uri): ["saknar ändringar genom EMFS 2022:1."],
        document_path(stored[7].live.uri): ["T 1-19", "Högsta domstolen", "2 § EMFS 2020:1"],
        "forteckning/index.html": ["upph. 3 §", "Gäller först från 2099-01-01", "32006L0048"],
        "amnesord/index.html": ["H Hamnar Å Åtgärder"],
    }.items():
        assert [part for part in parts if part not in text_of(workspace, path)] == []
    assert "2020:2" not in text_of(workspace, "forteckning/index.html")


def test_pages_carry_eli_and_schema_org(workspace):
    publish_collection(workspace)
    path, subject = "visa/2021/emfs-2021-1.html", URIRef(uri("2021:1"))
    with (workspace.public / path).open("rb") as file:
        graph = pyRdfa(base="https://rinfo.example/", media_type="text/html").graph_from_source(file)
    assert graph.value(subject, ELI.amends) == URIRef(uri("2020:1"))
    assert graph.value(subject, ELI.based_on) == URIRef(f"{PUBL}sfs/1991:446#p_11")
    assert graph.value(subject, ELI.first_date_entry_in_force) == Literal(date(2021, 3, 1))
    assert graph.value(graph.value(subject, ELI.is_realized_by), ELI["title"]).language == "sv"
    described = json.loads(page(workspace, path).find(".//script").text)
    assert (described["@type"], described["legislationIdentifier"]) == ("Legislation", "EMFS 2021:1")


def test_what_staff_type_stays_text(workspace):
    typed = '</script></title>"><img src=x> {{ 7 * 7 }}'
    record = regulation(workspace, title=typed, keywords=f"{typed}; ../../con", ikrafttradandetext=typed)
    publish(workspace, record.with_values("rpubl:forarbete", [Ref("ftp://rinfo.example/x")]))
    state_status(workspace, uri("2020:1"), Stated(note=typed))
    workspace.change_settings({"site": {"name": typed}, "agency": {"website": "javascript:void(0)"}})
    write_public(workspace)
    assert_whole(workspace)
    for path in workspace.public.rglob("*.html"):
        tree = page(workspace, path)
        assert not tree.findall(".//img")
        assert typed in tree.findtext(".//title")
        assert [link for link in tree.xpath("//a/@href | //@src") if ":" in link] == []
    assert json.loads(page(workspace, FIRST).find(".//script").text)["name"] == typed


def test_no_draft_or_withdrawn_record_appears(workspace):
    publish(workspace, regulation(workspace))
    records.create(workspace, regulation(workspace, 2, title="Hemligt utkast", keywords="Hemligt"))
    mistake = publish(workspace, repeal(workspace, "2020:1", title="Hemligt misstag", keywords="Hemligt"))
    publishing.withdraw(workspace, mistake)
    files = {path: data for path, data in files_in(workspace.public).items() if path != "index.atom"}
    assert [path for path, data in files.items() if re.search(rb"(?i)hemligt|2023.1\b", data)] == []
    assert_whole(workspace)


def test_a_publication_rewrites_only_what_it_affects(workspace):
    publish_collection(workspace)
    before = {path: path.stat().st_ino for path in workspace.public.rglob("*.html")}
    publish(workspace, regulation(workspace, 2, 2021))
    after = {path: path.stat().st_ino for path in workspace.public.rglob("*.html")}
    assert {path.relative_to(workspace.public).as_posix() for path, _ in after.items() - before.items()} == {
        *("index.html", "ar/2021.html", "forteckning/index.html", "visa/2021/emfs-2021-2.html")
    }


def test_a_rebuild_gives_the_same_bytes_on_another_day_and_in_another_language(workspace):
    publish_collection(workspace)
    before = files_in(workspace.public)
    workspace.clock = lambda: 2**62
    set_language("sv")
    (workspace.public / "visa/stray.html").write_text("")
    (workspace.public / FIRST).write_bytes(before[FIRST].upper())
    publishing.rebuild(workspace)
    assert files_in(workspace.public) == before
    shutil.rmtree(workspace.public)
    meta.ACTS_VOCABULARY.set(workspace.database, "")
    meta.SITE_LOOK.set(workspace.database, "")
    publishing.rebuild(workspace)
    assert files_in(workspace.public) == before


def test_turning_it_off_removes_its_files_and_no_others(workspace):
    publish_collection(workspace)
    (workspace.public / "web.config").write_text("")
    before = files_in(workspace.public)
    workspace.change_settings({"site": {"enabled": False}})
    write_public(workspace)
    assert {path.name for path in workspace.public.iterdir()} == {"dokument", "index.atom", "web.config"}
    assert not is_unfinished(workspace)
    workspace.change_settings({"site": {"enabled": True}})
    write_public(workspace)
    assert files_in(workspace.public) == before


def own_template(workspace, name, text, encoding="utf-8"):
    (workspace.path / "templates").mkdir(exist_ok=True)
    (workspace.path / "templates" / name).write_text(text, encoding)


def test_name_logo_colour_and_templates_are_noticed(workspace):
    publish(workspace, regulation(workspace, title="A < B"))
    (workspace.path / "märke.SVG").write_bytes(SVG)
    workspace.change_settings({"site": {"name": "Regler", "logo": "märke.SVG", "colour": "FC0"}})
    own = '{% extends "standard/document.html" %}{% block footer %}Säg {{ document.title }}{% endblock %}'
    own_template(workspace, "document.html", own, "utf-16")
    write_public(workspace)
    assert site_faults(workspace) == []
    assert "Säg A &lt; B" in (workspace.public / FIRST).read_text("utf-8")
    assert (workspace.public / page(workspace, "index.html").find(".//img").get("src")).read_bytes() == SVG
    assert "--brand: #ffcc00" in (workspace.public / "webb/stil.css").read_text("utf-8")
    workspace.change_settings({"site": {"logo": None}})
    write_public(workspace)
    assert list(workspace.public.rglob("*.svg")) == []


@pytest.mark.parametrize(
    "line",
    [
        "{% if %}",
        "{{ no_such_value }}",
        "{{ 1 // 0 }}",
        "{{ site.__class__.__mro__ }}",
        '{% include "x.html" %}',
    ],
)
def test_a_faulty_template_is_named_and_holds_nothing_up(workspace, line, caplog):
    own_template(workspace, "document.html", f"<p>\n{line}")
    publish(workspace, regulation(workspace))
    (fault,) = site_faults(workspace)
    assert fault.startswith("templates/document.html, line 2: ")
    assert caplog.messages == [fault]
    assert "EMFS 2020:1" in text_of(workspace, FIRST)
    assert uri("2020:1") in (workspace.public / "index.atom").read_text("utf-8")
    (workspace.path / "templates/document.html").unlink()
    write_public(workspace)
    assert site_faults(workspace) == []


@pytest.mark.parametrize(
    "setting",
    [{"colour": "red;}"}, {"logo": "settings.toml"}, {"logo": "x.png"}, {"name": 1}, {"color": "#fff"}],
)
def test_a_faulty_setting_is_named_and_left_out(workspace, setting):
    before = files_in(workspace.public)
    workspace.change_settings({"site": setting})
    write_public(workspace)
    assert len(site_faults(workspace)) == 1
    assert files_in(workspace.public) == before
    workspace.change_settings({"site": dict.fromkeys(setting)})
    assert site_faults(workspace) == []


@given(st.binary(min_size=3, max_size=3))
def test_text_has_enough_contrast_in_any_colour(channels):
    colours = palette(f"#{channels.hex()}")
    assert min(contrast(colours["tint"], text) for text in (colours["ink"], "#4d5660")) >= 4.5


def test_contrast_is_measured_as_wcag_does():
    assert [round(contrast("#ffffff", grey), 2) for grey in ("#000000", "#767676")] == [21, 4.54]


def test_addresses_are_safe_on_windows_and_never_collide():
    pieces = ("", *"-_/:.", "con", "2020", "1")
    names = {"".join(name) for name in product(("a", "A", "a-2020"), *[pieces] * 4)}
    paths = {document_path(PUBL + name) for name in names}
    assert len(paths) == len(names)
    assert all(re.fullmatch(r"visa/(\d{4}|ovrigt)/[a-z0-9_-]*[-_][a-z0-9]+\.html", path) for path in paths)


def test_a_decision_links_to_a_regulation_only_while_that_is_published(workspace):
    path = document_path(publish(workspace, decision(workspace, lagrum="2 § EMFS 2020:1")).live.uri)
    stored = publish(workspace, regulation(workspace))
    assert f"../../{FIRST}" in page(workspace, path).xpath("//a/@href")
    publishing.withdraw(workspace, stored)
    assert_whole(workspace)


def test_the_official_examples_all_get_a_page(workspace, rinfo, samples):
    rinfo("add", workspace.path, *sorted((samples / "official/documents").rglob("*.rdf")))
    assert len(rinfo("publish", workspace.path).stdout.split()) > 10
    assert_whole(workspace)
