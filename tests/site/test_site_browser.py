"""The site in a real browser, opened from the disk as "Preview site" opens it."""

import shutil
from unittest.mock import patch

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from rinfo_desktop._model.word_forms import forms_of, words_in
from rinfo_desktop._site import layout
from rinfo_desktop._site.store import PageKind
from tests.regulations import publish_collection
from tests.texts import with_text
from tests.workspaces import make_workspace, publish, regulation

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
# Preloading fetches the style sheet by script, which a page on the disk may not do.
WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "best-practice"], "preload": False}


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("there is no chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """In the palest of colours, and with the search index in several files."""
    folder = tmp_path_factory.mktemp("site") / "två ord"
    with patch.dict(layout.MOST, {PageKind.SEARCH: 2}), make_workspace(folder) as workspace:
        workspace.change_settings({"site": {"colour": "#ffff66"}})
        publish_collection(workspace)
        publish(workspace, regulation(workspace, 10, title=f"<i>{'Sjöfartssäkerhets' * 9}</i>föreskrifter"))
        with_text(workspace, regulation(workspace, 11))
        return workspace.public.as_uri()


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 320, "height": 700}) as context:
        opened, troubles = context.new_page(), []
        opened.on("request", lambda request: request.url.startswith("file:") or troubles.append(request.url))
        opened.on("requestfailed", lambda request: troubles.append(request.url))
        opened.on("pageerror", lambda error: troubles.append(error))
        yield opened
    assert troubles == []


def test_searching_from_the_start_page(page, site):
    page.goto(f"{site}/index.html")
    page.get_by_role("searchbox").fill("atgarder FORESKRIFT")
    page.keyboard.press("Enter")
    hits = page.locator("#hits .identifier")
    expect(page.get_by_role("status")).to_have_text("1 träff.")
    expect(hits).to_have_text(["EMFS 2020:1"])
    page.get_by_role("searchbox").fill("saknas helt")
    expect(page.get_by_role("status")).to_contain_text("Inga träffar")
    page.get_by_role("searchbox").fill("<i>sjö")
    expect(page.locator("#hits .title")).to_contain_text(["</i>föreskrifter"])
    page.get_by_role("searchbox").fill("2020:2")
    expect(hits).to_have_text(["EMFS 2020:2", "EMFS 2023:1", "EMFS 2020:11"])
    hits.first.click()
    expect(page.locator(".badge")).to_have_text("Upphävd från 2023-03-01")
    page.go_back()
    expect(hits).to_have_text(["EMFS 2020:2", "EMFS 2023:1", "EMFS 2020:11"])


@pytest.mark.parametrize(
    "path",
    [
        *("index.html", "sok.html?q=emfs", "ar/2020.html", "amnesord/index.html", "forteckning/index.html"),
        *("visa/2020/emfs-2020-1.html", "visa/2020/emfs-2020-2.html", "visa/2021/emfs-2021-1.html"),
        *("visa/2020/emfs-2020-11.html", "sok.html?q=pollare+föreskrift"),
    ],
)
def test_pages_meet_wcag_and_fit_a_phone(page, site, path):
    page.goto(f"{site}/{path}")
    if "?q=" in path:
        expect(page.get_by_role("status")).to_contain_text("träff")
    results = Axe().run(page, options=WCAG)
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_searching_in_the_text_gives_the_provision_and_an_excerpt(page, site):
    page.goto(f"{site}/sok.html?q=bryggorna+kaj")
    expect(page.get_by_role("status")).to_have_text("1 träff.")
    expect(page.locator("#hits mark")).to_have_text(["kajer", "bryggor"])
    expect(page.locator(".excerpt")).to_contain_text("<b>kajer</b>")
    page.get_by_role("link", name="1 kap. 1 §").click()
    expect(page.locator(":target")).to_contain_text("är allmänna")


def test_the_browser_gives_words_the_same_forms_as_the_window(page, site):
    page.goto(f"{site}/sok.html")
    words = words_in(
        "Föreskrifterna regel reglerna vatten vattnet medlem medlemmar 2020:1 ö ska § år gränsen ändrades"
    )
    assert page.evaluate("words => words.map(w => [...rinfoWords.term(w).forms].sort())", words) == [
        sorted(forms_of(word)) for word in words
    ]


def test_without_javascript_every_document_can_be_reached(browser, site):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site}/sok.html")
        for name in ("per år", "2021", "EMFS 2021:1", "EMFS 2020:1"):
            page.locator("main a", has_text=name).first.click()
        expect(page.locator("h1")).to_contain_text("föreskrifter om ämne 1")
