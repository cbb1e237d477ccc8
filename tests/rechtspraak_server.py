"""A stand-in for the Dutch courts' service, on loopback. It replays recorded replies or made-up ones."""

import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from random import Random
from urllib.parse import parse_qsl, urlsplit

import pytest

from rinfo_desktop._ecli import client

HOGE_RAAD = "http://example.org/court/HR"
TAX_LAW = "http://example.org/area#tax"
COURTS = f"""<Instanties>
<Instantie><Identifier>\n{HOGE_RAAD}\n</Identifier><Naam>Hoge Raad</Naam><Afkorting>HR</Afkorting></Instantie>
<Instantie><Identifier>http://example.org/court/2</Identifier><Naam>Raad van Tucht</Naam></Instantie>
</Instanties>""".encode()
SUBJECTS = f"""<Rechtsgebieden><Rechtsgebied>
<Identifier>http://example.org/area#public</Identifier><Naam>Bestuursrecht</Naam>
<Rechtsgebied><Identifier>{TAX_LAW}</Identifier><Naam>Belastingrecht</Naam></Rechtsgebied>
</Rechtsgebied></Rechtsgebieden>""".encode()
USUAL = f"""<d:creator resourceIdentifier="{HOGE_RAAD}">Hoge Raad</d:creator>
<d:date>2020-03-05</d:date><psi:zaaknummer>19/001</psi:zaaknummer>"""


def record(ecli, fields=USUAL, document="", body=""):
    return f"""<?xml version="1.0" encoding="utf-8"?>
<open-rechtspraak><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
 xmlns:d="http://purl.org/dc/terms/" xmlns:psi="http://psi.rechtspraak.nl/" xmlns:bwb="bwb-dl"
 xmlns:ecli="https://e-justice.europa.eu/ecli" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
<rdf:Description><d:identifier>{ecli}</d:identifier>{fields}</rdf:Description>{document}
</rdf:RDF>{body}</open-rechtspraak>""".encode()


def ecli(number):
    return f"ECLI:NL:HR:2020:{number}"


class Service(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.by_id = {}
        self.lists = {"Instanties": COURTS, "Rechtsgebieden": SUBJECTS}
        self.index = []
        # Given first, whatever is asked: (status, body) or (status, body, headers). None is never to answer.
        self.script = []
        self.requests = []
        self.delay = self.active = self.most_active = 0
        self.closing = threading.Event()

    def replay(self, folder):
        self.by_id |= {path.stem.replace("_", ":"): path.read_bytes() for path in folder.glob("ECLI_*.xml")}
        self.lists |= {path.stem.removeprefix("list-"): path.read_bytes() for path in folder.glob("list-*")}

    def add(self, number, *, replaced_by=None, deleted="", body=""):
        fields = f"<d:isReplacedBy>{ecli(replaced_by)}</d:isReplacedBy>" if replaced_by else USUAL
        self.by_id[ecli(number)] = record(ecli(number), fields, body=body)
        self.index.append((number, number, deleted))

    def fill_index(self, count, tied):
        self.index = [(number, number // tied, "") for number in range(count)]

    def _feed(self, query):
        """Entries of the same second come in a new order every time."""
        random = Random(len(self.requests))
        rows = sorted(
            self.index, key=lambda row: (row[1], random.random()), reverse=query.get("sort") == "DESC"
        )
        start = int(query.get("from", 0))
        entries = "".join(
            f"""<entry {f'deleted="{deleted}"' if deleted else ""}><id>{ecli(number)}</id>
            <title>{ecli(number)}, Hoge Raad, 05-03-2020, 19/{number:03}</title>
            <summary>Zaak {number}</summary>
            <updated>{time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(second))}</updated></entry>"""
            for number, second, deleted in rows[start : start + min(1000, int(query.get("max", 1000)))]
        )
        return f"""\ufeff<feed xmlns="http://www.w3.org/2005/Atom">
        <subtitle>Aantal gevonden ECLI's: {len(rows)}</subtitle>{entries}</feed>""".encode()

    def reply(self, path, query):
        if self.script:
            return self.script.pop(0)
        if path == "/uitspraken/zoeken":
            return 200, self._feed(query)
        if path in ("/uitspraken/content", "/uitspraken/image"):
            body = self.by_id.get(query["id"])
        else:
            body = self.lists.get(path.removeprefix("/Waardelijst/"))
        return (200, body) if body else (404, b"")


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, url = self.server, urlsplit(self.path)
        server.requests.append((url.path, parse_qsl(url.query)))
        server.active += 1
        server.most_active = max(server.most_active, server.active)
        time.sleep(server.delay)
        reply = server.reply(url.path, dict(parse_qsl(url.query)))
        server.active -= 1
        if reply is None:
            server.closing.wait()
            return
        status, body, *headers = reply
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **dict(*headers)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(name="service")
def running_service(monkeypatch):
    monkeypatch.setattr(client, "PAUSES_SECONDS", (0, 0, 0))
    with Service() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()
