"""Run the main job with installed programs, so that a file or module missing from them shows."""

import argparse
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from reportlab.pdfgen.canvas import Canvas

URI = "http://rinfo.lagrummet.se/publ/ra-fs/2026:1"
_AGENCY = ("--agency", "Riksarkivet", "--email", "rinfo@myndigheten.example", "--series", "RA-FS")
_ADDRESS = ("--base-url", "https://myndigheten.example/rinfo")
_LINES = (
    (60, 780, 20, "Riksarkivets författningssamling"),
    (440, 720, 12, "RA-FS 2026:1"),
    (440, 704, 10, "Utkom från trycket"),
    (440, 692, 10, "den 10 februari 2026"),
    (60, 720, 15, "Riksarkivets föreskrifter om gallring;"),
    (60, 696, 11, "beslutade den 2 februari 2026."),
    (60, 670, 11, "Riksarkivet föreskriver följande med stöd av 11 § arkivförordningen"),
    (60, 656, 11, "(1991:446)."),
    (60, 630, 11, "1 § Handlingar av tillfällig betydelse får gallras."),
    (60, 590, 11, "Dessa föreskrifter träder i kraft den 1 mars 2026."),
)
_RDFA = """<html xmlns="http://www.w3.org/1999/xhtml" xmlns:dct="http://purl.org/dc/terms/"
  xmlns:rpubl="http://rinfo.lagrummet.se/ns/2008/11/rinfo/publ#">
<body about="http://rinfo.lagrummet.se/publ/ra-fs/2026:2" typeof="rpubl:Myndighetsforeskrift">
<a rel="rpubl:forfattningssamling" href="http://rinfo.lagrummet.se/serie/fs/ra-fs">RA-FS</a>
<span property="rpubl:arsutgava">2026</span>:<span property="rpubl:lopnummer">2</span></body></html>"""
_ROWS = range(1, 1001)
_SECONDS = 120
_WINDOW_SECONDS = 2


def require(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"Failed: {what}")


class Trial:
    def __init__(self, programs: Path, scratch: Path) -> None:
        self._programs, self.scratch, self.home = programs, scratch, scratch / "user"
        self._environment = os.environ | {
            "RINFO_HOME": str(self.home),
            "RINFO_PRESETS": str(scratch / "presets"),
            "RINFO_LANG": "sv",
            "RINFO_UPLOAD_PASSWORD": "unused",
        }

    def _program(self, name: str) -> str:
        return shutil.which(name, path=self._programs) or sys.exit(f"{self._programs} holds no {name}")

    def require_no_mishap(self) -> None:
        if (log := self.home / "errors.log").exists():
            sys.exit(log.read_text("utf-8"))

    def rinfo(self, *words: str, status: int = 0) -> str:
        print("rinfo", words[0], flush=True)
        result = subprocess.run(
            [self._program("rinfo"), *words],
            cwd=self.scratch,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=_SECONDS,
        )
        self.require_no_mishap()
        require(result.returncode == status, f"exit status {result.returncode}\n{result.stderr}")
        return result.stdout

    def window(self, workspace: str) -> None:
        print("rinfo-desktop", flush=True)
        command, deadline = [self._program("rinfo-desktop"), workspace], time.monotonic() + _SECONDS
        # The window notes a workspace there as it opens it.
        opened = self.home / "preferences.ini"
        with subprocess.Popen(command, cwd=self.scratch, env=self._environment) as process:
            while process.poll() is None and not opened.exists() and time.monotonic() < deadline:
                time.sleep(0.1)
            time.sleep(_WINDOW_SECONDS)
            running = process.poll() is None
            process.kill()
        self.require_no_mishap()
        require(running and opened.exists(), "the window did not open")


def _write_regulation(path: Path) -> None:
    canvas = Canvas(str(path))
    for x, y, size, text in _LINES:
        canvas.setFont("Times-Roman", size)
        canvas.drawString(x, y, text)
    canvas.save()


def publish_a_pdf(trial: Trial, workspace: str) -> None:
    # The name that a browser gives a second download.
    _write_regulation(trial.scratch / "föreskrift[1].pdf")
    trial.rinfo("init", workspace, *_AGENCY, *_ADDRESS)
    require(trial.rinfo("add", workspace, "föreskrift[1].pdf").split() == [URI], "the PDF was misread")
    trial.rinfo("publish", workspace)


def publish_a_table(trial: Trial, workspace: str) -> None:
    """Import and publish so many rows that the work is shared with other processes."""
    rows = [f"Myndighetsforeskrift;2025;{n};Föreskrifter {n};2025-01-10;2025-01-20;2025-03-01" for n in _ROWS]
    heading = "type;arsutgava;lopnummer;title;beslutsdatum;utkomFranTryck;ikrafttradandedatum;file"
    lines = [heading, *(f"{row};föreskrift[1].pdf" for row in rows)]
    (trial.scratch / "tabell.csv").write_text("\n".join(lines), "utf-8")
    trial.rinfo("init", workspace, *_AGENCY, *_ADDRESS)
    trial.rinfo("import", workspace, "tabell.csv")
    trial.rinfo("publish", workspace)
    listed = trial.rinfo("list", workspace, "--json").splitlines()
    require([json.loads(line)["state"] for line in listed] == ["published"] * len(rows), "rows were lost")


def main_job(trial: Trial) -> None:
    rinfo, scratch, workspace = trial.rinfo, trial.scratch, "Våra föreskrifter #1"
    (scratch / "utkast.xhtml").write_text(_RDFA, "utf-8")
    # This imports every command.
    require("flöde" in rinfo("--help"), "the help is not in Swedish")
    publish_a_pdf(trial, workspace)
    require("2026:2" in rinfo("add", workspace, "utkast.xhtml"), "the RDFa was misread")
    for name, signature in (("lista.pdf", b"%PDF"), ("lista.xlsx", b"PK")):
        rinfo("register", workspace, "--date", "2026-07-01", "-o", name)
        require((scratch / name).read_bytes().startswith(signature), f"{name} is of the wrong kind")
    require("2026:1" in rinfo("search", workspace, "handlingarna"), "the text was not searched")
    rinfo("text", workspace, URI, "--approve")
    rinfo("publish", workspace, URI)
    rinfo("upload", workspace, "--to", "webb")
    require((scratch / "webb" / "index.html").is_file(), "the web pages were not uploaded")
    rinfo("check", "webb")
    rinfo("init", "kopia", *_AGENCY, *_ADDRESS)
    rinfo("import", "kopia", "webb")
    require(json.loads(rinfo("list", "kopia", "--json"))["uri"] == URI, "the feed was not taken over")
    # A port that answers nobody: the transports must load, and then give up in words.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for scheme in ("sftp", "https"):
            target = f"{scheme}://rinfo@127.0.0.1:{closed.getsockname()[1]}/rinfo"
            rinfo("upload", workspace, "--to", target, status=1)
    rinfo("withdraw", workspace, URI)
    require(b"deleted-entry" in (scratch / workspace / "public/index.atom").read_bytes(), "no tombstone")
    publish_a_table(trial, "samling")
    trial.window(workspace)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the folder that holds rinfo and rinfo-desktop")
    programs = parser.parse_args().programs.resolve()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        main_job(Trial(programs, Path(scratch)))
    print("The main job works.")


if __name__ == "__main__":
    main()
