"""Reading a written site."""

import posixpath
import re
from urllib.parse import urlsplit

from lxml import etree, html

from tests.workspaces import BASE_URL, files_in


def page(workspace, path):
    return html.fromstring((workspace.public / path).read_bytes())


def text_of(workspace, path):
    return " ".join(page(workspace, path).find(".//main").text_content().split())


def links_in(path, data):
    """The files that a page, a sitemap or a part of the search index points to."""
    if path.endswith(".xml"):
        return [loc.text.removeprefix(f"{BASE_URL}/") for loc in etree.fromstring(data).iter("{*}loc")]
    if path.startswith("webb/sok/"):
        return re.findall(r'"((?:visa|webb)/[^"]+)"', data.decode())
    if not path.endswith(".html"):
        return []
    tree = html.fromstring(data)
    addresses = [urlsplit(link) for link in tree.xpath("//@href | //@src | //@action | //@data-index")]
    inside = (address.path for address in addresses if address.path and not address.scheme)
    return [posixpath.normpath(posixpath.join(posixpath.dirname(path), link)) for link in inside]


def reached_from(files, start):
    """Fails on a broken link."""
    reached, waiting = {start}, [start]
    while waiting:
        path = waiting.pop()
        found = set(links_in(path, files[path]))
        assert found - files.keys() == set(), f"broken links in {path}"
        waiting += found - reached
        reached |= found
    return reached


def assert_whole(workspace):
    """No link is broken, and each document is reached by browsing, by searching and from the sitemap."""
    files = files_in(workspace.public)
    documents = {path for path in files if re.fullmatch(r"visa/.*\.html", path)}
    assert len(documents) == workspace.database.value("SELECT count(*) FROM heads WHERE live")
    assert {path for path in files if path.endswith(".html")} <= reached_from(files, "index.html")
    for start, kind in (("sitemap.xml", ".xml"), ("webb/sok/alla.js", ".js"), ("ar/index.html", "ar/")):
        only = {path: data if kind in path else b"<p/>" for path, data in files.items()}
        assert documents <= reached_from(only, start)
